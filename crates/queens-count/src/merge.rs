//! Adding up shards, if and only if they are exactly one whole run.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;

use crate::tally::answer;
use crate::{Method, Tally};

/// Why some shards do not give a total.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// No shard was given.
    #[error("there are no shards to merge")]
    Empty,
    /// A shard is of another problem, or of the same one cut into another number of parts.
    #[error("{stranger} belongs to another run than {member}")]
    OtherRun {
        /// The odd one out: its name, problem and shard.
        stranger: String,
        /// The same for one of the majority.
        member: String,
    },
    /// Shards of one problem were counted by different methods, which divide it differently.
    #[error("{stranger} and {member} were counted by different methods")]
    #[non_exhaustive]
    OtherMethod {
        /// The odd one out: its name and method.
        stranger: String,
        /// The same for one of the majority.
        member: String,
        /// The majority's method, by which the others must be counted again.
        method: Method,
    },
    /// The shard with this name has work left.
    #[error("{0} is unfinished")]
    Unfinished(String),
    /// The shards with these names are the same part, but have different sums.
    #[error("{0} and {1} give different results for the same shard")]
    Conflict(String, String),
    /// Some parts were not given.
    #[error("missing shards (of {count}): {list}")]
    Missing {
        /// Their numbers as Slurm's `--array` takes them, such as `2,5-7`.
        list: String,
        /// The number of parts in the run.
        count: u32,
    },
    /// The sum overflows, or is one that no count can have.
    #[error("the shards add up to an impossible sum")]
    ImpossibleSum,
}

/// The number of solutions, from every shard of one run. Each comes with a name for messages.
/// An identical duplicate counts once.
///
/// ```
/// use queens_count::{Counter, Problem, Shard, Tally, merge};
///
/// let mut half = Tally::new(Problem::new(8)?, Shard::new(1, 2)?);
/// Counter::new().finish(&mut half)?;
/// let refusal = merge(&[("first", half)]).unwrap_err();
/// assert_eq!(refusal.to_string(), "missing shards (of 2): 2");
/// # Ok::<(), queens_count::CountError>(())
/// ```
///
/// # Errors
/// Unless the shards are finished, agree, and are all the parts of one run.
pub fn merge(shards: &[(impl Display, Tally)]) -> Result<u128, MergeError> {
    let run_of = |tally: &Tally| (tally.problem, tally.shard.count());
    let described = |name: &dyn Display, tally: &Tally| {
        format!("{name} ({}, shard {})", tally.problem, tally.shard)
    };
    let key = |tally: &Tally| (run_of(tally), tally.method);
    let mut votes = HashMap::new();
    for (_, tally) in shards {
        *votes.entry(key(tally)).or_insert(0_usize) += 1;
    }
    // Between equal halves the older method wins, as its half cost more.
    let (member_name, member) = shards
        .iter()
        .rev()
        .max_by_key(|(_, tally)| (votes[&key(tally)], Reverse(tally.method)))
        .ok_or(MergeError::Empty)?;

    let mut parts = BTreeMap::new();
    for (name, tally) in shards {
        if run_of(tally) != run_of(member) {
            return Err(MergeError::OtherRun {
                stranger: described(name, tally),
                member: described(member_name, member),
            });
        }
        if tally.method != member.method {
            return Err(MergeError::OtherMethod {
                stranger: format!("{name} ({})", tally.method),
                member: format!("{member_name} ({})", member.method),
                method: member.method,
            });
        }
        if !tally.is_finished() {
            return Err(MergeError::Unfinished(described(name, tally)));
        }
        let (first_name, first_sum) = *parts
            .entry(tally.shard.index())
            .or_insert((name, tally.sum));
        if first_sum != tally.sum {
            return Err(MergeError::Conflict(
                first_name.to_string(),
                name.to_string(),
            ));
        }
    }
    let count = member.shard.count();
    if parts.len() < count as usize {
        return Err(MergeError::Missing {
            list: gaps(parts.into_keys(), count),
            count,
        });
    }
    let sum = parts
        .values()
        .try_fold(0_u128, |sum, (_, part)| sum.checked_add(*part));
    sum.and_then(|sum| answer(member.problem, sum))
        .ok_or(MergeError::ImpossibleSum)
}

/// The numbers from 1 to `count` that the ascending `present` lacks.
fn gaps(present: impl Iterator<Item = u32>, count: u32) -> String {
    let mut gaps = Vec::new();
    let mut expected = 1;
    for index in present.map(u64::from).chain([u64::from(count) + 1]) {
        match index - expected {
            0 => {}
            1 => gaps.push(expected.to_string()),
            _ => gaps.push(format!("{expected}-{}", index - 1)),
        }
        expected = index + 1;
    }
    gaps.join(",")
}
