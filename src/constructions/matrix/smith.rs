//! The Smith normal form, by Kannan and Bachem's method: Hermite forms of the rows and of the columns in turn, until
//! only the diagonal is left.
//!
//! That ends, since in each turn the first pivot with other entries in its row either loses them or becomes a proper
//! divisor of itself. Then pairs of diagonal entries are replaced by their gcd and lcm, until each divides the next.

use alloc::vec::Vec;

use super::basis::Basis;
use super::hermite::{Hermite, Method, basis, decomposition};
use super::rows::{mix, negated, product, scale};
use super::sparse::Sparse;
use super::{Matrix, check_workspace, cost};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient, widening::widened};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::{extended_gcd, gcd};

/// A Smith form with its transforms: `left·A·right = form`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Smith<T> {
    /// Square, with a unit as its determinant.
    pub left: Matrix<T>,
    /// The [invariant factors](Matrix::invariant_factors) on the diagonal, and zeros elsewhere.
    pub form: Matrix<T>,
    /// Square, with a unit as its determinant.
    pub right: Matrix<T>,
}

impl<T: EuclideanDomain> Matrix<T> {
    /// The nonzero entries of the Smith form. Each is canonical and divides the next. Costs about n³.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// let a = Matrix::from_rows([[2, 0, 0], [0, 4, 0], [0, 0, 97]])?;
    /// assert_eq!(a.invariant_factors()?, [1, 2, 388]);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`hermite_form`](Self::hermite_form).
    #[doc(alias = "snf")]
    pub fn invariant_factors(&self) -> Result<Vec<T>, Error> {
        self.invariant_factors_with(Effort::unlimited())
    }

    /// [`invariant_factors`](Self::invariant_factors) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn invariant_factors_with(&self, effort: Effort<'_>) -> Result<Vec<T>, Error> {
        let matrix = self;
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Vec<T>, Error> {
            let effort = &mut { effort };
            let diagonal = match Sparse::of_dense::<T, W>(matrix, effort)? {
                Some(sparse) => sparse.diagonal(effort)?,
                None => diagonal(matrix.admit::<W>()?, effort)?,
            };
            W::narrow_all(dividing_chain(diagonal, effort)?)
        })
    }

    /// The Smith form with transforms that lead to it. Costs about n³.
    ///
    /// ```
    /// use euclidean_domain::{Matrix, Smith};
    ///
    /// let a = Matrix::from_rows([[1, 2, 3], [4, 5, 6]])?;
    /// let Smith { left, form, right } = a.smith_decomposition()?;
    /// assert_eq!(form.to_string(), "[[1, 0, 0], [0, 3, 0]]");
    /// assert_eq!(left * a * right, form);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`hermite_decomposition`](Self::hermite_decomposition).
    #[doc(alias = "snf")]
    pub fn smith_decomposition(&self) -> Result<Smith<T>, Error> {
        self.smith_decomposition_with(Effort::unlimited())
    }

    /// [`smith_decomposition`](Self::smith_decomposition) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn smith_decomposition_with(&self, effort: Effort<'_>) -> Result<Smith<T>, Error> {
        let matrix = self;
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Smith<T>, Error> {
            let Smith { left, form, right } = smith(matrix.admit::<W>()?, &mut { effort })?;
            let narrow = Matrix::narrow::<W>;
            Ok(Smith { left: narrow(left)?, form: narrow(form)?, right: narrow(right)? })
        })
    }
}

/// The nonzero entries of some equivalent diagonal matrix.
pub(super) fn diagonal<W: EuclideanDomain>(mut matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    let mut diagonal = Vec::new();
    while matrix.columns > 0 && matrix.row_count() > 0 {
        let (mut is_kept, mut kept_rows) = (alloc::vec![true; matrix.columns], Vec::new());
        let Basis { rows, pivots, .. } = basis(matrix, effort)?;
        for (row, column) in rows.into_iter().zip(pivots) {
            // If a pivot is alone in its column and divides its row, column operations clear that row and change no
            // other. So the pivot is an entry of the diagonal, and its row and column are dropped.
            let is_alone = kept_rows.iter().all(|above: &Vec<W>| above[column].is_zero());
            if is_alone && divides_all(&row[column], &row[column + 1..], effort)? {
                is_kept[column] = false;
                diagonal.push(row[column].clone());
            } else {
                kept_rows.push(row);
            }
        }
        let columns: Vec<usize> = (0..is_kept.len()).filter(|&column| is_kept[column]).collect();
        check_workspace::<W>(columns.len(), kept_rows.len())?;
        matrix = Matrix::from_fn(columns.len(), kept_rows.len(), |at, row| kept_rows[row][columns[at]].clone());
    }
    Ok(diagonal)
}

