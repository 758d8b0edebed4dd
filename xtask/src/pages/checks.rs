//! What the pages must do. Every click and key is followed by a comparison with the events.

use std::fs;

use anyhow::{Context, Result, ensure};
use queens::Job;

use super::visit::{Device, Site, Visit};

type Check = fn(&mut Site) -> Result<()>;

pub(super) const ALL: [(&str, Check); 10] = [
    ("each method, button by button", each_method),
    ("puzzles, the torus and the smallest boards", other_boards),
    ("the keyboard", keyboard),
    ("playing and pausing", playing),
    ("a race", race),
    ("a long search is cut, and says so", long_search),
    ("a phone", phone),
    ("light and dark", light_and_dark),
    ("reduced motion", reduced_motion),
    ("a file's name stays text", file_name),
];

/// Uses each button but Play, and the slider, and ends in the middle of the run.
fn click_through(page: &mut Visit) -> Result<()> {
    let last = page.last_step();
    page.click("#back", 0)?;
    (1..=last.min(16)).try_for_each(|step| page.click("#forward", step))?;
    page.click("#last", last)?;
    page.click("#forward", last)?;
    (last.saturating_sub(4)..last)
        .rev()
        .try_for_each(|step| page.click("#back", step))?;
    for event in ["backtrack", "restart"] {
        page.click("#first", 0)?;
        let jumps = std::iter::successors(page.next(event, 0), |&step| page.next(event, step));
        for step in Vec::from_iter(jumps.take(3)) {
            page.click(&format!("#{event}"), step)?;
        }
    }
    for share in [0.8, 0.2, 0.5] {
        page.browser().click_at("#slider", share)?;
        let (step, aim) = (page.compare()? as f64, share * last as f64);
        ensure!(
            (step - aim).abs() <= 0.5 + 0.05 * last as f64,
            "the slider gave step {step}, not about {aim}"
        );
    }
    Ok(())
}

fn each_method(site: &mut Site) -> Result<()> {
    for method in Job::Watch.methods() {
        let mut page = site.visit(&format!("10 --method {method} --seed 2"), Device::DESK)?;
        click_through(&mut page)?;
        page.screenshot(method.name())?;
    }
    Ok(())
}

fn other_boards(site: &mut Site) -> Result<()> {
    fs::write(
        site.folder.join("puzzle"),
        "#......\n.......\n...Q...\n.......\n.#.....\n.......\n.......\n",
    )?;
    let mut page = site.visit("--from puzzle --method min,bfs", Device::DESK)?;
    page.blocked = vec![(1, 1), (5, 2)];
    click_through(&mut page)?;
    page.screenshot("puzzle")?;
    for (name, arguments) in [
        ("torus", "13 --toroidal"),
        (
            "restarts",
            "29 --toroidal --method middle-out --max-nodes 3000",
        ),
        ("greedy", "12 --method min-conflicts --start greedy"),
        ("large", "60 --method middle-out,qs2"),
        ("none", "3 --method lex,qs2"),
        ("no-torus", "4 --toroidal"),
        ("one", "1 --method min,sosic-gu"),
        ("empty", "0"),
    ] {
        let mut page = site.visit(arguments, Device::DESK)?;
        click_through(&mut page)?;
        page.screenshot(name)?;
    }
    Ok(())
}

fn keyboard(site: &mut Site) -> Result<()> {
    let mut page = site.visit("6 --method lex,min-conflicts", Device::DESK)?;
    let backtrack = page.next("backtrack", 1).context("no backtrack")?;
    let restart = page.next("restart", backtrack).context("no restart")?;
    let last = page.last_step();
    for (key, step) in [
        ("ArrowRight", 1),
        ("b", backtrack),
        ("r", restart),
        ("ArrowLeft", restart - 1),
        ("End", last),
        ("Home", 0),
    ] {
        page.press(key, step)?;
    }
    for (key, speed) in [("+", "10 steps/s"), ("-", "4 steps/s"), ("-", "2 steps/s")] {
        page.press(key, 0)?;
        page.ensure(&format!("speed.selectedOptions[0].text == {speed:?}"))?;
    }
    for label in ["Pause", "Play"] {
        page.browser().press(" ")?;
        ensure!(
            page.text("#play")? == label,
            "Space does not play and pause"
        );
    }
    page.press("Home", 0)?;
    for id in [
        "first",
        "back",
        "play",
        "forward",
        "last",
        "speed",
        "backtrack",
        "restart",
        "slider",
    ] {
        page.browser().press("Tab")?;
        page.ensure(&format!("document.activeElement.id == {id:?}"))?;
        if id == "forward" {
            page.press(" ", 1)?;
        }
    }
    page.press("ArrowRight", 2)
}

fn wait_until(page: &mut Visit, condition: &str) -> Result<()> {
    let script = format!("new Promise((done) => setInterval(() => ({condition}) && done(), 10))");
    page.browser().evaluate(&script).map(drop)
}

fn playing(site: &mut Site) -> Result<()> {
    let mut page = site.visit("16", Device::DESK)?;
    page.browser().click_at("#play", 0.5)?;
    wait_until(&mut page, "slider.value > 1")?;
    page.browser().click_at("#play", 0.5)?;
    let paused = page.compare()?;
    page.browser()
        .evaluate("new Promise((done) => setTimeout(done, 600))")?;
    ensure!(page.compare()? == paused, "it went on after Pause");
    (0..12).try_for_each(|_| page.browser().press("+"))?;
    page.browser().press("p")?;
    wait_until(&mut page, "play.innerText == 'Play'")?;
    ensure!(
        page.compare()? == page.last_step(),
        "it stopped before the end"
    );
    Ok(())
}

