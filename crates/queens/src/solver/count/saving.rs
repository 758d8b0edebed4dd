//! Keeping a checkpoint up to date while a count runs.
//!
//! A save waits for the disk, which on a cluster's shared one can take a good part of a second. So
//! it has a thread of its own if there is one to be had, and the count does not wait with it.

use std::ops::ControlFlow;
use std::sync::{Mutex, OnceLock, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use queens_core::threads;
use queens_count::{Checkpoint, CheckpointError};

use crate::Tally;

const SAVE_INTERVAL: Duration = Duration::from_secs(1);

/// Is offered the work so far, and breaks once a save has failed.
pub(super) type Save<'a> = &'a mut dyn FnMut(&Tally) -> ControlFlow<()>;

/// Runs `count`, and saves what it leaves in `tally`, however it ends.
pub(super) fn while_saving<T>(
    checkpoint: Checkpoint,
    tally: &mut Tally,
    count: impl FnOnce(&mut Tally, Save) -> T,
) -> Result<T, CheckpointError> {
    let (checkpoint, mut failure) = (Mutex::new(checkpoint), OnceLock::new());
    let save = |tally: &Tally| {
        if let Err(error) = threads::lock(&checkpoint).save(tally) {
            failure.get_or_init(|| error);
        }
    };
    let counted = thread::scope(|scope| {
        // The channel has no room, so an offer is taken only when the last save has ended.
        let (offer, offered) = mpsc::sync_channel::<Tally>(0);
        let save_each = move || offered.iter().for_each(|tally| save(&tally));
        let has_thread = threads::spawn_in(scope, Box::new(save_each));
        let mut last = Instant::now();
        count(tally, &mut |so_far| {
            if last.elapsed() >= SAVE_INTERVAL && failure.get().is_none() {
                if !has_thread {
                    save(so_far);
                    last = Instant::now();
                } else if offer.try_send(so_far.clone()).is_ok() {
                    last = Instant::now();
                }
            }
            failure
                .get()
                .map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
        })
    });
    if let Some(error) = failure.take() {
        return Err(error);
    }
    threads::lock(&checkpoint).save(tally)?;
    Ok(counted)
}
