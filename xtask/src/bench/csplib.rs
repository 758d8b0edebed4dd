//! The suite that completes CSPLib's instances, beside a SAT solver on a direct encoding.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use queens_core::{Line, PartialBoard, Square, Topology};
use queens_formats::{Position, Purpose, ReadOptions, Reader};

use super::Bench;
use super::report::{Row, rounded};

/// CaDiCaL gets every so-many-th instance of each family.
const SAMPLE_STEP: usize = 16;

#[derive(Clone, Debug, Default)]
struct Totals {
    instances: u32,
    solvable: u32,
    seconds: f64,
    slowest: f64,
    sampled: u32,
    sample_seconds: f64,
    sample_one_thread_seconds: f64,
    cadical_seconds: f64,
}

pub(super) fn run(bench: &Bench<'_>) -> Result<()> {
    let folder = bench.args.csplib.as_ref().context("--csplib is missing")?;
    let folder = folder
        .canonicalize()
        .with_context(|| format!("cannot read {}", folder.display()))?;
    let mut files = Vec::new();
    find_instances(&folder, &mut files)?;
    ensure!(
        !files.is_empty(),
        "{} holds no .param file",
        folder.display()
    );
    files.sort();
    let answers = read_answers(bench, &folder)?;
    let has_cadical = Command::new("cadical").arg("--version").output().is_ok();
    if !has_cadical {
        eprintln!("cadical is not installed (`apt-get install cadical`), so there is no baseline");
    }

    let mut families: BTreeMap<&str, Totals> = BTreeMap::new();
    for file in files.iter().step_by(if bench.args.quick { 50 } else { 1 }) {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let puzzle = Reader::new(File::open(file)?, ReadOptions::new(Purpose::Complete))
            .single()
            .context(name.to_string())?
            .into_partial();
        let (is_solvable, seconds) = complete(bench, file, &puzzle, 2).context(name.to_string())?;
        if let Some(answers) = &answers {
            let published = answers
                .get(&*name)
                .with_context(|| format!("there is no answer for {name}"))?;
            ensure!(
                *published == is_solvable,
                "{name}: the published answer differs"
            );
        }
        let totals = families
            .entry(if puzzle.blocked().is_empty() {
                "diagonals"
            } else {
                "blocked"
            })
            .or_default();
        if has_cadical && (totals.instances as usize).is_multiple_of(SAMPLE_STEP) {
            let (is_satisfiable, cadical_seconds) = cadical(bench, &puzzle)?;
            ensure!(is_satisfiable == is_solvable, "{name}: CaDiCaL disagrees");
            totals.sampled += 1;
            totals.sample_seconds += seconds;
            totals.sample_one_thread_seconds += complete(bench, file, &puzzle, 1)?.1;
            totals.cadical_seconds += cadical_seconds;
        }
        totals.instances += 1;
        totals.solvable += u32::from(is_solvable);
        totals.seconds += seconds;
        totals.slowest = totals.slowest.max(seconds);
    }
    let rows: Vec<Row> = families
        .iter()
        .map(|(family, totals)| row(family, totals, answers.is_some()))
        .collect();
    bench.report("csplib", &rows)
}

fn row(family: &str, totals: &Totals, are_answers_checked: bool) -> Row {
    let if_sampled = |value: f64| {
        if totals.sampled > 0 {
            rounded(value)
        } else {
            String::new()
        }
    };
    vec![
        ("family", family.into()),
        ("instances", totals.instances.to_string()),
        ("solvable", totals.solvable.to_string()),
        ("published_answers_checked", are_answers_checked.to_string()),
        ("total_seconds", rounded(totals.seconds)),
        ("slowest_seconds", rounded(totals.slowest)),
        ("sampled", totals.sampled.to_string()),
        ("sample_seconds", if_sampled(totals.sample_seconds)),
        (
            "sample_one_thread_seconds",
            if_sampled(totals.sample_one_thread_seconds),
        ),
        ("sample_cadical_seconds", if_sampled(totals.cadical_seconds)),
        (
            "times_faster",
            if_sampled(totals.cadical_seconds / totals.sample_seconds),
        ),
    ]
}

