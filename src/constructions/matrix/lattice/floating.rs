//! Reduces a lattice by steps that floating point chooses. The result is almost always reduced, but is not proven so.
//!
//! As in Lehmer's gcd, a round reduces the leading bits of the entries, and applies its transform to the whole rows by
//! one matrix product. Rounds go on while the rows shrink. They cannot see a row that is far shorter than another, so
//! what they leave is reduced on the whole entries.

use alloc::{vec, vec::Vec};
use core::mem;

use super::double_double::DoubleDouble;
use super::long_row::LongRow;
use super::real::{Scaled, Unbounded};
use super::schnorr_euchner::{self, Goal, Outcome};
use super::short_row::ShortRow;
use super::wide::WideRow;
use super::{Lattice, most_bits, triangular};
use crate::constructions::matrix::{Matrix, product::product};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::gcd;
use crate::rings::integer::{Integer, types::product_cost};

/// A round sees this many bits of the longest columns, less the bits of the number of rows. The rest of an `f64` is
/// room for the entries to grow.
const WINDOW: usize = 47;
/// A round sees this many bits even of a far shorter column, so that it keeps that column short.
const LEAST_WINDOW: usize = 4;
/// The window loses this many bits whenever an entry outgrows an `f64`.
const NARROWING: usize = 6;
/// A weak form of Lovász's condition takes far fewer exchanges, and leaves little to do for the strict one.
const WEAK: Goal = Goal { delta: 0.75, ignores_tiny_parts: false };
/// On whole entries this factor in Lovász's condition was measured to save a further fifth of the time.
const WEAKEST_DELTA: f64 = 0.5;
/// This is above the promised 0.99 by what the proof needs for its errors.
const STRICT: Goal = Goal { delta: 0.994, ignores_tiny_parts: false };
/// With fewer rows, a gcd for each column costs about as much as the whole reduction.
const MIN_ROWS_FOR_CONTENTS: usize = 5;
/// The gcds are also skipped unless the lengths of two rows differ by this many bits.
const MIN_SPREAD_FOR_CONTENTS: usize = 256;

pub(super) fn reduce(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
    triangular::level_rows(lattice, effort)?;
    // A round keeps a square transform, so the rows of a tall matrix come in a few at a time.
    let mut waiting = mem::take(&mut lattice.rows).into_iter();
    while waiting.len() > 0 {
        lattice.rows.extend(waiting.by_ref().take(lattice.columns + 8));
        let known = lattice.relations.len();
        if !on_leading_bits(lattice, effort)? {
            on_whole_entries(lattice, effort)?;
        }
        if lattice.relations.len() > known {
            shorten_transform(lattice, known, effort)?;
        }
    }
    Ok(())
}

/// Reduces the relations from `start` on, and the transform by them, since dependent rows leave both far too long.
///
/// All columns take part, but those of the vectors get so large a weight that the vectors stay as they are.
fn shorten_transform(lattice: &mut Lattice, start: usize, effort: &mut Effort<'_>) -> Result<(), Error> {
    let (columns, mut rows) = (lattice.columns, lattice.relations.split_off(start));
    rows.append(&mut lattice.rows);
    let weight = rows.iter().map(|row| most_bits(&row[columns..])).max().unwrap_or(0) + rows.len() + WINDOW;
    rows.iter_mut().flat_map(|row| &mut row[..columns]).for_each(|entry| *entry <<= weight);
    let mut weighted = Lattice { columns: rows[0].len(), rows, relations: Vec::new() };
    on_whole_entries(&mut weighted, effort)?;
    lattice.rows = weighted.rows;
    lattice.rows.iter_mut().flat_map(|row| &mut row[..columns]).for_each(|entry| *entry >>= weight);
    lattice.set_zeros_aside();
    Ok(())
}

