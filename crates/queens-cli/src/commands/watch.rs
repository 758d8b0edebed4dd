//! `queens watch`

mod board;
mod clock;
mod events;
mod frame;
mod layout;
mod player;

use std::io::{BufWriter, Write};

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use queens::{Cancel, Grouped, Job, Limits, Method, Outcome, Replay, Report, Solver, Stop};

use crate::options::{Common, Parameters, Seed, Surface, Timeout, method_of};
use crate::output::{Output, until_closed};
use crate::puzzles::{Given, PuzzleSource};
use crate::status::{Status, say, say_counters};
use crate::{number, progress};
use events::Events;

const EXAMPLES: &str = "\
Examples:
  queens watch 8                                       backtracking, on the terminal
  queens watch 12 --method min-conflicts --seed 3      a local search
  queens watch 20 --method lex,min,qs2 -o race.html    a race, as a page for a browser
  queens watch 6 --format jsonl                        one JSON event a line
  echo b4 d5 | queens watch 8 --method min --from -    finish a partial board

Keys: Space pauses, ← and → step, - and + change the speed, b and r go to the next backtrack and restart, Home and End go to the ends, and q quits.";

/// See a search at work, or race several: on the terminal, as a page or as JSON
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES, mut_arg("each", |each| each.hide(true)))]
pub(super) struct Watch {
    #[command(flatten)]
    input: PuzzleSource,
    /// The search, or several to race side by side
    #[arg(long = "method", value_name = "M[,M...]", value_delimiter = ',', default_value = Job::Watch.default_method().name(), ignore_case = true, value_parser = method_of(Job::Watch))]
    methods: Vec<Method>,
    #[command(flatten)]
    seed: Seed,
    #[command(flatten)]
    surface: Surface,
    /// Cut each search after this many nodes, or steps of a local search [default: 250,000]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::whole)]
    max_nodes: Option<u64>,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    parameters: Parameters,
    /// Print each method's last counters on standard error
    #[arg(long)]
    stats: bool,
    /// What to write [default: html for -o FILE.html, an animation on a terminal, and otherwise jsonl]
    #[arg(
        long,
        value_name = "F",
        value_enum,
        conflicts_with = "json",
        ignore_case = true
    )]
    format: Option<Medium>,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Medium {
    /// One page that plays the search in a browser, offline
    Html,
    /// One JSON event a line
    Jsonl,
    #[value(skip)]
    Json,
    #[value(skip)]
    Animation,
}

impl Watch {
    pub(super) fn run(&self) -> Result<Status> {
        ensure!(
            !self.input.files.each,
            "watch shows one puzzle, and cannot honour --each"
        );
        let given = self.input.read(&self.common)?;
        let mut output = Output::open(self.common.output.as_deref())?;
        let (medium, seed) = (self.medium(&output), self.seed.resolve());
        match medium {
            Medium::Json | Medium::Jsonl => {
                let reports = self.write_events(&given, seed, medium, &mut output)?;
                output.finish()?;
                self.say_stats(&reports);
                Ok(self.conclude(&given, &reports, false))
            }
            Medium::Html | Medium::Animation => self.replay(&given, seed, medium, output),
        }
    }

    fn replay(
        &self,
        given: &Given,
        seed: u64,
        medium: Medium,
        mut output: Output,
    ) -> Result<Status> {
        let solver = self.solver(seed, self.timeout.limits_with(self.max_nodes));
        let record = || solver.record(given.puzzle());
        let replay = progress::waiting(&self.common, "recording", record)?;
        let left_early = if medium == Medium::Html {
            let caption = self
                .input
                .files
                .name()
                .map(|name| format!("Puzzle: {name}"));
            let page = replay.to_html(caption.as_deref());
            until_closed(|| Ok(output.write_all(page.as_bytes())?))?;
            output.finish()?;
            None
        } else {
            player::play(&replay, self.surface.topology(), output)?
        };
        let reports = Vec::from_iter(replay.recordings().iter().map(|it| it.report().clone()));
        self.say_stats(&reports);
        if let Some(status) = left_early {
            return Ok(status);
        }
        let is_cut_unasked = self.max_nodes != Some(replay.node_limit());
        if is_cut_unasked {
            self.note_cuts(&replay);
        }
        Ok(self.conclude(given, &reports, is_cut_unasked))
    }

