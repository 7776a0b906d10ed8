//! Clears the denominators of a list of fractions, and turns integers over a common denominator back into fractions in
//! lowest terms.

use alloc::vec::Vec;

use crate::constructions::fraction::Fraction;
use crate::domain::EuclideanDomain;
use crate::gcd::{columns, gcd, word::binary};
use crate::rings::integer::Integer;
use crate::rings::integer::types::to_integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// Up to this many bits of a denominator, its gcd with each numerator is cheap.
const SHORT_DENOMINATOR_BITS: usize = 128;

/// A polynomial over Q, as one over Z and the least common denominator of its coefficients.
pub(crate) struct Cleared {
    pub numerator: IntegerPolynomial,
    pub denominator: Integer,
}

impl Cleared {
    /// A positive fraction and a polynomial with coprime coefficients, whose product is this nonzero polynomial.
    pub(super) fn split_content(self) -> (Fraction, IntegerPolynomial) {
        let (content, primitive) = self.numerator.split_content();
        // A prime of the least common denominator fails to divide some coefficient, so nothing cancels.
        (Fraction { numerator: content, denominator: self.denominator }, primitive)
    }
}

/// Returns the `values` times their least common denominator, and that denominator. Returns `None` if the denominator
/// has more than `most_bits`.
pub(crate) fn cleared<T: EuclideanDomain>(values: &[Fraction<T>], most_bits: u64) -> Option<(Vec<Integer>, Integer)> {
    let mut common = Integer::ONE;
    for value in values.iter().filter(|value| !value.denominator.is_one()) {
        include_denominator(&mut common, &to_integer(&value.denominator));
        if common.bits() as u64 > most_bits {
            return None;
        }
    }
    let parts = values.iter().map(|value| (to_integer(&value.numerator), to_integer(&value.denominator)));
    let integers = match common.magnitude_u64() {
        Some(1) => parts.map(|(above, _)| above.into_owned()).collect(),
        Some(word) => parts.map(|(above, below)| &*above * (word / below.limbs()[0])).collect(),
        None => parts.map(|(above, below)| numerator_over(&common, &above, &below)).collect(),
    };
    Some((integers, common))
}

/// Replaces `common` by its least common multiple with `denominator`. Both are positive.
fn include_denominator(common: &mut Integer, denominator: &Integer) {
    if let (Some(common_word), Some(word)) = (common.magnitude_u64(), denominator.magnitude_u64()) {
        let rest = common_word % word;
        if rest != 0 {
            *common *= word / binary::gcd(word, rest);
        }
        return;
    }
    let rest = &*common % denominator;
    if !rest.is_zero() {
        *common *= denominator / gcd(denominator, &rest);
    }
}

/// The numerator of `above`/`below` when it is written over `common`, a multiple of `below`.
fn numerator_over(common: &Integer, above: &Integer, below: &Integer) -> Integer {
    if above.is_zero() { Integer::ZERO } else { common / below * above }
}

/// [`cleared`] for the coefficients of a polynomial.
pub(super) fn cleared_polynomial<T: EuclideanDomain>(values: &[Fraction<T>], most_bits: u64) -> Option<Cleared> {
    let (coefficients, denominator) = cleared(values, most_bits)?;
    Some(Cleared { numerator: IntegerPolynomial::new(coefficients), denominator })
}

/// Clears the denominators of a polynomial, however long their least common multiple is.
pub(crate) fn cleared_fully<T: EuclideanDomain>(values: &[Fraction<T>]) -> Cleared {
    cleared_polynomial(values, u64::MAX).expect("there is no limit")
}

/// The memory that [`cleared_fully`] takes, in bytes, if the denominators are short.
pub(crate) fn cleared_bytes<T: EuclideanDomain>(values: &[Fraction<T>]) -> usize {
    values.iter().map(|value| size_of::<Integer>() + to_integer(&value.numerator).bits() / 8).sum()
}

