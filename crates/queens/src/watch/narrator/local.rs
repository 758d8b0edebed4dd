//! The steps of a local search.

use queens_local::{ClassicStats, Observer};

use super::{Narrator, Several};
use crate::report::classic_counters;
use crate::{Action, Method, Square};

impl Observer for Narrator<'_> {
    fn attempt(&mut self) {
        let again = "so the search starts again on an empty board";
        match self.step.collisions.take() {
            None => self.say(
                Action::Begin,
                format_args!("The first attempt begins on an empty board"),
            ),
            Some(_) if self.is_sosic_gu() => {
                self.say(
                    Action::Restart,
                    format_args!(
                        "The swaps to try have run out with a queen still attacked, {again}"
                    ),
                );
            }
            Some(left) => {
                let left = Several(left, "collision");
                self.say(
                    Action::Restart,
                    format_args!("This attempt has used up its moves with {left} left, {again}"),
                );
            }
        }
        self.lift_after(0);
    }

    fn placed(&mut self, queen: Square) {
        let why = match self.is_sosic_gu() {
            true => "a square drawn at random that no queen attacks",
            false => "since no square of that row has fewer attackers",
        };
        self.say(
            Action::Place,
            format_args!("A queen goes on {queen}, {why}"),
        );
        self.put(queen);
    }

    fn rejected_square(&mut self, square: Square) {
        let words = format_args!(
            "The square at {square} is drawn at random, but refused because a queen attacks it"
        );
        self.say(Action::Reject, words);
        self.step.refused.push(square);
    }

    fn started(&mut self, columns: &[u32], collisions: u64) {
        let chosen = self.queens.len();
        let rest = Several((columns.len() - chosen) as u64, "row");
        match rest.0 {
            0 => self.say(Action::Start, format_args!("Every row now has a queen")),
            _ if self.is_sosic_gu() => {
                let words = format_args!(
                    "The draws have run out with {rest} left, so the unused columns are dealt at random"
                );
                self.say(Action::Start, words);
            }
            _ => self.say(
                Action::Start,
                format_args!("Each row is dealt a column of its own at random"),
            ),
        }
        self.add(format_args!(
            ", which gives {}",
            Several(collisions, "collision")
        ));
        for (row, &column) in (0..).zip(columns).skip(chosen) {
            self.put(Square::new(row, column));
        }
        self.step.collisions = Some(collisions);
    }

    fn moved(&mut self, queen: Square, collisions: u64) {
        let stood = self.shift(queen);
        let (column, left) = (queen.column + 1, Several(collisions, "collision"));
        self.say(
            Action::Move,
            format_args!("The queen on {stood} is attacked, "),
        );
        match stood == queen {
            true => self.add(format_args!("but is put back, since no square of her row has fewer attackers")),
            false => self.add(format_args!("so she moves to column {column}, where her row has the fewest attackers, leaving {left}")),
        }
        self.step.collisions = Some(collisions);
    }

    fn swapped(&mut self, rows: [u32; 2], collisions: u64) {
        for queen in self.exchanged(rows) {
            self.shift(queen);
        }
        let [first, second] = rows.map(|row| row + 1);
        let before = self.step.collisions.replace(collisions).unwrap_or(0);
        self.say(
            Action::Swap,
            format_args!("The queens of rows {first} and {second} swap columns, because "),
        );
        match self.is_sosic_gu() {
            true => self.add(format_args!("that leaves neither of them attacked")),
            false => self.add(format_args!(
                "that lowers the collisions from {before} to {collisions}"
            )),
        }
    }

    fn rejected_swap(&mut self, rows: [u32; 2]) {
        self.step.refused.extend(self.exchanged(rows));
        let [first, second] = rows.map(|row| row + 1);
        if first == second {
            return self.say(
                Action::Reject,
                format_args!("Row {first} draws itself as its partner, so nothing changes"),
            );
        }
        let why = match self.is_sosic_gu() {
            true => "would leave at least one of them attacked",
            false => "would not lower the collisions",
        };
        let words = format_args!(
            "The queens of rows {first} and {second} stay, because swapping their columns {why}"
        );
        self.say(Action::Reject, words);
    }

    fn counted(&mut self, stats: ClassicStats) {
        self.send(classic_counters(stats));
    }
}

impl Narrator<'_> {
    fn is_sosic_gu(&self) -> bool {
        self.step.method == Method::SosicGu
    }

    /// Moves the queen of `to`'s row there, and returns where she stood.
    fn shift(&mut self, to: Square) -> Square {
        let stood = std::mem::replace(&mut self.queens[to.row as usize], to);
        self.step.lifted.push(stood);
        self.step.put.push(to);
        stood
    }

    /// Where the queens of two rows would stand after a swap.
    fn exchanged(&self, [first, second]: [u32; 2]) -> [Square; 2] {
        [(first, second), (second, first)]
            .map(|(row, other)| Square::new(row, self.queens[other as usize].column))
    }
}
