//! The properties that all domains share, written once.

use std::fmt::Debug;

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::plain::{Plain, plain_loop, smallest_s};
use crate::support::{PRIMES, all_polynomials, for_all, grid, integer, pair, point, polynomial, square};

pub trait Tested: EuclideanDomain + Debug + 'static {}
impl<T: EuclideanDomain + Debug + 'static> Tested for T {}

type Promise<T> = fn(&T, &T) -> Bezout<T>;

pub fn check_gcd<T: Tested>(a: &T, b: &T, promise: Promise<T>) {
    let bezout = extended_gcd(a, b);
    let Bezout { gcd: g, s, t } = bezout.clone();
    assert_eq!(s * a.clone() + t * b.clone(), g, "the identity");
    assert!(g.divides(a) && g.divides(b), "a common divisor");
    assert!(g.normalizing_unit().is_one(), "canonical");
    assert_eq!(bezout, promise(a, b), "the promised pair for {a:?} and {b:?}");
    assert_eq!(gcd(a, b), g);
    let multiple = lcm(a, b);
    assert!(multiple.normalizing_unit().is_one());
    assert!(associated(&(multiple * g), &(a.clone() * b.clone())));
}

fn associated<T: Tested>(a: &T, b: &T) -> bool {
    a.divides(b) && b.divides(a)
}

fn congruent<T: Tested>(a: &T, b: &T, modulus: &T) -> bool {
    let by_definition = (a.clone() - b.clone()).div_rem(modulus).1.is_zero();
    assert_eq!(is_congruent(a, b, modulus), Ok(by_definition));
    by_definition
}

fn is_remainder<T: Tested>(value: &T, modulus: &T) -> bool {
    value.div_rem(modulus).1 == *value
}

/// Against the rows of `steps`, with the norm of every `stride`-th remainder as the bound.
pub fn check_partial<T: Tested>(a: &T, b: &T, stride: usize) {
    let start = [
        Row { remainder: a.clone(), s: T::one(), t: T::zero() },
        Row { remainder: b.clone(), s: T::zero(), t: T::one() },
    ];
    let rows: Vec<Row<T>> =
        start.into_iter().chain(steps(a, b).map(|Step { remainder, s, t, .. }| Row { remainder, s, t })).collect();
    for bound in rows.iter().rev().step_by(stride.max(rows.len() / 4)).map(|row| row.remainder.norm()) {
        let last = rows.iter().position(|row| row.remainder.is_zero() || row.remainder.norm() <= bound).unwrap();
        assert_eq!(partial_extended_gcd(a, b, &bound).unwrap(), rows[last], "{a:?}, {b:?}");
        assert_eq!(partial_extended_gcd_rows(a, b, &bound).unwrap(), rows[last.max(1) - 1..][..2], "{a:?}, {b:?}");
    }
}

/// All shared properties on a few values, for the domains whose arithmetic is slow.
pub fn check_samples<T: Tested>(samples: &[T], promise: Promise<T>) {
    assert_eq!(laws::check(&samples[..samples.len().min(6)]), Ok(()));
    for (index, (a, m)) in square(samples).enumerate() {
        let c = &samples[index % 5 % samples.len()];
        check_gcd(&(a.clone() * c.clone()), &(m.clone() * c.clone()), promise);
        if index % 3 == 0 && !m.is_zero() {
            check_steps(&a, &m);
            check_linear(&a, &m, c);
            check_lists(&[a.clone(), m.clone()], c);
            assert_eq!(mod_pow(&a, 3, &m), Ok((a.clone() * a.clone() * a).div_rem(&m).1));
        }
    }
}

fn check_steps<T: Tested>(a: &T, b: &T) {
    let (mut previous, mut current) = (a.clone(), b.clone());
    for Step { quotient, remainder, s, t } in steps(a, b) {
        assert_eq!(quotient * current.clone() + remainder.clone(), previous);
        assert_eq!(s * a.clone() + t * b.clone(), remainder);
        previous = std::mem::replace(&mut current, remainder);
    }
    check_partial(a, b, 1);
    assert!(current.is_zero() && associated(&previous, &gcd(a, b)));
    assert_eq!(textbook::backward_extended_gcd(a, b), plain_loop(a, b));
    assert_eq!(textbook::recursive_extended_gcd(a, b), plain_loop(a, b));
}

