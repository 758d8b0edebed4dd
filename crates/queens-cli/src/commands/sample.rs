//! `queens sample`

mod heatmap;

use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::Result;
use clap::Args;
use queens::{Board, Error, Heatmap, Job, Method, Samples, Solver, Stop, Topology, Uniformity};
use serde_json::{Value, json};

use crate::json::with_strings;
use crate::number;
use crate::options::{
    Common, Instructions, Numbering, Seed, Timeout, WithOption, Writing, method_of,
};
use crate::output::until_closed;
use crate::present::Presenter;
use crate::progress::{self, Gauge};
use crate::status::{Status, say};

/// The longest that a board waits in the buffer while others keep coming.
const LINGER: Duration = Duration::from_millis(20);

const EXAMPLES: &str = "\
Examples:
  queens sample 8
  queens sample 100 --boards 50 --seed 7 -o typical.txt
  queens sample 12 --heatmap                how often each square holds a queen
  queens sample 200 --heatmap --boards 100 --cells 10 -o shape.svg";

/// Draw solutions at random, each as likely as any other
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Sample {
    /// The board's size, up to 50,000
    #[arg(value_name = "N", allow_negative_numbers = true, value_parser = number::size)]
    n: u32,
    /// Draw this many, each on its own, so that one may come twice [default: 1, or for a heatmap a few seconds' worth]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::positive)]
    boards: Option<u64>,
    /// The sampler
    #[arg(long, value_name = "M", default_value = Job::Sample.default_method().name(), ignore_case = true, value_parser = method_of(Job::Sample))]
    method: Method,
    #[command(flatten)]
    seed: Seed,
    /// In place of the boards, give how often each square or cell holds a queen: shaded on a terminal or with --format board, as svg, or else as csv
    #[arg(long)]
    heatmap: bool,
    /// The heatmap's cells on a side [default: N up to 32, and then 16]
    #[arg(long, value_name = "C", requires = "heatmap", allow_negative_numbers = true, value_parser = clap::value_parser!(u32).range(1..=i64::from(Heatmap::MAX_SIDE)))]
    cells: Option<u32>,
    #[command(flatten)]
    timeout: Timeout,
    #[command(flatten)]
    instructions: Instructions,
    #[command(flatten)]
    numbering: Numbering,
    #[command(flatten)]
    writing: Writing,
    #[command(flatten)]
    common: Common,
}

/// How far a stream of boards came.
#[derive(Clone, Copy)]
struct Drawn {
    count: u64,
    stop: Option<Stop>,
}

impl Drawn {
    fn status(self) -> Status {
        match self.stop {
            Some(_) => Status::GaveUp,
            None if self.count == 0 => Status::No,
            None => Status::Yes,
        }
    }
}

impl Sample {
    pub(super) fn run(&self) -> Result<Status> {
        let mut presenter = Presenter::open(
            &self.common,
            &self.writing,
            &self.numbering,
            Topology::Planar,
        )?;
        let seed = self.seed.resolve();
        let gauge = Gauge::default();
        let shown = gauge.clone();
        let mut samples = (self.common.solver())
            .with_method(self.method)
            .with_seed(seed)
            .with_max_solutions(self.boards())
            .with_limits(self.timeout.limits())
            .with_option(self.instructions.backend, Solver::with_backend)
            .with_progress(move |progress| _ = shown.set(progress))
            .sample(self.n)?;
        let members = json!({ "n": self.n, "method": samples.method().name(), "seed": seed });
        let members = with_strings(members, &["seed"]);
        let drawn = match self.heatmap {
            true => self.write_heatmap(&mut samples, &gauge, &members, &mut presenter)?,
            false => self.write_boards(&mut samples, &gauge, &members, &mut presenter)?,
        };
        let uniformity = samples.uniformity();
        if self.common.json {
            let ending = ending(drawn, uniformity).to_string();
            presenter
                .output
                .write_last_line(format_args!(",{}", &ending[1..]))?;
        }
        // Boards that were cut short are not the whole file.
        match drawn.stop {
            None if drawn.count > 0 || self.common.json => presenter.output.finish()?,
            _ => until_closed(|| Ok(presenter.output.flush()?))?,
        }
        if drawn.count > 0 {
            self.common.note(uniformity);
        }
        if uniformity.distance > Some(Uniformity::TOLERANCE) {
            say("warning: these boards may be further from uniform than 1%");
        }
        if drawn.status() == Status::No {
            say(format_args!("no solution exists for n = {}", self.n));
        }
        Ok(drawn.stop.map_or(drawn.status(), Status::of_stop))
    }

