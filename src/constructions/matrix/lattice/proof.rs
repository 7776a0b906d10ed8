//! Proves that rows are reduced, by rigorous bounds on their Gram–Schmidt vectors.
//!
//! Adding multiples of earlier rows changes no Gram–Schmidt vector. So for any unit lower triangular X, the rows
//! c = X·b have the same ones as the rows b. Floating point finds an X that makes the rows c nearly orthogonal, and
//! then each of them is near its own Gram–Schmidt vector. How near is bounded from an exact product of X with the Gram
//! matrix, so an inaccurate X can make the proof fail, but cannot make it wrong.
//!
//! Long entries are first cut to their leading bits, and the bounds allow for what was cut off.

use alloc::{vec, vec::Vec};

use super::Lattice;
use super::real::{Real, Scaled, Unbounded};
use super::wide::Wide;
use crate::constructions::matrix::{Matrix, product::product};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

/// Each comparison leaves this much for the relative errors of its operands, which are far smaller.
const MARGIN: f64 = 1e-5;
/// A coefficient μ may be off by this much because the rows c are not quite orthogonal.
const MAX_MU_ERROR: f64 = 2e-3;
/// The entries are cut so that the error in the Gram matrix stays about this many bits below its least diagonal entry.
/// One more bit is kept for each row, since X grows with the number of rows.
const GUARD_BITS: usize = 56;
/// The exact product is found for this many rows at a time, which is enough to repay converting the Gram matrix.
const BLOCK_ROWS: usize = 32;

/// The floating-point type in which X is found.
#[derive(Clone, Copy)]
pub(super) enum Precision {
    Double,
    Wide,
}

impl Precision {
    /// The entries of X are rounded to this many bits after the point, so that a product with them can be exact.
    fn fraction_bits(self) -> i64 {
        match self {
            Self::Double => 40,
            Self::Wide => 100,
        }
    }
}

/// What is known of one row cⱼ.
struct NearlyOrthogonal {
    /// Entry i is ⟨bᵢ, cⱼ⟩, up to rounding and to the `cutting_error`.
    products: Vec<Scaled>,
    /// `least` and `most` are positive lower and upper bounds on ⟨cⱼ, cⱼ⟩.
    least: Scaled,
    most: Scaled,
    /// An upper bound on the sum of the squared cosines of the angles between cⱼ and the rows c before it. We call this
    /// its skew: it measures how far the row is from orthogonal to those.
    skew: Scaled,
}

impl NearlyOrthogonal {
    /// A lower bound on the squared length of the row's Gram–Schmidt vector, which is its pivot in Cholesky's method.
    /// `most` is an upper bound.
    fn least_pivot(&self) -> Scaled {
        self.least * (Scaled::from(1.0 - MARGIN) - self.skew * 2.0.into())
    }
}

/// Bounds for the rows b, which are the vectors of a lattice divided by 2^`cut_bits`.
pub(super) struct Bounds {
    /// The skews of these rows add up to at most 1/8. So the matrix of all cosines is within 1/2 of the identity, and
    /// the norm of its inverse, or of the inverse of a leading block, is at most 2.
    rows: Vec<NearlyOrthogonal>,
    cut_bits: usize,
    /// Dropping the fractions of the rows b has changed no ⟨bᵢ, cⱼ⟩ and no ⟨cᵢ, cⱼ⟩ by more than this.
    cutting_error: Scaled,
}

