//! Borrowing the terminal for an animation, and giving it back on every way out.

#[cfg(unix)]
mod job_control;
#[cfg_attr(not(unix), path = "screen/console.rs")]
mod keyboard;

use std::io::{self, IsTerminal, Write};
use std::sync::Mutex;
use std::time::Duration;

use crossterm::event::KeyEvent;
use crossterm::{cursor, execute, queue, style, terminal};
use queens::threads;

use keyboard::Keyboard;

/// How long a signal waits for a terminal that takes no output.
#[cfg(unix)]
const PATIENCE: Duration = Duration::from_secs(1);
/// The size of a terminal that does not know its own.
const USUAL_SIZE: Size = Size {
    width: 80,
    height: 24,
};

/// Whether the terminal is borrowed. Whoever writes to it holds the lock.
static IS_BORROWED: Mutex<bool> = Mutex::new(false);

/// A part of the terminal, in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) width: usize,
    pub(crate) height: usize,
}

/// The terminal's second screen, and its keys as they are pressed. Dropping it restores both.
pub(crate) struct Screen {
    keyboard: Option<Keyboard>,
    size: Size,
    shown: Vec<String>,
    #[cfg(unix)]
    jobs: job_control::JobControl,
}

impl Screen {
    pub(crate) fn borrow() -> io::Result<Self> {
        let mut screen = Self {
            keyboard: None,
            size: USUAL_SIZE,
            shown: Vec::new(),
            #[cfg(unix)]
            jobs: job_control::JobControl::new()?,
        };
        screen.enter()?;
        Ok(screen)
    }

    fn enter(&mut self) -> io::Result<()> {
        #[cfg(unix)]
        job_control::wait_for_the_foreground();
        let mut is_borrowed = threads::lock(&IS_BORROWED);
        *is_borrowed = true;
        // After a stop the modes are the shell's, though they are remembered as raw.
        let _ = terminal::disable_raw_mode();
        self.keyboard = terminal::enable_raw_mode()
            .and_then(|()| Keyboard::open())
            .ok();
        #[cfg(unix)]
        if self.has_keyboard() {
            job_control::keep_signal_keys();
        }
        self.shown.clear();
        execute!(
            io::stdout(),
            terminal::EnterAlternateScreen,
            terminal::DisableLineWrap,
            cursor::Hide
        )
    }

    /// It has none if the process has no terminal but the one that it writes to.
    pub(crate) fn has_keyboard(&self) -> bool {
        self.keyboard.is_some()
    }

    /// It fails once the terminal is gone.
    pub(crate) fn size(&mut self) -> io::Result<Size> {
        // No hang-up may come, and a paused animation writes nothing that could fail.
        if !io::stdout().is_terminal() {
            return Err(io::Error::other("the terminal is gone"));
        }
        let size = match terminal::size()? {
            (0, _) | (_, 0) => USUAL_SIZE,
            (width, height) => Size {
                width: width.into(),
                height: height.into(),
            },
        };
        if std::mem::replace(&mut self.size, size) != size {
            self.shown.clear();
        }
        Ok(size)
    }

    /// Whether what was shown has been lost, as by a change of size.
    pub(crate) fn is_blank(&self) -> bool {
        self.shown.is_empty()
    }

    /// Draws the lines that differ from those shown.
    pub(crate) fn show(&mut self, lines: Vec<String>) -> io::Result<()> {
        let mut bytes = Vec::new();
        for (row, line) in lines.iter().enumerate() {
            if self.shown.get(row) != Some(line) {
                let clear = terminal::Clear(terminal::ClearType::CurrentLine);
                queue!(
                    bytes,
                    cursor::MoveTo(0, row as u16),
                    clear,
                    style::Print(line)
                )?;
            }
        }
        self.shown = lines;
        let _writing = threads::lock(&IS_BORROWED);
        io::stdout().write_all(&bytes)?;
        io::stdout().flush()
    }

    /// The next key, if one is pressed within `wait`.
    pub(crate) fn key(&mut self, wait: Duration) -> io::Result<Option<KeyEvent>> {
        #[cfg(unix)]
        if self
            .jobs
            .stop_if_asked(|| give_back(&mut threads::lock(&IS_BORROWED)))?
        {
            self.enter()?;
        }
        let Some(keyboard) = &mut self.keyboard else {
            std::thread::sleep(wait);
            return Ok(None);
        };
        keyboard.key(wait)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        give_back(&mut threads::lock(&IS_BORROWED));
    }
}

fn give_back(is_borrowed: &mut bool) {
    if std::mem::take(is_borrowed) {
        // A terminal that is gone needs nothing more.
        let _ = terminal::disable_raw_mode();
        let _ = execute!(
            io::stdout(),
            style::ResetColor,
            cursor::Show,
            terminal::EnableLineWrap,
            terminal::LeaveAlternateScreen
        );
    }
}

/// For a process that is about to end: gives the terminal back, and lets nothing more be drawn.
#[cfg(unix)]
pub(crate) fn abandon() {
    // Most commands never borrow it, and need no thread to end.
    if let Ok(is_borrowed) = IS_BORROWED.try_lock()
        && !*is_borrowed
    {
        return std::mem::forget(is_borrowed);
    }
    let _ = terminal::disable_raw_mode();
    let (done, is_done) = std::sync::mpsc::channel::<()>();
    // Both the lock and the terminal may keep a thread waiting for ever.
    let restore = move || {
        let mut is_borrowed = threads::lock(&IS_BORROWED);
        give_back(&mut is_borrowed);
        std::mem::forget(is_borrowed);
        drop(done);
    };
    match threads::spawn(Box::new(restore)) {
        Some(_) => _ = is_done.recv_timeout(PATIENCE),
        None => abandon_without_waiting(),
    }
}

/// [`abandon`], for a caller that may hold the lock itself and cannot allocate.
#[cfg(unix)]
pub(crate) fn abandon_without_waiting() {
    if let Ok(mut is_borrowed) = IS_BORROWED.try_lock() {
        give_back(&mut is_borrowed);
        std::mem::forget(is_borrowed);
    }
}
