//! A sparse matrix laid out for products in single precision: sliced ELLPACK (Kreutzer, Hager,
//! Wellein, Fehske and Bishop, 2014).
//!
//! A *line* is a row or a column, whichever the product runs along. Consecutive lines form a block,
//! the task of one thread. Within a block they are sorted by length and cut into slices of
//! [`LANES`] lines, whose sums advance together, one in each lane of a vector register. The sum of
//! a line has one fixed order, so its bits depend neither on the threads nor on the processor.

use std::array::from_fn;
use std::cmp::Reverse;

use super::local_copies::LocalCopies;
use crate::linalg::vector::vectorised;
use crate::support::thread_pool::ThreadPool;
use crate::support::{Result, memory};

pub const LANES: usize = 8;
/// One number for each line of a slice.
pub type Lanes = [f32; LANES];

/// A line of this many entries fills the lanes by itself, and so pads no shorter line.
const LONG_LINE: u32 = 48;
/// The entries and lines of a block: several microseconds, far more than it takes to hand out.
const BLOCK_SIZE: usize = 1 << 14;
/// How far ahead the matrix is fetched: a memory latency at full bandwidth.
#[cfg(target_arch = "x86_64")]
const CHUNKS_AHEAD: usize = 32;
/// The position of a line that the matrix leaves out.
const ABSENT: u32 = u32::MAX;

/// One entry for each lane: a cache line. Padding is a zero at index zero.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Chunk {
    /// 32-bit indices in pairs, as the product is short of loads and not of shifts.
    index_pairs: [u64; LANES / 2],
    value: Lanes,
}

impl Chunk {
    #[inline(always)]
    fn index(&self, lane: usize) -> usize {
        (self.index_pairs[lane / 2] >> (32 * (lane % 2))) as u32 as usize
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, index: u32, value: f32) {
        let (pair, shift) = (&mut self.index_pairs[lane / 2], 32 * (lane % 2));
        *pair = *pair & !(u64::from(u32::MAX) << shift) | u64::from(index) << shift;
        self.value[lane] = value;
    }
}

/// The shape of a block.
struct Block {
    first_chunk: usize,
    /// The chunks of each line in the leading slices, which hold the long lines.
    long: Vec<[u32; LANES]>,
    /// The chunks of each other slice.
    short: Vec<u8>,
}

impl Block {
    fn slices(&self) -> usize {
        self.long.len() + self.short.len()
    }
}

/// Where each line sits in the vectors that a [`SlicedMatrix`] reads and writes.
#[derive(Default)]
pub struct Positions {
    of_line: Vec<u32>,
    slices: usize,
}

impl Positions {
    /// The slice and the lane of a line, unless it is left out.
    #[inline]
    pub fn of(&self, line: usize) -> Option<(usize, usize)> {
        let position = self.of_line[line];
        (position != ABSENT).then_some((position as usize / LANES, position as usize % LANES))
    }

    /// The length of those vectors.
    pub fn slices(&self) -> usize {
        self.slices
    }
}

/// Every index in `chunks` is below `LANES * input_slices`.
#[derive(Default)]
pub struct SlicedMatrix {
    blocks: Vec<Block>,
    chunks: Vec<Chunk>,
    input_slices: usize,
}

/// Takes the entries of each line, in any order of the lines.
pub struct SlicedBuilder {
    matrix: SlicedMatrix,
    /// For each line, the place of its next entry, counted in lanes, and whether it is stored as
    /// long.
    next: Vec<(usize, bool)>,
    chunks: usize,
}

/// Equal blocks, in a number that two, four or eight threads share evenly.
fn block_count(size: usize) -> usize {
    let least = size.div_ceil(BLOCK_SIZE);
    least.next_power_of_two().min(least.next_multiple_of(8))
}

