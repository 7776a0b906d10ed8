//! Products of matrices, and matrices modulo an integer, against their definitions.

use std::cmp::Ordering;
use std::fmt::Debug;

use euclidean_domain::*;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::plain::Plain;

/// Enough rows and columns for the elimination with delayed reduction, modulo an even and an odd number.
const SIZE: usize = 8;
const SIZE_IF_ODD: usize = 40;

fn source() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

fn random(rng: &mut TestRng, rows: usize, columns: usize, bits: usize) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| {
        let limbs: Vec<u64> = (0..=bits / 64).map(|_| rng.next_u64()).collect();
        Integer::from_limbs(&limbs) % (Integer::ONE << bits) * [-1, 1, 1, 0][rng.next_u32() as usize % 4]
    })
}

fn by_definition(a: &Matrix, b: &Matrix) -> Matrix {
    let entry = |i, j| (0..a.column_count()).map(|k| &a[(i, k)] * &b[(k, j)]).sum();
    Matrix::from_fn(a.row_count(), b.column_count(), entry)
}

#[test]
fn integer_products_of_all_sizes() {
    let rng = &mut source();
    let bits = [[0, 9], [1, 1], [12, 12], [22, 22], [29, 28], [63, 63], [64, 3], [64, 64], [1, 300], [200, 200]];
    for [left_bits, right_bits] in bits {
        for [m, k, n] in [[1, 1, 1], [2, 9, 1], [5, 1, 4], [16, 32, 17]] {
            let largest = |rows, columns, bits| Matrix::from_fn(rows, columns, |_, _| (Integer::ONE << bits) - 1);
            let extremes = (largest(m, k, left_bits), -largest(k, n, right_bits));
            for (a, b) in [extremes, (random(rng, m, k, left_bits), random(rng, k, n, right_bits))] {
                assert_eq!(&a * &b, by_definition(&a, &b), "{m}×{k}×{n}, {left_bits} and {right_bits} bits");
            }
        }
    }
}

#[test]
fn large_products_of_words() {
    let rng = &mut source();
    for bits in [3, 20] {
        let (a, b, x) = (random(rng, 60, 90, bits), random(rng, 90, 70, bits), random(rng, 70, 1, 70));
        assert_eq!(by_definition(&(&a * &b), &x), by_definition(&a, &by_definition(&b, &x)));
    }
}

#[test]
fn only_the_product_has_to_fit() {
    for most in [i64::MAX, i64::MIN] {
        let a = Matrix::from_fn(3, 8, |_, _| most);
        let b = Matrix::from_fn(8, 3, |row, _| if row < 4 { i64::MAX } else { -i64::MAX });
        assert_eq!(&a * &b, Matrix::from_fn(3, 3, |_, _| 0));
        assert_eq!(a.checked_mul(&a.transpose()), Err(Error::Overflow));
    }
}

fn check_products_modulo<T: EuclideanDomain + Debug>(modulus: Integer, narrow: impl Fn(Integer) -> T) {
    let (rng, ring) = (&mut source(), Modulus::new(narrow(modulus.clone())).unwrap());
    let reduced = |a: &Matrix| a.map(|entry| ring.residue(narrow(entry % &modulus)));
    let (a, b) = (random(rng, 7, 9, 70), random(rng, 9, 6, 70));
    assert_eq!(reduced(&a) * reduced(&b), reduced(&by_definition(&a, &b)), "modulo {modulus}");
    assert_eq!(Matrix::identity(7) * reduced(&a), reduced(&a));
}

#[test]
fn products_modulo_any_word() {
    for modulus in [1, 2, -2, 3, 26, -35, 998_244_353, 1 << 32, (1 << 50) + 2, i64::MAX, i64::MIN] {
        check_products_modulo(modulus.into(), |entry| entry);
        check_products_modulo(modulus.into(), |entry| i64::try_from(entry).unwrap());
    }
    for modulus in [u64::MAX as u128 - 1, u64::MAX.into(), 1 << 64] {
        check_products_modulo(modulus.into(), |entry| entry);
    }
    let bare = Matrix::<Residue<i64>>::identity(9);
    assert_eq!(&bare * &bare, bare);
}

