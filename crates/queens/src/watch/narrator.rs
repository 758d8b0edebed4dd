//! The observer that turns an engine's events into steps.
//!
//! Events fill in the next step, and the engine's counters, which follow them, send it.

mod local;
mod tree;

use std::fmt::{self, Write};

use super::numbers::Several;
use crate::method::Engine;
use crate::report::Counters;
use crate::{Action, Method, Outcome, PartialBoard, Report, Square, Step, Stop, Topology};

pub(crate) struct Narrator<'a> {
    puzzle: &'a PartialBoard,
    topology: Topology,
    on_step: &'a mut dyn FnMut(&Step),
    /// The next step, as far as it is known.
    step: Step,
    /// The search's queens: a tree search's in the order placed, and a local search's by row.
    queens: Vec<Square>,
    /// A tree search's nodes, from the root down.
    nodes: Vec<tree::Node>,
}

impl<'a> Narrator<'a> {
    pub(crate) fn new(
        method: Method,
        puzzle: &'a PartialBoard,
        topology: Topology,
        on_step: &'a mut dyn FnMut(&Step),
    ) -> Self {
        let step = Step {
            method,
            number: 0,
            action: Action::Begin,
            lifted: Vec::new(),
            put: Vec::new(),
            refused: Vec::new(),
            depth: 0,
            next: None,
            collisions: None,
            counters: Vec::new(),
            sentence: String::new(),
            outcome: None,
        };
        Self {
            puzzle,
            topology,
            on_step,
            step,
            queens: Vec::new(),
            nodes: Vec::new(),
        }
    }

    /// Tells the last step.
    pub(crate) fn end(mut self, report: &Report) {
        if self.step.number == 0 {
            self.say(Action::Begin, format_args!("No queen has been placed yet"));
        }
        // A limit on memory can come between a queen and her node's counters.
        if !self.step.sentence.is_empty() {
            self.send(report.counters.clone());
        }
        let sentence = match report.outcome {
            Outcome::Found(_) => {
                "Every row has a queen and no two attack each other, so this is a solution".into()
            }
            Outcome::NoSolution => self.refutation(),
            Outcome::Stopped(stop) => cut(stop, self.step.number - 1),
        };
        self.say(Action::End, format_args!("{sentence}"));
        self.step.outcome = Some(report.outcome.clone());
        self.send(report.counters.clone());
    }

    fn refutation(&self) -> String {
        let n = self.puzzle.n();
        let reason = if self.topology.fails_polya(n.into()) {
            "Pólya proved that a torus cannot be filled if 2 or 3 divides its size".into()
        } else if let Err(violation) = self.puzzle.check(self.topology) {
            format!("The puzzle breaks a rule, as {violation}")
        } else if matches!(self.step.method.engine(), Engine::Classic(_)) {
            format!("All boards of {n} queens are tried before a local search begins, and fail")
        } else {
            "No choice is left to try".into()
        };
        reason + ", so no solution exists"
    }

    /// Begins the next step's sentence.
    fn say(&mut self, action: Action, words: fmt::Arguments<'_>) {
        self.step.action = action;
        self.add(words);
    }

    fn add(&mut self, words: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = self.step.sentence.write_fmt(words);
    }

    fn put(&mut self, queen: Square) {
        self.queens.push(queen);
        self.step.put.push(queen);
    }

    /// Lifts all but the first `kept` queens.
    fn lift_after(&mut self, kept: usize) {
        self.step.lifted.extend(self.queens.drain(kept..));
    }

    fn send(&mut self, counters: Counters) {
        let step = &mut self.step;
        (step.depth, step.counters) = (self.queens.len() as u32, counters);
        step.sentence.push('.');
        (self.on_step)(step);
        step.number += 1;
        step.next = None;
        step.sentence.clear();
        for squares in [&mut step.lifted, &mut step.put, &mut step.refused] {
            squares.clear();
        }
    }
}

fn cut(stop: Stop, steps: u64) -> String {
    let steps = Several(steps, "step");
    format!("The search is cut after {steps}, because {stop}, and that proves nothing")
}
