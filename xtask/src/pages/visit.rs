//! Making a page, opening it on some device, and comparing what it shows with the events.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::browser::Browser;
use super::expected::{self, Event, Square};
use crate::files::write_whole;

#[derive(Clone, Copy, Debug)]
pub(super) struct Device {
    pub(super) width: u32,
    pub(super) height: u32,
    pub(super) is_dark: bool,
    pub(super) reduces_motion: bool,
}

impl Device {
    pub(super) const DESK: Self = Self {
        width: 1200,
        height: 900,
        is_dark: false,
        reduces_motion: false,
    };
    pub(super) const PHONE: Self = Self {
        width: 360,
        height: 740,
        ..Self::DESK
    };
}

/// Where pages are made and opened.
pub(super) struct Site {
    pub(super) queens: PathBuf,
    pub(super) browser: Browser,
    pub(super) folder: PathBuf,
    pub(super) screenshots: Option<PathBuf>,
}

impl Site {
    fn watch(&self, arguments: &str, more: &[&str]) -> Result<Vec<u8>> {
        let mut command = Command::new(&self.queens);
        command
            .arg("watch")
            .args(arguments.split(' '))
            .args(more)
            .current_dir(&self.folder);
        let output = command.output()?;
        let has_result = matches!(output.status.code(), Some(0 | 1 | 3));
        ensure!(
            has_result,
            "watch {arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(output.stdout)
    }

    /// Opens the page of `queens watch` with these arguments, and returns its size in bytes.
    pub(super) fn open(&mut self, arguments: &str, device: Device) -> Result<u64> {
        self.watch(arguments, &["-o", "page.html"])?;
        let Device { width, height, .. } = device;
        let metrics = json!({
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < height,
        });
        let scheme = if device.is_dark { "dark" } else { "light" };
        let motion = if device.reduces_motion {
            "reduce"
        } else {
            "no-preference"
        };
        let features = json!([
            { "name": "prefers-color-scheme", "value": scheme },
            { "name": "prefers-reduced-motion", "value": motion },
        ]);
        self.browser
            .call("Emulation.setDeviceMetricsOverride", metrics)?;
        self.browser.call(
            "Emulation.setEmulatedMedia",
            json!({ "features": features }),
        )?;
        let page = self.folder.join("page.html");
        self.browser.open(&format!("file://{}", page.display()))?;
        self.browser.check_silence()?;
        Ok(fs::metadata(page)?.len())
    }

    /// Opens that page, with the same command's events beside it.
    pub(super) fn visit(&mut self, arguments: &str, device: Device) -> Result<Visit<'_>> {
        let bytes = self.open(arguments, device)?;
        let lines = self.watch(arguments, &[])?;
        let mut searches: Vec<Vec<Event>> = Vec::new();
        for event in serde_json::Deserializer::from_slice(&lines).into_iter::<Event>() {
            let event = event?;
            match searches.last_mut().filter(|_| event.step > 0) {
                Some(events) => events.push(event),
                None => searches.push(vec![event]),
            }
        }
        Ok(Visit {
            site: self,
            arguments: arguments.to_owned(),
            searches,
            blocked: Vec::new(),
            bytes,
        })
    }
}

pub(super) struct Visit<'a> {
    site: &'a mut Site,
    arguments: String,
    searches: Vec<Vec<Event>>,
    /// The puzzle's blocked squares in reading order, which the events do not have.
    pub(super) blocked: Vec<Square>,
    pub(super) bytes: u64,
}

impl Visit<'_> {
    pub(super) fn browser(&mut self) -> &mut Browser {
        &mut self.site.browser
    }

    pub(super) fn last_step(&self) -> usize {
        self.searches
            .iter()
            .map(|events| events.len() - 1)
            .max()
            .unwrap_or(0)
    }

    /// The first step after step `after` at which any search has this event.
    pub(super) fn next(&self, event: &str, after: usize) -> Option<usize> {
        let later = self.searches.iter().flatten().filter(|it| it.step > after);
        later.filter(|it| it.event == event).map(|it| it.step).min()
    }

    /// Checks every search against the step that the page says it is at, and returns that step.
    pub(super) fn compare(&mut self) -> Result<usize> {
        let shown = self.browser().evaluate(include_str!("shown.js"))?;
        self.browser().check_silence()?;
        let step = shown["step"].as_u64().context("no step is shown")? as usize;
        for (index, events) in self.searches.iter().enumerate() {
            let expected = expected::pane(&events[..events.len().min(step + 1)], &self.blocked);
            for (name, value) in expected.as_object().into_iter().flatten() {
                let (found, arguments) = (&shown["panes"][index][name], &self.arguments);
                ensure!(
                    found == value,
                    "watch {arguments}, step {step}: {name} is {found}, not {value}"
                );
            }
        }
        Ok(step)
    }

    fn expect_step(&mut self, step: usize, cause: &str) -> Result<()> {
        let shown = self.compare()?;
        ensure!(
            shown == step,
            "watch {}: {cause} led to step {shown}, not {step}",
            self.arguments
        );
        Ok(())
    }

    /// Clicks on an element, which must lead to `step`.
    pub(super) fn click(&mut self, selector: &str, step: usize) -> Result<()> {
        self.browser().click_at(selector, 0.5)?;
        self.expect_step(step, selector)
    }

    /// Presses a key, which must lead to `step`.
    pub(super) fn press(&mut self, key: &str, step: usize) -> Result<()> {
        self.browser().press(key)?;
        self.expect_step(step, key)
    }

    /// Goes to `step` by the page's address.
    pub(super) fn go_to(&mut self, step: usize) -> Result<()> {
        let script = format!(
            "new Promise((done) => {{ addEventListener('hashchange', () => done());
                location.hash = {step}; }})"
        );
        self.browser().evaluate(&script)?;
        self.expect_step(step, "the address")
    }

    /// The text that can be seen in an element.
    pub(super) fn text(&mut self, selector: &str) -> Result<String> {
        let script = format!(
            "{{ const it = document.querySelector({selector:?});
                it.checkVisibility() ? it.innerText : '' }}"
        );
        Ok(serde_json::from_value(self.browser().evaluate(&script)?)?)
    }

    pub(super) fn ensure(&mut self, condition: &str) -> Result<()> {
        ensure!(
            self.browser().evaluate(condition)? == Value::Bool(true),
            "it is not so that {condition}"
        );
        Ok(())
    }

    pub(super) fn screenshot(&mut self, name: &str) -> Result<()> {
        let Some(folder) = self.site.screenshots.clone() else {
            return Ok(());
        };
        let clip = self.browser().evaluate(
            "scrollTo(0, 0), { x: 0, y: 0, width: innerWidth, scale: 1,
                height: document.querySelector('footer').offsetTop }",
        )?;
        let picture = self.browser().call(
            "Page.captureScreenshot",
            json!({ "clip": clip, "captureBeyondViewport": true }),
        )?;
        let bytes = BASE64_STANDARD.decode(picture["data"].as_str().context("no picture")?)?;
        write_whole(&folder, &format!("{name}.png"), &bytes)
    }
}
