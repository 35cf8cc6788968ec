//! JSON lines, for text that need not be UTF-8.

use std::io::{self, Write};

use serde_json::Value;

/// Sets `key` to text that is fit to read. If that lost anything, `keyHex` has the exact bytes.
pub fn set_bytes(object: &mut Value, key: &str, bytes: &[u8]) {
    object[key] = String::from_utf8_lossy(bytes).into();
    if std::str::from_utf8(bytes).is_err() {
        object[format!("{key}Hex")] = bytes.iter().map(|byte| format!("{byte:02X}")).collect::<String>().into();
    }
}

pub fn write_line(out: &mut dyn Write, object: &Value) -> io::Result<()> {
    serde_json::to_writer(&mut *out, object)?;
    writeln!(out)
}
