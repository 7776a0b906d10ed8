//! Modular powers of [`Integer`].

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::UnsignedAbs;

use super::Integer;
use crate::domain::EuclideanDomain;
use crate::word;

/// `base^exponent` as a remainder by a nonzero `modulus`.
pub(super) fn mod_pow(base: &Integer, exponent: &[u64], modulus: &Integer) -> Integer {
    let base = base.div_rem(modulus).1;
    match (base.magnitude_u64(), exponent, modulus.magnitude_u64()) {
        (_, _, Some(1)) => return Integer::ZERO,
        (Some(base), &[exponent], Some(modulus)) => return word::power::mod_pow(base, exponent, modulus).into(),
        _ => {}
    }
    let is_odd = modulus.bit(0);
    let [base, exponent, modulus]: [UBig; 3] =
        [base.0, Integer::from_limbs(false, exponent).0, modulus.0.clone()].map(UnsignedAbs::unsigned_abs);
    let power = if is_odd {
        MontgomeryRepr::new(modulus).reduce(base).pow(&exponent).residue()
    } else {
        ConstDivisor::new(modulus).reduce(base).pow(&exponent).residue()
    };
    Integer(power.into())
}
