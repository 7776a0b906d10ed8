//! Conversions to and from dashu-int, which only the tests use, as the reference for our own arithmetic.

use alloc::borrow::Cow;

use dashu_int::{IBig, Sign, Word};

use super::Integer;

/// The word of dashu-int, whose size depends on the target.
trait DashuWord: Copy {
    fn to_limbs(words: &[Self]) -> Cow<'_, [u64]>;
    fn from_limbs(limbs: &[u64]) -> Cow<'_, [Self]>;
}

impl DashuWord for u64 {
    fn to_limbs(words: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(words)
    }

    fn from_limbs(limbs: &[u64]) -> Cow<'_, [u64]> {
        Cow::Borrowed(limbs)
    }
}

impl DashuWord for u32 {
    fn to_limbs(words: &[u32]) -> Cow<'_, [u64]> {
        words.chunks(2).map(|pair| pair.iter().rfold(0, |limb, &word| limb << 32 | u64::from(word))).collect()
    }

    fn from_limbs(limbs: &[u64]) -> Cow<'_, [u32]> {
        limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect()
    }
}

impl Integer {
    pub(super) fn to_dashu(&self) -> IBig {
        let sign = Sign::from(self.is_negative);
        match self.magnitude_u128() {
            Some(magnitude) => IBig::from_parts(sign, magnitude.into()),
            None => IBig::from_sign_words(sign, &Word::from_limbs(self.limbs())),
        }
    }

    pub(super) fn from_dashu(value: impl Into<IBig>) -> Self {
        let value = value.into();
        let (sign, words) = value.as_sign_words();
        Self::from_sign_and_limbs(sign == Sign::Negative, &Word::to_limbs(words))
    }
}

mod tests {
    use alloc::vec::Vec;

    use dashu_int::ops::{BitTest, DivRem, DivRemEuclid};
    use num_traits::ToPrimitive;

    use super::*;
    use crate::domain::EuclideanDomain;
    use crate::machine::random::Random;

    /// Both signs, with limbs that provoke carries.
    fn samples() -> Vec<Integer> {
        let mut random = Random::default();
        let mut sample = |index: usize| {
            let limb = |_| [0, 1, 1 << 63, u64::MAX, u64::MAX, random.word()][random.word() as usize % 6];
            let limbs: Vec<u64> = (0..[1, 1, 2, 2, 2, 3, 3, 4, 5, 9, 18][index % 11]).map(limb).collect();
            Integer::from_sign_and_limbs(index % 2 == 1, &limbs)
        };
        (0..130).map(&mut sample).collect()
    }

    #[test]
    fn operators_agree_in_every_form() {
        let samples = samples();
        for (a, b) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
            let (x, y) = (a.to_dashu(), b.to_dashu());
            macro_rules! check {
                ($($op:tt)*) => {$(
                    let found = [a $op b, a.clone() $op b, a $op b.clone()];
                    assert!(found.iter().all(|it| *it == Integer::from_dashu(&x $op &y)), "{a} {} {b}", stringify!($op));
                )*};
            }
            check!(+ - * & | ^);
            assert_eq!((a.cmp(b), a == b), (x.cmp(&y), x == y));
            for start in [a, b, &samples[10], &(a * b + 1)] {
                let mut found = start.clone();
                found.subtract_product(a, b);
                assert_eq!(found, start - a * b);
            }
            if !b.is_zero() {
                check!(/ %);
                let ((q, r), (down, rest)) = (DivRem::div_rem(&x, &y), (&x).div_rem_euclid(&y));
                assert_eq!(num_integer::Integer::div_rem(a, b), (Integer::from_dashu(q), Integer::from_dashu(r)));
                assert_eq!(a.div_rem(b), (Integer::from_dashu(down), Integer::from_dashu(rest)));
            }
        }
    }

    #[test]
    fn bits_bytes_and_floats_agree() {
        for a in samples() {
            let x = a.to_dashu();
            for bits in [0, 1, 63, 64, 65, 127, 128, 129, 192, 700, 2000] {
                assert_eq!([&a << bits, &a >> bits], [&x << bits, &x >> bits].map(Integer::from_dashu));
                let (upper, lower) = a.clone().split_bits(bits);
                assert_eq!((upper, lower), num_integer::Integer::div_rem(&a, &(Integer::ONE << bits)));
                assert_eq!(a.bit(bits), x.bit(bits));
            }
            assert_eq!([!&a, a.pow(3)], [!&x, x.pow(3)].map(Integer::from_dashu));
            assert_eq!(a.trailing_zeros(), x.trailing_zeros());
            assert_eq!((a.to_f32(), a.to_f64()), (Some(x.to_f32().value()), Some(x.to_f64().value())));
            assert_eq!((a.to_i128(), a.to_u64()), (i128::try_from(&x).ok(), u64::try_from(&x).ok()));
            assert_eq!(IBig::from_be_bytes(&a.to_be_bytes()), x);
            assert!(Integer::from_be_bytes(&a.to_be_bytes()) == a && Integer::from_le_bytes(&a.to_le_bytes()) == a);
        }
    }
}
