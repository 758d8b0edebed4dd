//! The names that files give to their values: JSON keys, parameters, labels and column headers.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Key {
    #[default]
    Other,
    /// A parameter or a field that this reader does not know.
    Unknown,
    Size,
    Base,
    /// One board, in any form.
    Queens,
    /// One board, as a list.
    Columns,
    Blocked,
    /// CSPLib's given queens, which count from 0.
    Init,
    /// CSPLib's blocked squares, which count from 1.
    Blocks,
    /// CSPLib's excluded diagonals, and their number.
    Diags,
    DiagCount,
    /// Excluded diagonals, by row + column and by row − column.
    Sums,
    Differences,
    Row,
    Column,
    /// Whatever stands under it is no board.
    Statistics,
}

impl Key {
    /// Letter case, punctuation and the keywords of modelling languages do not matter.
    pub(super) fn named(name: &str) -> Self {
        let is_keyword = |word: &String| matches!(&**word, "letting" | "be" | "int" | "param");
        let name: Vec<String> = words(name).filter(|w| !is_keyword(w)).take(4).collect();
        match &*name.concat() {
            "n" | "size" | "boardsize" => Self::Size,
            "base" => Self::Base,
            "queens" | "given" | "givenqueens" | "placed" | "board" | "solution" => Self::Queens,
            "columns" | "cols" => Self::Columns,
            "blocked" | "blockedsquares" | "blockedcells" | "forbidden" | "forbiddensquares"
            | "obstacles" | "holes" | "walls" => Self::Blocked,
            "init" => Self::Init,
            "blocks" => Self::Blocks,
            "diags" => Self::Diags,
            "numdiags" => Self::DiagCount,
            "excludedsums" => Self::Sums,
            "excludeddifferences" => Self::Differences,
            "row" | "r" | "y" | "i" | "queenrow" | "rowindex" | "rownumber" => Self::Row,
            "column" | "col" | "c" | "x" | "j" | "queencolumn" | "queencol" | "columnindex"
            | "colindex" | "columnnumber" => Self::Column,
            "stats" | "statistics" => Self::Statistics,
            _ => Self::Other,
        }
    }

    pub(super) fn or_unknown(self) -> Self {
        if self == Self::Other {
            Self::Unknown
        } else {
            self
        }
    }

    /// Whether it names squares or diagonals where no queen may stand.
    pub(super) fn is_restriction(self) -> bool {
        use Key::*;
        matches!(self, Blocked | Blocks | Diags | Sums | Differences)
    }
}

/// The runs of letters in `text`, in lower case.
pub(super) fn words(text: &str) -> impl Iterator<Item = String> {
    let runs = text.split(|c: char| !c.is_alphabetic());
    runs.filter(|run| !run.is_empty()).map(str::to_lowercase)
}
