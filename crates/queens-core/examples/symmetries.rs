//! Prints the eight images of one solution, and marks the one that represents them all.

use queens_core::{Board, BoardError, Symmetry, Topology};

fn main() -> Result<(), BoardError> {
    let board = Board::new(vec![2, 5, 1, 4, 7, 0, 6, 3])?;
    for symmetry in Symmetry::ALL {
        let image = board.transformed(symmetry)?;
        let valid = image.verify(Topology::Planar).is_ok();
        let mark = if image.is_canonical() {
            ", canonical"
        } else {
            ""
        };
        println!("{image}  {symmetry:?}, valid: {valid}{mark}");
    }
    Ok(())
}
