//! Products of integer matrices, and matrices modulo a word or little more.

use std::fmt::{Debug, Display};

use euclidean_domain::*;
use fastrand::Rng;

use crate::external::{flint, joined, race_pari};
use crate::race::{Table, generate, lap, natural};

fn entries<T: Display>(a: &Matrix<T>) -> String {
    joined(a.rows().flatten())
}

pub fn against_flint<T: Display, O, const N: usize>(
    table: &mut Table,
    (name, target): (&str, Option<f64>),
    (task, ring): (&str, &str),
    (count, make): (usize, impl Fn(&mut Rng) -> [Matrix<T>; N]),
    work: impl Fn(&[Matrix<T>; N]) -> O,
    text: impl Fn(&O) -> String,
) {
    if table.wants(name) {
        let inputs = generate(count, make);
        let operand = |a: &Matrix<T>| format!("{} {}", a.row_count(), entries(a));
        let lines = inputs.iter().map(|input| input.iter().map(operand).collect());
        let theirs = flint(task, ring, lines, inputs.iter().map(|input| vec![text(&work(input))]));
        table.race(name, target, lap(&inputs, &work), vec![("FLINT", theirs)]);
    }
}

pub fn count_for(size: usize) -> usize {
    (400 / size).max(1)
}

/// About one entry in `sparsity` is not zero.
pub fn random(rng: &mut Rng, rows: usize, columns: usize, bits: usize, sparsity: usize) -> Matrix {
    let signed = |rng: &mut Rng| natural(rng, bits + 2) - (Integer::from(3) << bits);
    Matrix::from_fn(rows, columns, |_, _| if rng.usize(..sparsity) == 0 { signed(rng) } else { Integer::ZERO })
}

pub fn integers(table: &mut Table) {
    let square = [(200, 7), (200, 30), (200, 60), (200, 256), (100, 1000), (20, 7), (20, 128), (20, 4000)];
    let thin = [([200, 200, 1], 7, 1), ([200, 4, 200], 30, 1), ([4, 200, 4], 128, 1), ([200; 3], 7, 50)];
    for ([m, k, n], bits, sparsity) in square.map(|(size, bits)| ([size; 3], bits, 1)).into_iter().chain(thin) {
        let name = format!("product, {m}×{k} by {k}×{n}, {bits} bits{}", if sparsity > 1 { ", sparse" } else { "" });
        let make = |rng: &mut Rng| [random(rng, m, k, bits, sparsity), random(rng, k, n, bits, sparsity)];
        let (row, inputs) =
            ((name.as_str(), ([m, k, n] == [200; 3]).then_some(1.0)), (count_for(m * (1 + bits / 1000)), make));
        against_flint(table, row, ("mul", "matrix"), inputs, |[a, b]| a * b, entries);
    }
    let make = |rng: &mut Rng| [(); 2].map(|()| Matrix::from_fn(200, 200, |_, _| rng.i64(-100..=100)));
    let row = ("product of Matrix<i64>, n = 200", Some(1.0));
    against_flint(table, row, ("mul", "matrix"), (2, make), |[a, b]| a * b, entries);
}

