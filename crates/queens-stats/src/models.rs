//! The papers' formulas and probability models, one module for each paper.

pub mod sauerwine;
pub mod sosic_gu;
pub mod stone;
