//! `BigInt` as a Euclidean domain. Its values are copied into [`Integer`]s, in linear time.

use alloc::{borrow::Cow, vec::Vec};

use num_traits::{Euclid, One, Signed};

use crate::domain::references::Seal;
use crate::domain::{EuclideanDomain, Facts, GcdKernels, Kernels, context::ContextJob, widening::Job};
use crate::error::{Error, assert_nonzero_divisor};
use crate::gcd::{extended_gcd, gcd, partial::partial_extended_gcd_rows};
use crate::number_theory::factor::Factorize;
use crate::number_theory::square_roots::AnyInteger;
use crate::rings::integer::{Integer, context::run_modulo, types::IntegerType, types::ToInteger};
use crate::rings::integer::{context::mod_pow, types::facts};

macro_rules! big_int {
    ($version:ident) => {
        const _: () = {
            use ::$version::{BigInt, BigUint, Sign};

            impl From<&BigUint> for Integer {
                fn from(value: &BigUint) -> Self {
                    Self::from_limbs(&value.to_u64_digits())
                }
            }

            impl From<&BigInt> for Integer {
                fn from(value: &BigInt) -> Self {
                    Self::from(value.magnitude()).negated_if(value.is_negative())
                }
            }

            impl From<&Integer> for BigInt {
                fn from(value: &Integer) -> Self {
                    let digits: Vec<u32> =
                        value.limbs().iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
                    Self::new(if value.is_negative() { Sign::Minus } else { Sign::Plus }, digits)
                }
            }

            impl From<BigUint> for Integer {
                fn from(value: BigUint) -> Self {
                    Self::from(&value)
                }
            }

            impl From<BigInt> for Integer {
                fn from(value: BigInt) -> Self {
                    Self::from(&value)
                }
            }

            impl From<Integer> for BigInt {
                fn from(value: Integer) -> Self {
                    Self::from(&value)
                }
            }

            impl TryFrom<&Integer> for BigUint {
                type Error = Error;

                fn try_from(value: &Integer) -> Result<Self, Error> {
                    BigInt::from(value).try_into().map_err(|_| Error::Overflow)
                }
            }

            impl TryFrom<Integer> for BigUint {
                type Error = Error;

                fn try_from(value: Integer) -> Result<Self, Error> {
                    Self::try_from(&value)
                }
            }

            /// The conventions and the kernels of [`Integer`].
            impl EuclideanDomain for BigInt {
                type Norm = BigUint;

                fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                    assert_nonzero_divisor(divisor);
                    self.div_rem_euclid(divisor)
                }

                fn norm(&self) -> BigUint {
                    self.magnitude().clone()
                }

                fn normalizing_unit(&self) -> Self {
                    if self.is_negative() { -Self::one() } else { Self::one() }
                }

                const FACTS: Facts<Self> = facts();

                const KERNELS: Kernels<Self> = Kernels {
                    gcds: Some(GcdKernels {
                        extended_gcd: |a, b| Some(extended_gcd::<Integer>(&a.into(), &b.into()).map(Self::from)),
                        gcd: |a, b| Some(gcd::<Integer>(&a.into(), &b.into()).into()),
                        has_reduced_s: false,
                    }),
                    partial_extended_gcd: Some(|a, b, bound| {
                        let rows = partial_extended_gcd_rows::<Integer>(&a.into(), &b.into(), &bound.into());
                        rows.expect("`Integer` cannot overflow").map(|row| row.try_map(|x| Ok(x.into())))
                    }),
                    mod_pow: Some(mod_pow),
                    ..Kernels::NONE
                };

                fn run_widened<J: Job<Self>>(job: J) -> J::Output {
                    job.run::<ToInteger>()
                }

                fn run_modulo<J: ContextJob<Self>>(modulus: &Self, job: J) -> J::Output {
                    run_modulo(modulus, job)
                }
            }

            impl IntegerType for BigInt {
                const SEAL: Seal = Seal;

                fn to_integer(&self) -> Cow<'_, Integer> {
                    Cow::Owned(self.into())
                }

                fn from_integer(value: Integer) -> Result<Self, Error> {
                    Ok(value.into())
                }
            }

            impl Factorize for BigInt {}
            impl AnyInteger for BigInt {
                const SEAL: Seal = Seal;
            }
            impl AnyInteger for BigUint {
                const SEAL: Seal = Seal;
            }
        };
    };
}

#[cfg(feature = "num-bigint")]
big_int!(num_bigint);
big_int!(num_bigint_04);
