//! The table through which a built-in type offers faster routes to the answers of the generic code.

use alloc::vec::Vec;

use super::{Bezout, EuclideanDomain, Row};
use crate::effort::Effort;
use crate::error::Error;

type Kernel<T, Answer> = Option<fn(&T, &T) -> Answer>;
type Partial<T> = Option<fn(&T, &T, &<T as EuclideanDomain>::Norm) -> [Result<Row<T>, Error>; 2]>;
/// Takes the coefficients of two polynomials, and may decline.
type OnPolynomials<T, Answer> = fn(&[T], &[T]) -> Option<Answer>;
/// Takes the coefficients of a polynomial and a point, and may decline.
type AtPoint<T> = Option<fn(&[T], &T) -> Option<T>>;
/// Takes the coefficients of two polynomials and their modulus, and may decline.
type OverResidues<T> = Option<fn(Vec<T>, Vec<T>, &T) -> Option<Vec<T>>>;
/// Takes the rows of a matrix, and may decline.
pub(crate) type OnRows<T, Answer> = fn(&[Vec<T>], &mut Effort<'_>) -> Option<Result<Answer, Error>>;
type MatrixProduct<T> = fn(&[Vec<T>], &[Vec<T>]) -> Option<Result<Vec<Vec<T>>, Error>>;
type Power<T> = Option<fn(&T, &[u64], &T) -> Result<T, Error>>;
type OnColumns<T, Entry> = fn(&[T], &[T]) -> Result<Vec<Entry>, Error>;
type SubtractMultiple<T> = Option<fn(&mut [T], &T, &[T])>;

/// All are optional, and none changes an answer.
///
/// Read an entry in a `const` block, or a program is compiled with the functions of all entries.
pub struct Kernels<T: EuclideanDomain> {
    pub(crate) gcds: Option<GcdKernels<T>>,
    /// The gcd and s without t. Called on widened types only.
    pub(crate) gcd_and_s: Kernel<T, (T, T)>,
    /// The last two rows, for operands that are both above the bound.
    pub(crate) partial_extended_gcd: Partial<T>,
    /// `base` to a natural exponent, where that is worth compiling once, in this crate.
    pub(crate) mod_pow: Power<T>,
    /// Subtracts a multiple of the second list from the first, as far as both reach.
    pub(crate) subtract_multiple: SubtractMultiple<T>,
    pub(crate) columns: Option<ColumnKernels<T>>,
    pub(crate) remainders: Option<RemainderKernels<T>>,
    pub(crate) polynomials: PolynomialKernels<T>,
    pub(crate) polynomial_gcds: Option<PolynomialGcdKernels<T>>,
    pub(crate) matrices: Option<MatrixKernels<T>>,
}

/// One entry of a group of kernels, if the type has that group: `kernel!(T, gcds.gcd)`.
macro_rules! kernel {
    ($T:ty, $group:ident.$entry:ident) => {
        const { if let Some(group) = <$T>::KERNELS.$group { Some(group.$entry) } else { None } }
    };
}

pub(crate) use kernel;

pub(crate) struct GcdKernels<T> {
    /// The canonical gcd, or `None` if it does not fit.
    pub gcd: fn(&T, &T) -> Option<T>,
    /// The promised pair, or `None` if it does not fit.
    pub extended_gcd: fn(&T, &T) -> Option<Bezout<T>>,
    /// Whether its s is already a remainder by b/g, which spares an inverse its last division.
    pub has_reduced_s: bool,
}

/// For `gcd_each` and its kin, with their answers and errors. Only `inverses` is worth calling on short columns.
pub(crate) struct ColumnKernels<T> {
    pub gcds: OnColumns<T, T>,
    pub lcms: OnColumns<T, T>,
    pub extended_gcds: OnColumns<T, Bezout<T>>,
    pub inverses: OnColumns<T, Option<T>>,
}

/// For a wide type whose divisions are worth sparing.
pub(crate) struct RemainderKernels<T> {
    /// The remainder of `div_rem` without its quotient.
    pub remainder: fn(&T, &T) -> T,
    /// Something short that is congruent to the value, modulo each of one or more nonzero moduli.
    pub reduce_by_each: fn(&T, Vec<T>) -> Vec<T>,
    /// The same for the product of the other moduli, up to a unit.
    pub reduce_cofactors: fn(&[&T]) -> Vec<T>,
}

/// For matrices with at least one entry, whose entries lie in one ring. Only their answers have to fit.
pub(crate) struct MatrixKernels<T> {
    pub product: MatrixProduct<T>,
    pub rank: OnRows<T, usize>,
    pub determinant: OnRows<T, T>,
    /// Over a field, the nonzero rows of the reduced echelon form.
    pub echelon: OnRows<T, Vec<Vec<T>>>,
    /// The rows of the inverse in a ring with zero divisors, where `echelon` does not serve.
    pub inverse: OnRows<T, Vec<Vec<T>>>,
    /// The characteristic polynomial of a square matrix, from x⁰ up.
    pub characteristic: OnRows<T, Vec<T>>,
    /// Its minimal polynomial, likewise.
    pub minimal: OnRows<T, Vec<T>>,
}

/// For the polynomials over a field. Results may have leading zeros.
pub(crate) struct PolynomialKernels<T> {
    pub product: Option<OnPolynomials<T, Vec<T>>>,
    /// The cost of that product, in units of effort.
    pub product_cost: Option<OnPolynomials<T, u64>>,
    /// The quotient and the remainder, by a divisor that is neither zero nor of a higher degree.
    pub division: Option<OnPolynomials<T, [Vec<T>; 2]>>,
    pub value: AtPoint<T>,
    /// Whether, in the field of this value, long products are fast and coefficients do not grow.
    pub suits_recursion: fn(&T) -> bool,
    /// The gcd over an extension of the field: each coefficient is a list, and a remainder by the last operand.
    pub gcd_in_extension: OverResidues<Vec<T>>,
    /// Of a ring: the gcd over its residues modulo the last operand, given by their remainders.
    pub gcd_over_residues: OverResidues<T>,
}

/// What Euclid's algorithm finds of two polynomials over the field.
pub(crate) struct PolynomialGcdKernels<T> {
    pub gcd: OnPolynomials<T, Vec<T>>,
    pub extended_gcd: OnPolynomials<T, Bezout<Vec<T>>>,
    pub resultant: OnPolynomials<T, T>,
}

impl<T> PolynomialKernels<T> {
    pub const NONE: Self = Self {
        product: None,
        product_cost: None,
        division: None,
        value: None,
        suits_recursion: |_| false,
        gcd_in_extension: None,
        gcd_over_residues: None,
    };
}

impl<T: EuclideanDomain> Kernels<T> {
    /// What a built-in type fills its table from. It does not compile unless the type states its facts.
    pub(crate) const NONE: Self = {
        assert!(T::FACTS.is_built_in, "a built-in type must state its `FACTS`");
        Self::EMPTY
    };

    pub(super) const EMPTY: Self = Self {
        gcds: None,
        gcd_and_s: None,
        partial_extended_gcd: None,
        mod_pow: None,
        subtract_multiple: None,
        columns: None,
        remainders: None,
        polynomials: PolynomialKernels::NONE,
        polynomial_gcds: None,
        matrices: None,
    };
}

impl<T: EuclideanDomain> core::fmt::Debug for Kernels<T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Kernels").finish_non_exhaustive()
    }
}

/// Subtracts `factor·source` from `target`, as far as both reach, in a wide type.
#[inline]
pub(crate) fn subtract_multiple<W: EuclideanDomain>(target: &mut [W], factor: &W, source: &[W]) {
    if factor.is_zero() {
        return;
    } else if let Some(kernel) = const { W::KERNELS.subtract_multiple } {
        return kernel(target, factor, source);
    }
    for (target, source) in target.iter_mut().zip(source).filter(|(_, source)| !source.is_zero()) {
        *target = core::mem::replace(target, W::zero()) - factor.clone() * source.clone();
    }
}
