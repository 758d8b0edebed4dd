//! What names mean: keys, predicates, labels, titles and the headers of tables.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::word::{self, Memory};
use crate::Base;

/// What a name says of the data under it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    /// Nothing: there is no name, or one such as "the list".
    #[default]
    Unnamed,
    Unknown,
    /// Negated, or made of words that disagree.
    Unclear,
    /// The queens of one board.
    Queens,
    /// Any number of boards.
    Boards,
    /// A field that says what stands on a square.
    Kind,
    Blocked,
    Diagonals(Family),
    /// How many diagonals are listed.
    Count(Family),
    Size,
    Base,
    /// The numbers that rows and columns take, as a logic program's facts list them.
    Domain,
    Statistic,
}

/// The ways to number diagonals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Family {
    /// CSPLib's pairs of an index and a direction.
    Indexed,
    /// Row + column and row − column, in the input's base.
    Sums,
    Differences,
    /// CSPLib's row + column from 0, and column − row.
    SumsFromZero,
    ColumnLessRow,
}

/// An index into a square's two coordinates.
pub(super) type Axis = usize;
pub(super) const ROW: Axis = 0;
pub(super) const COLUMN: Axis = 1;

/// Names that count only when they are the whole name.
const WHOLE_NAMES: &[(Role, &str)] = &[
    (Role::Size, "n size boardsize"),
    (Role::Base, "base"),
    (Role::Domain, "num number dim index"),
    (Role::Diagonals(Family::Indexed), "diags"),
    (Role::Diagonals(Family::Sums), "excludedsums"),
    (Role::Diagonals(Family::Differences), "excludeddifferences"),
    (Role::Diagonals(Family::SumsFromZero), "sumdiags"),
    (Role::Diagonals(Family::ColumnLessRow), "diffdiags"),
    (Role::Count(Family::Indexed), "numdiags"),
    (Role::Count(Family::SumsFromZero), "numsum"),
    (Role::Count(Family::ColumnLessRow), "numdiff"),
];

/// The words of other names. A plural means what its singular does, unless it is listed too.
#[rustfmt::skip]
const WORDS: &[(Role, &str)] = &[
    (Role::Queens, "queen q nqueens given givenqueens placed preplaced fixed init board solution"),
    (Role::Boards, "boards solutions sol soln answer ans result res output input placement puzzle \
        assignment arrangement configuration permutation perm state chessboard grid matrix fen \
        model witness witnesses individual chromosome gene problem instance case example test task run trial \
        attempt start partial layout vars variable"),
    (Role::Kind, "kind type piece value content occupied mark"),
    (Role::Blocked, "block blocked blockedsquares blockedcells forbidden forbid obstacle hole wall \
        banned excluded disallowed prohibited unavailable"),
    (Role::Unclear, "not never cannot without except diag diagonal sum difference"),
    (Role::Statistic, "stats statistic time timing elapsed second ms node step conflict level depth \
        backtrack backtracking trying checking iteration cost score fitness history seed shape \
        count total found version date id name title note comment description error message"),
    (Role::Unnamed, "a an the my of at on in is are and per for all best final first initial current \
        valid unique distinct n size index number square cell position pos place location coord \
        coordinate point pair tuple list array vec vector tensor data item d np numpy uint float \
        some ok just"),
];

/// What programming and modelling languages put before a name.
const KEYWORDS: [&str; 7] = ["letting", "be", "int", "param", "const", "let", "var"];

