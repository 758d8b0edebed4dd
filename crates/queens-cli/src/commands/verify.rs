//! `queens verify`

use std::io::{self, Write};

use anyhow::{Result, bail};
use clap::Args;
use queens::formats::Position;
use queens::{PartialBoard, Violation};
use serde_json::json;

use crate::input::{BoardFile, Boards};
use crate::options::{Common, Surface};
use crate::output::Output;
use crate::puzzles::{PuzzleFiles, Puzzles};
use crate::status::{Status, say};

/// The invalid boards that are described. The rest are only counted.
const DESCRIBED: usize = 1000;

const EXAMPLES: &str = "\
Examples:
  echo 2 4 1 3 | queens verify
  echo '[1, 3, 0, 2]' | queens verify
  queens list 7 --toroidal | queens verify --toroidal
  echo b4 d5 > puzzle.txt
  queens solve 8 --from puzzle.txt | queens verify --from puzzle.txt

With --quiet only the exit status tells, unless \"valid\" rests on a guess at how to read the input.";

/// Check one board or many, and name what is wrong with them
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("each", |each| each.help("Give a verdict for each board, against the puzzle in the same place of --from")))]
pub(super) struct Verify {
    #[command(flatten)]
    input: BoardFile,
    #[command(flatten)]
    files: PuzzleFiles,
    #[command(flatten)]
    surface: Surface,
    #[command(flatten)]
    common: Common,
}

/// What is known of the answers so far.
#[derive(Default)]
struct Verdicts {
    answers: u64,
    invalid: u64,
    /// Why, with each answer's place. `None` is an answer of "none", which only a search can check.
    faults: Vec<(u64, Option<Violation>)>,
}

impl Verify {
    pub(super) fn run(&self) -> Result<Status> {
        let output = Output::open(self.common.output.as_deref())?;
        self.files
            .check_standard_input(self.files.are_given().then_some(self.input.path()))?;
        let mut options = self.input.options();
        options.is_one_per_line = self.files.each;
        let mut boards = Boards::open(self.input.path(), options, &self.common)?;
        let mut puzzles = None;
        let verdicts = self.judge(&mut boards, &mut puzzles)?;
        if let Some(puzzles) = puzzles {
            boards.adopt(puzzles.boards);
        }

        output.finish_by(|text| self.report(&verdicts, &boards, text))?;
        if verdicts.invalid > 0 {
            self.common.note(boards.how_read());
            return Ok(Status::No);
        }
        if self.common.quiet {
            boards
                .notes()
                .iter()
                .for_each(|note| say(format_args!("note: {note}")));
        }
        Ok(Status::Yes)
    }

    fn judge<'a>(
        &'a self,
        boards: &mut Boards<'a>,
        puzzles: &mut Option<Puzzles<'a>>,
    ) -> Result<Verdicts> {
        let (mut verdicts, mut puzzle) = (Verdicts::default(), None);
        let mut judge = |answer: Option<Position>| {
            if self.files.are_given() && puzzles.is_none() {
                let n = answer.as_ref().map(Position::n);
                *puzzles = Some(self.files.open(self.input.options(), n, &self.common)?);
            }
            match puzzles {
                Some(puzzles) if self.files.each => match puzzles.next() {
                    Some(next) => puzzle = Some(next?),
                    None => bail!(
                        "there are more answers than the {} puzzles",
                        verdicts.answers
                    ),
                },
                Some(puzzles) if puzzle.is_none() => puzzle = Some(puzzles.single()?),
                _ => {}
            }
            verdicts.answers += 1;
            if let Some(fault) = answer.map_or(Some(None), |it| {
                self.check(&it, puzzle.as_ref()).err().map(Some)
            }) {
                verdicts.invalid += 1;
                if self.files.each || verdicts.faults.len() < DESCRIBED {
                    verdicts.faults.push((verdicts.answers, fault));
                }
            }
            Ok(())
        };
        let mut unanswered = 0;
        loop {
            let board = boards.next();
            let more =
                std::mem::replace(&mut unanswered, boards.summary().unanswered())..unanswered;
            more.clone().try_for_each(|_| judge(None))?;
            match board {
                Some(Err(_)) if boards.has_only_unanswered() => break,
                Some(board) => judge(Some(board?))?,
                None => break,
            }
        }
        if self.files.each
            && puzzles
                .as_mut()
                .and_then(Iterator::next)
                .transpose()?
                .is_some()
        {
            bail!(
                "there are more puzzles than the {} answers",
                verdicts.answers
            );
        }
        Ok(verdicts)
    }

    fn check(&self, answer: &Position, puzzle: Option<&PartialBoard>) -> Result<(), Violation> {
        let (topology, threads) = (self.surface.topology(), self.common.threads());
        match puzzle {
            Some(puzzle) => answer.verify_against(puzzle, topology, threads),
            None => answer.verify(topology, threads),
        }
    }

    fn report(
        &self,
        verdicts: &Verdicts,
        boards: &Boards<'_>,
        text: &mut impl Write,
    ) -> io::Result<()> {
        let Verdicts {
            answers,
            invalid,
            faults,
        } = verdicts;
        let reason = |fault: &Option<Violation>| {
            fault.map_or("there is no board to check".to_owned(), |it| it.to_string())
        };
        match (answers, &faults[..], boards.summary().n()) {
            (_, _, n) if self.common.json => {
                let faults = faults
                    .iter()
                    .map(|(board, fault)| json!({ "board": board, "reason": reason(fault) }));
                let faults: Vec<_> = faults.collect();
                let members = json!({ "n": n, "valid": *invalid == 0, "boards": answers, "invalid": invalid, "faults": faults, "notes": boards.notes() });
                writeln!(text, "{members}")
            }
            _ if self.common.quiet && self.common.output.is_none() => Ok(()),
            _ if self.files.each => {
                let mut faults = faults.iter().peekable();
                (1..=*answers).try_for_each(|place| match faults.next_if(|(at, _)| *at == place) {
                    Some((_, Some(fault))) => writeln!(text, "invalid: {fault}"),
                    Some((_, fault)) => writeln!(text, "unchecked: {}", reason(fault)),
                    None => writeln!(text, "valid"),
                })
            }
            (1, [], Some(n)) => writeln!(text, "valid: {n} queen{}", if n == 1 { "" } else { "s" }),
            (1, [(_, fault)], _) => writeln!(text, "invalid: {}", reason(fault)),
            (_, [], _) => writeln!(text, "valid: {answers} boards"),
            _ => {
                for (board, fault) in faults {
                    writeln!(text, "board {board}: {}", reason(fault))?;
                }
                writeln!(text, "invalid: {invalid} of {answers} boards")
            }
        }
    }
}
