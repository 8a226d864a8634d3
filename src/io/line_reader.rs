//! The numbered lines of a stream, whatever its compression, encoding and line ends.
//!
//! Text is decoded a block of whole lines at a time. Two limits end an endless stream: one on the
//! length of a line, and one on the amount of text that adds nothing to the model.

use std::io::{self, ErrorKind, Read};
use std::ops::Range;

use memchr::{memchr, memchr2, memrchr2};

use super::decode::decoded;
use super::{Stream, malformed};
use crate::support::{Error, Result, memory};

/// The capacity of a pipe on Linux, so one read can empty it.
const BLOCK_BYTES: usize = 1 << 16;
/// Some writers put the whole objective of an LP file on one line. This holds five million terms
/// of 25 bytes.
const MAX_LINE_BYTES: usize = 128 << 20;
/// Filler is text that adds no row, column or coefficient. It may run this long, which takes well
/// under a second to read, plus [`FILLER_FACTOR`] times the text before it.
const BASE_FILLER_BYTES: u64 = 32 << 20;
/// Leaves room for the bounds: a column's two bound lines are a few times as long as its one entry.
const FILLER_FACTOR: u64 = 8;

/// A cursor over the lines that are not blank.
pub struct LineReader<'a> {
    source: Stream<'a>,
    label: &'a str,
    /// Bytes that were read but do not yet make a whole line.
    pending: Vec<u8>,
    block: String,
    current: Range<usize>,
    next: usize,
    number: u64,
    bytes_read: u64,
    model_size: usize,
    bytes_at_last_growth: u64,
}

impl<'a> LineReader<'a> {
    pub fn new(reader: impl Read + 'a, label: &'a str) -> Result<Self> {
        Self::of_text(decoded(Box::new(reader)), label)
    }

    /// For `text` that is already decoded, or has failed to be.
    pub fn of_text(text: io::Result<Stream<'a>>, label: &'a str) -> Result<Self> {
        let source = text.map_err(|cause| prefixed(read_error(cause), label))?;
        Ok(Self {
            source,
            label,
            pending: Vec::new(),
            block: String::new(),
            current: 0..0,
            next: 0,
            number: 0,
            bytes_read: 0,
            model_size: 0,
            bytes_at_last_growth: 0,
        })
    }

    /// The line at the cursor, without its trailing blanks. It is empty at the end of the stream.
    #[inline]
    pub fn current(&self) -> &str {
        &self.block[self.current.clone()]
    }

    /// Moves to the next line, and tells whether there is one.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        loop {
            if self.next == self.block.len() && !self.read_block()? {
                return Ok(false);
            }
            let rest = &self.block.as_bytes()[self.next..];
            let length = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            let ending = if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
            self.current = self.next..self.next + rest[..length].trim_ascii_end().len();
            self.next += rest.len().min(length + ending);
            self.number += 1;
            if !self.current.is_empty() {
                return Ok(true);
            }
        }
    }

    /// Reports how many rows, columns and coefficients the lines so far have given.
    #[inline]
    pub fn note_model_size(&mut self, size: usize) {
        if size > self.model_size {
            (self.model_size, self.bytes_at_last_growth) = (size, self.bytes_read);
        }
    }

    pub fn label(&self) -> &str {
        self.label
    }

    /// The number of the current line, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// The file and the current line, as messages give them.
    pub fn place(&self) -> String {
        self.place_of(self.number)
    }

    pub fn place_of(&self, number: u64) -> String {
        match number {
            0 => self.label.to_owned(),
            number => format!("{}, line {number}", self.label),
        }
    }

    /// Puts the current place in front of an error's message.
    pub fn locate(&self, mut error: Error) -> Error {
        let lacks_line_end =
            self.next == self.block.len() && self.block.ends_with(|c| c != '\n' && c != '\r');
        if let Error::Format { message } = &mut error
            && lacks_line_end
            && !super::other_formats::names_a_format(message)
        {
            message.push_str("; the file ends in this line, and may be cut off");
        }
        prefixed(error, &self.place())
    }

    /// Makes messages point at an earlier line. Nothing more can be read after this.
    pub fn rewind_place_to(&mut self, number: u64) {
        self.number = number;
    }

    fn read_block(&mut self) -> Result<bool> {
        self.block.clear();
        (self.current, self.next) = (0..0, 0);
        if self.bytes_read > BASE_FILLER_BYTES + (1 + FILLER_FACTOR) * self.bytes_at_last_growth {
            let filler = (self.bytes_read - self.bytes_at_last_growth) >> 20;
            return Err(Error::TooLarge(format!(
                "{filler} MiB of text added nothing to the model"
            )));
        }
        let length = self.read_whole_lines()?;
        append_text(&mut self.block, &self.pending[..length])?;
        self.pending.drain(..length);
        if self.bytes_read == 0 {
            self.next = self.block.len() - self.block.trim_start_matches('\u{feff}').len();
        }
        self.bytes_read += length as u64;
        Ok(length > 0)
    }

    /// Reads until `pending` starts with whole lines, and returns their length.
    fn read_whole_lines(&mut self) -> Result<usize> {
        loop {
            let old = self.pending.len();
            memory::reserve(&mut self.pending, BLOCK_BYTES)?;
            let mut chunk = self.source.by_ref().take(BLOCK_BYTES as u64);
            let count = chunk.read_to_end(&mut self.pending).map_err(read_error)?;
            if let Some(at) = memchr(0, &self.pending[old..]) {
                let before = &self.pending[..old + at];
                self.number += 1 + memchr::memchr_iter(b'\n', before).count() as u64;
                return Err(malformed!("a NUL byte: this is not a text file, or it is damaged"));
            }
            if count < BLOCK_BYTES {
                return Ok(self.pending.len());
            }
            // A final CR waits for the next chunk, which may start with its LF.
            let end = self.pending.len() - usize::from(self.pending.ends_with(b"\r"));
            if let Some(at) = memrchr2(b'\n', b'\r', &self.pending[old..end]) {
                return Ok(old + at + 1);
            }
            if self.pending.len() + BLOCK_BYTES > MAX_LINE_BYTES {
                self.number += 1;
                let limit = MAX_LINE_BYTES >> 20;
                return Err(Error::TooLarge(format!("the line reaches the limit of {limit} MiB")));
            }
        }
    }
}

/// Appends UTF-8 as it is, and any other byte as Latin-1.
fn append_text(text: &mut String, bytes: &[u8]) -> Result<()> {
    let valid = str::from_utf8(bytes);
    let most = if valid.is_ok() { bytes.len() } else { 2 * bytes.len() };
    text.try_reserve(most).map_err(|_| Error::OutOfMemory { bytes: most })?;
    match valid {
        Ok(valid) => text.push_str(valid),
        Err(_) => bytes.utf8_chunks().for_each(|chunk| {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
        }),
    }
    Ok(())
}

fn read_error(cause: io::Error) -> Error {
    match cause.kind() {
        ErrorKind::InvalidData => malformed!("{cause}"),
        ErrorKind::FileTooLarge => Error::TooLarge(cause.to_string()),
        // The decoders of other crates do not tell the size of the request.
        ErrorKind::OutOfMemory => {
            cause.downcast().unwrap_or(Error::OutOfMemory { bytes: BLOCK_BYTES })
        }
        _ => Error::cannot("read", &cause),
    }
}

fn prefixed(mut error: Error, place: &str) -> Error {
    if let Error::Format { message } | Error::Io { message, .. } | Error::TooLarge(message) =
        &mut error
    {
        *message = format!("{place}: {message}");
    }
    error
}
