//! Reading: the forms in `forms.txt`, the files in `boards/`, encodings and limits.

use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::PathBuf;

use queens_core::{PartialBoard, Square, Topology};
use queens_formats::{Purpose, ReadError, ReadOptions, Reader};

use crate::common::{describe, read};

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", name].iter().collect()
}

pub(crate) fn file(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

/// The samples that a folder's table names.
pub(crate) fn folder(name: &str) -> Vec<String> {
    let table = csv::Reader::from_path(path(name).join("expected.csv")).unwrap();
    let files = table
        .into_records()
        .map(|it| format!("{name}/{}", &it.unwrap()[0]));
    files.collect()
}

pub(crate) struct Case {
    pub(crate) input: String,
    expected: String,
    pub(crate) options: ReadOptions,
    note: Option<String>,
}

pub(crate) fn cases() -> Vec<Case> {
    let text = String::from_utf8(file("forms.txt"))
        .unwrap()
        .replace('⇥', "\t");
    let (mut cases, mut header) = (Vec::<Case>::new(), "");
    for line in text.lines() {
        if line != "===" && !line.starts_with("=== ") {
            cases
                .iter_mut()
                .rev()
                .take(1)
                .for_each(|case| case.input += &format!("{line}\n"));
            continue;
        }
        header = line.strip_prefix("=== ").unwrap_or(header);
        let (expected, rest) = header.split_once(" | ").unwrap_or((header, ""));
        let mut parts = rest.split("note: ");
        let mut options = ReadOptions::default();
        for option in parts.next().unwrap().split_whitespace() {
            match option.split_once('=') {
                Some(("n", n)) => options.n = Some(n.parse().unwrap()),
                Some(("base", base)) => options.base = Some(base.parse().unwrap()),
                Some((_, format)) => options.format = format.parse().unwrap(),
                None => options.purpose = Purpose::Complete,
            }
        }
        let (expected, note) = (expected.to_owned(), parts.next().map(str::to_owned));
        cases.push(Case {
            input: String::new(),
            expected,
            options,
            note,
        });
    }
    assert!(cases.len() > 150);
    cases
}

/// Checks every case after saving it in another way.
fn check_all<R: Read>(save: impl Fn(&str) -> R) {
    let mut failures = Vec::new();
    for case in cases() {
        let mut reader = Reader::new(save(&case.input), case.options);
        let boards: Result<Vec<String>, _> = reader.by_ref().map(|it| it.map(describe)).collect();
        let is_noted = match (&case.note, reader.notes()) {
            (Some(part), [note]) => note.contains(part),
            (part, notes) => part.is_none() && notes.is_empty(),
        };
        if let Err(error @ ReadError::Ambiguous { .. }) = &boards {
            let remedy = error.remedy().expect("a doubt can be settled");
            assert!(error.to_string().ends_with(&format!("; {remedy}")));
        }
        let is_right = match &boards {
            Ok(boards) => boards.join(" / ") == case.expected && is_noted,
            Err(error) => format!("error: {error}").starts_with(&case.expected),
        };
        if !is_right {
            let (input, expected, notes) = (case.input, case.expected, reader.notes());
            failures.push(format!(
                "{input}gave {boards:?} {notes:?}, not {expected}\n"
            ));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn saved(bytes: impl IntoIterator<Item = u8>) -> io::Cursor<Vec<u8>> {
    io::Cursor::new(bytes.into_iter().collect())
}

/// Gives one byte at a time, as a slow pipe might.
struct Trickle<R>(R);

impl<R: Read> Read for Trickle<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn every_form_is_read() {
    check_all(|text| saved(text.bytes()));
}

#[test]
fn line_ends_and_margins_change_nothing() {
    check_all(|text| saved(text.trim_end_matches('\n').bytes()));
    check_all(|text| saved(text.replace('\n', "\r").bytes()));
    check_all(|text| saved(text.replace('\n', "  \r\n").bytes()));
    check_all(|text| saved(format!("{text}\n\nThe end\n").bytes()));
}

#[test]
fn encodings_and_slow_pipes_change_nothing() {
    let marked = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n"));
    check_all(|text| Trickle(saved(marked(text).bytes())));
    check_all(|text| {
        Trickle(saved(
            marked(text).encode_utf16().flat_map(u16::to_le_bytes),
        ))
    });
    check_all(|text| saved(marked(text).encode_utf16().flat_map(u16::to_be_bytes)));
    check_all(|text| {
        saved(
            marked(text)
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes()),
        )
    });
    let unmarked = saved("2 4 1 3".encode_utf16().flat_map(u16::to_le_bytes)).into_inner();
    let latin = b"L\xf6sung\n\xb7Q\xb7\xb7\n\xb7\xb7\xb7Q\nQ\xb7\xb7\xb7\n\xb7\xb7Q\xb7\n";
    let coloured = b"\x1b[32m2\x1b[0m 4 1 3";
    for input in [&unmarked[..], latin, coloured] {
        assert_eq!(read(input, ReadOptions::default()).unwrap(), "2 4 1 3");
    }
}

/// Counts completions by trying every square of every row.
fn completions(puzzle: &PartialBoard, row: u32) -> u32 {
    if row == puzzle.n() {
        return 1;
    }
    let squares = (0..puzzle.n()).map(|column| Square::new(row, column));
    let tries = squares.map(|square| puzzle.clone().with_queens([square]).unwrap());
    let fitting = tries.filter(|next| next.check(Topology::Planar).is_ok());
    fitting.map(|next| completions(&next, row + 1)).sum()
}

#[test]
fn the_sample_files_give_their_expected_answers() {
    let messages = [
        ("wrong-diagonal.txt", "share a diagonal"),
        (
            "wrong-column.txt",
            "the queens at row 1, column 2 and row 3, column 2",
        ),
        ("wrong-too-few.txt", "row 3 has no queen"),
        ("bad-ragged.txt", "line 3:"),
        ("bad-off-board.txt", "column 9 is off the 4 × 4 board"),
        ("bad-empty.txt", "no board"),
        ("partial-stuck.txt", "0 completions"),
        (
            "partial-attacking.txt",
            "row 1, column 1 and row 2, column 2",
        ),
    ];
    let table = file("boards/expected.csv");
    let records: Vec<_> = csv::Reader::from_reader(&table[..])
        .into_records()
        .collect();
    assert_eq!(records.len(), 35);
    for record in records.into_iter().map(Result::unwrap) {
        let (name, arguments, status) = (&record[0], &record[1], &record[2]);
        let input = file(&format!("boards/{name}"));
        let mut options = ReadOptions::default();
        options.n = arguments.split(' ').find_map(|word| word.parse().ok());
        if arguments.contains("--from") {
            options.purpose = Purpose::Complete;
        }
        let single = || Reader::new(&input[..], options).single();
        let answer = match (arguments.split(' ').next().unwrap(), status) {
            ("show", _) => read(&input, options).unwrap(),
            ("count", _) => completions(&single().unwrap().into_partial(), 0).to_string(),
            ("verify", "2") => single().unwrap_err().to_string(),
            ("verify", _) => {
                let verdict = single()
                    .unwrap()
                    .verify(Topology::Planar, NonZeroUsize::MIN);
                verdict.unwrap_err().to_string()
            }
            _ => {
                let puzzle = single().unwrap().into_partial();
                let count = format!("{} completions", completions(&puzzle, 0));
                puzzle
                    .check(Topology::Planar)
                    .map_or_else(|e| e.to_string(), |()| count)
            }
        };
        match messages.iter().find(|(file, _)| *file == name) {
            Some((_, message)) => assert!(answer.contains(message), "{name}: {answer}"),
            None => assert_eq!(answer, &record[3], "{name}"),
        }
    }
}

#[test]
fn version_1_of_the_binary_format_stays_readable() {
    let bytes = file("version-1.bin");
    let message = |bytes: &[u8]| read(bytes, ReadOptions::default()).unwrap_err().to_string();
    assert_eq!(
        read(&bytes, ReadOptions::default()).unwrap(),
        "2 4 1 3 / 3 6 2 5 8 1 7 4"
    );
    for length in (1..bytes.len()).filter(|&length| length != 32) {
        assert!(message(&bytes[..length]).contains("truncated"), "{length}");
    }
    let changed = |at: usize, to: u32| [&bytes[..at], &to.to_le_bytes(), &bytes[at + 4..]].concat();
    assert!(message(&changed(8, 2)).contains("version 2"));
    assert!(message(&changed(12, u32::MAX)).contains("truncated after 16 of 4294967295 rows"));
    assert!(message(&changed(16, 4)).contains("row 1, column 5 is off the 4 × 4 board"));
    assert!(message(&changed(32, 0)).starts_with("binary board 2:"));
}

/// Repeats a text for ever.
struct Endless(&'static [u8], usize);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        for byte in &mut *buffer {
            *byte = self.0[self.1 % self.0.len()];
            self.1 += 1;
        }
        Ok(buffer.len())
    }
}

#[test]
fn boards_come_lazily() {
    for (start, board) in [
        ("", "2 4 1 3\n"),
        ("", ".Q..\n...Q\nQ...\n..Q.\n\n"),
        ("{\"n\":4,\"solutions\":[", "[2,4,1,3],"),
        ("[", "{\"n\":4,\"columns\":[2,4,1,3]},"),
    ] {
        let source = start.as_bytes().chain(Endless(board.as_bytes(), 0));
        let mut reader = Reader::new(source, ReadOptions::default());
        assert_eq!(describe(reader.nth(1000).unwrap().unwrap()), "2 4 1 3");
        assert!(matches!(reader.single(), Err(ReadError::SeveralBoards)));
    }
}

#[test]
fn endless_input_meets_a_limit() {
    for (start, text, limit) in [
        ("", "[", "nested more than 64 deep"),
        ("", "title ", "longer than 64 MiB"),
        ("[\"", "text", "longer than 1 MiB"),
    ] {
        let source = start.as_bytes().chain(Endless(text.as_bytes(), 0));
        let error = Reader::new(source, ReadOptions::default())
            .single()
            .unwrap_err();
        assert!(error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn boards_before_an_error_are_delivered_and_none_after() {
    let reader = Reader::new(
        &b"2 4 1 3\n[9, 9, 9]\n3 1 4 2\n"[..],
        ReadOptions::default(),
    );
    assert_eq!(
        reader.map(|it| it.is_ok()).collect::<Vec<_>>(),
        [true, false]
    );
}

#[test]
fn an_explanation_has_every_line_and_agrees_with_the_reader() {
    for case in cases() {
        let explanation = queens_formats::explain(case.input.as_bytes(), case.options);
        let (lines, input) = (&explanation.lines, &case.input);
        assert!(
            lines.iter().map(|(text, _)| text).eq(input.lines()),
            "{input}"
        );
        let is_told =
            |(text, meaning): &(String, String)| text.trim().is_empty() == meaning.is_empty();
        assert!(lines.iter().all(is_told), "{lines:?}");
        let boards = Reader::new(input.as_bytes(), case.options).collect::<Result<Vec<_>, _>>();
        match (explanation.outcome, boards) {
            (Ok(summary), Ok(boards)) => {
                assert_eq!(summary.boards(), boards.len() as u64);
                let is_data = |meaning: &str| {
                    ["board ", "blocked", "excluded"]
                        .iter()
                        .any(|it| meaning.contains(it))
                };
                assert!(
                    lines.iter().any(|(_, meaning)| is_data(meaning)),
                    "{lines:?}"
                );
            }
            (Err(ReadError::Invalid { line, .. } | ReadError::Ambiguous { line, .. }), Err(_)) => {
                assert_eq!(lines[line as usize - 1].1, "STOPS THE READER", "{input}");
            }
            (ours, theirs) => assert_eq!(
                ours.unwrap_err().to_string(),
                theirs.unwrap_err().to_string()
            ),
        }
    }
}

#[test]
fn an_explanation_tells_each_line_apart() {
    let lines = [
        ("My puzzle", "words"),
        ("# from a book", "a comment"),
        ("n = 4", "the size"),
        ("Blocked", "the name of restrictions"),
        ("a1", "blocked squares"),
        ("a2", "blocked squares"),
        ("", ""),
        ("Queens", "words"),
        ("  a b c d", "column labels"),
        ("+---------+", "a border"),
        ("4 . Q . .", "board 1: a grid or a position"),
        ("3 . . . .", "board 1: a grid or a position"),
        ("2 . . . .", "board 1: a grid or a position"),
        ("1 . . . .", "board 1: a grid or a position"),
        ("Conflicts: [0, 0, 0, 0]", "statistics"),
    ];
    let text = lines.map(|(text, _)| text).join("\r\n");
    let wide = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
    for input in [text.as_bytes(), &wide] {
        let found = queens_formats::explain(input, ReadOptions::new(Purpose::Complete)).lines;
        assert_eq!(
            found,
            lines.map(|(text, meaning)| (text.into(), meaning.into()))
        );
    }
}
