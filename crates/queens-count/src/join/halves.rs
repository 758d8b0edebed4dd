//! Lists of half boards, each half as the mask of its diagonals that reach the middle line.

/// Halves, kept apart by whether their row word ranks above the unit's left word or ties with it.
#[derive(Debug, Default)]
pub(super) struct Halves {
    pub(super) strict: Vec<u64>,
    pub(super) tied: Vec<u64>,
}

impl Halves {
    pub(super) fn len(&self) -> usize {
        self.strict.len() + self.tied.len()
    }

    pub(super) fn clear(&mut self) {
        self.strict.clear();
        self.tied.clear();
    }

    pub(super) fn as_mut(&mut self) -> HalvesMut<'_> {
        HalvesMut {
            strict: &mut self.strict,
            tied: &mut self.tied,
        }
    }

    /// Turns top halves into bottom halves: falling and rising diagonals change places.
    #[inline(always)]
    pub(super) fn flip(&mut self) {
        for list in [&mut self.strict, &mut self.tied] {
            list.iter_mut()
                .for_each(|mask| *mask = mask.rotate_left(32));
        }
    }
}

/// A part of some [`Halves`] that may be reordered.
#[derive(Debug)]
pub(super) struct HalvesMut<'a> {
    pub(super) strict: &'a mut [u64],
    pub(super) tied: &'a mut [u64],
}

impl HalvesMut<'_> {
    pub(super) fn len(&self) -> usize {
        self.strict.len() + self.tied.len()
    }

    /// The diagonals that any half holds.
    #[inline(always)]
    pub(super) fn union(&self) -> u64 {
        let union = |masks: &[u64]| masks.iter().fold(0, |any, mask| any | mask);
        union(self.strict) | union(self.tied)
    }

    /// The halves without `diagonal`, and those with it.
    pub(super) fn partition(&mut self, diagonal: u64) -> (HalvesMut<'_>, HalvesMut<'_>) {
        let (strict, tied) = (
            partition(self.strict, diagonal),
            partition(self.tied, diagonal),
        );
        (
            HalvesMut {
                strict: strict.0,
                tied: tied.0,
            },
            HalvesMut {
                strict: strict.1,
                tied: tied.1,
            },
        )
    }
}

fn partition(masks: &mut [u64], diagonal: u64) -> (&mut [u64], &mut [u64]) {
    let mut without = 0;
    for index in 0..masks.len() {
        // Swapping every time costs less than a branch that cannot be predicted.
        let avoids = masks[index] & diagonal == 0;
        masks.swap(without, index);
        without += usize::from(avoids);
    }
    masks.split_at_mut(without)
}
