//! The factors of a square-free polynomial modulo a well-chosen prime.
//!
//! A few small primes are tried, and the one with the fewest factors is kept. The degree of a factor over Z is a sum of
//! degrees of factors modulo each of them, which often proves that there is no proper factor (Musser).

use alloc::vec::Vec;

use super::{FEW_FACTORS, hensel, recombination};
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::small_primes::is_prime;
use crate::number_theory::factor::Primes;
use crate::number_theory::factor::polynomial::{Search, distinct_degrees, equal_degrees};
use crate::rings::fp_polynomial::{FpPolynomial, PrimeField};
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// At most this many primes p are tried. More seldom give fewer factors, or rule out another degree.
const MOST_PRIMES: usize = 7;

/// The factorisation modulo the chosen p.
pub(super) struct Image {
    /// The monic primes modulo p, at least two.
    pub factors: Vec<FpPolynomial>,
    /// Bit d is set unless some prime has shown that there is no factor of degree d.
    pub degrees: Integer,
}

/// The primes that are 1 modulo `step`, ascending. Small ones come first because p-th powers are then cheap.
pub(super) fn primes(step: u64) -> impl Iterator<Item = u64> {
    (1..).map(move |multiple| multiple * step + 1).filter(|&n| is_prime(n))
}

/// The monic image of `f` modulo the next of the `primes` that divides neither its constant term nor its leading
/// coefficient, and that leaves it square-free.
pub(super) fn next_image(
    f: &IntegerPolynomial,
    primes: &mut dyn Iterator<Item = u64>,
    effort: &mut Effort<'_>,
) -> Result<FpPolynomial, Error> {
    let limbs = f.most_bits() as u64 / 64;
    for prime in primes {
        effort.spend_each(f.len(), 20 + 4 * limbs)?;
        if f[0].rem_word(prime) != 0 && f.leading().rem_word(prime) != 0 {
            let image = f.image(PrimeField::of_known(prime)).canonical();
            if image.gcd_with(&image.derivative(), effort)?.degree() == Some(0) {
                return Ok(image);
            }
        }
    }
    unreachable!("only finitely many primes divide the discriminant")
}

/// The product of all primes of each degree, with that degree.
pub(super) fn by_degree(image: &FpPolynomial, effort: &mut Effort<'_>) -> Result<Vec<(FpPolynomial, usize)>, Error> {
    let mut products = Vec::new();
    distinct_degrees(image, Search::All, &mut products, effort).map(|()| products)
}

/// Factors `f` modulo the best of a few primes p. Returns `None` if the degrees of the factors prove that `f` is prime.
pub(super) fn factor(f: &IntegerPolynomial, effort: &mut Effort<'_>) -> Result<Option<Image>, Error> {
    let (primes, left_before) = (&mut primes(1), effort.left());
    let (mut degrees, mut fewest, mut best) = (-Integer::ONE, usize::MAX, Vec::new());
    for _ in 0..MOST_PRIMES {
        let products = by_degree(&next_image(f, primes, effort)?, effort)?;
        let (mut sums, mut count) = (Integer::ONE, 0);
        for (product, degree) in &products {
            for _ in 0..product.degree().unwrap_or(0) / degree {
                (sums, count) = (&sums << *degree | sums, count + 1);
            }
        }
        // Bit d of `sums` tells whether some of these factors have degrees that add up to d.
        degrees &= sums;
        if (&degrees >> 1usize).trailing_zeros() == Some(f.degree() - 1) {
            return Ok(None);
        } else if count < fewest {
            (fewest, best) = (count, products);
        }
        // Another p may save all the remaining work, so we go on until a quarter of its estimated cost is spent.
        let lattice = if fewest > FEW_FACTORS { (fewest as u64).saturating_pow(4) } else { 0 };
        let rest = hensel::cost(f.len(), fewest, recombination::precision(f)).saturating_add(lattice);
        if left_before - effort.left() > rest / 4 {
            break;
        }
    }
    let mut factors = Vec::new();
    for (product, degree) in best {
        equal_degrees(product, degree, |prime| factors.push(prime), effort)?;
    }
    Ok(Some(Image { factors, degrees }))
}