impl Bounds {
    /// Returns `None` if there are no rows, if they are dependent, or if the precision does not suffice.
    pub fn of(lattice: &Lattice, precision: Precision, effort: &mut Effort<'_>) -> Result<Option<Self>, Error> {
        let count = lattice.rows.len();
        if count == 0 || count > lattice.columns {
            return Ok(None);
        }
        let (least_bits, most_bits) = lattice.range_of_bits();
        // The error in the Gram matrix grows with the longest row, but must be small beside the square of the shortest.
        // So the shortest keeps as many extra bits as the two differ by.
        let cut_bits = least_bits.saturating_sub(most_bits - least_bits).saturating_sub(GUARD_BITS + count);
        let gram = {
            let cut = |entry: &Integer| if cut_bits == 0 { entry.clone() } else { entry >> cut_bits };
            let cut =
                Matrix::new((0..count).map(|i| lattice.vector(i).iter().map(cut).collect()).collect(), lattice.columns);
            product(&cut, &cut.transpose(), effort)?
        };
        let fraction_bits = precision.fraction_bits();
        let numerators = match precision {
            Precision::Double => orthogonalizer::<Scaled>(&gram, fraction_bits, effort)?,
            Precision::Wide => orthogonalizer::<Wide>(&gram, fraction_bits, effort)?,
        };
        let Some(numerators) = numerators else { return Ok(None) };
        let x: Vec<_> = numerators.iter().map(|row| rounded(row, fraction_bits)).collect();
        let products = rounded_product(numerators, gram, fraction_bits, effort)?;
        // An entry of magnitude up to T loses less than 1, so a product of two changes by less than 2·T + 1 < 4·T.
        let gram_error = match cut_bits {
            0 => Scaled::ZERO,
            _ => Scaled::new(4.0 * lattice.columns as f64, (most_bits - cut_bits) as i64),
        };
        Self::from_products(&x, products, cut_bits, gram_error, effort)
    }

