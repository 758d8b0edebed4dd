//! Which diagonals 10,000 solutions occupy, and which points they attack.
//!
//! The paper fills columns from the left, so its x is our row and its y is our column.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use queens_core::Board;
use queens_local::SosicGu;

use super::refined::{DIAGONALS, Refined};
use super::runs::solve;
use crate::figures::papers::prelude::*;

const N: u32 = 10_000;
/// Points are probed at each multiple of 1/GRID.
pub(super) const GRID: u32 = 40;
/// The diagonals are pooled by length into this many bins.
const BINS: u32 = 50;

/// A probability as measured, and as the refined model gives it.
#[derive(Clone, Copy)]
pub(super) struct Chance {
    pub(super) measured: f64,
    pub(super) refined: f64,
}

pub(super) struct Survey {
    pub(super) seeds: Seeds,
    /// Each bin's mean length over n, and the chance that one of its diagonals is occupied.
    pub(super) occupancy: Vec<(f64, Chance)>,
    from_left: Vec<Chance>,
    from_anywhere: Vec<Chance>,
}

impl Survey {
    /// The chance that a queen to its left attacks the point (x, y) / GRID.
    pub(super) fn attack_from_left(&self, x: u32, y: u32) -> Chance {
        self.from_left[(x * (GRID + 1) + y) as usize]
    }

    /// The chance that any queen attacks the point (x, y) / GRID along a diagonal.
    pub(super) fn attack_on_full_board(&self, x: u32, y: u32) -> Chance {
        self.from_anywhere[(x * (GRID + 1) + y) as usize]
    }
}

impl Experiment for Survey {
    fn run(lab: &Lab) -> Result<Self> {
        let (seeds, occupancy) = (Seeds::new(N, lab.pick(10_000, 2000)), Occupancy::new());
        seeds.map(|seed| {
            solve(SosicGu::new(), N, seed, &mut ()).map(|run| occupancy.add(&run.board))
        })?;
        let chance = |count: &AtomicU32, among: usize, refined| Chance {
            measured: f64::from(count.load(Relaxed)) / (among as u64 * seeds.runs) as f64,
            refined,
        };

        let mut model = Refined::new(N);
        let from_left = probes().zip(&occupancy.from_left).map(|(probe, count)| {
            model.fill_to(probe.row);
            chance(count, 1, model.attack(probe))
        });
        let from_left = from_left.collect();
        model.fill_to(N);
        let from_anywhere = probes().zip(&occupancy.from_anywhere);
        let occupancy = occupancy.occupied.iter().enumerate().map(|(index, count)| {
            let pooled = (0..2 * N - 1).filter(|&diagonal| bin(diagonal) == index);
            let lengths = summary(pooled.clone().map(|d| f64::from(length(d))));
            let refined = summary(pooled.map(|diagonal| model.occupancy(diagonal))).mean;
            (
                lengths.mean / f64::from(N),
                chance(count, 2 * lengths.count, refined),
            )
        });
        Ok(Self {
            seeds,
            occupancy: occupancy.collect(),
            from_left,
            from_anywhere: from_anywhere
                .map(|(p, count)| chance(count, 1, model.attack(p)))
                .collect(),
        })
    }
}

fn probes() -> impl Iterator<Item = Square> {
    let scaled = |step| step * (N - 1) / GRID;
    squares(GRID + 1).map(move |point| Square::new(scaled(point.row), scaled(point.column)))
}

fn length(diagonal: u32) -> u32 {
    N - diagonal.abs_diff(N - 1)
}

fn bin(diagonal: u32) -> usize {
    ((length(diagonal) - 1) * BINS / N) as usize
}

/// Whole numbers add up to the same in any order, so the threads can share them.
struct Occupancy {
    occupied: Vec<AtomicU32>,
    from_left: Vec<AtomicU32>,
    from_anywhere: Vec<AtomicU32>,
}

impl Occupancy {
    fn new() -> Self {
        let zeros = |count| (0..count).map(|_| AtomicU32::new(0)).collect();
        Self {
            occupied: zeros(BINS),
            from_left: zeros((GRID + 1).pow(2)),
            from_anywhere: zeros((GRID + 1).pow(2)),
        }
    }

    fn add(&self, board: &Board) {
        let diagonals =
            |square| DIAGONALS.map(|line| line.index(square, N, Topology::Planar) as u32);
        let mut holders = DIAGONALS.map(|_| vec![None; 2 * N as usize]);
        let mut occupied = [0; BINS as usize];
        for queen in board.queens() {
            for (diagonal, holders) in diagonals(queen).into_iter().zip(&mut holders) {
                holders[diagonal as usize] = Some(queen.row);
                occupied[bin(diagonal)] += 1;
            }
        }
        for (total, count) in self.occupied.iter().zip(occupied) {
            total.fetch_add(count, Relaxed);
        }
        for (index, probe) in probes().enumerate() {
            let lines = diagonals(probe).into_iter().zip(&holders);
            if let Some(first) = lines.filter_map(|(d, holders)| holders[d as usize]).min() {
                self.from_anywhere[index].fetch_add(1, Relaxed);
                self.from_left[index].fetch_add((first < probe.row).into(), Relaxed);
            }
        }
    }
}
