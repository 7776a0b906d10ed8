//! Each stage alone, since the exact one would hide the faults of the others.

use alloc::vec;

use super::real::{Real, Unbounded};
use super::{double_double::DoubleDouble, short_row::ShortRow, *};
use super::{schnorr_euchner::Goal, wide::Wide};
use crate::machine::random::Random;
use crate::rings::integer::limbs::random_integer;

fn lattice(rows: usize, columns: usize, bits: impl Fn(usize, usize) -> usize) -> Lattice {
    let random = &mut Random::default();
    Lattice::new(Matrix::from_fn(rows, columns, |i, j| random_integer(random, bits(i, j))).rows, columns)
}

fn is_proven(lattice: &Lattice) -> bool {
    is_proven_in(Precision::Double, lattice)
}

fn is_proven_in(precision: Precision, lattice: &Lattice) -> bool {
    Bounds::of(lattice, precision, &mut Effort::unlimited()).unwrap().is_some_and(|bounds| bounds.are_reduced())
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
fn double_doubles_reduce_too() {
    let mut lattice = lattice(8, 8, |_, j| 5 + 5 * j);
    let short = |row: &Vec<Integer>| ShortRow::new(row.iter().map(|x| i64::try_from(x).unwrap() as f64).collect(), 8);
    let mut rows: Vec<ShortRow> = lattice.rows.iter().map(short).collect();
    let goal = Goal { delta: 0.995, ignores_tiny_parts: false };
    assert_eq!(
        schnorr_euchner::reduce::<DoubleDouble, _>(&mut rows, goal, 40, &mut Effort::unlimited()),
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
        for precision in [Precision::Double, Precision::Wide] {
            assert_eq!(is_proven_in(precision, &Lattice::new(rows.to_vec(), 3)), is_reduced);
        }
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
        // The proof cuts these entries, and has to scale its bounds back.
        let long = rows.iter().map(|row| row.iter().map(|x| x << 300u32).collect()).collect();
        let left = reduce_and_drop(long, &(Integer::from(bound) << 600u32), &mut Effort::unlimited()).unwrap();
        assert_eq!(left.len(), kept, "{bound}");
    }
}

#[test]
fn the_proof_sees_a_large_coefficient_in_the_low_bits_of_a_long_row() {
    for (hundredths, is_reduced) in [(50, true), (52, false)] {
        let first = vec![Integer::from(100) << 500u32, Integer::ZERO];
        let second = vec![Integer::from(hundredths) << 500u32, Integer::ONE << 800u32];
        // This multiplies all lengths by √2, and hides the coefficient in a difference of long entries.
        let turned = |row: Vec<Integer>| vec![&row[0] + &row[1], &row[0] - &row[1]];
        assert_eq!(is_proven(&Lattice::new(vec![turned(first), turned(second)], 2)), is_reduced);
    }
}

#[test]
fn floating_point_alone_reduces_rows_of_very_different_lengths() {
    // These are the shifts of the powers of a cubic, as in Coppersmith's method.
    let (random, count) = (&mut Random::default(), 9);
    let (modulus, bound) = (random_integer(random, 400), random_integer(random, 100));
    let cubic = [400, 400, 400].map(|bits| random_integer(random, bits));
    let (mut power, mut rows) = (vec![Integer::ONE], Vec::new());
    for exponent in (0..3).rev() {
        for shift in 0..3 {
            let coefficient = |j: usize| j.checked_sub(shift).and_then(|j| power.get(j).cloned()).unwrap_or_default();
            rows.push((0..count).map(|j| coefficient(j) * modulus.pow(exponent) * bound.pow(j as u32)).collect());
        }
        let mut next = [vec![Integer::ZERO; 3], power.clone()].concat();
        (0..3).for_each(|shift| subtract_multiple(&mut next[shift..], &cubic[shift], &power));
        power = next;
    }
    // A column of zeros keeps the basis from being taken for triangular.
    let padded = rows.iter().map(|row: &Vec<Integer>| [&row[..], &[Integer::ZERO]].concat()).collect();
    for mut lattice in [Lattice::new(rows, count), Lattice::new(padded, count + 1)] {
        floating::reduce(&mut lattice, &mut Effort::unlimited()).unwrap();
        assert!(is_proven(&lattice) && passes_exactly(&lattice));
    }
}

#[test]
fn wide_numbers_reduce_and_prove_where_doubles_cannot() {
    // Each μ is −0.49, and each Gram–Schmidt vector 0.88 times the one before. That is reduced, and ill-conditioned.
    let count = 48;
    let diagonal = |j: usize| Integer::from((1e9 * (0..j).fold(1.0, |power, _| power * 0.88)) as i64 | 1);
    let entry = |i: usize, j: usize| if j < i { diagonal(j) * -49 / 100 } else { diagonal(j) * u8::from(i == j) };
    let reduced = Matrix::from_fn(count, count, entry).rows;
    let mut lattice = Lattice::new(reduced.clone(), count);
    assert!(!is_proven(&lattice) && is_proven_in(Precision::Wide, &lattice));
    subtract_multiple(&mut lattice.rows[count - 1], &Integer::ONE, &reduced[count - 3]);
    assert!(!is_proven_in(Precision::Wide, &lattice));
    floating::reduce_precisely(&mut lattice, &mut Effort::unlimited()).unwrap();
    assert_eq!(lattice.rows, reduced);
}

#[test]
fn wide_numbers_agree_with_integers_to_120_bits() {
    let random = &mut Random::default();
    let values = [0, 1, 63, 64, 65, 124, 125, 126, 128, 129, 300].map(|bits| random_integer(random, bits));
    for (a, b) in values.iter().flat_map(|a| values.iter().flat_map(move |b| [(a, b.clone()), (a, -b)])) {
        let (x, y) = (Wide::of(a), Wide::of(&b));
        let is_near = |found: Wide, exact: Integer, bits: usize| {
            (found.nearest().to_integer() - exact).bits() <= bits.saturating_sub(120)
        };
        assert!(is_near(x - y, a - &b, a.bits().max(b.bits())));
        assert!(is_near(x * y, a * &b, a.bits() + b.bits()));
        assert!(b.is_zero() || is_near(Wide::of(&(a * &b)) / y, a.clone(), a.bits()));
        assert_eq!(x.partial_cmp(&y), a.partial_cmp(&b));
    }
}
