//! The keys of a console that reports them as events, as on Windows.

use std::io;
use std::time::Duration;

use crossterm::event::{self, KeyEvent};

pub(super) struct Keyboard;

impl Keyboard {
    pub(super) fn open() -> io::Result<Self> {
        Ok(Self)
    }

    /// The next key, if one is pressed within `wait`.
    pub(super) fn key(&mut self, wait: Duration) -> io::Result<Option<KeyEvent>> {
        if !event::poll(wait)? {
            return Ok(None);
        }
        Ok(event::read()?
            .as_key_event()
            .filter(|key| !key.is_release()))
    }
}