fn check_inverse_and_power<T: Tested>(a: &T, m: &T, exponent: u8) {
    let power = (0..exponent).fold(T::one(), |power, _| (power * a.clone()).div_rem(m).1).div_rem(m).1;
    assert_eq!(mod_pow(a, exponent, m), Ok(power.clone()));
    let long = Integer::from(exponent) << 70;
    assert_eq!(mod_pow(a, &long, m), mod_pow(&power, 1u128 << 70, m));
    match mod_inverse(a, m) {
        Ok(inverse) => {
            assert!(congruent(&(inverse.clone() * a.clone()), &T::one(), m) && is_remainder(&inverse, m));
            assert!(congruent(&(mod_pow(a, -i32::from(exponent), m).unwrap() * power), &T::one(), m));
        }
        Err(error) => {
            assert!(error == Error::NotInvertible && !gcd(a, m).is_unit());
            assert_eq!(mod_pow(a, -1, m), Err(error));
        }
    }
}

/// Residues against the same operations on their values.
fn check_residues<T: Tested>(a: &T, b: &T, m: &T, exponent: u8) {
    let modulus = Modulus::new(m.clone()).unwrap();
    let (x, y) = (modulus.residue(a.clone()), Modulus::new(m.clone()).unwrap().residue(b.clone()));
    let (mut in_place, three) = (x.clone(), T::one() + T::one() + T::one());
    in_place *= &y;
    in_place -= x.clone();
    for (residue, value) in [
        (&x + &y, a.clone() + b.clone()),
        (x.clone() - &y, a.clone() - b.clone()),
        (&x * y.clone(), a.clone() * b.clone()),
        (-&x, T::zero() - a.clone()),
        (in_place, a.clone() * b.clone() - a.clone()),
        ([&x, &y, &x].into_iter().product(), a.clone() * b.clone() * a.clone()),
        (vec![Residue::one(); 3].into_iter().sum::<Residue<T>>() * &x, three * a.clone()),
        (x.pow(exponent).unwrap(), mod_pow(a, exponent, m).unwrap()),
    ] {
        assert!(congruent(&residue.value(), &value, m) && is_remainder(&residue.value(), m), "{residue:?}");
        assert_eq!((residue.is_zero(), &residue), (m.divides(&value), &modulus.residue(value)));
    }
    assert_eq!(x == y, congruent(a, b, m));
    assert_eq!(x.inverse(), mod_inverse(a, m).map(|inverse| modulus.residue(inverse)));
}

fn check_linear<T: Tested>(a: &T, m: &T, c: &T) {
    let g = gcd(a, m);
    let (congruence, equation) = (solve_congruence(a, c, m), solve_diophantine(a, m, c));
    if !g.divides(c) {
        return assert_eq!((congruence.err(), equation.err()), (Some(Error::NoSolution), Some(Error::NoSolution)));
    }
    let Congruence { residue, modulus } = congruence.unwrap();
    assert!(congruent(&(a.clone() * residue.clone()), c, m) && is_remainder(&residue, &modulus));
    assert!(associated(&(modulus.clone() * g), m));
    let DiophantineSolutions { x, y, x_step, y_step } = equation.unwrap();
    assert_eq!((&x, &x_step), (&residue, &modulus));
    assert_eq!(a.clone() * x + m.clone() * y, *c);
    assert!((a.clone() * x_step + m.clone() * y_step).is_zero());
}

fn check_lists<T: Tested>(values: &[T], x: &T) {
    let list = extended_gcd_many(values).unwrap();
    let sum = values.iter().zip(&list.coefficients).fold(T::zero(), |sum, (a, c)| sum + a.clone() * c.clone());
    assert!(sum == list.gcd && values.iter().all(|value| sum.divides(value)) && sum.normalizing_unit().is_one());

    let moduli: Vec<T> = values.iter().filter(|value| !value.is_zero()).cloned().collect();
    let Congruence { residue, modulus } = crt(moduli.iter().map(|m| (x.div_rem(m).1, m.clone()))).unwrap();
    assert!(associated(&modulus, &moduli.iter().fold(T::one(), |multiple, m| lcm(&multiple, m))));
    assert!(congruent(&residue, x, &modulus) && is_remainder(&residue, &modulus));

    if !x.is_zero() {
        let one_by_one = values
            .iter()
            .enumerate()
            .map(|(index, a)| mod_inverse(a, x).map_err(|_| Error::ElementNotInvertible { index }));
        assert_eq!(mod_inverse_many(values, x), one_by_one.collect());
    }
    // Repeating the values makes enough of them for Montgomery's trick.
    crate::columns::check_against_single_calls(&[values, values, values].concat(), std::slice::from_ref(x));
}

