//! A chart: our curves, the printed values as rings over them, and a legend below.

use anyhow::{Result, ensure};
use plotters::element::DashedPathElement;
use plotters::prelude::*;

use super::{Area, Axis, COLOURS, FAINT, GREY, INK, Panel, TEXT, WIDTH, flush_left, font};
use crate::figures::published::PUBLISHED;
use crate::figures::table::Table;

const PLOT_HEIGHT: u32 = 820;
const LEGEND_ROW: u32 = 46;
const LEFT: u32 = 170;

type Points = Vec<(f64, f64)>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Line,
    Dashed,
    Dots,
    /// Dots joined by a line.
    Curve,
    Rings,
    Crosses,
}

struct Series {
    /// An empty label keeps the series out of the legend.
    label: String,
    style: Style,
    colour: RGBColor,
    /// A value that has no place on an axis breaks the line.
    stretches: Vec<Points>,
}

pub(in crate::figures) struct Chart {
    x: Axis,
    y: Axis,
    series: Vec<Series>,
    colours_used: usize,
}

impl From<Chart> for Panel {
    fn from(chart: Chart) -> Self {
        Self::Chart(chart)
    }
}

impl Chart {
    pub(in crate::figures) fn new(x: Axis, y: Axis) -> Self {
        Self {
            x,
            y,
            series: Vec::new(),
            colours_used: 0,
        }
    }

    /// A column of `table` in a new colour, under the rings of its printed values if it has any.
    pub(in crate::figures) fn column(self, label: &str, table: &Table, x: &str, y: &str) -> Self {
        let printed = table.points(x, &format!("{PUBLISHED}{y}"));
        let chart = self.in_new_colour(label, Style::Curve, table.points(x, y));
        if printed.is_empty() {
            return chart;
        }
        chart.in_last_colour("", Style::Rings, printed)
    }

    /// A plain line in a new colour.
    pub(in crate::figures) fn line(self, label: &str, points: Points) -> Self {
        self.in_new_colour(label, Style::Line, points)
    }

    /// Dots in the last colour, such as the measurements of a model.
    pub(in crate::figures) fn dots(self, label: &str, points: Points) -> Self {
        self.in_last_colour(label, Style::Dots, points)
    }

    /// A dashed line in the last colour, such as a fit.
    pub(in crate::figures) fn dashed(self, label: &str, points: Points) -> Self {
        self.in_last_colour(label, Style::Dashed, points)
    }

    /// A dashed grey line, for a level or a boundary.
    pub(in crate::figures) fn guide(self, label: &str, points: Points) -> Self {
        self.with(label, Style::Dashed, GREY, points)
    }

    /// Marks the points that a node cap made lower bounds, if there are any.
    pub(in crate::figures) fn capped(self, label: &str, points: Points) -> Self {
        if points.is_empty() {
            return self;
        }
        self.with(label, Style::Crosses, INK, points)
    }

    fn in_new_colour(mut self, label: &str, style: Style, points: Points) -> Self {
        self.colours_used += 1;
        self.in_last_colour(label, style, points)
    }

    fn in_last_colour(self, label: &str, style: Style, points: Points) -> Self {
        let colour = COLOURS[self.colours_used.saturating_sub(1) % COLOURS.len()];
        self.with(label, style, colour, points)
    }

    fn with(mut self, label: &str, style: Style, colour: RGBColor, values: Points) -> Self {
        let place = |(x, y)| self.x.position(x).zip(self.y.position(y));
        let places: Vec<Option<(f64, f64)>> = values.into_iter().map(place).collect();
        let stretches = places.split(Option::is_none);
        let stretches = stretches.map(|stretch| stretch.iter().flatten().copied().collect());
        self.series.push(Series {
            label: label.to_owned(),
            style,
            colour,
            stretches: stretches.collect(),
        });
        self
    }

