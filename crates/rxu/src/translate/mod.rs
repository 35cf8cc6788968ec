//! Turns Unicode Rexx into plain ooRexx that calls the Unicode library.
//!
//! The scheme is that of RXU, the preprocessor in Josep Maria Blasco's TUTOR. Literals get a type,
//! string functions get a `!`, OPTIONS also informs the library, symbols are spelled in ASCII,
//! and all else is copied. Line *n* of the output comes from line *n* of the input.
//!
//! ```
//! use rexx_parse::Options;
//! use rxu::translate::translate;
//!
//! let translation = translate(r#"Say Length("año"T) + 1"#.as_bytes(), Options::new())?;
//! assert_eq!(
//!     String::from_utf8_lossy(translation.text()),
//!     "Say !Length((Text(\"año\"))) + (!DS(1))\n\n::Requires 'Unicode.cls'\n"
//! );
//! # Ok::<(), rexx_parse::SyntaxError>(())
//! ```

mod ctrl_z;
mod functions;
mod literals;
mod options;
mod output;
mod rules;
mod site;
mod symbols;

use rexx_parse::{LineIndex, Options, SyntaxError, parse_chain};

use output::Output;
use rules::Rules;

/// Translates a program. Of the `options`, only the dialect counts.
///
/// The translation ends in a `::Requires` directive, even in the ANSI dialect, which has none.
pub fn translate(source: &[u8], options: Options) -> Result<Translation, SyntaxError> {
    let chain = parse_chain(source, options.with_unicode(true).with_symbols(true).with_interpret(false))?;
    let source = &*ctrl_z::blank_in_comments(source, &chain);
    let mut rules = Rules::new(source, Output::for_file(source), &NoSurroundings);
    rules.apply(&chain);
    let Rules { mut output, byte_calls, .. } = rules;
    output.end_with_lines("\n::Requires 'Unicode.cls'\n");
    let lines = if byte_calls.is_empty() { LineIndex::default() } else { LineIndex::new(source) };
    Ok(Translation::new(output, byte_calls, &lines))
}

/// Translates the string of an INTERPRET instruction. Of the `options`, only the dialect counts.
///
/// ```
/// use rexx_parse::Options;
/// use rxu::translate::{Surroundings, translate_interpreted};
///
/// struct OwnLeft;
///
/// impl Surroundings for OwnLeft {
///     fn has_label(&self, name: &[u8]) -> bool {
///         name == b"LEFT"
///     }
///
///     fn has_routine(&self, _: &[u8]) -> bool {
///         false
///     }
/// }
///
/// let translation = translate_interpreted(b"Say Left(a) Right(a)", Options::new(), &OwnLeft)?;
/// assert_eq!(translation.text(), b"Say Left(a) !Right(a)");
/// # Ok::<(), rexx_parse::SyntaxError>(())
/// ```
pub fn translate_interpreted(
    source: &[u8],
    options: Options,
    surroundings: &dyn Surroundings,
) -> Result<Translation, SyntaxError> {
    let chain = parse_chain(source, options.with_unicode(true).with_symbols(true).with_interpret(true))?;
    let mut rules = Rules::new(source, Output::for_string(source), surroundings);
    rules.apply(&chain);
    // An index without lines puts everything on line 1.
    Ok(Translation::new(rules.output, rules.byte_calls, &LineIndex::default()))
}

/// The program around an INTERPRET instruction, whose names can shadow those of the library.
///
/// Names are asked for in upper case.
pub trait Surroundings {
    /// Returns whether the current code section has a label of exactly this name.
    fn has_label(&self, name: &[u8]) -> bool;

    /// Returns whether the file has a `::ROUTINE` of this name.
    fn has_routine(&self, name: &[u8]) -> bool;
}

struct NoSurroundings;

impl Surroundings for NoSurroundings {
    fn has_label(&self, _: &[u8]) -> bool {
        false
    }

    fn has_routine(&self, _: &[u8]) -> bool {
        false
    }
}

/// Plain ooRexx, and the way back to the source that it was made from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Translation {
    text: Vec<u8>,
    anchors: Vec<(u32, u32)>,
    byte_calls: Vec<ByteCall>,
}

impl Translation {
    /// Returns the translated program.
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// Returns pairs of an offset in the text and the offset in the source that it stands for,
    /// sorted by both.
    ///
    /// What follows an anchor is copied, up to the source offset of the next anchor. Text beyond
    /// that was added, and stands for that offset.
    pub fn anchors(&self) -> &[(u32, u32)] {
        &self.anchors
    }

    /// Returns the calls to functions that see only bytes, in source order.
    pub fn byte_calls(&self) -> &[ByteCall] {
        &self.byte_calls
    }

    /// Gives up the [text](Self::text) and the [anchors](Self::anchors) without copying them.
    pub fn into_text_and_anchors(self) -> (Vec<u8>, Vec<(u32, u32)>) {
        (self.text, self.anchors)
    }

    fn new(output: Output<'_>, byte_calls: Vec<(&'static str, u32)>, lines: &LineIndex) -> Self {
        let (text, anchors) = output.finish();
        let byte_calls =
            byte_calls.into_iter().map(|(name, offset)| ByteCall { name, line: lines.line(offset) }).collect();
        Self { text, anchors, byte_calls }
    }
}

/// A call to a built-in function that sees only bytes, whatever the type of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ByteCall {
    /// The function, in upper case.
    pub name: &'static str,
    /// The line of the call, counting from 1.
    pub line: u32,
}
