//! Lines of text in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending.

use std::io::{self, BufRead};

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
}

pub struct Lines<R> {
    reader: R,
    encoding: Option<Encoding>,
    /// Whether the last code unit was CR. An LF that follows it belongs to the same line ending.
    after_carriage_return: bool,
}

impl<R: BufRead> Lines<R> {
    pub fn new(reader: R) -> Self {
        Self { reader, encoding: None, after_carriage_return: false }
    }

    /// The next line. Bytes that are no text become U+FFFD, which the parser then refuses.
    pub fn next_line(&mut self) -> io::Result<Option<String>> {
        let encoding = match (self.encoding, self.reader.fill_buf()?) {
            (_, []) => return Ok(None),
            (Some(known), _) => known,
            // Without a byte-order mark, UTF-16 and its byte order show in the zero byte of the first ASCII character.
            (None, [0xFE, ..] | [0, ..]) => Encoding::Utf16(u16::from_be_bytes),
            (None, [0xFF, ..] | [_, 0, ..]) => Encoding::Utf16(u16::from_le_bytes),
            (None, _) => Encoding::Utf8,
        };
        self.encoding = Some(encoding);
        let mut units = Vec::new();
        while let Some(unit) = self.next_unit(encoding)? {
            let [is_return, is_newline] = [b'\r', b'\n'].map(|byte| unit == u16::from(byte));
            let ends_earlier_line = std::mem::replace(&mut self.after_carriage_return, is_return) && is_newline;
            if ends_earlier_line {
                continue;
            } else if is_return || is_newline {
                break;
            }
            units.push(unit);
        }
        let line = match encoding {
            Encoding::Utf8 => {
                String::from_utf8_lossy(&units.iter().map(|&unit| unit as u8).collect::<Vec<u8>>()).into()
            }
            Encoding::Utf16(_) => String::from_utf16_lossy(&units),
        };
        Ok(Some(line.trim_start_matches('\u{FEFF}').to_owned()))
    }

    fn next_unit(&mut self, encoding: Encoding) -> io::Result<Option<u16>> {
        let Some(first) = self.next_byte()? else { return Ok(None) };
        Ok(Some(match encoding {
            Encoding::Utf8 => first.into(),
            Encoding::Utf16(join) => self.next_byte()?.map_or(0xFFFD, |second| join([first, second])),
        }))
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = self.reader.fill_buf()?.first().copied();
        self.reader.consume(usize::from(byte.is_some()));
        Ok(byte)
    }
}