    fn legend(&self) -> Vec<(&str, Style, RGBColor)> {
        let labelled = self.series.iter().filter(|series| !series.label.is_empty());
        let has_rings = self.series.iter().any(|s| s.style == Style::Rings);
        let rings = has_rings.then_some(("printed in the paper", Style::Rings, INK));
        let entries = labelled.map(|series| (&*series.label, series.style, series.colour));
        entries.chain(rings).collect()
    }

    pub(super) fn height(&self, width: u32) -> u32 {
        let rows = (self.legend().len() as u32).div_ceil(legend_columns(width));
        plot_height(width) + rows * LEGEND_ROW + 30
    }

    pub(super) fn draw(&self, area: &Area) -> Result<()> {
        for series in &self.series {
            ensure!(
                series.stretches.iter().any(|points| !points.is_empty()),
                "the series {:?} is empty",
                series.label
            );
        }
        let width = area.dim_in_pixel().0;
        let (plot, below) = area.split_vertically(plot_height(width));
        let all = || self.series.iter().flat_map(|s| &s.stretches).flatten();
        let x = self
            .x
            .ticks(all().map(|point| point.0), 5 * legend_columns(width));
        let y = self.y.ticks(all().map(|point| point.1), 8);
        let mut chart = ChartBuilder::on(&plot)
            .margin(15)
            .margin_right(45)
            .x_label_area_size(105)
            .y_label_area_size(LEFT - 15)
            .build_cartesian_2d(x, y)?;
        chart
            .configure_mesh()
            .bold_line_style(FAINT.stroke_width(2))
            .axis_style(GREY.stroke_width(2))
            .set_all_tick_mark_size(8)
            .label_style(font(TEXT - 2, INK))
            .axis_desc_style(font(TEXT, INK))
            .x_desc(self.x.title)
            .y_desc(self.y.title)
            .x_label_formatter(&|&at| x.label(at))
            .y_label_formatter(&|&at| y.label(at))
            .draw()?;

        let (left, top) = plot.get_base_pixel();
        for series in &self.series {
            for points in &series.stretches {
                let pixels = points.iter().map(|point| chart.backend_coord(point));
                let pixels: Vec<(i32, i32)> = pixels.map(|(x, y)| (x - left, y - top)).collect();
                mark(&plot, series.style, series.colour, &pixels, &pixels)?;
            }
        }
        let columns = legend_columns(width);
        for (index, (label, style, colour)) in (0..).zip(self.legend()) {
            let x = (LEFT + index % columns * (width - LEFT) / columns) as i32;
            let y = (index / columns * LEGEND_ROW + LEGEND_ROW / 2) as i32;
            mark(
                &below,
                style,
                colour,
                &[(x, y), (x + 56, y)],
                &[(x + 28, y)],
            )?;
            below.draw_text(label, &flush_left(TEXT - 2, INK), (x + 72, y))?;
        }
        Ok(())
    }
}

fn legend_columns(width: u32) -> u32 {
    if width == WIDTH { 2 } else { 1 }
}

/// A chart of half the width comes out square.
fn plot_height(width: u32) -> u32 {
    PLOT_HEIGHT.min(width - 80)
}

fn mark(
    area: &Area,
    style: Style,
    colour: RGBColor,
    path: &[(i32, i32)],
    markers: &[(i32, i32)],
) -> Result<()> {
    let stroke = colour.stroke_width(3);
    match style {
        Style::Line | Style::Curve => area.draw(&PathElement::new(path, stroke))?,
        Style::Dashed => area.draw(&DashedPathElement::new(path.to_vec(), 14, 9, stroke))?,
        _ => {}
    }
    for &at in markers {
        match style {
            Style::Curve => area.draw(&Circle::new(at, 5, colour.filled()))?,
            Style::Dots => area.draw(&Circle::new(at, 6, colour.filled()))?,
            Style::Rings => area.draw(&Circle::new(at, 11, stroke))?,
            Style::Crosses => area.draw(&Cross::new(at, 10, stroke))?,
            Style::Line | Style::Dashed => {}
        }
    }
    Ok(())
}
