//! Each stage alone, since the exact one would hide the faults of the others.

use super::{double_double::DoubleDouble, short_row::ShortRow, *};
use crate::machine::random::Random;
use crate::rings::integer::limbs::random_integer;

fn lattice(rows: usize, columns: usize, bits: impl Fn(usize, usize) -> usize) -> Lattice {
    let random = &mut Random::default();
    Lattice::new(Matrix::from_fn(rows, columns, |i, j| random_integer(random, bits(i, j))).rows, columns)
}

fn is_proven(lattice: &Lattice) -> bool {
    lattice.bounds(&mut Effort::unlimited()).unwrap().is_some_and(|bounds| bounds.are_reduced())
}

fn passes_exactly(lattice: &Lattice) -> bool {
    let mut copy = Lattice::new(lattice.rows.clone(), lattice.columns);
    exact::reduce(&mut copy, &mut Effort::unlimited()).unwrap();
    copy.rows == lattice.rows
}

#[test]
fn floating_point_alone_reduces_and_proves() {
    let shapes = [lattice(12, 12, |_, _| 9), lattice(9, 4, |_, _| 90), lattice(3, 4, |i, _| 1400 - 600 * i)];
    for mut lattice in shapes.into_iter().chain([lattice(4, 4, |_, j| 10 + 200 * j)]) {
        assert!(!is_proven(&lattice));
        floating::reduce(&mut lattice, &mut Effort::unlimited()).unwrap();
        assert!(is_proven(&lattice) && passes_exactly(&lattice));
    }
}

#[test]
fn pairs_steer_too() {
    let mut lattice = lattice(8, 8, |_, j| 5 + 5 * j);
    let short = |row: &Vec<Integer>| ShortRow::new(row.iter().map(|x| i64::try_from(x).unwrap() as f64).collect(), 8);
    let mut rows: Vec<ShortRow> = lattice.rows.iter().map(short).collect();
    assert_eq!(
        schnorr_euchner::reduce::<DoubleDouble, _>(&mut rows, 0.995, 40, &mut Effort::unlimited()),
        Ok(schnorr_euchner::Outcome::Reduced)
    );
    lattice.rows = rows.iter().map(|row| row.entries.iter().map(|&x| (x as i64).into()).collect()).collect();
    assert!(passes_exactly(&lattice));
}

#[test]
fn the_proof_refuses_what_barely_fails() {
    let scale = Integer::ONE << 80u32;
    for (second, offset, is_reduced) in
        [([50, 90, 0], 0, true), ([51, 90, 0], 1, false), ([10, 70, 71], 0, true), ([10, 70, 70], -1, false)]
    {
        let mut rows = [[100, 0, 0], second].map(|row| row.map(|x| &scale * x).to_vec());
        rows[1][0] += offset;
        assert_eq!(is_proven(&Lattice::new(rows.to_vec(), 3)), is_reduced);
    }
}

#[test]
fn exact_reduction_alone_takes_dependent_rows() {
    for (rows, columns) in [(5, 5), (7, 3), (4, 1)] {
        let mut lattice = lattice(rows, columns, |i, j| 1 + (3 * i + j) % 9);
        let span = |rows: &[Vec<Integer>]| Matrix::new(rows.to_vec(), columns).hermite_form().unwrap().rows;
        let before = span(&lattice.rows);
        exact::reduce(&mut lattice, &mut Effort::unlimited()).unwrap();
        assert_eq!(span(&lattice.rows), before[..columns]);
        assert!(passes_exactly(&lattice));
    }
}

#[test]
fn only_rows_above_the_bound_are_dropped() {
    let rows = [[3, 50, 1000], [1, 0, 0], [7, 20, 0]].map(|row| row.map(Integer::from).to_vec());
    for (bound, kept) in [(0, 0), (1, 1), (399, 1), (400, 2), (999_000, 2), (1_000_000, 3)] {
        let left = reduce_and_drop(rows.to_vec(), &bound.into(), &mut Effort::unlimited()).unwrap();
        assert_eq!(left.len(), kept, "{bound}");
    }
}
