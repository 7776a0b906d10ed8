//! All solutions of x² + d·y² = n, by Cornacchia's algorithm.
//!
//! If x and y are coprime, then y is a unit modulo n, and r = x/y is a square root of −d. Euclid's algorithm on n and r
//! gives the solution back: x is the first remainder that is at most √n, and ±y is its cofactor. A solution with the
//! gcd g is g times a coprime one for n/g². So we try each square divisor g² of n, and each root of −d modulo n/g².

use alloc::{vec, vec::Vec};

use super::pell::D_NOT_POSITIVE;
use super::{AnyInteger, IntegerOperand, has_negative_symbol, modulo_prime_power, narrow, with_all_signs};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::partial::partial_extended_gcd;
use crate::number_theory::classes::Class;
use crate::number_theory::factor::{Primes, divide_out, prime_powers};
use crate::rings::integer::Integer;
use crate::sorting::sort_by;

/// If y must be below this, trying each y is cheaper than factoring n.
const TRIAL_LIMIT: u32 = 16;
/// The partial gcd for one root costs about so many products modulo n.
const PRODUCTS_PER_ROOT: u64 = 10;
/// Each root is also charged so many units of effort for each word of n. That is more than keeping and sorting its
/// solution takes, so that the default limit ends at a few hundred megabytes of solutions.
const STORAGE_COST: u64 = 5000;

/// All x, y ≥ 0 with x² + `d`·y² = `n`, by ascending x, within the default [`Effort`]. They need not be coprime.
///
/// It factors n, and then takes a partial gcd for each square root of −d modulo n, and modulo each n/g².
///
/// ```
/// use euclidean_domain::{Error, solve_squares};
///
/// assert_eq!(solve_squares(1, 25), Ok(vec![(0, 5), (3, 4), (4, 3), (5, 0)]));
/// assert_eq!(solve_squares(5, 7), Err(Error::NoSolution));
/// ```
///
/// # Errors
/// [`Error::NoSolution`] only when that is proven, [`Error::InvalidArgument`] unless `d` is positive, or
/// [`Error::GaveUp`] if `n` is too hard to factor or there are millions of roots to try.
#[doc(alias = "cornacchia", alias = "sum_of_squares", alias = "qfbcornacchia")]
pub fn solve_squares<T: AnyInteger>(d: impl Into<Integer>, n: impl IntegerOperand<T>) -> Result<Vec<(T, T)>, Error> {
    solve_squares_with(d, n, Effort::default())
}

/// [`solve_squares`] with your own limit or callback.
///
/// # Errors
/// As [`solve_squares`], or [`Error::Cancelled`].
pub fn solve_squares_with<T: AnyInteger>(
    d: impl Into<Integer>,
    n: impl IntegerOperand<T>,
    mut effort: Effort<'_>,
) -> Result<Vec<(T, T)>, Error> {
    Ok(all_solutions(d.into(), &n.into(), &mut effort)?.into_iter().map(|(x, y)| (narrow(x), narrow(y))).collect())
}

type Solutions = Vec<(Integer, Integer)>;

fn all_solutions(d: Integer, n: &Integer, effort: &mut Effort<'_>) -> Result<Solutions, Error> {
    if !d.is_positive() {
        return Err(D_NOT_POSITIVE);
    }
    let solutions = if *n < &d * TRIAL_LIMIT.pow(2) { by_trial(&d, n, effort)? } else { by_factoring(d, n, effort)? };
    if solutions.is_empty() { Err(Error::NoSolution) } else { Ok(solutions) }
}

fn by_trial(d: &Integer, n: &Integer, effort: &mut Effort<'_>) -> Result<Solutions, Error> {
    let mut solutions = Vec::new();
    for y in (0..TRIAL_LIMIT).rev() {
        let rest = n - d * y.pow(2);
        if !rest.is_negative() {
            effort.spend(rest.mod_mul_cost())?;
            let x = rest.sqrt();
            solutions.extend((&x * &x == rest).then(|| (x, y.into())));
        }
    }
    Ok(solutions)
}

