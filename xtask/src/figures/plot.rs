//! Pictures as SVG: a title over one or more charts, boards or trees.
//!
//! plotters places everything on whole pixels, so a picture is drawn at twice its size, which
//! keeps curves smooth, and shown at half of that.

mod axis;
mod board;
mod chart;
mod tree;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

pub(super) use axis::Axis;
pub(super) use board::Diagram;
pub(super) use chart::Chart;
pub(super) use tree::Tree;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const WIDTH: u32 = 1680;
const TITLE_HEIGHT: u32 = 80;
const TEXT: u32 = 33;
const INK: RGBColor = RGBColor(31, 35, 40);
const FAINT: RGBColor = RGBColor(226, 230, 234);
const GREY: RGBColor = RGBColor(120, 128, 138);
/// Four of Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 4] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];

pub(super) enum Panel {
    Chart(Chart),
    Board(Diagram),
    Tree(Tree),
}

/// The panels in rows of two.
pub(super) fn draw(title: &str, panels: &[Panel]) -> Result<String> {
    let across = panels.len().min(2);
    let down = panels.len().div_ceil(across);
    let width = WIDTH / across as u32;
    let heights = panels.iter().map(|panel| match panel {
        Panel::Chart(chart) => chart.height(width),
        Panel::Board(board) => board.height(width),
        Panel::Tree(_) => tree::HEIGHT,
    });
    let height = TITLE_HEIGHT + down as u32 * heights.max().unwrap_or(0);

    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        page.fill(&WHITE)?;
        let (top, body) = page.split_vertically(TITLE_HEIGHT);
        let middle = (WIDTH as i32 / 2, TITLE_HEIGHT as i32 / 2);
        top.draw_text(title, &centred(TEXT + 3, INK), middle)?;
        for (area, panel) in body.split_evenly((down, across)).iter().zip(panels) {
            match panel {
                Panel::Chart(chart) => chart.draw(area),
                Panel::Board(board) => board.draw(area),
                Panel::Tree(tree) => tree.draw(area),
            }?;
        }
        page.present()?;
    }
    let size = |divisor| {
        format!(
            "width=\"{}\" height=\"{}\"",
            WIDTH / divisor,
            height / divisor
        )
    };
    let shown = format!(
        "{} role=\"img\" aria-label=\"{title}\" stroke-linejoin=\"round\"",
        size(2)
    );
    // Dropping attributes that repeat SVG's defaults saves a fifth of the bytes.
    let svg = svg
        .replace(" opacity=\"1\"", "")
        .replace(" stroke=\"none\"", "");
    Ok(svg.replacen(&size(1), &shown, 1))
}

fn font(size: u32, colour: RGBColor) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&colour)
}

fn centred(size: u32, colour: RGBColor) -> TextStyle<'static> {
    font(size, colour).pos(Pos::new(HPos::Center, VPos::Center))
}

fn flush_left(size: u32, colour: RGBColor) -> TextStyle<'static> {
    font(size, colour).pos(Pos::new(HPos::Left, VPos::Center))
}
