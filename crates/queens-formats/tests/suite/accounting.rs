//! Nothing is dropped in silence. Whatever is added to a sample shows in the result, whatever is
//! wrapped around one changes nothing, or else the reader stops.

use queens_core::{PartialBoard, Square};
use queens_formats::{FormatRemedy, InputFormat, Purpose, ReadError, ReadOptions, Reader};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::reading::{cases, file, folder};

const ROUNDS: usize = 100;

/// `{r}` and `{c}` are a row and a column from 1, `{f}` and `{k}` its file and rank, `{2nd}` and
/// `{two}` the row in words, and `{3rd}` and `{three}` the column.
const QUEENS: &str = "queens: {f}{k} | Queen at ({r},{c}) | queen({r},{c}). | queens: ({f},{k}) \
    | queen: {f}-{k} | another queen: {k}{f} | Q@{f}{k} | queen at row {r}, column {c} \
    | There is a queen in the {2nd} row, {3rd} column. | A queen stands in row {two}, column {three} \
    | Dame in Zeile {r}, Spalte {c} | 皇后在第{r}行第{c}列 | queen -> {r} -> {c} | queen at {r}/{c} \
    | <queen row=\"{r}\" col=\"{c}\"/> | board[{r}][{c}] = 'Q' | put_queen {r} {c} now \
    | queen on rank {k}, file {f} | **Queen:** ${f}_{k}$ | {\"queens\": [[{r}, {c}]]} \
    | {\"queen\": {\"row\": {\"index\": {r}}, \"column\": {\"index\": {c}}}}";
const BLOCKED: &str = "blocked: {f}{k} | blocked: ({r},{c}) | :- queen({r},{c}). | blocked: ({f},{k}) \
    | {f}{k} is not allowed | Avoid {r},{c} please | <blocked>{f}{k}</blocked> | gesperrt: Zeile {r}, Spalte {c} \
    | The {3rd} square of the {2nd} row is blocked | blocked: {f}{k}-{f}{k} | walls = {r}:{c} \
    | {\"obstacle\": {\"u\": {r}, \"v\": {c}}} | {\"blocked\": [{\"rank\": {k}, \"file\": \"{f}\"}]}";
const MEMBERS: &str = "\"extra\": {\"a\": {r}, \"b\": {c}} | \"note\": \"a queen on {f}{k}\" | \"{f}{k}\": \"Q\" \
    | \"level\": {\"queens\": [[{r}, {c}]]} | \"more\": [{\"column\": {\"index\": {c}}, \"row\": {\"index\": {r}}}] \
    | \"pins\": [\"{f}-{k}\"] | \"text\": \"{\\\"queens\\\": [[{r}, {c}]]}\"";
/// `{ }` is a board's columns with that between them, and `{abc}` the same as letters.
const BOARDS: &str = "Final answer: {} | The answer is {}. | #### {} | $$\\boxed{[{, }]}$$ | ${,}$ \
    | <answer>{ }</answer> | **{ }** | Answer: { -> } | Answer: {.} | Result = {_} | Answer: {abc} \
    | so it is {, } after all | {\"message\": {\"content\": \"[{,}]\"}} | {\"answer\": \"{}\"}";
const WRAPPERS: &str = "```\n{}\n``` | ```text\n{}\n``` | `{}` | <answer>{}</answer> | <answer>\n{}\n</answer> \
    | <pre><code>{}</code></pre> | <data>{}</data> | $${}$$ | \\[\n{}\n\\] | \\boxed{{}} | **{}** \
    | Here it is:\n{}\nI hope this helps. | The answer is {}. | {} is my answer. | I got {}, I think";

fn options_in(list: &str) -> Vec<&str> {
    list.split(" | ").collect()
}

fn read(text: &str, options: ReadOptions) -> Result<Vec<PartialBoard>, ReadError> {
    let boards = Reader::new(text.as_bytes(), options);
    boards.map(|board| Ok(board?.into_partial())).collect()
}

fn is_size_guessed(text: &str, options: ReadOptions) -> bool {
    let notes = queens_formats::explain(text.as_bytes(), options).assumptions;
    notes
        .iter()
        .any(|it| it.remedy == Some(FormatRemedy::OverrideSize))
}