/// Multiplies each of the `values` by one fraction, and returns the results in lowest terms.
pub(crate) fn scaled(values: Vec<Integer>, Fraction { numerator, denominator }: &Fraction) -> Vec<Fraction> {
    // One long gcd, of the denominator and the product of the values, holds every factor that can cancel. It is nearly
    // always short, which makes the gcd for each value cheap.
    let cancelling = if denominator.bits() <= SHORT_DENOMINATOR_BITS || values.len() <= 2 {
        denominator.clone()
    } else {
        let nonzero = values.iter().filter(|value| !value.is_zero());
        gcd(&nonzero.fold(Integer::ONE, |product, value| product * value % denominator), denominator)
    };
    let fraction = |mut value: Integer| {
        if value.is_zero() || denominator.is_one() && numerator.is_one() {
            return Fraction { numerator: value, denominator: Integer::ONE };
        }
        let common = if cancelling.is_one() { Integer::ONE } else { gcd(&value, &cancelling) };
        let denominator = if common.is_one() {
            denominator.clone()
        } else {
            value = &value / &common;
            denominator / common
        };
        Fraction { numerator: if numerator.is_one() { value } else { value * numerator }, denominator }
    };
    values.into_iter().map(fraction).collect()
}

/// The coefficients of the monic multiple of a nonzero polynomial.
pub(crate) fn monic(f: IntegerPolynomial) -> Vec<Fraction> {
    let mut lower_terms = f.into_coefficients();
    let leading = lower_terms.pop().expect("the polynomial is not zero");
    let mut fractions = scaled(lower_terms, &Fraction::of_coprime(Integer::ONE, leading));
    // A plain push would double the memory.
    fractions.reserve_exact(1);
    fractions.push(Fraction::from_integer(Integer::ONE));
    fractions
}

/// Each of the `values` over a positive `denominator`, in lowest terms.
pub(super) fn over(values: Vec<Integer>, denominator: Integer) -> Vec<Fraction> {
    match denominator.magnitude_u64() {
        Some(1) => values.into_iter().map(Fraction::from_integer).collect(),
        Some(word) => over_word(values, word),
        None => scaled(values, &Fraction { numerator: Integer::ONE, denominator }),
    }
}

fn over_word(values: Vec<Integer>, denominator: u64) -> Vec<Fraction> {
    if !columns::suits(&values, &values) {
        let fraction = |value: Integer| {
            let common = binary::gcd(value.rem_word(denominator), denominator);
            cancelled(value, denominator, common)
        };
        return values.into_iter().map(fraction).collect();
    }
    // The gcds take most of the time, and many of them are found faster side by side.
    let residues: Vec<u64> = values.iter().map(|value| value.rem_word(denominator)).collect();
    let gcds = columns::gcds(&residues, &[denominator]).expect("a gcd of words is a word");
    values.into_iter().zip(gcds).map(|(value, common)| cancelled(value, denominator, common)).collect()
}

/// Builds the fraction of two parts whose gcd is `common`. It is inlined, since copying the result out of a call would
/// take longer than computing it.
#[inline(always)]
fn cancelled(numerator: Integer, denominator: u64, common: u64) -> Fraction {
    let denominator = Integer::from(denominator / common);
    match numerator.magnitude_u64() {
        Some(word) => {
            let numerator = Integer::from_sign_and_double(numerator.is_negative(), (word / common).into());
            Fraction { numerator, denominator }
        }
        None => Fraction { numerator: numerator / common, denominator },
    }
}

/// Reduces a fraction to lowest terms, given that each prime of its positive `denominator` divides `base`. Gcds with
/// `base`, which is usually far shorter, replace the gcd of the two long parts.
pub(crate) fn over_power(mut numerator: Integer, mut denominator: Integer, base: &Integer) -> Fraction {
    if numerator.is_zero() || denominator.is_one() {
        return Fraction { numerator, denominator: Integer::ONE };
    }
    let mut may_cancel = base.clone();
    loop {
        let of_numerator = gcd(&numerator, &may_cancel);
        let common = if of_numerator.is_one() { of_numerator } else { gcd(&denominator, &of_numerator) };
        if common.is_one() {
            return Fraction { numerator, denominator };
        }
        (numerator, denominator) = (numerator / &common, denominator / &common);
        // Only these primes can cancel again. Squaring keeps the rounds few.
        may_cancel = &common * &common;
    }
}
