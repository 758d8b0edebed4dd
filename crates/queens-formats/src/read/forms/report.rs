//! The solution files of CBC, SCIP, GLPK and their like: a line for each variable.

use crate::read::{Builder, Data, Line, Name, Notation, Result, Role, pattern, refuse, word};

/// A variable's name and indices, a gap and its value, perhaps after a serial number and a status,
/// and then any bounds or costs.
const VARIABLE: &str = r"(?x) ^ (?:\*\*\s*)? (?:\d+\s+)? ([A-Za-z][A-Za-z_]*?)
    ( [_\#]*\d+(?:[_\#]+\d+)? | _?[\[(]\d+(?:(?:,[\ _]?|\]\[)\d+)?[\])] ) (?:\.val)?
    (\s*[=:]\s*|\s+) (?:(?:\*|B|N[LUFS])\s+)? ([-+]?[\d.]+(?:[eE][-+]?\d+)?)
    ((?:\s+(?:[-+\d.eE]+|=|<\ eps|\(obj:[^)]*\)))*) $";
/// What such a file says of a constraint, or of its accuracy.
const ASIDE: &str = r"^(?:KKT\.|max\.rel\.err)|^\d+ [A-Za-z_]\S* {3,}\S";

#[derive(Debug, Default)]
pub(super) struct Report {
    /// A heading has shown that this is a solver's file, which may list constraints too.
    is_certain: bool,
    /// The name of the queens' variables.
    stem: Option<String>,
}

impl Report {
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
        let is_listed = (gap.len() > 3 && !rest.is_empty()) || value.contains(['-', 'e']);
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
