//! Encodings and line ends: recognising a file's, and writing it the same way again.

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Serialize};

const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Encoding {
    #[default]
    Utf8,
    Utf16Le,
    Utf16Be,
    Windows1252,
}

impl Encoding {
    pub fn name(self) -> &'static str {
        ["UTF-8", "UTF-16 LE", "UTF-16 BE", "Windows-1252"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum LineEnd {
    #[default]
    Lf,
    CrLf,
    Cr,
}

impl LineEnd {
    pub fn name(self) -> &'static str {
        ["LF", "CRLF", "CR"][self as usize]
    }

    fn text(self) -> &'static str {
        ["\n", "\r\n", "\r"][self as usize]
    }

    /// The most frequent line end of a text, which may mix them.
    fn detect(text: &str) -> Self {
        if !text.contains('\r') {
            return Self::Lf;
        }
        let both = text.matches("\r\n").count();
        let alone = |end| text.matches(end).count() - both;
        let counts = [(Self::Cr, alone('\r')), (Self::CrLf, both), (Self::Lf, alone('\n'))];
        counts.into_iter().max_by_key(|(_, count)| *count).map_or(Self::Lf, |(end, _)| end)
    }
}

/// A file's encoding, byte order mark and line ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct FileFormat {
    pub encoding: Encoding,
    pub byte_order_mark: bool,
    pub line_end: LineEnd,
}

impl FileFormat {
    /// Encodes a text, and returns the format used: UTF-8 when a character does not fit this one.
    pub fn encode(self, text: &str) -> (Vec<u8>, Self) {
        let mut full = text.replace('\n', self.line_end.text());
        if self.byte_order_mark {
            full.insert(0, BYTE_ORDER_MARK);
        }
        let bytes = match self.encoding {
            Encoding::Utf8 => full.into_bytes(),
            Encoding::Utf16Le => full.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => full.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Windows1252 => match WINDOWS_1252.encode(&full) {
                // `Ã©` would be read back as the UTF-8 of `é`.
                (bytes, _, false) if bytes.is_ascii() || str::from_utf8(&bytes).is_err() => {
                    bytes.into_owned()
                }
                _ => return Self { encoding: Encoding::Utf8, ..self }.encode(text),
            },
        };
        (bytes, self)
    }
}

/// Decodes a file to text with LF line ends, and detects its format.
pub fn decode(bytes: &[u8]) -> (String, FileFormat) {
    let (encoding, mut text) = match detect_utf16(bytes) {
        Some(order) => {
            let decoder = if order == Encoding::Utf16Le { UTF_16LE } else { UTF_16BE };
            (order, decoder.decode_without_bom_handling(bytes).0.into_owned())
        }
        None => match str::from_utf8(bytes) {
            Ok(text) => (Encoding::Utf8, text.to_owned()),
            Err(_) => {
                let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
                (
                    Encoding::Windows1252,
                    WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(),
                )
            }
        },
    };
    let byte_order_mark = text.starts_with(BYTE_ORDER_MARK);
    if byte_order_mark {
        text.remove(0);
    }
    let line_end = LineEnd::detect(&text);
    (normalise_line_ends(text), FileFormat { encoding, byte_order_mark, line_end })
}

/// As [`decode`]. Plain UTF-8 with LF line ends, which most files are, is not copied.
pub fn decode_owned(bytes: Vec<u8>) -> (String, FileFormat) {
    match String::from_utf8(bytes) {
        Ok(text)
            if !text.contains('\0')
                && !text.contains('\r')
                && !text.starts_with(BYTE_ORDER_MARK) =>
        {
            (text, FileFormat::default())
        }
        Ok(text) => decode(text.as_bytes()),
        Err(other) => decode(other.as_bytes()),
    }
}

/// Detects UTF-16 and its byte order: by the mark, else by the zero half of its ASCII characters.
fn detect_utf16(bytes: &[u8]) -> Option<Encoding> {
    let zeros = |half| bytes.iter().skip(half).step_by(2).filter(|byte| **byte == 0).count();
    let many = bytes.len() / 16;
    match bytes {
        [0xff, 0xfe, ..] => Some(Encoding::Utf16Le),
        [0xfe, 0xff, ..] => Some(Encoding::Utf16Be),
        _ if !bytes.contains(&0) => None,
        _ if zeros(1) > many + 4 * zeros(0) => Some(Encoding::Utf16Le),
        _ if zeros(0) > many + 4 * zeros(1) => Some(Encoding::Utf16Be),
        _ => None,
    }
}

pub fn normalise_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_is_recognised_and_kept() {
        let text = "// côté œuf\ndeclare and retain\n";
        for encoding in
            [Encoding::Utf8, Encoding::Utf16Le, Encoding::Utf16Be, Encoding::Windows1252]
        {
            for line_end in [LineEnd::Lf, LineEnd::CrLf, LineEnd::Cr] {
                for byte_order_mark in [false, encoding != Encoding::Windows1252] {
                    let format = FileFormat { encoding, byte_order_mark, line_end };
                    assert_eq!(decode_owned(format.encode(text).0), (text.to_owned(), format));
                }
            }
        }
    }

    #[test]
    fn a_character_that_does_not_fit_turns_the_file_into_utf8() {
        let format = FileFormat {
            encoding: Encoding::Windows1252,
            line_end: LineEnd::CrLf,
            ..FileFormat::default()
        };
        let (bytes, saved) = format.encode("σ\n");
        assert_eq!((bytes.as_slice(), saved.encoding), ("σ\r\n".as_bytes(), Encoding::Utf8));
        assert_eq!(decode(&format.encode("Ã©").0).0, "Ã©");
    }
}
