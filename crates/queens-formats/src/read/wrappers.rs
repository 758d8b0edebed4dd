//! Taking off what stands around a board in a document: LaTeX, tags and Markdown.
//!
//! What is not known stays, and so must pass for [decoration](super::decoration) like any text.

use std::borrow::Cow;

use regex_lite::Captures;

use super::{Binding, Name, decoration::holds_data, pattern, word};

/// LaTeX's commands, each with what it stands for.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str)] = &[
    ("", "boxed fbox text textbf textit texttt mathrm mathbf mathit mathsf mathtt boldsymbol left right \
        big Big bigl bigr Bigl Bigr item"),
    (" ", "[ ] ( ) , ; : ! quad qquad hline toprule midrule bottomrule displaystyle centering"),
    ("·", "cdot"), ("□", "square Box"), ("■", "blacksquare bullet"), ("○", "circ"), ("×", "times"),
    ("*", "ast star"), ("Q", "queen symqueen"), ("…", "dots ldots cdots vdots ddots"),
    ("->", "to rightarrow mapsto"), ("(", "langle"), (")", "rangle"),
    ("{", "{"), ("}", "}"), ("_", "_"), ("#", "#"),
];

const LATEX: &str = r"(?x) \\(?<end>begin|end)\{\w+\*?\}(?:\{(?:[^{}]|\{[^{}]*\})*\})?
    | \\(?:left|right)\s*(?:\\?[\[\](){}|.]) | \\phantom\{\w\} | \\(?<command>[a-zA-Z]+|.)\{? | _\{ | [{}&]";

/// A line without any of these has no wrapper.
const SIGNS: [char; 9] = ['\\', '$', '`', '<', '>', '*', '_', '#', '&'];
/// What pandas calls a column of labels that it has read back.
const PANDAS_LABELS: &str = "Unnamed: 0";

/// Stars or underscores around a word, a number or brackets.
const EMPHASIS: &str = r"(^|[^\w*])(?:\*{1,3}([\w\[(.][^*]*[^\s*]|\w)\*{1,3}|_{1,3}([a-zA-Z\d\[(][^_]*[^\s_]|\d)_{1,3}\b)";

#[derive(Debug, Default)]
pub(super) struct Wrappers {
    /// How many of LaTeX's environments are open.
    environments: usize,
}

impl Wrappers {
    /// The line without its wrappers, if it has any. It may turn out to be several lines.
    pub(super) fn strip(&mut self, line: &str) -> Option<String> {
        let is_row = || !line.trim().contains(' ') && word::packed(line).is_some();
        if !(line.contains(SIGNS) || line.contains(PANDAS_LABELS)) || is_row() {
            return None;
        }
        let text = line.trim_start_matches("#> ").trim_start_matches("> ");
        let mut text = text.replace(PANDAS_LABELS, "").replace('`', " ");
        // Above the rows' numbers, this is no blocked square.
        let corner = || pattern!(r"^\| *# *(\| *0 *)?\| *1 *\| *2 *\|");
        if text.starts_with('|') && corner().is_match(&text) {
            text = text.replacen('#', " ", 1);
        }
        if text.matches('$').count().is_multiple_of(2) {
            text = (text.replace("$.", ".").replace('$', " ")).replace(",~", ",");
        }
        if self.environments > 0 || text.contains('\\') || text.contains("_{") {
            text = self.latex(&text);
        }
        if text.contains('<') && !pattern!("</?(instantiation|list|values)").is_match(&text) {
            text = tags(&text).into_owned();
        }
        let opens = |it: &str| {
            it.starts_with(['*', '_']) && (it.contains(char::is_alphanumeric) || it == "**.")
        };
        if text.split([' ', '|', '(', '[', ':']).any(opens) {
            text = emphasis(&text).into_owned();
        }
        // A heading that holds no data can stay a comment. knitr puts `##` before R's output.
        let is_answer = text.starts_with('#') && text.contains("nswer");
        let heading = (text.starts_with("##") || is_answer).then(|| text.trim_start_matches('#'));
        let has_data = |it: &str| holds_data(it) || pattern!(r"^ +\[(,\d|\d+,)").is_match(it);
        let heading = heading.filter(|it| it.starts_with(' ') && has_data(it));
        let text = heading.unwrap_or(&text);
        // What is left of a sentence after its last wrapper is no row.
        let text = text.trim_end().strip_suffix("\n.").unwrap_or(text);
        let lines = (text.split('\n')).filter(|it| !it.trim_matches(' ').is_empty());
        (text != line).then(|| Vec::from_iter(lines).join("\n"))
    }

    fn latex(&mut self, text: &str) -> String {
        // Brackets that reach past the line, or around an array, hold no list.
        let has_list =
            text.contains("\\left") && text.contains("\\right") && !text.contains("\\begin");
        let mut is_group_dropped = Vec::new();
        let replace = |found: &Captures<'_>| {
            let all = &found[0];
            let command = found.name("command").map_or("", |it| it.as_str());
            let is_it = |names: &str| names.split(' ').any(|name| name == command);
            let meaning = COMMANDS.iter().find(|it| is_it(it.1)).map(|it| it.0);
            let meaning = meaning.or((command == " ").then_some(" "));
            if all.ends_with('{') && command != "{" && !all.ends_with("\\{") {
                is_group_dropped.push(meaning.is_some() || all == "_{");
            }
            String::from(match (all, found.name("end")) {
                (_, Some(end)) => {
                    let step = if end.as_str() == "end" { -1 } else { 1 };
                    self.environments = self.environments.saturating_add_signed(step);
                    "\n"
                }
                ("\\\\", _) if self.environments > 0 => "\n",
                ("&", _) if self.environments > 0 => "\t",
                ("_{", _) => "_",
                _ if all.starts_with("\\phantom") => "·",
                ("}", _) if is_group_dropped.pop() == Some(true) => "",
                _ if command.is_empty() && all.len() > 2 && has_list => &all[all.len() - 1..],
                _ if command.is_empty() && all.len() > 2 => " ",
                _ => meaning.unwrap_or(all),
            })
        };
        pattern!(LATEX).replace_all(text, replace).into_owned()
    }
}

/// A tag that has a meaning becomes the label of what it holds.
fn tags(text: &str) -> Cow<'_, str> {
    let tag = pattern!(r#"(\w?)<(/?)([a-zA-Z_]+)(?: (?:class|style|lang|format)="[^"]*")* ?/?>"#);
    tag.replace_all(text, |found: &Captures<'_>| {
        let (all, [before, slash, tag]) = found.extract();
        let is_type = !before.is_empty() && !text.contains(&format!("</{tag}>"));
        let is_data = word::cell(tag).is_some() || Name::new(tag, Binding::Key).is_singular;
        let is_alone = all == text.trim() && before.is_empty();
        match tag {
            "b" | "i" | "em" | "strong" | "code" | "tt" | "span" => before.to_owned(),
            "p" | "br" | "pre" | "div" | "li" | "ul" | "ol" => format!("{before}\n"),
            _ if is_alone || is_data || (is_type && slash.is_empty()) => all.to_owned(),
            _ if slash.is_empty() => format!("{before}\n{tag}:\n"),
            _ => format!("{before}\n</{tag}>\n"),
        }
    })
}

fn emphasis(text: &str) -> Cow<'_, str> {
    pattern!(EMPHASIS).replace_all(text, |found: &Captures<'_>| {
        let inner = found.get(2).or(found.get(3)).map_or("", |it| it.as_str());
        // Stars and underscores are also marks of a grid.
        let is_text = inner.contains(|c: char| c.is_alphanumeric() && word::mark(c).is_none());
        let is_bold = found[0].ends_with("**") && (inner.len() == 1 || inner.contains(' '));
        match is_text || is_bold {
            true => format!("{}{inner}", &found[1]),
            false => found[0].to_owned(),
        }
    })
}
