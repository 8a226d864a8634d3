//! Allocation that fails with an error. Rust aborts when an ordinary allocation fails, so whatever
//! grows with the model is allocated here, or follows an [`ensure`] that covers it.

use super::pages::{populate, prefer_huge};
use super::{Error, Result};

/// Workspaces below this many bytes are not worth a trial reservation.
const NEGLIGIBLE_BYTES: usize = 1 << 16;

fn exhausted<T>(count: usize) -> Error {
    Error::OutOfMemory { bytes: count.saturating_mul(size_of::<T>()) }
}

/// An empty vector with room for `capacity` items.
#[inline]
pub fn with_capacity<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = reserved(capacity)?;
    prefer_huge(items.spare_capacity_mut());
    Ok(items)
}

#[inline]
fn reserved<T>(capacity: usize) -> Result<Vec<T>> {
    let mut items = Vec::new();
    items.try_reserve_exact(capacity).map_err(|_| exhausted::<T>(capacity))?;
    Ok(items)
}

/// The same for room that is about to be filled.
#[inline]
fn to_fill<T>(len: usize) -> Result<Vec<T>> {
    let mut items = with_capacity(len)?;
    populate(&mut items.spare_capacity_mut()[..len]);
    Ok(items)
}

/// `len` copies of `value`.
#[inline]
pub fn filled<T: Clone>(value: T, len: usize) -> Result<Vec<T>> {
    let mut items = to_fill(len)?;
    items.resize(len, value);
    Ok(items)
}

/// A copy of `source`.
#[inline]
pub fn copied<T: Clone>(source: &[T]) -> Result<Vec<T>> {
    let mut items = to_fill(source.len())?;
    items.extend_from_slice(source);
    Ok(items)
}

/// The items of an iterator that knows an upper bound on its length.
#[inline]
pub fn collected<T>(source: impl Iterator<Item = T>) -> Result<Vec<T>> {
    let (least, most) = source.size_hint();
    let mut items = with_capacity(most.unwrap_or(least))?;
    populate(&mut items.spare_capacity_mut()[..least]);
    items.extend(source);
    Ok(items)
}

/// Makes room for `additional` more items, with amortised growth.
#[inline]
pub fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<()> {
    items.try_reserve(additional).map_err(|_| exhausted::<T>(items.len().max(additional)))
}

/// Appends one item.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    reserve(items, 1)?;
    items.push(item);
    Ok(())
}

/// Grows or shrinks `items` to `len`, filling with `value`.
#[inline]
pub fn resize<T: Clone>(items: &mut Vec<T>, len: usize, value: T) -> Result<()> {
    if len > items.capacity() {
        let added = len - items.len();
        reserve(items, added)?;
        prefer_huge(items.spare_capacity_mut());
        populate(&mut items.spare_capacity_mut()[..added]);
    }
    items.resize(len, value);
    Ok(())
}

/// Checks that `bytes` can be reserved now, before code that allocates about that much in the
/// ordinary way.
#[inline]
pub fn ensure(bytes: usize) -> Result<()> {
    if bytes > NEGLIGIBLE_BYTES {
        std::hint::black_box(reserved::<u8>(bytes)?);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_impossible_request_is_an_error() {
        assert!(matches!(filled(0.0, usize::MAX / 16), Err(Error::OutOfMemory { .. })));
        assert!(matches!(ensure(usize::MAX / 4), Err(Error::OutOfMemory { .. })));
    }
}
