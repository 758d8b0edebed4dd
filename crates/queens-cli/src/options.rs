//! The options that several commands share.

use std::fmt::Display;
use std::hash::{BuildHasher, RandomState};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use queens::formats::{Base, Format, InputFormat};
use queens::{Backend, Job, Limits, Method, Solver, Start, Topology, threads};

use crate::number;
use crate::status::say;

const MAX_THREADS: i64 = 4096;

/// What every command that has a result accepts.
#[derive(Args, Debug)]
#[command(next_help_heading = "Common options")]
pub(crate) struct Common {
    /// Write the result to FILE, whole or not at all
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Print one JSON object, in which rows and columns count from 1
    #[arg(long)]
    pub(crate) json: bool,
    /// Leave out progress, notes and drawings
    #[arg(short, long)]
    pub(crate) quiet: bool,
    /// Use this many threads [default: every core]
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = clap::value_parser!(u16).range(1..=MAX_THREADS))]
    threads: Option<u16>,
}

impl Common {
    pub(crate) fn threads(&self) -> NonZeroUsize {
        let chosen = self
            .threads
            .and_then(|threads| NonZeroUsize::new(threads.into()));
        chosen.unwrap_or_else(threads::all_cores)
    }

    /// A solver with these options, for a command to add its own to.
    pub(crate) fn solver(&self) -> Solver {
        Solver::new().with_threads(self.threads.map_or(0, usize::from))
    }

    /// A message that `--quiet` hides.
    pub(crate) fn note(&self, message: impl Display) {
        if !self.quiet {
            say(message);
        }
    }
}

#[derive(Args, Debug)]
pub(crate) struct Surface {
    /// Let the diagonals wrap around the board's edges
    #[arg(long)]
    toroidal: bool,
}

impl Surface {
    pub(crate) fn topology(&self) -> Topology {
        if self.toroidal {
            Topology::Toroidal
        } else {
            Topology::Planar
        }
    }
}

#[derive(Args, Debug)]
pub(crate) struct Timeout {
    /// Give up after this long, with exit status 3
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = number::seconds)]
    timeout: Option<Duration>,
}

impl Timeout {
    /// Limits whose clock starts now.
    pub(crate) fn limits(&self) -> Limits {
        Limits::none().with_option(self.timeout, Limits::with_timeout)
    }

    /// The same, with `--max-nodes` if it was given.
    pub(crate) fn limits_with(&self, max_nodes: Option<u64>) -> Limits {
        self.limits().with_option(max_nodes, Limits::with_nodes)
    }
}

#[derive(Args, Debug)]
pub(crate) struct Seed {
    /// A number, or `random` to draw one and report it
    #[arg(long, value_name = "S|random", default_value = "1", allow_negative_numbers = true, value_parser = seed)]
    seed: SeedChoice,
}

#[derive(Clone, Copy, Debug)]
enum SeedChoice {
    Fixed(u64),
    Random,
}

fn seed(text: &str) -> Result<SeedChoice, String> {
    if text.eq_ignore_ascii_case("random") {
        Ok(SeedChoice::Random)
    } else {
        number::whole(text).map(SeedChoice::Fixed)
    }
}

impl Seed {
    pub(crate) fn resolve(&self) -> u64 {
        match self.seed {
            SeedChoice::Fixed(seed) => seed,
            SeedChoice::Random => {
                // Small enough to pass through a JSON reader that has only doubles.
                let seed = RandomState::new().hash_one(()) >> 16;
                say(format_args!("seed: {seed}"));
                seed
            }
        }
    }
}

/// The options that belong to one of the papers' searches each.
#[derive(Args, Debug)]
pub(crate) struct Parameters {
    /// For bfs: give up before the queue takes this many bytes [default: 1 GiB]
    #[arg(long, value_name = "BYTES", allow_negative_numbers = true, value_parser = number::whole)]
    max_memory: Option<u64>,
    /// For min-conflicts: the board to start from [default: permutation]
    #[arg(long, value_enum)]
    start: Option<StartName>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum StartName {
    /// A random permutation
    Permutation,
    /// Minton's greedy placement
    Greedy,
}

impl Parameters {
    pub(crate) fn set(&self, solver: Solver) -> Solver {
        let start = self.start.map(|name| match name {
            StartName::Permutation => Start::Permutation,
            StartName::Greedy => Start::Greedy,
        });
        solver
            .with_option(self.max_memory, Solver::with_max_memory)
            .with_option(start, Solver::with_start)
    }
}

#[derive(Args, Debug)]
pub(crate) struct Numbering {
    /// The number of the first row and column [default: 1, or as the input shows]
    #[arg(long, value_name = "0|1", hide_possible_values = true, value_parser = one_of(Base::ALL, Base::name))]
    pub(crate) base: Option<Base>,
}

#[derive(Args, Debug)]
pub(crate) struct Writing {
    /// How to write boards [default: as the name of the -o file suggests, or list]
    #[arg(long, value_name = "F", conflicts_with = "json", ignore_case = true, value_parser = one_of(Format::ALL, Format::name))]
    pub(crate) format: Option<Format>,
}

#[derive(Args, Debug)]
pub(crate) struct Reading {
    /// Settle what kind of input this is
    #[arg(long, value_name = "F", default_value = "auto", ignore_case = true, value_parser = one_of(InputFormat::ALL, InputFormat::name))]
    pub(crate) input_format: InputFormat,
}

#[derive(Args, Debug)]
pub(crate) struct Instructions {
    /// The instruction set, which changes only the speed [default: the fastest that this processor has]
    #[arg(long, value_parser = one_of(Backend::ALL, Backend::name))]
    pub(crate) backend: Option<Backend>,
}

/// Applies a setting if its option was given.
pub(crate) trait WithOption: Sized {
    fn with_option<T>(self, option: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match option {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl WithOption for Solver {}
impl WithOption for Limits {}

/// A parser of the methods of `job`, which describes them in the help.
pub(crate) fn method_of(job: Job) -> impl TypedValueParser<Value = Method> {
    let described = |method: Method| {
        PossibleValue::new(method.name())
            .aliases(method.aliases())
            .help(method.about())
    };
    PossibleValuesParser::new(job.methods().map(described)).try_map(|name| name.parse::<Method>())
}

/// A parser that lists its choices in the help and in shell completions.
fn one_of<T>(choices: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync + 'static,
{
    // Clap has checked the name, in any letter case only where the option allows that.
    PossibleValuesParser::new(choices.iter().copied().map(name)).try_map(move |typed| {
        let is_named = |&choice: &T| name(choice).eq_ignore_ascii_case(&typed);
        choices
            .iter()
            .copied()
            .find(is_named)
            .ok_or("no such choice")
    })
}
