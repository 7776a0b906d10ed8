//! The integral LLL algorithm of de Weger, with Pohst's extension to dependent rows.
//!
//! Nothing is rounded, so it always ends with a reduced basis. It is the last resort, because its numbers are Gram
//! determinants, which for n rows are up to 2n times as long as the entries.

use alloc::{vec, vec::Vec};

use super::{Lattice, dot, subtract_multiple};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::{Integer, types::product_cost};

/// Gram–Schmidt for the first rows, without fractions. Only the last of them may depend on the others.
pub(super) struct GramSchmidt {
    /// Entry k is the Gram determinant of the first k rows.
    volumes: Vec<Integer>,
    /// Entry (i, j), for j < i, is the integer μᵢⱼ·`volumes[j + 1]`.
    scaled: Vec<Vec<Integer>>,
}

impl GramSchmidt {
    fn new() -> Self {
        Self { volumes: vec![Integer::ONE], scaled: Vec::new() }
    }

    /// Extends the data to the next row of the lattice. Every division is exact, as in Bareiss's elimination.
    fn extend(&mut self, lattice: &Lattice, effort: &mut Effort<'_>) -> Result<(), Error> {
        let k = self.scaled.len();
        let mut row = Vec::with_capacity(k + 1);
        for j in 0..=k {
            effort.spend_each(3 * j + lattice.columns, product_cost(self.volumes[j].bits().max(lattice.bits(k))))?;
            let mut value = dot(lattice.vector(k), lattice.vector(j));
            for (i, (a, b)) in row.iter().zip(self.scaled.get(j).unwrap_or(&row)).enumerate() {
                value *= &self.volumes[i + 1];
                value.subtract_product(a, b);
                value /= &self.volumes[i];
            }
            row.push(value);
        }
        self.volumes.extend(row.pop());
        self.scaled.push(row);
        Ok(())
    }

    /// Whether the squared length of the orthogonal part of row k is above the bound.
    pub fn exceeds(&self, k: usize, squared_bound: &Integer) -> bool {
        self.volumes[k + 1] > squared_bound * &self.volumes[k]
    }

    fn forget_last(&mut self) {
        self.volumes.pop();
        self.scaled.pop();
    }

    /// Leaves no |μ| of row k above 0.51.
    fn size_reduce(&mut self, rows: &mut [Vec<Integer>], k: usize, effort: &mut Effort<'_>) -> Result<(), Error> {
        let ((rows, row), (scaled, own)) = (rows.split_at_mut(k), self.scaled.split_at_mut(k));
        for j in (0..k).rev() {
            let (numerator, volume) = (&own[0][j], &self.volumes[j + 1]);
            if numerator.bits() + 2 > volume.bits() && numerator.abs() * 100 > volume * 51 {
                effort.spend_each(j + rows[j].len(), product_cost(numerator.bits()) / 4 + 20)?;
                let nearest = (numerator + (volume >> 1u32)).div_floor(volume);
                subtract_multiple(&mut row[0], &nearest, &rows[j]);
                subtract_multiple(&mut own[0], &nearest, &scaled[j]);
                own[0][j].subtract_product(&nearest, volume);
            }
        }
        Ok(())
    }

    /// Returns whether the rows k − 1 and k fail Lovász's condition. If so, updates the data for their exchange.
    fn exchange(&mut self, k: usize) -> bool {
        let [before, old, after] = [k - 1, k, k + 1].map(|index| &self.volumes[index]);
        let link = &self.scaled[k][k - 1];
        let product = before * after + link * link;
        if &product * 100 >= old * old * 99 {
            return false;
        }
        let (new, link) = (product / old, self.scaled[k].remove(k - 1));
        for row in &mut self.scaled[k + 1..] {
            let second = (after * &row[k - 1] - &link * &row[k]) / old;
            row[k - 1] = (before * &row[k] + &link * &row[k - 1]) / old;
            row[k] = second;
        }
        self.scaled.swap(k - 1, k);
        self.scaled[k].push(link);
        self.volumes[k] = new;
        true
    }
}

/// Reduces the rows, and returns the Gram–Schmidt data of the result.
pub(super) fn reduce(lattice: &mut Lattice, effort: &mut Effort<'_>) -> Result<GramSchmidt, Error> {
    let (mut known, mut k) = (GramSchmidt::new(), 0);
    while k < lattice.rows.len() {
        if k == known.scaled.len() {
            known.extend(lattice, effort)?;
        }
        known.size_reduce(&mut lattice.rows, k, effort)?;
        effort.spend_each(6 * (known.scaled.len() - k), product_cost(known.volumes[k].bits()))?;
        if lattice.bits(k) == 0 {
            lattice.relations.push(lattice.rows.remove(k));
            known.forget_last();
        } else if k > 0 && known.exchange(k) {
            lattice.rows.swap(k - 1, k);
            if known.volumes[k].is_zero() {
                known.forget_last();
            }
            k -= 1;
        } else {
            k += 1;
        }
    }
    Ok(known)
}
