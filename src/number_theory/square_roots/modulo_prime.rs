//! A square root modulo a prime.

use crate::domain::context::{Context, modulo};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::montgomery::Montgomery;
use crate::modular::mod_inverse;
use crate::number_theory::factor::integer::primality::lucas_sequence;
use crate::rings::integer::{Integer, context::run_modulo_odd, kronecker::kronecker};

/// So many values of t all fail modulo one prime in 2¹²⁸, but always modulo a square.
const MULLER_TRIES: u32 = 128;

/// The smaller of a root and its negative. It is found if the odd `p` is prime, and seldom otherwise.
#[inline]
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
    let job = modulo!(<Integer> |ring, a: &'a Integer, p: &'a Integer, effort: &'a mut Effort<'e>| -> Result<Option<Integer>, Error> {
        let root = candidate(ring, a, p, effort)?;
        Ok(root.filter(|root| ring.mul(root, root) == ring.encode(a)).map(|root| ring.decode(&root)))
    });
    Ok(run_modulo_odd(p, job)?.map(|root| (p - &root).min(root)))
}

/// A root of a square modulo an odd prime that fits a word.
#[inline]
pub(crate) fn root_of_word(square: u64, p: u64, effort: &mut Effort<'_>) -> Result<Option<u64>, Error> {
    let ring = Montgomery::new(p);
    effort.spend(5 * u64::from(p.ilog2()))?;
    Ok(candidate(&ring, &square.into(), &p.into(), effort)?.map(|root| ring.decode(root)))
}

fn candidate<R: Context<Integer>>(
    ring: &R,
    a: &Integer,
    p: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Option<R::Element>, Error> {
    let square = ring.encode(a);
    if p.bit(1) {
        return ring.pow_with(&square, &((p + 1) >> 2).limbs(), effort).map(Some);
    } else if p.bit(2) {
        // Atkin: 2 is no square, so i = 2a·v² is a root of −1, and (i − 1)² = −2i.
        let twice = ring.add(&square, &square);
        let v = ring.pow_with(&twice, &(p >> 3).limbs(), effort)?;
        let i = ring.mul(&twice, &ring.mul(&v, &v));
        return Ok(Some(ring.mul(&ring.mul(&square, &v), &ring.sub(&i, &ring.one()))));
    }
    // Müller's form of Cipolla's method, which costs the same however many twos p − 1 has.
    for t in (1..=MULLER_TRIES).map(Integer::from) {
        let scaled = a * &t * &t;
        effort.spend_each(20, ring.cost())?;
        if let (-1, Ok(inverse)) = (kronecker(&scaled - 4, p), mod_inverse(&t, p)) {
            let [v, _] = lucas_sequence(ring, &ring.encode(&(scaled - 2)), &(p >> 2), effort)?;
            return Ok(Some(ring.mul(&v, &ring.encode(&inverse))));
        }
    }
    Ok(None)
}