fn modulo<T: EuclideanDomain + Debug + Display>(table: &mut Table, modulus: u64, size: usize, from: fn(u64) -> T) {
    let ring = Modulus::new(from(modulus)).expect("it is not zero");
    let random = |rng: &mut Rng| Matrix::from_fn(size, size, |_, _| ring.residue(from(rng.u64(..modulus))));
    let kind = if size_of::<T>() == size_of::<i64>() { " as i64" } else { "" };
    let [product, rank, determinant, form] = ["product", "rank", "determinant", "hermite_form"]
        .map(|task| format!("{task} modulo {modulus}{kind}, n = {size}"));
    let (theirs, target) =
        (&*format!("matrix {modulus}"), (size == 200 && [2, 998_244_353].contains(&modulus)).then_some(1.0));
    let pairs = (count_for(size), |rng: &mut Rng| [random(rng), random(rng)]);
    against_flint(table, (&product, target), ("mul", theirs), pairs, |[a, b]| a * b, entries);
    if Integer::from(modulus).is_prime() {
        let inputs = (count_for(size), |rng: &mut Rng| [random(rng)]);
        let message = "the modulus is prime";
        against_flint(
            table,
            (&rank, target),
            ("rank", theirs),
            inputs,
            |[a]| a.rank().expect(message),
            ToString::to_string,
        );
        against_flint(
            table,
            (&determinant, target),
            ("det", theirs),
            inputs,
            |[a]| a.determinant().expect(message),
            ToString::to_string,
        );
        against_flint(
            table,
            (&form, target),
            ("rref", theirs),
            inputs,
            |[a]| a.hermite_form().expect(message),
            entries,
        );
    }
}

pub fn residues(table: &mut Table) {
    for modulus in [2, 3, 998_244_353, 1 << 32, (1 << 40) - 87, u64::MAX - 58] {
        modulo(table, modulus, 200, Integer::from);
    }
    modulo(table, 998_244_353, 200, |word| word as i64);
    modulo(table, 998_244_353, 20, Integer::from);
    modulo(table, 998_244_353, 1000, Integer::from);
    inverse_above_a_word(table);
    kernels(table);
}

fn inverse_above_a_word(table: &mut Table) {
    let name = "inverse modulo 2⁶⁴, n = 300";
    if !table.wants(name) {
        return;
    }
    let modulo_power = |a: &Matrix, exponent: usize| {
        let ring = Modulus::new(Integer::ONE << exponent).expect("it is not zero");
        a.map(|entry| ring.residue(entry.clone()))
    };
    let invertible = |rng: &mut Rng| loop {
        let a = Matrix::from_fn(300, 300, |_, _| Integer::from(rng.u64(..)));
        if modulo_power(&a, 1).rank() == Ok(300) {
            return a;
        }
    };
    let a = generate(1, invertible).remove(0);
    let (above, below) = ([modulo_power(&a, 64)], [modulo_power(&a, 63)]);
    let inverse = |a: &Matrix<Residue<Integer>>| a.inverse().expect("the determinant is odd");
    assert!(inverse(&above[0]) * &above[0] == Matrix::identity(300));
    table.race(name, Some(2.0), lap(&above, inverse), vec![("ours, modulo 2⁶³", lap(&below, inverse))]);
}

/// The two sides give different generators, so both answer with the number of solutions.
fn kernels(table: &mut Table) {
    const SIZE: usize = 300;
    for (modulus, target) in [(360, Some(1.0)), (10u64.pow(18), None)] {
        let name = format!("kernel modulo {modulus}, n = {SIZE}");
        if !table.wants(&name) {
            continue;
        }
        let inputs: Vec<Matrix> = generate(1, |rng| Matrix::from_fn(SIZE, SIZE, |_, _| rng.u64(..modulus).into()));
        let text = |a: &Matrix| {
            let rows: Vec<String> = a.rows().map(|row| joined(row).replace(' ', ",")).collect();
            format!("[{}]", rows.join(";"))
        };
        let count = |a: &Matrix| {
            let m = Integer::from(modulus);
            let kernel = a.solve_mod(&vec![Integer::ZERO; SIZE], &m).expect("zero is a solution").kernel;
            (0..SIZE).map(|index| &m / &kernel[(index, index)]).product::<Integer>()
        };
        // In Howell's form, the last nonzero entry of a generator tells how many of its multiples are new.
        let function = format!(
            "(a) -> my(k = matimagemod(matkermod(a, {modulus}), {modulus})); \
             prod(j = 1, #k, my(v = select(x -> x, k[, j])); {modulus} / v[#v])"
        );
        race_pari(table, (&name, target), &function, &inputs, text, count);
    }
}
