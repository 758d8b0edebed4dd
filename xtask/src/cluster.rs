//! `cargo xtask cluster-test`: the shipped Slurm script on a real, private Slurm.

mod slurm;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use queens_count::Tally;

use self::slurm::{Slurm, output_of};
use crate::figures::published_count;
use crate::install::Binary;
use crate::workspace_root;

const N: u32 = 18;
const SHARDS: u32 = 3;

/// Stands in for `queens`, and leaves the process number of shard 1 where the test can find it.
const WRAPPER: &str = r#"#!/bin/sh
case "$*" in *checkpoints/1.json*) echo $$ > pid.new && mv pid.new pid ;; esac
exec "$REAL_QUEENS" "$@"
"#;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    binary: Binary,
}

pub(crate) fn run(args: &Args) -> Result<()> {
    Slurm::check_installed()?;
    let queens = args.binary.path()?;
    let slurm = Slurm::start()?;
    println!(
        "started a controller and two nodes in {}",
        slurm.folder().display()
    );
    let (wrapper, run) = (slurm.folder().join("queens"), slurm.folder().join("run"));
    fs::write(&wrapper, WRAPPER)?;
    fs::set_permissions(&wrapper, fs::Permissions::from_mode(0o755))?;

    let mut script = slurm.command(workspace_root().join("scripts/slurm-count.sh"));
    // The portable back end leaves time to interrupt, and two tasks make one of them do two shards.
    script
        .args([N, SHARDS].map(|number| number.to_string()))
        .arg(&run)
        .args(["--backend", "portable"]);
    print!(
        "{}",
        output_of(
            script
                .env("QUEENS", &wrapper)
                .env("REAL_QUEENS", queens)
                .env("TASKS", "2")
        )?
    );

    for signal in ["TERM", "KILL"] {
        let saved = interrupt_first_shard(&slurm, &run, signal)?;
        ensure!(
            !saved.is_finished(),
            "shard 1 finished before it could be interrupted"
        );
        println!(
            "sent SIG{signal} to shard 1, with {} of {} units saved",
            saved.units_done(),
            saved.units()
        );
    }
    let total = slurm.wait_for("the total", || {
        fs::read_to_string(run.join("total.txt")).ok()
    })?;
    let log = fs::read_to_string(run.join("logs/task-1.txt"))?;
    ensure!(
        log.contains("resuming"),
        "the requeued task did not resume from its checkpoint:\n{log}"
    );
    let expected = published_count(N)?;
    ensure!(
        total.trim() == expected,
        "the total is {}, not {expected}",
        total.trim()
    );
    println!("the task was requeued twice and resumed; the total is {expected}, as published");
    Ok(())
}

/// Signals the next process that works on shard 1, and returns its checkpoint once it has gone.
fn interrupt_first_shard(slurm: &Slurm, run: &Path, signal: &str) -> Result<Tally> {
    let pid = slurm.wait_for("shard 1 to start", || {
        fs::read_to_string(run.join("pid")).ok()
    })?;
    fs::remove_file(run.join("pid"))?;
    sleep(Duration::from_millis(100));
    let kill =
        |signal: &str| output_of(Command::new("sh").args(["-c", &format!("kill -{signal} {pid}")]));
    kill(signal).context("shard 1 ended before it could be interrupted")?;
    slurm.wait_for("shard 1 to end", || kill("0").err())?;
    Ok(Tally::read(fs::File::open(
        run.join("checkpoints/1.json"),
    )?)?)
}
