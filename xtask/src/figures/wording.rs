//! Numbers and lists as they stand in sentences and tables.

/// A fraction to about four digits, and a long number in threes. Other text stays as it is.
pub(super) fn readable(text: &str) -> String {
    let Ok(value) = text.parse::<f64>() else {
        return text.into();
    };
    if !text.contains(['.', 'e']) {
        return grouped(text);
    }
    let decimals = |count: usize| {
        let digits = format!("{value:.count$}");
        digits.trim_end_matches('0').trim_end_matches('.').into()
    };
    match value.abs() {
        0.0 => "0".into(),
        0.01..1.0 => decimals(4),
        1.0..10.0 => decimals(3),
        10.0..1e4 => decimals(1),
        1e4..1e10 => grouped(&format!("{value:.0}")),
        _ => format!("{value:.2e}"),
    }
}

pub(super) fn number(value: f64) -> String {
    readable(&format!("{value:?}"))
}

/// The same, with no more than so many `decimals`.
pub(super) fn rounded(value: f64, decimals: i32) -> String {
    let unit = libm::pow(10.0, f64::from(decimals));
    number((value * unit).round() / unit)
}

/// Puts commas in a whole number of five digits or more, and rounds nothing.
pub(super) fn grouped(text: &str) -> String {
    if text.len() < 5 || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return text.into();
    }
    let threes = text.as_bytes().rchunks(3).rev();
    let threes: Vec<_> = threes.map(String::from_utf8_lossy).collect();
    threes.join(",")
}

/// "a", "a and b", or "a, b and c".
pub(super) fn listed(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// The count with the words that suit it: "1 value", "2 values".
pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Text that stays text in HTML and SVG.
pub(super) fn escape(text: &str) -> String {
    let entities = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
    ];
    (entities.iter()).fold(text.into(), |text, (raw, entity)| text.replace(raw, entity))
}

/// Lines of at most `width` characters, but for longer words.
pub(super) fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_whole_ones_keep_every_digit() {
        for (text, shown) in [
            ("856189", "856,189"),
            ("2057", "2057"),
            ("27.0", "27"),
            ("100.0", "100"),
            ("0.52848223", "0.5285"),
            ("42154571.88", "42,154,572"),
            ("9.501e109", "9.50e109"),
            ("2 4 1 3", "2 4 1 3"),
        ] {
            assert_eq!(readable(text), shown);
        }
    }

    #[test]
    fn lines_fill_the_width_and_no_more() {
        assert_eq!(wrapped("aa bb cc longest", 5), ["aa bb", "cc", "longest"]);
    }
}
