//! The choices that users make by name.

use std::fmt;
use std::str::FromStr;

/// A name that is none of the choices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name:?} is not one of {}", .choices.join(", "))]
pub struct UnknownName {
    name: String,
    choices: &'static [&'static str],
}

macro_rules! named {
    ($(#[$meta:meta])* $type:ident { $($(#[$about:meta])* $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $type {
            $($(#[$about])* $variant,)*
        }

        impl $type {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The stable name, which `Display` prints and `FromStr` reads in any letter case.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl FromStr for $type {
            type Err = UnknownName;

            fn from_str(name: &str) -> Result<Self, UnknownName> {
                let found = Self::ALL.iter().find(|choice| choice.name().eq_ignore_ascii_case(name));
                found.copied().ok_or_else(|| UnknownName {
                    name: name.to_owned(),
                    choices: &[$($name),*],
                })
            }
        }
    };
}

named! {
    /// How boards are written.
    #[derive(Default)]
    #[non_exhaustive]
    Format {
        /// One line of columns for each board: `2 4 1 3`.
        #[default]
        List = "list",
        /// A grid of `Q`, `.` and `#`.
        Board = "board",
        /// A header, then the row and column of each queen.
        Csv = "csv",
        /// An object for each board.
        Json = "json",
        /// Forsyth–Edwards notation, at any size.
        Fen = "fen",
        /// A picture, which cannot be read back.
        Svg = "svg",
        /// A versioned header, then little-endian `u32` columns.
        Binary = "binary",
        /// A formula for a SAT solver, whose models are the board's completions. Variable
        /// (row − 1) · n + column is a queen on that square. The solver's answer reads back.
        Dimacs = "dimacs",
    }
}

named! {
    /// How to read input that could mean more than one thing.
    #[derive(Default)]
    #[non_exhaustive]
    InputFormat {
        /// Tell from the content.
        #[default]
        Auto = "auto",
        /// Each line, or innermost pair of brackets, lists one board's columns.
        List = "list",
        /// All the numbers up to a blank line or a title list one board's columns.
        Numbers = "numbers",
        /// Grids of characters, or matrices of 0 and 1.
        Board = "board",
        /// The row and column of each queen.
        Pairs = "pairs",
        /// The binary format, and nothing else.
        Binary = "binary",
    }
}

named! {
    /// The number of the first row and of the first column.
    #[derive(Default)]
    Base {
        /// As programs count.
        Zero = "0",
        /// As people count.
        #[default]
        One = "1",
    }
}

impl Base {
    pub(crate) const fn starting_at_zero(is_so: bool) -> Self {
        if is_so { Self::Zero } else { Self::One }
    }

    /// 0 or 1.
    pub const fn first(self) -> u32 {
        match self {
            Self::Zero => 0,
            Self::One => 1,
        }
    }
}
