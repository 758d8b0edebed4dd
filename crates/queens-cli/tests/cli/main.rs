//! The `queens` binary, run as its users run it.

#[cfg(target_os = "linux")]
mod animation;
mod bad_input;
mod boards;
mod conformance;
mod contract;
#[cfg(unix)]
mod docs;
#[cfg(target_os = "linux")]
mod files;
mod first;
mod formats_manual;
mod large_numbers;
mod library;
#[cfg(unix)]
mod long_counts;
#[cfg(target_os = "linux")]
mod memory;
mod published;
mod puzzles;
#[cfg(target_os = "linux")]
mod refusals;
mod sample;
mod sandbox;
#[cfg(target_os = "linux")]
mod signals;
#[cfg(target_os = "linux")]
mod slurm;
#[cfg(target_os = "linux")]
mod terminal;
mod watch;
