//! The command's input and output, and why it stops.

use std::io::{ErrorKind, Read, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::Value;

use crate::{Error, Note, NoteLevel, Remedy};

/// Why the command stopped, and its exit status.
pub struct Failure(pub u8, pub String);

pub type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub fn input(message: String) -> Self {
        Self(2, message)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::input(with_remedies(error.message, &error.remedies))
    }
}

pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    let failure =
        |error| Failure::input(format!("Cannot read {}: {error}. Check the path.", path.display()));
    read.map(|_| bytes).map_err(failure)
}

pub fn write_file(path: &Path, text: &str) -> Outcome {
    std::fs::write(path, text).map_err(|error| {
        Failure::input(format!("Cannot write {}: {error}. Choose another place.", path.display()))
    })
}

/// A reader that stops early, as `head` does, is not a failure.
pub fn print(text: &str) -> Outcome {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(1, format!("Cannot write the result: {error}.")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &impl Serialize) -> Outcome {
    print(&(serde_json::to_string_pretty(value).expect("the results have only string keys") + "\n"))
}

pub fn tell(label: &str, message: &str) {
    // With standard error closed there is nowhere left to complain.
    _ = writeln!(std::io::stderr(), "{label}: {}", printable(message));
}

/// Keeps control characters in the user's text from steering the terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { '\u{fffd}' } else { c }).collect()
}

pub fn tell_note(note: &Note) {
    let label = if note.level == NoteLevel::Warning { "warning" } else { "note" };
    tell(label, &with_remedies(note.message.clone(), &note.remedies));
}

/// With the flags for each remedy.
fn with_remedies(mut message: String, remedies: &[Remedy]) -> String {
    for remedy in remedies {
        let flags: Vec<String> =
            remedy.settings.iter().filter_map(|(path, value)| flag(path, value)).collect();
        if !flags.is_empty() {
            message += &format!("\n  {}: {}", remedy.label, flags.join(" "));
        }
    }
    message
}

/// A setting as it would be typed. A default needs no flag.
fn flag(path: &str, value: &Value) -> Option<String> {
    let words: Vec<&str> = match value {
        Value::Null => return None,
        Value::Array(items) => items.iter().filter_map(Value::as_str).collect(),
        other => Vec::from_iter(other.as_str()),
    };
    let is_plain = |word: &&str| {
        word.chars().all(|c| c.is_alphanumeric() || "_.-".contains(c)) && !word.starts_with('-')
    };
    let has_flag = ["prepare.transform", "read.file", "read.rank"].contains(&path);
    let name = path.split_once('.').filter(|_| has_flag).map_or(path, |parts| parts.1);
    Some(match !words.is_empty() && words.iter().all(is_plain) && !name.contains('.') {
        true => format!("--{name} {}", words.join(",")),
        false => format!("--set '{path}={}'", value.to_string().replace('\'', r"'\''")),
    })
}
