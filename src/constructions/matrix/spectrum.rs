//! The trace, the characteristic polynomial and the minimal polynomial of a square matrix A.
//!
//! Z, Q and the residues modulo a prime word have kernels. This file has the algorithms for all other rings. The
//! characteristic polynomial comes from a Hessenberg form in a finite field, and otherwise from Berkowitz's algorithm,
//! which never divides. The minimal polynomial comes from linear relations in Krylov sequences v, v·A, v·A², …
//!
//! Polynomials are lists of coefficients from x⁰ up.

use alloc::{vec, vec::Vec};

use super::determinant::eliminate;
use super::rows::{negated, subtract};
use super::{COMPOSITE, Matrix, check_pivot, cost, integer};
use crate::domain::operands::{CommonRing, Divides, NO_FIELD};
use crate::domain::{
    EuclideanDomain, exact_quotient, kernel,
    widening::{Widening, widened},
};
use crate::effort::Effort;
use crate::error::Error;

impl<T: EuclideanDomain> Matrix<T> {
    /// The sum of the diagonal, which is zero for a matrix without entries.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// assert_eq!(Matrix::from_rows([[1, 2], [3, 4]])?.trace()?, 5);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotSquare`]; [`Error::InvalidArgument`] if entries have different moduli or primes;
    /// [`Error::Overflow`].
    pub fn trace(&self) -> Result<T, Error> {
        let matrix = self;
        matrix.check_square()?;
        widened!(|matrix: &'a Matrix<T>| -> Result<T, Error> {
            let common_ring = CommonRing::checked(Divides::ByModuli, matrix.entries())?;
            let diagonal = (0..matrix.columns).map(|at| W::widen(&common_ring.bind(&matrix[(at, at)])).into_owned());
            W::narrow(diagonal.fold(W::Wide::zero(), |sum, entry| sum + entry))
        })
    }

    /// The n + 1 coefficients of det(x·I − A), from x⁰ up. Residues may have any modulus.
    ///
    /// Costs n³ over a finite field, as much for each word of a coefficient over Z and Q, and otherwise n⁴.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// let a = Matrix::from_rows([[1, 2], [3, 4]])?;
    /// assert_eq!(a.characteristic_polynomial()?, [-2, -5, 1]); // x² − 5x − 2
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`trace`](Self::trace), or [`Error::OutOfMemory`].
    #[doc(alias = "charpoly", alias = "eigenvalues")]
    pub fn characteristic_polynomial(&self) -> Result<Vec<T>, Error> {
        self.characteristic_polynomial_with(Effort::unlimited())
    }

    /// [`characteristic_polynomial`](Self::characteristic_polynomial) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn characteristic_polynomial_with(&self, effort: Effort<'_>) -> Result<Vec<T>, Error> {
        let (matrix, mut effort) = (self, effort);
        matrix.check_square()?;
        if matrix.is_triangular() {
            return widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Vec<T>, Error> {
                of_triangular::<T, W>(matrix, &mut { effort })
            });
        } else if let Some(found) = matrix.by_kernel(kernel!(T, matrices.characteristic), &mut effort) {
            return found;
        } else if let Some(found) = integer::polynomial(matrix, integer::characteristic, &mut effort) {
            return found;
        }
        widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Vec<T>, Error> {
            let effort = &mut { effort };
            let wide = matrix.widen::<W>(&CommonRing::checked(Divides::ByModuli, matrix.entries())?)?;
            let found = wide.by_kernel(kernel!(W::Wide, matrices.characteristic), effort);
            W::narrow_all(found.unwrap_or_else(|| characteristic(wide, effort))?)
        })
    }

    /// The monic polynomial f of least degree with f(A) = 0, from x⁰ up. Over a domain that is no field it is the same
    /// as over its fractions. It divides the characteristic polynomial.
    ///
    /// Costs n³ if the two are equal, as they mostly are, and at most n⁴.
    ///
    /// ```
    /// # use euclidean_domain::Matrix;
    /// let a = Matrix::from_rows([[2, 0, 0], [0, 2, 0], [0, 0, 3]])?;
    /// assert_eq!(a.minimal_polynomial()?, [6, -5, 1]); // (x − 2)(x − 3)
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`characteristic_polynomial`](Self::characteristic_polynomial), and [`Error::InvalidArgument`] modulo a
    /// composite, where there may be several such polynomials.
    #[doc(alias = "minpoly")]
    pub fn minimal_polynomial(&self) -> Result<Vec<T>, Error> {
        self.minimal_polynomial_with(Effort::unlimited())
    }

    /// [`minimal_polynomial`](Self::minimal_polynomial) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn minimal_polynomial_with(&self, effort: Effort<'_>) -> Result<Vec<T>, Error> {
        let (matrix, mut effort) = (self, effort);
        matrix.check_square()?;
        if let Some(found) = matrix.by_kernel(kernel!(T, matrices.minimal), &mut effort) {
            return found;
        } else if let Some(found) = integer::polynomial(matrix, integer::minimal, &mut effort) {
            return found;
        }
        let found = widened!(|matrix: &'a Matrix<T>, effort: Effort<'a>| -> Result<Vec<T>, Error> {
            let (wide, effort) = (matrix.admit::<W>()?, &mut { effort });
            let found = wide.by_kernel(kernel!(W::Wide, matrices.minimal), effort);
            W::narrow_all(found.unwrap_or_else(|| minimal(&wide, effort))?)
        });
        // The message of `COMPOSITE` advises `solve_mod`, which does not help here.
        found.map_err(|error| if error == COMPOSITE { NO_FIELD } else { error })
    }
}

