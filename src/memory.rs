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

/// What a gcd of two polynomials over Q computes.
#[derive(Clone, Copy)]
pub(crate) enum Finds {
    Gcd,
    Bezout,
}

/// Asks for the workspace of a gcd of two polynomials over Q, with so many short coefficients each.
pub(crate) fn check_gcd_bytes(finds: Finds, a_len: usize, b_len: usize) -> Result<(), Error> {
    /// In bytes for each coefficient: a copy over Z, a cofactor over Z, and five images modulo a word.
    const GCD_BYTES: usize = 32 + 32 + 5 * 8;
    /// The same with a copy, a quotient and a Bézout coefficient, all in fractions.
    const BEZOUT_BYTES: usize = GCD_BYTES + 3 * 64;
    /// The transforms of a half-gcd, in bytes for each coefficient of the shorter operand.
    const HALF_GCD_BYTES: usize = 256;

    let each = match finds {
        Finds::Gcd => GCD_BYTES,
        Finds::Bezout => BEZOUT_BYTES,
    };
    let copies = a_len.saturating_add(b_len).saturating_mul(each);
    check_bytes(copies.saturating_add(a_len.min(b_len).saturating_mul(HALF_GCD_BYTES)))
}
