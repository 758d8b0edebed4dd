//! Converts or checks the boards in a file:
//! `convert FILE [FORMAT | draw | verify] [puzzle] [toroidal] [N]`.

use std::error::Error;
use std::fs::File;
use std::io::stdout;
use std::process::ExitCode;
use std::thread::available_parallelism;

use queens_core::Topology;
use queens_formats::{Purpose, ReadOptions, Reader, WriteOptions, Writer, draw};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    convert(&arguments).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

fn convert(arguments: &[String]) -> Result<(), Box<dyn Error>> {
    let (path, words) = arguments.split_first().ok_or("name a file to read")?;
    let (mut reading, mut writing) = (ReadOptions::default(), WriteOptions::default());
    reading.threads = available_parallelism()?;
    writing.threads = reading.threads;
    let mut action = "write";
    for word in words {
        match (word.as_str(), word.parse()) {
            ("draw" | "verify", _) => action = word,
            ("puzzle", _) => reading.purpose = Purpose::Complete,
            ("toroidal", _) => writing.topology = Topology::Toroidal,
            (_, Ok(n)) => reading.n = Some(n),
            _ => writing.format = word.parse()?,
        }
    }

    let mut reader = Reader::new(File::open(path)?, reading);
    let mut writer = Writer::new(stdout().lock(), writing);
    for position in &mut reader {
        let position = position?;
        match action {
            "draw" => println!("{}", draw(&position, writing, false)?),
            "verify" => position.verify(writing.topology, writing.threads)?,
            _ => writer.write(&position)?,
        }
    }
    writer.finish()?;
    for note in reader.notes() {
        eprintln!("note: {note}");
    }
    Ok(())
}
