//! Limits on nodes, time and memory.

use std::time::Duration;

use queens_core::{Cancel, Limits, Stop, memory};

#[test]
fn a_node_limit_is_exact() {
    let mut budget = Limits::none().with_nodes(10_000).budget();
    assert_eq!(
        (0..20_000).take_while(|_| budget.tick().is_ok()).count(),
        10_000
    );
    assert_eq!(budget.tick(), Err(Stop::Nodes));
}

#[test]
fn a_past_deadline_stops_the_first_node_and_a_distant_one_does_not() {
    assert_eq!(
        Limits::none().with_timeout(Duration::ZERO).budget().tick(),
        Err(Stop::Time)
    );
    assert_eq!(
        Limits::none().with_timeout(Duration::MAX).budget().tick(),
        Ok(())
    );
}

#[test]
fn a_costly_node_notices_cancellation_at_once() {
    let cancel = Cancel::new();
    let mut budget = Limits::none().with_cancel(cancel.clone()).budget();
    assert_eq!(budget.tick(), Ok(()));
    cancel.cancel();
    assert_eq!(budget.spend(1, 1_000_000), Err(Stop::Cancelled));
}

#[test]
fn an_impossible_table_is_an_error() {
    assert_eq!(memory::zeroed::<u32>(3), Ok(vec![0, 0, 0]));
    assert_eq!(memory::zeroed::<u64>(1 << 57).unwrap_err().needed, 1 << 60);
    assert!(memory::zeroed::<u64>(u64::MAX).is_err());
}

#[test]
fn prefaulting_leaves_a_table_as_it_is() {
    let mut table: Vec<u32> = queens_core::memory::zeroed(8 << 20).unwrap();
    let prefault = queens_core::memory::Prefault::start(&table);
    table.iter_mut().step_by(1000).for_each(|entry| *entry = 1);
    drop(prefault);
    assert_eq!(table.iter().sum::<u32>(), (8_u32 << 20).div_ceil(1000));
}
