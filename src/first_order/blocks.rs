//! The blocks of columns in which threads share a pass over the matrix. They depend on the matrix
//! alone, so the bits do not depend on the threads.

use std::ops::Range;

use crate::model::Matrix;

/// The least nonzeros of a block, and the least for each row, since each block has its own sums.
const BLOCK_NONZEROS: (usize, usize) = (15_000, 4);
/// Beyond this many threads a pass is bound by memory.
const MAX_BLOCKS: usize = 8;

/// Ranges of columns with equally many nonzeros, for a pass that also sums along the rows. Each
/// comes with its part of a vector of the `cols`.
pub fn column_blocks<'v, T>(
    matrix: &Matrix,
    mut cols: &'v mut [T],
) -> impl ExactSizeIterator<Item = (Range<usize>, &'v mut [T])> {
    let (start, nonzeros) = (matrix.arrays().0, matrix.nonzeros());
    let affordable = (nonzeros / matrix.rows().max(1) / BLOCK_NONZEROS.1).clamp(2, MAX_BLOCKS);
    let count = 1 << affordable.min(nonzeros / BLOCK_NONZEROS.0).max(1).ilog2();
    let first_of = move |block: usize| match block < count {
        true => start.partition_point(|&at| (at as usize) < nonzeros / count * block),
        false => start.len() - 1,
    };
    (0..count).map(move |block| {
        let range = first_of(block)..first_of(block + 1);
        let part = cols.split_off_mut(..range.len()).expect("there is an entry for each column");
        (range, part)
    })
}
