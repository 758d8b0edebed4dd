//! Numbers as people type them.

use std::time::Duration;

const EXAMPLES: &str = "expected a whole number such as 8, 1_000_000, 1,000,000 or 1e6";

/// A whole number, with optional separators or an exponent.
pub(crate) fn whole(text: &str) -> Result<u64, String> {
    let text = text.trim();
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned
        .split_once(['e', 'E'])
        .map_or((unsigned, None), |(a, b)| (a, Some(b)));
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = without_separators(integer)
        .filter(|_| fraction.bytes().all(|byte| byte.is_ascii_digit()))
        .ok_or(EXAMPLES)?;
    let places: i64 = exponent
        .map_or(Ok(0), str::parse::<i32>)
        .map_err(|_| EXAMPLES)?
        .into();
    if text.starts_with('-') {
        return Err("it cannot be negative".into());
    }

    let fraction = fraction.trim_end_matches('0');
    // Without an exponent a point is refused, since 1.000 is a thousand to half the world.
    let zeros = u32::try_from(places - fraction.len() as i64)
        .ok()
        .filter(|_| exponent.is_some() || mantissa == integer);
    let zeros = zeros.ok_or("it must be a whole number")?;
    let scaled = || {
        format!("{digits}{fraction}")
            .parse::<u64>()
            .ok()?
            .checked_mul(10_u64.checked_pow(zeros)?)
    };
    scaled().ok_or_else(|| "it is too large".into())
}

/// A whole number above zero.
pub(crate) fn positive(text: &str) -> Result<u64, String> {
    Some(whole(text)?)
        .filter(|&number| number > 0)
        .ok_or_else(|| "it must be at least 1".into())
}

/// A board's size.
pub(crate) fn size(text: &str) -> Result<u32, String> {
    u32::try_from(whole(text)?).map_err(|_| {
        format!(
            "a board has at most {} rows; `queens construct` goes further",
            u32::MAX
        )
    })
}

/// A time in seconds.
pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    let time = text
        .trim()
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or_else(|| "expected a number of seconds, such as 10 or 0.5".into())
}

/// The digits of `text`. Commas must set off thousands, so that `1,5` is not read as 15.
fn without_separators(text: &str) -> Option<String> {
    let is_digits =
        |group: &str| !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = text.split([',', '_']).all(is_digits)
        && text.split(',').skip(1).all(|group| group.len() == 3);
    is_grouped.then(|| text.replace([',', '_'], ""))
}

#[cfg(test)]
mod tests {
    use super::whole;

    #[test]
    fn every_spelling_of_a_million_is_read() {
        for text in [
            "1000000",
            "1_000_000",
            "1,000,000",
            "1e6",
            "1E+6",
            "+1e6",
            "0.1e7",
            "1.000e6",
            "1,000e3",
            " 1000000 ",
        ] {
            assert_eq!(whole(text), Ok(1_000_000), "{text}");
        }
        assert_eq!(whole("999999999999999999"), Ok(999_999_999_999_999_999));
    }

    #[test]
    fn anything_else_is_refused_with_its_cause() {
        for (cause, texts) in [
            ("negative", &["-1", "-1e3"][..]),
            ("must be a whole", &["8.5", "1.000", "8.", "1.25e1", "1e-1"]),
            (
                "too large",
                &["1e20", "99999999999999999999", "1e2000000000"],
            ),
            (
                "such as",
                &[
                    "", "eight", "1,5", "_1", "1__0", "e6", "1e", "0x10", "1.x", "٨", "--1",
                ],
            ),
        ] {
            for text in texts {
                assert!(whole(text).unwrap_err().contains(cause), "{text}");
            }
        }
    }
}