    fn watching<T>(&self, gauge: &Gauge, work: impl FnOnce() -> T) -> T {
        progress::measuring(&self.common, "sampling", gauge, work)
    }

    fn boards(&self) -> u64 {
        match self.boards {
            Some(boards) => boards,
            None if self.heatmap => heatmap::usual_boards(self.n),
            None => 1,
        }
    }

    fn write_boards(
        &self,
        samples: &mut Samples,
        gauge: &Gauge,
        members: &Value,
        presenter: &mut Presenter<'_>,
    ) -> Result<Drawn> {
        let (n, is_on_screen) = (u64::from(self.n), presenter.output.is_terminal());
        presenter.expect_boards(n, self.boards())?;
        if self.boards.is_none() && !self.common.json {
            // One board is written as `solve` writes it, and not as a stream of one.
            let mut only = None;
            let drawn = self.watching(gauge, || {
                draw(samples, |board| {
                    only = Some(board);
                    Ok(())
                })
            })?;
            if let Some(board) = only {
                presenter.write_only((&board).into(), n)?;
            }
            return Ok(drawn);
        }
        let mut writer = presenter.begin_stream(members)?;
        let (is_slow, mut flushed) = (samples.method() == Method::Smc, Instant::now());
        let mut write = || {
            draw(samples, |board| {
                writer.write(&board)?;
                if is_slow && flushed.elapsed() > LINGER {
                    writer.flush()?;
                    flushed = Instant::now();
                }
                Ok(())
            })
        };
        // Boards on a terminal are their own sign of progress.
        let drawn = if is_on_screen {
            write()
        } else {
            self.watching(gauge, write)
        }?;
        if drawn.count > 0 || self.common.json {
            until_closed(|| Ok(writer.finish()?))?;
        }
        Ok(drawn)
    }

    fn write_heatmap(
        &self,
        samples: &mut Samples,
        gauge: &Gauge,
        members: &Value,
        presenter: &mut Presenter<'_>,
    ) -> Result<Drawn> {
        let form = heatmap::Form::of(presenter)?;
        let mut map = Heatmap::new(self.n, self.cells.unwrap_or(heatmap::usual_side(self.n)));
        let drawn = self.watching(gauge, || draw(samples, |board| Ok(map.add(&board)?)))?;
        until_closed(|| {
            if self.common.json {
                presenter.begin_json(members, "heatmap")?;
                let object = heatmap::as_json(&map).to_string();
                presenter.output.write_all(object.as_bytes())?;
            } else if drawn.count > 0 {
                let text = form.text(&map, presenter);
                presenter.output.write_all(text.as_bytes())?;
            }
            Ok(())
        })?;
        Ok(drawn)
    }
}

/// Hands each board to `take`.
fn draw(samples: &mut Samples, mut take: impl FnMut(Board) -> Result<()>) -> Result<Drawn> {
    let mut count = 0;
    for board in samples {
        match board {
            Ok(board) => take(board)?,
            Err(Error::Stopped(stop)) => {
                return Ok(Drawn {
                    count,
                    stop: Some(stop),
                });
            }
            Err(error) => return Err(error.into()),
        }
        count += 1;
    }
    Ok(Drawn { count, stop: None })
}

/// The members that are known only after the boards.
fn ending(drawn: Drawn, uniformity: Uniformity) -> Value {
    json!({
        "count": drawn.count.to_string(),
        "status": drawn.status().word(),
        "exact": uniformity.is_exact,
        "distance": uniformity.distance,
        "populations": uniformity.populations,
    })
}