#[test]
fn eliminations_modulo_a_word_match_those_of_constant_polynomials() {
    let rng = &mut source();
    for prime in [2, 3, 998_244_353, (1 << 40) - 87, u64::MAX - 58] {
        let (ring, field) = (Modulus::new(Integer::from(prime)).unwrap(), PrimeField::new(prime).unwrap());
        let constant = |entry: &Residue<Integer>| field.polynomial([u64::try_from(entry.value()).unwrap()]);
        for [m, k, n] in [[6, 20, 6], [7, 20, 7], [9, 5, 9], [5, 8, 12], [12, 8, 5]] {
            let a = (random(rng, m, k, 2) * random(rng, k, n, 70)).map(|entry| ring.residue(entry.clone()));
            let plain = a.map(constant);
            assert_eq!(a.rank(), plain.rank());
            assert_eq!(a.determinant().map(|value| constant(&value)), plain.determinant());
            assert_eq!(a.hermite_form().map(|form| form.map(constant)), plain.hermite_form());
        }
    }
}

#[test]
fn systems_modulo_a_prime_match_those_of_the_generic_basis() {
    let rng = &mut source();
    for prime in [2, 3, 998_244_353, u64::MAX - 58].map(Integer::from) {
        for [m, k, n] in [[0, 1, 3], [3, 1, 0], [6, 20, 6], [9, 3, 9], [5, 8, 12], [12, 4, 5]] {
            let a = random(rng, m, k, 2) * random(rng, k, n, 2);
            for b in [&a * random(rng, n, 1, 70), random(rng, m, 1, 9)] {
                let b: Vec<Integer> = b.rows().flatten().cloned().collect();
                let plain = |entry: &Integer| Plain::<Integer>(entry.clone());
                let lists = |values: &[Integer]| values.iter().map(plain).collect::<Vec<_>>();
                let found = a.solve_mod(&b, &prime);
                let found =
                    found.map(|it| LinearSolutions { solution: lists(&it.solution), kernel: it.kernel.map(plain) });
                assert_eq!(found, a.map(plain).solve_mod(&lists(&b), &plain(&prime)));
            }
        }
    }
}

/// Moduli with many zero divisors, and on both sides of each change in the number of limbs or in the reduction.
fn moduli() -> Vec<Integer> {
    let near_powers =
        [(63, 0), (64, -1), (64, 0), (64, 1), (64, 13), (65, 0), (127, -1), (128, -1), (128, 0), (200, 0)];
    let near_powers = near_powers.map(|(exponent, offset)| (Integer::ONE << exponent) + offset);
    [4.into(), (-360).into(), Integer::from(30).pow(30), (Integer::ONE << 192) - 2, (Integer::ONE << 64) + 2]
        .into_iter()
        .chain(near_powers)
        .collect()
}

/// Matrices of this shape: random, of a low rank, with zero divisors in every entry, and with −1 in nearly every entry.
fn samples(rng: &mut TestRng, rows: usize, columns: usize, modulus: &Integer) -> [Matrix; 4] {
    let dense = random(rng, rows, columns, modulus.bits() + 3);
    let divisible = dense.map(|entry| entry * gcd(modulus, &Integer::from(6 * 17).pow(1 + rng.next_u32() % 40)));
    let largest = Matrix::from_fn(rows, columns, |row, column| Integer::from(i32::from(row == column) - 1));
    [dense, random(rng, rows, 3, 70) * random(rng, 3, columns, 70), divisible, largest]
}

