//! Boards to and from strings.

use queens::{Error, Format, FormatRemedy, Remedy, Violation};

#[test]
fn every_text_format_reads_back() {
    let board = queens::solve(12).unwrap().found().unwrap();
    for format in [
        Format::List,
        Format::Board,
        Format::Csv,
        Format::Json,
        Format::Fen,
    ] {
        let text = queens::to_text(&board, format).unwrap();
        assert_eq!(queens::parse(&text).unwrap(), board, "{format}");
        assert!(queens::verify(&text).is_ok(), "{format}");
    }
    assert!(matches!(
        queens::to_text(&board, Format::Binary),
        Err(Error::NotText)
    ));
}

#[test]
fn what_a_board_cannot_hold_is_not_dropped() {
    let on_a_block = r#"{"n":4,"base":1,"queens":[[1,2],[2,4],[3,1],[4,3]],"blocked":[[1,2]]}"#;
    for check in [|text| queens::parse(text).map(drop), queens::verify] {
        assert!(matches!(
            check("2 4 . 3"),
            Err(Error::Invalid(Violation::EmptyRow(2)))
        ));
        assert!(matches!(
            check(on_a_block),
            Err(Error::Invalid(Violation::Blocked(_)))
        ));
        assert!(matches!(check("2 4 1 3\n3 1 4 2"), Err(Error::Read(_))));
        assert!(matches!(check(""), Err(Error::Read(_))));
    }
}

#[test]
fn a_guess_is_never_a_plain_yes() {
    assert!(matches!(
        queens::verify("- 2 4 1 3"),
        Err(Error::Doubtful(_))
    ));
}

#[test]
fn a_puzzle_that_hides_its_size_asks_for_it() {
    let error = queens::complete("b4 d5").unwrap_err();
    assert_eq!(error.remedy(), Some(Remedy::Format(FormatRemedy::SetSize)));
    let board = queens::complete("n = 8\nqueens: b4 d5")
        .unwrap()
        .found()
        .unwrap();
    assert!(queens::parse_puzzle("b4 d5", 8).unwrap().admits(&board));
}

#[test]
fn what_could_be_a_square_or_a_board_is_never_dropped() {
    let names_line_2 = |error: Error| assert!(error.to_string().starts_with("line 2: "), "{error}");
    for puzzle in ["n = 8\nqueens: (b,4), (d,5)", "n = 8\nblocked: a1-a4"] {
        names_line_2(queens::complete(puzzle).unwrap_err());
        names_line_2(queens::parse_puzzle(puzzle, 8).unwrap_err());
    }
    names_line_2(queens::parse("2 4 1 3\nMy guess was bdca").unwrap_err());
    names_line_2(queens::verify("2 4 1 3\nMy guess was bdca").unwrap_err());
}

#[test]
fn a_caller_can_have_the_notes() {
    let (puzzle, notes) = queens::parse_puzzle_with_notes("1 3 5", 6).unwrap();
    assert_eq!(puzzle, queens::parse_puzzle("1 3 5 . . .", None).unwrap());
    assert!(matches!(&notes[..], [note] if note.line == 1 && note.reading.contains("top rows")));
    assert_eq!(queens::parse_with_notes("2 4 1 3").unwrap().1, []);
}
