//! Many walks that share one tree and take turns, with the same result on any number of threads.
//!
//! A round gives every walk a turn of a fixed number of steps. Between rounds, new walks are split
//! from the top of the tree. Each is a restart that repeats no work, so one barren subtree cannot
//! hold up the search. Turns do not affect each other, and their results are taken in order, so
//! threads change only how long a round lasts.

use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use queens_core::Stop;

use super::{Ending, Goal, Harvest, Order, Style, Tally, Walk};
use crate::Stats;
use crate::meter::Meter;

/// The walks that look for one solution. It is fixed because it decides which one they find.
const WALKS: usize = 32;
/// A turn has this many steps, and enough more to fill the board once.
const TURN_STEPS: u64 = 1_000_000;
const COUNTING_WALKS_PER_THREAD: usize = 16;
const MOST_WALKS: usize = 4096;

struct Task<'a> {
    walk: Walk<'a>,
    is_scout: bool,
    /// `None` if the turn was skipped, because an earlier one had found a solution.
    turn: Option<Turn>,
}

struct Turn {
    ending: Result<Ending, Stop>,
    stats: Stats,
    harvest: Harvest,
}

impl<'a> Task<'a> {
    fn new(walk: Walk<'a>) -> Self {
        Self {
            walk,
            is_scout: false,
            turn: None,
        }
    }

    /// Only the first start, number 0, has to search its whole tree.
    fn start(root: &Tally<'a>, number: u64) -> Self {
        let walk = Walk::new(root, Style::Tuned, Order::EdgeFirst { salt: number });
        Self {
            is_scout: number > 0,
            ..Self::new(walk)
        }
    }
}

/// Searches the tree under `root` for `goal`.
pub(crate) fn search(
    root: &Tally,
    goal: Goal,
    threads: NonZeroUsize,
    meter: &mut Meter,
    stats: &mut Stats,
) -> Result<Harvest, Stop> {
    let walks = match goal {
        Goal::First => WALKS,
        _ => threads
            .get()
            .saturating_mul(COUNTING_WALKS_PER_THREAD)
            .min(MOST_WALKS),
    };
    let steps = Walk::dive_steps(root).saturating_add(TURN_STEPS);
    let mut tasks = vec![Task::start(root, 0)];
    let mut total = Harvest::new(goal);
    while !tasks.is_empty() {
        play_round(&mut tasks, goal, steps, meter, threads);
        let mut is_stalled = true;
        let mut unfinished = Vec::new();
        for mut task in tasks {
            let turn = task
                .turn
                .take()
                .expect("only turns after a solution are skipped");
            meter.settle(turn.stats.placed);
            stats.absorb(turn.stats);
            total.count += turn.harvest.count;
            is_stalled &= turn.stats.placed == 0 && turn.ending == Err(Stop::Nodes);
            match turn.ending {
                Ok(Ending::Found) => return Ok(turn.harvest),
                Err(stop) if stop != Stop::Nodes => return Err(stop),
                Ok(Ending::Exhausted) => {}
                _ if task.is_scout => {}
                _ => unfinished.push(task),
            }
        }
        if is_stalled {
            return Err(Stop::Nodes);
        }
        tasks = unfinished;
        share_out(&mut tasks, root, walks);
        // Once the tree is shared out, each round also has a fresh start that gets one turn.
        if goal == Goal::First && tasks.len() == walks {
            stats.restarts += 1;
            stats.generated += 1;
            tasks.push(Task::start(root, stats.restarts));
        }
    }
    Ok(total)
}

/// Splits walks, nearest the root first, until there are `walks` or twice as many as before.
fn share_out<'a>(tasks: &mut Vec<Task<'a>>, root: &Tally<'a>, walks: usize) {
    for _ in tasks.len()..walks.min(2 * tasks.len()) {
        let spare = tasks
            .iter_mut()
            .filter_map(|task| Some((task.walk.spare_depth()?, task)));
        let Some((depth, task)) = spare.min_by_key(|(depth, _)| *depth) else {
            return;
        };
        let walk = task.walk.split(root, depth);
        tasks.push(Task::new(walk));
    }
}

fn play_round(tasks: &mut [Task], goal: Goal, steps: u64, meter: &Meter, threads: NonZeroUsize) {
    let limits = meter.share(tasks.len());
    let helpers = threads.get().min(tasks.len()) - 1;
    let winner = AtomicUsize::new(usize::MAX);
    let waiting = Mutex::new(tasks.iter_mut().enumerate());
    let work = || {
        while let Some((index, task)) = waiting.lock().ok().and_then(|mut rest| rest.next())
            && index < winner.load(Ordering::Relaxed)
        {
            let (mut stats, mut harvest) = (Stats::default(), Harvest::new(goal));
            let ending = task.walk.run(
                steps,
                &mut Meter::new(&limits),
                &mut stats,
                &mut harvest,
                &mut (),
            );
            if ending == Ok(Ending::Found) {
                winner.fetch_min(index, Ordering::Relaxed);
            }
            task.turn = Some(Turn {
                ending,
                stats,
                harvest,
            });
        }
    };
    thread::scope(|scope| {
        // If the system refuses a thread, the others take its share.
        (0..helpers).all(|_| thread::Builder::new().spawn_scoped(scope, work).is_ok());
        work();
    });
}
