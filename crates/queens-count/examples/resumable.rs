//! Counts the 20-queens board with a checkpoint. Kill it, run it again, and it carries on.

use std::error::Error;
use std::ops::ControlFlow;

use queens_count::{Checkpoint, Counter, Method, Problem, Shard, Tally};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::temp_dir().join("queens-20.json");
    let problem = Problem::new(20)?;
    let fresh = Tally::with_method(problem, Shard::WHOLE, Method::fastest(problem))?;
    let (mut checkpoint, mut tally) = Checkpoint::open_or_start(&path, fresh)?;
    println!(
        "{}: {} of {} units done",
        path.display(),
        tally.units_done(),
        tally.units()
    );

    let mut saved = Ok(());
    let counted = Counter::new().finish_watched(&mut tally, |so_far| {
        saved = checkpoint.save(so_far);
        if saved.is_ok() {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    });
    saved?;
    counted?;
    checkpoint.save(&tally)?;
    println!(
        "{} solutions",
        tally.total().ok_or("the count is unfinished")?
    );
    Ok(())
}
