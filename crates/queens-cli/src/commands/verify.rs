//! `queens verify`

use std::io::{BufWriter, Write};

use anyhow::Result;
use clap::Args;
use serde_json::json;

use crate::input::BoardFile;
use crate::options::{Common, Surface};
use crate::output::Output;
use crate::status::Status;

/// The invalid boards that are described. The rest are only counted.
const DESCRIBED: usize = 1000;

const EXAMPLES: &str = "\
Examples:
  echo 2 4 1 3 | queens verify
  echo '[1, 3, 0, 2]' | queens verify
  queens list 7 --toroidal | queens verify --toroidal

With --quiet it prints nothing, and only the exit status tells.";

/// Check one board or many, and name what is wrong with them
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Verify {
    #[command(flatten)]
    input: BoardFile,
    #[command(flatten)]
    surface: Surface,
    #[command(flatten)]
    common: Common,
}

impl Verify {
    pub(super) fn run(&self) -> Result<Status> {
        let mut output = Output::open(self.common.output.as_deref())?;
        let (topology, threads) = (self.surface.topology(), self.common.threads());
        let (mut boards, mut invalid, mut faults) = (0_u64, 0_u64, Vec::new());
        // The size, for as long as all the boards have the same one.
        let mut n = None;
        for position in self.input.boards(false, &self.common)? {
            let position = position?;
            boards += 1;
            n = Some(position.n()).filter(|&size| boards == 1 || n == Some(size));
            if let Err(violation) = position.verify(topology, threads) {
                invalid += 1;
                if faults.len() < DESCRIBED {
                    faults.push((boards, violation));
                }
            }
        }

        let mut text = BufWriter::new(&mut output);
        let written = match (boards, &faults[..], n) {
            _ if self.common.json => {
                let faults: Vec<_> = faults
                    .iter()
                    .map(|(board, fault)| json!({ "board": board, "reason": fault.to_string() }))
                    .collect();
                writeln!(
                    text,
                    "{}",
                    json!({ "n": n, "valid": invalid == 0, "boards": boards, "invalid": invalid, "faults": faults })
                )
            }
            _ if self.common.quiet && self.common.output.is_none() => Ok(()),
            (1, [], Some(n)) => writeln!(text, "valid: {n} queen{}", if n == 1 { "" } else { "s" }),
            (1, [(_, fault)], _) => writeln!(text, "invalid: {fault}"),
            (_, [], _) => writeln!(text, "valid: {boards} boards"),
            _ => faults
                .iter()
                .try_for_each(|(board, fault)| writeln!(text, "board {board}: {fault}"))
                .and_then(|()| writeln!(text, "invalid: {invalid} of {boards} boards")),
        };
        let written = written.and_then(|()| text.flush());
        drop(text);
        // A reader that stops early must not turn "invalid" into success.
        match written {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => {}
            written => written
                .map_err(anyhow::Error::from)
                .and_then(|()| output.finish())?,
        }
        Ok(if invalid == 0 {
            Status::Yes
        } else {
            Status::No
        })
    }
}