pub(super) fn index<T: Copy>(table: &[(T, &'static str)]) -> HashMap<&'static str, T> {
    let entries = |&(meaning, all): &(T, &'static str)| all.split(' ').map(move |it| (it, meaning));
    table.iter().flat_map(entries).collect()
}

/// The role of a word in lower case.
pub(super) fn role_of(word: &str) -> Role {
    static INDEX: LazyLock<HashMap<&str, Role>> = LazyLock::new(|| index(WORDS));
    let singular = || INDEX.get(word.strip_suffix('s')?);
    *INDEX.get(word).or_else(singular).unwrap_or(&Role::Unknown)
}

/// The axis that a word in lower case names, in the singular.
pub(super) fn axis_of(word: &str) -> Option<Axis> {
    match word {
        "row" | "r" | "y" | "i" => Some(ROW),
        "column" | "col" | "c" | "x" | "j" => Some(COLUMN),
        _ => None,
    }
}

/// The words of `text`, in lower case.
pub(super) fn words(mut text: &str) -> impl Iterator<Item = String> + Clone {
    std::iter::from_fn(move || {
        let rest = &text[text.find(char::is_alphabetic)?..];
        let word = word::token(rest);
        text = &rest[word.len()..];
        Some(word.to_lowercase())
    })
}

pub(super) fn mentions(text: &str, role: Role) -> bool {
    words(text).any(|word| role_of(&word) == role)
}

fn plural_axis(word: &str) -> Option<Axis> {
    axis_of(word).or_else(|| axis_of(word.strip_suffix('s').filter(|_| word != "is")?))
}

fn only_axis(words: &[String]) -> Option<Axis> {
    let mut axes = words.iter().filter_map(|word| plural_axis(word));
    axes.next().filter(|_| axes.next().is_none())
}

/// The role of a word in a name, where an axis says nothing of what stands there.
fn role_in(word: &str) -> Role {
    plural_axis(word).map_or_else(|| role_of(word), |_| Role::Unnamed)
}

/// What some words say together. `is_plain` if all are known, and no number stands among them.
fn role_of_words(words: &[String], binding: Binding, is_plain: bool) -> Role {
    let mut roles: Vec<Role> = words.iter().map(|word| role_in(word)).collect();
    for (at, pair) in words.windows(2).enumerate() {
        match (&*pair[0], &*pair[1]) {
            ("no", _) if roles[at + 1] == Role::Queens => roles[at] = Role::Unclear,
            ("wall", "time" | "times" | "clock") => roles[at] = Role::Statistic,
            _ => {}
        }
    }
    let has = |role: Role| roles.contains(&role);
    let names_boards = has(Role::Queens) || has(Role::Boards);
    // A key's last word says what it is. A label may tell a board's statistics on the way.
    let last = (words.iter().zip(&roles)).rfind(|it| *it.1 != Role::Unnamed);
    let is_statistic = last.is_some_and(|(word, &role)| match binding {
        _ if role != Role::Statistic => false,
        Binding::Key => word != "found",
        Binding::Label => is_plain && !names_boards && (is_series(word) || word == "shape"),
        Binding::Title => false,
    });
    match has(Role::Blocked) {
        _ if has(Role::Unclear) => Role::Unclear,
        true if names_boards || only_axis(words).is_some() => Role::Unclear,
        true => Role::Blocked,
        _ if is_statistic => Role::Statistic,
        _ if has(Role::Queens) => Role::Queens,
        _ if has(Role::Boards) => Role::Boards,
        _ if binding == Binding::Title => Role::Unnamed,
        _ if has(Role::Unknown) || has(Role::Statistic) => Role::Unknown,
        _ if has(Role::Kind) => Role::Kind,
        _ => Role::Unnamed,
    }
}

/// Whether a statistic's word is a plural, and not one for free text.
fn is_series(word: &str) -> bool {
    word.ends_with('s') && !matches!(word, "notes" | "descriptions" | "messages")
}

/// How closely a name is bound to its data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Binding {
    /// A line of words above it.
    #[default]
    Title,
    /// Words before a colon or an equals sign.
    Label,
    /// A key, a predicate or a model's parameter.
    Key,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Name {
    pub(super) role: Role,
    pub(super) binding: Binding,
    pub(super) axis: Option<Axis>,
    /// It speaks of one queen, row or column.
    pub(super) is_singular: bool,
    /// Every word of it is known.
    pub(super) is_known: bool,
    /// It is a statistic that says so plainly, and so may hold anything, even boards.
    pub(super) is_opaque: bool,
    /// The base of CSPLib's `init` or `blocks`, and whether it has the `letting` of CSPLib's files.
    pub(super) csplib: Option<(Base, bool)>,
    /// The name in quotes, if a message may need it.
    pub(super) quoted: Option<String>,
}

impl Name {
    pub(super) fn new(text: &str, binding: Binding) -> Self {
        thread_local!(static KNOWN: [Memory<Name>; 3] = Default::default());
        KNOWN.with(|it| word::remember(&it[binding as usize], text, || Self::parse(text, binding)))
    }

    fn parse(text: &str, binding: Binding) -> Self {
        static WHOLE: LazyLock<HashMap<&str, Role>> = LazyLock::new(|| index(WHOLE_NAMES));
        let mut all: Vec<String> = words(text).take(32).collect();
        let is_parameter = all.first().is_some_and(|word| word == "letting");
        let binding = if is_parameter { Binding::Key } else { binding };
        all.retain(|word| !KEYWORDS.contains(&word.as_str()));
        let (whole, is_numbered) = (all.concat(), text.contains(|c: char| c.is_ascii_digit()));
        let is_known = all.iter().all(|word| role_in(word) != Role::Unknown);
        let role = match WHOLE.get(whole.as_str()) {
            Some(&role) if !is_numbered => role,
            _ => role_of_words(&all, binding, is_known && !is_numbered),
        };
        let is_one = |word: &String| matches!(&**word, "queen" | "q") || axis_of(word).is_some();
        let is_board = |word: &String| matches!(&**word, "solution" | "board" | "problem");
        let is_opaque = |it: &String| {
            is_series(it) || matches!(&**it, "history" | "id" | "name" | "title" | "comment")
        };
        let is_heading = binding == Binding::Title && role != Role::Unnamed;
        let bare = text.trim_matches([' ', '\t', ':', '=', ',', ';']);
        Self {
            role,
            binding,
            axis: only_axis(&all).filter(|_| is_known && !is_numbered && !is_heading),
            is_singular: all.iter().any(is_one) && !all.iter().any(is_board),
            is_known,
            is_opaque: role == Role::Statistic && all.iter().any(is_opaque),
            csplib: match &*whole {
                "init" => Some((Base::Zero, is_parameter)),
                "blocks" => Some((Base::One, is_parameter)),
                _ => None,
            },
            quoted: (!role.is_understood() || role == Role::Statistic).then(|| word::quoted(bare)),
        }
    }

    pub(super) fn label(text: &str) -> Self {
        Self::new(text, Binding::Label)
    }

    pub(super) fn title(text: &str) -> Self {
        Self::new(text, Binding::Title)
    }

    /// The name before `(`. A sign in front, as in `-queen(1,2)`, says that no queen is there.
    pub(super) fn predicate(text: &str) -> Self {
        let mut name = Self::new(text, Binding::Key);
        name.role = match (text.starts_with(['-', '~', '!', '¬']), name.role) {
            (true, Role::Queens) => Role::Blocked,
            (true, _) => Role::Unclear,
            // Logic programs list the board's squares under these.
            _ if matches!(text, "cell" | "square") => Role::Unknown,
            (false, role) => role,
        };
        if !name.role.is_understood() {
            name.quoted = Some(word::quoted(text));
        }
        name
    }

    /// What the name means under another.
    pub(super) fn within(mut self, outer: &Self) -> Self {
        let is_guarded = outer.role.is_restriction()
            || (outer.role == Role::Unclear && outer.binding != Binding::Title);
        match self.role {
            // "level" or "message" may be a statistic, or hold the puzzle.
            Role::Queens | Role::Boards | Role::Blocked
                if outer.role == Role::Statistic && !outer.is_opaque =>
            {
                (self.role, self.quoted) = (Role::Unclear, outer.quoted.clone())
            }
            _ if outer.role == Role::Statistic => self = outer.clone(),
            Role::Queens | Role::Boards if is_guarded => self.role = Role::Unclear,
            Role::Unnamed | Role::Kind | Role::Domain => {
                (self, self.axis) = (outer.clone(), self.axis)
            }
            _ => {}
        }
        self
    }
}

impl Role {
    /// How an explanation describes data that is no queens.
    pub(super) fn meaning(self) -> &'static str {
        match self {
            Self::Size | Self::Domain => "the size",
            Self::Base => "the base",
            Self::Count(_) => "a number of diagonals",
            Self::Diagonals(_) => "excluded diagonals",
            Self::Statistic => "statistics",
            _ => "blocked squares",
        }
    }

    pub(super) fn is_understood(self) -> bool {
        !matches!(self, Self::Unknown | Self::Unclear)
    }

    /// Whether it names squares or diagonals where no queen may stand.
    pub(super) fn is_restriction(self) -> bool {
        matches!(self, Self::Blocked | Self::Diagonals(_))
    }

    pub(super) fn names_squares(self) -> bool {
        self == Self::Queens || self.is_restriction()
    }

    /// Whether its value is one number that describes the board.
    pub(super) fn is_setting(self) -> bool {
        matches!(self, Self::Size | Self::Base | Self::Count(_))
    }

    /// Whether its values are diagonals by one number each, which may be negative.
    pub(super) fn is_signed(self) -> bool {
        matches!(self, Self::Diagonals(family) if family != Family::Indexed)
    }
}