/// The product of the x − a, for the entries a of the diagonal.
pub(super) fn of_triangular<T: EuclideanDomain, W: Widening<T>>(
    matrix: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Result<Vec<T>, Error> {
    let common_ring = CommonRing::checked(Divides::ByModuli, matrix.entries())?;
    let wide = |value: &T| W::widen(&common_ring.bind(value)).into_owned();
    let mut product = vec![wide(&T::one())];
    for at in 0..matrix.columns {
        product = times_linear(&product, &wide(&matrix[(at, at)]), wide(&T::zero()), effort)?;
    }
    W::narrow_all(product)
}

/// The product of `f` and x − `root`.
fn times_linear<W: EuclideanDomain>(f: &[W], root: &W, zero: W, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    let mut product = [&[zero], f].concat();
    subtract(&mut product, root, f, effort).map(|()| product)
}

fn characteristic<W: EuclideanDomain>(mut matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    // In an infinite field the entries of a Hessenberg form grow far beyond those of the answer.
    if const { W::FACTS.is_field && W::FACTS.has_finite_quotients } && make_hessenberg(&mut matrix.rows, effort)? {
        return of_hessenberg(&matrix, effort);
    }
    berkowitz(&matrix, effort)
}

/// Changes to a similar matrix that is zero above its superdiagonal. Stops with `false` at a pivot that has no inverse.
fn make_hessenberg<W: EuclideanDomain>(rows: &mut [Vec<W>], effort: &mut Effort<'_>) -> Result<bool, Error> {
    for next in 1..rows.len().saturating_sub(1) {
        let Some(found) = (next..rows.len()).find(|&column| !rows[next - 1][column].is_zero()) else { continue };
        rows.swap(next, found);
        rows.iter_mut().for_each(|row| row.swap(next, found));
        let (pivot, beyond) = (&rows[next - 1][next], &rows[next - 1][next + 1..]);
        if check_pivot(pivot).is_err() {
            return Ok(false);
        }
        let inverse = exact_quotient(&W::one(), pivot);
        let factors: Vec<W> = beyond.iter().map(|entry| entry.clone() * inverse.clone()).collect();
        // Multiples of the pivot's column are subtracted from the later columns, and the inverse step acts on the rows.
        for row in &mut rows[next - 1..] {
            let (left, right) = row.split_at_mut(next + 1);
            subtract(right, &left[next], &factors, effort)?;
        }
        let (above, below) = rows.split_at_mut(next + 1);
        for (factor, row) in factors.iter().zip(below) {
            subtract(&mut above[next], &negated(factor), row, effort)?;
        }
    }
    Ok(true)
}

/// The characteristic polynomial of a matrix that is zero above its superdiagonal. That of each leading block follows
/// from those of the smaller ones, by expanding the determinant along its last row.
fn of_hessenberg<W: EuclideanDomain>(matrix: &Matrix<W>, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    let [zero, one] = matrix.constants();
    let mut blocks = vec![vec![one.clone()]];
    for (last, row) in matrix.rows.iter().enumerate() {
        let (mut next, mut superdiagonal) = (blocks[last].clone(), one.clone());
        next.insert(0, zero.clone());
        for column in (0..=last).rev() {
            subtract(&mut next, &(superdiagonal.clone() * row[column].clone()), &blocks[column], effort)?;
            if column > 0 {
                superdiagonal = superdiagonal * matrix[(column - 1, column)].clone();
            }
        }
        blocks.push(next);
    }
    Ok(blocks.swap_remove(matrix.columns))
}

/// Berkowitz's algorithm. If a block B is bordered by a row r, a column c and a corner a, its characteristic polynomial
/// is multiplied by the series x − a − r·c/x − r·B·c/x² − …, and the negative powers of x cancel.
pub(super) fn berkowitz<W: EuclideanDomain>(matrix: &Matrix<W>, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    let [zero, one] = matrix.constants();
    let mut polynomial = vec![one];
    for (size, row) in matrix.rows.iter().enumerate() {
        let mut next = times_linear(&polynomial, &row[size], zero.clone(), effort)?;
        let (above, mut vector) = (&matrix.rows[..size], row[..size].to_vec());
        let is_column_zero = above.iter().all(|row| row[size].is_zero());
        for power in 1..=size {
            if is_column_zero || vector.iter().all(W::is_zero) {
                break;
            }
            // One product gives both r·Bᵏ·B and, as its last entry, r·Bᵏ·c.
            vector = combination(&vector, above, vec![zero.clone(); size + 1], effort)?;
            let term = vector.pop().expect("it has one entry more than the block has columns");
            subtract(&mut next, &term, &polynomial[power..], effort)?;
        }
        polynomial = next;
    }
    Ok(polynomial)
}

/// Adds the `rows`, each times its factor, to `sum`. Entries beyond the length of `sum` are left out.
fn combination<W: EuclideanDomain>(
    factors: &[W],
    rows: &[Vec<W>],
    mut sum: Vec<W>,
    effort: &mut Effort<'_>,
) -> Result<Vec<W>, Error> {
    effort.spend_each(sum.len(), 10)?;
    for (factor, row) in factors.iter().zip(rows).filter(|(factor, _)| !factor.is_zero()) {
        let len = sum.len().min(row.len());
        subtract(&mut sum, &negated(factor), &row[..len], effort)?;
    }
    Ok(sum)
}

/// The minimal polynomial, as the lcm of the [`order`]s of the unit vectors. No gcd is needed, since the lcm of f and
/// the order of v is f times the order of v·f(A).
pub(super) fn minimal<W: EuclideanDomain>(matrix: &Matrix<W>, effort: &mut Effort<'_>) -> Result<Vec<W>, Error> {
    let (size, [zero, one]) = (matrix.columns, matrix.constants());
    let mut lcm = vec![one];
    for index in 0..size {
        if lcm.len() > size {
            break;
        }
        let mut vector = vec![zero.clone(); size];
        for coefficient in lcm.iter().rev() {
            vector = combination(&vector, &matrix.rows, vec![zero.clone(); size], effort)?;
            vector[index] = vector[index].clone() + coefficient.clone();
        }
        if vector.iter().all(W::is_zero) {
            continue;
        }
        let factor = order(matrix, vector, size + 1 - lcm.len(), effort)?;
        let mut product = vec![zero.clone(); lcm.len() + factor.len() - 1];
        for (power, coefficient) in factor.iter().enumerate() {
            subtract(&mut product[power..], &negated(coefficient), &lcm, effort)?;
        }
        lcm = product;
    }
    Ok(lcm)
}

/// The order of a `vector` v, which is the monic f of least degree with v·f(A) = 0. That degree is at most `most`.
fn order<W: EuclideanDomain>(
    matrix: &Matrix<W>,
    vector: Vec<W>,
    most: usize,
    effort: &mut Effort<'_>,
) -> Result<Vec<W>, Error> {
    let (size, [zero, one]) = (matrix.columns, matrix.constants());
    let mut sequence = vec![vector];
    for last in 0..most {
        sequence.push(combination(&sequence[last], &matrix.rows, vec![zero.clone(); size], effort)?);
    }
    // Once a vector depends on those before it, so do all later ones. So the pivots lie on the diagonal.
    let mut echelon = Matrix::new(sequence, size).transpose();
    let (degree, _) = eliminate(&mut echelon, effort)?;
    let mut order = vec![one; degree + 1];
    for (at, row) in echelon.rows[..degree].iter().enumerate().rev() {
        let mut sum = zero.clone();
        for (entry, coefficient) in row.iter().zip(&order).skip(at + 1) {
            effort.spend(cost::of_product(entry, coefficient))?;
            sum = sum - entry.clone() * coefficient.clone();
        }
        // The order is a monic factor of the characteristic polynomial, so by Gauss's lemma the division is exact.
        order[at] = exact_quotient(&sum, &row[at]);
    }
    Ok(order)
}
