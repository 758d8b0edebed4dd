//! A small forward-checking search under any rule of attack, for the counts that are not joins.
//!
//! Every row keeps a mask of its free columns. Placing a queen ANDs them all with one entry of a
//! table, and the row with the fewest choices goes next.

use queens_core::{Limits, Square, Stop};
use rand::Rng;
use rand::seq::IteratorRandom;

use crate::simd::Simd;

const ROWS: usize = 32;
/// Marks a row that has its queen, or is not in play. It has more ones than any set of columns.
const SETTLED: u32 = u32::MAX;

type Domains = [u32; ROWS];

#[derive(Debug)]
pub(crate) struct ForwardCheck {
    rows: u32,
    n: u32,
    start: Domains,
    /// For each square, the columns that a queen on it leaves free in each row.
    leaves_free: Vec<Domains>,
}

impl ForwardCheck {
    /// A search for one `allowed` queen in each of the first `rows` rows, of which no two `clash`.
    pub(crate) fn new(
        rows: u32,
        n: u32,
        allowed: impl Fn(Square) -> bool,
        clash: impl Fn(Square, Square) -> bool,
    ) -> Self {
        debug_assert!(
            rows <= n && (n as usize) < ROWS,
            "no domain may look settled"
        );
        let domains = |is_free: &dyn Fn(Square) -> bool| {
            let free_in = |row| {
                (0..n).fold(0, |free, column| {
                    free | u32::from(is_free(Square::new(row, column))) << column
                })
            };
            std::array::from_fn(|row| {
                if (row as u32) < rows {
                    free_in(row as u32)
                } else {
                    SETTLED
                }
            })
        };
        let squares = (0..rows).flat_map(|row| (0..n).map(move |column| Square::new(row, column)));
        let leaves_free = squares
            .map(|queen| domains(&|other| other.row != queen.row && !clash(queen, other)))
            .collect();
        Self {
            rows,
            n,
            start: domains(&allowed),
            leaves_free,
        }
    }

    /// The sum of `worth` over the placements whose first rows have the columns of `prefix`.
    pub(crate) fn weigh<C: Simd>(
        &self,
        cpu: C,
        prefix: &[u32],
        limits: &Limits,
        worth: &dyn Fn(&[u32]) -> u64,
    ) -> Result<u128, Stop> {
        let mut domains = self.start;
        for (domain, column) in domains.iter_mut().zip(prefix) {
            *domain &= 1 << column;
        }
        if self.rows == 0 {
            return Ok(worth(&[]).into());
        }
        let mut budget = limits.budget();
        let mut columns = [0; ROWS];
        let mut stack = [(domains, 0, 0); ROWS];
        cpu.run(
            #[inline(always)]
            || {
                let (mut depth, mut sum) = (0, 0);
                let first = tightest_row(&domains);
                stack[0] = (domains, first, domains[first]);
                loop {
                    let (domains, row, untried) = &mut stack[depth];
                    if *untried == 0 {
                        let Some(above) = depth.checked_sub(1) else {
                            return Ok(sum);
                        };
                        depth = above;
                        continue;
                    }
                    budget.spend(0, 1)?;
                    columns[*row] = untried.trailing_zeros();
                    *untried &= *untried - 1;
                    if depth + 1 == self.rows as usize {
                        sum += u128::from(worth(&columns[..=depth]));
                        continue;
                    }
                    let narrowed = self.place(domains, *row, columns[*row]);
                    let next = tightest_row(&narrowed);
                    depth += 1;
                    stack[depth] = (narrowed, next, narrowed[next]);
                }
            },
        )
    }

    /// Knuth's estimate of the nodes in the tree, from one random path down it.
    pub(crate) fn guess_nodes(&self, rng: &mut impl Rng) -> f64 {
        let (mut domains, mut width, mut nodes) = (self.start, 1.0, 1.0);
        for _ in 0..self.rows {
            let row = tightest_row(&domains);
            let open = (0..self.n).filter(|column| domains[row] >> column & 1 == 1);
            let Some(column) = open.choose(rng) else {
                break;
            };
            width *= f64::from(domains[row].count_ones());
            nodes += width;
            domains = self.place(&domains, row, column);
        }
        nodes
    }

    #[inline(always)]
    fn place(&self, domains: &Domains, row: usize, column: u32) -> Domains {
        let free = &self.leaves_free[row * self.n as usize + column as usize];
        let mut narrowed = *domains;
        for (other, (domain, free)) in (0_u32..).zip(narrowed.iter_mut().zip(free)) {
            *domain = if (*domain == SETTLED) | (other == row as u32) {
                SETTLED
            } else {
                *domain & free
            };
        }
        narrowed
    }
}

#[inline(always)]
fn tightest_row(domains: &Domains) -> usize {
    let mut least = u32::MAX;
    for (row, domain) in (0_u32..).zip(domains) {
        least = least.min(domain.count_ones() * ROWS as u32 + row);
    }
    least as usize % ROWS
}
