//! The wording of run-time errors. Programs read and compare these texts, so they are ooRexx's.

use super::ErrorCode;

/// One `major.minor text` a line. Errors of translation are in the parser's catalogue.
const CATALOGUE: &str = include_str!("messages.txt");

/// Returns the message for `code`, with `&1`, `&2`... where the inserts go.
pub fn template(code: ErrorCode) -> Option<&'static str> {
    let key = format!("\n{code} ");
    match memchr::memmem::find(CATALOGUE.as_bytes(), key.as_bytes()) {
        Some(start) => CATALOGUE[start + key.len()..].lines().next(),
        None if code.minor == 900 => Some("&1.").filter(|_| !major_text(code.major).is_empty()),
        None => rexx_parse::message_template(rexx_parse::Code::new(code.major, code.minor)),
    }
}

/// Returns the text of ERRORTEXT, which is empty for a number that is not in use.
pub fn major_text(major: u8) -> &'static str {
    template(ErrorCode { major, minor: 0 }).unwrap_or_default()
}

/// Puts `inserts` into `template`. One that is missing counts as empty.
pub fn fill(template: &str, inserts: &[Vec<u8>]) -> Vec<u8> {
    let mut pieces = template.split('&');
    let mut message = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.as_bytes() {
            [digit @ b'1'..=b'9', rest @ ..] => {
                message.extend(inserts.get(usize::from(digit - b'1')).into_iter().flatten());
                message.extend(rest);
            }
            rest => message.extend(b"&".iter().chain(rest)),
        }
    }
    message
}