#[test]
fn determinants_and_inverses_modulo_any_integer_match_those_over_z() {
    let rng = &mut source();
    for modulus in moduli() {
        let ring = Modulus::new(modulus.clone()).unwrap();
        let reduced = |a: &Matrix| a.map(|entry| ring.residue(entry.clone()));
        for a in samples(rng, SIZE, SIZE, &modulus) {
            let (determinant, a) = (ring.residue(a.determinant().unwrap()), reduced(&a));
            assert_eq!(a.determinant().as_ref(), Ok(&determinant), "modulo {modulus}");
            let expected = if determinant.is_unit() { Ok(Matrix::identity(SIZE)) } else { Err(Error::NoSolution) };
            assert_eq!(a.inverse().map(|inverse| inverse * &a), expected, "modulo {modulus}");
        }
    }
}

#[test]
fn large_inverses_modulo_odd_numbers() {
    let rng = &mut source();
    for modulus in [Integer::from(u64::MAX), (Integer::ONE << 64) + 1, (Integer::ONE << 127) - 1] {
        let (ring, entries) = (Modulus::new(modulus).unwrap(), random(rng, SIZE_IF_ODD, SIZE_IF_ODD, 130));
        // The product of these two has the determinant 7ⁿ.
        let [lower, upper] = [(Ordering::Greater, 1), (Ordering::Less, 7)].map(|(side, diagonal)| {
            Matrix::from_fn(SIZE_IF_ODD, SIZE_IF_ODD, |row, column| match row.cmp(&column) {
                Ordering::Equal => ring.residue(diagonal.into()),
                order => ring.residue(if order == side { entries[(row, column)].clone() } else { Integer::ZERO }),
            })
        });
        let a = upper * lower;
        assert_eq!(a.determinant(), ring.residue(7.into()).pow(SIZE_IF_ODD));
        assert_eq!(a.inverse().unwrap() * &a, Matrix::identity(SIZE_IF_ODD));
    }
}

#[test]
fn an_inverse_needs_no_unit_among_the_entries() {
    // The blocks have the determinant −5, and the zeros are constants without a modulus.
    let ring = Modulus::new(6i64.pow(24)).unwrap();
    let a = Matrix::from_fn(SIZE, SIZE, |row, column| match (row / 2).cmp(&(column / 2)) {
        Ordering::Less => ring.residue(6 * (row + column) as i64),
        Ordering::Equal => ring.residue(if row == column { 2 } else { 3 }),
        Ordering::Greater => Residue::zero(),
    });
    assert_eq!(a.determinant(), ring.residue(-5).pow(SIZE / 2));
    assert_eq!(a.inverse().unwrap() * &a, Matrix::identity(SIZE));
}

#[test]
fn systems_modulo_any_integer_match_those_of_the_generic_basis() {
    let rng = &mut source();
    let plain = |entry: &Integer| Plain::<Integer>(entry.clone());
    let list = |values: &[Integer]| values.iter().map(plain).collect::<Vec<_>>();
    for (index, modulus) in moduli().iter().enumerate() {
        let [rows, columns] = [[6, 6], [5, 8], [8, 5], [1, 8], [8, 0], [0, 8]][index % 6];
        for a in samples(rng, rows, columns, modulus) {
            for b in [&a * random(rng, columns, 1, 70), random(rng, rows, 1, 9)] {
                let b: Vec<Integer> = b.rows().flatten().cloned().collect();
                let found = a.solve_mod(&b, modulus);
                let found =
                    found.map(|it| LinearSolutions { solution: list(&it.solution), kernel: it.kernel.map(plain) });
                assert_eq!(found, a.map(plain).solve_mod(&list(&b), &plain(modulus)), "modulo {modulus}");
            }
        }
    }
}

