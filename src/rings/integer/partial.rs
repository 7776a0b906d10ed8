//! The partial gcd of integers: the rows r = s·a + t·b at which Euclid's algorithm (the forward loop) passes a bound.
//!
//! Short operands get Lehmer's algorithm, which takes the same steps. Long ones get half-gcd, which gives a basis of
//! all rows, but not always two rows of the forward loop.
//!
//! Legendre's theorem on continued fractions leads back to them: a row with coprime s and t and 2·|r·t| < a is a row of
//! the loop, up to its sign. Of any two neighbouring rows one meets that condition, and from it and a basis the row
//! before is known too.

use core::mem;

use super::kernels::{Integers, thresholds};
use super::{Integer, lehmer};
use crate::domain::Row;
use crate::gcd::forward::next_row;
use crate::gcd::half;
use crate::gcd::partial::{self, starting_rows};

/// Half-gcd stops this many bits above the bound, and is not worth calling for fewer.
const MARGIN: usize = 128;

/// `x + factor·y`.
fn plus_multiple(x: &Row<Integer>, factor: &Integer, y: &Row<Integer>) -> Row<Integer> {
    Row { remainder: &x.remainder + factor * &y.remainder, s: &x.s + factor * &y.s, t: &x.t + factor * &y.t }
}

fn signed(row: Row<Integer>, negate: bool) -> Row<Integer> {
    Row { remainder: row.remainder.negated_if(negate), s: row.s.negated_if(negate), t: row.t.negated_if(negate) }
}

/// The first row whose remainder is zero or at most `bound` in size, after the row before it. Both operands must be
/// above the bound in size.
pub(super) fn last_rows(a: &Integer, b: &Integer, bound: &Integer) -> [Row<Integer>; 2] {
    let is_short = a.bits().max(b.bits()) <= thresholds().leaf;
    let by_lehmer =
        |a: &Integer, b: &Integer| lehmer::reduce(a, b, bound.max(&Integer::ZERO).limbs()).into_rows(Integer::bits);
    if is_short && a.is_positive() && b.is_positive() {
        return by_lehmer(a, b);
    }
    let is_small = |remainder: &Integer| remainder.is_zero() || remainder.abs() <= *bound;
    let mut rows = starting_rows(a, b);
    // Within two steps the remainders are positive and descend.
    while !is_small(&rows[1].remainder) && (rows[1].remainder.is_negative() || rows[0].remainder <= rows[1].remainder) {
        let (_, next) = next_row(&rows[0], &rows[1]);
        rows = [mem::replace(&mut rows[1], next.clone()), next];
    }
    let [first, second] = &rows;
    let later = match &second.remainder {
        last if is_small(last) => None,
        last if is_short => Some(by_lehmer(&first.remainder, last)),
        last => (last.bits() > bound.bits() + 2 * MARGIN).then(|| rows_near(&first.remainder, last, bound)).flatten(),
    };
    let combined = |row: Row<Integer>| Row {
        s: &row.s * &first.s + &row.t * &second.s,
        t: &row.s * &first.t + &row.t * &second.t,
        remainder: row.remainder,
    };
    partial::last_rows(later.map(|later| later.map(combined)).unwrap_or(rows), is_small)
}

/// Two neighbouring rows of the forward loop on a > b > 0, of which the first has a remainder above `bound`. Returns
/// `None` if they would be too near the start of the loop to be identified.
fn rows_near(a: &Integer, b: &Integer, bound: &Integer) -> Option<[Row<Integer>; 2]> {
    let ring = Integers::new(thresholds(), a.bits());
    let reduction = half::reduce(&ring, [a.clone(), b.clone()], bound.bits() + MARGIN);
    back_on_path(reduction.into_rows(Integer::bits), a, bound)
}

/// Finds two rows as [`rows_near`] describes them, from any `basis` of the lattice of rows.
fn back_on_path(basis: [Row<Integer>; 2], a: &Integer, bound: &Integer) -> Option<[Row<Integer>; 2]> {
    let mut rows = basis.map(|row| signed(row.clone(), row.remainder.is_negative()));
    if rows[0].remainder < rows[1].remainder {
        rows.reverse();
    }
    let [mut other, mut current] = rows;
    while (&current.remainder * &current.t * 2).abs() >= *a {
        let (_, next) = next_row(&other, &current);
        other = mem::replace(&mut current, next);
    }
    loop {
        let previous = row_before(&other, &current)?;
        // A row with the remainder zero has no sign to go by, so the pair before it is returned.
        if previous.remainder > *bound && !current.remainder.is_zero() {
            return Some([previous, current]);
        }
        other = mem::replace(&mut current, previous);
    }
}

/// The row before `current`, from any `other` that makes a basis with it.
fn row_before(other: &Row<Integer>, current: &Row<Integer>) -> Option<Row<Integer>> {
    if current.t.bits() <= 1 {
        return None;
    }
    // The t of the row before is smaller and has the opposite sign. Two candidates remain, whose sum is −`current`.
    let first = plus_multiple(other, &-other.t.div_ceil(&current.t), current);
    let second = signed(plus_multiple(&first, &Integer::ONE, current), true);
    if !current.remainder.is_zero() {
        return Some(if first.remainder.is_positive() { first } else { second });
    }
    // The last quotient is at least 2, so the row before the last has less than half its t.
    let nearer = if first.t.abs() < second.t.abs() { first } else { second };
    (current.t.abs() > 2).then(|| signed(nearer.clone(), nearer.remainder.is_negative()))
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    /// Half-gcd leaves the path so rarely that random operands do not test the way back.
    #[test]
    fn any_basis_leads_back_to_neighbours_of_the_plain_loop() {
        let mut found = 0;
        for (a, b) in (2..50).flat_map(|a| (1..a).map(move |b| (Integer::from(a), Integer::from(b)))) {
            let mut rows = Vec::from(starting_rows(&a, &b));
            while let [.., previous, last] = &rows[..]
                && !last.remainder.is_zero()
            {
                rows.push(next_row(previous, last).1);
            }
            for (pair, (p, q)) in
                rows.windows(2).flat_map(|pair| [(0, 0), (1, 1), (-2, 1), (3, -2)].map(|at| (pair, at)))
            {
                let first = plus_multiple(&pair[0], &p.into(), &pair[1]);
                let (second, bound) = (plus_multiple(&pair[1], &q.into(), &first), &b / 3);
                if let Some(neighbours) = back_on_path([first, second], &a, &bound) {
                    assert!(rows.windows(2).any(|pair| pair == neighbours) && neighbours[0].remainder > bound);
                    found += 1;
                }
            }
        }
        assert!(found > 5000, "{found}");
    }
}