impl SlicedBuilder {
    /// Lays out the lines that have a length.
    pub fn new(lengths: &[Option<u32>]) -> Result<(Self, Positions)> {
        let next = memory::filled((0, false), lengths.len())?;
        let mut builder = Self { matrix: SlicedMatrix::default(), next, chunks: 0 };
        let mut positions =
            Positions { of_line: memory::filled(ABSENT, lengths.len())?, slices: 0 };
        let total: usize = lengths.iter().flatten().map(|&length| 1 + length as usize).sum();
        let (mut lines, mut size, blocks) = (Vec::new(), 0, block_count(total));
        for (line, length) in lengths.iter().enumerate() {
            let Some(length) = *length else { continue };
            lines.push((length, line));
            size += 1 + length as usize;
            let is_full = size as u64 * blocks as u64
                >= total as u64 * (builder.matrix.blocks.len() as u64 + 1);
            if size == total || (is_full && lines.len().is_multiple_of(LANES)) {
                builder.add_block(&mut lines, &mut positions)?;
            }
        }
        builder.matrix.chunks = memory::filled(Chunk::default(), builder.chunks)?;
        builder.matrix.input_slices = builder.chunks.min(1);
        Ok((builder, positions))
    }

    /// Empties `lines`, which are pairs of a length and a line.
    fn add_block(
        &mut self,
        lines: &mut Vec<(u32, usize)>,
        positions: &mut Positions,
    ) -> Result<()> {
        lines.sort_by_key(|&(length, _)| Reverse(length.min(LONG_LINE)));
        let mut block = Block { first_chunk: self.chunks, long: Vec::new(), short: Vec::new() };
        for slice in lines.chunks(LANES) {
            let (longest, mut widths) = (slice[0].0, [0; LANES]);
            let is_long = longest >= LONG_LINE;
            for (lane, &(length, line)) in slice.iter().enumerate() {
                positions.of_line[line] = (LANES * positions.slices + lane) as u32;
                self.next[line] = (LANES * self.chunks + if is_long { 0 } else { lane }, is_long);
                if is_long {
                    widths[lane] = length.div_ceil(LANES as u32);
                    self.chunks += widths[lane] as usize;
                }
            }
            if is_long {
                memory::push(&mut block.long, widths)?;
            } else {
                memory::push(&mut block.short, longest as u8)?;
                self.chunks += longest as usize;
            }
            positions.slices += 1;
        }
        lines.clear();
        memory::push(&mut self.matrix.blocks, block)
    }

    /// Adds the entry of `line` that multiplies the input at this slice and lane.
    #[inline]
    pub fn push(&mut self, line: usize, (slice, lane): (usize, usize), value: f32) {
        let (place, is_long) = &mut self.next[line];
        let index = (LANES * slice + lane % LANES) as u32;
        self.matrix.chunks[*place / LANES].set(*place % LANES, index, value);
        *place += if *is_long { 1 } else { LANES };
        self.matrix.input_slices = self.matrix.input_slices.max(slice + 1);
    }

    pub fn finish(self) -> SlicedMatrix {
        self.matrix
    }
}

impl SlicedMatrix {
    /// The entries that a product reads, padding included.
    pub fn entries(&self) -> usize {
        LANES * self.chunks.len()
    }

    /// Multiplies by `input`, and hands each slice of the product to `update` while it is still in
    /// a register, with that slice of `state` and of `output`. Mark `update` `#[inline(always)]`.
    pub fn multiply_and_update<State: Send>(
        &self,
        input: &[Lanes],
        (mut state, mut output): (&mut [State], &mut [Lanes]),
        pool: &mut ThreadPool,
        copies: Option<&LocalCopies>,
        update: impl Fn(Lanes, &mut State, &mut Lanes) + Sync + Copy,
    ) {
        assert!(input.len() >= self.input_slices);
        let tasks = self.blocks.iter().map(move |block| {
            let slices = ..block.slices();
            let parts = state.split_off_mut(slices).zip(output.split_off_mut(slices));
            (block, parts.expect("the vectors have a place for every slice"))
        });
        let multiply =
            |block: &Block, input: &[Lanes], state: &mut [State], output: &mut [Lanes]| {
                vectorised(
                    #[inline(always)]
                    move || self.multiply_block(block, input.as_flattened(), state, output, update),
                );
            };
        let Some(copies) = copies else {
            let work = |(block, (state, output))| multiply(block, input, state, output);
            return pool.for_each_from_both_ends(tasks, work);
        };
        pool.share_from_both_ends(tasks, |thread, tasks| {
            let tasks = tasks.map(|(block, (state, output))| ((block, state), output));
            copies.work_on(thread, input, tasks, |(block, state), input, output| {
                multiply(block, input, state, output)
            });
        });
    }

