//! The advice that follows an untrapped 23.900.
//!
//! Only `rxu` learns that an error was not trapped, so the latest advice waits in a file that it names.

use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::{env, fs};

use rexx_unicode::{Error, Undecoded};

#[derive(Default)]
struct Adviser {
    undecoded: Undecoded,
    latest: &'static str,
}

fn adviser() -> MutexGuard<'static, Adviser> {
    static ADVISER: LazyLock<Mutex<Adviser>> = LazyLock::new(Mutex::default);
    ADVISER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Notes what a stream without an encoding has given.
pub fn note_undecoded(bytes: &[u8]) {
    adviser().undecoded.note(bytes);
}

/// Leaves the advice for `error`, or none for an error whose message has its own.
pub fn leave(error: Option<&Error>) {
    let mut adviser = adviser();
    let advice = error.and_then(|error| adviser.undecoded.advice(error)).unwrap_or_default();
    if std::mem::replace(&mut adviser.latest, advice) != advice
        && let Some(file) = env::var_os("RXU_ADVICE_FILE")
    {
        // The error itself is reported all the same.
        let _ = fs::write(file, advice);
    }
}
