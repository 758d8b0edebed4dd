//! Steps as JSON, in which rows and columns count from 1.
//!
//! A search can make millions, so each is written straight to the output.

use std::io::{self, Write};

use queens::{Action, Outcome, PartialBoard, Square, Step, Topology};

use crate::status::Status;

pub(super) struct Events<'a, W> {
    sink: W,
    puzzle: &'a PartialBoard,
    topology: Topology,
    seed: u64,
    /// Whether the events are an array in one object, and not lines.
    is_one_object: bool,
    has_begun: bool,
}

impl<'a, W: Write> Events<'a, W> {
    pub(super) fn new(
        sink: W,
        puzzle: &'a PartialBoard,
        topology: Topology,
        seed: u64,
        is_one_object: bool,
    ) -> Self {
        Self {
            sink,
            puzzle,
            topology,
            seed,
            is_one_object,
            has_begun: false,
        }
    }

    pub(super) fn write(&mut self, step: &Step) -> io::Result<()> {
        match (
            self.is_one_object,
            std::mem::replace(&mut self.has_begun, true),
        ) {
            (true, false) => write!(self.sink, "{{\"n\":{},\"events\":[", self.puzzle.n())?,
            (true, true) => self.sink.write_all(b",")?,
            (false, _) => {}
        }
        let (event, method, number) = (step.action.name(), step.method, step.number);
        write!(
            self.sink,
            "{{\"event\":\"{event}\",\"method\":\"{method}\",\"step\":{number}"
        )?;
        if step.action == Action::Begin {
            self.setting()?;
        }
        self.change(step)?;
        if let Some(outcome) = &step.outcome {
            self.ending(outcome)?;
        }
        self.sink.write_all(b",\"stats\":{")?;
        self.each(&step.counters, |sink, (name, value)| {
            write!(sink, "\"{name}\":{value}")
        })?;
        self.sink.write_all(b"},\"text\":")?;
        serde_json::to_writer(&mut self.sink, &step.sentence)?;
        self.sink
            .write_all(if self.is_one_object { b"}" } else { b"}\n" })
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        if self.is_one_object {
            self.sink.write_all(b"]}\n")?;
        }
        self.sink.flush()
    }

    fn setting(&mut self) -> io::Result<()> {
        let (n, seed, is_toroidal) = (
            self.puzzle.n(),
            self.seed,
            self.topology == Topology::Toroidal,
        );
        write!(
            self.sink,
            ",\"n\":{n},\"seed\":{seed},\"seed_string\":\"{seed}\",\"toroidal\":{is_toroidal}"
        )?;
        self.squares("given", self.puzzle.queens())
    }

    fn change(&mut self, step: &Step) -> io::Result<()> {
        self.squares("lifted", &step.lifted)?;
        self.squares("put", &step.put)?;
        if step.action == Action::Reject {
            self.squares("refused", &step.refused)?;
        }
        write!(self.sink, ",\"depth\":{}", step.depth)?;
        if let Some(next) = step.next {
            let (line, number, choices) = (next.line, next.index + 1, next.choices);
            write!(
                self.sink,
                ",\"next\":{{\"{line}\":{number},\"choices\":{choices}}}"
            )?;
        }
        if let Some(collisions) = step.collisions {
            write!(self.sink, ",\"collisions\":{collisions}")?;
        }
        Ok(())
    }

    fn ending(&mut self, outcome: &Outcome) -> io::Result<()> {
        let status = match outcome {
            Outcome::Found(_) => Status::Yes,
            Outcome::NoSolution => Status::No,
            Outcome::Stopped(_) => Status::GaveUp,
        };
        write!(self.sink, ",\"status\":\"{}\",\"columns\":", status.word())?;
        let board = outcome.as_ref().found();
        let columns = board.map(|board| Vec::from_iter(board.columns().iter().map(|it| it + 1)));
        Ok(serde_json::to_writer(&mut self.sink, &columns)?)
    }

    fn squares(&mut self, name: &str, squares: &[Square]) -> io::Result<()> {
        write!(self.sink, ",\"{name}\":[")?;
        self.each(squares, |sink, it| {
            write!(sink, "[{},{}]", it.row + 1, it.column + 1)
        })?;
        self.sink.write_all(b"]")
    }

    /// Writes the items with commas between.
    fn each<T>(
        &mut self,
        items: &[T],
        write: impl Fn(&mut W, &T) -> io::Result<()>,
    ) -> io::Result<()> {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.sink.write_all(b",")?;
            }
            write(&mut self.sink, item)?;
        }
        Ok(())
    }
}