/// `values` gives values of up to the given size, of which `largest` reaches the multi-word kernels.
fn check_domain<T: Tested>(
    values: impl Fn(usize) -> BoxedStrategy<T>,
    largest: usize,
    cases: u32,
    promise: Promise<T>,
) {
    for size in [largest / 10, largest / 4, largest] {
        for_all(cases, pair(values(size), values(3)), |(a, b)| check_gcd(&a, &b, promise));
    }
    for_all(
        cases / 4,
        (pair(values(largest / 4), values(3)), values(largest / 4), any::<u8>()),
        |((a, m), c, exponent)| {
            check_steps(&a, &m);
            if !m.is_zero() {
                check_inverse_and_power(&a, &m, exponent % 20);
                check_residues(&a, &c, &m, exponent);
                check_linear(&a, &m, &c);
                check_linear(&a, &m, &(c * gcd(&a, &m)));
            }
        },
    );
    for_all(cases / 4, (vec(values(largest / 20), 0..7), values(largest / 4)), |(list, x)| check_lists(&list, &x));
    for_all(3, vec(values(largest / 4), 8), |samples| laws::check(&samples).unwrap());
}

#[test]
fn integers() {
    check_domain(integer, 700, 2000, plain_loop);
}

#[test]
fn gaussian_integers() {
    check_domain(|bits| point(bits, Gaussian::new), 400, 500, smallest_s);
}

#[test]
fn eisenstein_integers() {
    check_domain(|bits| point(bits, Eisenstein::new), 400, 500, smallest_s);
}

#[test]
fn polynomials() {
    for prime in PRIMES {
        check_domain(|len| polynomial(prime, len), if prime == 2 { 300 } else { 40 }, 80, smallest_s);
    }
}

#[test]
fn a_users_ring_without_a_canonical_form() {
    let values = |bits: usize| point(bits, Gaussian::new).prop_map(Plain::<_, false>).boxed();
    check_domain(values, 80, 100, plain_loop);
}

#[test]
fn all_small_pairs() {
    square(&grid(6, Gaussian::new)).for_each(|(a, b)| check_gcd(&a, &b, smallest_s));
    square(&grid(6, Eisenstein::new)).for_each(|(a, b)| check_gcd(&a, &b, smallest_s));
    square(&all_polynomials(2, 6)).for_each(|(a, b)| check_gcd(&a, &b, smallest_s));
    square(&all_polynomials(3, 4)).for_each(|(a, b)| check_gcd(&a, &b, smallest_s));
}

#[test]
fn fibonacci_pairs_of_every_size() {
    let (mut a, mut b) = (Integer::ONE, Integer::ONE);
    while a.bits() < 300 {
        check_gcd(&a, &b, plain_loop);
        check_gcd(&Gaussian::from(a.clone()), &Gaussian::new(b.clone(), a.clone()), smallest_s);
        (a, b) = (&a + b, a);
    }
}

/// There s is one of two equally near remainders, at every size of the gcd.
#[test]
fn cofactors_with_ties() {
    for_all(12, point(200, |x, y| (x, y)), |(x, y)| {
        for (a, b) in square(&grid(2, |x, y| (Integer::from(x), Integer::from(y)))) {
            let g = Gaussian::new(x.clone(), y.clone());
            check_gcd(
                &(&g * Gaussian::new(a.0.clone(), a.1.clone())),
                &(&g * Gaussian::new(b.0.clone(), b.1.clone())),
                smallest_s,
            );
            let g = Eisenstein::new(x.clone(), y.clone());
            check_gcd(&(&g * Eisenstein::new(a.0, a.1)), &(&g * Eisenstein::new(b.0, b.1)), smallest_s);
        }
    });
}

#[test]
fn partial_rows_of_long_operands() {
    for_all(60, pair(integer(2500), integer(3)), |(a, b)| check_partial(&a, &b, 1));
    for_all(600, pair(integer(200), integer(70)), |(a, b)| check_partial(&a.abs(), &b.abs(), 1));
    let (mut a, mut b) = (Integer::ONE, Integer::ONE);
    while a.bits() < 1000 {
        (a, b) = (&a + b, a);
    }
    check_partial(&a, &b, 1);
    for (prime, len) in [(2, 700), (998_244_353, 420), ((1 << 61) - 1, 200)] {
        for_all(2, (polynomial(prime, len), polynomial(prime, len)), |(a, b)| check_partial(&a, &b, 1));
    }
    assert_eq!(partial_extended_gcd(&i8::MIN, &-1, &0), Ok(Row { remainder: 0, s: 1, t: -128 }));
    assert_eq!(partial_extended_gcd(&i8::MIN, &1, &0), Err(Error::Overflow));
}
