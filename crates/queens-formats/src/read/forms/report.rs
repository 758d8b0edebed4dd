//! What solvers write: the solution files of CBC, SCIP, GLPK and their like, which have a line for
//! each variable, and the tables in which a search logs its progress.

use super::fields;
use crate::read::decoration::is_measure;
use crate::read::row::is_permutation;
use crate::read::suspects::Risk;
use crate::read::{Builder, Data, Line, Name, Notation, Result, Role, pattern, refuse, word};

/// A variable's name and indices, a gap and its value, perhaps after a serial number and a status,
/// and then any bounds or costs.
const VARIABLE: &str = r"(?x) ^ (?:\*\*\s*|<gurobi\.Var\ )? (?:\d+\s+)? ([A-Za-z][A-Za-z_]*?)
    ( [_\#]*\d+(?:[_\#]+\d+)? | _r\d+_?c\d+ | _?[\[(]\d+(?:(?:,[\ _]?|\]\[)\d+)?[\])] ) (?:\.val)?
    (\s*(?:[=:,]|->|\(value)\s*|\s+) (?:(?:\*|B|N[LUFS])\s+)? ([-+]?[\d.]+(?:[eE][-+]?\d+)?)
    ((?:\s+(?:[-+\d.eE]+|=|<\ eps|\(obj:[^)]*\)))*) (?:\)>)? $";
/// What such a file says of a constraint, or of its accuracy.
const ASIDE: &str = r"^(?:KKT\.|max\.rel\.err)|^\d+ [A-Za-z_]\S* {3,}\S";

#[derive(Debug, Default)]
pub(super) struct Report {
    /// A heading has shown that this is a solver's file, which may list constraints too.
    is_certain: bool,
    /// The name of the queens' variables.
    stem: Option<String>,
    /// The number of fields in the log that is being read.
    log_width: Option<usize>,
}

impl Report {
    pub(super) fn is_open(&self) -> bool {
        self.log_width.is_some()
    }

    /// The numbers under a header that names statistics alone, such as `gen,best,mean`.
    pub(super) fn log(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let (words, context) = (fields::words(line.text), &mut builder.context);
        if let Some(width) = self.log_width.take() {
            let cells = Vec::from_iter(words.clone().filter_map(word::number));
            let is_board = width > 3 && cells.len() == width && is_permutation(&cells);
            let reals = Vec::from_iter(words.clone().map(word::real));
            let is_record = reals.len() == width && !reals.contains(&None) && !is_board;
            if is_record || line.text.starts_with("|-") {
                self.log_width = Some(width);
                context.ledger.line(line.number, Role::Statistic.meaning());
                context.suspects.add(Risk::Log, line.number, "")?;
                return Ok(true);
            }
        }
        let counters = ["gen", "generation", "iter", "iteration", "epoch", "step"];
        let mut names = words.clone().map(str::to_lowercase);
        let is_header = names.next().is_some_and(|it| counters.contains(&&*it))
            && !line.text.contains(char::is_numeric)
            && names.all(|it| is_measure(&it));
        self.log_width = is_header.then(|| words.count()).filter(|&width| width > 1);
        Ok(false)
    }

    pub(super) fn read(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let (text, line) = (line.text.trim(), line.number);
        self.is_certain |= text.starts_with("No.   Row name") || text.contains("- objective value");
        let name_end = text.trim_start_matches(|c: char| !c.is_alphabetic());
        let name_end = name_end.trim_start_matches(char::is_alphabetic);
        let found = (!name_end.starts_with([' ', ':'])).then(|| pattern!(VARIABLE).captures(text));
        let [stem, indices, gap, value, rest] =
            found.flatten().map_or([""; 5], |it| it.extract().1);
        let name = Name::label(if matches!(stem, "x" | "X") { "q" } else { stem });
        let is_queens = name.role == Role::Queens;
        let is_listed = match rest {
            "" => value.contains(['-', 'e']) || matches!(stem, "x" | "X"),
            _ => gap.len() > 3 || self.is_certain,
        };
        let indices = Vec::from_iter(word::numbers(indices));
        let (notation, squares) = match (&indices[..], word::number(value)) {
            (&[row, column], Some(1)) => (Notation::Numbers, vec![[row, column]]),
            ([_, _], Some(0)) => (Notation::Numbers, Vec::new()),
            ([_, _], _) if is_queens => refuse!(line => "the value {value:.24} is neither 0 nor 1"),
            (&[row], Some(at)) if is_listed && is_queens => (Notation::Variables, vec![[row, at]]),
            _ => {
                let is_aside = self.is_certain && pattern!(ASIDE).is_match(text);
                is_aside.then(|| builder.context.ledger.line(line, "a solver's report"));
                return Ok(is_aside);
            }
        };
        if name.role != Role::Blocked && self.stem.get_or_insert_with(|| stem.into()) != stem {
            refuse!(line => "{stem:.24} is another variable than the queens' above; remove one");
        } else if squares.is_empty() {
            builder.context.ledger.line(line, "an empty square");
        }
        let name = if is_queens { Name::default() } else { name };
        Data::Squares(line, name, notation, squares).send(builder)?;
        Ok(true)
    }
}
