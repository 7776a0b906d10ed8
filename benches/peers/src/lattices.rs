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

/// Coppersmith's basis for a factor of a modulus of 1024 bits, of which the lowest `bits` are unknown.
fn coppersmith(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    let (factor, cofactor) = (natural(rng, 512), natural(rng, 512));
    let (modulus, known, multiplicity) = (&factor * &cofactor, (&factor >> bits) << bits, size / 2);
    Matrix::from_fn(size, size, |row, column| {
        let power = row.min(multiplicity);
        match column.checked_sub(row - power) {
            Some(degree) if degree <= power => {
                let coefficient = binomial(power, degree) * known.pow((power - degree) as u32);
                (coefficient * modulus.pow((multiplicity - power) as u32)) << (column * bits)
            }
            _ => Integer::ZERO,
        }
    })
}

/// Boneh and Durfee's basis for an RSA exponent of so many `bits`, with a modulus of 1024 bits.
///
/// Its rows are shifts of the powers of 1 + x·(a + y) up to the m-th, for an odd m, with (m − 1)/2 shifts by y.
fn boneh_durfee(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    let (e, a) = (natural(rng, 1024), natural(rng, 1023));
    let m = (1..size).find(|m| (m + 1) * (2 * m + 1) == 2 * size).expect("the size is that of such a basis");
    // A row is a power with its shifts by x and by y. Its leading monomial gives the column of the same index.
    let by_x = (0..=m).flat_map(|degree| (0..=degree).map(move |power| (power, degree - power, 0)));
    let by_y = (1..=m / 2).flat_map(|shift| (0..=m).map(move |power| (power, 0, shift)));
    let rows: Vec<(usize, usize, usize)> = by_x.chain(by_y).collect();
    Matrix::from_fn(size, size, |row, column| {
        let ((power, x_shift, y_shift), (leading, x, y)) = (rows[row], rows[column]);
        let (x, y) = (leading + x, leading + y);
        match (x.checked_sub(x_shift), y.checked_sub(y_shift)) {
            (Some(i), Some(j)) if j <= i && i <= power => {
                let coefficient = binomial(power, i) * binomial(i, j) * a.pow((i - j) as u32);
                (coefficient * e.pow((m - power) as u32)) << (x * bits + y * 512)
            }
            _ => Integer::ZERO,
        }
    })
}

/// The hidden number problem modulo a number of so many `bits`, with just enough known bits of each multiple.
fn hidden_number(rng: &mut Rng, size: usize, bits: usize) -> Matrix {
    let (modulus, secret, count) = (natural(rng, bits), natural(rng, bits - 1), size - 2);
    let unknown_bits = bits - bits / count - 2;
    let factors: Vec<Integer> = (0..count).map(|_| natural(rng, bits - 1)).collect();
    Matrix::from_fn(size, size, |row, column| match (row.checked_sub(count), column.checked_sub(count)) {
        (None, _) if row == column => &modulus * &modulus,
        (Some(0), None) => &factors[column] * &modulus,
        (Some(1), None) => (((&factors[column] * &secret % &modulus) >> unknown_bits) << unknown_bits) * &modulus,
        (Some(0), Some(0)) => Integer::ONE << unknown_bits,
        (Some(1), Some(1)) => &modulus << unknown_bits,
        _ => Integer::ZERO,
    })
}

fn binomial(n: usize, k: usize) -> Integer {
    Integer::from((0..k as u64).fold(1u64, |binomial, i| binomial * (n as u64 - i) / (i + 1)))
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
    race("dense", dense, &[(10, 20_000), (20, 15_000)], 2);
    race("Coppersmith", coppersmith, &[(17, 235), (31, 245), (9, 220)], 2);
    race("Boneh-Durfee", boneh_durfee, &[(14, 256), (33, 266)], 0);
    race("hidden number", hidden_number, &[(42, 256), (22, 2048)], 0);
    race("dependent", dependent, &[(30, 100)], 0);
    race("triangular", triangular, &[(20, 2000)], 0);
    race("graded", graded, &[(20, 2000)], 0);
}
