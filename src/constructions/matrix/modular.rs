//! Linear systems, determinants and inverses modulo any m of any domain, without factoring m.
//!
//! Modulo a composite m, Gauss's elimination may find no pivot to divide by. Two rows are then mixed by the Bézout
//! coefficients of their leading entries, as for a Hermite form, which needs no division modulo m. A system is solved
//! in the domain itself, with the multiples of m as further rows.
//!
//! These are the algorithms for all domains. Over Z, all but the smallest matrices go to [`howell`] or to the kernels
//! on words.

use alloc::vec::Vec;

use super::basis::Basis;
use super::rows::{charged_product, mix, scale, subtract};
use super::systems::{LinearSolutions, solve, solve_over_field};
use super::{Matrix, check_length, check_workspace, howell, integer, ring_for_elimination};
use crate::constructions::residue::{Modulus, Residue};
use crate::domain::facts::{self, Quotient, bits, is_bare, is_integer, quotient};
use crate::domain::operands::{CommonRing, Divides, admit, check_modulus};
use crate::domain::widening::{Widening, widened};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient, kernel};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::checked_extended_gcd;
use crate::rings::integer::Integer;
use crate::rings::integer::types::{from_integer, to_integer};

impl<T: EuclideanDomain> Matrix<T> {
    /// All x with A·x ≡ b modulo any nonzero `modulus`. Costs about n³.
    ///
    /// As in [`solve`](Self::solve), the kernel is the Hermite basis of all x in the domain with A·x ≡ 0. It holds
    /// the multiples of the modulus, so it is square.
    ///
    /// ```
    /// use euclidean_domain::Matrix;
    ///
    /// let found = Matrix::from_rows([[2, 4], [0, 3]])?.solve_mod(&[6, 3], &12)?;
    /// assert_eq!(found.solution, [1, 1]);
    /// assert_eq!(found.kernel, Matrix::from_rows([[2, 8], [0, 12]])?);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroModulus`], or as [`solve`](Self::solve).
    pub fn solve_mod(&self, b: &[T], modulus: &T) -> Result<LinearSolutions<T>, Error> {
        self.solve_mod_with(b, modulus, Effort::unlimited())
    }

    /// [`solve_mod`](Self::solve_mod) with a limit or a callback.
    ///
    /// # Errors
    /// Also [`Error::GaveUp`] and [`Error::Cancelled`].
    pub fn solve_mod_with(&self, b: &[T], modulus: &T, effort: Effort<'_>) -> Result<LinearSolutions<T>, Error> {
        let matrix = self;
        check_length(matrix.row_count(), b.len())?;
        widened!(|matrix: &'a Matrix<T>,
                  b: &'a [T],
                  modulus: &'a T,
                  effort: Effort<'a>|
         -> Result<LinearSolutions<T>, Error> {
            let common_ring = &ring_for_elimination(matrix.entries().chain(b).chain([modulus]))?;
            let (modulus, effort) = (W::widen(&*common_ring.modulus(modulus)?).canonical(), &mut { effort });
            let size = matrix.columns.saturating_add(b.len());
            check_workspace::<W::Wide>(size, size)?;
            effort.spend_each(size.saturating_mul(size), 10)?;
            let (wide, b) = (matrix.widen::<W>(common_ring)?, common_ring.bind_all(b));
            if const { is_integer::<T>() } {
                let (b, m) = (W::widen_all(&b), to_integer(&modulus));
                if bits(&modulus) <= 64 && matches!(quotient(&modulus), Quotient::FiniteField(_)) {
                    return solve_modulo_prime(&wide, &b, &modulus, effort)?.narrow::<T, W>();
                } else if howell::pays(size / 2, &m) {
                    let entry = |row, column| to_integer(&wide[(column, row)]).into_owned();
                    let transpose = Matrix::from_fn(matrix.columns, b.len(), entry);
                    return howell::solve(transpose, &integer::integer_row(&b), &m, effort)?.narrowed();
                }
            }
            // The rows of [Aᵀ | I] and of m·I span all (y, x) with A·x ≡ y.
            let mut basis = Basis::new(scalar_matrix(&modulus, size).rows);
            basis.modulus = Some(modulus);
            for row in wide.transpose().beside_identity(effort)?.rows {
                basis.add(row, effort)?;
            }
            solve(&basis, matrix.columns, &W::widen_all(&b), effort)?.narrow::<T, W>()
        })
    }
}

/// The identity times `modulus`.
fn scalar_matrix<W: EuclideanDomain>(modulus: &W, size: usize) -> Matrix<W> {
    // The difference is a zero that has the ring of the modulus.
    let zero = modulus.clone() - modulus.clone();
    Matrix::from_fn(size, size, |row, column| if row == column { modulus } else { &zero }.clone())
}

