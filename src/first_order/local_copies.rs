//! Each thread's own copies of the input and the output of a product.
//!
//! Half of the input has just been written by other cores, and they have just read the output.
//! Between two dies, moving those cache lines one by one, as the product meets them, takes as long
//! as the second thread saves. One copy in and one copy out move them as streams.

use std::sync::Mutex;

use super::sliced::Lanes;
use crate::support::memory;
use crate::support::thread_pool::lock;

#[derive(Default)]
pub struct LocalCopies(Vec<Mutex<Vectors>>);

/// They share no cache line with another thread's.
#[derive(Default)]
#[repr(align(128))]
struct Vectors {
    input: Vec<Lanes>,
    /// The parts of the output that this thread has had, end to end.
    output: Vec<Lanes>,
}

impl LocalCopies {
    /// They take memory only once they are used.
    pub fn provide_for(&mut self, threads: usize) {
        self.0.resize_with(threads, Mutex::default);
    }

    /// Does the `work` of each task of one `thread` on the `input` and on its part of the output.
    /// Without memory for a copy it works on the original.
    pub fn work_on<'o, Task>(
        &self,
        thread: usize,
        input: &[Lanes],
        tasks: impl Iterator<Item = (Task, &'o mut [Lanes])>,
        work: impl Fn(Task, &[Lanes], &mut [Lanes]),
    ) {
        let Vectors { input: own_input, output: own_output } = &mut *lock(&self.0[thread]);
        own_input.clear();
        own_output.clear();
        let input = append(own_input, input).map_or(input, |copy| copy);
        let mut parts = Vec::new();
        for (task, part) in tasks {
            match append(own_output, part) {
                Some(copy) => {
                    work(task, input, copy);
                    parts.push(part);
                }
                None => work(task, input, part),
            }
        }
        let mut results = &own_output[..];
        for part in parts {
            part.copy_from_slice(results.split_off(..part.len()).expect("each part was copied"));
        }
    }
}

/// The copy of `part` at the end of `copies`, if there is memory for it.
fn append<'c>(copies: &'c mut Vec<Lanes>, part: &[Lanes]) -> Option<&'c mut [Lanes]> {
    let start = copies.len();
    memory::reserve(copies, part.len()).ok()?;
    copies.extend_from_slice(part);
    Some(&mut copies[start..])
}