    /// Takes X up to its diagonal, and the `products` X·G, where G is within `gram_error` of the Gram matrix.
    fn from_products(
        x: &[Vec<Scaled>],
        products: Vec<Vec<Scaled>>,
        cut_bits: usize,
        gram_error: Scaled,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self>, Error> {
        let magnitudes = |row: &[Scaled]| row.iter().map(|entry| entry.abs()).collect::<Vec<_>>();
        let x_magnitudes: Vec<_> = x.iter().map(|row| magnitudes(row)).collect();
        // Each factor X multiplies an error by at most its largest sum of magnitudes in a row, which is at least 1.
        let row_sums = x_magnitudes.iter().map(|row| row.iter().fold(Scaled::ZERO, |sum, &entry| sum + entry));
        let norm = row_sums.fold(Scaled::ZERO, |most, sum| if sum > most { sum } else { most });
        let cutting_error = gram_error * squared(norm);
        // This is twice the relative error of an inner product of rounded entries, to cover its own rounding too.
        let rounding = Scaled::from(2.0 * (x.len() + 3) as f64 * Scaled::ROUNDING);
        let (mut rows, mut total_skew) = (Vec::<NearlyOrthogonal>::new(), Scaled::ZERO);
        for (j, products) in products.into_iter().enumerate() {
            effort.spend_each(x.len(), 50 + 2 * j as u64)?;
            let sizes = magnitudes(&products[..=j]);
            // Returns ⟨cₖ, cⱼ⟩ with a bound on its error.
            let inner = |k: usize| {
                (Scaled::dot(&x[k], &products), Scaled::dot(&x_magnitudes[k], &sizes) * rounding + cutting_error)
            };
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
            rows.push(NearlyOrthogonal { products, least, most, skew: skew / least });
        }
        Ok((total_skew < (0.125 - MARGIN).into()).then_some(Self { rows, cut_bits, cutting_error }))
    }

    /// Whether the squared length of the j-th Gram–Schmidt vector is proven to be above the bound.
    pub fn exceeds(&self, j: usize, squared_bound: &Integer) -> bool {
        self.rows[j].least_pivot().times_power(2 * self.cut_bits as i64) > Scaled::of(squared_bound)
    }

    /// Whether each |μ| is proven to be at most 0.51, and Lovász's condition to hold for 0.99.
    pub fn are_reduced(&self) -> bool {
        (1..self.rows.len()).all(|i| {
            // `shadow` is an upper bound on the sum of ⟨bᵢ, cₖ⟩²/⟨cₖ, cₖ⟩ over the rows k so far, which is about the
            // squared length of the projection of bᵢ on them. `least_mu` is a lower bound on the latest |μ|.
            let (mut shadow, mut least_mu) = (Scaled::ZERO, Scaled::ZERO);
            for row in &self.rows[..i] {
                let (product, allowance) = (row.products[i].abs(), row.least * MAX_MU_ERROR.into());
                let (least_product, most_product) = (product - self.cutting_error, product + self.cutting_error);
                // By Cauchy and Schwarz, making the row orthogonal changes the product by at most the root of this.
                let squared_change = row.skew * shadow * row.most * (4.0 + MARGIN).into();
                if squared_change > squared(allowance) || most_product + allowance > row.least_pivot() * 0.51.into() {
                    return false;
                }
                shadow = shadow + squared(most_product) / row.least;
                least_mu =
                    if least_product > allowance { (least_product - allowance) / row.most } else { Scaled::ZERO };
            }
            self.rows[i].least_pivot() >= (Scaled::from(0.99) - squared(least_mu)) * self.rows[i - 1].most
        })
    }
}

fn squared(value: Scaled) -> Scaled {
    value * value
}

fn rounded(numerators: &[Integer], fraction_bits: i64) -> Vec<Scaled> {
    numerators.iter().map(|numerator| Scaled::of(numerator).times_power(-fraction_bits)).collect()
}

/// Returns X·`gram`, with each entry found exactly and then rounded. It takes X as `orthogonalizer` returns it.
///
/// The rows are found in blocks from the last to the first. So few exact entries are held at a time, and the rows of
/// the Gram matrix that would meet only zeros of X are dropped on the way.
fn rounded_product(
    mut numerators: Vec<Vec<Integer>>,
    mut gram: Matrix,
    fraction_bits: i64,
    effort: &mut Effort<'_>,
) -> Result<Vec<Vec<Scaled>>, Error> {
    let mut products = vec![Vec::new(); numerators.len()];
    while !numerators.is_empty() {
        let (start, end) = (numerators.len().saturating_sub(BLOCK_ROWS), numerators.len());
        let mut block = numerators.split_off(start);
        block.iter_mut().for_each(|row| row.resize(end, Integer::ZERO));
        let exact = product(&Matrix::new(block, end), &gram, effort)?;
        for (row, exact) in products[start..].iter_mut().zip(exact.rows()) {
            *row = rounded(exact, fraction_bits);
        }
        gram.rows.truncate(start);
        gram = Matrix::new(gram.rows, gram.columns);
    }
    Ok(products)
}

/// Returns the rows of X·2^`fraction_bits` up to the diagonal. X is about the inverse of the matrix of all μ, which
/// Cholesky's method gives.
///
/// Returns `None` if a pivot is not positive.
fn orthogonalizer<R: Unbounded>(
    gram: &Matrix,
    fraction_bits: i64,
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<Vec<Integer>>>, Error> {
    let zero = R::from(0.0);
    let (mut mu, mut pivots) = (Vec::<Vec<R>>::new(), Vec::new());
    let (mut rows, mut columns) = (Vec::new(), Vec::<Vec<R>>::new());
    for (i, entries) in gram.rows().enumerate() {
        effort.spend_each(i, 50 + 2 * i as u64)?;
        let mut products = Vec::with_capacity(i);
        for (entry, earlier) in entries.iter().zip(&mu) {
            products.push(R::of(entry) - R::dot(earlier, &products));
        }
        mu.push(products.iter().zip(&pivots).map(|(&product, &pivot)| product / pivot).collect());
        pivots.push(R::of(&entries[i]) - R::dot(&mu[i], &products));
        if pivots[i] <= zero {
            return Ok(None);
        }
        // Row i of X follows from cᵢ = bᵢ − Σ μᵢₖ·cₖ. Each column is stored from the diagonal down.
        for (k, column) in columns.iter_mut().enumerate() {
            column.push(zero - R::dot(column, &mu[i][k..]));
        }
        columns.push(vec![1.0.into()]);
        let numerator = |column: &Vec<R>| column[column.len() - 1].times_power(fraction_bits).nearest().to_integer();
        rows.push(columns.iter().map(numerator).collect());
    }
    Ok(Some(rows))
}
