//! The front door, used as a program that depends on it alone would.

mod counting;
mod errors;
mod listing;
mod published;
mod solving;
mod text;
mod watching;
