//! [`partial_extended_gcd`](crate::partial_extended_gcd) by half-gcd, which may leave the path of the plain loop.
//!
//! By Legendre's theorem a primitive row with 2·|r·t| < a is a row of that loop, up to its sign. One of
//! any two neighbours is such a row, and with it the row before is known too.

use core::mem;

use super::Integer;
use super::kernels::{Integers, THRESHOLDS};
use crate::domain::Row;
use crate::gcd::forward::next_row;
use crate::gcd::half;
use crate::gcd::matrix::Reduction;
use crate::gcd::partial::{first_row, starting_rows};

/// Half-gcd stops this many bits above the bound, and is not worth calling for fewer.
const MARGIN: usize = 128;

/// `x + factor·y`.
fn plus_multiple(x: &Row<Integer>, factor: &Integer, y: &Row<Integer>) -> Row<Integer> {
    Row { remainder: &x.remainder + factor * &y.remainder, s: &x.s + factor * &y.s, t: &x.t + factor * &y.t }
}

fn signed(row: Row<Integer>, negate: bool) -> Row<Integer> {
    Row { remainder: row.remainder.negated_if(negate), s: row.s.negated_if(negate), t: row.t.negated_if(negate) }
}

pub(super) fn partial_extended_gcd(a: &Integer, b: &Integer, bound: &Integer) -> Row<Integer> {
    let is_small = |remainder: &Integer| remainder.abs() <= *bound;
    let is_last = |row: &Row<Integer>| row.remainder.is_zero() || is_small(&row.remainder);
    let mut rows = starting_rows(a, b);
    // Within two steps the remainders are positive and descend.
    while !rows.iter().any(is_last) && (rows[1].remainder.is_negative() || rows[0].remainder <= rows[1].remainder) {
        let (_, next) = next_row(&rows[0], &rows[1]);
        rows = [mem::replace(&mut rows[1], next.clone()), next];
    }
    if !rows.iter().any(is_last)
        && rows[1].remainder.bits() > bound.bits() + 2 * MARGIN
        && let Some(later) = rows_near(&rows[0].remainder, &rows[1].remainder, bound)
    {
        let combine = |first: &Integer, second: &Integer, row: &Row<Integer>| &row.s * first + &row.t * second;
        rows = later.map(|row| Row {
            s: combine(&rows[0].s, &rows[1].s, &row),
            t: combine(&rows[0].t, &rows[1].t, &row),
            remainder: row.remainder,
        });
    }
    first_row(rows, is_small)
}

/// Two neighbouring rows for a > b > 0, the first with a remainder above `bound`. `None` near the start.
fn rows_near(a: &Integer, b: &Integer, bound: &Integer) -> Option<[Row<Integer>; 2]> {
    let ring = Integers::new(THRESHOLDS, a.bits());
    let Reduction { matrix: [[s0, t0], [s1, t1]], pair: [r0, r1] } =
        half::reduce(&ring, [a.clone(), b.clone()], bound.bits() + MARGIN);
    back_on_path([Row { remainder: r0, s: s0, t: t0 }, Row { remainder: r1, s: s1, t: t1 }], a, bound)
}

/// The same from any `basis` of the rows.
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
    // Its t is the smaller and has the other sign. That leaves two rows, whose sum is −`current`.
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
