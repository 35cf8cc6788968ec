//! Lists the characters of each argument, and the code points that make them up.

use rexx_unicode::{CodePoint, Error, Property, RexxString, StringType};

fn main() -> Result<(), Error> {
    for argument in std::env::args_os().skip(1) {
        let string = RexxString::new(argument.as_encoded_bytes(), StringType::Graphemes)?;
        for position in 0..string.len() {
            let character = string.slice(position, Some(1));
            let text = character.to_str()?;
            println!("{text} (width {})", character.display_width()?);
            for code in text.chars().map(CodePoint::from) {
                println!("    U+{code} {} {}", code.property(Property::GeneralCategory), code.name());
            }
        }
    }
    Ok(())
}
