//! Checks that the allocator has room for a matrix before it is built, so that a lack of memory is no abort.

use alloc::vec::Vec;

use crate::error::Error;
use crate::memory::check_bytes;

/// Checks that there is room for a matrix of this shape, with entries of type `T`.
pub(crate) fn check_memory<T>(rows: usize, columns: usize) -> Result<(), Error> {
    // Each row is an allocation of its own, which an allocator pads and keeps a record of.
    let row = columns.saturating_mul(size_of::<T>().max(1)).saturating_add(size_of::<Vec<T>>() + 32);
    check_bytes(rows.saturating_mul(row))
}

/// Checks that there is room for a matrix of this shape, and for the two copies that its elimination may take.
pub(super) fn check_workspace<T>(rows: usize, columns: usize) -> Result<(), Error> {
    check_memory::<T>(rows.saturating_mul(3), columns)
}

#[track_caller]
pub(super) fn assert_memory<T>(rows: usize, columns: usize) {
    let fits = columns == 0 || check_memory::<T>(rows, columns).is_ok();
    assert!(fits, "out of memory: a {rows}×{columns} matrix is too large");
}

/// Collects the `items`, after checking that there is room for as many as their size hint promises.
pub(super) fn collected<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>, Error> {
    let items = items.into_iter();
    check_memory::<T>(1, items.size_hint().0)?;
    Ok(items.collect())
}
