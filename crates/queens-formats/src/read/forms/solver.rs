//! What SAT, XCSP and answer-set solvers read and print.

use queens_core::Square;

use super::{cells, fields};
use crate::read::row::counts_up;
use crate::read::{
    Builder, Data, Draft, Line, Name, Notation, Result, Role, decoration, pattern, refuse, store,
    word,
};

const FORMULA: &str = "this is a formula; give it to a SAT solver, and read the answer";
const AS_OWN: &str = "the variables past n × n were read as the encoding's own";
const PROGRAM: &str = "of a program, only facts and constraints on one square can be read";

/// A SAT solver's answer, in which variable (row − 1) · n + column is a square.
#[derive(Debug, Default)]
pub(super) struct Model {
    /// The line where the literals began, until a 0 ends them.
    start: Option<u64>,
    true_variables: Vec<u32>,
    largest: u32,
    /// A line has shown that `c` starts a comment here.
    is_log: bool,
}

impl Model {
    pub(super) fn is_open(&self) -> bool {
        self.start.is_some()
    }

    pub(super) fn finish(&self) -> Result {
        let cut_short = |line| refuse!(line => "the solver's answer does not end with 0");
        self.start.map_or(Ok(()), cut_short)
    }

    pub(super) fn read(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let text = line.text.trim();
        let (tag, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        let is_literal = |word: &str| word::is_digits(word.strip_prefix('-').unwrap_or(word));
        let is_literals = |text: &str| text.split_whitespace().all(is_literal);
        let is_remark = || rest.split(' ').any(word::is_prose) && !rest.starts_with(['=', ':']);
        // MiniSat writes no `v`, and every variable in order.
        let is_minisat = || {
            let mut variables = word::numbers(text).zip(self.largest + 1..);
            let is_in_order = variables.all(|(variable, next)| variable == next || variable == 0);
            is_in_order && (self.is_open() || text.matches('-').count() > 2)
        };
        let literals = match tag {
            "c" if self.is_log || rest.contains("--") || is_remark() => {
                self.is_log = true;
                builder.context.ledger.line(line.number, "a comment");
                return Ok(true);
            }
            "p" if rest.starts_with("cnf") => refuse!(line.number => "{FORMULA}"),
            "v" | "V" if !rest.is_empty() && is_literals(rest) => rest,
            _ if is_literals(text) && is_minisat() => text,
            _ => return self.finish().map(|()| false),
        };
        builder.context.ledger.reached = line.number;
        for literal in literals.split_whitespace() {
            let start = *self.start.get_or_insert(line.number);
            let Some(variable) = word::numbers(literal).next() else {
                refuse!(line.number => "{}", word::objection(literal.trim_start_matches('-')));
            };
            self.largest = self.largest.max(variable);
            if variable == 0 {
                std::mem::take(self).send(start, builder)?;
                self.is_log = true;
            } else if !literal.starts_with('-') {
                store::push(&mut self.true_variables, variable)?;
            }
        }
        Ok(true)
    }

    fn send(self, line: u64, builder: &mut Builder) -> Result {
        let (largest, given) = (self.largest, builder.context.n());
        let n = given.unwrap_or(largest.isqrt());
        let is_square = |variable: &u32| u64::from(*variable) <= u64::from(n).pow(2);
        if largest == 0 && given != Some(0) {
            refuse!(line => "the answer has no variables"; SetSize);
        } else if !is_square(&largest) && given.is_none() {
            refuse!(line => "{largest} variables are not one for each square of a board"; SetSize);
        } else if !is_square(&largest) {
            builder.context.note(line, AS_OWN);
        }
        let queens = self.true_variables.into_iter().filter(is_square);
        let queens = queens.map(|it| Square::new((it - 1) / n, (it - 1) % n));
        builder.whole(Draft::position(line, n, queens.collect())?)
    }
}

/// The lines of an XCSP solver's `<instantiation>`.
pub(super) fn instantiation(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let start = pattern!(r"^[v\s]*<(/?instantiation|list>|values>)");
    if !line.text.contains('<') || !start.is_match(line.text) {
        return Ok(false);
    }
    let inside = |tag: &str| line.text.split_once(tag)?.1.split('<').next();
    let index = |name| Some(word::variable(name).filter(|it| it.1.len() == 1)?.1[0]);
    let indices = Vec::from_iter(fields::words(inside("<list>").unwrap_or("")).filter_map(index));
    if !indices.is_empty() && !counts_up(indices) {
        refuse!(line.number => "the variables are not listed in the order of their rows");
    }
    if let Some(values) = inside("<values>").filter(|values| !values.trim().is_empty()) {
        let Some(data) = cells::rows(line.with(values)) else {
            refuse!(line.number => "the values are not whole numbers");
        };
        builder.title(Name::label("solution"))?;
        data.send(builder)?;
    }
    let after = line.text.rsplit('>').next().unwrap_or("");
    decoration::pass_over(line.with(after), builder).map(|()| true)
}

/// A logic program's constraints: `:- queen(6,5).` blocks a square, and `:- not queen(6,5).` fills it.
pub(super) fn constraints(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let text = line.uncommented().unwrap_or(line).text;
    if !text.contains(":-") || !pattern!(r"[a-zA-Z]\(").is_match(text) {
        return Ok(false);
    }
    for statement in text.split('.').map(str::trim).filter(|it| !it.is_empty()) {
        let body = statement.strip_prefix(":-").map(str::trim_start);
        let atom = body.map_or(statement, |body| body.strip_prefix("not ").unwrap_or(body));
        let (stem, indices) = word::variable(atom.trim()).unwrap_or_default();
        let (name, [row, column]) = match (Name::predicate(stem), indices.try_into()) {
            (name, Ok(square)) if body.is_none() => (name, square),
            (name, Ok(square)) if name.role == Role::Queens && body != Some(atom) => (name, square),
            (name, Ok(square)) if name.role == Role::Queens => (Name::predicate("blocked"), square),
            _ => refuse!(line.number => "{PROGRAM}"),
        };
        Data::Squares(line.number, name, Notation::Numbers, vec![[row, column]]).send(builder)?;
    }
    Ok(true)
}
