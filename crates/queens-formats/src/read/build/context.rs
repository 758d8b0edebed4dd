//! What the caller and the input have said about size and base, and what has been assumed.

use crate::read::ledger::Ledger;
use crate::read::row::MAX_NUMBER;
use crate::read::suspects::Suspects;
use crate::read::{Purpose, ReadOptions, Result, Role, refuse};
use crate::{Assumption, Base, FormatRemedy};

/// No board of 2 or 3 rows is a solution, so a group that small is not taken to be complete.
pub(super) const SMALLEST_WHOLE: usize = 4;

/// What the input has said of the board that is being read.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Declared {
    pub(super) n: Option<u32>,
    base: Option<Base>,
    /// The least and the greatest number that facts such as `num(3)` have listed.
    domain: Option<(u32, u32)>,
}

#[derive(Debug, Default)]
pub(in crate::read) struct Context {
    pub(in crate::read) options: ReadOptions,
    pub(super) declared: Declared,
    /// The base in which the board being finished counts, if it has numbers.
    pub(super) used_base: Option<Base>,
    /// The length of the latest list.
    pub(super) list_length: Option<usize>,
    /// The base of the latest list that left no doubt.
    pub(super) habit: Option<Base>,
    /// A title has said that pairs are (column, row).
    pub(in crate::read) is_column_first: bool,
    pub(in crate::read) assumptions: Vec<Assumption>,
    /// The same as text.
    pub(in crate::read) notes: Vec<String>,
    pub(in crate::read) suspects: Suspects,
    pub(in crate::read) ledger: Ledger,
}

impl Context {
    pub(in crate::read) fn n(&self) -> Option<u32> {
        self.options.n.or(self.declared.n)
    }

    pub(super) fn base(&self) -> Option<Base> {
        self.declared.base.or(self.options.base)
    }

    /// The base for numbers up to `largest` on a board of size `n`.
    pub(super) fn base_for(&self, largest: usize, n: usize) -> Option<Base> {
        let yields = self.options.base_may_yield && largest == n;
        self.declared.base.or(self.options.base.filter(|_| !yields))
    }

    pub(in crate::read) fn is_puzzle(&self) -> bool {
        self.options.purpose != Purpose::Check
    }

    pub(super) fn is_for_blocking(&self) -> bool {
        self.options.purpose == Purpose::Block
    }

    pub(super) fn declare_size(&mut self, line: u64, n: u32) -> Result {
        self.declared.n = None;
        self.check_size(line, n as usize)?;
        self.declared.n = Some(n);
        Ok(())
    }

    pub(in crate::read) fn declare_base(&mut self, first: u32) {
        self.declared.base = Some(Base::starting_at_zero(first == 0));
    }

    pub(in crate::read) fn extend_domain(&mut self, first: u32, last: u32) {
        let (least, greatest) = self.declared.domain.unwrap_or((first, last));
        self.declared.domain = Some((least.min(first), greatest.max(last)));
    }

    /// Takes the size, and the base if it shows, from the facts.
    #[inline]
    pub(super) fn settle_domain(&mut self, line: u64) -> Result {
        if let Some((least, greatest)) = self.declared.domain.take() {
            if least <= 1 {
                self.declare_base(least);
            }
            let n = greatest + u32::from(least == 0);
            self.check_size(line, n as usize)?;
            self.declared.n = Some(n);
        }
        Ok(())
    }

    pub(super) fn check_size(&self, line: u64, rows: usize) -> Result {
        let claim = (self.options.n).map_or("the input says that n is", |_| "N is");
        match self.n().filter(|&n| n as usize != rows) {
            Some(n) => refuse!(line => "the board has {rows} rows, but {claim} {n}"),
            None => Ok(()),
        }
    }

    /// Takes a line for the labels of columns, perhaps with a `doubt`.
    pub(in crate::read) fn header(&mut self, line: u64, doubt: Option<&'static str>) {
        self.ledger.line(line, "column labels");
        doubt.into_iter().for_each(|doubt| self.note(line, doubt));
    }

    /// Records an assumption that no option overrides.
    pub(in crate::read) fn note(&mut self, line: u64, reading: &'static str) {
        self.assume(line, (reading, None));
    }

    /// Records an assumption, the first time that it is made.
    pub(super) fn assume(&mut self, line: u64, (reading, remedy): Guess) {
        if !self.assumptions.iter().any(|made| made.reading == reading) {
            let assumption = Assumption {
                line,
                reading,
                remedy,
            };
            self.assumptions.push(assumption);
            self.notes.push(assumption.to_string());
        }
    }
}

/// A reading, and what overrides it.
pub(super) type Guess = (&'static str, Option<FormatRemedy>);

/// The value of a size, a base or a count.
pub(super) fn setting(line: u64, role: Role, text: &str) -> Result<u32> {
    let (name, limit) = match role {
        Role::Size => ("n", MAX_NUMBER),
        Role::Base => ("the base", 1),
        _ => ("the count", MAX_NUMBER),
    };
    match text.trim_matches('"').parse::<f64>() {
        Ok(it) if it.fract() == 0.0 && (0.0..=limit.into()).contains(&it) => Ok(it as u32),
        _ => refuse!(line => "{name} must be a whole number from 0 to {limit}, not {text:.24}"),
    }
}

/// Refuses a row or column, as the input writes it, that the board does not have.
pub(super) fn off_board(line: u64, what: &str, value: u32, n: usize, base: Base) -> Result {
    refuse!(line => "{what} {value} is off the {n} × {n} board, counting from {base}");
}
