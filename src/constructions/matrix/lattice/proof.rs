//! Rigorous bounds on Gram–Schmidt, from floating point.
//!
//! Adding multiples of earlier rows changes no Gram–Schmidt vector. So for any unit lower triangular X, the rows
//! c = X·b have the same ones as the rows b. A rounded X makes them nearly orthogonal, and then each is near its own.

use alloc::{vec, vec::Vec};

use super::real::{Real, Scaled};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

/// What a comparison leaves for its own roundings, which are far less.
const MARGIN: f64 = 1e-5;
/// The most by which μ may be off because the rows c are not quite orthogonal.
const MAX_TILT: f64 = 1e-3;

/// A number within `error` of `value`.
#[derive(Clone, Copy)]
struct Ball {
    value: Scaled,
    error: Scaled,
}

impl Ball {
    #[inline]
    fn most(self) -> Scaled {
        self.value.abs() + self.error
    }

    /// Of the magnitude. It may be negative.
    #[inline]
    fn least(self) -> Scaled {
        self.value.abs() - self.error
    }
}

pub(super) struct Bounds {
    /// ⟨bᵢ, cⱼ⟩ at [j][i − j − 1], for i > j.
    products: Vec<Vec<Ball>>,
    /// ⟨cⱼ, cⱼ⟩, which is proven to be positive.
    squares: Vec<Ball>,
    /// For each cⱼ, at least the sum of its squared cosines with those before it. Together they are at most 1/8, so
    /// the matrix of all cosines is within 1/2 of the identity, and its inverse has a norm of at most 2.
    skews: Vec<Scaled>,
}

impl Bounds {
    /// From the Gram matrix. `None` if the rows are dependent, or if precision does not suffice.
    #[inline]
    pub fn of(gram: Vec<Vec<Integer>>, effort: &mut Effort<'_>) -> Result<Option<Self>, Error> {
        let gram: Vec<Vec<Scaled>> = gram.into_iter().map(|row| row.iter().map(Scaled::of).collect()).collect();
        let magnitudes = |row: &Vec<Scaled>| row.iter().map(|entry| entry.abs()).collect::<Vec<_>>();
        let (size, gram_magnitudes) = (gram.len(), gram.iter().map(magnitudes).collect::<Vec<_>>());
        // Twice the relative error of an entry and two sums in a row, which covers the rounding of the bound itself.
        let rounding = Scaled::from(4.0 * (size + 2) as f64 * Scaled::ROUNDING);
        let mut bounds = Self { products: Vec::new(), squares: Vec::new(), skews: Vec::new() };
        // The rows of X, and for each the products of c with all b: their values, and the magnitudes of their terms.
        let (mut factors, mut values, mut sizes) = (Vec::new(), Vec::<Vec<Scaled>>::new(), Vec::<Vec<Scaled>>::new());
        let mut total_skew = Scaled::ZERO;
        for j in 0..size {
            effort.spend_each(size, 100 + 10 * j as u64)?;
            let coefficients: Vec<Scaled> = (0..j).map(|k| values[k][j] / bounds.squares[k].value).collect();
            let x = next_factors(&mut factors, &coefficients);
            let x_magnitudes = magnitudes(&x);
            values.push(gram.iter().map(|row| Scaled::dot(&row[..=j], &x)).collect());
            sizes.push(gram_magnitudes.iter().map(|row| Scaled::dot(&row[..=j], &x_magnitudes)).collect());
            let with_earlier = |k: usize| Ball {
                value: Scaled::dot(&values[k][..=j], &x),
                error: Scaled::dot(&sizes[k][..=j], &x_magnitudes) * rounding,
            };
            let square = with_earlier(j);
            if square.value <= square.error {
                return Ok(None);
            }
            let overlap = (0..j).map(|k| squared(with_earlier(k).most()) / bounds.squares[k].least());
            let skew = overlap.fold(Scaled::ZERO, |sum, term| sum + term) / square.least();
            total_skew = total_skew + skew;
            if total_skew > (0.125 - MARGIN).into() {
                return Ok(None);
            }
            let later = (j + 1..size).map(|i| Ball { value: values[j][i], error: sizes[j][i] * rounding });
            bounds.products.push(later.collect());
            bounds.squares.push(square);
            bounds.skews.push(skew);
        }
        Ok(Some(bounds))
    }

    /// The squared length of the j-th Gram–Schmidt vector is at least this, and at most that of cⱼ.
    #[inline]
    fn least_pivot(&self, j: usize) -> Scaled {
        self.squares[j].least() * (Scaled::from(1.0 - MARGIN) - self.skews[j] * 2.0.into())
    }

    /// Whether that squared length is proven to be above the bound.
    #[inline]
    pub fn exceeds(&self, j: usize, squared_bound: &Integer) -> bool {
        self.least_pivot(j) > Scaled::of(squared_bound)
    }

    /// Whether each |μ| is proven to be at most 0.51, and Lovász's condition to hold for 0.99.
    #[inline]
    pub fn are_reduced(&self) -> bool {
        (1..self.squares.len()).all(|i| {
            // The sum of ⟨bᵢ, cₖ⟩²/⟨cₖ, cₖ⟩ for k < j, and what is known of the last |μ|.
            let (mut shadow, mut least_mu) = (Scaled::ZERO, Scaled::ZERO);
            for j in 0..i {
                let (product, square) = (self.products[j][i - j - 1], self.squares[j]);
                // Making cⱼ orthogonal changes the square of the product by at most 4·skew·shadow·square.
                let tilt = square.least() * MAX_TILT.into();
                if self.skews[j] * shadow * square.most() * (4.0 + MARGIN).into() > squared(tilt)
                    || product.most() + tilt > self.least_pivot(j) * 0.51.into()
                {
                    return false;
                }
                shadow = shadow + squared(product.most()) / square.least();
                least_mu = if product.least() > tilt { (product.least() - tilt) / square.most() } else { Scaled::ZERO };
            }
            self.least_pivot(i) >= (Scaled::from(0.99) - squared(least_mu)) * self.squares[i - 1].most()
        })
    }
}

#[inline]
fn squared(value: Scaled) -> Scaled {
    value * value
}

/// The row of X for cⱼ = bⱼ − Σ μₖ·cₖ. It joins the `columns` of X, each of which starts on the diagonal.
#[inline]
fn next_factors(columns: &mut Vec<Vec<Scaled>>, coefficients: &[Scaled]) -> Vec<Scaled> {
    for (k, column) in columns.iter_mut().enumerate() {
        column.push(Scaled::ZERO - Scaled::dot(column, &coefficients[k..]));
    }
    columns.push(vec![1.0.into()]);
    columns.iter().map(|column| column[column.len() - 1]).collect()
}
