//! The model's probabilities against measured ones: Fig. 7, 8, 9 and 11.

use queens_stats::models::sosic_gu;

use super::survey::{Chance, GRID, Survey};
use crate::figures::papers::prelude::*;
use crate::figures::published;
use crate::figures::verdict::SIGMAS;

fn cells(chance: Chance, survey: &Survey) -> Row {
    row!["measured" => chance.measured, "refined_model" => chance.refined].and(survey.seeds.cells())
}

/// Says how far the measurements are from the paper's model, and tests the explanation.
fn judge(finding: Finding, table: &Table, survey: &Survey) -> Finding {
    let largest_gap = |model| {
        let pairs = table.points(model, "measured").into_iter();
        summary(pairs.map(|(model, measured)| (model - measured).abs())).max
    };
    let (printed, refined) = (largest_gap("predicted"), largest_gap("refined_model"));
    // No share of this many boards has a larger standard error.
    let allowed = SIGMAS * 0.5 / (survey.seeds.runs as f64).sqrt();
    let rule = format!(
        "Every measurement is within {allowed:.3}, or {SIGMAS} standard errors at p = 0.5, of the \
         refined model."
    );
    finding.expect(rule, refined <= allowed).note(format!(
        "The measurements differ from the paper's model by up to {printed:.3}, because queens are \
         not spread evenly. A refined model that places them evenly on the free squares is off by \
         at most {refined:.3}."
    ))
}

pub(super) fn occupancy(lab: &Lab) -> Result<Reproduction> {
    let (survey, x) = (lab.shared::<Survey>()?, "length_over_n");
    let row =
        |&(length, chance)| row![x => length, "predicted" => length].and(cells(chance, &survey));
    let table: Table = survey.occupancy.iter().map(row).collect();
    let finding = judge(Finding::new(), &table, &survey);
    let chart = Chart::new(
        Axis::linear("length of the diagonal, k/n"),
        Axis::linear("probability"),
    )
    .line("the paper's model", table.points(x, "predicted"))
    .line("refined model", table.points(x, "refined_model"))
    .dots("measured", table.points(x, "measured"));
    Ok(Reproduction::new(table, finding).showing(chart))
}

pub(super) fn first_half(lab: &Lab) -> Result<Reproduction> {
    from_left(lab, [4, 10, 16], ["y<x", "x<y<1-x"])
}

pub(super) fn second_half(lab: &Lab) -> Result<Reproduction> {
    from_left(lab, [21, 28, 38], ["y<1-x", "1-x<y<x"])
}

fn unit(step: u32) -> f64 {
    f64::from(step) / f64::from(GRID)
}

/// The paper names the outer region by its lower part, and mirrors that into the upper.
fn from_left(lab: &Lab, xs: [u32; 3], [outer, middle]: [&str; 2]) -> Result<Reproduction> {
    let (survey, polynomials) = (lab.shared::<Survey>()?, published::load("sosic-regions")?);
    let row = |(x, y): (u32, u32)| {
        let lower = y.min(GRID - y);
        let region = if lower < x.min(GRID - x) {
            outer
        } else {
            middle
        };
        let predicted = sosic_gu::attack_from_left(unit(x), unit(y));
        row!["x" => unit(x), "y" => unit(y), "region" => region, "predicted" => predicted]
            .and(printed(&polynomials, region, unit(x), unit(lower)))
            .and(cells(survey.attack_from_left(x, y), &survey))
    };
    let points = xs.into_iter().flat_map(|x| (0..=GRID).map(move |y| (x, y)));
    let x = unit(xs[1]);
    let to_left = |y: f64| {
        let (down, up) = (x.min(y), x.min(1.0 - y));
        vec![(x - down, y - down), (x, y), (x - up, y + up)]
    };
    let diagram = unit_square()
        .line(&format!("diagonals to a point with {middle}"), to_left(0.6))
        .line(&format!("diagonals to a point with {outer}"), to_left(0.15));
    Ok(regions(points.map(row).collect(), xs, diagram, &survey))
}

pub(super) fn full_board(lab: &Lab) -> Result<Reproduction> {
    let (survey, polynomials) = (lab.shared::<Survey>()?, published::load("sosic-regions")?);
    let (xs, region) = ([8, 14, 20], "y<x<0.5");
    let row = |(x, y): (u32, u32)| {
        let predicted = sosic_gu::attack_on_full_board(unit(x), unit(y));
        row!["x" => unit(x), "y" => unit(y), "region" => region, "predicted" => predicted]
            .and(printed(&polynomials, region, unit(x), unit(y)))
            .and(cells(survey.attack_on_full_board(x, y), &survey))
    };
    let points = xs.into_iter().flat_map(|x| (0..=x).map(move |y| (x, y)));
    let (x, y) = (0.35, 0.1);
    let diagram = unit_square()
        .line(
            "diagonal a, of length 1 − x + y",
            vec![(x - y, 0.0), (1.0, 1.0 - x + y)],
        )
        .line(
            "diagonal b, of length x + y",
            vec![(0.0, x + y), (x + y, 0.0)],
        )
        .line(
            &format!("the region {region}"),
            vec![(0.0, 0.0), (0.5, 0.0), (0.5, 0.5), (0.0, 0.0)],
        );
    Ok(regions(points.map(row).collect(), xs, diagram, &survey))
}

/// The value of the polynomial that the paper prints for a region. On the grid it has at most six
/// decimals.
fn printed(polynomials: &Table, region: &str, x: f64, y: f64) -> Row {
    let terms = [
        ("one", 1.0),
        ("x", x),
        ("y", y),
        ("xx", x * x),
        ("xy", x * y),
        ("yy", y * y),
    ];
    let coefficient = |name| polynomials.find("region", region)?.number(name);
    let value: Option<f64> = terms
        .iter()
        .map(|(name, term)| Some(coefficient(name)? * term))
        .sum();
    row!["published_predicted" => value.map(|value| format!("{value:.6}"))]
}

fn unit_square() -> Chart {
    Chart::new(Axis::linear("x"), Axis::linear("y"))
        .guide("boundaries of the regions", vec![(0.0, 0.0), (1.0, 1.0)])
        .guide("", vec![(0.0, 1.0), (1.0, 0.0)])
}

fn regions(table: Table, xs: [u32; 3], diagram: Chart, survey: &Survey) -> Reproduction {
    let finding = judge(Finding::new().exact(&table, &["predicted"]), &table, survey);
    let mut chart = Chart::new(Axis::linear("y"), Axis::linear("p(x, y)"));
    for x in xs.map(unit) {
        let column = table.filter(|row| row.number("x") == Some(x));
        let once = |label| if x == unit(xs[2]) { label } else { "" };
        chart = chart
            .line(
                &format!("the paper's model at x = {x}"),
                column.points("y", "predicted"),
            )
            .dashed(
                once("dashes: refined model"),
                column.points("y", "refined_model"),
            )
            .dots(once("dots: measured"), column.points("y", "measured"));
    }
    Reproduction::new(table, finding)
        .showing(diagram)
        .showing(chart)
}
