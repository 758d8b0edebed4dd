//! Asks every method for a small board and a huge one, and prints what each builds or why not.

use queens_construct::{Construction, MAX_N, Method};
use queens_core::Topology;

fn main() {
    let methods = [
        Method::default(),
        Method::Yaglom,
        Method::KnightWalk,
        Method::Regular {
            multiplier: None,
            offset: 0,
        },
        Method::Decomposition { factors: None },
    ];
    for n in [20, MAX_N] {
        for method in &methods {
            match Construction::new(n, method, Topology::Planar) {
                Ok(solution) => {
                    let first: Vec<u64> = solution.columns().take(6).collect();
                    println!("{solution}\n    starts {first:?}");
                }
                Err(refusal) => println!("n = {n}: {refusal}"),
            }
        }
    }
}