    fn medium(&self, output: &Output) -> Medium {
        let path = self.common.output.as_deref();
        let extension =
            path.and_then(|path| Some(path.extension()?.to_string_lossy().to_lowercase()));
        match (self.format, extension.as_deref()) {
            (Some(medium), _) => medium,
            _ if self.common.json => Medium::Json,
            (_, Some("html" | "htm")) => Medium::Html,
            (_, Some("json")) => Medium::Json,
            (_, None) if output.is_smart_terminal() => Medium::Animation,
            (_, None | Some("jsonl" | "ndjson")) => Medium::Jsonl,
            (_, Some(_)) => {
                self.common.note("note: writing one JSON event a line; for a page, end the file's name with .html");
                Medium::Jsonl
            }
        }
    }

    fn solver(&self, seed: u64, limits: Limits) -> Solver {
        self.parameters
            .set(self.common.solver())
            .with_race(self.methods.iter().copied())
            .with_seed(seed)
            .with_topology(self.surface.topology())
            .with_limits(limits)
    }

    fn write_events(
        &self,
        given: &Given,
        seed: u64,
        medium: Medium,
        output: &mut Output,
    ) -> Result<Vec<Report>> {
        let cancel = Cancel::new();
        let limits = self.timeout.limits_with(self.max_nodes);
        let solver = self.solver(seed, limits.with_cancel(cancel.clone()));
        let sink = BufWriter::with_capacity(1 << 16, output);
        let mut events = Events::new(
            sink,
            &given.board,
            self.surface.topology(),
            seed,
            medium == Medium::Json,
        );
        let mut written = Ok(());
        let mut reports = solver.watch(given.puzzle(), |step| {
            if written.is_ok() {
                written = events.write(step).inspect_err(|_| cancel.cancel());
            }
        })?;
        until_closed(|| Ok(written.and_then(|()| events.finish())?))?;
        // A search that only a closed pipe stopped has no status.
        reports.retain(|report| report.outcome != Outcome::Stopped(Stop::Cancelled));
        Ok(reports)
    }

    fn say_stats(&self, reports: &[Report]) {
        for report in reports.iter().filter(|_| self.stats) {
            say(format_args!("method: {}", report.method));
            say_counters(&report.counters);
        }
    }

    fn note_cuts(&self, replay: &Replay) {
        for recording in replay.recordings() {
            if recording.report().outcome == Outcome::Stopped(Stop::Nodes) {
                let (method, steps) = (
                    recording.report().method,
                    Grouped(recording.last_step() - 1),
                );
                let nodes = Grouped(replay.node_limit());
                self.common.note(format_args!("note: {method} is cut after {steps} steps, at this replay's limit of {nodes} nodes"));
            }
        }
    }

    /// Says how the searches ended, and returns the highest of their statuses. A replay that cut
    /// itself to fit is a whole result.
    fn conclude(&self, given: &Given, reports: &[Report], is_cut_unasked: bool) -> Status {
        let (mut is_refuted, mut has_given_up) = (false, false);
        for report in reports {
            match report.outcome {
                Outcome::Found(_) => {}
                Outcome::NoSolution => is_refuted = true,
                Outcome::Stopped(Stop::Nodes) if is_cut_unasked => {}
                Outcome::Stopped(stop) => {
                    let is_default = stop == Stop::Nodes && self.max_nodes.is_none();
                    let advice = if is_default {
                        "; --max-nodes raises it"
                    } else {
                        ""
                    };
                    say(format_args!("{} gave up: {stop}{advice}", report.method));
                    has_given_up = true;
                }
            }
        }
        if is_refuted {
            given.say_none_exists(self.surface.topology(), &self.common);
        }
        match (has_given_up, is_refuted) {
            (true, _) => Status::GaveUp,
            (_, true) => Status::No,
            _ => Status::Yes,
        }
    }
}
