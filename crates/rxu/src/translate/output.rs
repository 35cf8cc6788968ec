//! Copies the source, with replacements made from left to right.

use rexx_parse::Span;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

pub(super) struct Output<'src> {
    source: &'src [u8],
    /// How much of the source has been copied or replaced.
    done: usize,
    /// Whether a CR ends a line and has to become LF.
    converts_line_ends: bool,
    text: Vec<u8>,
    anchors: Vec<(u32, u32)>,
}

impl<'src> Output<'src> {
    pub(super) fn for_string(source: &'src [u8]) -> Self {
        Self {
            source,
            done: 0,
            converts_line_ends: false,
            text: Vec::with_capacity(2 * source.len()),
            anchors: Vec::new(),
        }
    }

    pub(super) fn for_file(source: &'src [u8]) -> Self {
        let mut output = Self { converts_line_ends: source.contains(&b'\r'), ..Self::for_string(source) };
        if source.starts_with(BYTE_ORDER_MARK) {
            output.skip_to(BYTE_ORDER_MARK.len());
        }
        output
    }

    /// Writes `pieces` in place of `span`, which must not start before the last one ended.
    pub(super) fn replace(&mut self, span: Span, pieces: &[&[u8]]) {
        self.copy_to(span.start as usize);
        for piece in pieces {
            self.text.extend_from_slice(piece);
        }
        self.skip_to(span.end as usize);
    }

    pub(super) fn insert(&mut self, offset: u32, text: &str) {
        self.replace(Span::empty(offset), &[text.as_bytes()]);
    }

    /// Returns the byte that ends up just before `offset` of the source.
    pub(super) fn byte_before(&mut self, offset: u32) -> Option<u8> {
        self.copy_to(offset as usize);
        self.text.last().copied()
    }

    /// Copies the rest, ends the last line and adds more.
    pub(super) fn end_with_lines(&mut self, lines: &str) {
        self.copy_to(self.source.len());
        if self.text.last().is_some_and(|&last| last != b'\n') {
            self.text.push(b'\n');
        }
        self.text.extend_from_slice(lines.as_bytes());
    }

    pub(super) fn finish(mut self) -> (Vec<u8>, Vec<(u32, u32)>) {
        self.copy_to(self.source.len());
        (self.text, self.anchors)
    }

    fn copy_to(&mut self, end: usize) {
        while self.converts_line_ends
            && let Some(length) = memchr::memchr(b'\r', &self.source[self.done..end])
        {
            let line_end = self.done + length;
            self.text.extend_from_slice(&self.source[self.done..line_end]);
            self.text.push(b'\n');
            self.skip_to(line_end + if self.source[line_end..].starts_with(b"\r\n") { 2 } else { 1 });
        }
        self.text.extend_from_slice(&self.source[self.done..end]);
        self.done = end;
    }

    fn skip_to(&mut self, offset: usize) {
        self.done = offset;
        // A text too long for its offsets is one that the parser refuses anyway.
        self.anchors.push((u32::try_from(self.text.len()).unwrap_or(u32::MAX), offset as u32));
    }
}
