//! The steps of a tree search. Placing a queen and looking at her node are one step.

use std::fmt;

use queens_backtrack::{Accounting, Observer, Stats};

use super::{Narrator, Several};
use crate::report::tree_counters;
use crate::{Action, Branch, Line, Method, Square};

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    branch: Branch,
    tried: u32,
}

impl Observer for Narrator<'_> {
    fn jump_to(&mut self, parent: &[Square]) {
        let shared = self
            .queens
            .iter()
            .zip(parent)
            .take_while(|(a, b)| a == b)
            .count();
        self.lift_after(shared);
        parent[shared..].iter().for_each(|&queen| self.put(queen));
    }

    fn place(&mut self, depth: u32, queen: Square) {
        if self.step.method == Method::Bfs {
            let words = format_args!(
                "The board that has waited longest comes next, with its last queen on {queen}"
            );
            self.say(Action::Place, words);
        } else {
            let parent = &mut self.nodes[depth as usize - 1];
            parent.tried += 1;
            let parent = *parent;
            self.explain_choice(parent, queen);
        }
        self.put(queen);
    }

    fn branch_on(&mut self, line: Line, index: u32) {
        self.step.next = Some(Branch {
            line,
            index,
            choices: 0,
        });
    }

    fn expand(&mut self, depth: u32, choices: u32) {
        let Some(branch) = &mut self.step.next else {
            let words = format_args!(
                "Before any queen is placed, it is plain that the empty rows cannot all be filled"
            );
            return self.say(Action::Begin, words);
        };
        branch.choices = choices;
        let (branch, line) = (*branch, Name(branch.line, branch.index));
        self.nodes.truncate(depth as usize);
        self.nodes.push(Node { branch, tried: 0 });
        let is_breadth_first = self.step.method == Method::Bfs;
        match (depth, choices) {
            (0, _) if self.step.number == 0 => {
                let squares = Several(choices.into(), "free square");
                self.say(
                    Action::Begin,
                    format_args!("The search begins with {line}, which has {squares}"),
                );
            }
            (0, _) => {
                self.lift_after(0);
                let words = format_args!(
                    "This attempt has taken too long, so the search starts again in another order"
                );
                self.say(Action::Restart, words);
            }
            (_, 0) if is_breadth_first => self.add(format_args!(
                ", and is dropped since {line} has no free square"
            )),
            (_, 0) => self.add(format_args!(", which leaves {line} with no free square")),
            _ if is_breadth_first => {
                let boards = Several(choices.into(), "board");
                self.add(format_args!(
                    ", and adds {boards} to the queue, one for each free square of {line}"
                ));
            }
            _ => {}
        }
    }

    fn solution(&mut self, depth: u32) {
        if depth == 0 {
            self.say(Action::Begin, format_args!("No row is left to fill"));
        }
    }

    fn backtrack(&mut self, depth: u32, queen: Square) {
        let branch = self.nodes[depth as usize].branch;
        let line = Name(branch.line, branch.index);
        let consequence = format_args!("so the queen on {queen} is taken back");
        match branch.choices {
            0 => self.say(
                Action::Backtrack,
                format_args!("{line:#} had no free square left, {consequence}"),
            ),
            _ => self.say(
                Action::Backtrack,
                format_args!("Every free square of {line} has failed, {consequence}"),
            ),
        }
        self.lift_after(depth as usize - 1);
    }

    fn counted(&mut self, stats: Stats, accounting: Option<Accounting>) {
        self.send(tree_counters(stats, accounting));
    }
}

impl Narrator<'_> {
    /// Says why `queen`, the latest child of `parent`, goes where she does.
    fn explain_choice(&mut self, parent: Node, queen: Square) {
        let Node { branch, tried } = parent;
        let (line, choices) = (Name(branch.line, branch.index), branch.choices);
        let across = match branch.line {
            Line::Row => Name(Line::Column, queen.column),
            _ => Name(Line::Row, queen.row),
        };
        let empty_rows = self.puzzle.n() as usize - self.puzzle.queens().len() - self.queens.len();
        let why = match self.step.method {
            _ if tried > 1 => "has another choice",
            _ if empty_rows == 1 => "is the last empty one",
            Method::Lex | Method::LexCutoff => "is the topmost empty row",
            Method::MinPrinted if empty_rows == 2 => "is the first in line of the last two",
            Method::FcMrv => "is drawn from the rows with the fewest choices",
            Method::MiddleOut => "has the fewest choices of any row or column",
            _ => "has the fewest choices",
        };
        self.say(
            Action::Place,
            format_args!("{line:#} {why}, so a queen goes "),
        );
        match choices {
            1 => self.add(format_args!("on its only free square, in {across}")),
            _ => self.add(format_args!("in {across} (choice {tried} of {choices})")),
        }
    }
}

/// Displays as "row 3", or in the alternate form as "Row 3".
struct Name(Line, u32);

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let number = self.1 + 1;
        match (self.0, f.alternate()) {
            (Line::Row, true) => write!(f, "Row {number}"),
            (Line::Column, true) => write!(f, "Column {number}"),
            (line, _) => write!(f, "{line} {number}"),
        }
    }
}
