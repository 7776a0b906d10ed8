//! Characteristic and minimal polynomials, over Z and modulo a word prime.

use std::fmt::Display;

use euclidean_domain::*;
use fastrand::Rng;

use crate::external::joined;
use crate::race::Table;
use crate::word_matrices::{against_flint, count_for, random};

/// Races both polynomials. `ring` is FLINT's name for the matrices that `make` gives.
fn both<T: EuclideanDomain + Display>(
    table: &mut Table,
    (kind, ring): (&str, &str),
    size: usize,
    make: impl Fn(&mut Rng) -> Matrix<T>,
) {
    for (name, task) in [("characteristic", "charpoly"), ("minimal", "minpoly")] {
        let name = format!("{name} polynomial, {kind}, n = {size}");
        let work = |[a]: &[Matrix<T>; 1]| {
            let found = if task == "charpoly" { a.characteristic_polynomial() } else { a.minimal_polynomial() };
            found.expect("the matrix is square")
        };
        let inputs = (count_for(2 * size), |rng: &mut Rng| [make(rng)]);
        against_flint(table, (&name, Some(1.0)), (task, ring), inputs, work, |f| joined(f.iter()));
    }
}

pub fn polynomials(table: &mut Table) {
    for (size, bits) in [(20, 7), (64, 7), (200, 7), (20, 200), (64, 64)] {
        both(table, (&format!("{bits} bits"), "matrix"), size, |rng| random(rng, size, size, bits, 1));
    }
    both(table, ("sparse", "matrix"), 100, |rng| random(rng, 100, 100, 7, 30));
    both(table, ("four equal blocks", "matrix"), 100, |rng| {
        let block = random(rng, 25, 25, 7, 1);
        Matrix::from_fn(100, 100, |i, j| &block[(i % 25, j % 25)] * u8::from(i / 25 == j / 25))
    });
    both(table, ("a permutation", "matrix"), 100, |rng| {
        let mut images: Vec<usize> = (0..100).collect();
        rng.shuffle(&mut images);
        Matrix::from_fn(100, 100, |i, j| Integer::from(u8::from(images[i] == j)))
    });
    for (prime, size) in [(998_244_353, 20), (998_244_353, 200), (2, 200), (u64::MAX - 58, 200)] {
        let ring = Modulus::new(Integer::from(prime)).expect("it is not zero");
        let make = |rng: &mut Rng| Matrix::from_fn(size, size, |_, _| ring.residue(rng.u64(..prime).into()));
        both(table, (&format!("modulo {prime}"), &format!("matrix {prime}")), size, make);
    }
}
