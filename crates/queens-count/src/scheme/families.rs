//! Sorting sets of rows into families, whose tables are filled together.
//!
//! The sets of a family have a common *stem* of all but two of their rows. The fewer the families,
//! the less work, which is a covering problem of Turán's. This is the greedy answer to it.

use crate::colours::{LineSet, MOST_MEMBERS, lines_of, sets_of};

/// Divides the numbers of `sets` into families. Each set is of one size out of `lines` lines, and
/// comes with how often it is used. The sets that are used most get the largest families.
pub(super) fn families(lines: u32, sets: &[(LineSet, u32)]) -> Vec<Vec<usize>> {
    let size = sets.first().map_or(0, |(set, _)| set.count_ones());
    let Some(stem_size) = size.checked_sub(2) else {
        return vec![(0..sets.len()).collect()];
    };
    // By set: its number, until it has a family. By stem: the uses of such sets that contain it.
    let (mut waiting, mut gains) = (vec![None; 1 << lines], vec![0_u32; 1 << lines]);
    for (number, &(set, uses)) in sets.iter().enumerate() {
        waiting[set as usize] = Some(number);
        pairs_of(set).for_each(|pair| gains[(set ^ pair) as usize] += uses);
    }
    // Outer rows have more free squares, so a stem of them has longer lists.
    let cost = |stem| 2 * lines.pow(2) + lines_of(stem).map(|row| row.pow(2) as u32).sum::<u32>();
    let mut stems: Vec<_> = sets_of(lines, stem_size)
        .map(|stem| (stem, cost(stem)))
        .collect();

    let mut families = Vec::new();
    loop {
        let gain = |stem: LineSet| u64::from(gains[stem as usize]);
        stems.retain(|&(stem, _)| gain(stem) > 0);
        let best = stems.iter().reduce(|best, other| {
            let is_better = gain(other.0) * u64::from(best.1) > gain(best.0) * u64::from(other.1);
            if is_better { other } else { best }
        });
        let Some(&(stem, _)) = best else {
            return families;
        };
        let mut family: Vec<usize> = pairs_of(stem ^ ((1 << lines) - 1))
            .filter_map(|pair| waiting[(stem | pair) as usize])
            .collect();
        family.sort_unstable();
        family.drain(..family.len().saturating_sub(MOST_MEMBERS));
        for &member in &family {
            let (set, uses) = sets[member];
            waiting[set as usize] = None;
            pairs_of(set).for_each(|pair| gains[(set ^ pair) as usize] -= uses);
        }
        families.push(family);
    }
}

fn pairs_of(set: LineSet) -> impl Iterator<Item = LineSet> {
    lines_of(set).flat_map(move |a| lines_of(set & ((1 << a) - 1)).map(move |b| 1 << a | 1 << b))
}
