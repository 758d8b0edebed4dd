//! The keys that a terminal sends.
//!
//! Crossterm's reader blocks until some bytes make a key that it knows, and may lose the next.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::os::fd::AsFd;
use std::time::Duration;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

const ESCAPE: u8 = 0x1b;
const CTRL_C: u8 = 0x03;

pub(super) struct Keyboard {
    terminal: File,
    unread: Vec<u8>,
}

impl Keyboard {
    /// The terminal that raw mode applies to.
    pub(super) fn open() -> io::Result<Self> {
        let terminal = match io::stdin() {
            input if input.is_terminal() => input.as_fd().try_clone_to_owned()?.into(),
            _ => File::open("/dev/tty")?,
        };
        let unread = Vec::new();
        Ok(Self { terminal, unread })
    }

    /// The next key, if one is pressed within `wait`.
    pub(super) fn key(&mut self, wait: Duration) -> io::Result<Option<KeyEvent>> {
        if let Some(key) = take_key(&mut self.unread) {
            return Ok(Some(key));
        }
        std::thread::sleep(wait);
        let arrived = rustix::io::ioctl_fionread(&self.terminal)?;
        if arrived == 0 {
            // The rest of a sequence would have come by now.
            let is_escape = std::mem::take(&mut self.unread) == [ESCAPE];
            return Ok(is_escape.then(|| KeyCode::Esc.into()));
        }
        let mut bytes = vec![0; arrived as usize];
        let count = self.terminal.read(&mut bytes)?;
        self.unread.extend(&bytes[..count]);
        Ok(take_key(&mut self.unread))
    }
}

/// Removes the first known key and all before it. An unfinished sequence stays.
fn take_key(bytes: &mut Vec<u8>) -> Option<KeyEvent> {
    loop {
        let (length, key) = match bytes[..] {
            [] | [ESCAPE] | [ESCAPE, b'[', b'['] => return None,
            // F1 to F5 on the Linux console.
            [ESCAPE, b'[', b'[', ..] => (4, None),
            [ESCAPE, b'[' | b'O', ref rest @ ..] => {
                let end = rest.iter().position(|byte| !(b' '..=b'?').contains(byte))?;
                let has_final_byte = rest[end].is_ascii_graphic();
                let key = special_key(&rest[..=end]).map(KeyEvent::from);
                (2 + end + usize::from(has_final_byte), key)
            }
            [ESCAPE, ESCAPE, ..] => (2, Some(KeyCode::Esc.into())),
            [CTRL_C, ..] => (
                1,
                Some(KeyEvent::new(KeyCode::Char('c'), KeyModifiers::CONTROL)),
            ),
            [byte @ b' '..=b'~', ..] => (1, Some(KeyCode::Char(byte.into()).into())),
            _ => (1, None),
        };
        bytes.drain(..length);
        if key.is_some() {
            return key;
        }
    }
}

/// The key of a sequence, given without its first two bytes. Modifiers make no difference.
fn special_key(sequence: &[u8]) -> Option<KeyCode> {
    Some(match sequence {
        [.., b'A'] => KeyCode::Up,
        [.., b'B'] => KeyCode::Down,
        [.., b'C'] => KeyCode::Right,
        [.., b'D'] => KeyCode::Left,
        [.., b'H'] | b"1~" | b"7~" => KeyCode::Home,
        [.., b'F'] | b"4~" | b"8~" => KeyCode::End,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use KeyCode::{Char, Down, End, Esc, Home, Left, Right, Up};

    use super::*;

    #[test]
    fn known_keys_are_taken_and_all_else_is_passed_over() {
        let cases: [(&[u8], &[KeyCode], &[u8]); 8] = [
            (
                b"\x1b[A\x1bOB\x1b[1;2C\x1b[D",
                &[Up, Down, Right, Left],
                b"",
            ),
            (b"\x1b[H\x1b[1~\x1b[7~\x1b[1;2H", &[Home; 4], b""),
            (b"\x1bOF\x1b[4~\x1b[8~\x1b[1;2F", &[End; 4], b""),
            (
                b"\x1b[E\x1b[1;2P\x1b[15~\x1b[[B\x1b[?1;2cq",
                &[Char('q')],
                b"",
            ),
            (b"\xe9+\xc3\xa9\x00\r\x1bq", &[Char('+'), Char('q')], b""),
            (b"\x1b[\x1b[C\x1bO\x03", &[Right, Char('c')], b""),
            (b"\x1b\x1b \x1b", &[Esc, Char(' ')], b"\x1b"),
            (b"b\x1b[1;", &[Char('b')], b"\x1b[1;"),
        ];
        for (sent, keys, unfinished) in cases {
            let mut bytes = sent.to_vec();
            let taken = std::iter::from_fn(|| Some(take_key(&mut bytes)?.code));
            assert_eq!((&Vec::from_iter(taken)[..], &bytes[..]), (keys, unfinished));
        }
    }
}