/// One way to share the power of a prime in n between g² and the modulus n/g², such that −d has roots.
struct Share {
    in_gcd: Integer,
    in_modulus: Integer,
    /// The roots are this class and its negative.
    roots: Class,
}

fn by_factoring(mut d: Integer, n: &Integer, effort: &mut Effort<'_>) -> Result<Solutions, Error> {
    if has_negative_symbol(&-&d, n) {
        return Err(Error::NoSolution);
    }
    // If p² divides both d and n, then p divides x. Cancelling it leaves −d at most four roots modulo a power of p.
    let (mut primes, mut x_factor) = (prime_powers(n, effort)?, Integer::ONE);
    for (prime, exponent) in &mut primes {
        let pairs = (divide_out(&mut d.clone(), prime, effort)?.min((*exponent).into()) / 2) as u32;
        let cancelled = prime.pow(pairs);
        (d, x_factor, *exponent) = (d / cancelled.pow(2), x_factor * cancelled, *exponent - 2 * pairs);
    }
    let mut by_prime = Vec::new();
    for (prime, exponent) in &primes {
        by_prime.push(shares(&-&d, prime, *exponent, effort)?);
    }

    // Too many roots are refused before any solution is stored.
    let root_cost = PRODUCTS_PER_ROOT * n.mod_mul_cost() + STORAGE_COST * n.words();
    let signs = |share: &Share| if share.roots.is_own_negative() { 1 } else { 2 };
    let roots = by_prime.iter().map(|shares| shares.iter().map(signs).sum()).fold(1, u64::saturating_mul);
    effort.require((roots / 2).saturating_mul(root_cost))?;

    let mut solutions = Vec::new();
    let mut chosen = vec![0; by_prime.len()];
    loop {
        let (mut gcd, mut modulus, mut classes) = (Integer::ONE, Integer::ONE, Vec::new());
        for (shares, &index) in by_prime.iter().zip(&chosen) {
            gcd *= &shares[index].in_gcd;
            modulus *= &shares[index].in_modulus;
            classes.push(shares[index].roots.clone());
        }
        let (bound, half) = (modulus.sqrt(), &modulus >> 1);
        // The negative of a root only changes the sign of y.
        for root in with_all_signs(modulus.clone(), &classes, effort)?.filter(|root| *root <= half) {
            effort.spend(root_cost)?;
            let row = partial_extended_gcd(&modulus, &root, &bound)?;
            if row.remainder.pow(2) + row.t.pow(2) * &d == modulus {
                let (x, y) = (row.remainder * &gcd, row.t.abs() * &gcd);
                // For d = 1, the same root belongs to the solution with x and y exchanged.
                if d.is_one() && x != y {
                    solutions.push((&y * &x_factor, x.clone()));
                }
                solutions.push((x * &x_factor, y));
            }
        }
        let Some(place) = (0..chosen.len()).find(|&place| chosen[place] + 1 < by_prime[place].len()) else { break };
        chosen[place] += 1;
        chosen[..place].fill(0);
    }
    sort_by(&mut solutions, Ord::cmp);
    Ok(solutions)
}

/// Lists the ways to share `prime^exponent` for which `square` has a root. It is an error if there is none.
fn shares(square: &Integer, prime: &Integer, exponent: u32, effort: &mut Effort<'_>) -> Result<Vec<Share>, Error> {
    let mut shares = Vec::new();
    for left in (exponent % 2..=exponent).step_by(2) {
        let roots = match modulo_prime_power(square, prime, left, effort) {
            // Without a root here, there is none modulo a higher power.
            Err(Error::NoSolution) if !shares.is_empty() => break,
            roots => roots?,
        };
        let (in_gcd, in_modulus) = (prime.pow((exponent - left) / 2), prime.pow(left));
        effort.spend(in_gcd.mod_mul_cost() + in_modulus.mod_mul_cost())?;
        shares.push(Share { in_gcd, in_modulus, roots });
    }
    Ok(shares)
}
