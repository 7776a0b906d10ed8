//! Lattice reduction, against the definition of a reduced basis.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use euclidean_domain::*;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

fn source() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

fn random(rng: &mut TestRng, rows: usize, columns: usize, bits: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        let limbs: Vec<u64> = (0..=bits / 64).map(|_| rng.next_u64()).collect();
        Integer::from_limbs(&limbs) % (Integer::ONE << bits) * [-1, 1][rng.next_u32() as usize % 2]
    })
}

fn knapsack(rng: &mut TestRng, size: usize, bits: usize) -> Matrix {
    let weights = random(rng, size, 1, bits);
    Matrix::from_fn(size, size + 1, |i, j| if j < size { (i == j).into() } else { weights[(i, 0)].clone() })
}

/// Bareiss's elimination of the Gram matrix leaves its leading minors on the diagonal, and μ times them below.
fn assert_reduced(basis: &Matrix) {
    let mut gram: Vec<Vec<Integer>> = (basis * &basis.transpose()).rows().map(<[_]>::to_vec).collect();
    let mut previous = Integer::ONE;
    for k in 0..gram.len() {
        let pivot = gram[k][k].clone();
        assert!(pivot > 0, "dependent rows in {basis}");
        for i in k + 1..gram.len() {
            assert!(gram[i][k].abs() * 100 <= &pivot * 51, "a large μ in {basis}");
            assert!(i > k + 1 || &gram[i][i] * 100 >= &pivot * 99, "a short row in {basis}");
            for j in k + 1..=i {
                gram[i][j] = (&pivot * &gram[i][j] - &gram[i][k] * &gram[j][k]) / &previous;
            }
        }
        previous = pivot;
    }
}

fn check(a: &Matrix) {
    let Lll { transform, basis } = a.lll_decomposition().unwrap();
    let padded = |basis: &Matrix| {
        let entry = |i, j| if i < basis.row_count() { basis[(i, j)].clone() } else { Integer::ZERO };
        Matrix::from_fn(a.row_count(), basis.column_count(), entry)
    };
    assert_reduced(&basis);
    assert_eq!(&transform * a, padded(&basis));
    assert_eq!(transform.determinant().unwrap().abs(), 1);
    let alone = a.lll_basis().unwrap();
    if alone != basis {
        assert_reduced(&alone);
        assert_eq!(alone.hermite_form(), basis.hermite_form());
    }
}

#[test]
fn every_kind_of_lattice_is_reduced() {
    let rng = &mut source();
    for (size, bits) in [(1, 70), (2, 1), (3, 2), (4, 25), (3, 46), (3, 47), (4, 64), (2, 1100)] {
        let (dense, other) = (random(rng, size, size, bits), random(rng, size, size, bits));
        check(&dense);
        check(&knapsack(rng, size, bits));
        check(&random(rng, 3 * size, size, bits));
        check(&(&random(rng, size + 1, size / 2, 3) * &random(rng, size / 2, size, bits)));
        check(&Matrix::from_fn(size, size, |i, j| &dense[(i, j)] << (j * bits)));
        check(&Matrix::from_fn(size, size, |i, j| &dense[(i, j)] << ((size - i) * bits)));
        check(&Matrix::from_fn(size, size, |i, j| &other[(0, j)] + u8::from(i == j)));
    }
}

#[test]
fn larger_lattices_are_reduced() {
    let rng = &mut source();
    check(&knapsack(rng, 14, 100));
    for (size, bits) in [(18, 10), (6, 150)] {
        let residues = random(rng, size, size, bits);
        check(&Matrix::from_fn(size, size, |i, j| match (i < size / 2, j < size / 2) {
            (true, false) => residues[(i, j)].clone(),
            (true, true) => (i == j).into(),
            (false, _) => Integer::from(i == j) << bits,
        }));
    }
}

/// Coppersmith's basis for the small roots of x + `known` modulo a divisor of the `modulus`.
fn coppersmith(modulus: &Integer, known: &Integer, bound: &Integer, multiplicity: u32) -> Matrix {
    let size = 2 * multiplicity as usize + 1;
    Matrix::from_fn(size, size, |row, column| {
        let (row, column) = (row as u32, column as u32);
        let power = row.min(multiplicity);
        let Some(degree) = column.checked_sub(row - power).filter(|&degree| degree <= power) else { return 0.into() };
        let binomial = (0..degree).fold(1, |binomial, k| binomial * (power - k) / (k + 1));
        known.pow(power - degree) * modulus.pow(multiplicity - power) * bound.pow(column) * binomial
    })
}

