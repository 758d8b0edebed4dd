//! The one error type, and what can be done about an error.

use std::fmt;
use std::path::PathBuf;

use queens_count::{CheckpointError, CountError, MAX_N, MergeError, RecordError};
use queens_formats::{Assumption, OtherSize, ReadError, UnknownName, WriteError};
use queens_stats::{EstimateError, SampleError};

use crate::{
    Attack, Backend, BoardError, FormatRemedy, Job, Method, OutOfMemory, Replay, Setting, Step,
    Stop, Violation,
};

/// Why something could not be done. That a board has no solution, or that a limit was reached, is
/// no error but an [`Outcome`](crate::Outcome).
///
/// The errors of every engine convert into it, so `?` works throughout. If it has a
/// [`remedy`](Self::remedy), its message ends with a semicolon and the remedy's words.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No method has this name.
    #[error("{0:?} is not one of the methods {names}", names = names(Method::ALL.iter().copied()))]
    UnknownMethod(String),
    /// No format or base has this name.
    #[error(transparent)]
    UnknownName(#[from] UnknownName),
    /// The method is for another job.
    #[error("{job} has no method {method}, only {}", names(.job.methods()))]
    #[non_exhaustive]
    WrongJob {
        /// What was to be done.
        job: Job,
        /// The method that was set.
        method: Method,
    },
    /// The job would have had to ignore a setting.
    #[error("{job} cannot honour {setting}")]
    #[non_exhaustive]
    NotForJob {
        /// What was to be done.
        job: Job,
        /// The setting.
        setting: Setting,
    },
    /// The method would have had to ignore a setting.
    #[error("the method {method} cannot honour {setting}{}", RemedySuffix(self.remedy()))]
    #[non_exhaustive]
    NotForMethod {
        /// What was to be done.
        job: Job,
        /// The method.
        method: Method,
        /// The setting.
        setting: Setting,
    },
    /// A profile of several solutions was asked of a search that cannot go on.
    #[error("the method {0} stops at its first solution")]
    FirstSolutionOnly(Method),
    /// A board of this size is past the counter's limit.
    #[error("exact counts go up to n = {MAX_N}{}", RemedySuffix(self.remedy()))]
    TooLargeToCount(u32),
    /// A checkpoint or a shard was asked of a partial board.
    #[error("only the count of an empty board can have {0}")]
    NeedsEmptyBoard(Setting),
    /// A total was asked of one shard.
    #[error("one shard has no total{}", RemedySuffix(self.remedy()))]
    ShardHasNoTotal,
    /// The board or its tables do not fit in memory.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
    /// The processor lacks the instructions.
    #[error("this processor cannot run the {0} back end")]
    Unavailable(Backend),
    /// The board is not a solution, for this reason.
    #[error(transparent)]
    Invalid(#[from] Violation),
    /// The text is a solution only if the reader guessed rightly what it means.
    #[error("{0}")]
    Doubtful(Assumption),
    /// A limit ended an iterator or an engine, and `?` passed that on.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The verifier rejected a solver's board, which is a fault of ours.
    #[error("the method {method} gave a wrong board for seed {seed}, which is a bug")]
    #[non_exhaustive]
    WrongBoard {
        /// The method.
        method: Method,
        /// The seed, with which it can be repeated.
        seed: u64,
    },
    /// A checkpoint could not be opened or saved. The file is as it was.
    #[error("checkpoint{}: {error}{}", .path.as_ref().map_or_else(String::new, |path| format!(" {}", path.display())), RemedySuffix(self.remedy()))]
    #[non_exhaustive]
    Checkpoint {
        /// The file, if it is known.
        path: Option<PathBuf>,
        /// What went wrong.
        error: CheckpointError,
    },
    /// The binary format was asked for as text.
    #[error("the binary format is not text")]
    NotText,
    /// A board could not be made.
    #[error(transparent)]
    Board(BoardError),
    /// A board could not be read.
    #[error(transparent)]
    Read(ReadError),
    /// A board could not be written.
    #[error(transparent)]
    Write(#[from] WriteError),
    /// A tree search could not start.
    #[error("{0}{suffix}", suffix = RemedySuffix(self.remedy()))]
    Backtrack(queens_backtrack::Error),
    /// A construction does not apply.
    #[error(transparent)]
    Construct(queens_construct::Error),
    /// A count failed.
    #[error("{0}{suffix}", suffix = RemedySuffix(self.remedy()))]
    Count(CountError),
    /// A stored tally could not be read.
    #[error(transparent)]
    Record(#[from] RecordError),
    /// Some shards are not one whole run.
    #[error("{0}{suffix}", suffix = RemedySuffix(self.remedy()))]
    Merge(MergeError),
    /// An estimator failed.
    #[error(transparent)]
    Estimate(EstimateError),
    /// A local search could not start.
    #[error(transparent)]
    Local(queens_local::Error),
    /// A sampler could not start.
    #[error("{0}{suffix}", suffix = RemedySuffix(self.remedy()))]
    Sample(SampleError),
    /// A board does not fit a heatmap.
    #[error(transparent)]
    Heatmap(#[from] OtherSize),
    /// A board of this size is past [`Step::MAX_N`].
    #[error("a search can be watched up to n = {limit}, not {0}", limit = Step::MAX_N)]
    TooLargeToWatch(u32),
    /// A board of this size is past [`Replay::MAX_N`].
    #[error("a replay shows boards up to n = {limit}, not {0}{suffix}", limit = Replay::MAX_N, suffix = RemedySuffix(self.remedy()))]
    TooLargeToRecord(u32),
}

/// What to do about an [`Error`], as a value for a program to act on or to put in its own words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Use this method.
    UseMethod(Method),
    /// Estimate the number of solutions for this size.
    Estimate(u32),
    /// Call [`Solver::tally`](crate::Solver::tally) for each shard, and [`merge`](crate::merge)
    /// the results.
    MergeShards,
    /// Count every shard by this method.
    RecountShards(Method),
    /// Change how boards are read or written.
    Format(FormatRemedy),
    /// Take the steps from [`Solver::watch`](crate::Solver::watch), and record nothing.
    ListSteps,
}

impl Error {
    /// What would get past this error, where that is known.
    ///
    /// ```
    /// use queens::Remedy;
    ///
    /// let error = queens::count(100).unwrap_err();
    /// assert_eq!(error.remedy(), Some(Remedy::Estimate(100)));
    /// ```
    pub fn remedy(&self) -> Option<Remedy> {
        match self {
            Self::NotForMethod { job, setting, .. } => {
                setting.suggested_method(*job).map(Remedy::UseMethod)
            }
            Self::Backtrack(queens_backtrack::Error::NeedsEmptyBoard(_)) => {
                Some(Remedy::UseMethod(Method::Lex))
            }
            Self::TooLargeToCount(n) => Some(Remedy::Estimate(*n)),
            Self::Count(CountError::TooLargeToJoin(_)) => Some(Remedy::UseMethod(Method::Colours)),
            Self::Checkpoint {
                error: CheckpointError::OtherMethod(method),
                ..
            } => Some(Remedy::UseMethod((*method).into())),
            Self::Merge(MergeError::OtherMethod { method, .. }) => {
                Some(Remedy::RecountShards((*method).into()))
            }
            Self::Count(CountError::TooLargeToSplit(_)) => Some(Remedy::UseMethod(Method::Auto)),
            Self::Sample(SampleError::TooLargeToEnumerate(_)) => {
                Some(Remedy::UseMethod(Method::Smc))
            }
            Self::TooLargeToRecord(..=Step::MAX_N) => Some(Remedy::ListSteps),
            Self::ShardHasNoTotal => Some(Remedy::MergeShards),
            Self::Doubtful(assumption) => assumption.remedy.map(Remedy::Format),
            Self::Read(error) => error.remedy().map(Remedy::Format),
            Self::Write(error) => error.remedy().map(Remedy::Format),
            _ => None,
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UseMethod(method) => write!(f, "use the method {method}"),
            Self::Estimate(n) => write!(f, "estimate the number for n = {n}"),
            Self::MergeShards => f.write_str("take the tally of each shard, and merge them"),
            Self::RecountShards(method) => write!(f, "count every shard by the method {method}"),
            Self::Format(remedy) => remedy.fmt(f),
            Self::ListSteps => f.write_str("watch the steps without recording them"),
        }
    }
}

/// The end of a message.
struct RemedySuffix(Option<Remedy>);

impl fmt::Display for RemedySuffix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |remedy| write!(f, "; {remedy}"))
    }
}