fn divides_all<W: EuclideanDomain>(divisor: &W, values: &[W], effort: &mut Effort<'_>) -> Result<bool, Error> {
    if divisor.is_one() {
        return Ok(true);
    }
    for value in values.iter().filter(|value| !value.is_zero()) {
        effort.spend(cost::of_product(divisor, value))?;
        if !divisor.divides(value) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The invariant factors of a diagonal matrix, by replacing pairs with their gcd and lcm.
pub(super) fn dividing_chain<W: EuclideanDomain>(diagonal: Vec<W>, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    let mut descending: Vec<W> = Vec::new();
    for mut value in diagonal {
        let mut at = 0;
        while at < descending.len() && !value.is_one() {
            effort.spend(cost::of_gcd(&descending[at], &value))?;
            let entry = descending[at].clone();
            let common = gcd(&entry, &value);
            descending[at] = (exact_quotient(&value, &common) * entry.clone()).canonical();
            value = common;
            // The gcd that is left divides this entry, so it would change none of the equal entries that follow.
            at += 1 + descending[at + 1..].partition_point(|next| *next == entry);
        }
        descending.push(value.canonical());
    }
    descending.reverse();
    Ok(descending)
}

fn is_diagonal<W: EuclideanDomain>(matrix: &Matrix<W>) -> bool {
    matrix
        .rows()
        .enumerate()
        .all(|(index, row)| row.iter().enumerate().all(|(at, entry)| at == index || entry.is_zero()))
}

fn smith<W: EuclideanDomain>(matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Smith<W>, Error> {
    // Both transforms are held while a turn is worked out.
    let side = matrix.row_count().max(matrix.columns);
    check_workspace::<W>(side, side.saturating_mul(2))?;
    // After the first turn most rows are those of the identity, which the generic method passes over.
    let generic: Method<W> = |matrix, effort| Basis::of(matrix.rows, effort);
    let Hermite { transform: mut left, form } = decomposition(matrix, basis, effort)?;
    // The right transform is kept transposed, so that it too is changed by rows.
    let Hermite { transform: mut right, mut form } = decomposition(form.transpose(), generic, effort)?;
    let mut is_transposed = true;
    while !is_diagonal(&form) {
        let turn = decomposition(form.transpose(), generic, effort)?;
        let side = if is_transposed { &mut left } else { &mut right };
        (*side, form, is_transposed) = (product(&turn.transform, side, effort)?, turn.form, !is_transposed);
    }
    let mut form = if is_transposed { form.transpose() } else { form };
    let rank = form.rows().filter(|row| row.iter().any(|entry| !entry.is_zero())).count();
    for (i, j) in (0..rank).flat_map(|i| (i + 1..rank).map(move |j| (i, j))) {
        let (a, b) = (form[(i, i)].clone(), form[(j, j)].clone());
        if divides_all(&a, core::slice::from_ref(&b), effort)? {
            continue;
        }
        effort.spend(cost::of_gcd(&a, &b))?;
        let Bezout { gcd, s, t } = extended_gcd(&a, &b);
        let (a_part, b_part) = (exact_quotient(&a, &gcd), exact_quotient(&b, &gcd));
        // The next two steps have the determinant 1, and together take diag(a, b) to diag(gcd, a·b / gcd).
        let columns = [[W::one(), W::one()], [negated(&t) * b_part.clone(), s.clone() * a_part.clone()]];
        mix(&columns, right.rows.get_disjoint_mut([i, j]).expect("i < j"), effort)?;
        mix(&[[s, t], [negated(&b_part), a_part]], left.rows.get_disjoint_mut([i, j]).expect("i < j"), effort)?;
        let multiple = a * b_part;
        scale(&mut left.rows[j], &multiple.normalizing_unit(), effort)?;
        (form[(i, i)], form[(j, j)]) = (gcd, multiple.canonical());
    }
    Ok(Smith { left, form, right: right.transpose() })
}
