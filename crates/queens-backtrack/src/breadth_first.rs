//! Breadth-first search of the lexicographic tree, after Sauerwine (2003).
//!
//! Every solution lies at the last level, so the search generates the whole tree before it finds
//! one. It is here to be compared with.

use std::collections::VecDeque;

use queens_core::{Limits, Line, Outcome, Square, Stop, memory};

use crate::{Cursor, Observer, Problem, Report, Stats};

/// Finds the lexicographically first solution level by level.
///
/// A waiting node takes four bytes for each queen placed. The search ends with [`Stop::Memory`]
/// before the queue outgrows `memory_limit` bytes or the machine. It never backtracks.
///
/// ```
/// use queens_backtrack::{Problem, breadth_first};
/// use queens_core::{Limits, Outcome, Stop};
///
/// let problem = Problem::empty(8)?;
/// let within = |bytes| breadth_first(&problem, bytes, &Limits::none(), ()).outcome;
/// assert_eq!(within(1 << 20).to_string(), "1 5 8 6 3 7 2 4");
/// assert_eq!(within(100), Outcome::Stopped(Stop::Memory));
/// # Ok::<(), queens_backtrack::Error>(())
/// ```
pub fn breadth_first(
    problem: &Problem,
    memory_limit: u64,
    limits: &Limits,
    mut observer: impl Observer,
) -> Report {
    let mut stats = Stats::at_root();
    let outcome = match search(problem, memory_limit, limits, &mut observer, &mut stats) {
        Ok(Some(node)) => Outcome::Found(problem.board(node.path().iter().copied())),
        Ok(None) => Outcome::NoSolution,
        Err(stop) => Outcome::Stopped(stop),
    };
    Report { outcome, stats }
}

fn search<'a>(
    problem: &'a Problem,
    memory_limit: u64,
    limits: &Limits,
    observer: &mut impl Observer,
    stats: &mut Stats,
) -> Result<Option<Cursor<'a>>, Stop> {
    let mut budget = limits.budget();
    let mut node = Cursor::new(problem);
    // Each waiting node's columns, one node after another.
    let mut queue = VecDeque::new();
    let (mut depth, mut left_in_level) = (0, 0);
    while let Some(&row) = node.rows_left().first() {
        let choices = node.choices();
        let entries = u64::from(choices) * (depth as u64 + 1);
        make_room(&mut queue, entries, memory_limit)?;
        for child in node.grid().open_squares(row) {
            queue.extend(node.path().iter().map(|queen| queen.column));
            queue.push_back(child.column);
        }
        stats.expand(choices);
        stats.peak_bytes = stats.peak_bytes.max(bytes(queue.len() as u64));
        observer.branch_on(Line::Row, row);
        observer.expand(depth as u32, choices);
        observer.counted(*stats, None);

        if queue.is_empty() {
            return Ok(None);
        } else if left_in_level == 0 {
            depth += 1;
            left_in_level = queue.len() / depth;
        }
        budget.spend(1, entries + node.grid().words())?;
        left_in_level -= 1;
        move_to(&mut node, &problem.rows, queue.drain(..depth));
        stats.placed += 1;
        observer.jump_to(&node.path()[..depth - 1]);
        observer.place(depth as u32, node.path()[depth - 1]);
    }
    observer.solution(depth as u32);
    observer.counted(*stats, None);
    Ok(Some(node))
}

/// Neighbours in the queue share most of their queens, so only the rest are moved.
fn move_to(node: &mut Cursor, rows: &[u32], columns: impl Iterator<Item = u32>) {
    for (level, column) in columns.enumerate() {
        let queen = Square::new(rows[level], column);
        if node.path().get(level) != Some(&queen) {
            while node.path().len() > level {
                node.ascend();
            }
            node.push(queen);
        }
    }
}

fn make_room(queue: &mut VecDeque<u32>, entries: u64, memory_limit: u64) -> Result<(), Stop> {
    let needed = entries.saturating_add(queue.len() as u64);
    if bytes(needed) > memory_limit {
        return Err(Stop::Memory);
    }
    if needed > queue.capacity() as u64 {
        let capacity = needed.saturating_mul(2).min(memory_limit / bytes(1));
        memory::ensure(bytes(capacity)).map_err(|_| Stop::Memory)?;
        let extra = usize::try_from(capacity).map_err(|_| Stop::Memory)? - queue.len();
        memory::fallibly(|| queue.try_reserve_exact(extra)).map_err(|_| Stop::Memory)?;
    }
    Ok(())
}

fn bytes(entries: u64) -> u64 {
    entries.saturating_mul(size_of::<u32>() as u64)
}
