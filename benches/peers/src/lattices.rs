//! Lattice reduction. Reduced bases differ, so only their ranks are compared.

use euclidean_domain::*;
use fastrand::Rng;

use crate::external::{flint, joined};
use crate::race::{Table, generate, lap, natural};

fn knapsack(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    Matrix::from_fn(
        size,
        size + 1,
        |row, column| if column < size { (row == column).into() } else { natural(rng, bits) },
    )
}

/// The solutions of `size / 2` random congruences modulo one number.
fn q_ary(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    let (modulus, free) = (natural(rng, bits), size / 2);
    Matrix::from_fn(size, size, |row, column| match (row < free, column < free) {
        (true, true) => (row == column).into(),
        (true, false) => natural(rng, 2 * bits) % &modulus,
        (false, _) => &modulus * u8::from(row == column),
    })
}

fn dense(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    Matrix::from_fn(size, size, |_, _| natural(rng, bits))
}

fn dependent(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    Matrix::from_fn(size, size / 2, |_, _| natural(rng, bits))
}

/// Rows and columns of every scale, as in Coppersmith's method.
fn triangular(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    Matrix::from_fn(size, size, |row, column| natural(rng, bits - column * bits / size) * u8::from(column <= row))
}

fn graded(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    Matrix::from_fn(size, size, |_, column| natural(rng, 30) << (column * bits / size))
}

pub fn reduction(table: &mut Table) {
    let mut race = |kind: &str, make: fn(&mut Rng, usize, usize) -> Matrix, shapes: &[(usize, usize)], targets| {
        for (index, &(size, bits)) in shapes.iter().enumerate() {
            let name = format!("lll_basis, {kind}, {size} rows, {bits} bits");
            if table.wants(&name) {
                let inputs = generate((2000 / (size * size)).max(1), |rng| make(rng, size, bits));
                let work = |a: &Matrix| a.lll_basis().expect("it has no limit");
                let lines = inputs.iter().map(|a| vec![format!("{size} {}", joined(a.rows().flatten()))]);
                let theirs =
                    flint("lll", "matrix", lines, inputs.iter().map(|a| vec![work(a).row_count().to_string()]));
                table.race(&name, (index < targets).then_some(1.0), lap(&inputs, work), vec![("FLINT", theirs)]);
            }
        }
    };
    race("knapsack", knapsack, &[(10, 100), (50, 1000), (3, 30), (4, 20_000), (25, 400), (120, 600)], 2);
    race("q-ary", q_ary, &[(80, 20), (30, 256), (20, 10), (40, 45), (10, 3000)], 2);
    race("dense", dense, &[(100, 10), (30, 1000)], 0);
    race("dependent", dependent, &[(30, 100)], 0);
    race("triangular", triangular, &[(20, 2000)], 0);
    race("graded", graded, &[(20, 2000)], 0);
}
