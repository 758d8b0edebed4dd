//! The commands in the help and in the manual's `console` blocks do what is shown.

use std::fs;

use crate::sandbox::{Sandbox, own, repository};

/// Each `$ command` in the page's console blocks, with the lines under it.
fn transcript(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut commands: Vec<(&str, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            match line.strip_prefix("$ ") {
                Some(command) => commands.push((command, Vec::new())),
                None => commands.last_mut().unwrap().1.push(line),
            }
        }
    }
    commands
}

#[test]
fn the_manual_shows_real_output() {
    let pages = fs::read_dir(repository("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut checked = 0;
    for path in pages
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([repository("README.md"), own("README.md")])
    {
        let (page, sandbox) = (fs::read_to_string(&path).unwrap(), Sandbox::new());
        for (command, expected) in transcript(&page) {
            let printed = sandbox.shell(&format!("exec 2>&1; {command}")).stdout;
            assert_eq!(
                printed.lines().map(str::trim_end).collect::<Vec<_>>(),
                expected,
                "{}: {command}",
                path.display()
            );
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn the_commands_that_try_the_papers_succeed() {
    let page = fs::read_to_string(repository("docs/reproduction.md")).unwrap();
    let commands: Vec<&str> = page
        .lines()
        .filter(|line| line.starts_with("queens "))
        .collect();
    assert!(commands.len() >= 5);
    let sandbox = Sandbox::new();
    for command in commands {
        let ended = sandbox.shell(command);
        assert_eq!(ended.status, Some(0), "{command}: {ended:?}");
    }
}

#[test]
fn every_example_in_the_help_succeeds() {
    for command in [
        "",
        "solve",
        "count",
        "list",
        "first",
        "construct",
        "estimate",
        "sample",
        "watch",
        "verify",
        "show",
        "merge",
        "profile",
        "greedy",
    ] {
        let sandbox = Sandbox::new();
        let help = sandbox.answer(&format!("{command} --help"));
        let examples = help
            .split_once("Examples:\n")
            .unwrap()
            .1
            .lines()
            .take_while(|line| !line.is_empty());
        for example in examples.map(|line| line.trim().split("  ").next().unwrap()) {
            // An estimate would take its default few seconds.
            let hurry = if example.contains("estimate") && !example.contains("--probes") {
                " --probes 100"
            } else {
                ""
            };
            let ended = sandbox.shell(&format!("set -o pipefail; {example}{hurry}"));
            assert_eq!(ended.status, Some(0), "{example}: {ended:?}");
        }
    }
}
