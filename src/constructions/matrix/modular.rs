//! Matrices modulo any m. Nothing here factors it, or divides by what may be a zero divisor.

use alloc::vec::Vec;

use super::basis::Basis;
use super::rows::{mix, scale, subtract};
use super::systems::{LinearSolutions, solve, solve_over_field};
use super::{Matrix, check_length, check_workspace, open_door};
use crate::constructions::residue::{Modulus, Residue};
use crate::domain::facts::{self, Quotient, bits, is_bare, is_integer, quotient};
use crate::domain::operands::{Divides, Door, admit, check_modulus};
use crate::domain::widening::{Widening, widened};
use crate::domain::{Bezout, EuclideanDomain, exact_quotient};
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
            let door = &open_door(matrix.entries().chain(b).chain([modulus]))?;
            let (modulus, effort) = (W::widen(&*door.modulus(modulus)?).canonical(), &mut { effort });
            let size = matrix.columns.saturating_add(b.len());
            check_workspace::<W::Wide>(size, size)?;
            effort.spend_each(size.saturating_mul(size), 10)?;
            let (wide, b) = (matrix.widen::<W>(door)?, door.bind_all(b));
            let is_word_prime = || bits(&modulus) <= 64 && matches!(quotient(&modulus), Quotient::FiniteField(_));
            if const { is_integer::<T>() } && is_word_prime() {
                return solve_modulo_prime(&wide, &W::widen_all(&b), &modulus, effort)?.narrow::<T, W>();
            }
            let mut basis = Basis::new(multiples(&modulus, size).rows);
            basis.modulus = Some(modulus);
            for row in wide.transpose().beside_identity(effort)?.rows {
                basis.add(row, effort)?;
            }
            solve(&basis, matrix.columns, &W::widen_all(&b), effort)?.narrow::<T, W>()
        })
    }
}

fn multiples<W: EuclideanDomain>(modulus: &W, size: usize) -> Matrix<W> {
    let zero = modulus.clone() - modulus.clone();
    Matrix::from_fn(size, size, |row, column| if row == column { modulus } else { &zero }.clone())
}

/// Over Z, from the solutions in the field. Each row of their kernel takes the place of a multiple of the prime.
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
    let (mut kernel, Basis { rows, pivots, .. }) = (multiples(prime, matrix.columns), Basis::new(in_field.kernel.rows));
    for (row, pivot) in rows.iter().zip(pivots) {
        kernel.rows[pivot] = lifted(row)?;
    }
    Ok(LinearSolutions { solution: lifted(&in_field.solution)?, kernel })
}

type Method<W, Answer> = fn(Matrix<W>, &mut Effort<'_>) -> Result<Answer, Error>;

/// The answer that was found as in a domain, or that of `method` if the entries are residues and were refused.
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
        return method(matrix.widen::<W>(&Door::open(Divides::ByModuli, matrix.entries())?)?, effort);
    }
    in_domain
}

/// The step of a Hermite form on the values of two residues, of which the second is not zero.
pub(crate) fn eliminator<T: EuclideanDomain>(a: &Residue<T>, b: &Residue<T>) -> Result<[[Residue<T>; 2]; 2], Error> {
    let values = [a.value(), b.value()];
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
            let factor = row[column].clone() * inverse.clone();
            subtract(&mut row[column..], &factor, &top[column..], effort)?;
        } else {
            mix(&eliminator(&top[column], &row[column])?, [top, row], effort)?;
            inverse = inverse_of(&top[column]);
        }
    }
    Ok(inverse)
}

pub(super) fn determinant<W: EuclideanDomain>(mut matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<W, Error> {
    (0..matrix.columns).try_fold(W::one(), |product, column| {
        clear_below(&mut matrix.rows, column, effort)?;
        Ok(product * matrix[(column, column)].clone())
    })
}

pub(super) fn inverse<W: EuclideanDomain>(matrix: Matrix<W>, effort: &mut Effort<'_>) -> Result<Matrix<W>, Error> {
    let (size, mut both) = (matrix.columns, matrix.beside_identity(effort)?);
    for column in 0..size {
        // The determinant is a multiple of each pivot.
        let inverse = clear_below(&mut both.rows, column, effort)?.ok_or(Error::NoSolution)?;
        let (above, rest) = both.rows.split_at_mut(column);
        scale(&mut rest[0], &inverse, effort)?;
        for row in above {
            let factor = row[column].clone();
            subtract(&mut row[column..], &factor, &rest[0][column..], effort)?;
        }
    }
    Ok(both.split_at(size).1)
}
