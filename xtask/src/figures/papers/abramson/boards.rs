//! The paper's boards, and its program's output.

use queens_construct::{Construction, Method};
use queens_core::Topology::{Planar, Toroidal};
use queens_core::{Board, Line};

use super::claims::sizes_without_scheme;
use super::{build, split};
use crate::figures::papers::prelude::*;

fn falling(square: Square, n: u32) -> u64 {
    Line::Falling.index(square, n, Planar)
}

/// The ends of the falling diagonal through `square`.
fn diagonal(square: Square, n: u32) -> [Square; 2] {
    let Square { row, column } = square;
    let (back, on) = (row.min(column), n - 1 - row.max(column));
    [
        Square::new(row - back, column - back),
        Square::new(row + on, column + on),
    ]
}

pub(super) fn decomposition(_: &Lab) -> Result<Reproduction> {
    const B: u32 = 5;
    let board = build(35, &split(vec![7, B.into()]), Toroidal)?;
    let tile = |square: Square| Square::new(square.row / B, square.column / B);
    let chosen = Square::new(2, board.columns()[2]);
    let wrapped = |n| {
        let index = move |square| Line::Falling.index(square, n, Toroidal);
        squares(n).filter(move |&square| index(square) == index(chosen))
    };
    let row = |(kind, square): (&str, Square)| {
        let Square { row, column } = tile(square);
        row!["kind" => kind]
            .and(at(square))
            .with("tile_row", row + 1)
            .with("tile_column", column + 1)
    };
    let marked = (board.queens().map(|square| ("queen", square)))
        .chain(wrapped(35).map(|square| ("board diagonal", square)))
        .chain(wrapped(B).map(|square| ("tile diagonal", square)));

    let path: Vec<Square> = wrapped(35).collect();
    let pieces: Vec<&[Square]> = path.chunk_by(|&a, &b| tile(a) == tile(b)).collect();
    let mut lengths: Vec<usize> = pieces[..2].iter().map(|piece| piece.len()).collect();
    let alternates = pieces
        .iter()
        .zip(lengths.iter().cycle())
        .all(|(p, &len)| p.len() == len);
    lengths.sort_unstable();
    let printed = Prose::load("abramson-diagonal-pieces")?.text;
    let finding = Finding::new()
        .same(
            "The pair of lengths in which the diagonal crosses tiles",
            spaced(lengths),
            &printed,
        )
        .expect(
            "The two lengths alternate, and the board solves the torus.",
            alternates,
        );

    let caption = "Blue: the tiles with queens. Orange: one wrapped diagonal of the board.\n\
                   Green: where the same diagonal goes on if it wraps within its tile.";
    let is_filled = |&square: &Square| board.queens().any(|queen| tile(queen) == tile(square));
    let diagram = Diagram::new(35, caption)
        .tint(0, squares(35).filter(is_filled))
        .tint(2, wrapped(B))
        .tint(1, wrapped(35))
        .frames(
            B,
            squares(7).map(|tile| Square::new(tile.row * B, tile.column * B)),
        )
        .queens(board.queens());
    Ok(Reproduction::new(marked.map(row).collect(), finding).showing(diagram))
}

pub(super) fn sub_board(_: &Lab) -> Result<Reproduction> {
    let large: Vec<Square> = build(7, &Method::KnightWalk, Toroidal)?.queens().collect();
    let moved = |queen: Square| Square::new(queen.row + 2, queen.column + 2);
    let small: Vec<Square> = build(5, &Method::KnightWalk, Toroidal)?
        .queens()
        .map(moved)
        .collect();
    let walks = (large.iter().map(|&queen| (7u32, queen))).chain(small.iter().map(|&q| (5, q)));
    let row = |(walk, queen)| {
        row!["walk" => walk]
            .and(at(queen))
            .with("falling_diagonal", falling(queen, 7) + 1)
    };

    let is_held = |&queen: &Square| large.iter().any(|&q| falling(q, 7) == falling(queen, 7));
    let apart = small
        .iter()
        .take_while(|queen| !large.contains(queen))
        .count();
    let printed = Prose::load("abramson-queens-off-the-walk")?.text;
    let finding = Finding::new()
        .same(
            "The number of queens before the smaller walk joins the larger",
            apart,
            &printed,
        )
        .expect(
            "All its queens are on diagonals of the larger walk, and the rest on its squares.",
            small.iter().all(is_held) && small[apart..].iter().all(|q| large.contains(q)),
        );

    let panel = |caption: &str, queens: &[Square]| {
        Diagram::new(7, caption)
            .rays(0, large.iter().map(|&queen| diagonal(queen, 7)))
            .frames(5, [Square::new(2, 2)])
            .queens(queens.iter().copied())
    };
    let shared = panel("The knight walk of 5, on the same diagonals", &small);
    Ok(Reproduction::new(walks.map(row).collect(), finding)
        .showing(panel("The knight walk of 7, and its diagonals", &large))
        .showing(shared))
}