fn race(site: &mut Site) -> Result<()> {
    let mut page = site.visit("20 --method lex,min,qs2", Device::DESK)?;
    let first_end = page.next("end", 0).context("no end")?;
    page.click(".pane:nth-child(2) .ending", first_end)?;
    page.go_to(505)?;
    page.screenshot("race")?;
    page.press("End", page.last_step())?;
    // Stone and Stone (1987) print the first of these counts.
    let standings = page.text("#standings")?;
    ensure!(
        standings.contains("with 199,615 backtracks") && standings.matches("Solved").count() == 3,
        "{standings}"
    );
    ensure!(page.text("#cut")?.is_empty(), "it speaks of a cut");
    Ok(())
}

fn long_search(site: &mut Site) -> Result<()> {
    let mut page = site.visit("100 --max-nodes 60000", Device::DESK)?;
    let (last, notice) = (page.last_step(), page.text("#cut")?);
    ensure!(
        last > 100_000 && page.bytes < 10_000_000,
        "{last} steps take {} bytes",
        page.bytes
    );
    ensure!(
        notice
            .replace(',', "")
            .contains(&format!("cut after {} steps", last - 1)),
        "{notice}"
    );
    page.press("End", last)?;
    page.go_to(77_777)?;
    page.screenshot("long")
}

fn phone(site: &mut Site) -> Result<()> {
    for (name, arguments) in [
        ("phone", "8"),
        ("phone-race", "12 --method lex-cutoff,min-conflicts,fc-mrv"),
    ] {
        let mut page = site.visit(arguments, Device::PHONE)?;
        click_through(&mut page)?;
        page.ensure("document.documentElement.scrollWidth == 360")?;
        page.ensure("controls.offsetHeight < innerHeight / 4")?;
        page.ensure("document.querySelector('.checks').getBoundingClientRect().width > 270")?;
        page.screenshot(name)?;
    }
    Ok(())
}

/// The marks must differ in lightness, which is what a reader who sees no hues has to go by.
fn light_and_dark(site: &mut Site) -> Result<()> {
    for is_dark in [false, true] {
        let mut page = site.visit(
            "10 --method min,qs2",
            Device {
                is_dark,
                ..Device::DESK
            },
        )?;
        page.go_to(7)?;
        page.screenshot(if is_dark { "dark" } else { "light" })?;
        let mut luminance = |name: &str| -> Result<f64> {
            let script = format!(
                "{{ const probe = document.querySelector('footer');
                    probe.style.outlineColor = 'var(--{name})';
                    getComputedStyle(probe).outlineColor.match(/\\d+/g).map(Number) }}"
            );
            let channels: [f64; 3] = serde_json::from_value(page.browser().evaluate(&script)?)?;
            let [red, green, blue] =
                channels.map(|it| libm::pow((it / 255.0 + 0.055) / 1.055, 2.4));
            Ok(0.2126 * red + 0.7152 * green + 0.0722 * blue)
        };
        ensure!(
            (luminance("paper")? < 0.5) == is_dark,
            "the page ignores the colour scheme"
        );
        let texts = ["ink", "aside", "alarm"].map(|text| (text, "paper", 4.5));
        let grounds = ["light", "dark", "shade", "deep-shade"];
        let marks = ["queen", "accent", "alarm"]
            .into_iter()
            .flat_map(|mark| grounds.map(|ground| (mark, ground, 3.0)));
        for (one, other, least) in marks.chain(texts).chain([("dark", "shade", 1.4)]) {
            let [a, b] = [luminance(one)? + 0.05, luminance(other)? + 0.05];
            let contrast = (a / b).max(b / a);
            ensure!(
                contrast >= least,
                "{one} on {other} has a contrast of {contrast:.2}"
            );
        }
    }
    Ok(())
}

fn reduced_motion(site: &mut Site) -> Result<()> {
    for reduces_motion in [false, true] {
        let mut page = site.visit(
            "10 --method qs2",
            Device {
                reduces_motion,
                ..Device::DESK
            },
        )?;
        page.go_to(page.next("swap", 0).context("no swap")? - 1)?;
        page.ensure(&format!(
            "forward.click(), (document.getAnimations().length == 0) == {reduces_motion}"
        ))?;
    }
    // However fast it plays, no more than three pictures may follow each other in a second.
    let mut page = site.visit(
        "16",
        Device {
            reduces_motion: true,
            ..Device::DESK
        },
    )?;
    (0..6).try_for_each(|_| page.browser().press("+"))?;
    page.ensure(
        "new Promise((done) => {
            const times = [];
            const now = () => document.timeline.currentTime;
            const note = () => times.push(now()) == 4 && done(times[3] > times[0] + 1000);
            new MutationObserver(note).observe(position, { childList: true });
            play.click();
        })",
    )
}

fn file_name(site: &mut Site) -> Result<()> {
    let name = "<!--<script><b>\"A\"&amp;'B'.txt";
    fs::write(site.folder.join(name), "b4 d5")?;
    let mut page = site.visit(&format!("8 --from {name}"), Device::DESK)?;
    page.click("#forward", 1)?;
    ensure!(
        page.text("#caption")?.ends_with(name),
        "the name is not shown as it is"
    );
    page.ensure("caption.children.length == 0")
}
