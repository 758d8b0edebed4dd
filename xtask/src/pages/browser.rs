//! Headless Chromium, driven through its DevTools protocol on a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

/// Only a browser that is stuck takes this long.
const PATIENCE: Duration = Duration::from_secs(120);
const FLAGS: &str = "--headless --remote-debugging-pipe --disable-gpu --disable-quic \
    --no-first-run --disable-background-networking --disable-component-update --disable-sync \
    --disable-dev-shm-usage --hide-scrollbars";

pub(super) struct Browser {
    process: Child,
    requests: ChildStdin,
    messages: Receiver<Value>,
    last_id: u64,
    /// The connection to the one tab.
    tab: Option<Value>,
    /// What the browser has reported unasked.
    events: Vec<Value>,
}

impl Browser {
    pub(super) fn start(chromium: &Path, profile: &Path) -> Result<Self> {
        let mut command = Command::new("sh");
        // The browser reads descriptor 3, and writes 4.
        command.args(["-c", "exec \"$0\" \"$@\" 3<&0 4>&1 </dev/null >/dev/null"]);
        command.arg(chromium).args(FLAGS.split(' '));
        command.arg(format!("--user-data-dir={}", profile.display()));
        // It refuses to start as root in its sandbox.
        command.args(
            rustix::process::geteuid()
                .is_root()
                .then_some("--no-sandbox"),
        );
        let mut process = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()?;
        let (requests, replies) = process
            .stdin
            .take()
            .zip(process.stdout.take())
            .context("no pipes")?;
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let texts = BufReader::new(replies).split(0).map_while(Result::ok);
            texts
                .flat_map(|text| serde_json::from_slice(&text))
                .try_for_each(|it| sender.send(it))
        });
        let mut browser = Self {
            process,
            requests,
            messages,
            last_id: 0,
            tab: None,
            events: Vec::new(),
        };
        let target = browser
            .call("Target.createTarget", json!({ "url": "about:blank" }))
            .with_context(|| {
                format!(
                    "cannot start {}; install it, or give --chromium",
                    chromium.display()
                )
            })?;
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.tab = Some(browser.call("Target.attachToTarget", attach)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}))?;
        }
        Ok(browser)
    }

    pub(super) fn call(&mut self, method: &str, parameters: Value) -> Result<Value> {
        self.last_id += 1;
        let mut request = json!({ "id": self.last_id, "method": method, "params": parameters });
        if let Some(tab) = &self.tab {
            request["sessionId"] = tab.clone();
        }
        self.requests.write_all(format!("{request}\0").as_bytes())?;
        let id = self.last_id;
        let mut reply = self
            .wait_for(|message| message["id"] == id)
            .context(method.to_owned())?;
        ensure!(reply["error"].is_null(), "{method}: {}", reply["error"]);
        Ok(reply["result"].take())
    }

    fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Result<Value> {
        loop {
            let message = self
                .messages
                .recv_timeout(PATIENCE)
                .context("the browser did not answer")?;
            if is_wanted(&message) {
                return Ok(message);
            }
            self.events.push(message);
        }
    }

    pub(super) fn open(&mut self, address: &str) -> Result<()> {
        let has_loaded = |event: &Value| event["method"] == "Page.loadEventFired";
        self.events.clear();
        self.call("Page.navigate", json!({ "url": address }))?;
        if !self.events.iter().any(has_loaded) {
            self.wait_for(has_loaded)?;
        }
        Ok(())
    }

    /// Fails if the page has thrown an error, logged anything, or asked for more than itself.
    pub(super) fn check_silence(&self) -> Result<()> {
        let of_kind =
            |kind: &'static str| self.events.iter().filter(move |it| it["method"] == kind);
        let complaint = of_kind("Runtime.exceptionThrown")
            .chain(of_kind("Log.entryAdded"))
            .chain(of_kind("Network.requestWillBeSent").skip(1))
            .next();
        complaint.map_or(Ok(()), |event| anyhow::bail!("the page caused {event}"))
    }

    /// The value of some JavaScript, or of the promise that it makes.
    pub(super) fn evaluate(&mut self, script: &str) -> Result<Value> {
        let request = json!({ "expression": script, "returnByValue": true, "awaitPromise": true });
        let mut reply = self.call("Runtime.evaluate", request)?;
        ensure!(
            reply["exceptionDetails"].is_null(),
            "{}",
            reply["result"]["description"]
        );
        Ok(reply["result"]["value"].take())
    }

    /// Clicks with the mouse, at this share of the way across the element.
    pub(super) fn click_at(&mut self, selector: &str, share: f64) -> Result<()> {
        let place = self.evaluate(&format!(
            "{{ const element = document.querySelector({selector:?});
                element.scrollIntoView({{ block: 'center' }});
                const box = element.getBoundingClientRect();
                [box.x + {share} * box.width, box.y + box.height / 2] }}"
        ))?;
        for kind in ["mousePressed", "mouseReleased"] {
            let event = json!({
                "type": kind, "x": place[0], "y": place[1], "button": "left", "clickCount": 1,
            });
            self.call("Input.dispatchMouseEvent", event)?;
        }
        Ok(())
    }

    pub(super) fn press(&mut self, key: &str) -> Result<()> {
        // The browser's own response to a key goes by these.
        let (code, text) = match key {
            "Tab" => (9, ""),
            " " => (32, " "),
            "End" => (35, ""),
            "Home" => (36, ""),
            "ArrowLeft" => (37, ""),
            "ArrowRight" => (39, ""),
            _ => (0, key),
        };
        for kind in ["keyDown", "keyUp"] {
            let event =
                json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text });
            self.call("Input.dispatchKeyEvent", event)?;
        }
        Ok(())
    }
}

impl Drop for Browser {
    /// Closing it in good order ends its helpers too, before their folder is removed.
    fn drop(&mut self) {
        self.tab = None;
        if self.call("Browser.close", json!({})).is_err() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
