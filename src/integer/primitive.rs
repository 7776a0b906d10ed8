//! The signed primitives as Euclidean domains.

use super::{Integer, widening::To};
use crate::domain::{Bezout, EuclideanDomain, Kernels, widening::Job};
use crate::error::{assert_nonzero_divisor, overflow};
use crate::word::{binary_gcd, double_gcd};

macro_rules! signed_domains {
    ($kernel:ident: $($signed:ty, $unsigned:ty;)*) => {$(
        impl EuclideanDomain for $signed {
            type Norm = $unsigned;

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                assert_nonzero_divisor(divisor);
                let quotient = self.checked_div_euclid(*divisor).unwrap_or_else(|| overflow("the quotient"));
                (quotient, self.rem_euclid(*divisor))
            }

            #[inline]
            fn norm(&self) -> $unsigned {
                self.unsigned_abs()
            }

            #[inline]
            fn normalizing_unit(&self) -> Self {
                if *self < 0 { -1 } else { 1 }
            }

            const KERNELS: Kernels<Self> = Kernels {
                extended_gcd: Some(|a, b| {
                    let Bezout { gcd, s, t } = $kernel::extended_gcd(a.norm() as _, b.norm() as _);
                    // The coefficients are at most half an operand, so only the gcd can be too large.
                    let (s, t) = (s as Self * a.normalizing_unit(), t as Self * b.normalizing_unit());
                    Some(Bezout { gcd: gcd.try_into().ok()?, s, t })
                }),
                gcd: Some(|a, b| $kernel::gcd(a.norm() as _, b.norm() as _).try_into().ok()),
                ..Kernels::NONE
            };

            fn run_widened<J: Job<Self>>(job: J) -> J::Output {
                job.run::<To<Integer>>()
            }
        }
    )*};
}

signed_domains!(binary_gcd: i8, u8; i16, u16; i32, u32; i64, u64; isize, usize;);
signed_domains!(double_gcd: i128, u128;);
