//! The integers: [`Integer`], the signed primitives, and their kernels.

pub(crate) mod context;
mod convert;
mod division;
mod jacobi;
mod kernels;
pub(crate) mod kronecker;
mod lehmer;
pub(crate) mod limbs;
mod num;
mod ops;
pub(crate) mod packing;
mod partial;
mod primitive;
pub(crate) mod product;
mod roots;
mod rounding;
mod sign;
mod text;
pub(crate) mod types;

pub(crate) use ops::Primitive;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRemEuclid, UnsignedAbs};

use crate::domain::{EuclideanDomain, Facts, Kernels, context::ContextJob};
use crate::error::assert_nonzero_divisor;
use crate::machine::power::power;
use crate::machine::word::{high, limbs::leading_double, wide_mul};

/// Powers and shifts refuse results above 2³⁴ bits (2 GiB) rather than exhaust the memory.
const MAX_BITS: u128 = 1 << 34;

/// Longer powers gain from the vector products.
const SHORT_POWER_BITS: u128 = 8000;

/// An integer of any size.
///
/// It has the operators of a primitive, by value, by reference and mixed with primitives, and the
/// traits of num-traits and num-integer. As everywhere in Rust, `/`, `%` and
/// `num_integer::Integer::div_rem` truncate; [`EuclideanDomain::div_rem`] never leaves a negative
/// remainder. `>>` rounds down, and the bit operators act on two's complement. Values of up to two
/// machine words do not allocate.
///
/// ```
/// use euclidean_domain::{Integer, gcd};
///
/// let a: Integer = "340_282_366_920_938_463_463_374_607_431_768_211_455".parse()?;
/// let b = (Integer::ONE << 96) - 1;
/// assert_eq!(gcd(&a, &b), u32::MAX);
/// assert_eq!(format!("{:#x}", &a % 0x1000), "0xfff");
/// assert!(u64::try_from(b).is_err());
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Panics
/// Operators panic on a zero divisor, a negative shift, and a shift to more than 2³⁴ bits.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Integer(IBig);

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self(IBig::ZERO);

    /// The number 1.
    pub const ONE: Self = Self(IBig::ONE);

    /// The absolute value, in linear time.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-5).abs(), 5);
    /// ```
    #[must_use]
    pub fn abs(&self) -> Self {
        Self((&self.0).unsigned_abs().into())
    }

    /// The number of bits in the absolute value; 0 for zero. O(1).
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-256).bits(), 9);
    /// ```
    #[inline]
    pub fn bits(&self) -> usize {
        let (_, words) = self.0.as_sign_words();
        words.last().map_or(0, |top| 8 * size_of_val(words) - top.leading_zeros() as usize)
    }

    /// The bit of weight 2^`index` in two's complement. O(1) unless `self` is negative.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert!(Integer::from(4).bit(2) && Integer::from(-4).bit(100));
    /// ```
    pub fn bit(&self, index: usize) -> bool {
        self.0.bit(index)
    }

    /// How often 2 divides `self`, or `None` for zero. Linear time at most.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-40).trailing_zeros(), Some(3));
    /// ```
    pub fn trailing_zeros(&self) -> Option<usize> {
        self.0.trailing_zeros()
    }

    /// `self` to a power; 0⁰ is 1. Costs about two multiplications of the result's size.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-10).pow(21).to_string(), "-1000000000000000000000");
    /// ```
    ///
    /// # Panics
    /// If the result would have more than 2³⁴ bits.
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        let upper_bound = self.bits() as u128 * u128::from(exponent);
        if upper_bound < SHORT_POWER_BITS {
            return Self(self.0.pow(exponent as usize));
        }
        assert_storable(self.bits_in_power(exponent));
        let twos = self.trailing_zeros().unwrap_or(0);
        power(Self::ONE, &(self >> twos), &[exponent.into()], |a, b| a * b) << (twos as u128 * u128::from(exponent))
    }

    /// The bits of a power, without computing it. Never too many, and at most one too few.
    pub(crate) fn bits_in_power(&self, exponent: u32) -> u128 {
        let Some(whole) = self.bits().checked_sub(1) else { return 0 };
        // Squaring a mantissa in [1, 2) shifts the next binary digit of its logarithm into the exponent.
        let limbs = self.limbs();
        let mut mantissa = high(leading_double(&limbs, limbs[limbs.len() - 1].leading_zeros()));
        let (mut logarithm, digits) = (whole as u128, u32::BITS + 1 - exponent.leading_zeros());
        for _ in 0..digits {
            let square = wide_mul(mantissa, mantissa);
            (logarithm, mantissa) = (2 * logarithm + (square >> 127), high(square << square.leading_zeros()));
        }
        ((logarithm * u128::from(exponent)) >> digits) + 1
    }

    /// The quotient and remainder by 2^`bits`, truncating, so both have the sign of `self`.
    pub(crate) fn split_bits(self, bits: usize) -> (Self, Self) {
        let (sign, magnitude) = self.0.into_parts();
        let (low, high) = magnitude.split_bits(bits);
        (Self(IBig::from_parts(sign, high)), Self(IBig::from_parts(sign, low)))
    }

    pub(crate) fn negated_if(self, negate: bool) -> Self {
        if negate { -self } else { self }
    }
}

#[track_caller]
pub(crate) fn assert_storable(bits: u128) {
    assert!(bits <= MAX_BITS, "the result would have more than 2^34 bits; to reduce as you go, use `mod_pow`");
}

fn subtract_multiple(target: &mut [Integer], factor: &Integer, source: &[Integer]) {
    target.iter_mut().zip(source).filter(|(_, source)| !source.is_zero()).for_each(|(x, y)| *x -= factor * y);
}

impl EuclideanDomain for Integer {
    type Norm = Self;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert_nonzero_divisor(divisor);
        if division::is_long(self, divisor) {
            let (quotient, remainder) = division::div_rem(self, divisor);
            let borrow = divisor.signum() * u8::from(remainder.is_negative());
            return (quotient - &borrow, remainder + borrow * divisor);
        }
        let (quotient, remainder) = (&self.0).div_rem_euclid(&divisor.0);
        (Self(quotient), Self(remainder.into()))
    }

    fn norm(&self) -> Self {
        self.abs()
    }

    fn normalizing_unit(&self) -> Self {
        Self::ONE.negated_if(self.is_negative())
    }

    fn canonical(&self) -> Self {
        self.abs()
    }

    fn is_unit(&self) -> bool {
        self.bits() == 1
    }

    const FACTS: Facts<Self> = types::facts();

    const KERNELS: Kernels<Self> = Kernels {
        extended_gcd: Some(|a, b| Some(kernels::extended_gcd(a, b))),
        gcd: Some(|a, b| Some(kernels::gcd(a, b))),
        gcd_and_s: Some(kernels::gcd_and_s),
        partial_extended_gcd: Some(|a, b, bound| partial::last_rows(a, b, bound).map(Ok)),
        subtract_multiple: Some(subtract_multiple),
        mod_pow: Some(context::mod_pow),
        ..Kernels::NONE
    };

    fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
        context::run_modulo(modulus, job)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_size_of_a_power_is_known_to_one_bit() {
        for base in [1, 2, 3, -17, 255, 256, 257, i128::MAX, 1 << 64].map(Integer::from) {
            for exponent in [0, 1, 2, 63, 1000, 4097] {
                assert!(base.pow(exponent).bits() as u128 - base.bits_in_power(exponent) <= 1);
            }
        }
    }
}
