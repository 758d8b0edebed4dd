//! Writing and drawing: exact output, refusals, descriptions and threads.

use std::io::{self, Write};
use std::num::NonZeroUsize;

use queens_core::{Board, Diagonal, PartialBoard, Square, Topology};
use queens_formats::{Base, Format, Source, WriteError, WriteOptions, Writer};
use queens_formats::{draw, write, write_json_columns};

const FOUR: &[u32] = &[1, 3, 0, 2];

fn written<'a>(
    board: impl Into<Source<'a>>,
    options: WriteOptions<'_>,
) -> Result<String, WriteError> {
    let mut out = Vec::new();
    write(&mut out, board, options)?;
    Ok(String::from_utf8_lossy(&out).into_owned())
}

fn puzzle() -> PartialBoard {
    let given = PartialBoard::new(4).with_queens([Square::new(0, 1)]);
    given.unwrap().with_blocked([Square::new(3, 3)]).unwrap()
}

#[test]
fn each_format_is_spelled_as_documented() {
    for (format, expected) in [
        (Format::List, "2 4 1 3\n"),
        (Format::Board, ". Q . .\n. . . Q\nQ . . .\n. . Q .\n"),
        (Format::Csv, "row,column\n1,2\n2,4\n3,1\n4,3\n"),
        (Format::Json, "{\"n\":4,\"columns\":[2,4,1,3]}\n"),
        (Format::Fen, "1Q2/3Q/Q3/2Q1 w - - 0 1\n"),
    ] {
        assert_eq!(written(FOUR, WriteOptions::new(format)).unwrap(), expected);
        assert_eq!(format.name().to_uppercase().parse(), Ok(format));
    }
    let mut binary = Vec::new();
    write(&mut binary, FOUR, WriteOptions::new(Format::Binary)).unwrap();
    assert_eq!(binary, include_bytes!("../version-1.bin")[..32]);

    let board = puzzle().with_excluded([Diagonal::Rising(0), Diagonal::Falling(0)]);
    assert_eq!(
        written(&board.unwrap(), WriteOptions::new(Format::Json)).unwrap(),
        "{\"n\":4,\"base\":1,\"queens\":[[1,2]],\"blocked\":[[4,4]],\
         \"excluded_sums\":[2],\"excluded_differences\":[-3]}\n"
    );
}

#[test]
fn json_columns_fit_inside_a_document() {
    let mut options = WriteOptions::default();
    let mut out = Vec::new();
    write_json_columns(&mut out, FOUR, options).unwrap();
    options.base = Base::Zero;
    for count in [0, 2] {
        let mut writer = Writer::json_columns(&mut out, options);
        (0..count).for_each(|_| writer.write(FOUR).unwrap());
        writer.finish().unwrap();
    }
    assert_eq!(out, b"[2,4,1,3][][[1,3,0,2],[1,3,0,2]]");
}

#[test]
fn a_format_refuses_what_it_would_lose() {
    let refusal = |source: Source<'_>, format| {
        let mut out = Vec::new();
        let error = write(&mut out, source, WriteOptions::new(format)).unwrap_err();
        assert!(out.is_empty());
        error.to_string()
    };
    for format in [Format::List, Format::Csv, Format::Fen, Format::Binary] {
        assert!(refusal((&puzzle()).into(), format).contains("cannot hold blocked squares"));
    }
    let fill = |_: u64, run: &mut [u64]| run.fill(0);
    assert!(refusal(Source::described(10_001, &fill), Format::Board).contains("n = 10000"));
    assert!(refusal(Source::described(1 << 32, &fill), Format::Binary).contains("n = 4294967295"));
    assert!(refusal([0, 2][..].into(), Format::Board).contains("row 2 is off the 2 × 2 board"));

    let mut sheet = Writer::new(io::sink(), WriteOptions::new(Format::Svg));
    let error = (0..5000).find_map(|_| sheet.write(FOUR).err());
    assert!(matches!(error, Some(WriteError::TooMany { .. })));
}

/// Takes so many bytes, and then fails as a closed pipe does.
struct Head(Vec<u8>, usize);

impl Write for Head {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.1 - self.0.len() {
            0 => Err(io::ErrorKind::BrokenPipe.into()),
            room => self.0.write(&bytes[..bytes.len().min(room)]),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn a_huge_description_streams_and_stops_with_its_destination() {
    for n in [100_000_001, 10_u64.pow(16) - 1, 10_u64.pow(18)] {
        let column = |row: u64| (u128::from(row).pow(5) * 7 % u128::from(n)) as u64;
        let fill = |first: u64, run: &mut [u64]| {
            (first..).zip(run).for_each(|(row, it)| *it = column(row));
        };
        let expected: String = (0..400_000)
            .map(|row| format!("{} ", column(row) + 1))
            .collect();
        for threads in [1, 2, 5] {
            let mut options = WriteOptions::default();
            options.threads = NonZeroUsize::new(threads).unwrap();
            let mut head = Head(Vec::new(), expected.len());
            let error = write(&mut head, Source::described(n, &fill), options).unwrap_err();
            assert!(matches!(error, WriteError::Io(e) if e.kind() == io::ErrorKind::BrokenPipe));
            assert!(head.0 == expected.as_bytes());
        }
    }
}

#[test]
fn drawings_tell_queens_and_squares_apart() {
    let (puzzle, mut options) = (puzzle(), WriteOptions::new(Format::Svg));
    options.puzzle = Some(&puzzle);
    let board: &[u32] = &[1, 3, 0, 0];
    assert_eq!(
        draw(board, options, false).unwrap(),
        "  1 2 3 4\n1 · ♕ · ·\n2 · · · ♛\n3 ♛!· · ·\n4 ♛!· · #\n\
         ♕ given   ♛ placed   # blocked   ! in conflict\n\
         row 3, column 1 and row 4, column 1 share a column\n"
    );
    assert!(draw(board, options, true).unwrap().contains("\x1b["));
    let svg = written(board, options).unwrap();
    for shape in [
        r#"class="given" x="1" y="0""#,
        r#"class="placed" x="3" y="1""#,
        r##""#blocked" x="3" y="3""##,
        r#"class="attack" d="M0.5 2.5L0.5 3.5""#,
    ] {
        assert!(svg.contains(shape), "{shape}");
    }
}

#[test]
fn attacks_wrap_only_on_the_torus() {
    let mut options = WriteOptions::new(Format::Svg);
    assert!(!written(FOUR, options).unwrap().contains("class=\"attack\""));
    options.topology = Topology::Toroidal;
    let svg = written(FOUR, options).unwrap();
    assert!(svg.contains("M3.5 1.5L4 2M0 2L0.5 2.5"));
    assert!(svg.contains("M1.5 0.5L0 2M4 2L2.5 3.5"));
}

#[test]
fn a_huge_board_becomes_a_small_picture() {
    let fill = |first: u64, run: &mut [u64]| (first..).zip(run).for_each(|(row, it)| *it = row);
    let diagonal = Source::described(10_u64.pow(18), &fill);
    let picture = draw(diagonal, WriteOptions::default(), false).unwrap();
    for (row, line) in picture.lines().skip(1).take(24).enumerate() {
        assert_eq!(line.chars().position(|c| c == '█'), Some(1 + 2 * row));
    }
    assert!(
        written(diagonal, WriteOptions::new(Format::Svg))
            .unwrap()
            .len()
            < 20_000
    );

    let wrong = Board::new((0..1000).collect()).unwrap();
    let picture = draw(&wrong, WriteOptions::default(), false).unwrap();
    assert!(picture.contains("│!!") && picture.contains("share a diagonal"));
}
