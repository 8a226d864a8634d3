//! Decompresses a file on a second thread, while the calling thread parses its text.

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read, Seek};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, SendError, SyncSender, sync_channel};

use super::Stream;
use super::compression::Compression;
use super::decode::decoded;
use crate::support::memory;
use crate::support::thread_pool::{ThreadPool, lock, usable_threads};

/// So much compressed data takes some milliseconds to read, which repays the start of a thread.
const LEAST_BYTES: u64 = 64 << 10;
/// Each block may cost the parser a system call, to wake the worker.
const BLOCK_BYTES: usize = 256 << 10;
/// The blocks that may wait for the parser. They bridge a block of bzip2, which comes all at once.
const BLOCKS_AHEAD: usize = 4;

type Block = io::Result<Vec<u8>>;

/// Calls `parse` with the text in `file`, just as [`decoded`] gives it.
pub fn with_text<T>(
    mut file: File,
    threads: usize,
    parse: impl FnOnce(io::Result<Stream>) -> T,
) -> T {
    let useful = match repays_a_thread(&mut file) {
        Ok(repays) => 1 + usize::from(repays),
        Err(error) => return parse(Err(error)),
    };
    let mut pool = ThreadPool::start(usable_threads(threads, useful));
    if pool.threads() == 1 {
        return parse(decoded(Box::new(file)));
    }
    let (sender, blocks) = sync_channel(BLOCKS_AHEAD);
    let task = Mutex::new(Some((file, sender)));
    // Sending fails once the parser has ended, and that ends the worker.
    let decompress = || _ = lock(&task).take().map(|(file, sender)| send_text(file, &sender));
    pool.run(&decompress, || {
        let mut text = ReceivedText { blocks, block: Cursor::default() };
        parse(text.receive().map(|()| Box::new(text) as Stream))
    })
}

/// Only a regular file will do: a worker that waits on a pipe could not be ended.
fn repays_a_thread(file: &mut File) -> io::Result<bool> {
    if !file.metadata().is_ok_and(|about| about.is_file() && about.len() >= LEAST_BYTES) {
        return Ok(false);
    }
    let (start, mut head) = (file.stream_position()?, [0; 4]);
    let count = file.read(&mut head)?;
    file.seek(io::SeekFrom::Start(start))?;
    Ok(Compression::detect(&head[..count]).is_some())
}

/// The first block is empty, and tells whether the file can be decoded at all.
fn send_text(file: File, sender: &SyncSender<Block>) -> Result<(), SendError<Block>> {
    let mut text = match decoded(Box::new(file)) {
        Ok(text) => text,
        Err(error) => return sender.send(Err(error)),
    };
    sender.send(Ok(Vec::new()))?;
    loop {
        let mut block = Vec::new();
        let outcome = memory::reserve(&mut block, BLOCK_BYTES)
            .map_err(|error| io::Error::new(ErrorKind::OutOfMemory, error))
            .and_then(|()| text.by_ref().take(BLOCK_BYTES as u64).read_to_end(&mut block));
        // The text before an error may hold an earlier one.
        if !block.is_empty() {
            sender.send(Ok(block))?;
        }
        match outcome {
            Ok(BLOCK_BYTES) => {}
            Ok(_) => return Ok(()),
            Err(error) => return sender.send(Err(error)),
        }
    }
}

struct ReceivedText {
    blocks: Receiver<Block>,
    block: Cursor<Vec<u8>>,
}

impl ReceivedText {
    /// At the end of the text the block is empty.
    fn receive(&mut self) -> io::Result<()> {
        self.block = Cursor::new(self.blocks.recv().unwrap_or(Ok(Vec::new()))?);
        Ok(())
    }
}

impl Read for ReceivedText {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.position() == self.block.get_ref().len() as u64 {
            self.receive()?;
        }
        self.block.read(buffer)
    }
}
