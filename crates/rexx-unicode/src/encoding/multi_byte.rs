//! The Chinese, Japanese and Korean encodings, through `encoding_rs`.

use encoding_rs::{DecoderResult, EUC_JP, EncoderResult, Encoding, GB18030, GBK, ISO_2022_JP};

use super::Step;

const ESCAPES: [&[u8]; 5] = [b"\x1B(B", b"\x1B(J", b"\x1B(I", b"\x1B$@", b"\x1B$B"];

/// What a decoder knows between two code points. Unlike that of `encoding_rs`, it can be copied,
/// which looking ahead needs.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct State {
    /// The escape sequence in force, in ISO-2022-JP.
    escape: &'static [u8],
    /// Four sequences of Big5 are two code points each. Set once the first has been taken.
    is_halfway: bool,
}

pub(super) fn max_width(encoding: &'static Encoding) -> usize {
    // That of ISO-2022-JP includes an escape sequence, and GBK is decoded as GB18030.
    [(ISO_2022_JP, 5), (GB18030, 4), (GBK, 4), (EUC_JP, 3)]
        .into_iter()
        .find_map(|(wide, width)| (wide == encoding).then_some(width))
        .unwrap_or(2)
}

pub(super) fn decode_run(encoding: &'static Encoding, state: State, bytes: &[u8], text: &mut String) -> usize {
    if encoding == ISO_2022_JP || state.is_halfway {
        return 0;
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut buffer, mut offset) = ([0; 1024], 0);
    loop {
        let (result, read, written) = decoder.decode_to_utf8_without_replacement(&bytes[offset..], &mut buffer, true);
        text.push_str(super::utf8::valid_start(&buffer[..written]));
        offset += read;
        match result {
            DecoderResult::InputEmpty => return offset,
            DecoderResult::Malformed(bad, after) => return offset - usize::from(bad + after),
            DecoderResult::OutputFull => {}
        }
    }
}

pub(super) fn step(encoding: &'static Encoding, state: &mut State, bytes: &[u8]) -> Step {
    if encoding == ISO_2022_JP
        && let Some(escape) = ESCAPES.into_iter().find(|escape| bytes.starts_with(escape))
    {
        state.escape = escape;
        return Step::Shift(escape.len());
    }
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut buffer = [0; 16];
    let _nothing = decoder.decode_to_utf8_without_replacement(state.escape, &mut buffer, false);
    for (index, byte) in bytes.iter().enumerate() {
        let (result, _, written) = decoder.decode_to_utf8_without_replacement(&[*byte], &mut buffer, false);
        if let DecoderResult::Malformed(bad, _) = result {
            return Step::IllFormed(usize::from(bad).clamp(1, index + 1));
        }
        let mut characters = super::utf8::valid_start(&buffer[..written]).chars();
        match (characters.next(), characters.next()) {
            (Some(only), None) => return Step::Char(only, index + 1),
            (Some(first), Some(second)) => {
                state.is_halfway = !state.is_halfway;
                return if state.is_halfway { Step::Char(first, 0) } else { Step::Char(second, index + 1) };
            }
            (None, _) => {}
        }
    }
    Step::Incomplete
}

/// The error is the offset of a character that the encoding lacks, and that character.
pub(super) fn encode(encoding: &'static Encoding, text: &str, replaces: bool) -> Result<Vec<u8>, (usize, char)> {
    let mut encoder = encoding.new_encoder();
    let (mut bytes, mut buffer, mut offset) = (Vec::with_capacity(text.len()), [0; 1024], 0);
    loop {
        let (result, read, written) = encoder.encode_from_utf8_without_replacement(&text[offset..], &mut buffer, true);
        bytes.extend_from_slice(&buffer[..written]);
        offset += read;
        match result {
            EncoderResult::InputEmpty if replaces => return Ok(bytes),
            EncoderResult::InputEmpty => return first_look_alike(encoding, text, &bytes).map_or(Ok(bytes), Err),
            EncoderResult::OutputFull => {}
            EncoderResult::Unmappable(_) if replaces => {
                let (_, _, written) = encoder.encode_from_utf8_without_replacement("?", &mut buffer, false);
                bytes.extend_from_slice(&buffer[..written]);
            }
            // The encoder names U+FFFD in place of some control characters.
            EncoderResult::Unmappable(named) => {
                let lacking = text[..offset].char_indices().next_back().unwrap_or((0, named));
                return Err(first_look_alike(encoding, &text[..lacking.0], &bytes).unwrap_or(lacking));
            }
        }
    }
}

/// Finds a character of `text` that its encoded `bytes` do not give back. The web's encoders write a
/// few as others that look like them, and do not say so.
pub(super) fn first_look_alike(encoding: &'static Encoding, text: &str, bytes: &[u8]) -> Option<(usize, char)> {
    let (decoded, _) = encoding.decode_without_bom_handling(bytes);
    if decoded == text {
        return None;
    }
    text.char_indices().zip(decoded.chars()).find_map(|(written, read)| (written.1 != read).then_some(written))
}
