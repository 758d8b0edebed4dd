//! Prints how min-conflicts brings the collisions of 30 queens down to zero.

use queens_core::{Limits, Square};
use queens_local::{Error, MinConflicts, Observer};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

struct Trace;

impl Observer for Trace {
    fn started(&mut self, _columns: &[u32], collisions: u64) {
        println!(
            "{:20} a random permutation",
            "#".repeat(collisions as usize)
        );
    }

    fn moved(&mut self, queen: Square, collisions: u64) {
        println!("{:20} to {queen}", "#".repeat(collisions as usize));
    }
}

fn main() -> Result<(), Error> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let report = MinConflicts::new().solve_observed(30, &mut rng, &Limits::none(), &mut Trace)?;
    if let Some(board) = report.outcome.found() {
        println!("{board}");
    }
    Ok(())
}
