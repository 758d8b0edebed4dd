//! Each crate's package holds all that its tests read.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The files under `folder`, with links followed.
fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let within = |path: PathBuf| {
        if path.is_dir() {
            files(&path)
        } else {
            vec![path]
        }
    };
    paths.flat_map(within).collect()
}

fn packaged(root: &Path) -> BTreeSet<PathBuf> {
    let listed = Command::new(env!("CARGO"))
        .args(["package", "--list", "--allow-dirty", "--offline"])
        .current_dir(root)
        .output()
        .unwrap();
    assert!(listed.status.success(), "{listed:?}");
    let names = String::from_utf8(listed.stdout).unwrap();
    names.lines().map(|name| root.join(name)).collect()
}

/// The first quoted path in `source` that climbs out of the crate at `root`.
fn way_out(root: &Path, source: &Path) -> Option<String> {
    let depth = source.strip_prefix(root).unwrap().components().count() - 1;
    let text = fs::read_to_string(source).unwrap();
    let climbs_out = |line: &&str| {
        // The compiler starts from the source's folder, and a test from the crate's.
        let is_compiled_in = line.contains("include_") || line.contains("#[path");
        line.split('"').skip(1).any(|quoted| {
            let path = quoted.trim_start_matches('/');
            let climbed = path.split('/').take_while(|&part| part == "..").count();
            match is_compiled_in {
                true => climbed > depth,
                // Rows of empty squares can begin in the same way.
                false => path.starts_with("../") && root.join(path).exists(),
            }
        })
    };
    text.lines().find(climbs_out).map(str::to_owned)
}

#[test]
fn no_crate_reads_a_file_that_its_package_lacks() {
    let crates = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("crates");
    for root in fs::read_dir(crates).unwrap().map(|it| it.unwrap().path()) {
        let packaged = packaged(&root);
        for file in ["tests", ".cargo"]
            .iter()
            .flat_map(|it| files(&root.join(it)))
        {
            assert!(packaged.contains(&file), "{} is left out", file.display());
        }
        for source in packaged
            .iter()
            .filter(|it| it.extension() == Some("rs".as_ref()))
        {
            assert_eq!(way_out(&root, source), None, "in {}", source.display());
        }
    }
}
