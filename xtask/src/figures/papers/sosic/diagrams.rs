//! The boards and the tree: Fig. 1, 2, 4 and 13.

use queens_core::Line;
use queens_local::SosicGu;

use super::runs::solve;
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;
use crate::figures::plot::Tree;

/// The other squares on a line through `queen`: those before it in reading order, then the rest.
fn arms(queen: Square, line: Line, n: u32) -> [Vec<Square>; 2] {
    let index = |square| line.index(square, n, Topology::Planar);
    let others = squares(n).filter(|&square| square != queen && index(square) == index(queen));
    let (mut before, after): (Vec<_>, Vec<_>) = others.partition(|&square| square < queen);
    before.reverse();
    [before, after]
}

/// From `queen` to the far end of each arm of `lines`.
fn rays(queen: Square, lines: &[Line], n: u32) -> Vec<[Square; 2]> {
    let all = lines.iter().flat_map(|&line| arms(queen, line, n));
    all.filter_map(|arm| Some([queen, *arm.last()?])).collect()
}

pub(super) fn directions(_: &Lab) -> Result<Reproduction> {
    let queen = Square::new(3, 3);
    let names = ["W", "E", "N", "S", "NW", "SE", "NE", "SW"];
    let named = names
        .into_iter()
        .zip(Line::ALL.into_iter().flat_map(|line| arms(queen, line, 7)));
    let (mut table, mut diagram) = (
        Table::default(),
        Diagram::new(7, "The squares that one queen attacks"),
    );
    for (name, arm) in named {
        arm.iter()
            .for_each(|&square| table.push(row!["direction" => name].and(at(square))));
        diagram = diagram
            .tint(0, arm.clone())
            .labels(arm.last().map(|&end| (end, name.into())));
        diagram = diagram.rays(0, arm.get(1).map(|&short| [queen, short]));
    }
    let is_whole = names.iter().all(|&name| {
        table
            .filter(|row| row.text("direction") == name)
            .rows()
            .len()
            == 3
    });
    let finding = Finding::new().expect(
        "The central queen attacks three squares in each direction.",
        is_whole,
    );
    Ok(Reproduction::new(table, finding).showing(diagram.queens([queen])))
}

pub(super) fn tree(_: &Lab) -> Result<Reproduction> {
    let nodes = searches::nodes(4)?;
    let is_solution = |node: &searches::Node| node.queens.len() == 4;
    let table = nodes
        .iter()
        .map(|node| node.cells().with("is_solution", is_solution(node)))
        .collect();
    let solutions = nodes.iter().filter(|node| is_solution(node)).count();
    let printed = Prose::load("sosic-tree-solutions")?.text;
    let finding = Finding::new().same("The number of solutions", solutions, &printed);
    Ok(Reproduction::new(table, finding).showing(Tree {
        n: 4,
        nodes: nodes
            .into_iter()
            .map(|node| (node.queens, String::new()))
            .collect(),
        caption: "The two solutions are green. Every other leaf is a dead end.",
    }))
}

pub(super) fn indices(_: &Lab) -> Result<Reproduction> {
    const N: u32 = 6;
    let index = |line: Line, square| line.index(square, N, Topology::Planar) as i64;
    // The library numbers diagonals from 0, and the paper numbers rows and columns from 1.
    let sum = |square| index(Line::Rising, square) + 2;
    let difference = |square| index(Line::Falling, square) + 1 - i64::from(N);
    let row = |square| {
        at(square)
            .with("sum", sum(square))
            .with("difference", difference(square))
    };
    let table: Table = squares(N).map(row).collect();
    let agrees = |square: Square| {
        let (i, j) = (i64::from(square.row) + 1, i64::from(square.column) + 1);
        (sum(square), difference(square)) == (i + j, i - j)
    };
    let rule = "The library's two numberings are row + column and row − column, up to a constant.";
    let finding = Finding::new().expect(rule, squares(N).all(agrees));
    let panel = |caption, value: &dyn Fn(Square) -> i64| {
        let is_marked = |&square: &Square| value(square) == value(Square::new(2, 1));
        Diagram::new(N, caption)
            .tint(0, squares(N).filter(is_marked))
            .labels(squares(N).map(|square| (square, value(square).to_string().replace('-', "−"))))
    };
    Ok(Reproduction::new(table, finding)
        .showing(panel("(a) row + column", &sum))
        .showing(panel("(b) row − column", &difference)))
}

pub(super) fn transmitters(_: &Lab) -> Result<Reproduction> {
    let seed = Seeds::new(10, 1).first;
    let board = solve(SosicGu::new(), 10, seed, &mut ())?.board;
    let table = board
        .queens()
        .map(|queen| at(queen).with("seed", seed))
        .collect();
    let mut seen = board
        .queens()
        .flat_map(|q| Line::ALL.map(|line| arms(q, line, 10)))
        .flatten()
        .flatten();
    let is_clear = seen.all(|square| board.queens().all(|queen| queen != square));
    let finding = Finding::new().expect("No queen stands in any direction from another.", is_clear);
    let shown = Square::new(4, board.columns()[4]);
    let diagram = Diagram::new(10, "Each has eight clear directions, like the one drawn.")
        .rays(0, rays(shown, &Line::ALL, 10))
        .tint(0, [shown])
        .queens(board.queens());
    Ok(Reproduction::new(table, finding).showing(diagram))
}
