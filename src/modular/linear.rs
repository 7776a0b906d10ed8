//! Linear congruences and linear Diophantine equations.

use core::fmt;

use super::{Congruence, quotient_if_exact};
use crate::domain::operands::{Divides, admit, check_modulus};
use crate::domain::{EuclideanDomain, exact_quotient, widening::formula};
use crate::error::{Error, overflow};
use crate::gcd::gcd_and_s;
use crate::rings::integer::{Integer, types::IntegerType};

/// All solutions of a·x ≡ b modulo `modulus`. They form one class modulo `modulus / gcd(a, modulus)`.
///
/// Costs one [`extended_gcd`](crate::extended_gcd) and a few divisions.
///
/// ```
/// use euclidean_domain::{Congruence, solve_congruence};
///
/// // Modulo 10 these are 4 and 9.
/// assert_eq!(solve_congruence(&6, &4, &10), Ok(Congruence { residue: 4, modulus: 5 }));
/// ```
///
/// # Errors
/// [`Error::ZeroModulus`], [`Error::NoSolution`] or [`Error::Overflow`].
pub fn solve_congruence<T: EuclideanDomain>(a: &T, b: &T, modulus: &T) -> Result<Congruence<T>, Error> {
    let ([a, b], [modulus]) = &admit(Divides::ByRemainders, [a, b], [modulus])?;
    formula!(|a, b, modulus| -> Result<Congruence<T>, Error> { solve_in_wide(a, b, modulus)?.narrow::<T, W>() })
}

/// [`solve_congruence`] for a nonzero modulus, in a type that cannot overflow.
#[inline]
pub(super) fn solve_in_wide<W: EuclideanDomain>(a: &W, b: &W, modulus: &W) -> Result<Congruence<W>, Error> {
    let (gcd, s) = gcd_and_s(a, modulus);
    let scale = quotient_if_exact(b, &gcd)?;
    let modulus = exact_quotient(modulus, &gcd).canonical();
    Ok(Congruence { residue: (s * scale).div_rem(&modulus).1, modulus })
}

/// The solutions (x + k·x_step, y + k·y_step), for every k of the domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DiophantineSolutions<T> {
    /// The first unknown of one solution.
    pub x: T,
    /// The second unknown of that solution.
    pub y: T,
    /// The step of x from one solution to the next.
    pub x_step: T,
    /// The step of y that goes with it.
    pub y_step: T,
}

/// Writes `(4, -2) + k * (5, -3)`.
impl<T: fmt::Display> fmt::Display for DiophantineSolutions<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { x, y, x_step, y_step } = self;
        crate::text::align(f, &[&alloc::format!("({x}, {y}) + k * ({x_step}, {y_step})")])
    }
}

impl<T: IntegerType> DiophantineSolutions<T> {
    /// The solutions with x ≥ 0 and y ≥ 0, lazily, by ascending x and then y. Unless a and b have the same sign, there
    /// may be infinitely many.
    ///
    /// ```
    /// let coins: Vec<_> = euclidean_domain::solve_diophantine(&7, &11, &200)?.nonnegative().collect();
    /// assert_eq!(coins, [(5, 15), (16, 8), (27, 1)]);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// At a solution that does not fit a fixed width.
    pub fn nonnegative(&self) -> impl Iterator<Item = (T, T)> + Clone + use<T> {
        let [x, y, x_step, y_step] =
            [&self.x, &self.y, &self.x_step, &self.y_step].map(|it| it.to_integer().into_owned());
        let is_descending = (&x_step, &y_step) < (&Integer::ZERO, &Integer::ZERO);
        let (x_step, y_step) = (x_step.negated_if(is_descending), y_step.negated_if(is_descending));
        // Each unknown that grows has a first k at which it is not negative.
        let growing = [(&x, &x_step), (&y, &y_step)].into_iter().filter(|(_, step)| step.is_positive());
        let first = growing.map(|(value, step)| -value.div_floor(step)).max();
        let (moves, k) = (first.is_some(), first.unwrap_or_default());
        let start = (x + &k * &x_step, y + k * &y_step);
        let fitting = |value: Integer| T::from_integer(value).unwrap_or_else(|_| overflow("a solution"));
        core::iter::successors(Some(start), move |(x, y)| moves.then(|| (x + &x_step, y + &y_step)))
            .take_while(|(x, y)| !x.is_negative() && !y.is_negative())
            .map(move |(x, y)| (fitting(x), fitting(y)))
    }
}

/// All solutions of a·x + b·y = c.
///
/// `x_step` is the canonical associate of b/gcd(a, b), and x is a remainder by it. If b = 0, then y
/// is 0 with the step 1. Costs one extended gcd and a few divisions.
///
/// ```
/// use euclidean_domain::{DiophantineSolutions, solve_diophantine};
///
/// let solutions = DiophantineSolutions { x: 4, y: -2, x_step: 5, y_step: -3 };
/// assert_eq!(solve_diophantine(&6, &10, &4), Ok(solutions));
/// ```
///
/// # Errors
/// [`Error::NoSolution`]; [`Error::Overflow`] if one of the four values does not fit; and
/// [`Error::InvalidArgument`] for a = b = c = 0, whose solutions no single step describes.
pub fn solve_diophantine<T: EuclideanDomain>(a: &T, b: &T, c: &T) -> Result<DiophantineSolutions<T>, Error> {
    let divides = if b.is_zero() { Divides::ByModuli } else { Divides::ByRemainders };
    let ([a, b, c], []) = &admit(divides, [a, b, c], [])?;
    match (a.is_zero() && b.is_zero(), c.is_zero()) {
        (true, true) => return Err(Error::InvalidArgument("every pair (x, y) solves 0·x + 0·y = 0")),
        (true, false) => return Err(Error::NoSolution),
        (false, _) => check_modulus::<T>(if b.is_zero() { a } else { b })?,
    }
    formula!(|a, b, c| -> Result<DiophantineSolutions<T>, Error> {
        let [x, y, x_step, y_step] = solve_equation(a, b, c)?.map(W::narrow);
        Ok(DiophantineSolutions { x: x?, y: y?, x_step: x_step?, y_step: y_step? })
    })
}

/// The values x and y of one solution, and their steps. At least one of a and b must be nonzero.
#[inline]
fn solve_equation<W: EuclideanDomain>(a: &W, b: &W, c: &W) -> Result<[W; 4], Error> {
    if b.is_zero() {
        // Adding the zero b gives the step its field.
        return Ok([quotient_if_exact(c, a)?, b.clone(), b.clone(), W::one() + b.clone()]);
    }
    let Congruence { residue: x, modulus: x_step } = solve_in_wide(a, c, b)?;
    let y = exact_quotient(&(c.clone() - a.clone() * x.clone()), b);
    let y_step = exact_quotient(&(W::zero() - a.clone() * x_step.clone()), b);
    Ok([x, y, x_step, y_step])
}
