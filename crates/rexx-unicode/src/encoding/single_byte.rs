//! Encodings of one byte per character, as tables in both directions.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::Step;
use super::blocks::{self, BLOCK, Writer};

pub(super) struct Table {
    characters: [Option<char>; 256],
    code_points: [u16; 256],
    /// The byte of each code point. Only U+0000 has byte 0, so elsewhere that means none.
    bytes: Box<[u8; 1 << 16]>,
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
        let (mut code_points, mut bytes) = ([0; 256], Box::new([0; _]));
        for (byte, character) in characters.iter().enumerate() {
            if let Some(character) = *character {
                let code_point = u16::try_from(character).expect("no single-byte encoding goes beyond U+FFFF");
                (code_points[byte], bytes[usize::from(code_point)]) = (code_point, byte as u8);
            }
        }
        let extends_ascii = (0..0x80).all(|byte| character(byte) == Some(byte.into()));
        Self { characters, code_points, bytes, extends_ascii, is_total: !characters.contains(&None) }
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
        let mut writer = Writer::new();
        for block in bytes[..length].chunks(BLOCK) {
            text.push_str(if self.extends_ascii && block.is_ascii() {
                super::utf8::valid_start(block)
            } else {
                writer.write(block, |byte| self.code_points[usize::from(byte)])
            });
        }
        length
    }

    /// The error is the offset of a character that has no byte, and that character.
    pub fn encode(&self, text: &str, replaces: bool) -> Result<Vec<u8>, (usize, char)> {
        if self.extends_ascii && text.is_ascii() {
            return Ok(text.into());
        }
        let table = &*self.bytes;
        blocks::encode(
            text,
            |code_point| table[usize::from(code_point)],
            |bytes| bytes.iter().fold(u8::MAX, |lowest, &byte| byte.min(lowest)) != 0,
            |range, bytes| {
                for (offset, character) in text[range.clone()].char_indices() {
                    bytes.push(match table.get(character as usize) {
                        Some(&byte) if byte != 0 || character == '\0' => byte,
                        _ if replaces => table[usize::from(b'?')],
                        _ => return Err((range.start + offset, character)),
                    });
                }
                Ok(())
            },
        )
    }
}
