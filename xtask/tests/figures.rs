//! `reproduce-figures` from the outside, on a few cheap figures.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Whether the command succeeded, and all that it printed.
fn reproduce(directory: &Path, arguments: &str) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.args(["reproduce-figures", "--out"]).arg(directory);
    command.env("TMPDIR", env!("CARGO_TARGET_TMPDIR"));
    let output = command.args(arguments.split(' ')).output().unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.success(), printed)
}

#[test]
fn check_notices_a_change_in_any_kind_of_file() {
    let directory = tempfile::tempdir().unwrap();
    let run = |more| {
        reproduce(
            directory.path(),
            &format!("--only abramson-fig-4b,abramson-lemma-5{more}"),
        )
    };
    assert!(!run(" --check").0, "there is nothing to check yet");
    assert!(run("").0);
    assert!(run(" --check").0);
    for (file, from, to) in [
        ("abramson-fig-4b.csv", "24,24", "25,24"),
        ("abramson-fig-4b.svg", "n = 14", "n = 15"),
        ("index.csv", ",holds,", ",exact,"),
        ("parts.csv", ",holds,", ",exact,"),
        ("claims.csv", "27 39", "27"),
        ("report.html", "exact</span>", "close</span>"),
    ] {
        let path = directory.path().join(file);
        let original = fs::read_to_string(&path).unwrap();
        let changed = original.replace(from, to);
        fs::write(&path, &changed).unwrap();
        let (passed, printed) = run(" --check");
        assert!(
            !passed && printed.contains(&format!("{file}: ")),
            "{printed}"
        );
        assert_eq!(fs::read_to_string(&path).unwrap(), changed);
        fs::write(&path, original).unwrap();
    }
}

#[test]
fn the_report_links_a_replay_that_is_there_and_is_checked() {
    let directory = tempfile::tempdir().unwrap();
    assert!(reproduce(directory.path(), "--only stone-fig-2").0);
    let report = fs::read_to_string(directory.path().join("report.html")).unwrap();
    assert!(report.contains("href=\"stone-replay.html\""));
    let path = directory.path().join("stone-replay.html");
    let page = fs::read_to_string(&path).unwrap();
    fs::write(&path, page.replace("min-printed", "min")).unwrap();
    let (passed, printed) = reproduce(directory.path(), "--only stone-fig-2 --check");
    assert!(
        !passed && printed.contains("stone-replay.html: "),
        "{printed}"
    );
}

#[test]
fn runs_in_parts_on_other_threads_give_the_same_files() {
    let [whole, parts] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let ids = ["sosic-random-collisions", "sosic-fig-13", "stone-fig-2"];
    assert!(
        reproduce(
            whole.path(),
            &format!("--threads 1 --only {}", ids.join(","))
        )
        .0
    );
    for id in ids {
        assert!(reproduce(parts.path(), &format!("--threads 3 --only {id}")).0);
    }
    let files = fs::read_dir(whole.path()).unwrap();
    let names: Vec<_> = files.map(|file| file.unwrap().file_name()).collect();
    assert_eq!(names.len(), 11);
    for name in names {
        let [a, b] = [&whole, &parts].map(|run| fs::read(run.path().join(&name)).unwrap());
        assert!(a == b, "{name:?} differs");
    }
}

#[test]
fn a_result_that_is_not_reproduced_passes_and_a_changed_verdict_fails() {
    let directory = tempfile::tempdir().unwrap();
    let run = |more| {
        reproduce(
            directory.path(),
            &format!("--only sauerwine-mean-children{more}"),
        )
    };
    let (passed, printed) = run("");
    assert!(
        passed && printed.contains("1 is not reproduced"),
        "{printed}"
    );
    for file in ["claims.csv", "parts.csv"] {
        let path = directory.path().join(file);
        let original = fs::read_to_string(&path).unwrap();
        let changed = original.replace(",not reproduced,", ",exact,");
        fs::write(&path, &changed).unwrap();
        // It fails again, because the folder keeps its verdicts until they are accepted.
        for _ in 0..2 {
            let (passed, printed) = run("");
            assert!(
                !passed && printed.contains(&format!("{file} has \"exact\"")),
                "{printed}"
            );
        }
        assert!(run(" --accept").0);
        assert_eq!(fs::read_to_string(&path).unwrap(), original);
    }
}

#[test]
fn a_folder_without_parts_keeps_its_other_rows() {
    let directory = tempfile::tempdir().unwrap();
    let index = directory.path().join("index.csv");
    fs::write(
        &index,
        "id,verdict,scale\nstone-fig-1,close,full\nstone-fig-2,close,full\n",
    )
    .unwrap();
    assert!(reproduce(directory.path(), "--only stone-fig-2").0);
    let rows = fs::read_to_string(&index).unwrap();
    assert!(
        rows.contains("stone-fig-1,close") && rows.contains("stone-fig-2,exact but"),
        "{rows}"
    );
}

#[test]
fn an_unknown_id_names_the_valid_ones() {
    let directory = tempfile::tempdir().unwrap();
    let (passed, printed) = reproduce(directory.path(), "--only stone-fig-11");
    assert!(!passed && printed.contains("stone-fig-10") && printed.lines().count() == 1);
    let (passed, printed) = reproduce(directory.path(), "--list --only pantourakis");
    assert!(passed && printed.lines().count() == 12);
    assert_eq!(fs::read_dir(directory.path()).unwrap().count(), 0);
}
