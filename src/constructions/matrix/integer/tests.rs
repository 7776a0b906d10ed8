//! Forces each route of an elimination on the same matrices. A call from outside reaches only the cheapest.

use super::cost::Task;
use super::*;
use crate::constructions::fraction::Fraction;
use crate::machine::random::Random;
use crate::modular::word_primes::short_primes;
use crate::rings::integer::limbs::random_integer;

const MODULAR_ROUTES: [Route; 3] = [Route::Primes, Route::Lifting, Route::PrimesOrLifting];

/// Matrices of full and of lower rank, and variants of them for which the first or the second prime is unlucky.
fn samples(rows: usize, columns: usize) -> Vec<Matrix> {
    let (random, mut samples) = (&mut Random::default(), Vec::new());
    for bits in [3, 27, 28, 100] {
        for rank in [rows.min(columns), rows.min(columns) - 2] {
            let left = Matrix::from_fn(rows, rank, |_, _| random_integer(random, bits));
            let matrix = left * Matrix::from_fn(rank, columns, |_, _| random_integer(random, 2 + bits / 20));
            for prime in short_primes().take(2) {
                let scaled = |is_scaled: fn(usize, usize) -> bool| {
                    Matrix::from_fn(rows, columns, |i, j| &matrix[(i, j)] * if is_scaled(i, j) { prime } else { 1 })
                };
                let mut nudged = matrix.clone();
                nudged[(rows - 1, 0)] += prime;
                samples.extend([scaled(|i, _| i == 0), scaled(|_, j| j == 1), scaled(|_, _| true), nudged]);
            }
            samples.push(matrix);
        }
    }
    samples
}

#[test]
fn every_route_gives_the_same_determinant() {
    for matrix in samples(6, 6) {
        let by = |route| determinant::by_route(route, matrix.clone(), &mut Effort::unlimited()).unwrap();
        let expected = by(Route::Bareiss);
        for route in MODULAR_ROUTES {
            assert_eq!(by(route), expected, "{route:?} on {matrix}");
        }
    }
}

#[test]
fn every_route_gives_the_same_echelon_form_and_rank() {
    for matrix in [(6, 6), (5, 8), (8, 5)].into_iter().flat_map(|(rows, columns)| samples(rows, columns)) {
        let by = |route| {
            let form = Echelon::by_route(route, matrix.clone(), &mut Effort::unlimited()).unwrap();
            let ratio = |entry: &Integer| Fraction::new(entry.clone(), form.denominator.clone()).unwrap();
            let columns: Vec<usize> = form.pivots.iter().map(|pivot| pivot.column).collect();
            (columns, form.rest.entries().map(ratio).collect::<Vec<Fraction>>())
        };
        let expected = by(Route::Bareiss);
        for route in MODULAR_ROUTES {
            assert_eq!(by(route), expected, "{route:?} on {matrix}");
            let form = Echelon::by_images(route, &matrix, matrix.columns, Wanted::Rank, &mut Effort::unlimited());
            assert_eq!(form.unwrap().pivots.len(), expected.0.len(), "{route:?} on {matrix}");
        }
    }
}

/// If a forced route were not taken, the tests above would compare a route with itself.
#[test]
fn the_routes_do_different_work() {
    let random = &mut Random::default();
    let system = Matrix::from_fn(6, 7, |_, _| random_integer(random, 100));
    let square = system.clone().split_at(6).0;
    let [bareiss, primes, lifting] = [Route::Bareiss, Route::Primes, Route::Lifting].map(|route| {
        let [mut for_form, mut for_determinant] = [(); 2].map(|()| Effort::default());
        Echelon::by_route(route, system.clone(), &mut for_form).unwrap();
        determinant::by_route(route, square.clone(), &mut for_determinant).unwrap();
        [for_form.left(), for_determinant.left()]
    });
    assert!((0..2).all(|at| bareiss[at] != primes[at] && primes[at] != lifting[at] && lifting[at] != bareiss[at]));
}

#[test]
fn clear_cases_take_their_routes() {
    let square = |size: usize, bits: usize| Matrix::from_fn(size, size, |_, _| Integer::ONE << bits);
    assert_eq!([square(MIN_SIZE - 1, 8), square(MIN_SIZE, 50_000)].map(|a| Route::of(&a)), [Route::Bareiss; 2]);
    assert_eq!([square(MIN_SIZE, 8), square(20, 2000)].map(|a| Route::of(&a)), [Route::PrimesOrLifting; 2]);
    let settled = |right_sides: usize| {
        let task = Task { primes: 40, rank: 100, right_sides, results: 100 * right_sides };
        Route::PrimesOrLifting.settled(&square(100, 8), task)
    };
    assert_eq!([settled(1), settled(100)], [Route::Lifting, Route::Primes]);
}
