//! The one clock of an animation, which counts steps. It runs as that of a page does.

use std::fmt;
use std::time::Duration;

use queens::Grouped;

/// Steps a second.
const SPEEDS: [u64; 12] = [
    1, 2, 4, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000,
];
const EASY_SPEED: u64 = 4;
/// A run with more steps starts at the rising speed.
const MOST_EASY_STEPS: u64 = 300;
/// Time for which the process was stopped does not count.
const LONGEST_TICK: Duration = Duration::from_millis(250);

pub(super) struct Clock {
    pub(super) step: u64,
    pub(super) last: u64,
    pub(super) is_playing: bool,
    /// `None` rises with the step, so that a run of any length takes about a minute.
    speed: Option<u64>,
    /// The part of the next step's time that has passed.
    owed: f64,
}

impl Clock {
    pub(super) fn new(last: u64) -> Self {
        let speed = (last <= MOST_EASY_STEPS).then_some(EASY_SPEED);
        Self {
            step: 0,
            last,
            is_playing: true,
            speed,
            owed: 0.0,
        }
    }

    fn rate(&self) -> u64 {
        self.speed.unwrap_or(EASY_SPEED.max(self.step / 4))
    }

    pub(super) fn tick(&mut self, passed: Duration) {
        if self.is_playing {
            self.owed += self.rate() as f64 * passed.min(LONGEST_TICK).as_secs_f64();
            self.step = self.last.min(self.step + self.owed as u64);
            self.owed = self.owed.fract();
            self.is_playing = self.step < self.last;
        }
    }

    pub(super) fn go_to(&mut self, step: u64) {
        (self.step, self.is_playing, self.owed) = (step.min(self.last), false, 0.0);
    }

    pub(super) fn toggle(&mut self) {
        self.is_playing = !self.is_playing;
        if self.step == self.last {
            self.step = 0;
        }
    }

    pub(super) fn faster(&mut self) {
        let faster = SPEEDS.into_iter().find(|&speed| speed > self.rate());
        self.speed = faster.or(SPEEDS.last().copied());
    }

    pub(super) fn slower(&mut self) {
        let slower = SPEEDS.into_iter().rfind(|&speed| speed < self.rate());
        self.speed = slower.or(SPEEDS.first().copied());
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "step {} of {}   ",
            Grouped(self.step),
            Grouped(self.last)
        )?;
        match self.speed {
            Some(speed) => write!(f, "{} a second", Grouped(speed))?,
            None => f.write_str("ever faster")?,
        }
        match self.is_playing {
            true => Ok(()),
            false if self.step == self.last => f.write_str("   the end"),
            false => f.write_str("   paused"),
        }
    }
}
