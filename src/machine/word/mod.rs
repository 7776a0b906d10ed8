//! Arithmetic on machine words and slices of them. Nothing here depends on a domain.

pub(crate) mod barrett;
pub(crate) mod digits;
pub(crate) mod division;
pub(crate) mod divisor;
pub(crate) mod limbs;
pub(crate) mod primitive;
pub(crate) mod product;

/// Whether the target is WebAssembly, which has neither a carry flag nor the full product of two words.
///
/// The compiler would call a routine for each such product, so the kernels compute with half words there.
pub(crate) const IN_HALF_WORDS: bool = cfg!(target_family = "wasm");

/// The full product of two words.
#[inline(always)]
pub(crate) const fn wide_mul(a: u64, b: u64) -> u128 {
    if IN_HALF_WORDS { mul_add_by_halves(a, b, 0, 0) } else { a as u128 * b as u128 }
}

/// a·b + c + d, which always fits a double word.
#[inline(always)]
pub(crate) const fn mul_add(a: u64, b: u64, c: u64, d: u64) -> u128 {
    if IN_HALF_WORDS { mul_add_by_halves(a, b, c, d) } else { wide_mul(a, b) + c as u128 + d as u128 }
}

/// Computes a·b + c + d from four products of half words. Each leaves room to add two half words, so there is no carry
/// to test for.
#[inline(always)]
const fn mul_add_by_halves(a: u64, b: u64, c: u64, d: u64) -> u128 {
    const LOWER: u64 = u32::MAX as u64;
    let lowest = (a & LOWER) * (b & LOWER) + (c & LOWER) + (d & LOWER);
    let first_cross = (a >> 32) * (b & LOWER) + (c >> 32) + (lowest >> 32);
    let second_cross = (a & LOWER) * (b >> 32) + (d >> 32) + (first_cross & LOWER);
    let highest = (a >> 32) * (b >> 32) + (first_cross >> 32) + (second_cross >> 32);
    double(highest, second_cross << 32 | lowest & LOWER)
}

/// The full product of two signed words.
#[inline(always)]
pub(crate) const fn signed_wide_mul(a: i64, b: i64) -> i128 {
    if IN_HALF_WORDS { signed_mul_by_halves(a, b) } else { a as i128 * b as i128 }
}

/// Computes the full signed product from half words, of which the upper ones carry the signs.
#[inline(always)]
const fn signed_mul_by_halves(a: i64, b: i64) -> i128 {
    const LOWER: i64 = u32::MAX as i64;
    let lowest = (a & LOWER) as u64 * (b & LOWER) as u64;
    let first_cross = (a >> 32) * (b & LOWER) + (lowest >> 32) as i64;
    let second_cross = (a & LOWER) * (b >> 32) + (first_cross & LOWER);
    let highest = (a >> 32) * (b >> 32) + (first_cross >> 32) + (second_cross >> 32);
    double(highest as u64, a.wrapping_mul(b) as u64) as i128
}

/// The product of a double word and a word modulo 2¹²⁸.
#[inline(always)]
pub(crate) const fn wrapping_scale(value: u128, factor: u64) -> u128 {
    if IN_HALF_WORDS {
        wide_mul(value as u64, factor).wrapping_add(double(high(value).wrapping_mul(factor), 0))
    } else {
        value.wrapping_mul(factor as u128)
    }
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

/// Marks a branch as seldom taken, so that it stays a branch.
#[cold]
fn rarely<T>(value: T) -> T {
    value
}

/// The inverse of an odd word modulo 2⁶⁴.
#[inline(always)]
pub(crate) const fn wrapping_inverse(odd: u64) -> u64 {
    // This is Newton's iteration. The first value is right to 5 bits, and each round squares the error.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_by_half_words_are_the_full_ones() {
        let halves = [0, 1, (1 << 31) - 1, 1 << 31, 0x9E37_79B9, (1 << 32) - 1];
        let words = halves.map(|upper| halves.map(|lower| upper << 32 | lower));
        let words: &[u64] = words.as_flattened();
        for (&a, &b) in words.iter().flat_map(|a| words.iter().map(move |b| (a, b))) {
            for [c, d] in [[0, 0], [a, !b], [u64::MAX; 2]] {
                let expected = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
                assert_eq!(mul_add_by_halves(a, b, c, d), expected);
            }
            assert_eq!(signed_mul_by_halves(a as i64, b as i64), i128::from(a as i64) * i128::from(b as i64));
        }
    }
}
