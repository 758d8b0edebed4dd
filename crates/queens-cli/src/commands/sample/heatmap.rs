//! `queens sample --heatmap`: its defaults, and the forms that it is given in.

use anyhow::{Result, bail};
use queens::formats::HeatmapCell;
use queens::{Format, Heatmap};
use serde_json::{Value, json};

use crate::present::Presenter;

/// The largest board that has a cell for each square, and the cells on a larger one's side.
const MOST_SQUARES: u32 = 32;
const USUAL_CELLS: u32 = 16;
/// So many queens take a few seconds.
const USUAL_QUEENS: u64 = 300_000;

pub(super) fn usual_side(n: u32) -> u32 {
    if n <= MOST_SQUARES { n } else { USUAL_CELLS }
}

pub(super) fn usual_boards(n: u32) -> u64 {
    USUAL_QUEENS.div_ceil(n.max(1).into())
}

#[derive(Clone, Copy)]
pub(super) enum Form {
    Shaded,
    Csv,
    Svg,
    Json,
}

impl Form {
    pub(super) fn of(presenter: &Presenter<'_>) -> Result<Self> {
        Ok(match presenter.options.format {
            _ if presenter.is_for_a_person() => Self::Shaded,
            _ if !presenter.is_format_chosen => Self::Csv,
            Format::Board => Self::Shaded,
            Format::Csv => Self::Csv,
            Format::Svg => Self::Svg,
            Format::Json => Self::Json,
            other => bail!("a heatmap has no {other} format; use --format csv, svg, json or board"),
        })
    }

    pub(super) fn text(self, heatmap: &Heatmap, presenter: &Presenter<'_>) -> String {
        match self {
            Self::Shaded => heatmap.draw(presenter.output.has_colour()),
            Self::Csv => heatmap.to_csv(presenter.options.base),
            Self::Svg => heatmap.to_svg(),
            Self::Json => format!("{}\n", as_json(heatmap)),
        }
    }
}

pub(super) fn as_json(heatmap: &Heatmap) -> Value {
    let cells: Vec<_> = heatmap.cells().collect();
    let side = heatmap.side().max(1) as usize;
    let table = |entry: fn(&HeatmapCell) -> Value| -> Vec<Vec<Value>> {
        let rows = cells.chunks(side);
        rows.map(|row| row.iter().map(entry).collect()).collect()
    };
    let starts = cells.iter().take(side).map(|cell| cell.columns.start + 1);
    json!({
        "starts": starts.collect::<Vec<_>>(),
        "queens": table(|cell| cell.queens.into()),
        "density": table(|cell| cell.density.into()),
    })
}
