//! Decoding, done once for every kind of file: whatever the encoding and the line ends, readers see
//! composed UTF-8 with `\n`.

use std::ops::Range;
use std::sync::OnceLock;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::FileKind;
use crate::spreadsheet::workbook_rows;
use crate::tidy::Tidy;

/// A range of bytes in the text of a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end.max(range.start) as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    /// The smallest span that holds both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn contains(self, other: Span) -> bool {
        self.start <= other.start && other.end <= self.end
    }

    pub fn shifted(self, offset: usize) -> Span {
        Span::new(self.start() + offset..self.end as usize + offset)
    }
}

/// Both count from 1; columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Source {
    text: String,
    tidy: OnceLock<Option<Box<Tidy>>>,
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Source {
    pub fn new(text: impl Into<String>) -> Self {
        let mut text = text.into();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if !text.is_ascii() && !text.lines().all(|line| line.is_ascii() || is_nfc(line)) {
            text = text.nfc().collect();
        }
        Self { text, tidy: OnceLock::new() }
    }

    /// The text as readers of typed answers should see it, if that differs.
    pub(crate) fn tidy(&self) -> Option<&Tidy> {
        self.tidy.get_or_init(|| Tidy::of(&self.text).map(Box::new)).as_deref()
    }

    /// Reads UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252. A workbook
    /// gives its first sheet, with tabs between the cells.
    pub fn decode(bytes: Vec<u8>) -> Result<Self, FileKind> {
        if let Some(kind) = FileKind::of_signature(&bytes) {
            let rows = workbook_rows(&bytes).ok_or(kind)?;
            return Ok(Self::new(rows.iter().map(|row| row.join("\t") + "\n").collect::<String>()));
        }
        let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
        let text = match marked.or_else(|| unmarked_utf16(&bytes)) {
            Some(encoding) => encoding.decode(&bytes).0.into_owned(),
            None => {
                String::from_utf8(bytes).unwrap_or_else(|error| with_legacy_bytes(error.as_bytes()))
            }
        };
        if text.contains('\0') { Err(FileKind::Binary) } else { Ok(Self::new(text)) }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn whole(&self) -> Span {
        Span::new(0..self.text.len())
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    pub fn position(&self, span: Span) -> Position {
        let before = &self.text[..self.text.floor_char_boundary(span.start())];
        let line_start = before.rfind('\n').map_or(0, |at| at + 1);
        Position {
            line: before.bytes().filter(|&byte| byte == b'\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
        }
    }
}

/// Windows-1252, unless the text is plainly UTF-8 with a few bytes pasted from elsewhere.
fn with_legacy_bytes(bytes: &[u8]) -> String {
    let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let accents: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count())
        .sum();
    let strays: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    if accents < strays {
        return legacy(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())]).collect()
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte, and few elsewhere.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |offset| sample.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, high)| zeros(high) * 4 > sample.len() && zeros(1 - high) * 16 < sample.len())
        .map(|(encoding, _)| encoding)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_byte_does_not_spoil_the_accents_around_it() {
        let text = |bytes: &[u8]| Source::decode(bytes.to_vec()).map(|source| source.text);
        assert_eq!(text(b"\xc3\x89tat \xce\xb5 d\xe9but").as_deref(), Ok("État ε début"));
        assert_eq!(text(b"\xab\xa0\xe9t\xe9\xa0\xbb").as_deref(), Ok("«\u{a0}été\u{a0}»"));
    }
}
