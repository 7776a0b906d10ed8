//! Logarithms against a list of all powers.

use std::fmt::Debug;
use std::ops::ControlFlow;

use euclidean_domain::*;
use proptest::prelude::*;

use crate::support::{all_polynomials, field, for_all, grid, parse, square};

/// Every base and target among the remainders of `values`.
fn check_modulus<T: Factorize + Debug>(values: &[T], modulus: &T, stride: usize) {
    let mut residues: Vec<T> = Vec::new();
    for residue in values.iter().map(|value| value.div_rem(modulus).1) {
        if !residues.contains(&residue) {
            residues.push(residue);
        }
    }
    for base in residues.iter().step_by(stride) {
        let mut powers = Vec::new();
        let mut power = T::one().div_rem(modulus).1;
        while !powers.contains(&power) {
            powers.push(power.clone());
            power = (power * base.clone()).div_rem(modulus).1;
        }
        for target in &residues {
            let expected = powers.iter().position(|power| power == target).map(Integer::from).ok_or(Error::NoSolution);
            assert_eq!(discrete_log(base, target, modulus), expected, "{base:?}^x = {target:?} modulo {modulus:?}");
        }
    }
}

#[test]
fn small_integer_moduli() {
    let values = Vec::from_iter(0..400);
    (1..=30).for_each(|modulus| check_modulus(&values, &modulus, 1));
    [-101, 243, 256, 343, 2 * 2 * 97, 7 * 53].iter().for_each(|modulus| check_modulus(&values, modulus, 47));
    assert_eq!(discrete_log(&1, &1, &0), Err(Error::ZeroModulus));
}

#[test]
fn unit_groups_that_are_not_cyclic() {
    for modulus in ["9", "8", "7", "-11+2i", "10", "i", "3+8i"] {
        check_modulus(&grid(7, Gaussian::new), &parse(modulus), 17);
    }
    for modulus in ["9", "8", "5", "8+5w", "7", "7+3w"] {
        check_modulus(&grid(6, Eisenstein::new), &parse(modulus), 17);
    }
    for (prime, len, modulus) in
        [(2, 7, "x^7"), (2, 6, "x^6+x^2+1"), (3, 4, "x^4+2x^2+1"), (3, 4, "x^4+x+2"), (7, 2, "x^2+x")]
    {
        check_modulus(&all_polynomials(prime, len), &field(prime).parse(modulus).unwrap(), 11);
    }
}

/// The logarithm of a planted power is the exponent, if that is below the order of the base.
fn check_planted<T: Factorize + Debug>(base: &T, modulus: &T, order: u128, cases: u32) {
    for_all(cases, 0..order, |x| {
        assert_eq!(discrete_log(base, &mod_pow(base, x, modulus).unwrap(), modulus), Ok(x.into()));
    });
}

#[test]
fn large_orders() {
    // Safe primes on both sides of the limit of the table, and beyond. Each 4 has the order (p − 1)/2.
    for bits in [25, 26, 32, 38] {
        let p = (1i64 << (bits - 1)..).find(|p| p.is_prime() && (p / 2).is_prime()).unwrap();
        check_planted(&4, &p, p as u128 / 2, 8);
        assert_eq!(discrete_log(&4, &(p - 1), &p), Err(Error::NoSolution));
    }
    // A subgroup of order 2³¹ − 1 in moduli of two, three and five limbs.
    for bits in [80, 150, 280] {
        let order = (1u128 << 31) - 1;
        let p = (1..).map(|k| (Integer::from(k * order) << bits) + 1).find(Integer::is_prime).unwrap();
        check_planted(&mod_pow(&3.into(), (&p - 1) / order, &p).unwrap(), &p, order, 1);
    }
    let p = Integer::from((1u64 << 61) - 1);
    check_planted(&(&p + 1), &p.pow(3), (1 << 61) - 1, 3);
    check_planted(&Gaussian::new(Integer::ONE, p.clone()), &Gaussian::from(p.pow(2)), (1 << 61) - 1, 3);
    check_planted(&field(2).parse("x").unwrap(), &field(2).parse("x^31+x^3+1").unwrap(), (1 << 31) - 1, 1);
    // The large subgroup here consists of constants: p − 1 = 2·33554771, and x has the order 4.
    let extension = field(67_109_543);
    check_planted(&extension.parse("4x").unwrap(), &extension.parse("x^2+1").unwrap(), 4 * 33_554_771, 2);
    check_planted(&Integer::from(6), &((Integer::ONE << 100) * 1019), 600, 30);
}

/// Z/m × Z/n under addition, which claims the given order.
struct Torus([u64; 2], u64);

impl Group for Torus {
    type Element = [u64; 2];
    fn identity(&self) -> [u64; 2] {
        [0, 0]
    }
    fn operate(&self, a: &[u64; 2], b: &[u64; 2]) -> [u64; 2] {
        [0, 1].map(|axis| (a[axis] + b[axis]) % self.0[axis])
    }
    fn order(&self) -> Integer {
        self.1.into()
    }
}