/// Every sample that can be read, both to check and as a puzzle, with what it is read as.
fn samples() -> Vec<(String, ReadOptions, Vec<PartialBoard>)> {
    let files = ["boards", "boards/reported", "boards/notations"]
        .into_iter()
        .flat_map(folder)
        .filter_map(|name| String::from_utf8(file(&name)).ok())
        .map(|text| (text, ReadOptions::default()));
    let forms = cases().into_iter().map(|case| (case.input, case.options));
    let mut samples = Vec::new();
    for (text, mut options) in files.chain(forms) {
        for purpose in [Purpose::Check, Purpose::Complete] {
            options.purpose = purpose;
            if let Ok(boards) = read(&text, options) {
                samples.push((
                    text.trim_end_matches(['\r', '\n']).to_owned(),
                    options,
                    boards,
                ));
            }
        }
    }
    assert!(samples.len() > 600, "{}", samples.len());
    samples
}

/// Those that have room for another square, and are not told to be of one form.
fn roomy_samples() -> impl Iterator<Item = (String, ReadOptions, Vec<PartialBoard>)> {
    samples().into_iter().filter(|(_, options, boards)| {
        options.format == InputFormat::Auto && boards.iter().all(|it| (4..=9).contains(&it.n()))
    })
}

fn spell(notation: &str, [row, column]: [u32; 2], n: u32) -> String {
    let word = |all: &'static str, at: u32| all.split(' ').nth(at as usize - 1).unwrap();
    let ordinals = "first second third fourth fifth sixth seventh eighth ninth";
    let cardinals = "one two three four five six seven eight nine";
    notation
        .replace("{r}", &row.to_string())
        .replace("{c}", &column.to_string())
        .replace("{k}", &(n + 1 - row).to_string())
        .replace("{f}", word("a b c d e f g h i", column))
        .replace("{2nd}", word(ordinals, row))
        .replace("{3rd}", word(ordinals, column))
        .replace("{two}", word(cardinals, row))
        .replace("{three}", word(cardinals, column))
}

/// How often the squares have this one of an n × n board, in any way that it may be numbered.
fn occurrences(
    boards: &[PartialBoard],
    squares: fn(&PartialBoard) -> &[Square],
    [row, column]: [u32; 2],
    n: u32,
) -> usize {
    let in_board = |board: &PartialBoard| {
        let is_it = |at: &&Square| {
            let is_numbered = |base| {
                let place = [at.row + base, at.column + base];
                place == [row, column] || place == [column, row]
            };
            let is_chess = [board.n() - at.row, at.column + 1] == [n + 1 - row, column];
            is_numbered(0) || is_numbered(1) || is_chess
        };
        squares(board).iter().filter(is_it).count()
    };
    boards.iter().map(in_board).sum()
}

/// The text with one more line, at its start, at its end or anywhere.
fn with_line(text: &str, line: &str, random: &mut Random) -> String {
    let mut lines = Vec::from_iter(text.split('\n'));
    let places = [0, lines.len(), random.random_range(0..=lines.len())];
    // Inside quotes, it would be part of a name.
    let is_outside = |&at: &usize| lines[..at].concat().matches('"').count() % 2 == 0;
    let place = places.choose(random).copied().filter(is_outside);
    lines.insert(place.unwrap_or(0), line);
    lines.join("\n")
}

#[track_caller]
fn conclude(failures: &[String], read: usize, stopped: usize) {
    let some = &failures[..failures.len().min(20)];
    assert!(
        failures.is_empty(),
        "{}:\n{}",
        failures.len(),
        some.join("\n")
    );
    // Neither way out may be the only one.
    assert!(
        read > 500 && stopped > 500,
        "{read} read, {stopped} stopped"
    );
}

#[test]
fn an_added_square_is_in_the_result_or_stops_the_reader() {
    let random = &mut Random::seed_from_u64(1);
    let (mut failures, mut included, mut stopped) = (Vec::new(), 0, 0);
    for (text, options, before) in roomy_samples() {
        let n = before[0].n();
        for _ in 0..ROUNDS {
            let square = [0; 2].map(|_| random.random_range(1..=n));
            let kind = random.random_range(0..if text.starts_with("{\"") { 3 } else { 2 });
            let squares = [PartialBoard::queens, PartialBoard::blocked][kind % 2];
            if occurrences(&before, squares, square, n) > 0 {
                continue;
            }
            let notations = options_in([QUEENS, BLOCKED, MEMBERS][kind]);
            let addition = spell(notations.choose(random).unwrap(), square, n);
            let changed = match kind {
                2 => format!("{{{addition}, {}", &text[1..]),
                _ => with_line(&text, &addition, random),
            };
            match read(&changed, options) {
                Ok(after) if occurrences(&after, squares, square, n) > 0 => included += 1,
                Ok(_) => failures.push(format!("{changed:?} for {:?}", options.purpose)),
                Err(_) => stopped += 1,
            }
        }
    }
    conclude(&failures, included, stopped);
}

