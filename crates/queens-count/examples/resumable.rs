//! Counts the 18-queens board with a checkpoint. Kill it, run it again, and it carries on.

use std::error::Error;
use std::ops::ControlFlow;

use queens_count::{Checkpoint, Counter, Problem, Shard};

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::temp_dir().join("queens-18.json");
    let (mut checkpoint, mut tally) = Checkpoint::open(&path, Problem::new(18)?, Shard::WHOLE)?;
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