#[test]
fn echelon_forms_modulo_a_long_prime_match_those_without_kernels() {
    let (rng, prime) = (&mut source(), (Integer::ONE << 64) + 13);
    let ring = Modulus::new(Integer::clone(&prime)).unwrap();
    let plain = |entry: &Residue<Integer>| Plain::<Residue<Integer>>(entry.clone());
    for [rows, columns] in [[SIZE_IF_ODD, SIZE_IF_ODD + 2], [SIZE_IF_ODD + 2, SIZE_IF_ODD]] {
        for a in samples(rng, rows, columns, &prime).into_iter().take(2) {
            let a = a.map(|entry| ring.residue(entry.clone()));
            assert_eq!(a.rank(), a.map(plain).rank());
            assert_eq!(a.hermite_form().map(|form| form.map(plain)), a.map(plain).hermite_form());
        }
    }
}

#[test]
fn large_products_modulo_more_than_a_word() {
    let rng = &mut source();
    for modulus in [-(1 << 64) - 1, i128::MIN] {
        let (ring, wide) = (Modulus::new(modulus).unwrap(), Integer::from(modulus));
        let reduced = |a: &Matrix| a.map(|entry| ring.residue(i128::try_from(entry % &wide).unwrap()));
        let (a, b) = (random(rng, SIZE_IF_ODD, 60, 130), random(rng, 60, SIZE_IF_ODD + 1, 130));
        assert_eq!(reduced(&a) * reduced(&b), reduced(&by_definition(&a, &b)), "modulo {modulus}");
    }
}

/// Modulo −2⁶³·(1 + i), the remainder of −2⁶³ is 2⁶³, which does not fit.
#[test]
fn a_remainder_that_does_not_fit_causes_no_panic() {
    let ring = Modulus::new(Gaussian::new(i64::MIN, i64::MIN)).unwrap();
    let entries = [(i64::MIN, 0), (0, i64::MIN), (i64::MAX, 1), (i64::MAX, 0), (1, 1), (2, 0), (0, 0)];
    let (entries, one) = (entries.map(|(re, im)| ring.residue(Gaussian::new(re, im))), ring.residue(Gaussian::one()));
    for (p, q) in crate::support::square(&entries) {
        let a = Matrix::from_rows([[p.clone(), one.clone()], [q.clone(), one.clone()]]).unwrap();
        let determinant = p - q;
        match a.inverse() {
            Ok(inverse) => assert_eq!(inverse * &a, Matrix::identity(2)),
            Err(error) => assert!(error == Error::Overflow || error == Error::NoSolution && !determinant.is_unit()),
        }
        assert!([Ok(determinant), Err(Error::Overflow)].contains(&a.determinant()));
    }
}

#[test]
fn a_singular_matrix_has_no_inverse_modulo_any_word() {
    let cycle = Matrix::from_fn(5, 5, |row, column| [2, -1, 0, 0, -1][(5 + column - row) % 5]);
    for prime in [2, 3, 998_244_353, (1 << 40) - 87, (1 << 61) - 1, u64::MAX - 58] {
        let ring = Modulus::new(Integer::from(prime)).unwrap();
        assert_eq!(cycle.map(|&entry| ring.residue(entry.into())).inverse(), Err(Error::NoSolution), "modulo {prime}");
    }
}

#[test]
fn scalars_multiply_each_entry() {
    let small = Matrix::from_rows([[1, -2], [0, 3]]).unwrap();
    assert_eq!((&small * 2).to_string(), "[[2, -4], [0, 6]]");
    let mut a = small.map(|&entry| Integer::from(entry));
    let triple = &a + &a + &a;
    assert_eq!([&a * 3, &a * 3u8, &a * Integer::from(3), a.clone() * 3], [(); 4].map(|()| triple.clone()));
    a *= -3;
    a *= Integer::from(-1);
    assert_eq!(a, triple);
    let ring = Modulus::new(4).unwrap();
    assert_eq!((&small.map(|&entry| ring.residue(entry)) * ring.residue(2)).to_string(), "[[2, 0], [0, 2]]");
    assert!(crate::support::panic_message(|| &small * i32::MAX).contains("an entry"));
}