/// The solutions over Z modulo a prime p, lifted from those in the field.
///
/// The kernel over Z also holds the rows of p·I. Its Hermite basis is p·I, with each row of the field's kernel in
/// place of the row that has its pivot in the same column.
fn solve_modulo_prime<W: EuclideanDomain>(
    matrix: &Matrix<W>,
    b: &[W],
    prime: &W,
    effort: &mut Effort<'_>,
) -> Result<LinearSolutions<W>, Error> {
    let integer = |value: &W| to_integer(value).into_owned();
    let field = Modulus::new(integer(prime))?;
    let class = |value: &W| field.residue(integer(value));
    let in_field = solve_over_field(matrix.map(class), &b.iter().map(class).collect::<Vec<_>>(), effort)?;
    let lifted = |row: &[Residue<Integer>]| -> Result<Vec<W>, Error> {
        row.iter().map(|entry| from_integer(entry.value())).collect()
    };
    let (mut kernel, Basis { rows, pivots, .. }) =
        (scalar_matrix(prime, matrix.columns), Basis::new(in_field.kernel.rows));
    for (row, pivot) in rows.iter().zip(pivots) {
        kernel.rows[pivot] = lifted(row)?;
    }
    Ok(LinearSolutions { solution: lifted(&in_field.solution)?, kernel })
}

type Method<W, Answer> = fn(Matrix<W>, &mut Effort<'_>) -> Result<Answer, Error>;

/// Returns `in_domain`, the outcome of an algorithm that assumes that there are no zero divisors.
///
/// If that algorithm refused residues for their composite modulus, this runs `method` on the matrix instead.
pub(super) fn or_with_zero_divisors<T: EuclideanDomain, W: Widening<T>, Answer>(
    in_domain: Result<Answer, Error>,
    matrix: &Matrix<T>,
    method: Method<W::Wide, Answer>,
    effort: &mut Effort<'_>,
) -> Result<Answer, Error> {
    if const { facts::eliminator::<W::Wide>().is_some() }
        && matches!(in_domain, Err(Error::InvalidArgument(_)))
        && !matrix.entries().all(is_bare)
    {
        return method(matrix.widen::<W>(&CommonRing::checked(Divides::ByModuli, matrix.entries())?)?, effort);
    }
    in_domain
}

/// A matrix of determinant 1 that takes the column (a, b) to (g, 0), where g is the gcd of their values and b ≠ 0.
///
/// It is an `Overflow` if a value or a coefficient does not fit, which takes a modulus near the limits
/// of a fixed width.
pub(crate) fn eliminator<T: EuclideanDomain>(a: &Residue<T>, b: &Residue<T>) -> Result<[[Residue<T>; 2]; 2], Error> {
    let values = [a.try_value()?, b.try_value()?];
    let ([x, y], []) = admit(Divides::ByRemainders, values.each_ref(), [])?;
    let Bezout { gcd, s, t } = checked_extended_gcd::<T>(&x, &y).ok_or(Error::Overflow)?;
    let [s, t, x, y] = [s, t, exact_quotient(&*x, &gcd), exact_quotient(&*y, &gcd)].map(|value| a.with_value(&value));
    Ok([[s, t], [-y, x]])
}

/// Clears a column below its diagonal, by steps of determinant 1. Returns the inverse of the pivot if it has one.
fn clear_below<W: EuclideanDomain>(
    rows: &mut [Vec<W>],
    column: usize,
    effort: &mut Effort<'_>,
) -> Result<Option<W>, Error> {
    let eliminator = facts::eliminator::<W>().expect("the entries are residues");
    let inverse_of = |value: &W| check_modulus(value).is_ok().then(|| exact_quotient(&W::one(), value));
    let (top, below) = rows[column..].split_first_mut().expect("the matrix is square");
    let mut inverse = inverse_of(&top[column]);
    for row in below.iter_mut().filter(|row| !row[column].is_zero()) {
        if let Some(inverse) = &inverse {
            // The pivot is a unit, so this is Gauss's step.
            let factor = row[column].clone() * inverse.clone();
            subtract(&mut row[column..], &factor, &top[column..], effort)?;
        } else {
            // The pivot becomes a gcd, which may be a unit.
            mix(&eliminator(&top[column], &row[column])?, [top, row], effort)?;
            inverse = inverse_of(&top[column]);
        }
    }
    Ok(inverse)
}

/// The determinant of a matrix of residues: the product of the diagonal, once all below it is cleared.
pub(super) fn determinant<W: EuclideanDomain>(mut matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<W, Error> {
    if matrix.is_triangular() {
        return charged_product((0..matrix.columns).map(|index| matrix[(index, index)].clone()), effort);
    } else if let Some(determinant) = matrix.by_kernel(kernel!(W, matrices.determinant), effort) {
        return determinant;
    }
    (0..matrix.columns).try_fold(W::one(), |product, column| {
        clear_below(&mut matrix.rows, column, effort)?;
        Ok(product * matrix[(column, column)].clone())
    })
}

/// The inverse of a matrix A of residues, by Gauss and Jordan's elimination of [A | I].
pub(super) fn inverse<W: EuclideanDomain>(matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Matrix<W>, Error> {
    if let Some(rows) = matrix.by_kernel(kernel!(W, matrices.inverse), effort) {
        return Ok(Matrix::new(rows?, matrix.columns));
    }
    let (size, mut augmented) = (matrix.columns, matrix.beside_identity(effort)?);
    for column in 0..size {
        // The determinant is a multiple of each pivot, so it is no unit if one of them is none.
        let inverse = clear_below(&mut augmented.rows, column, effort)?.ok_or(Error::NoSolution)?;
        let (above, rest) = augmented.rows.split_at_mut(column);
        scale(&mut rest[0], &inverse, effort)?;
        for row in above {
            let factor = row[column].clone();
            subtract(&mut row[column..], &factor, &rest[0][column..], effort)?;
        }
    }
    Ok(augmented.split_at(size).1)
}
