//! What follows from a [`Factorization`]: its divisors, Euler's and Möbius's functions, and its text.

use alloc::string::{String, ToString};
use alloc::{format, vec, vec::Vec};
use core::fmt;

use super::{Factorization, Factorize, Primes};
use crate::domain::references::Seal;
use crate::domain::widening::{Widening, formula};
use crate::error::{Error, overflow};
use crate::rings::integer::Integer;
use crate::text;

/// A value of a domain with primes, or an unsigned primitive. This trait is sealed.
pub trait Factor: Clone {
    #[doc(hidden)]
    const SEAL: Seal;

    /// The canonical associate of the product.
    #[doc(hidden)]
    fn times(&self, other: &Self) -> Result<Self, Error>;

    /// The number of classes modulo a prime.
    #[doc(hidden)]
    fn classes(&self) -> Integer;
}

impl<T: Factorize> Factor for T {
    const SEAL: Seal = Seal;

    fn times(&self, other: &Self) -> Result<Self, Error> {
        let a = self;
        formula!(|a, other| -> Result<T, Error> {
            W::narrow(crate::domain::EuclideanDomain::canonical(&(a.clone() * other.clone())))
        })
    }

    fn classes(&self) -> Integer {
        const { assert!(T::FACTS.has_finite_quotients, "`totient` needs a domain whose quotients are finite") };
        T::Widening::widen(self).residue_field().1
    }
}

/// ```
/// use euclidean_domain::{Factorize, unsigned};
///
/// let twelve = 12.factor()?;
/// assert_eq!(twelve.divisors().collect::<Vec<i32>>(), [1, 2, 4, 3, 6, 12]);
/// assert!(twelve.totient() == 4 && twelve.moebius() == 0);
/// assert_eq!(unsigned::factor(30u8)?.moebius(), -1);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
impl<T: Factor> Factorization<T> {
    /// Each canonical divisor once, lazily and for one product each. The exponent of the first prime changes fastest.
    ///
    /// # Panics
    /// At a divisor that does not fit a fixed width, such as the 128 of `i8::MIN`.
    pub fn divisors(&self) -> impl Iterator<Item = T> + Clone + use<T> {
        let product = |a: &T, b: &T| a.times(b).unwrap_or_else(|_| overflow("a divisor"));
        let (factors, one) = (self.factors.clone(), product(&self.unit, &self.unit));
        // Each prime has a counter: its exponent in the divisor, and the part of the divisor from that prime on.
        let mut counters: Vec<(u32, T)> = vec![(0, one.clone()); factors.len()];
        core::iter::once(one).chain(core::iter::from_fn(move || {
            let index = counters.iter().zip(&factors).position(|(counter, factor)| counter.0 < factor.1)?;
            let divisor = product(&counters[index].1, &factors[index].0);
            counters[index] = (counters[index].0 + 1, divisor.clone());
            counters[..index].fill((0, divisor.clone()));
            Some(divisor)
        }))
    }

    /// Euler's φ: the number of units modulo the value. Costs a power for each prime.
    ///
    /// Over Q there is no such number, and a call does not compile.
    #[doc(alias = "phi", alias = "euler_phi")]
    pub fn totient(&self) -> Integer {
        let of_power = |(prime, exponent): &(T, u32)| {
            let classes = prime.classes();
            exponent.checked_sub(1).map_or(Integer::ONE, |lower| classes.pow(lower) * (classes - 1))
        };
        self.factors.iter().map(of_power).product()
    }

    /// Möbius's μ: 0 if the square of a prime divides the value, and else −1 to the number of its primes.
    #[doc(alias = "mobius", alias = "mu")]
    pub fn moebius(&self) -> i8 {
        self.factors.iter().map(|&(_, exponent)| [1, -1].get(exponent as usize).unwrap_or(&0)).product()
    }
}

/// Writes `-1 * 2^3 * 5` or `2 * (x + 1)^2`. The unit 1 is left out, unless it is all there is.
impl<T: fmt::Display> fmt::Display for Factorization<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.unit.to_string();
        let is_sum = unit.trim_start_matches('-').contains(['+', '-']) && !self.factors.is_empty();
        let unit = (unit != "1" || self.factors.is_empty()).then(|| if is_sum { format!("({unit})") } else { unit });
        let power = |(prime, exponent): &(T, u32)| {
            let prime = prime.to_string();
            let is_one_symbol = prime.len() == 1 || prime.bytes().all(|byte| byte.is_ascii_digit());
            let base = if is_one_symbol { prime } else { format!("({prime})") };
            if *exponent == 1 { base } else { format!("{base}^{exponent}") }
        };
        let parts: Vec<String> = unit.into_iter().chain(self.factors.iter().map(power)).collect();
        text::align(f, &[&parts.join(" * ")])
    }
}
