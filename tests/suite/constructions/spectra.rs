//! The trace and the characteristic and minimal polynomials, against their definitions.

use std::fmt::Debug;
use std::ops::ControlFlow;

use euclidean_domain::*;
use fastrand::Rng;
use proptest::prelude::any;

use crate::support::{for_all, parse};

/// The number of kinds of matrices that [`structured`] makes.
const KINDS: usize = 8;

/// A dense, sparse, nilpotent, scalar, permutation, block-diagonal, Jordan or rank-one matrix. Half of them are changed
/// to another basis, which hides their zeros.
fn structured(rng: &mut Rng, kind: usize, size: usize) -> Matrix<i64> {
    let values = Matrix::from_fn(size + 3, size + 3, |_, _| rng.i64(-4..=4));
    let mut images: Vec<usize> = (0..size).collect();
    rng.shuffle(&mut images);
    let mut a = Matrix::from_fn(size, size, |i, j| match kind {
        0 => values[(i, j)],
        1 => values[(i, j)] * i64::from(rng.usize(..size) == 0),
        2 => values[(i, j)] * i64::from(i < j),
        3 => values[(0, 0)] * i64::from(i == j),
        4 => i64::from(images[i] == j),
        5 => values[(i % 3, j % 3)] * i64::from(i / 3 == j / 3),
        6 => i64::from(i == j && 2 * i < size || i + 1 == j && rng.bool()),
        _ => values[(i, 0)] * values[(j, 1)],
    });
    for _ in 0..if rng.bool() { size } else { 0 } {
        let (i, j) = (rng.usize(..size), rng.usize(..size));
        if i != j {
            (0..size).for_each(|k| a[(i, k)] += a[(j, k)]);
            (0..size).for_each(|k| a[(k, j)] -= a[(k, i)]);
        }
    }
    a
}

fn scalar<T: EuclideanDomain>(size: usize, value: &T) -> Matrix<T> {
    Matrix::from_fn(size, size, |i, j| if i == j { value.clone() } else { T::zero() })
}

fn vanishes_at<T: EuclideanDomain>(f: &[T], a: &Matrix<T>) -> bool {
    let size = a.row_count();
    let value = f.iter().rev().fold(scalar(size, &T::zero()), |sum, coefficient| &sum * a + scalar(size, coefficient));
    value.rows().flatten().all(T::is_zero)
}

/// Checks the value at n + 1 points, the trace, and the theorem of Cayley and Hamilton.
fn check_characteristic<T: EuclideanDomain + Debug>(a: &Matrix<T>) {
    let (size, f) = (a.row_count(), a.characteristic_polynomial().unwrap());
    assert!(f.len() == size + 1 && f[size].is_one() && vanishes_at(&f, a), "{a:?}");
    assert!(size == 0 || (a.trace().unwrap() + f[size - 1].clone()).is_zero());
    let mut x = T::zero();
    for _ in 0..=size {
        let value = f.iter().rev().fold(T::zero(), |sum, coefficient| sum * x.clone() + coefficient.clone());
        assert_eq!(value, (&scalar(size, &x) - a).determinant().unwrap(), "{a:?}");
        x = x + T::one();
    }
}

/// A polynomial of degree d that vanishes at A is minimal if the first d powers of A are independent.
fn check_both<T: EuclideanDomain + Debug>(a: &Matrix<T>) {
    check_characteristic(a);
    let f = a.minimal_polynomial().unwrap();
    let degree = f.len() - 1;
    assert!(f[degree].is_one() && vanishes_at(&f, a), "{a:?}");
    let powers = std::iter::successors(Some(Matrix::identity(a.row_count())), |power| Some(power * a));
    let flattened = powers.take(degree).map(|power| power.rows().flatten().cloned().collect::<Vec<_>>());
    assert_eq!(Matrix::from_rows(flattened).unwrap().rank(), Ok(degree), "{a:?}");
}

fn modulo(a: &Matrix<i64>, modulus: impl Into<Integer>) -> Matrix<Residue<Integer>> {
    let ring = Modulus::new(modulus.into()).unwrap();
    a.map(|&entry| ring.residue(entry.into()))
}

fn for_each_kind(cases: u32, most_rows: usize, property: impl Fn(&mut Rng, &Matrix<i64>)) {
    for_all(cases, any::<u64>(), |seed| {
        let rng = &mut Rng::with_seed(seed);
        for kind in 0..KINDS {
            let size = rng.usize(1..=most_rows);
            let a = structured(rng, kind, size);
            property(rng, &a);
        }
    });
}

#[test]
fn over_integers_and_fractions() {
    for_each_kind(6, 13, |rng, a| {
        let factor = (Integer::ONE << [0, 26, 70][rng.usize(..3)]) + 1;
        check_both(&a.map(|&entry| &factor * entry));
    });
    for_each_kind(2, 9, |rng, a| {
        check_both(&a.map(|&n| Fraction::new(Integer::from(n), rng.i8(1..5).into()).unwrap()))
    });
}

#[test]
fn modulo_small_and_large_primes_and_composites() {
    for_each_kind(3, 9, |_, a| {
        for prime in [2, 3, (1 << 31) - 1, (1 << 40) - 87, u128::from(u64::MAX - 58), (1 << 89) - 1] {
            check_both(&modulo(a, prime));
        }
        for composite in [1, 4, 360, 1_000_003 * 998_244_353u64] {
            let f = a.map(|&entry| Integer::from(entry)).characteristic_polynomial().unwrap();
            let ring = Modulus::new(Integer::from(composite)).unwrap();
            let reduced = f.into_iter().map(|coefficient| ring.residue(coefficient)).collect();
            assert_eq!(modulo(a, composite).characteristic_polynomial(), Ok(reduced));
        }
    });
}

