//! A square root modulo an odd prime p. It takes one power if p ≡ 3 modulo 4, Atkin's formula if p ≡ 5 modulo 8, and
//! otherwise Müller's form of Cipolla's method, which is a Lucas sequence.

use crate::constructions::residue::{Modulus, Residue};
use crate::domain::context::modulo;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::machine::random::Random;
use crate::modular::mod_inverse;
use crate::number_theory::factor::Primes;
use crate::number_theory::factor::integer::primality::{is_prime, lucas_sequence};
use crate::rings::integer::{Integer, context::run_modulo_odd, kronecker::kronecker};

/// So many small values of t are tried before the modulus is tested, since modulo a composite none may serve.
const SMALL_TRIES: u32 = 128;

/// The smaller of a root of `a` and its negative, for an `a` that is reduced modulo the odd `p`.
///
/// A Jacobi symbol of −1 is [`Error::NoSolution`]. Otherwise a root is always found if `p` is prime, and seldom if not.
pub(crate) fn root_if_prime(a: &Integer, p: &Integer, effort: &mut Effort<'_>) -> Result<Option<Integer>, Error> {
    if a.is_zero() {
        return Ok(Some(Integer::ZERO));
    }
    effort.spend(p.bits() as u64 * (5 + p.bits() as u64 / 64))?;
    match kronecker(a, p) {
        -1 => return Err(Error::NoSolution),
        0 => return Ok(None),
        _ => {}
    }
    let root = candidate(&Modulus::new(p.clone())?, a, effort)?.filter(|root| (root * root).value() == a.rem_euclid(p));
    Ok(root.map(|root| root.value()).map(|root| (p - &root).min(root)))
}

/// A root of a square modulo an odd prime that fits a word.
pub(crate) fn root_of_word(square: u64, p: u64, effort: &mut Effort<'_>) -> Result<Option<u64>, Error> {
    effort.spend(5 * u64::from(p.ilog2()))?;
    candidate(&Modulus::new(p.into())?, &square.into(), effort)?.map(|root| root.value().try_into()).transpose()
}

/// A value that is a root of `a` if the modulus is prime and `a` is a square. It is not verified here.
fn candidate(ring: &Modulus<Integer>, a: &Integer, effort: &mut Effort<'_>) -> Result<Option<Residue<Integer>>, Error> {
    let (p, square) = (ring.value(), ring.residue(a.clone()));
    if p.bit(1) {
        return square.pow_with(&((p + 1) >> 2), effort).map(Some);
    } else if p.bit(2) {
        // Atkin: 2 is no square, so i = 2a·v² is a root of −1, and (i − 1)² = −2i.
        let twice = &square + &square;
        let v = twice.pow_with(&(p >> 3), effort)?;
        let i = twice * &v * &v;
        return Ok(Some(square * v * (i - 1)));
    }
    // Müller's form of Cipolla's method, which costs the same however many twos p − 1 has.
    let Some([trace, inverse]) = muller_parameters(ring, a, effort)? else { return Ok(None) };
    let (trace, index) = (&trace, &(p >> 2));
    let job = modulo!(<Integer> |ring, trace: &'a Integer, index: &'a Integer, effort: &'a mut Effort<'e>| -> Result<Integer, Error> {
        lucas_sequence(ring, &ring.encode(trace), index, effort).map(|[v, _]| ring.decode(&v))
    });
    Ok(Some(ring.residue(run_modulo_odd(p, job)? * inverse)))
}

/// a·t² − 2 and 1/t, for a t that makes a·t² − 4 no square. `None` only if the modulus is composite.
fn muller_parameters(
    ring: &Modulus<Integer>,
    a: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Option<[Integer; 2]>, Error> {
    let p = ring.value();
    let attempt = |t: Integer, effort: &mut Effort<'_>| {
        effort.spend_each(20, ring.cost())?;
        let scaled = a * &t * &t;
        let inverse = if kronecker(&scaled - 4, p) == -1 { mod_inverse(&t, p).ok() } else { None };
        Ok::<_, Error>(inverse.map(|inverse| [scaled - 2, inverse]))
    };
    for t in 1..=SMALL_TRIES {
        if let Some(found) = attempt(t.into(), effort)? {
            return Ok(Some(found));
        }
    }
    if p.sqrt().pow(2) == *p || !is_prime(p, effort)? {
        return Ok(None);
    }
    // Small values are not independent trials, since every small prime may be a square. Half of all residues serve.
    let mut random = Random::default();
    loop {
        if let Some(found) = attempt(p.random_residue(&mut random), effort)? {
            return Ok(Some(found));
        }
    }
}
