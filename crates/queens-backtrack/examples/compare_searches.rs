//! Prints the backtracks that each depth-first strategy needs for its first solution.

use queens_backtrack::{DepthFirst, Error, Problem, Strategy};

fn main() -> Result<(), Error> {
    let strategies = [
        Strategy::Lexicographic,
        Strategy::EarlyCutoff,
        Strategy::MostConstrained,
        Strategy::ForwardChecking { seed: 1 },
    ];
    println!(" n       lex    cutoff       min    fc-mrv");
    for n in 8..=24 {
        let problem = Problem::empty(n)?;
        print!("{n:2}");
        for strategy in strategies {
            let mut search = DepthFirst::new(&problem, strategy);
            assert!(search.next_solution().found().is_some());
            print!("{:10}", search.stats().backtracks);
        }
        println!();
    }
    Ok(())
}
