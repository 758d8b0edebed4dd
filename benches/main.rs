//! Each crate's hot path, on one thread, with its baseline in the same group where it has one.

mod boards;
mod counting;
mod searching;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    boards::verify(&mut criterion);
    boards::construct(&mut criterion);
    boards::formats(&mut criterion);
    counting::count(&mut criterion);
    counting::checkpoint(&mut criterion);
    counting::estimate(&mut criterion);
    searching::local(&mut criterion);
    searching::backtrack(&mut criterion);
    criterion.final_summary();
}
