//! `queens greedy`

use std::io::{BufWriter, Write};

use anyhow::Result;
use clap::Args;

use crate::number;
use crate::options::Common;
use crate::output::Output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  queens greedy 20
  queens greedy 1e7 --solutions             the sizes at which greed alone solves the board";

/// Print the greedy sequence, in which each row takes its first safe column
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Greedy {
    /// The number of rows
    #[arg(value_name = "N", allow_negative_numbers = true, value_parser = number::whole)]
    n: u64,
    /// Print the sizes up to N at which the queens so far are a solution
    #[arg(long)]
    solutions: bool,
    #[command(flatten)]
    common: Common,
}

impl Greedy {
    pub(super) fn run(&self) -> Result<Status> {
        let mut output = Output::open(self.common.output.as_deref())?;
        let sequence = queens::Greedy::new(self.n)?;
        let (name, numbers): (&str, &mut dyn Iterator<Item = u64>) = if self.solutions {
            ("solution_sizes", &mut sequence.solution_sizes())
        } else {
            ("sequence", &mut sequence.map(|column| column + 1))
        };
        let (start, separator, end) = if self.common.json {
            (format!("{{\"n\":{},\"{name}\":[", self.n), ",", "]}")
        } else {
            (String::new(), " ", "")
        };
        let mut buffered = BufWriter::new(&mut output);
        buffered.write_all(start.as_bytes())?;
        for (place, number) in numbers.enumerate() {
            write!(
                buffered,
                "{}{number}",
                if place == 0 { "" } else { separator }
            )?;
        }
        buffered.flush()?;
        drop(buffered);
        output.finish_with(end)?;
        Ok(Status::Yes)
    }
}
