//! Nearly reduces a lattice: in `f64`s on leading bits for as long as that helps, and then on whole entries.

use alloc::{vec, vec::Vec};
use core::mem;

use super::precise::Pair;
use super::real::Scaled;
use super::rows::{LongRow, ShortRow};
use super::steering::{self, Outcome};
use super::{Lattice, most_bits};
use crate::constructions::matrix::{Matrix, product::product};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

/// The bits of the longest columns that a round sees, less those of the number of rows. The rest is room for growth.
const WINDOW: usize = 47;
/// The bits that it sees even of a far shorter column, so that this stays short.
const LEAST_WINDOW: usize = 4;
/// The bits that the window loses each time that the room does not suffice.
const NARROWING: usize = 6;
/// A weak condition takes far fewer exchanges, and leaves little to do for the strict one.
const WEAK: f64 = 0.75;
/// Above 0.99 by what the proof needs for its errors.
const STRICT: f64 = 0.994;

pub(super) fn reduce(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
    // A round keeps a square transform, so the rows of a tall matrix come in a few at a time.
    let mut waiting = mem::take(&mut lattice.rows).into_iter();
    while waiting.len() > 0 {
        lattice.rows.extend(waiting.by_ref().take(lattice.columns + 8));
        let known = lattice.relations.len();
        if !in_doubles(lattice, effort)? {
            on_whole_entries(lattice, effort)?;
        }
        if lattice.relations.len() > known {
            shorten_transform(lattice, known, effort)?;
        }
    }
    Ok(())
}

/// Dependent rows leave a far longer transform than they need. So the relations from `start` on are reduced, and
/// the other rows by them: all columns count, but those of the vectors so much more that these stay as they are.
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

/// Returns whether nothing is left to do.
fn in_doubles(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<bool, Error> {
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

/// How many low bits of each column a round ignores. A long column is thus fed in gradually.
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

/// Reduces the leading bits, and does the same to the whole rows.
fn round(lattice: &mut Lattice, shifts: &[usize], is_last: bool, effort: &mut Effort<'_>) -> Result<Outcome, Error> {
    let (count, columns) = (lattice.rows.len(), lattice.columns);
    let needs_transform = !is_whole(shifts) || lattice.rows.iter().any(|row| row.len() > columns);
    let recorded = if needs_transform { count } else { 0 };
    // As a part of the vectors the transform stays short, and so does its product with the ignored bits.
    let measured = if is_whole(shifts) { columns } else { columns + count };
    let leading = |(entry, &shift): (&Integer, &usize)| Scaled::of(entry).over_power(shift as i64) as i64 as f64;
    let short = |(index, row): (usize, &Vec<Integer>)| {
        let unit = (0..recorded).map(|column| f64::from(column == index));
        ShortRow::new(row.iter().zip(shifts).map(leading).chain(unit).collect(), measured)
    };
    effort.spend_each(count, 20 * (columns + recorded) as u64)?;
    let mut rows: Vec<ShortRow> = lattice.rows.iter().enumerate().map(short).collect();
    let mut outcome = steering::reduce::<f64, _>(&mut rows, WEAK, WINDOW, effort)?;
    // The strict condition also keeps the rows better conditioned.
    if is_last || outcome != Outcome::Reduced {
        outcome = steering::reduce::<f64, _>(&mut rows, STRICT, WINDOW, effort)?;
    }
    if outcome == Outcome::Imprecise {
        outcome = steering::reduce::<Pair, _>(&mut rows, STRICT, WINDOW, effort)?;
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

fn on_whole_entries(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
    let bits = lattice.rows.iter().map(|row| most_bits(row)).max().unwrap_or(0);
    let mut rows: Vec<LongRow> = lattice.rows.drain(..).map(|row| LongRow::new(row, lattice.columns)).collect();
    steering::reduce(&mut rows, WEAK, bits, effort)?;
    steering::reduce(&mut rows, STRICT, bits, effort)?;
    lattice.rows.extend(rows.into_iter().map(|row| row.entries));
    lattice.set_zeros_aside();
    Ok(())
}
