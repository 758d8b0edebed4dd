//! The library's errors and remedies, in the words of the command line.

use queens::formats::{Assumption, ReadError, WriteError};
use queens::{Error, FormatRemedy, Remedy, Setting};

use crate::input::Misread;

/// The error and what led to it, on one line.
pub(crate) fn error(error: &anyhow::Error) -> String {
    use ReadError::{Ambiguous, Invalid, NoBoard, SeveralBoards};
    let mut message = with_remedy(error);
    if let (Some(input), Some(cause)) = (error.downcast_ref::<Misread>(), error.downcast_ref()) {
        // A remedy has the last word.
        let end = match cause {
            Ambiguous { .. } | SeveralBoards => message.rfind("; "),
            Invalid { .. } | NoBoard => Some(message.len()),
            _ => None,
        };
        if let Some(end) = end {
            message.insert_str(end, &format!(" (see `{}`)", input.explainer()));
        }
    }
    message
}

fn with_remedy(error: &anyhow::Error) -> String {
    let (message, remedy) = match error.downcast_ref::<Error>() {
        Some(
            own @ Error::NotForMethod {
                method, setting, ..
            },
        ) => {
            let refusal = format!("--method {method} cannot honour {}", option(*setting));
            let advice = own.remedy().map(|remedy| format!("; {}", advice(remedy)));
            return refusal + &advice.unwrap_or_default();
        }
        Some(own) => (format!("{error:#}"), own.remedy()),
        None if matches!(error.downcast_ref(), Some(ReadError::SeveralBoards)) => {
            return format!("{error:#}; for many puzzles in --from, give --each");
        }
        None => {
            let reading = error.downcast_ref().and_then(ReadError::remedy);
            let writing = error.downcast_ref().and_then(WriteError::remedy);
            (
                format!("{error:#}"),
                reading.or(writing).map(Remedy::Format),
            )
        }
    };
    reworded(message, remedy)
}

/// What the reader assumed, and the option that overrides it.
pub(crate) fn assumption(assumption: &Assumption) -> String {
    reworded(
        assumption.to_string(),
        assumption.remedy.map(Remedy::Format),
    )
}

/// Replaces the library's words for `remedy`, with which `message` ends.
fn reworded(message: String, remedy: Option<Remedy>) -> String {
    let ours = |remedy: Remedy| {
        let start = message.strip_suffix(&remedy.to_string())?;
        Some(format!("{start}{}", advice(remedy)))
    };
    remedy.and_then(ours).unwrap_or(message)
}

/// A remedy that no option stands for keeps the library's words.
fn advice(remedy: Remedy) -> String {
    let words = match remedy {
        Remedy::UseMethod(method) => return format!("use --method {method}"),
        Remedy::RecountShards(method) => {
            return format!("count every shard with --method {method}");
        }
        Remedy::Estimate(n) => return format!("try `queens estimate {n}`"),
        Remedy::ListSteps => "--format jsonl lists the steps of a larger one",
        Remedy::Format(FormatRemedy::SetBase) => "give --base 0 or --base 1",
        Remedy::Format(FormatRemedy::SetBaseZero) => "--base 0 overrides it",
        Remedy::Format(FormatRemedy::SetBaseOne) => "--base 1 overrides it",
        Remedy::Format(FormatRemedy::SetSize) => "give N (--size N in verify and show)",
        Remedy::Format(FormatRemedy::OverrideSize) => {
            "N (--size N in verify and show) overrides it"
        }
        Remedy::Format(FormatRemedy::ReadAsLists) => "if these are lists, give --input-format list",
        Remedy::Format(FormatRemedy::ReadAsNumbers) => {
            "if the list goes on in the next line, give --input-format numbers"
        }
        Remedy::Format(FormatRemedy::ReadAsPairsOrList) => {
            "give --input-format pairs or --input-format list"
        }
        Remedy::Format(FormatRemedy::WriteAsJson) => "use --format json",
        Remedy::Format(FormatRemedy::WriteAsListOrSvg) => "use --format list, or svg for a picture",
        Remedy::Format(FormatRemedy::WriteFewer) => "write fewer, or use another --format",
        _ => return remedy.to_string(),
    };
    words.into()
}

fn option(setting: Setting) -> String {
    let name = match setting {
        Setting::PartialBoard => "--from",
        Setting::Torus => "--toroidal",
        Setting::Unique => "--unique",
        Setting::MaxSolutions => "--limit",
        Setting::Checkpoint => "--checkpoint",
        Setting::Shard => "--shard",
        Setting::Start => "--start",
        Setting::MaxMemory => "--max-memory",
        Setting::Multiplier => "--multiplier",
        Setting::Offset => "--offset",
        Setting::Factors => "--factors",
        Setting::Tiles => "--outer and --inner",
        Setting::Scheme => "--scheme",
        _ => return setting.to_string(),
    };
    name.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_remedy_that_is_an_option_is_put_in_our_words() {
        for &remedy in FormatRemedy::ALL {
            let is_reworded = advice(Remedy::Format(remedy)) != remedy.to_string();
            assert_eq!(
                is_reworded,
                !matches!(
                    remedy,
                    FormatRemedy::MarkSquares | FormatRemedy::NameSquares
                ),
                "{remedy:?}"
            );
        }
    }
}
