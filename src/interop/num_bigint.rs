//! `BigInt` as a Euclidean domain. Its values are copied into [`Integer`]s, in linear time.

use alloc::{borrow::Cow, vec::Vec};

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{Euclid, One, Signed};

use crate::domain::{EuclideanDomain, Job, Kernels, Wide};
use crate::error::{Error, assert_nonzero_divisor};
use crate::factor::{BuiltIn, Factorize};
use crate::gcd::{extended_gcd, gcd};
use crate::integer::Integer;

impl From<&BigUint> for Integer {
    fn from(value: &BigUint) -> Self {
        Self::from_limbs(false, &value.to_u64_digits())
    }
}

impl From<&BigInt> for Integer {
    fn from(value: &BigInt) -> Self {
        Self::from(value.magnitude()).negated_if(value.is_negative())
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        let digits: Vec<u32> = value.limbs().iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
        Self::new(if value.is_negative() { Sign::Minus } else { Sign::Plus }, digits)
    }
}

macro_rules! by_value {
    ($($From:ty => $To:ty),*) => {$(
        impl From<$From> for $To {
            fn from(value: $From) -> Self {
                Self::from(&value)
            }
        }
    )*};
}

by_value!(BigUint => Integer, BigInt => Integer, Integer => BigInt);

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

/// With the feature `num-bigint`: the conventions and the kernels of [`Integer`].
///
/// ```
/// use num_bigint::BigInt;
///
/// let bezout = euclidean_domain::extended_gcd(&BigInt::from(231), &BigInt::from(130));
/// assert_eq!(bezout.s, BigInt::from(-9));
/// ```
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

    const KERNELS: Kernels<Self> = Kernels {
        extended_gcd: Some(|a, b| Some(extended_gcd::<Integer>(&a.into(), &b.into()).map(Self::from))),
        gcd: Some(|a, b| Some(gcd::<Integer>(&a.into(), &b.into()).into())),
        ..Kernels::NONE
    };

    fn run_widened<J: Job<Self>>(job: J) -> J::Output {
        job.run::<Integer>()
    }
}

impl Wide<BigInt> for Integer {
    fn widen(value: &BigInt) -> Cow<'_, Self> {
        Cow::Owned(value.into())
    }

    fn narrow(self) -> Result<BigInt, Error> {
        Ok(self.into())
    }
}

impl BuiltIn for BigInt {
    type Wide = Integer;
}

impl Factorize for BigInt {}
