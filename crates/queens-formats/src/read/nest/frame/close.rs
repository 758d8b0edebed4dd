//! What a bracket turns out to hold, once it closes.

use std::mem::take;

use super::{Frame, Kind, LINE};
use crate::read::decoration::{self, pass_over};
use crate::read::row::is_number;
use crate::read::{
    Binding, Builder, Draft, Line, Notation, Result, Role, Row, Shape, refuse, store, word,
};

const NO_SQUARE: &str = "a square needs one row and one column, as in {\"row\": 1, \"col\": 2}";
const LONE: &str = "a lone number stands among the rows in these brackets";

impl Frame {
    /// Passes on what the frame holds.
    pub(crate) fn close(mut self, parent: Option<&mut Self>, to: &mut Builder) -> Result {
        let has_size = self.roles.contains(&Role::Size) && self.opener == b'{';
        let has_part = self.roles.iter().any(|role| role.names_squares());
        let is_object = has_size || (self.opener == b'{' && self.has_rows && has_part);
        // `{"at": [1, 2]}` and `(q1 2)` are parts of a board. Other brackets around rows end one.
        let is_part = !self.roles.is_empty() || (self.stem.is_some() && self.opener == b'(');
        let is_around_rows = self.has_rows && !is_part && self.opener != LINE;
        if has_size && self.roles.iter().all(|role| role.is_setting()) {
            to.offer_no_queens(self.line);
        }
        let mut unused = Self::default();
        let parent = parent.unwrap_or(&mut unused);
        match self.name.role {
            Role::Statistic => to.context.ledger.data(self.line, Role::Statistic.meaning()),
            _ => parent.has_rows |= self.send(parent, is_object, to)?,
        }
        if is_around_rows || self.is_keyed {
            to.end_group()?;
        }
        to.name = self.outer;
        match is_object && (!self.is_keyed || (has_size && self.has_rows)) {
            true => to.end_object(),
            false => Ok(()),
        }
    }

    /// Says whether there was anything to pass on.
    fn send(&mut self, parent: &mut Self, is_object: bool, builder: &mut Builder) -> Result<bool> {
        let (line, role, is_part) = (self.line, self.name.role, self.is_item && !is_object);
        let (cells, strangers) = (self.cells.len(), self.strangers.len());
        if let (Kind::Fact(role), 1, false) = (self.kind, cells + strangers, self.has_rows) {
            let value = self.strangers.pop().map(|it| it.1);
            let value = value.unwrap_or_else(|| self.cells[0].to_string());
            return fact(Line::new(&value, line), role, builder).map(|()| false);
        }
        if let Some((line, stranger)) = self.strangers.first() {
            let is_named = role.names_squares() && (self.name.binding == Binding::Key || cells > 0);
            let is_index_range = self.is_item && cells == 0 && stranger.contains("..");
            let is_logic = (self.strangers.iter()).any(|it| matches!(&*it.1, "=" | "not" | "or"));
            let is_data = match self.opener {
                b'[' | LINE => self.has_rows || cells > 0 || is_named,
                _ if self.has_rows => is_logic || (cells > 0 && self.kind != Kind::Call),
                _ => cells > strangers || (is_named && self.roles.is_empty() && !is_index_range),
            };
            if is_data {
                refuse!(*line => "{}", word::objection(stranger));
            }
            return self.pass_over_rest(builder).map(|()| self.has_rows);
        }
        // An object among the queens that is none would be lost.
        let is_listed = role.names_squares() && !self.roles.is_empty() && parent.opener == b'[';
        match (self.has_rows, self.entry.coordinates) {
            (false, 2) => {
                take(&mut self.entry).send(line, Notation::Numbers, builder)?;
                return Ok(true);
            }
            (false, count) if is_part && (count > 0 || is_listed) => refuse!(line => "{NO_SQUARE}"),
            (true, 2..) => refuse!(line => "a square stands beside other data in these brackets"),
            (true, _) if is_part && self.entry.is_blocked && role != Role::Blocked => {
                refuse!(line => "{NO_SQUARE}, if it is not listed under \"blocked\"")
            }
            (true, _) if is_part || self.members.is_empty() => {}
            _ if cells == 0 || !self.members.is_empty() => self.pass_over_rest(builder)?,
            _ => {}
        }
        let is_atom = self.kind == Kind::Call && self.name.is_singular;
        let is_empty = !self.has_rows && self.roles.is_empty() && self.opener == b'[';
        let is_one = !self.is_item && (is_atom || (self.kind, role) == (Kind::Call, Role::Blocked));
        match cells {
            0 if is_empty => self.send_nothing(builder)?,
            0 => {}
            // A function's other arguments, as in `array2d(4, 4, [...])`, are no row.
            1 | 2 if self.has_rows && self.opener == b'(' && !self.is_split => {}
            1 if self.has_rows && is_number(self.cells[0]) => refuse!(line => "{LONE}"),
            _ if self.stem.is_some() => refuse!(line => "only some values here have an index"),
            1 if is_one => refuse!(line => "a square needs one row and one column"),
            // `np.int64(3)`, or a row of a column vector.
            1 if self.is_item && !self.has_rows => store::push(&mut parent.cells, self.cells[0])?,
            _ => {
                store::settle(&mut self.cells);
                let shape = match self.opener {
                    LINE => Shape::Bare,
                    _ if self.is_item || self.has_rows || is_atom => Shape::Nested,
                    _ => Shape::Bracketed,
                };
                builder.row(Row::new(line, take(&mut self.cells), shape))?;
                return Ok(true);
            }
        }
        Ok(self.has_rows)
    }

