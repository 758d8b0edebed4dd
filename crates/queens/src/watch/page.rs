//! A replay as one page: the files in `page/`, and the recordings as JSON for `playback.js`.

use serde::Serialize;

use super::interner::Interner;
use crate::method::Engine;
use crate::{Line, Outcome, Recording, Replay, Square, Step, Topology};

const MARKUP: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/page.css");
const SCRIPT: &str = concat!(
    include_str!("page/dom.js"),
    include_str!("page/playback.js"),
    include_str!("page/attacks.js"),
    include_str!("page/board.js"),
    include_str!("page/charts.js"),
    include_str!("page/pane.js"),
    include_str!("page/clock.js"),
    include_str!("page/main.js"),
);

/// A square is one number: row × n + column.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    n: u32,
    is_toroidal: bool,
    /// JavaScript would round a large number.
    seed: String,
    caption: Option<&'a str>,
    given: Vec<u64>,
    blocked: Vec<u64>,
    searches: Vec<Search<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Search<'a> {
    method: &'static str,
    about: String,
    is_tree: bool,
    ending: &'static str,
    counters: Vec<&'static str>,
    templates: Vec<Template<'a>>,
    /// What a change can add to the counters.
    gains: Vec<Vec<u64>>,
    /// Each has its places in `templates` and `gains`, its [`level`], the numbers of its sentence,
    /// and the squares that are lifted, put and refused.
    changes: Vec<Vec<u64>>,
    order: &'a [u32],
}

/// What many changes share: an action, the words around a sentence's numbers, and how many squares
/// are lifted and put.
#[derive(PartialEq, Eq, Hash, Serialize)]
struct Template<'a>(&'static str, Vec<&'a str>, usize, usize);

pub(super) fn html(replay: &Replay, caption: Option<&str>) -> String {
    let n = replay.puzzle.n();
    let all = (0..n * n).map(|index| Square::new(index / n, index % n));
    let blocked: Vec<Square> = all
        .filter(|&square| !replay.puzzle.allows(square))
        .collect();
    let data = Data {
        n,
        is_toroidal: replay.topology == Topology::Toroidal,
        seed: replay.seed.to_string(),
        caption,
        given: numbered(replay.puzzle.queens(), n),
        blocked: numbered(&blocked, n),
        searches: replay.recordings.iter().map(|it| search(it, n)).collect(),
    };
    let json = serde_json::to_string(&data).expect("the data has no map");
    // Without a `<`, no text can end the element that holds the data.
    let json = json.replace('<', "\\u003c");
    format!(
        "{MARKUP}<style>\n{STYLE}</style>\n\
         <script type=\"application/json\" id=\"replay\">{json}</script>\n\
         <script type=\"module\">\n{SCRIPT}</script>\n</html>\n"
    )
}

fn search(recording: &Recording, n: u32) -> Search<'_> {
    let report = recording.report();
    let (mut templates, mut gains) = (Interner::default(), Interner::default());
    let mut changes = Vec::new();
    for step in &recording.changes {
        let (words, numbers) = split_at_numbers(&step.sentence);
        let template = Template(step.action.name(), words, step.lifted.len(), step.put.len());
        let gain = step.counters.iter().map(|&(_, gain)| gain).collect();
        let head = [
            templates.place(template).into(),
            gains.place(gain).into(),
            level(step, n),
        ];
        let squares = numbered(step.lifted.iter().chain(&step.put).chain(&step.refused), n);
        changes.push([&head[..], &numbers, &squares].concat());
    }
    Search {
        method: report.method.name(),
        about: report.method.about().replace('`', ""),
        is_tree: matches!(report.method.engine(), Engine::Tree(_)),
        ending: match report.outcome {
            Outcome::Found(_) => "solved",
            Outcome::NoSolution => "none",
            Outcome::Stopped(_) => "cut",
        },
        counters: report.counters.iter().map(|&(name, _)| name).collect(),
        changes,
        templates: templates.into_values(),
        gains: gains.into_values(),
        order: &recording.order,
    }
}

/// One more than a local search's collisions, the next row, or n + the next column; or else 0.
fn level(step: &Step, n: u32) -> u64 {
    let line = step
        .next
        .map(|next| next.index + if next.line == Line::Column { n } else { 0 });
    step.collisions
        .or(line.map(u64::from))
        .map_or(0, |it| it + 1)
}

fn numbered<'a>(squares: impl IntoIterator<Item = &'a Square>, n: u32) -> Vec<u64> {
    let number = |square: &Square| (square.row * n + square.column).into();
    squares.into_iter().map(number).collect()
}

/// The words between the numbers, and the numbers. A leading 0 stays with the words.
fn split_at_numbers(mut text: &str) -> (Vec<&str>, Vec<u64>) {
    let (mut words, mut numbers) = (Vec::new(), Vec::new());
    while let Some(start) = text.find(|it| matches!(it, '1'..='9')) {
        let digits = text[start..].bytes().take_while(u8::is_ascii_digit);
        let (length, number) = digits.fold((0, 0), |(length, number), digit| {
            (length + 1, 10 * number + u64::from(digit - b'0'))
        });
        words.push(&text[..start]);
        numbers.push(number);
        text = &text[start + length..];
    }
    words.push(text);
    (words, numbers)
}
