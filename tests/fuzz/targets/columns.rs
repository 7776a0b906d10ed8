//! Each entry of a column is the answer of the single call.
#![no_main]

use euclidean_domain::unsigned;

/// A word whose length the fuzzer can change with one byte, and so can its distance from a power of two.
type Word = (u64, u8, i8);

fn word((bits, shift, offset): Word) -> u64 {
    (bits >> (shift % 64)).wrapping_add_signed(offset.into())
}

libfuzzer_sys::fuzz_target!(|input: (u8, Word, Vec<(Word, Word)>)| {
    let (copies, common, pairs) = input;
    let common = word(common);
    // Copies keep a pair in the lanes, where a lone one would be left to the scalar loop.
    let pairs = pairs.into_iter().flat_map(|(a, b)| vec![[word(a), word(b)]; 1 + usize::from(copies % 32)]);
    let (a, b): (Vec<u64>, Vec<u64>) = pairs
        .map(|[a, b]| a.checked_mul(common).zip(b.checked_mul(common)).filter(|_| copies > 127).unwrap_or((a, b)))
        .unzip();
    let pairs = || a.iter().copied().zip(b.iter().copied());
    assert_eq!(unsigned::gcd_each(&a, &b), Ok(pairs().map(|(a, b)| unsigned::gcd(a, b)).collect()));
    assert_eq!(unsigned::extended_gcd_each(&a, &b), Ok(pairs().map(|(a, b)| unsigned::extended_gcd(a, b)).collect()));
    assert_eq!(unsigned::lcm_each(&a, &b).ok(), pairs().map(|(a, b)| unsigned::checked_lcm(a, b)).collect());
    let inverse = |(a, modulus)| (modulus != 0).then(|| unsigned::mod_inverse(a, modulus).ok());
    assert_eq!(unsigned::mod_inverse_each(&a, &b).ok(), pairs().map(inverse).collect());
    if !a.is_empty() {
        assert_eq!(unsigned::mod_inverse_each(&a, &[common]).ok(), a.iter().map(|&a| inverse((a, common))).collect());
    }
});
