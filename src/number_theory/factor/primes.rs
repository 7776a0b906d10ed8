//! What factoring and logarithms need from a domain, and the steps that all domains share.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::smooth::FactorBase;
use crate::domain::facts::{HasQuotients, Quotient};
use crate::domain::operands::{UNDECIDED, is_undecided};
use crate::domain::power::raised;
use crate::domain::{EuclideanDomain, exact_quotient, product};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::machine::random::Random;
use crate::number_theory::logarithm::least_log_modulo;
use crate::rings::integer::Integer;
use crate::sorting::sort_by;

/// At most this many units of effort go into testing a modulus over Q. One that takes more is assumed irreducible.
const MODULUS_EFFORT: u64 = 1 << 28;

/// Distinct canonical primes, each with its whole exponent.
pub type Powers<W> = Vec<(W, u64)>;

/// The prime powers that were found, the value divided by them, and how the search ended.
pub type Factored<W> = (Vec<(W, u32)>, W, Result<(), Error>);

/// Restates the generic methods of [`Primes`] for one type, so that they are compiled once, in this crate.
macro_rules! compiled_here {
    () => {
        fn factored(&self, effort: &mut Effort<'_>) -> $crate::number_theory::factor::primes::Factored<Self> {
            $crate::number_theory::factor::primes::factor(self, effort)
        }

        #[inline(never)]
        fn least_log(operands: [&Self; 3], below: Option<&Integer>, effort: &mut Effort<'_>) -> Result<Integer, Error> {
            $crate::number_theory::logarithm::least_log_modulo(operands, below, effort)
        }
    };
}

pub(super) use compiled_here;

/// A wide type whose values can be factored. All costs are in units of effort.
pub trait Primes: EuclideanDomain + core::fmt::Debug {
    /// Whether a product of canonical values is canonical.
    const CANONICAL_PRODUCTS: bool = true;

    /// Refuses a polynomial whose coefficients are no field.
    fn check_field(&self, _: &mut Effort<'_>) -> Result<(), Error> {
        Ok(())
    }