    /// output = this matrix times `input`.
    pub fn multiply(&self, input: &[Lanes], output: &mut [Lanes], pool: &mut ThreadPool) {
        self.multiply_and_update(
            input,
            (&mut vec![(); output.len()], output),
            pool,
            None,
            #[inline(always)]
            |product, (), output| *output = product,
        );
    }

    #[inline(always)]
    fn multiply_block<State>(
        &self,
        block: &Block,
        input: &[f32],
        state: &mut [State],
        output: &mut [Lanes],
        update: impl Fn(Lanes, &mut State, &mut Lanes),
    ) {
        let mut chunks = &self.chunks[block.first_chunk..];
        let mut targets = state.iter_mut().zip(output);
        for (widths, (state, output)) in block.long.iter().zip(&mut targets) {
            let mut product = [0.0; LANES];
            for (product, &width) in product.iter_mut().zip(widths) {
                let sums = sum_chunks(&mut chunks, width as usize, input);
                let half: [f32; LANES / 2] = from_fn(|lane| sums[lane] + sums[lane + LANES / 2]);
                *product = (half[0] + half[2]) + (half[1] + half[3]);
            }
            update(product, state, output);
        }
        for (&width, (state, output)) in block.short.iter().zip(targets) {
            update(sum_chunks(&mut chunks, width.into(), input), state, output);
        }
    }
}

/// Takes `count` chunks off the front, and sums their products with `input` in each lane.
#[inline(always)]
#[allow(unsafe_code)]
fn sum_chunks(chunks: &mut &[Chunk], count: usize, input: &[f32]) -> Lanes {
    let (taken, rest) = chunks.split_at(count);
    *chunks = rest;
    let mut sums = [0.0; LANES];
    for chunk in taken {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has the instruction, and it never faults on any address.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(
                std::ptr::from_ref(chunk).wrapping_add(CHUNKS_AHEAD).cast(),
            );
        }
        for (lane, sum) in sums.iter_mut().enumerate() {
            // SAFETY: the builder keeps every index, the padding's too, within `input_slices`, and
            // `multiply_and_update`, the only way here, has checked the input against that length.
            *sum += chunk.value[lane] * unsafe { input.get_unchecked(chunk.index(lane)) };
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_is_right_for_lines_of_any_length_on_any_number_of_threads() -> Result<()> {
        let length = |line: usize| (line % 7 != 3).then_some((line * line % 101) as u32);
        let entry = |line: usize, at: u32| ((line + 5 * at as usize) % 24, at as f32 - 9.0);
        let (mut builder, positions) = SlicedBuilder::new(&Vec::from_iter((0..2001).map(length)))?;
        let mut expected = vec![[0.0; LANES]; positions.slices()];
        for line in 0..2001 {
            assert_eq!(positions.of(line).is_some(), length(line).is_some());
            for (index, value) in (0..length(line).unwrap_or(0)).map(|at| entry(line, at)) {
                builder.push(line, (index / LANES, index % LANES), value);
                let (slice, lane) = positions.of(line).unwrap();
                expected[slice][lane] += value * (index + 1) as f32;
            }
        }
        let matrix = builder.finish();
        assert!(matrix.blocks.len() > 2);
        let input: [Lanes; 3] = from_fn(|slice| from_fn(|lane| (LANES * slice + lane + 1) as f32));
        for threads in [1, 3] {
            let mut product = vec![[f32::NAN; LANES]; positions.slices()];
            matrix.multiply(&input, &mut product, &mut ThreadPool::start(threads));
            assert_eq!(product, expected);

            let (mut copies, pool) = (LocalCopies::default(), &mut ThreadPool::start(threads));
            copies.provide_for(threads);
            let vectors = (&mut vec![(); product.len()][..], &mut product[..]);
            matrix.multiply_and_update(&input, vectors, pool, Some(&copies), |new, (), old| {
                *old = from_fn(|lane| old[lane] - new[lane]);
            });
            assert!(product.as_flattened().iter().all(|&difference| difference == 0.0));
        }
        Ok(())
    }
}