#[test]
fn over_other_domains() {
    for_each_kind(2, 5, |_, a| {
        check_both(&a.map(|&entry| Gaussian::new(Integer::from(entry), Integer::from(entry * entry))));
        let x: Polynomial<Fraction> = parse("x + 1/2");
        check_both(&a.map(|&entry| &x * entry));
    });
}

/// The companion matrices of g·h and of g side by side have the minimal polynomial g·h. The sizes pass the borders of
/// the kernel's blocks.
#[test]
fn large_matrices_with_known_polynomials() {
    let rng = &mut Rng::with_seed(1);
    for (prime, g_degree, h_degree) in [(2, 16, 1), (3, 20, 25), (998_244_353, 30, 71), (u64::MAX - 58, 3, 34)] {
        let ring = Modulus::new(Integer::from(prime)).unwrap();
        let [g, h] = [g_degree, h_degree].map(|degree| {
            let lower = (0..degree).map(|_| rng.u64(..prime));
            Polynomial::new(lower.chain([1]).map(|word| ring.residue(word.into())).collect::<Vec<_>>())
        });
        let (minimal, split) = (&g * &h, g_degree + h_degree);
        let size = split + g_degree;
        let mut a = Matrix::from_fn(size, size, |i, j| match (i + 1 == split, i + 1 == size) {
            (true, _) if j < split => -minimal.coefficients()[j].clone(),
            (_, true) if j >= split => -g.coefficients()[j - split].clone(),
            _ => ring.residue(u8::from(i + 1 == j && j != split).into()),
        });
        for _ in 0..3 * size {
            let i = rng.usize(..size);
            let j = (i + rng.usize(1..size)) % size;
            (0..size).for_each(|k| a[(i, k)] = &a[(i, k)] + &a[(j, k)]);
            (0..size).for_each(|k| a[(k, j)] = &a[(k, j)] - &a[(k, i)]);
        }
        assert_eq!(a.minimal_polynomial().unwrap(), minimal.coefficients());
        assert_eq!(a.characteristic_polynomial().unwrap(), (&minimal * &g).coefficients());
    }
}

#[test]
fn primes_that_hide_a_factor_are_not_believed() {
    // The matrix is scalar modulo each of the first primes that are tried.
    let primes = (0..1 << 30).rev().map(Integer::from).filter(Integer::is_prime);
    let hidden: Integer = primes.take(6).product();
    for place in [(0, 8), (8, 0), (3, 3)] {
        let mut a: Matrix = Matrix::identity(9);
        a[place] += &hidden;
        check_both(&a);
    }
}

#[test]
fn only_the_answer_has_to_fit() {
    let nilpotent = Matrix::from_fn(8, 8, |_, j| if j < 4 { 127i8 } else { -127 });
    assert_eq!(nilpotent.trace(), Ok(0));
    assert_eq!(nilpotent.characteristic_polynomial(), Ok(vec![0, 0, 0, 0, 0, 0, 0, 0, 1]));
    assert_eq!(nilpotent.minimal_polynomial(), Ok(vec![0, 0, 1]));
    let a = scalar(8, &100i8);
    assert_eq!((a.trace(), a.characteristic_polynomial()), (Err(Error::Overflow), Err(Error::Overflow)));
    assert_eq!(a.minimal_polynomial(), Ok(vec![-100, 1]));
}

#[test]
fn edges_and_errors() {
    let empty = Matrix::<i64>::identity(0);
    assert_eq!(empty.trace(), Ok(0));
    assert_eq!([empty.characteristic_polynomial(), empty.minimal_polynomial()], [Ok(vec![1]), Ok(vec![1])]);
    check_both(&Matrix::<Fraction>::identity(0));
    check_both(&Matrix::<Residue<Integer>>::identity(4));
    let (wide, error) = (Matrix::from_fn(0, 3, |_, _| 1), Error::NotSquare { rows: 0, columns: 3 });
    let errors = [wide.trace().err(), wide.characteristic_polynomial().err(), wide.minimal_polynomial().err()];
    assert!(errors.iter().all(|found| found.as_ref() == Some(&error)));

    let a = structured(&mut Rng::with_seed(2), 0, 40);
    assert!(matches!(modulo(&a, 6).minimal_polynomial(), Err(Error::InvalidArgument(_))));
    assert_eq!(modulo(&a, 1).minimal_polynomial().map(|f| f.len()), Ok(1));
    let mut mixed = modulo(&a, 5);
    mixed[(1, 2)] = modulo(&a, 7)[(1, 2)].clone();
    assert!(matches!(mixed.characteristic_polynomial(), Err(Error::InvalidArgument(_))));
    assert_eq!(a.characteristic_polynomial_with(Effort::with_limit(10_000)), Err(Error::GaveUp));
    assert_eq!(modulo(&a, 5).minimal_polynomial_with(Effort::with_limit(1000)), Err(Error::GaveUp));
    let stop = Effort::unlimited().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(a.map(|&entry| Gaussian::new(entry, 1)).minimal_polynomial_with(stop), Err(Error::Cancelled));
}
