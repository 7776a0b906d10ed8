//! Matrices over Q, and integer matrices with structure.

use std::fmt::Display;

use euclidean_domain::*;
use fastrand::Rng;

use crate::external::{flint, joined};
use crate::matrices::{against_pari, random, smith_form, torus};
use crate::race::{Table, generate, lap, natural};

/// The call, and the task of FLINT's peer.
const RANK: [&str; 2] = ["rank", "rank"];
const DETERMINANT: [&str; 2] = ["determinant", "det"];
const SOLVE: [&str; 2] = ["solve", "solve"];
const INVERSE: [&str; 2] = ["inverse", "inv"];
const ECHELON: [&str; 2] = ["hermite_form", "rref"];
const PRODUCT: [&str; 2] = ["product", "mul"];

/// The inputs are made only if one of the rows is wanted.
fn race<T: EuclideanDomain + Display>(
    table: &mut Table,
    (ring, shape, target): (&str, &str, Option<f64>),
    calls: &[[&str; 2]],
    make: impl Fn() -> Vec<Matrix<T>>,
) {
    for &[call, task] in calls {
        let name = format!("{call}, {shape}");
        if !table.wants(&name) {
            continue;
        }
        let second = |a: &Matrix<T>| match task {
            "solve" => Some(Matrix::from_fn(a.row_count(), 1, |row, _| a[(0, row)].clone())),
            "mul" => Some(a.transpose()),
            _ => None,
        };
        let inputs: Vec<(Option<Matrix<T>>, Matrix<T>)> = make().into_iter().map(|a| (second(&a), a)).collect();
        let work = |(b, a): &(Option<Matrix<T>>, Matrix<T>)| {
            let result = match (task, b) {
                ("solve", Some(b)) => {
                    a.solve(&Vec::from_iter(b.rows().flatten().cloned())).and_then(|x| Matrix::from_rows([x.solution]))
                }
                (_, Some(b)) => a.checked_mul(b),
                ("rank", _) => a.rank().map(|rank| Matrix::from_fn(rank, 0, |_, _| T::zero())),
                ("det", _) => a.determinant().and_then(|determinant| Matrix::from_rows([[determinant]])),
                ("inv", _) => a.inverse(),
                _ => a.hermite_form(),
            };
            result.expect("it has an answer")
        };
        let answer = |found: Matrix<T>| {
            if task == "rank" { found.row_count().to_string() } else { joined(found.rows().flatten()) }
        };
        let text = |a: &Matrix<T>| format!("{} {}", a.row_count(), joined(a.rows().flatten()));
        let lines = inputs.iter().map(|(b, a)| [Some(a), b.as_ref()].into_iter().flatten().map(text).collect());
        let theirs = flint(task, ring, lines, inputs.iter().map(|input| vec![answer(work(input))]));
        table.race(&name, target, lap(&inputs, work), vec![("FLINT", theirs)]);
    }
}

fn fractions(
    count: usize,
    [rows, columns]: [usize; 2],
    denominator: fn(&mut Rng, i64, i64) -> i64,
) -> Vec<Matrix<Fraction>> {
    let entry =
        |rng: &mut Rng, i, j| Fraction::new(rng.i64(-100..=100).into(), denominator(rng, i as i64, j as i64).into());
    generate(count, |rng| Matrix::from_fn(rows, columns, |i, j| entry(rng, i, j).expect("the denominator is positive")))
}

pub fn rational(table: &mut Table) {
    let (all, any) = ([SOLVE, DETERMINANT, INVERSE, PRODUCT], |rng: &mut Rng, _, _| rng.i64(1..=100));
    race(table, ("matrix Q", "Q, n = 10", None), &all, || fractions(30, [10; 2], any));
    race(table, ("matrix Q", "Q, n = 40", Some(1.0)), &all[..3], || fractions(2, [40; 2], any));
    race(table, ("matrix Q", "Q, n = 40", None), &[PRODUCT], || fractions(2, [40; 2], any));
    race(table, ("matrix Q", "Q, n = 150", None), &all[..2], || fractions(1, [150; 2], any));
    race(table, ("matrix Q", "Q, denominators by row", None), &all[..3], || {
        fractions(2, [40; 2], |_, i, _| (1 << i) + 1)
    });
    race(table, ("matrix Q", "Q, denominators by column", None), &all[..3], || {
        fractions(2, [40; 2], |_, _, j| (1 << j) + 1)
    });
    race(table, ("matrix Q", "Q, 30×60", None), &[RANK, ECHELON], || fractions(2, [30, 60], any));
    race(table, ("matrix Q", "Q, 60×30", None), &[RANK, ECHELON], || fractions(2, [60, 30], any));
    race(table, ("matrix Q", "Hilbert's, n = 40", Some(1.0)), &[INVERSE], || {
        vec![Matrix::from_fn(40, 40, |i, j| Fraction::new(Integer::ONE, (i + j + 1).into()).expect("it is positive"))]
    });
}

