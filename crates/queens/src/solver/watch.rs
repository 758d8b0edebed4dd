//! Following searches step by step, and recording them.

use super::Solver;
use crate::watch::{Narrator, Recorder};
use crate::{Error, Job, Puzzle, Recording, Replay, Report, Setting, Step};

/// Enough for `lex` to solve n = 20, which is Stone and Stone's showpiece.
const DEFAULT_NODES: u64 = 250_000;
/// No page has room for a search that is longer.
const MOST_RECORDED_NODES: u64 = 1_000_000;
/// Ten megabytes, less room for a caption.
const MOST_PAGE_BYTES: u64 = 9_900_000;

impl Solver {
    /// [Solves](Self::solve), telling `on_step` what each step did and why. It returns a report for
    /// each method of a [race](Self::with_race), which run one after another, or else for the one.
    ///
    /// The default method is `lex`. Unless a node limit is set, a search stops at 250,000 nodes.
    ///
    /// ```
    /// use queens::{Action, Method, Solver};
    ///
    /// let mut swaps = 0;
    /// let reports = Solver::new().with_method(Method::Qs2).watch(30, |step| {
    ///     swaps += u64::from(step.action == Action::Swap);
    /// })?;
    /// assert_eq!(reports[0].counter("swaps"), Some(swaps));
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// Before any step, if a method cannot honour a setting, or n is above [`Step::MAX_N`].
    pub fn watch<'a>(
        &self,
        puzzle: impl Into<Puzzle<'a>>,
        mut on_step: impl FnMut(&Step),
    ) -> Result<Vec<Report>, Error> {
        let puzzle = puzzle.into();
        let nodes = self.limits.nodes().unwrap_or(DEFAULT_NODES);
        let racers = self.racers(&puzzle)?;
        if puzzle.n() > Step::MAX_N {
            return Err(Error::TooLargeToWatch(puzzle.n()));
        }
        racers
            .iter()
            .map(|racer| racer.narrate(&puzzle, nodes, &mut on_step))
            .collect()
    }

    /// [Watches](Self::watch), and keeps the steps to be played back or saved as a page.
    ///
    /// If the page would pass 10 MB, the node limit is lowered until it does not.
    ///
    /// ```
    /// use queens::{Method, Solver};
    ///
    /// let replay = Solver::new().with_race([Method::Lex, Method::Min]).record(14)?;
    /// let [lex, min] = replay.recordings() else { panic!("there is one for each method") };
    /// assert!(lex.last_step() > 10 * min.last_step());
    /// assert!(replay.to_html(None).starts_with("<!DOCTYPE html>"));
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a method cannot honour a setting, or n is above [`Replay::MAX_N`].
    pub fn record<'a>(&self, puzzle: impl Into<Puzzle<'a>>) -> Result<Replay, Error> {
        let puzzle = puzzle.into();
        let racers = self.racers(&puzzle)?;
        if puzzle.n() > Replay::MAX_N {
            return Err(Error::TooLargeToRecord(puzzle.n()));
        }
        let mut nodes = self
            .limits
            .nodes()
            .unwrap_or(DEFAULT_NODES)
            .min(MOST_RECORDED_NODES);
        loop {
            let recordings = racers.iter().map(|racer| racer.recording(&puzzle, nodes));
            let replay = Replay {
                puzzle: puzzle.given.clone().into_owned(),
                topology: self.topology,
                seed: self.seed,
                node_limit: nodes,
                recordings: recordings.collect::<Result<_, _>>()?,
            };
            let bytes = replay.to_html(None).len() as u64;
            if bytes <= MOST_PAGE_BYTES {
                return Ok(replay);
            }
            // A little less than in proportion, as a round number.
            nodes = nodes * MOST_PAGE_BYTES / bytes * 9 / 10 / 1000 * 1000;
        }
    }

    /// A solver for each method, once all are known to suit the puzzle and the settings.
    fn racers(&self, puzzle: &Puzzle) -> Result<Vec<Self>, Error> {
        let named = if self.race.is_empty() {
            &[self.method][..]
        } else {
            &self.race
        };
        let mut racers: Vec<Self> = Vec::new();
        for &method in named {
            let mut racer = self.clone().with_method(method).with_race([]);
            racer.method = racer.method_for(Job::Watch);
            let is_for_a_rival = |setting: Setting| {
                setting
                    .owner()
                    .is_some_and(|owner| owner != method && named.contains(&owner))
            };
            racer
                .parameters
                .start
                .take_if(|_| is_for_a_rival(Setting::Start));
            racer
                .parameters
                .max_memory
                .take_if(|_| is_for_a_rival(Setting::MaxMemory));
            racer.check(Job::Watch, racer.method, &[puzzle.setting()])?;
            if racers.iter().all(|earlier| earlier.method != racer.method) {
                racers.push(racer);
            }
        }
        Ok(racers)
    }

    fn recording(&self, puzzle: &Puzzle, nodes: u64) -> Result<Recording, Error> {
        let mut recorder = Recorder::default();
        let report = self.narrate(puzzle, nodes, &mut |step| recorder.take(step))?;
        Ok(recorder.finish(puzzle.n(), report))
    }

    fn narrate(
        &self,
        puzzle: &Puzzle,
        nodes: u64,
        on_step: &mut dyn FnMut(&Step),
    ) -> Result<Report, Error> {
        let solver = self
            .clone()
            .with_limits(self.limits.clone().with_nodes(nodes));
        let mut narrator = Narrator::new(self.method, &puzzle.given, self.topology, on_step);
        let report = solver.solve_and_verify(puzzle, Some(&mut narrator))?;
        narrator.end(&report);
        Ok(report)
    }
}