fn find_instances(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?
    {
        let path = entry?.path();
        if path.is_dir() {
            find_instances(&path, files)?;
        } else if path
            .extension()
            .is_some_and(|extension| extension == "param")
        {
            files.push(path);
        }
    }
    Ok(())
}

/// Whether each instance is solvable, by its file's name.
fn read_answers(bench: &Bench<'_>, folder: &Path) -> Result<Option<BTreeMap<String, bool>>> {
    let nearby = || {
        folder
            .ancestors()
            .take(2)
            .map(|folder| folder.join("answers.csv"))
            .find(|path| path.is_file())
    };
    let Some(path) = bench.args.answers.clone().or_else(nearby) else {
        eprintln!(
            "there is no answers.csv, so \"no completion\" is checked only on CaDiCaL's sample"
        );
        return Ok(None);
    };
    let mut answers = BTreeMap::new();
    for record in csv::Reader::from_path(&path)
        .with_context(|| format!("cannot read {}", path.display()))?
        .deserialize()
    {
        let (file, answer): (String, String) = record?;
        answers.insert(
            file.rsplit('/').next().unwrap_or_default().to_owned(),
            answer != "none",
        );
    }
    Ok(Some(answers))
}

/// Whether `queens` finds a completion, which is checked, and how long it takes.
fn complete(
    bench: &Bench<'_>,
    file: &Path,
    puzzle: &PartialBoard,
    threads: u32,
) -> Result<(bool, f64)> {
    let mut solve = bench.queens(&format!("solve --threads {threads}"));
    let run = bench.measure(
        solve
            .arg("--from")
            .arg(file)
            .stderr(std::process::Stdio::null()),
    )?;
    ensure!(
        matches!(run.status, Some(0 | 1)),
        "queens ended with status {:?}",
        run.status
    );
    if run.status == Some(0) {
        let printed = Reader::new(run.stdout.as_bytes(), ReadOptions::default()).single()?;
        ensure!(
            matches!(printed, Position::Full(board) if board.is_solution(Topology::Planar) && puzzle.admits(&board)),
            "the completion is wrong"
        );
    }
    Ok((run.status == Some(0), run.seconds))
}

/// Whether CaDiCaL finds the instance satisfiable, and how long it takes.
fn cadical(bench: &Bench<'_>, puzzle: &PartialBoard) -> Result<(bool, f64)> {
    fs::write(
        bench.scratch.path().join("instance.cnf"),
        direct_encoding(puzzle),
    )?;
    let run = bench.measure(Command::new("cadical").args(["-q", "-n", "instance.cnf"]))?;
    ensure!(
        matches!(run.status, Some(10 | 20)),
        "cadical ended with status {:?}",
        run.status
    );
    Ok((run.status == Some(10), run.seconds))
}

/// DIMACS with a variable for each allowed square: at least one queen in each row and column, and
/// no two on any line.
fn direct_encoding(puzzle: &PartialBoard) -> String {
    let n = puzzle.n();
    let squares: Vec<Square> = (0..n * n)
        .map(|index| Square::new(index / n, index % n))
        .filter(|&square| puzzle.allows(square))
        .collect();
    let given = |queen| {
        squares
            .binary_search(queen)
            .iter()
            .map(|&index| index as i64 + 1)
            .collect()
    };
    let mut clauses: Vec<Vec<i64>> = puzzle.queens().iter().map(given).collect();
    for line in Line::ALL {
        let mut members = vec![Vec::new(); line.count(n, Topology::Planar) as usize];
        for (variable, &square) in (1_i64..).zip(&squares) {
            members[line.index(square, n, Topology::Planar) as usize].push(variable);
        }
        for variables in members {
            for (place, a) in variables.iter().enumerate() {
                clauses.extend(variables[..place].iter().map(|b| vec![-a, -b]));
            }
            if matches!(line, Line::Row | Line::Column) {
                clauses.push(variables);
            }
        }
    }
    let lines = clauses.iter().map(|clause| {
        clause
            .iter()
            .map(|literal| format!("{literal} "))
            .collect::<String>()
            + "0\n"
    });
    format!(
        "p cnf {} {}\n{}",
        squares.len(),
        clauses.len(),
        lines.collect::<String>()
    )
}
