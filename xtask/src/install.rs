//! The `queens` binary as its users get it.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::workspace_root;

/// Which binary to run.
#[derive(Debug, clap::Args)]
pub(crate) struct Binary {
    /// Run this binary [default: a plain `cargo install` of the checkout, into target/]
    #[arg(long, value_name = "PATH")]
    queens: Option<PathBuf>,
}

impl Binary {
    /// The binary's absolute path, once it is installed.
    pub(crate) fn path(&self) -> Result<PathBuf> {
        if let Some(path) = &self.queens {
            return path
                .canonicalize()
                .with_context(|| format!("cannot find {}", path.display()));
        }
        let root = workspace_root().join("target/installed");
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo
            .args([
                "install",
                "--quiet",
                "--locked",
                "--force",
                "--path",
                "crates/queens-cli",
                "--root",
            ])
            .arg(&root);
        ensure!(
            cargo.current_dir(workspace_root()).status()?.success(),
            "cargo install failed"
        );
        Ok(root.join("bin/queens"))
    }
}