    fn test_prime(&self, effort: &mut Effort<'_>) -> Result<bool, Error>;

    /// Appends the prime powers of the nonzero `self`. After an error, `found` still holds those found until then.
    fn find_primes(&self, found: &mut Powers<Self>, effort: &mut Effort<'_>) -> Result<(), Error>;

    /// The primes that were found, what they leave of `self`, and how the search ended.
    fn factored(&self, effort: &mut Effort<'_>) -> Factored<Self> {
        factor(self, effort)
    }

    /// The least logarithm, given a base, a target and a modulus.
    fn least_log(operands: [&Self; 3], below: Option<&Integer>, effort: &mut Effort<'_>) -> Result<Integer, Error> {
        least_log_modulo(operands, below, effort)
    }

    /// The order of [`Factorization::factors`](super::Factorization::factors).
    fn compare_primes(&self, other: &Self) -> Ordering;

    /// The characteristic p and the size of the field modulo the prime `self`.
    fn residue_field(&self) -> (Integer, Integer);

    /// The integer below p that is congruent to `value` modulo the prime `self`, if there is one.
    fn as_integer(&self, value: &Self) -> Option<Integer>;

    /// A value whose class modulo the prime `self` is about uniform.
    fn random_residue(&self, random: &mut Random) -> Self;

    /// A factor base for index calculus modulo the prime `self`, if that method is expected to cost at most `most`.
    fn factor_base(&self, _most: u64) -> Option<FactorBase<Self>> {
        None
    }

    /// The number of words in `self`, at least 1.
    fn words(&self) -> u64;

    /// The cost of a multiplication modulo `self`.
    fn mod_mul_cost(&self) -> u64;

    /// The cost of dividing by `divisor`, or of multiplying by it, one piece of the shorter at a time.
    fn division_cost(&self, divisor: &Self) -> u64 {
        let (long, short) = if self.words() < divisor.words() { (divisor, self) } else { (self, divisor) };
        // Most of a short product's cost is its allocations, which the pieces share.
        let piece = short.mod_mul_cost().min(12 * short.words() * short.words());
        short.mod_mul_cost() + long.words() / short.words() * piece / 2
    }

    fn gcd_with(&self, other: &Self, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let short = if self.words() < other.words() { self } else { other };
        effort.spend(self.division_cost(other) + short.mod_mul_cost() * u64::from(short.words().ilog2() / 2 + 4))?;
        Ok(gcd(self, other))
    }

    fn div_rem_with(&self, divisor: &Self, effort: &mut Effort<'_>) -> Result<(Self, Self), Error> {
        effort.spend(self.division_cost(divisor)).map(|()| self.div_rem(divisor))
    }
}

impl<W: Primes> HasQuotients for W {
    fn quotient(&self) -> Quotient {
        let is_finite = const { W::FACTS.has_finite_quotients };
        match self.test_prime(&mut if is_finite { Effort::unlimited() } else { Effort::with_limit(MODULUS_EFFORT) }) {
            Ok(true) | Err(Error::GaveUp | Error::OutOfMemory) if !is_finite => Quotient::Other,
            Ok(true) => Quotient::FiniteField(self.canonical().residue_field().1.limbs().to_vec()),
            _ => Quotient::NoField,
        }
    }
}

/// The primes that were found, in order, and how the search ended.
fn search<W: Primes>(value: &W, effort: &mut Effort<'_>) -> (Vec<(W, u32)>, Result<(), Error>) {
    let mut found = Vec::new();
    let status = if value.is_zero() {
        Err(Error::InvalidArgument("zero has no factorisation"))
    } else if is_undecided(value) {
        Err(UNDECIDED)
    } else {
        value.find_primes(&mut found, effort)
    };
    sort_by(&mut found, |a, b| a.0.compare_primes(&b.0));
    match found.into_iter().map(|(prime, exponent)| Some((prime, exponent.try_into().ok()?))).collect() {
        Some(factors) => (factors, status),
        None => (Vec::new(), Err(Error::Overflow)),
    }
}

pub(super) fn factor<W: Primes>(value: &W, effort: &mut Effort<'_>) -> Factored<W> {
    let (factors, status) = search(value, effort);
    let rest = if status.is_ok() && W::CANONICAL_PRODUCTS {
        // The primes multiply to the canonical associate, so the rest is the inverse of the normalizing unit. The
        // product with zero gives the constant 1 the ring of `value`.
        let unit = value.normalizing_unit();
        exact_quotient(&(unit.clone() * W::zero() + W::one()), &unit)
    } else {
        exact_quotient(value, &product(factors.iter().map(|(prime, exponent)| raised(prime, (*exponent).into()))))
    };
    (factors, rest, status)
}

/// The primes of a nonzero value, with their exponents.
pub(crate) fn prime_powers<W: Primes>(value: &W, effort: &mut Effort<'_>) -> Result<Vec<(W, u32)>, Error> {
    let (factors, status) = search(value, effort);
    status.map(|()| factors)
}

/// Divides a nonzero `value` by a non-unit as often as it can, in O(log count) divisions. Returns the count.
pub(crate) fn divide_out<W: Primes>(value: &mut W, divisor: &W, effort: &mut Effort<'_>) -> Result<u64, Error> {
    let divide_once = |value: &mut W, effort: &mut Effort<'_>| {
        let (quotient, remainder) = value.div_rem_with(divisor, effort)?;
        Ok::<bool, Error>(remainder.is_zero().then(|| *value = quotient).is_some())
    };
    if !divide_once(value, effort)? {
        return Ok(0);
    }
    let may_hold_square = value.words() + 2 >= 2 * divisor.words();
    let squares = if may_hold_square { divide_out(value, &raised(divisor, 2), effort)? } else { 0 };
    Ok(1 + 2 * squares + u64::from(divide_once(value, effort)?))
}