#[test]
fn an_added_board_is_in_the_result_or_stops_the_reader() {
    let random = &mut Random::seed_from_u64(2);
    let (mut failures, mut included, mut stopped) = (Vec::new(), 0, 0);
    for (text, options, before) in roomy_samples() {
        for _ in 0..ROUNDS / 2 {
            let mut columns = Vec::from_iter(0..before[0].n());
            while columns.is_sorted() {
                columns.shuffle(random);
            }
            let written = |first: u8| {
                columns
                    .iter()
                    .map(move |&it| char::from(first + it as u8).to_string())
            };
            let mut addition = options_in(BOARDS).choose(random).unwrap().to_string();
            addition = addition.replace("{abc}", &String::from_iter(written(b'a')));
            for between in ["", " ", ",", ", ", ".", "_", " -> "] {
                let list = Vec::from_iter(written(b'1')).join(between);
                addition = addition.replace(&format!("{{{between}}}"), &list);
            }
            let changed = with_line(&text, &addition, random);
            let is_it = |board: &PartialBoard| {
                board
                    .queens()
                    .iter()
                    .map(|it| it.column)
                    .eq(columns.clone())
            };
            match read(&changed, options) {
                _ if before.iter().any(is_it) => {}
                Ok(after) if after.iter().any(is_it) => included += 1,
                // Its first column may count on from the sample's, as serial numbers do.
                Ok(_) if is_size_guessed(&changed, options) && columns[0] == before[0].n() - 1 => {}
                Ok(_) => failures.push(format!("{changed:?} for {:?}", options.purpose)),
                Err(_) => stopped += 1,
            }
        }
    }
    conclude(&failures, included, stopped);
}

#[test]
fn a_wrapper_changes_nothing_or_stops_the_reader() {
    let (mut failures, mut same, mut stopped) = (Vec::new(), 0, 0);
    for (text, options, before) in samples() {
        // Words can stand around data, but not around a header or a comment. After a delimiter, a
        // full stop or a star is one more cell.
        let lines = queens_formats::explain(text.as_bytes(), options).lines;
        let is_aside = |at: usize| {
            ["column labels", "a comment", "a serial number"]
                .iter()
                .any(|it| lines[at].1.starts_with(it))
        };
        let is_tight = is_aside(0)
            || is_aside(lines.len() - 1)
            || text.starts_with('\t')
            || text.ends_with(['|', ',']);
        let is_sentence =
            |it: &str| it.contains("answer is") || it.contains("{} is") || it.contains("I got");
        let wrappers = options_in(WRAPPERS).into_iter();
        for wrapper in wrappers.filter(|it| !is_tight || !(is_sentence(it) || it.starts_with('*')))
        {
            let wrapped = wrapper.replace("{}", text.trim_start_matches('\u{feff}'));
            match read(&wrapped, options) {
                Ok(after) if after == before => same += 1,
                // Words in front of `n = 9` make a title of it. The reader says that it lacks a size.
                Ok(_) if is_size_guessed(&wrapped, options) && !is_size_guessed(&text, options) => {
                }
                Ok(_) => failures.push(format!("{wrapped:?} for {:?}", options.purpose)),
                Err(_) => stopped += 1,
            }
        }
    }
    conclude(&failures, same, stopped);
}

#[test]
fn decoration_changes_nothing_and_what_only_looks_like_it_stops_the_reader() {
    let text = String::from_utf8(file("decoration.txt")).unwrap();
    let [_, harmless, suspect] = Vec::from_iter(text.split("\n===\n"))[..] else {
        panic!("the file has a preface and two lists");
    };
    let solution = ("3 6 2 5 8 1 7 4", ReadOptions::default());
    let puzzle = ("n = 8\nqueens: c8", ReadOptions::new(Purpose::Complete));
    let mut failures = Vec::new();
    for (lines, is_harmless) in [(harmless, true), (suspect, false)] {
        for line in lines.lines().map(|line| line.replace('⏎', "\n")) {
            for (board, options) in [solution, puzzle] {
                for text in [format!("{line}\n{board}"), format!("{board}\n{line}")] {
                    let result = read(&text, options);
                    if (result.as_ref().ok() == read(board, options).ok().as_ref()) != is_harmless {
                        failures.push(format!("{text:?} gave {:?}", result.err()));
                    }
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
