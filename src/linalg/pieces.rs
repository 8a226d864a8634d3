//! Passes over long vectors, which the threads share in pieces. The pieces depend on the length
//! alone, and their results are combined in order, so the bits do not depend on the threads.

use std::array::from_fn;
use std::ops::{Add, Range};

use super::vector::{self, vectorised};
use crate::support::thread_pool::ThreadPool;

/// The length of a piece: a few microseconds of the lightest pass.
const PIECE: usize = 4096;
/// A shorter vector is one piece, since a hand-over costs about as much as it could save.
const LEAST_SHARED: usize = 2 * PIECE;

#[inline]
fn piece_length(len: usize) -> usize {
    if len < LEAST_SHARED { LEAST_SHARED } else { PIECE }
}

/// The pieces of `0..len`.
#[inline]
pub fn ranges(len: usize) -> impl ExactSizeIterator<Item = Range<usize>> {
    let step = piece_length(len);
    (0..len).step_by(step).map(move |first| first..len.min(first + step))
}

/// The same, each with its part of a vector.
#[inline]
pub fn of<T>(vector: &mut [T]) -> impl ExactSizeIterator<Item = (Range<usize>, &mut [T])> {
    let len = vector.len();
    ranges(len).zip(vector.chunks_mut(piece_length(len)))
}

/// The sum of a term for each index below `len`.
pub fn sum(len: usize, term: impl Fn(usize) -> f64 + Sync, pool: &mut ThreadPool) -> f64 {
    pool.map_and_fold(ranges(len), |range| range.map(&term).sum(), f64::add)
}

/// Calls `change` with each entry of `out` and those of the `inputs` at its index. It returns some
/// measures of the entry, and the result is the [`vector::largest`] of each.
#[inline(always)]
pub fn update_and_measure<T: Send, const N: usize, const M: usize>(
    out: &mut [T],
    inputs: [&[f64]; N],
    pool: &mut ThreadPool,
    change: impl Fn(&mut T, [f64; N]) -> [f64; M] + Sync + Copy,
) -> [f64; M]
where
    [i64; M]: Default,
{
    let of_piece = |(range, out): (Range<usize>, &mut [T])| {
        vectorised(
            #[inline(always)]
            move || {
                let inputs: [_; N] = from_fn(|input| &inputs[input][range.start..][..out.len()]);
                let mut largest = [0; M];
                for at in 0..out.len() {
                    let measures = change(&mut out[at], from_fn(|input| inputs[input][at]));
                    largest = from_fn(|k| largest[k].max(measures[k].to_bits() as i64));
                }
                largest
            },
        )
    };
    let larger = |a: [i64; M], b: [i64; M]| from_fn(|k| a[k].max(b[k]));
    pool.map_and_fold(of(out), of_piece, larger).map(|bits| f64::from_bits(bits as u64))
}

/// The same without measures.
#[inline(always)]
pub fn update<const N: usize>(
    out: &mut [f64],
    inputs: [&[f64]; N],
    pool: &mut ThreadPool,
    change: impl Fn(&mut f64, [f64; N]) + Sync + Copy,
) {
    let [] = update_and_measure(out, inputs, pool, move |out, inputs| {
        change(out, inputs);
        []
    });
}

/// The same without a change.
#[inline(always)]
pub fn largest<const N: usize, const M: usize>(
    inputs: [&[f64]; N],
    pool: &mut ThreadPool,
    measures: impl Fn([f64; N]) -> [f64; M] + Sync + Copy,
) -> [f64; M]
where
    [i64; M]: Default,
{
    update_and_measure(&mut vec![(); inputs[0].len()], inputs, pool, move |(), at| measures(at))
}

/// Sets each entry of `out` from its own index.
#[inline(always)]
pub fn fill_with(out: &mut [f64], pool: &mut ThreadPool, entry: impl Fn(usize, f64) -> f64 + Sync) {
    pool.for_each_from_both_ends(of(out), |(range, out)| {
        range.zip(out).for_each(|(at, out)| *out = entry(at, *out));
    });
}

pub fn copy(out: &mut [f64], source: &[f64], pool: &mut ThreadPool) {
    pool.for_each_from_both_ends(of(out), |(range, out)| out.copy_from_slice(&source[range]));
}

/// out += factor·source.
pub fn add_multiple(out: &mut [f64], factor: f64, source: &[f64], pool: &mut ThreadPool) {
    update(out, [source], pool, move |out, [source]| *out += factor * source);
}

/// ‖a‖∞, or NaN if an entry is.
pub fn norm_inf(a: &[f64], pool: &mut ThreadPool) -> f64 {
    largest([a], pool, |[a]| [a.abs()])[0]
}

/// a'b.
pub fn dot(a: &[f64], b: &[f64], pool: &mut ThreadPool) -> f64 {
    let of_piece = |range: Range<usize>| {
        vectorised(
            #[inline(always)]
            || vector::dot(&a[range.clone()], &b[range]),
        )
    };
    pool.map_and_fold(ranges(a.len()), of_piece, f64::add)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_meets_every_entry_and_gives_the_same_bits_on_any_threads() {
        for len in [0, 1, LEAST_SHARED - 1, LEAST_SHARED, 5 * PIECE + 3] {
            let a = Vec::from_iter((0..len).map(|at| 1.0 / (len - at) as f64));
            let [alone, shared] = [1, 3].map(|threads| {
                let (mut out, pool) = (vec![1.0; len], &mut ThreadPool::start(threads));
                add_multiple(&mut out, -3.0, &a, pool);
                assert!(out.iter().zip(&a).all(|(out, a)| *out == 1.0 - 3.0 * a));
                assert_eq!(norm_inf(&out, pool), vector::norm_inf(&out));
                dot(&out, &a, pool)
            });
            let expected: f64 = a.iter().map(|a| a * (1.0 - 3.0 * a)).sum();
            assert!(alone == shared && (alone - expected).abs() < 1e-12);
        }
    }
}
