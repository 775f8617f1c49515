//! The prompt, with line editing and history.

use std::path::PathBuf;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

use crate::Status;
use crate::commands::answer;
use crate::message::Failure;
use crate::respond::{Responder, Tally};

const HELP: &str = "Type an expression, such as sqrt(5 + 2*sqrt(6)). Ctrl-D or `quit` leaves.";

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from);
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("denest");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

pub fn run(responder: &Responder) -> Result<Status, Failure> {
    let failed = |error: ReadlineError| Failure::Other(format!("cannot use the terminal: {error}"));
    let mut editor = DefaultEditor::new().map_err(failed)?;
    let (history, mut tally) = (history_file(), Tally::new(responder));
    // The prompt works without its history, so a fault there is passed over.
    let _ = history.as_ref().map(|path| editor.load_history(path));
    crate::message::note(HELP);
    loop {
        let line = match editor.readline("denest> ") {
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(Status::Success),
            line => line.map_err(failed)?,
        };
        match line.trim() {
            "quit" | "exit" => return Ok(Status::Success),
            "help" | "?" => crate::message::note(HELP),
            text if text.is_empty() || text.starts_with('#') => {}
            text => {
                let _ = editor.add_history_entry(text);
                let _ = history.as_ref().map(|path| editor.append_history(path));
                answer(responder, text, &mut tally)?;
            }
        }
    }
}
