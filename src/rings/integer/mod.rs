//! The integers: [`Integer`], the signed primitives, and their kernels.

mod bits;
pub(crate) mod context;
mod convert;
#[cfg(test)]
mod dashu;
mod division;
mod jacobi;
mod kernels;
pub(crate) mod kronecker;
mod lehmer;
pub(crate) mod limbs;
mod logarithms;
mod newton;
mod num;
mod ops;
pub(crate) mod packing;
mod partial;
mod primitive;
pub(crate) mod product;
pub(crate) mod quotients;
mod radix;
mod remainder_tree;
mod roots;
mod rounding;
mod shifts;
mod sign;
mod square_root;
mod storage;
mod sum;
mod text;
mod toom;
pub(crate) mod types;

pub use ops::Primitive;

use crate::domain::power::{INTEGER_BITS, assert_storable};
use crate::domain::{EuclideanDomain, Facts, GcdKernels, Kernels, RemainderKernels, context::ContextJob};
use crate::machine::power::power;
use crate::machine::word::{high, limbs::leading_double, wide_mul};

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
/// Operators panic on a zero divisor, a negative shift, and a shift beyond the [limit](crate::conventions#limits).
/// An assigning operator that panics leaves its left side as it was.
#[derive(Clone, Eq)]
pub struct Integer {
    /// False for zero.
    is_negative: bool,
    magnitude: storage::Magnitude,
}

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self::from_sign_and_double(false, 0);

    /// The number 1.
    pub const ONE: Self = Self::from_sign_and_double(false, 1);

    /// The absolute value, in linear time.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-5).abs(), 5);
    /// ```
    #[must_use]
    pub fn abs(&self) -> Self {
        Self { is_negative: false, magnitude: self.magnitude.clone() }
    }

    /// `self` to a power; 0⁰ is 1. Costs about two multiplications of the result's size.
    ///
    /// ```
    /// # use euclidean_domain::Integer;
    /// assert_eq!(Integer::from(-10).pow(21).to_string(), "-1000000000000000000000");
    /// ```
    ///
    /// # Panics
    /// If the result would be [too large](crate::conventions#limits).
    #[must_use]
    pub fn pow(&self, exponent: u32) -> Self {
        if let Some(short) = self.magnitude_u128().and_then(|base| base.checked_pow(exponent)) {
            return Self::from_sign_and_double(self.is_negative && exponent % 2 == 1, short);
        } else if exponent == 2 {
            return self * self;
        } else if self.bits() as u128 * u128::from(exponent) > u128::from(INTEGER_BITS) {
            assert_storable(self.bits_in_power(exponent));
        }
        let twos = self.trailing_zeros().unwrap_or(0);
        let raised = |base: &Self| power(Self::ONE, base, &[exponent.into()], |a, b| a * b);
        if twos == 0 { raised(self) } else { raised(&(self >> twos)) << (twos as u128 * u128::from(exponent)) }
    }

    /// Estimates the number of bits of a power without computing it. The estimate is exact or one too small.
    pub(crate) fn bits_in_power(&self, exponent: u32) -> u128 {
        let Some(whole) = self.bits().checked_sub(1) else { return 0 };
        // Squaring a mantissa in [1, 2) shifts the next binary digit of its logarithm into the exponent.
        let limbs = self.limbs();
        let mut mantissa = high(leading_double(limbs, limbs[limbs.len() - 1].leading_zeros()));
        let (mut logarithm, digits) = (whole as u128, u32::BITS + 1 - exponent.leading_zeros());
        for _ in 0..digits {
            let square = wide_mul(mantissa, mantissa);
            (logarithm, mantissa) = (2 * logarithm + (square >> 127), high(square << square.leading_zeros()));
        }
        ((logarithm * u128::from(exponent)) >> digits) + 1
    }
}

fn subtract_multiple(target: &mut [Integer], factor: &Integer, source: &[Integer]) {
    target
        .iter_mut()
        .zip(source)
        .filter(|(_, source)| !source.is_zero())
        .for_each(|(x, y)| x.subtract_product(factor, y));
}

impl EuclideanDomain for Integer {
    type Norm = Self;

    fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if !self.is_negative {
            return division::both(self, divisor);
        }
        let (quotient, remainder) = division::both(self, divisor);
        match (remainder.is_negative, divisor.is_negative) {
            (false, _) => (quotient, remainder),
            (true, false) => (quotient - 1, remainder + divisor),
            (true, true) => (quotient + 1, remainder - divisor),
        }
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
        gcds: Some(GcdKernels {
            extended_gcd: |a, b| Some(kernels::extended_gcd(a, b)),
            gcd: |a, b| Some(kernels::gcd(a, b)),
            has_reduced_s: false,
        }),
        gcd_and_s: Some(kernels::gcd_and_s),
        partial_extended_gcd: Some(|a, b, bound| partial::last_rows(a, b, bound).map(Ok)),
        subtract_multiple: Some(subtract_multiple),
        remainders: Some(RemainderKernels {
            remainder: Self::rem_euclid,
            reduce_by_each: remainder_tree::reduce_by_each,
            reduce_cofactors: remainder_tree::reduce_cofactors,
        }),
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
