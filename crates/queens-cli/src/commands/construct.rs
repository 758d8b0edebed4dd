//! `queens construct`

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::Args;
use queens::formats::Source;
use queens::{Construction, Job, Method, Scheme, Solver};
use serde_json::json;

use crate::json::with_strings;
use crate::options::{Common, Numbering, Surface, WithOption, Writing, method_of};
use crate::output::until_closed;
use crate::present::Presenter;
use crate::status::{Status, say};
use crate::{input, number};

const EXAMPLES: &str = "\
Examples:
  queens construct 14 --method yaglom
  queens construct 1e18 --describe
  queens construct 1e18 --row 123456789
  queens construct 13 --toroidal --method regular --multiplier 5 --offset 2
  queens construct 35 --method decomposition --factors 7,5
  queens construct 33 --scheme 5,7,5";

/// The JSON members that go up to 1e18.
const LARGE: &[&str] = &["n", "row", "column"];

/// Write down a solution from a formula, for N up to 1e18
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Construct {
    /// The board's size, such as 8, 1_000_000 or 1e18
    #[arg(value_name = "N", allow_negative_numbers = true, value_parser = number::whole)]
    n: u64,
    /// The construction
    #[arg(long, value_name = "M", default_value = Job::Construct.default_method().name(), ignore_case = true, value_parser = method_of(Job::Construct))]
    method: Method,
    #[command(flatten)]
    surface: Surface,
    /// Print the construction's parameters instead of its queens
    #[arg(long, conflicts_with_all = ["row", "format"])]
    describe: bool,
    /// Print only the column of the queen in row R; rows count from 1 whatever --base is
    #[arg(long, value_name = "R", conflicts_with = "format", allow_negative_numbers = true, value_parser = number::whole)]
    row: Option<u64>,
    /// For regular: A in Ai + B
    #[arg(long, value_name = "A", allow_negative_numbers = true, value_parser = number::whole)]
    multiplier: Option<u64>,
    /// For regular: B in Ai + B
    #[arg(long, value_name = "B", allow_negative_numbers = true, value_parser = number::whole)]
    offset: Option<u64>,
    /// For decomposition: the factors of N (of N + 1 if N is even), outermost first
    #[arg(long, value_name = "F1,F2,...", value_delimiter = ',', value_parser = number::whole)]
    factors: Option<Vec<u64>>,
    /// For decomposition: a file with any toroidal solution, which chooses the tiles
    #[arg(
        long,
        value_name = "FILE",
        requires = "inner",
        conflicts_with = "factors"
    )]
    outer: Option<PathBuf>,
    /// For decomposition: a file with any toroidal solution, which fills each chosen tile
    #[arg(long, value_name = "FILE", requires = "outer")]
    inner: Option<PathBuf>,
    /// For abramson-yung: the general scheme, where (A - 1)B + C is N (N + 1 if N is even)
    #[arg(long, value_name = "A,B,C", value_delimiter = ',', value_parser = number::whole)]
    scheme: Option<Vec<u64>>,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    numbering: Numbering,
    #[command(flatten)]
    common: Common,
}

impl Construct {
    pub(super) fn run(&self) -> Result<Status> {
        let (n, topology) = (self.n, self.surface.topology());
        let presenter = Presenter::open(&self.common, &self.writing, &self.numbering, topology)?;
        let name = self.method.name();
        let Some(construction) = self.solver()?.construct(n)?.outcome.found() else {
            say(queens::construct::Error::NoSolution { n, topology });
            if self.common.json {
                let members = json!({ "n": n, "status": "none", "method": name });
                until_closed(|| presenter.finish_with_json(&with_strings(members, LARGE), None))?;
            }
            return Ok(Status::No);
        };
        let mut members = json!({ "n": n, "status": "solved", "method": name, "description": construction.to_string() });

        let line = if let Some(row) = self.row {
            let column = row.checked_sub(1).and_then(|row| construction.column(row));
            let column =
                column.with_context(|| format!("there is no row {row}: rows go from 1 to {n}"))?;
            (members["row"], members["column"]) = (row.into(), (column + 1).into());
            (column + u64::from(presenter.options.base.first())).to_string()
        } else if self.describe {
            construction.to_string()
        } else {
            presenter.expect_board(n)?;
            let fill =
                |first_row: u64, columns: &mut [u64]| _ = construction.fill(first_row, columns);
            let board = Source::described(n, &fill);
            if self.common.json {
                presenter.finish_with_json(&with_strings(members, LARGE), Some(board))?
            } else {
                presenter.finish_with(board, n)?
            }
            return Ok(Status::Yes);
        };
        presenter.output.finish_with(if self.common.json {
            with_strings(members, LARGE).to_string()
        } else {
            line
        })?;
        Ok(Status::Yes)
    }

    fn solver(&self) -> Result<Solver> {
        let scheme = match self.scheme.as_deref() {
            None => None,
            Some(&[a, b, c]) => Some(Scheme::new(a, b, c)?),
            Some(_) => bail!("--scheme takes three numbers, such as 5,7,5"),
        };
        let read = |path: &Path| {
            let board = input::whole_board(path, &self.common)?;
            Construction::from_toroidal(&board).with_context(|| path.display().to_string())
        };
        let tiles = match (&self.outer, &self.inner) {
            (Some(outer), Some(inner)) => Some((read(outer)?, read(inner)?)),
            _ => None,
        };
        Ok(self
            .common
            .solver()
            .with_method(self.method)
            .with_topology(self.surface.topology())
            .with_option(self.multiplier, Solver::with_multiplier)
            .with_option(self.offset, Solver::with_offset)
            .with_option(self.factors.as_deref(), Solver::with_factors)
            .with_option(tiles, |solver, (outer, inner)| {
                solver.with_tiles(outer, inner)
            })
            .with_option(scheme, Solver::with_scheme))
    }
}