#[test]
fn a_users_group_tuned_and_classic() {
    for (m, n) in [(1, 1), (8, 9), (31, 1), (4, 6)] {
        let elements: Vec<[u64; 2]> = (0..m * n).map(|code| [code % m, code / m]).collect();
        for (base, target) in square(&elements) {
            let least = (0..m * n).find(|x| [base[0] * x % m, base[1] * x % n] == target);
            let expected = least.map(Integer::from).ok_or(Error::NoSolution);
            assert_eq!(group_log(&Torus([m, n], m * n), &base, &target), expected);
            assert_eq!(textbook::rho_log(&Torus([m, n], m * n), &base, &target), expected);
        }
    }
    let (m, n) = (33_554_467, 12);
    for_all(6, any::<u32>().prop_map(move |x| u64::from(x) % (m * n)), |x| {
        let (group, target) = (Torus([m, n], m * n), [x % m, x % n]);
        assert_eq!(
            [group_log(&group, &[1, 1], &target), textbook::rho_log(&group, &[1, 1], &target)],
            [Ok(x.into()), Ok(x.into())]
        );
    });
}

#[test]
fn what_is_not_proven_is_not_claimed() {
    for order in [0, 6] {
        assert!(matches!(group_log(&Torus([7, 1], order), &[1, 0], &[3, 0]), Err(Error::InvalidArgument(_))));
    }
    let q = 33_554_467;
    let not_cyclic = group_log_with(&Torus([q, q], q), &[1, 0], &[0, 1], Effort::with_limit(200_000_000));
    assert_eq!(not_cyclic, Err(Error::GaveUp));

    let safe_prime = (1i64 << 60..).find(|p| p.is_prime() && (p / 2).is_prime()).unwrap();
    assert_eq!(discrete_log_with(&4, &9, &safe_prime, Effort::with_limit(2_000_000)), Err(Error::GaveUp));
    let cancel = Effort::default().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(discrete_log_with(&4, &9, &safe_prime, cancel), Err(Error::Cancelled));
}

fn check_within<T: Factorize + std::fmt::Debug>(base: T, log: u64, modulus: T, limit: u64) {
    let target = mod_pow(&base, log, &modulus).unwrap();
    assert_eq!(discrete_log_with(&base, &target, &modulus, Effort::with_limit(limit)), Ok(log.into()), "{modulus:?}");
}

/// Each limit is too low for rho.
#[test]
fn index_calculus_in_prime_fields_and_small_characteristic() {
    let safe_prime = (1i64 << 54..).find(|p| p.is_prime() && (p / 2).is_prime()).unwrap();
    check_within(4, (1 << 52) + 12345, safe_prime, 50_000_000);
    let (binary, ternary) = (field(2), field(3));
    check_within(binary.polynomial([0, 1]), 1 << 29 | 777, binary.parse("x^31 + x^3 + 1").unwrap(), 1 << 30);
    check_within(binary.polynomial([1, 1]), 1 << 59 | 777, binary.irreducible_polynomial(61).unwrap(), 600_000_000);
    check_within(ternary.polynomial([0, 0, 1]), 1 << 25 | 777, ternary.irreducible_polynomial(19).unwrap(), 1 << 31);
}

#[test]
fn small_logarithms_need_no_order() {
    let safe_prime = (1i128 << 126..).find(|p| p.is_prime() && (p / 2).is_prime()).unwrap();
    check_within(Integer::from(6), 50_000_000, Integer::from(safe_prime) << 40, 100_000_000);
    check_within(field(2).polynomial([0, 1]), 16256, field(2).parse("x^127 + x + 1").unwrap(), Effort::DEFAULT_LIMIT);
}

#[test]
fn a_bound_keeps_the_least_logarithm_or_proves_that_none_is_below() {
    for (modulus, base) in [(1, 1), (96, 2), (101, 2), (101, 5), (4 * 303, 14)] {
        for (target, bound) in
            (0..modulus.min(101)).flat_map(|target| [-1, 0, 3, 40, 49, 50, 1000].map(|bound| (target, bound)))
        {
            let least = (0..bound).find(|&x| mod_pow(&base, x, &modulus) == Ok(target)).map(Integer::from);
            assert_eq!(discrete_log_below(&base, &target, &modulus, bound), least.ok_or(Error::NoSolution));
        }
    }
}

/// The integers modulo the prime 2⁸⁹ − 1 under addition.
struct Huge;

impl Group for Huge {
    type Element = u128;

    fn identity(&self) -> u128 {
        0
    }

    fn operate(&self, a: &u128, b: &u128) -> u128 {
        (a + b) % ((1 << 89) - 1)
    }

    fn order(&self) -> Integer {
        (Integer::ONE << 89) - 1
    }

    fn operation_cost(&self) -> u64 {
        5
    }
}

#[test]
fn kangaroos_reach_what_a_table_cannot_within_the_limit() {
    let (base, log) = (0x1234_5678_9ABC, (1u128 << 39) + 987_654_321);
    let found = group_log_below_with(&Huge, &base, &(base * log), 1u64 << 40, Effort::with_limit(50_000_000));
    assert_eq!(found, Ok(log.into()));
    assert_eq!(group_log_below(&Huge, &base, &(base * 5000), 5000), Err(Error::NoSolution));
}

#[test]
fn logarithms_of_non_units_and_modulo_a_unit() {
    assert_eq!([discrete_log(&2, &8, &12), discrete_log(&7, &0, &-1)], [Ok(3.into()), Ok(0.into())]);
}

#[test]
fn a_target_outside_the_subgroup() {
    assert_eq!(discrete_log(&16, &2, &13), Err(Error::NoSolution));
}