    /// `[]` is a board without queens only where one board is expected. Elsewhere it lists none.
    fn send_nothing(&self, builder: &mut Builder) -> Result {
        let row = Row::new(self.line, Vec::new(), Shape::Bracketed);
        let role = builder.name.role;
        let is_board = role.names_squares() || (self.is_item && role.is_understood());
        match builder.name.axis {
            Some(_) => builder.whole(Draft::list(row)),
            None if is_board => builder.whole(Draft::no_queens(self.line)),
            None => Ok(()),
        }
    }

    /// Passes over what the frame has not used. Members may make a square together, unless they
    /// stand beside a board or under a name for settings.
    pub(super) fn pass_over_rest(&mut self, builder: &mut Builder) -> Result {
        let mut members = take(&mut self.members);
        for (line, member) in &members {
            pass_over(Line::new(member, *line), builder)?;
        }
        if self.has_rows || decoration::is_measure(&self.own_key) {
            (members, self.own_key) = Default::default();
        } else if !self.strangers.is_empty() {
            let cells = self.cells.iter().take(4);
            members.extend(cells.map(|it| (self.line, it.to_string())));
        }
        let parts = || self.strangers.iter().chain(&members);
        let text = parts().fold(self.own_key.clone(), |text, part| text + " " + &part.1);
        let line = parts().next().map_or(self.line, |part| part.0);
        self.strangers.truncate(1);
        pass_over(Line::new(&text, line), builder)
    }
}

/// A logic program's `board(8)`, `num(3)` or `row(1..8)`.
fn fact(Line { text, number: line }: Line<'_>, role: Role, builder: &mut Builder) -> Result {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    match (word::number(first), word::number(last)) {
        (Some(_), _) if role == Role::Size && first == last => builder.setting(line, role, text)?,
        (Some(first), Some(last)) => builder.context.extend_domain(first, last),
        // `1..n` has only the base to tell.
        (Some(first @ (0 | 1)), None) => builder.context.declare_base(first),
        _ => refuse!(line => "{}", word::objection(text)),
    }
    builder.context.ledger.line(line, role.meaning());
    builder.offer_no_queens(line);
    Ok(())
}
