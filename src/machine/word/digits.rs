//! Conversion of a natural number between limbs and digits of fewer bits, each of which is stored in a word.

/// Fills `digits` with the lowest digits of `limbs`.
#[inline(always)]
pub(crate) fn from_limbs(digits: &mut [u64], limbs: &[u64], bits: u32) {
    // `rest` has the `held` bits of the last limb that no digit has taken.
    let (mut limbs, mut rest, mut held) = (limbs.iter(), 0u64, 0);
    for digit in digits {
        let word;
        if held >= bits {
            (word, rest, held) = (rest, rest >> bits, held - bits);
        } else {
            let limb = limbs.next().copied().unwrap_or(0);
            (word, rest, held) = (rest | limb << held, limb >> 1 >> (bits - held - 1), held + 64 - bits);
        }
        *digit = word & u64::MAX >> (64 - bits);
    }
}

/// Fills `limbs`, which must be zero, with the lowest limbs of the number with these `digits`, each below 2^`bits`.
#[inline(always)]
pub(crate) fn to_limbs(limbs: &mut [u64], digits: impl Iterator<Item = u64>, bits: u32) {
    let (mut limbs, mut rest, mut held) = (limbs.iter_mut(), 0, 0);
    for digit in digits {
        (rest, held) = (rest | digit << held, held + bits);
        if held >= 64 {
            let Some(limb) = limbs.next() else { return };
            (*limb, held) = (rest, held - 64);
            rest = digit >> (bits - held);
        }
    }
    limbs.take(1).for_each(|limb| *limb = rest);
}
