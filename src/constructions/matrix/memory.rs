//! The memory that a matrix needs, which is asked for before the matrix is built.

use alloc::vec::Vec;

use crate::error::Error;
use crate::memory::check_bytes;

/// Whether so many rows fit.
pub(crate) fn check_memory<T>(rows: usize, columns: usize) -> Result<(), Error> {
    // Each row is an allocation of its own, which an allocator pads and keeps a record of.
    let row = columns.saturating_mul(size_of::<T>().max(1)).saturating_add(size_of::<Vec<T>>() + 32);
    check_bytes(rows.saturating_mul(row))
}

/// For a matrix that is to be eliminated, with the copies that this takes.
pub(super) fn check_workspace<T>(rows: usize, columns: usize) -> Result<(), Error> {
    check_memory::<T>(rows.saturating_mul(3), columns)
}

#[track_caller]
pub(super) fn assert_memory<T>(rows: usize, columns: usize) {
    let fits = columns == 0 || check_memory::<T>(rows, columns).is_ok();
    assert!(fits, "out of memory: a {rows}×{columns} matrix is too large");
}

/// The items, unless they announce that they are too many.
pub(super) fn collected<T>(items: impl IntoIterator<Item = T>) -> Result<Vec<T>, Error> {
    let items = items.into_iter();
    check_memory::<T>(1, items.size_hint().0)?;
    Ok(items.collect())
}
