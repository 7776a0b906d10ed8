//! The signed primitives as Euclidean domains.

use alloc::borrow::Cow;
use core::hint::select_unpredictable as select;

use super::Integer;
use super::context::{mod_pow, run_modulo, run_modulo_word};
use super::types::{IntegerType, To, ToInteger, facts};
use crate::domain::context::ContextJob;
use crate::domain::references::Seal;
use crate::domain::widening::{Job, Same};
use crate::domain::{Bezout, ColumnKernels, EuclideanDomain, Facts, GcdKernels, Kernels};
use crate::error::{Error, assert_nonzero_divisor, overflow};
use crate::gcd::columns;
use crate::gcd::word::{binary, double};
use crate::machine::word::primitive::{Cast, is_word};

macro_rules! signed_domains {
    ($kernel:ident: $($signed:ty, $unsigned:ty, $Double:ty;)*) => {$(
        impl EuclideanDomain for $signed {
            type Norm = $unsigned;

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                assert_nonzero_divisor(divisor);
                // For a negative value, !value = |value| − 1 is divided, and the results are mirrored.
                let (flip, magnitude) = (self >> (Self::BITS - 1), divisor.norm());
                let (quotient, rest) = divide((self ^ flip) as u128, magnitude as u128);
                let (quotient, rest) = (quotient as Self ^ flip, (rest as Self ^ flip).wrapping_add(magnitude as Self & flip));
                if *divisor < 0 && quotient == Self::MIN {
                    overflow("the quotient");
                }
                (select(*divisor < 0, quotient.wrapping_neg(), quotient), rest)
            }

            #[inline]
            fn norm(&self) -> $unsigned {
                self.unsigned_abs()
            }

            #[inline]
            fn normalizing_unit(&self) -> Self {
                if *self < 0 { -1 } else { 1 }
            }

            #[inline]
            fn canonical(&self) -> Self {
                self.norm().try_into().unwrap_or_else(|_| overflow("the canonical associate"))
            }

            #[inline]
            fn divides(&self, multiple: &Self) -> bool {
                multiple.norm().is_multiple_of(self.norm())
            }

            #[inline]
            fn is_unit(&self) -> bool {
                self.norm() == 1
            }

            const FACTS: Facts<Self> = facts();

            const KERNELS: Kernels<Self> = Kernels {
                gcds: Some(GcdKernels {
                    extended_gcd: |a, b| {
                        let Bezout { gcd, s, t } = $kernel::extended_gcd(a.norm() as _, b.norm() as _);
                        // The coefficients are at most half an operand, so only the gcd can be too large.
                        let (s, t) = (s as Self * a.normalizing_unit(), t as Self * b.normalizing_unit());
                        Some(Bezout { gcd: gcd.try_into().ok()?, s, t })
                    },
                    gcd: |a, b| $kernel::gcd(a.norm() as _, b.norm() as _).try_into().ok(),
                    has_reduced_s: false,
                }),
                mod_pow: if Self::BITS > 64 { Some(mod_pow) } else { None },
                columns: column_kernels(),
                ..Kernels::NONE
            };

            #[inline]
            fn run_widened<J: Job<Self>>(job: J) -> J::Output {
                if job.is_short(|&operand| i64::try_from(operand).is_ok()) { job.run::<$Double>() } else { job.run::<ToInteger>() }
            }

            #[inline]
            fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
                if const { Self::BITS <= 64 } { run_modulo_word(modulus.norm() as u64, job) } else { run_modulo(modulus, job) }
            }
        }

        impl IntegerType for $signed {
            const SEAL: Seal = Seal;

            #[inline]
            fn to_integer(&self) -> Cow<'_, Integer> {
                Cow::Owned(self.into())
            }

            #[inline]
            fn from_integer(value: Integer) -> Result<Self, Error> {
                value.try_into()
            }

            #[inline]
            fn to_word(&self) -> Option<(bool, u64)> {
                u64::try_from(self.norm()).ok().map(|magnitude| (*self < 0, magnitude))
            }

            #[inline]
            fn from_word(word: u64) -> Result<Self, Error> {
                word.try_into().map_err(|_| Error::Overflow)
            }
        }
    )*};
}

signed_domains!(binary: i8, u8, To<i16>; i16, u16, To<i32>; i32, u32, To<i64>; i64, u64, To<i128>; isize, usize, To<i128>;);
signed_domains!(double: i128, u128, Same;);

const fn column_kernels<T: Cast>() -> Option<ColumnKernels<T>> {
    if !is_word::<T>() {
        return None;
    }
    Some(ColumnKernels {
        gcds: columns::gcds,
        lcms: columns::lcms,
        extended_gcds: columns::extended_gcds,
        inverses: columns::inverses,
    })
}

/// The quotient and the remainder. It divides words if the operands fit them, and not at all if the quotient is zero.
#[inline(always)]
fn divide(a: u128, divisor: u128) -> (u128, u128) {
    if a < divisor {
        return (0, a);
    }
    let quotient = if let Ok(word) = u64::try_from(a) { (word / divisor as u64).into() } else { a / divisor };
    (quotient, a - quotient * divisor)
}
