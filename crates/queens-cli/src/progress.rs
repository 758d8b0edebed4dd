//! Progress on standard error: only on a terminal, and only once a run has proved to be long.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::options::Common;

const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);
/// Units differ in size, so fewer than this say little about the rest.
const UNITS_FOR_A_FORECAST: u64 = 30;

fn is_wanted(common: &Common) -> bool {
    !common.quiet && io::stderr().is_terminal()
}

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style).with_finish(ProgressFinish::AndClear)
}

/// A bar for work that comes in units, in an order that makes the first a fair sample of the rest.
pub(crate) struct Progress {
    is_wanted: bool,
    started: Instant,
    /// Units done before this run, which say nothing about its pace.
    head_start: u64,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub(crate) fn new(common: &Common, head_start: u64) -> Self {
        Self {
            is_wanted: is_wanted(common),
            started: Instant::now(),
            head_start,
            bar: None,
        }
    }

    pub(crate) fn show(&mut self, done: u64, total: u64) {
        let elapsed = self.started.elapsed();
        if !self.is_wanted || elapsed < DELAY {
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            styled(
                ProgressBar::new(total),
                "{wide_bar} {percent:>3}%  {msg:36}",
            )
        });
        let left = match done - self.head_start {
            ..UNITS_FOR_A_FORECAST => "measuring the pace".into(),
            sample => format!(
                "about {} left",
                roughly(elapsed.as_secs_f64() * (total - done) as f64 / sample as f64)
            ),
        };
        bar.set_position(done);
        bar.set_message(format!("{}, {left}", roughly(elapsed.as_secs_f64())));
    }
}

/// Does `work`, whose length nobody can foresee, under a spinner.
pub(crate) fn waiting<T>(common: &Common, label: &'static str, work: impl FnOnce() -> T) -> T {
    if !is_wanted(common) {
        return work();
    }
    let started = Instant::now();
    let (working, ended) = mpsc::channel::<()>();
    let spin = move || {
        let mut spinner = None;
        while ended.recv_timeout(if spinner.is_none() { DELAY } else { TICK })
            == Err(RecvTimeoutError::Timeout)
        {
            let spinner = spinner
                .get_or_insert_with(|| styled(ProgressBar::new_spinner(), "{spinner} {msg}"));
            spinner.set_message(format!(
                "{label}, {}",
                roughly(started.elapsed().as_secs_f64())
            ));
            spinner.tick();
        }
    };
    thread::scope(|scope| {
        let _ = thread::Builder::new().spawn_scoped(scope, spin);
        let _working = working;
        work()
    })
}

fn roughly(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{seconds:.0} s"),
        ..6_000.0 => format!("{:.0} min", seconds / 60.0),
        ..172_800.0 => format!("{:.1} hours", seconds / 3_600.0),
        ..63_072_000.0 => format!("{:.0} days", seconds / 86_400.0),
        _ => format!("{:.1} years", seconds / 31_557_600.0),
    }
}
