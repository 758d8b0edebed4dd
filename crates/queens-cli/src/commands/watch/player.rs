//! Playing a replay on the terminal.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyModifiers};
use queens::{Action, Playback, Recording, Replay, Topology};

use super::board::Painter;
use super::clock::Clock;
use super::frame;
use crate::output::Output;
use crate::screen::Screen;
use crate::status::Status;

const FRAME_TIME: Duration = Duration::from_millis(33);

/// Plays until the user quits, and leaves a line on where each search stood. It returns a status
/// if the end was not reached.
pub(super) fn play(
    replay: &Replay,
    topology: Topology,
    mut output: Output,
) -> io::Result<Option<Status>> {
    let recordings = replay.recordings();
    let painter = Painter {
        puzzle: replay.puzzle(),
        topology,
        has_colour: output.has_colour(),
    };
    let mut panes: Vec<Playback> = recordings.iter().map(Recording::play).collect();
    let mut clock = Clock::new(
        recordings
            .iter()
            .map(Recording::last_step)
            .max()
            .unwrap_or(0),
    );
    let mut screen = Screen::borrow()?;
    let mut before = Instant::now();
    let mut drawn = None;
    loop {
        let size = screen.size()?;
        let state = clock.to_string();
        if drawn.as_ref() != Some(&state) || screen.is_blank() {
            panes.iter_mut().for_each(|pane| pane.seek(clock.step));
            screen.show(frame::lines(&painter, &panes, &clock, size))?;
            drawn = Some(state);
        }
        if !screen.has_keyboard() && !clock.is_playing {
            break;
        }
        let key = screen.key(FRAME_TIME)?;
        let now = Instant::now();
        let passed = now - std::mem::replace(&mut before, now);
        match key.map(|key| (key.code, key.modifiers.contains(KeyModifiers::CONTROL))) {
            Some((KeyCode::Char('c'), true)) => return Ok(Some(Status::Interrupted)),
            Some((KeyCode::Char('q' | 'Q') | KeyCode::Esc, _)) => break,
            Some((code, false)) => obey(code, &mut clock, recordings),
            _ => {}
        }
        clock.tick(passed);
    }
    drop(screen);
    for pane in &panes {
        writeln!(output, "{}", frame::parting_line(pane.step()))?;
    }
    Ok((clock.step < clock.last).then_some(Status::Yes))
}

fn obey(key: KeyCode, clock: &mut Clock, recordings: &[Recording]) {
    let mut jump_to = |action| {
        let steps = recordings
            .iter()
            .filter_map(|it| it.find(action, clock.step));
        clock.go_to(steps.min().unwrap_or(clock.step));
    };
    match key {
        KeyCode::Char('b' | 'B') => jump_to(Action::Backtrack),
        KeyCode::Char('r' | 'R') => jump_to(Action::Restart),
        KeyCode::Char(' ' | 'p' | 'P') => clock.toggle(),
        KeyCode::Right => clock.go_to(clock.step + 1),
        KeyCode::Left => clock.go_to(clock.step.saturating_sub(1)),
        KeyCode::Home => clock.go_to(0),
        KeyCode::End => clock.go_to(clock.last),
        KeyCode::Char('+' | '=') | KeyCode::Up => clock.faster(),
        KeyCode::Char('-') | KeyCode::Down => clock.slower(),
        _ => {}
    }
}