pub(super) fn special(_: &Lab) -> Result<Reproduction> {
    let sizes = [9, 15, 27, 39];
    let both = |n| {
        Ok((
            build(n, &Method::default(), Planar)?,
            build(n - 1, &Method::default(), Planar)?,
        ))
    };
    let boards = sizes
        .into_iter()
        .map(both)
        .collect::<Result<Vec<(Board, Board)>>>()?;
    let row = |(board, _): &(Board, Board)| row!["n" => board.n(), "columns_from_0" => spaced(board.columns())];
    let table = boards
        .iter()
        .map(row)
        .collect::<Table>()
        .beside("abramson-fig-3", &["n"])?;
    let is_cut = |(odd, even): &(Board, Board)| {
        let restored = even.columns().iter().map(|column| column + 1);
        [0].into_iter()
            .chain(restored)
            .eq(odd.columns().iter().copied())
    };
    let finding = Finding::new()
        .exact(&table, &["columns_from_0"])
        .expect(
            "Each is a solution, with and without its corner queen.",
            boards.iter().all(is_cut),
        )
        .note(
            "The library holds these boards as data, so the test that matters is that they solve.",
        );
    let diagram = |(board, _): &(Board, Board)| {
        let caption = format!(
            "n = {}, and n = {} within the frame",
            board.n(),
            board.n() - 1
        );
        let diagram = Diagram::new(board.n(), caption).frames(board.n() - 1, [Square::new(1, 1)]);
        diagram.tint(1, [Square::new(0, 0)]).queens(board.queens())
    };
    let made = Reproduction::new(table, finding);
    Ok(boards.iter().map(diagram).fold(made, Reproduction::showing))
}

pub(super) fn yaglom_walk(_: &Lab) -> Result<Reproduction> {
    let board = build(12, &Method::Yaglom, Planar)?;
    let is_walk = board == build(12, &Method::KnightWalk, Planar)?;
    let finding = Finding::new().expect(
        "It is a solution, is the knight walk less its corner, and has a free main diagonal.",
        is_walk && board.queens().all(|queen| queen.row != queen.column),
    );
    let diagram = Diagram::new(12, "n = 12. No queen stands on the blue diagonal.")
        .tint(0, (0..12).map(|i| Square::new(i, i)))
        .queens(board.queens());
    Ok(Reproduction::new(board.queens().map(at).collect(), finding).showing(diagram))
}

pub(super) fn yaglom_diagonals(_: &Lab) -> Result<Reproduction> {
    let board = build(14, &Method::Yaglom, Planar)?;
    let number = |square| falling(square, 14) + 1;
    let row = |queen| at(queen).with("diagonal", number(queen));
    let table = board.queens().map(row).collect::<Table>();
    let table = table.beside("abramson-fig-4b", &["column"])?;
    let finding = Finding::new().exact(&table, &["diagonal"]);
    let is_used = |&square: &Square| board.queens().any(|queen| number(queen) == number(square));
    let empty = squares(14).filter(|&square| board.queens().all(|queen| queen != square));
    let diagram = Diagram::new(
        14,
        "n = 14. The numbers are those of the diagonals with a queen.",
    )
    .tint(0, board.queens())
    .labels(
        empty
            .filter(is_used)
            .map(|square| (square, number(square).to_string())),
    )
    .queens(board.queens());
    Ok(Reproduction::new(table, finding).showing(diagram))
}

pub(super) fn program(_: &Lab) -> Result<Reproduction> {
    let method = Method::default();
    let row = |n: u32| match Construction::new(n.into(), &method, Planar) {
        Ok(made) => {
            let board = build(n, &method, Planar)?.to_string();
            Ok(row!["n" => n, "construction" => made.to_string(), "columns" => board])
        }
        Err(error) if error.is_no_solution() => {
            Ok(row!["n" => n, "construction" => error.to_string()])
        }
        Err(error) => Err(error.into()),
    };
    let table = (1..=100).map(row).collect::<Result<Table>>()?;
    let printed = Prose::load("abramson-theorem-2")?.text;
    let finding = Finding::new()
        .same(
            "The list of sizes that the program turns away",
            sizes_without_scheme(100)?,
            &printed,
        )
        .note("The paper prints the program and not its output. Every board here is verified.");
    Ok(Reproduction::new(table, finding))
}
