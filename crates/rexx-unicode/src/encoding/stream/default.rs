//! The channels that `Options DefaultEncoding` gives to streams which asked for none.

use super::super::{Encoding, Error, ErrorKind, Handling};
use super::Channel;
use crate::StringType;

impl Channel {
    /// Makes the channel for the stream `name`, given the default encoding and string type.
    ///
    /// Nobody has vouched for such a stream, so bad data is an error that says where and what to do.
    ///
    /// ```
    /// use rexx_unicode::StringType;
    /// use rexx_unicode::encoding::{Buffered, Channel, Encoding};
    ///
    /// let mut channel = Channel::by_default(Encoding::UTF_8, StringType::Bytes, "a.txt");
    /// let mut file = Buffered::new(&b"ok\nJos\xE9\n"[..]);
    /// assert_eq!(channel.read_line(&mut file)?.unwrap().string_type(), StringType::Text);
    /// assert!(channel.read_line(&mut file).unwrap_err().to_string().contains("line 2 of \"a.txt\""));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn by_default(encoding: Encoding, default_type: StringType, name: &str) -> Self {
        let target = if default_type.is_unicode() { default_type } else { StringType::Text };
        Self { default_for: Some(name.into()), ..Self::new(encoding, target, Handling::Syntax) }
    }

    /// Tells whether [`Self::by_default`] made this channel. CHARS is then exact on a file.
    pub fn is_default(&self) -> bool {
        self.default_for.is_some()
    }

    #[cold]
    pub(super) fn explain_read(&self, error: Error) -> Error {
        let line = self.line.map(|line| format!("line {line} of ")).unwrap_or_default();
        let other = if self.encoding == Encoding::UTF_8 { "Windows-1252" } else { "UTF-8" };
        let cure = "If it has another encoding, open it with that";
        self.explain(error, &format!("in {line}"), cure, &format!("Read Encoding {other}"))
    }

    #[cold]
    pub(super) fn explain_write(&self, error: Error) -> Error {
        let (cure, options) = match error.kind() {
            ErrorKind::IllFormed => ("For binary data, open it without an encoding", "Write Binary RecLength 1"),
            _ => ("Open it with an encoding that has the character", "Write Encoding UTF-8"),
        };
        self.explain(error, "for ", cure, options)
    }

    #[cold]
    pub(super) fn explain_positioning(&self, error: Error) -> Error {
        self.explain(error, "in ", "For positions in bytes, open it without an encoding", "Binary RecLength 1")
    }

    fn explain(&self, error: Error, place: &str, cure: &str, options: &str) -> Error {
        let Some(name) = &self.default_for else { return error };
        let cause = error.to_string();
        let (cause, name) = (cause.trim_end_matches('.'), name.replace('"', "\"\""));
        let call = format!(r#"Call Stream "{name}", "C", "Open {options}""#);
        Error::new(error.kind(), format!(r#"{cause}, {place}"{name}". {cure}, as in: {call}"#))
    }
}
