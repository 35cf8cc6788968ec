//! A U string is UTF-8 or an error, the lexer agrees, and numbers and names lead back to it.

#![no_main]

use rexx_lex::{Kind, Lexer, Options, StringKind};
use rexx_unicode::{CodePoint, decode_u_string};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // Cutting at quotes and line ends makes any program a seed.
    for contents in input.split(|byte| b"\"\r\n".contains(byte)) {
        check(contents);
    }
});

fn check(contents: &[u8]) {
    let decoded = decode_u_string(contents);

    let literal = [b"\"", contents, b"\"U"].concat();
    let mut tokens = Lexer::new(&literal, Options::new().with_unicode(true)).flatten();
    let token = tokens.find(|token| token.kind == Kind::String(StringKind::Unicode));
    assert_eq!(token.map(|token| token.value(&literal)).as_deref(), decoded.as_deref().ok());

    match decoded {
        Ok(bytes) => str::from_utf8(&bytes).unwrap().chars().for_each(assert_spellings_agree),
        Err(error) => {
            let item = error.item();
            assert!(item.is_empty() || contents.windows(item.len()).any(|window| window == item), "{error}");
        }
    }
}

fn assert_spellings_agree(character: char) {
    let number = u32::from(character);
    let name = CodePoint::new(number).unwrap().name();
    let spellings = format!("{number:x} U+{number:04X}({name})({})", name.to_lowercase());
    assert_eq!(decode_u_string(spellings.as_bytes()), Ok(character.to_string().repeat(4).into()), "{spellings}");
}
