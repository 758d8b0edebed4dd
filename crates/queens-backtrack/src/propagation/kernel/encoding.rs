//! Lays a node's open squares out as the kernel's bits.

use queens_core::Square;

use crate::propagation::open_squares::{OpenLine, OpenSquares};
use crate::simd::{FLAG, LANES, Lanes};

pub(in crate::propagation) const MOST_LINES: usize = 4 * LANES;
/// A line's bits in two bytes, of which one is its flag.
pub(super) const LINE_BITS: usize = 16;

/// Whether the kernel can hold these lines.
pub(in crate::propagation) fn fits(lines: &[OpenLine]) -> bool {
    lines.len() <= MOST_LINES && lines.iter().all(|line| (line.size as usize) < LINE_BITS)
}

#[derive(Clone, Debug, Default)]
pub(super) struct Encoding {
    /// The vectors that hold the lines' first bytes.
    pub(super) vectors: usize,
    /// The vectors in a whole node.
    pub(super) size: usize,
    pub(super) root: Vec<Lanes>,
    /// For each open square, the node that a queen there leaves of a full one.
    pub(super) spared: Vec<Lanes>,
    /// The index of the square behind each bit of each lane.
    pub(super) square_at: Vec<[u16; LINE_BITS]>,
    pub(super) squares: Vec<Square>,
    pub(super) row_lanes: Vec<usize>,
}

/// One bit of a node.
#[derive(Clone, Copy)]
struct Bit {
    vector: usize,
    byte: usize,
    mask: u8,
}

impl Bit {
    fn set(self, node: &mut [Lanes]) {
        node[self.vector].0[self.byte] |= self.mask;
    }

    fn clear(self, node: &mut [Lanes]) {
        node[self.vector].0[self.byte] &= !self.mask;
    }
}

impl Encoding {
    pub(super) fn load(&mut self, open: &OpenSquares) {
        debug_assert!(fits(&open.lines[..open.required]));
        let lane_of = self.assign_lanes(&open.lines[..open.required]);
        let (size, extra) = (self.size, self.size - self.vectors);
        let locate = |lane: usize, bit: u32| Bit {
            vector: lane / LANES + bit as usize / 8 * extra,
            byte: lane % LANES,
            mask: 1 << (bit % 8),
        };

        // What a queen anywhere on each line leaves of a full node.
        let mut without = vec![Lanes::FULL; open.lines.len() * size];
        self.root = vec![Lanes::EMPTY; size];
        for (line, &lane) in lane_of.iter().enumerate() {
            locate(lane, FLAG).set(&mut self.root);
            locate(lane, FLAG).clear(&mut without[line * size..]);
        }
        self.square_at.resize(MOST_LINES, [0; LINE_BITS]);
        let mut filled = [0; MOST_LINES];
        let mut row_bits = Vec::with_capacity(open.squares.len());
        for (index, listed) in (0..).zip(&open.squares) {
            let lines = listed.lines.map(usize::from);
            for (kind, &lane) in lines
                .iter()
                .map_while(|&line| lane_of.get(line))
                .enumerate()
            {
                let place = filled[lane] + u32::from(filled[lane] >= FLAG);
                filled[lane] += 1;
                self.square_at[lane][place as usize] = index;
                let bit = locate(lane, place);
                bit.set(&mut self.root);
                lines
                    .iter()
                    .for_each(|line| bit.clear(&mut without[line * size..]));
                row_bits.extend((kind == 0).then_some(bit));
            }
        }

        self.spared.clear();
        for (listed, own_bit) in open.squares.iter().zip(row_bits) {
            let start = self.spared.len();
            let [a, b, c, d] = listed
                .lines
                .map(|line| &without[usize::from(line) * size..][..size]);
            self.spared
                .extend((0..size).map(|v| a[v].and(b[v]).and(c[v]).and(d[v])));
            own_bit.set(&mut self.spared[start..]);
        }
        self.squares = open.squares.iter().map(|listed| listed.square).collect();
        self.row_lanes = open
            .squares
            .iter()
            .map(|listed| lane_of[usize::from(listed.lines[0])])
            .collect();
        self.row_lanes.dedup();
    }

    /// Chooses the shape of a node, and returns each line's lane.
    fn assign_lanes(&mut self, lines: &[OpenLine]) -> Vec<usize> {
        let is_long = |line: usize| lines[line].size > FLAG;
        self.vectors = lines.len().div_ceil(LANES);
        let extra = match (0..lines.len()).filter(|&line| is_long(line)).count() {
            0 => 0,
            1..=LANES => 1,
            _ => self.vectors,
        };
        self.size = self.vectors + extra;

        // Ties go to the first lane, so the lines whose queens do most damage come first. Long
        // lines must stand where there are second bytes.
        let first_long_lane = (self.vectors - extra) * LANES;
        let goes_last = |line: usize| is_long(line) && first_long_lane > 0;
        let mean_cost = |line: usize| lines[line].cost / lines[line].size as f32;
        let mut order: Vec<usize> = (0..lines.len()).collect();
        // Positive floats sort as their bits do.
        order.sort_by_cached_key(|&line| (goes_last(line), mean_cost(line).to_bits()));
        let (mut lane_of, mut next) = (vec![0; lines.len()], 0);
        for line in order {
            lane_of[line] = if goes_last(line) {
                next.max(first_long_lane)
            } else {
                next
            };
            next = lane_of[line] + 1;
        }
        lane_of
    }
}
