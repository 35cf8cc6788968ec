//! Encodings of one byte per character, as tables in both directions.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::Step;

/// How many bytes are converted at a time. A block of ASCII is copied whole.
const BLOCK: usize = 256;

pub(super) struct Table {
    characters: [Option<char>; 256],
    /// Up to three bytes of UTF-8, and in the last place their number.
    utf8: [[u8; 4]; 256],
    /// The byte of each code point. Only U+0000 has byte 0, so elsewhere that means none.
    bytes: Vec<u8>,
    pub extends_ascii: bool,
    is_total: bool,
}

impl Table {
    /// Returns the table called `name`, which is built on first use and then kept.
    pub fn shared(name: &'static str, character: &dyn Fn(u8) -> Option<char>) -> &'static Self {
        static TABLES: Mutex<BTreeMap<&str, &Table>> = Mutex::new(BTreeMap::new());
        let mut tables = TABLES.lock().unwrap_or_else(PoisonError::into_inner);
        tables.entry(name).or_insert_with(|| Box::leak(Box::new(Self::new(character))))
    }

    fn new(character: &dyn Fn(u8) -> Option<char>) -> Self {
        let characters: [_; 256] = std::array::from_fn(|byte| character(byte as u8));
        let mut utf8 = [[0; 4]; 256];
        let mut bytes = vec![0; characters.iter().flatten().max().map_or(0, |last| *last as usize) + 1];
        for (byte, character) in characters.iter().enumerate() {
            if let Some(character) = *character {
                utf8[byte][3] = character.encode_utf8(&mut utf8[byte]).len() as u8;
                bytes[character as usize] = byte as u8;
            }
        }
        let extends_ascii = (0..0x80).all(|byte| character(byte) == Some(byte.into()));
        Self { characters, utf8, bytes, extends_ascii, is_total: !characters.contains(&None) }
    }

    pub fn is_ebcdic(&self) -> bool {
        self.characters[0x40] == Some(' ')
    }

    #[inline]
    pub fn step(&self, bytes: &[u8]) -> Step {
        bytes.first().map_or(Step::Incomplete, |byte| {
            self.characters[usize::from(*byte)].map_or(Step::IllFormed(1), |character| Step::Char(character, 1))
        })
    }

    pub fn decode_run(&self, bytes: &[u8], text: &mut String) -> usize {
        let is_unassigned = |byte: &u8| self.characters[usize::from(*byte)].is_none();
        let length = if self.is_total { None } else { bytes.iter().position(is_unassigned) }.unwrap_or(bytes.len());
        // The mask lets the compiler see that every store is in bounds.
        const MASK: usize = 4 * BLOCK - 1;
        let mut buffer = [0; MASK + 4];
        for block in bytes[..length].chunks(BLOCK) {
            let decoded = if self.extends_ascii && block.is_ascii() {
                block
            } else {
                let mut end = 0;
                for &byte in block {
                    let entry = &self.utf8[usize::from(byte)];
                    let at = end & MASK;
                    [buffer[at], buffer[at + 1], buffer[at + 2], buffer[at + 3]] = *entry;
                    end += usize::from(entry[3]);
                }
                &buffer[..end]
            };
            text.push_str(super::utf8::valid_start(decoded));
        }
        length
    }

    /// The error is the offset of a character that has no byte, and that character.
    pub fn encode(&self, text: &str, replaces: bool) -> Result<Vec<u8>, (usize, char)> {
        if self.extends_ascii && text.is_ascii() {
            return Ok(text.into());
        }
        let (table, mut characters) = (self.bytes.as_slice(), text.chars());
        let (mut bytes, mut length) = (vec![0; text.len()], 0);
        for slot in &mut bytes {
            let Some(character) = characters.next() else { break };
            *slot = match table.get(character as usize) {
                Some(&byte) if byte != 0 || character == '\0' => byte,
                _ if replaces => table[usize::from(b'?')],
                _ => return Err((text.len() - characters.as_str().len() - character.len_utf8(), character)),
            };
            length += 1;
        }
        bytes.truncate(length);
        Ok(bytes)
    }
}
