//! Asks the allocator before a large value is built, since a failed allocation would abort the program.

use alloc::vec::Vec;

use crate::error::Error;

/// Less than this is taken for granted, as in any other operation.
const FEW_BYTES: usize = 1 << 16;

/// [`Error::OutOfMemory`] unless the allocator has room for this many more bytes.
pub(crate) fn check_bytes(bytes: usize) -> Result<(), Error> {
    if bytes < FEW_BYTES {
        return Ok(());
    }
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(bytes);
    // An allocation that is never used may be left out by the compiler.
    core::hint::black_box(&probe);
    reserved.map_err(|_| Error::OutOfMemory)
}
