//! The search that treats rows and columns alike, as lines that each need exactly one queen.
//!
//! A [`Tally`] knows how many open squares each free line has, and a [`Walk`] branches on a line
//! with the fewest. That alone is middle-out. The complete search adds three things: a look ahead
//! when few squares are left ([`residue`]), a vectorised search of small subtrees ([`kernel`]), and
//! many walks that take turns ([`pool`]).

mod harvest;
mod kernel;
mod matching;
mod order;
pub(crate) mod pool;
mod residue;
mod tally;
mod walk;

pub(crate) use harvest::{Goal, Harvest};
pub(crate) use order::Order;
pub(crate) use tally::Tally;
pub(crate) use walk::{Ending, Style, Walk};