/// Runs rounds while they help. Returns whether the last one saw the whole entries and reduced them.
fn on_leading_bits(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<bool, Error> {
    let mut window = WINDOW.saturating_sub(lattice.rows.len().ilog2() as usize);
    let mut previous = usize::MAX;
    while window > 2 * NARROWING {
        let size: usize = (0..lattice.rows.len()).map(|index| lattice.bits(index)).sum();
        let shifts = shifts(lattice, window);
        // Once the rows stop shrinking they are reduced, or of lengths so different that a window misses some.
        let is_last = is_whole(&shifts) || size + lattice.rows.len() >= previous;
        let outcome = round(lattice, &shifts, is_last, effort)?;
        lattice.set_zeros_aside();
        if outcome == Outcome::OutOfRoom {
            (window, previous) = (window - NARROWING, usize::MAX);
        } else if is_last {
            return Ok(outcome == Outcome::Reduced && is_whole(&shifts));
        } else {
            previous = size;
        }
    }
    Ok(false)
}

/// Returns how many low bits of each column a round ignores. A long column thus enters the reduction gradually, from
/// its top bits down.
fn shifts(lattice: &Lattice, window: usize) -> Vec<usize> {
    let mut bits = vec![0; lattice.columns];
    for row in &lattice.rows {
        bits.iter_mut().zip(row).for_each(|(bits, entry)| *bits = entry.bits().max(*bits));
    }
    let common = bits.iter().max().map_or(0, |most| most.saturating_sub(window));
    bits.iter().map(|bits| common.min(bits.saturating_sub(LEAST_WINDOW))).collect()
}

fn is_whole(shifts: &[usize]) -> bool {
    shifts.iter().all(|&shift| shift == 0)
}

/// Runs one round: reduces the leading bits of the rows, and applies the same row operations to the whole rows.
fn round(lattice: &mut Lattice, shifts: &[usize], is_last: bool, effort: &mut Effort<'_>) -> Result<Outcome, Error> {
    let (count, columns) = (lattice.rows.len(), lattice.columns);
    let needs_transform = !is_whole(shifts) || lattice.rows.iter().any(|row| row.len() > columns);
    let recorded = if needs_transform { count } else { 0 };
    // If the transform counts towards the lengths, it stays short, and so does its product with the ignored bits.
    let measured = if is_whole(shifts) { columns } else { columns + count };
    let leading = |(entry, &shift): (&Integer, &usize)| Scaled::of(entry).over_power(shift as i64) as i64 as f64;
    let short = |(index, row): (usize, &Vec<Integer>)| {
        let unit = (0..recorded).map(|column| f64::from(column == index));
        ShortRow::new(row.iter().zip(shifts).map(leading).chain(unit).collect(), measured)
    };
    effort.spend_each(count, 20 * (columns + recorded) as u64)?;
    let mut rows: Vec<ShortRow> = lattice.rows.iter().enumerate().map(short).collect();
    let mut outcome = schnorr_euchner::reduce::<f64, _>(&mut rows, WEAK, WINDOW, effort)?;
    // The strict condition also keeps the rows better conditioned.
    if is_last || outcome != Outcome::Reduced {
        outcome = schnorr_euchner::reduce::<f64, _>(&mut rows, STRICT, WINDOW, effort)?;
    }
    if outcome == Outcome::Imprecise {
        outcome = schnorr_euchner::reduce::<DoubleDouble, _>(&mut rows, STRICT, WINDOW, effort)?;
    }
    let start = if needs_transform { columns } else { 0 };
    let found = rows.into_iter().map(|row| row.entries[start..].iter().map(|&x| Integer::from(x as i64)).collect());
    let old = mem::replace(&mut lattice.rows, found.collect());
    if needs_transform && let Some(width) = old.first().map(Vec::len) {
        let transform = Matrix::new(mem::take(&mut lattice.rows), count);
        lattice.rows = product(&transform, &Matrix::new(old, width), effort)?.rows;
    }
    Ok(outcome)
}

/// Reduces the rows as they are, with Gram–Schmidt to 53 bits.
///
/// Nearly all the work is done for the weak goal, and goes into row operations on long entries. So it is done with
/// each column divided by its content. In Coppersmith's lattices that is a high power of the bound on the root.
fn on_whole_entries(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
    let bits = lattice.rows.iter().map(|row| most_bits(row)).max().unwrap_or(0);
    let contents = column_contents(lattice, effort)?;
    for row in &mut lattice.rows {
        row.iter_mut().zip(&contents).filter(|(_, content)| **content != 1).for_each(|(x, content)| *x /= content);
    }
    let weights: Vec<_> = contents.iter().map(Scaled::of).collect();
    // A stricter condition keeps the rows better conditioned, so it may succeed where a weaker one did not.
    for delta in [WEAKEST_DELTA, WEAK.delta, STRICT.delta] {
        if in_long_rows(lattice, &weights, Goal { delta, ignores_tiny_parts: true }, bits, effort)? == Outcome::Reduced
        {
            break;
        }
    }
    for row in &mut lattice.rows {
        row.iter_mut().zip(&contents).filter(|(_, content)| **content != 1).for_each(|(x, content)| *x *= content);
    }
    in_long_rows(lattice, &vec![1.0.into(); lattice.columns], STRICT, bits, effort)?;
    lattice.set_zeros_aside();
    Ok(())
}

/// Runs Schnorr and Euchner's algorithm on the whole entries, with each column multiplied by its weight.
fn in_long_rows(
    lattice: &mut Lattice,
    weights: &[Scaled],
    goal: Goal,
    bits: usize,
    effort: &mut Effort<'_>,
) -> Result<Outcome, Error> {
    let mut rows: Vec<_> = lattice.rows.drain(..).map(|row| LongRow::new(row, weights)).collect();
    let outcome = schnorr_euchner::reduce(&mut rows, goal, bits, effort)?;
    lattice.rows.extend(rows.into_iter().map(|row| row.entries));
    Ok(outcome)
}

/// A positive common divisor of each column: the greatest, if that is likely to repay its cost, and otherwise 1.
fn column_contents(lattice: &Lattice, effort: &mut Effort<'_>) -> Result<Vec<Integer>, Error> {
    // Rows of about one length have been reduced by their leading bits, so that little work is left.
    let (least, most) = lattice.range_of_bits();
    if lattice.rows.len() < MIN_ROWS_FOR_CONTENTS || most - least < MIN_SPREAD_FOR_CONTENTS {
        return Ok(vec![Integer::ONE; lattice.columns]);
    }
    let mut contents = vec![Integer::ZERO; lattice.columns];
    for row in &lattice.rows {
        for (content, entry) in contents.iter_mut().zip(row).filter(|(content, _)| **content != 1) {
            effort.spend_each(2, product_cost(entry.bits()))?;
            *content = gcd(content, entry);
        }
    }
    Ok(contents.into_iter().map(|content| content.max(Integer::ONE)).collect())
}

/// Reduces the rows with Gram–Schmidt to 125 bits. It is meant for rows on which 53 bits have done what they can.
pub(super) fn reduce_precisely(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
    let (_, bits) = lattice.range_of_bits();
    let mut rows: Vec<_> = lattice.rows.drain(..).map(|row| WideRow::new(row, lattice.columns)).collect();
    schnorr_euchner::reduce(&mut rows, STRICT, bits, effort)?;
    lattice.rows.extend(rows.into_iter().map(|row| row.entries));
    lattice.set_zeros_aside();
    Ok(())
}