#[test]
fn the_high_bits_of_a_factor_give_the_others() {
    let (factor, cofactor) = (Integer::from(3).pow(100) + 2, Integer::from(7).pow(56) + 4);
    for bound in [Integer::ONE << 58u32, Integer::from(5).pow(25)] {
        let root = &factor % &bound;
        let basis = coppersmith(&(&factor * &cofactor), &(&factor - &root), &bound, 3);
        check(&basis);
        let reduced = basis.lll_basis().unwrap();
        let term = |j: u32| &reduced[(0, j as usize)] / bound.pow(j) * root.pow(j);
        assert_eq!((0..7).map(term).sum::<Integer>(), 0);
    }
}

#[test]
fn triangular_bases_are_reduced_in_any_order() {
    let entries = random(&mut source(), 6, 6, 500);
    let entry = |i: usize, j: usize| match i.cmp(&j) {
        Ordering::Less => Integer::ZERO,
        Ordering::Equal => &entries[(i, j)] >> (200 + 40 * j),
        Ordering::Greater => &entries[(i, j)] << (100 * i),
    };
    check(&Matrix::from_fn(6, 6, entry));
    check(&Matrix::from_fn(6, 6, |i, j| entry((i + 2) % 6, 5 - j)));
    check(&Matrix::from_fn(6, 6, |i, j| entry(i.min(4), j)));
}

#[test]
fn the_conditions_hold_where_rounding_cannot_tell() {
    for bits in [0, 20, 44, 60, 200, 2000] {
        let scale = Integer::ONE << bits;
        for offset in [-1, 0, 1] {
            let [first, zero] = [&scale * 100, Integer::ZERO];
            check(&Matrix::from_rows([[first.clone(), zero.clone()], [&scale * 51 + offset, &scale * 90]]).unwrap());
            // 99 = 1 + 49 + 49.
            let second = [&scale * 10, &scale * 70, &scale * 70 + offset];
            check(&Matrix::from_rows([[first, zero.clone(), zero], second]).unwrap());
        }
    }
}

#[test]
fn empty_and_zero_matrices_have_no_basis() {
    for (rows, columns) in [(0, 0), (0, 3), (3, 0), (2, 3)] {
        let zero = Matrix::from_fn(rows, columns, |_, _| Integer::ZERO);
        check(&zero);
        assert_eq!(zero.lll_basis().unwrap().row_count(), 0);
    }
    let endless = Matrix::from_fn(usize::MAX, 0, |_, _| 0);
    assert_eq!(endless.lll_basis().unwrap().row_count(), 0);
    assert_eq!(endless.lll_decomposition(), Err(Error::OutOfMemory));
}

#[test]
fn on_fixed_widths_only_the_answer_has_to_fit() {
    let a = Matrix::from_rows([[i128::MAX, i128::MAX - 1], [i128::MIN + 2, i128::MIN + 3]]).unwrap();
    assert_eq!(a.lll_basis().unwrap().rows().flatten().map(|entry| entry.abs()).sum::<i128>(), 2);
    // The difference of the rows is shorter than both, but has an entry beyond the type.
    let mut rows = [[100i8; 9]; 2];
    rows[1][0] = -100;
    assert_eq!(Matrix::from_rows(rows).unwrap().lll_basis(), Err(Error::Overflow));
}

#[test]
fn dependent_rows_leave_a_short_transform() {
    for (rows, columns, bits) in [(7, 1, 20), (25, 1, 20), (12, 6, 8)] {
        let Lll { transform, .. } = random(&mut source(), rows, columns, bits).lll_decomposition().unwrap();
        assert!(transform.rows().flatten().all(|entry| entry.bits() <= bits + 8), "{transform}");
    }
}

#[test]
fn an_effort_stops_a_reduction() {
    let a = knapsack(&mut source(), 3, 1 << 21);
    assert_eq!(a.lll_basis_with(Effort::with_limit(100_000)), Err(Error::GaveUp));
    let impatient = Effort::unlimited().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(a.lll_decomposition_with(impatient), Err(Error::Cancelled));
}