/// Of a random graph in which each vertex has about six edges, with `extra` on the diagonal.
fn laplacian(size: usize, extra: i64) -> Vec<Matrix> {
    generate(1, |rng| {
        let mut a = Matrix::from_fn(size, size, |i, j| Integer::from(if i == j { extra } else { 0 }));
        for from in (0..size).cycle().take(3 * size) {
            let to = rng.usize(..size);
            for (at, change) in [((from, from), 1), ((to, to), 1), ((from, to), -1), ((to, from), -1)] {
                a[at] += change;
            }
        }
        a
    })
}

pub fn structured(table: &mut Table) {
    let boundary = |side: usize| {
        let mut a = Matrix::from_fn(2 * side * side, 3 * side * side, |_, _| Integer::ZERO);
        torus(side).into_iter().for_each(|(row, column, sign)| a[(row, column)] += sign);
        vec![a]
    };
    race(table, ("matrix", "torus, 800×1200", Some(1.0)), &[RANK], || boundary(20));
    against_pari(
        table,
        "invariant_factors, torus, 800×1200",
        Some(0.05),
        "vecmax(matsnf(a))",
        smith_form,
        &boundary(20),
    );
    // On the larger torus PARI takes minutes.
    let dimension = |a: &Matrix| Matrix::from_rows([[a.kernel()?.row_count().into()]]);
    against_pari(table, "kernel, torus, 200×300", Some(0.05), "#matkerint(a)", dimension, &boundary(10));
    if table.wants("kernel, torus, 800×1200") {
        let [small, large] = [10, 20].map(boundary);
        let ours = vec![("ours, 200×300", lap(&small, Matrix::kernel))];
        table.race("kernel, torus, 800×1200", None, lap(&large, Matrix::kernel), ours);
    }
    let doubled = [Matrix::from_fn(1000, 1000, |i, j| Integer::from(2 * u8::from(i == j)))];
    against_pari(table, "hermite_form, 2·I, n = 1000", Some(2.0), "vecmax(mathnf(a))", Matrix::hermite_form, &doubled);
    race(table, ("matrix", "n = 100, one entry of 6401 bits", Some(1.0)), &[DETERMINANT], || {
        let mut matrices = random(1, 100, 100, 100);
        matrices[0][(17, 60)] = natural(&mut Rng::with_seed(1), 6401);
        matrices
    });
    let masked = |keeps: fn(usize, usize) -> bool| {
        generate(1, |rng| {
            Matrix::from_fn(200, 200, |i, j| Integer::from(if keeps(i, j) { rng.i32(1..=100) } else { 0 }))
        })
    };
    race(table, ("matrix", "triangular, n = 200", None), &[DETERMINANT, RANK], || masked(|i, j| i <= j));
    race(table, ("matrix", "banded, n = 200", None), &[DETERMINANT, RANK], || masked(|i, j| i.abs_diff(j) <= 3));
    race(table, ("matrix", "Laplacian, n = 300", None), &[DETERMINANT, RANK], || laplacian(300, 0));
    race(table, ("matrix", "Laplacian plus I, n = 300", None), &[DETERMINANT], || laplacian(300, 1));
    race(table, ("matrix", "100×150 of rank 80", None), &[RANK], || {
        vec![&random(1, 100, 80, 3)[0] * &random(2, 80, 150, 3)[0]]
    });
    race(table, ("matrix", "n = 20, 3000 bits", None), &[DETERMINANT], || {
        generate(1, |rng| Matrix::from_fn(20, 20, |_, _| natural(rng, 3000)))
    });
}