fn names(methods: impl Iterator<Item = Method>) -> String {
    methods.map(Method::name).collect::<Vec<_>>().join(", ")
}

/// Converts an engine's error. A cause that several engines share, such as a lack of memory, gets
/// one variant whichever of them met it.
macro_rules! from_engine {
    ($($source:ty => $wrapper:ident { $($shared:pat => $ours:expr),* $(,)? })*) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                match error {
                    $($shared => $ours,)*
                    its_own => Self::$wrapper(its_own),
                }
            }
        }
    )*};
}

from_engine! {
    BoardError => Board { BoardError::OutOfMemory(lack) => lack.into() }
    ReadError => Read { ReadError::OutOfMemory(lack) => lack.into() }
    queens_backtrack::Error => Backtrack {
        queens_backtrack::Error::Memory(lack) => lack.into(),
        queens_backtrack::Error::Violation(violation) => violation.into(),
        queens_backtrack::Error::Unsupported(backend) => Self::Unavailable(backend),
    }
    queens_construct::Error => Construct {
        queens_construct::Error::OutOfMemory(lack) => lack.into(),
    }
    CountError => Count {
        CountError::OutOfMemory(lack) => lack.into(),
        CountError::Stopped(stop) => stop.into(),
        CountError::TooLarge(n) => Self::TooLargeToCount(n),
        CountError::Unsupported(backend) => Self::Unavailable(backend),
    }
    EstimateError => Estimate {
        EstimateError::Search(error) => error.into(),
    }
    SampleError => Sample { SampleError::OutOfMemory(lack) => lack.into() }
    queens_local::Error => Local { queens_local::Error::OutOfMemory(lack) => lack.into() }
}

impl From<Attack> for Error {
    fn from(attack: Attack) -> Self {
        Self::Invalid(attack.into())
    }
}

impl From<MergeError> for Error {
    fn from(error: MergeError) -> Self {
        Self::Merge(error)
    }
}

impl From<CheckpointError> for Error {
    fn from(error: CheckpointError) -> Self {
        Self::Checkpoint { path: None, error }
    }
}
