//! Arithmetic on machine words and slices of them. Knows no domain.

pub(crate) mod barrett;
pub(crate) mod digits;
pub(crate) mod division;
pub(crate) mod divisor;
pub(crate) mod limbs;
pub(crate) mod primitive;
pub(crate) mod product;

/// The full product of two words.
#[inline(always)]
pub(crate) const fn wide_mul(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
}

/// The upper word of a double word.
#[inline(always)]
pub(crate) const fn high(double: u128) -> u64 {
    (double >> 64) as u64
}

/// The double word with these halves.
#[inline(always)]
pub(crate) const fn double(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// The inverse of an odd word modulo 2⁶⁴.
#[inline(always)]
pub(crate) const fn wrapping_inverse(odd: u64) -> u64 {
    // The start is right to 5 bits, and each round squares the error.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut error = 1u64.wrapping_sub(odd.wrapping_mul(inverse));
    let mut round = 0;
    while round < 4 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
        round += 1;
    }
    inverse
}

/// The pairs (a\[i\], b\[j\]) with i + j = `index`: one column of a schoolbook product.
#[inline(always)]
pub(crate) fn column_terms<'a>(a: &'a [u64], b: &'a [u64], index: usize) -> impl Iterator<Item = (&'a u64, &'a u64)> {
    let b_end = b.len().min(index + 1);
    a[a.len().min(index + 1 - b_end)..].iter().zip(b[..b_end].iter().rev())
}
