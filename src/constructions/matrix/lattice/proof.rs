//! Rigorous bounds on Gram–Schmidt, with the help of floating point.
//!
//! Adding multiples of earlier rows changes no Gram–Schmidt vector. So for any unit lower triangular X, the rows
//! c = X·b have the same ones as the rows b. A rounded X makes them nearly orthogonal, and then each is near its own.

use alloc::{vec, vec::Vec};

use super::real::{Real, Scaled};
use crate::constructions::matrix::{Matrix, product::product};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

/// The entries of X are multiples of the reciprocal of this, so that products with them can be exact.
const DENOMINATOR: f64 = (1u64 << 40) as f64;
/// What a comparison leaves for the relative errors of its operands, which are far less.
const MARGIN: f64 = 1e-5;
/// The most by which μ may be off because the rows c are not quite orthogonal.
const MAX_TILT: f64 = 2e-3;

/// What is known of one row cⱼ.
struct Straightened {
    /// ⟨bᵢ, cⱼ⟩ for each i.
    products: Vec<Scaled>,
    /// Positive bounds on ⟨cⱼ, cⱼ⟩.
    least: Scaled,
    most: Scaled,
    /// At least the sum of its squared cosines with the rows c before it.
    skew: Scaled,
}

impl Straightened {
    /// The squared length of its Gram–Schmidt vector is at least this, and at most `most`.
    fn least_pivot(&self) -> Scaled {
        self.least * (Scaled::from(1.0 - MARGIN) - self.skew * 2.0.into())
    }
}

/// The skews add up to at most 1/8. So the matrix of all cosines is within 1/2 of the identity, and the norm of its
/// inverse, or of that of a leading block, is at most 2.
pub(super) struct Bounds(Vec<Straightened>);

impl Bounds {
    /// From the Gram matrix. `None` if the rows are dependent, or if precision does not suffice.
    pub fn of(gram: &Matrix, effort: &mut Effort<'_>) -> Result<Option<Self>, Error> {
        let Some(x) = straightener(gram, effort)? else { return Ok(None) };
        let numerator = |i: usize, j: usize| {
            let (word, shift) = x[i].get(j).map_or((0, 0), |&entry| (entry * DENOMINATOR.into()).to_shifted_word());
            Integer::from(word) << shift
        };
        let exact = product(&Matrix::from_fn(x.len(), x.len(), numerator), gram, effort)?;
        let magnitudes = |row: &[Scaled]| row.iter().map(|entry| entry.abs()).collect::<Vec<_>>();
        let x_magnitudes: Vec<_> = x.iter().map(|row| magnitudes(row)).collect();
        // Twice the error of a sum of rounded entries, which covers the rounding of the bound itself.
        let rounding = Scaled::from(2.0 * (x.len() + 2) as f64 * Scaled::ROUNDING);
        let (mut rows, mut total_skew) = (Vec::<Straightened>::new(), Scaled::ZERO);
        for (j, exact) in exact.rows().enumerate() {
            effort.spend_each(x.len(), 50 + 2 * j as u64)?;
            let products: Vec<_> = exact.iter().map(|entry| Scaled::of(entry) / DENOMINATOR.into()).collect();
            let sizes = magnitudes(&products[..=j]);
            // ⟨cₖ, cⱼ⟩, and a bound on its error.
            let inner = |k: usize| (Scaled::dot(&x[k], &products), Scaled::dot(&x_magnitudes[k], &sizes) * rounding);
            let (square, error) = inner(j);
            if square <= error {
                return Ok(None);
            }
            let mut skew = Scaled::ZERO;
            for (k, earlier) in rows.iter().enumerate() {
                let (value, error) = inner(k);
                skew = skew + squared(value.abs() + error) / earlier.least;
            }
            let (least, most) = (square - error, square + error);
            total_skew = total_skew + skew / least;
            rows.push(Straightened { products, least, most, skew: skew / least });
        }
        Ok((total_skew < (0.125 - MARGIN).into()).then_some(Self(rows)))
    }

    /// Whether the squared length of the j-th Gram–Schmidt vector is proven to be above the bound.
    pub fn exceeds(&self, j: usize, squared_bound: &Integer) -> bool {
        self.0[j].least_pivot() > Scaled::of(squared_bound)
    }

    /// Whether each |μ| is proven to be at most 0.51, and Lovász's condition to hold for 0.99.
    pub fn are_reduced(&self) -> bool {
        (1..self.0.len()).all(|i| {
            // The sum of ⟨bᵢ, cₖ⟩²/⟨cₖ, cₖ⟩ over the rows so far, and a lower bound on the last |μ|.
            let (mut shadow, mut least_mu) = (Scaled::ZERO, Scaled::ZERO);
            for row in &self.0[..i] {
                let (product, tilt) = (row.products[i].abs(), row.least * MAX_TILT.into());
                // By Cauchy and Schwarz, making the row orthogonal changes the product by at most the root of this.
                let squared_change = row.skew * shadow * row.most * (4.0 + MARGIN).into();
                if squared_change > squared(tilt) || product + tilt > row.least_pivot() * 0.51.into() {
                    return false;
                }
                shadow = shadow + squared(product) / row.least;
                least_mu = if product > tilt { (product - tilt) / row.most } else { Scaled::ZERO };
            }
            self.0[i].least_pivot() >= (Scaled::from(0.99) - squared(least_mu)) * self.0[i - 1].most
        })
    }
}

fn squared(value: Scaled) -> Scaled {
    value * value
}

/// The rows of X up to the diagonal: about the inverse of the matrix of all μ.
fn straightener(gram: &Matrix, effort: &mut Effort<'_>) -> Result<Option<Vec<Vec<Scaled>>>, Error> {
    let (mut mu, mut pivots) = (Vec::<Vec<Scaled>>::new(), Vec::new());
    let (mut rows, mut columns) = (Vec::new(), Vec::<Vec<Scaled>>::new());
    for (i, entries) in gram.rows().enumerate() {
        effort.spend_each(i, 50 + 2 * i as u64)?;
        let mut products = Vec::with_capacity(i);
        for (entry, earlier) in entries.iter().zip(&mu) {
            products.push(Scaled::of(entry) - Scaled::dot(earlier, &products));
        }
        mu.push(products.iter().zip(&pivots).map(|(&product, &pivot)| product / pivot).collect());
        pivots.push(Scaled::of(&entries[i]) - Scaled::dot(&mu[i], &products));
        if pivots[i] <= Scaled::ZERO {
            return Ok(None);
        }
        // cᵢ = bᵢ − Σ μₖ·cₖ. Each column starts on the diagonal.
        for (k, column) in columns.iter_mut().enumerate() {
            column.push(Scaled::ZERO - Scaled::dot(column, &mu[i][k..]));
        }
        columns.push(vec![1.0.into()]);
        let rounded = |entry: Scaled| (entry * DENOMINATOR.into()).nearest() / DENOMINATOR.into();
        rows.push(columns.iter().map(|column| rounded(column[column.len() - 1])).collect());
    }
    Ok(Some(rows))
}
