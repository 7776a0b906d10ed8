//! The table of kernels, through which a built-in type offers faster routes than the generic code.
//!
//! A kernel that returns an `Option` may in general decline with `None`, and the generic code then runs. The exceptions
//! say what their `None` means.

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

/// The kernels of `T`. Each is optional, and keeps the documented promises of the function that calls it.
///
/// Read an entry in a `const` block, or a program is compiled with the functions of all entries.
pub struct Kernels<T: EuclideanDomain> {
    pub(crate) gcds: Option<GcdKernels<T>>,
    /// Returns the gcd and the Bézout coefficient s, and saves the work for t. It is called on wide types only.
    pub(crate) gcd_and_s: Kernel<T, (T, T)>,
    /// Returns the last two rows of the loop of `partial_extended_gcd`. The norms of both operands must be above the
    /// bound.
    pub(crate) partial_extended_gcd: Partial<T>,
    /// Takes a base, the limbs of a natural exponent and a modulus. A type has this entry so that its powers are
    /// compiled once, with this crate.
    pub(crate) mod_pow: Power<T>,
    /// Subtracts a multiple of the second list from the first, as far as both reach.
    pub(crate) subtract_multiple: SubtractMultiple<T>,
    pub(crate) columns: Option<ColumnKernels<T>>,
    pub(crate) remainders: Option<RemainderKernels<T>>,
    pub(crate) polynomials: PolynomialKernels<T>,
    pub(crate) polynomial_gcds: Option<PolynomialGcdKernels<T>>,
    pub(crate) matrices: Option<MatrixKernels<T>>,
}

/// Reads one entry of a group of kernels, or gives `None` if the type lacks that group: `kernel!(T, gcds.gcd)`.
macro_rules! kernel {
    ($T:ty, $group:ident.$entry:ident) => {
        const { if let Some(group) = <$T>::KERNELS.$group { Some(group.$entry) } else { None } }
    };
}

pub(crate) use kernel;

pub(crate) struct GcdKernels<T> {
    /// The canonical gcd, or `None` if it does not fit.
    pub gcd: fn(&T, &T) -> Option<T>,
    /// The gcd with the Bézout coefficients that `extended_gcd` promises, or `None` if one of them does not fit.
    pub extended_gcd: fn(&T, &T) -> Option<Bezout<T>>,
    /// Whether the coefficient s is already a remainder by b/gcd, which saves a modular inverse its last division.
    pub has_reduced_s: bool,
}

/// The kernels for `gcd_each` and the other functions on columns of operands, whose answers and errors they return.
/// Only `inverses` is worth calling on short columns.
pub(crate) struct ColumnKernels<T> {
    pub gcds: OnColumns<T, T>,
    pub lcms: OnColumns<T, T>,
    pub extended_gcds: OnColumns<T, Bezout<T>>,
    pub inverses: OnColumns<T, Option<T>>,
}

/// The kernels of a wide type that has faster ways to remainders than a `div_rem` for each.
pub(crate) struct RemainderKernels<T> {
    /// The remainder of `div_rem` without its quotient.
    pub remainder: fn(&T, &T) -> T,
    /// Takes a value and one or more nonzero moduli. For each modulus it returns a short element that is congruent to
    /// the value.
    pub reduce_by_each: fn(&T, Vec<T>) -> Vec<T>,
    /// Takes one or more nonzero moduli. For each it returns a short element that is congruent to the product of the
    /// others, up to a unit.
    pub reduce_cofactors: fn(&[&T]) -> Vec<T>,
}

/// The kernels for matrices that have at least one entry, and whose entries lie in one ring. Only their answers have to
/// fit `T`.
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
    /// The minimal polynomial of a square matrix, from x⁰ up.
    pub minimal: OnRows<T, Vec<T>>,
}

/// The kernels for polynomials over the field `T`, on lists of coefficients. Their results may have leading zeros.
pub(crate) struct PolynomialKernels<T> {
    pub product: Option<OnPolynomials<T, Vec<T>>>,
    /// The cost of that product, in units of effort.
    pub product_cost: Option<OnPolynomials<T, u64>>,
    /// The quotient and the remainder, by a divisor that is neither zero nor of a higher degree.
    pub division: Option<OnPolynomials<T, [Vec<T>; 2]>>,
    pub value: AtPoint<T>,
    /// Whether half-gcd and Newton's division pay over the field of this value. They do if long products are fast and
    /// coefficients do not grow.
    pub suits_recursion: fn(&T) -> bool,
    /// The gcd of two polynomials over the extension T\[y\]/m, where m is the last operand. Each of their coefficients
    /// is a remainder by m, given as a list.
    pub gcd_in_extension: OverResidues<Vec<T>>,
    /// The gcd of two polynomials over T/m, where m is the last operand and each coefficient is a remainder by m. For
    /// this entry `T` need not be a field.
    pub gcd_over_residues: OverResidues<T>,
}

/// The kernels that replace Euclid's algorithm on two polynomials over the field `T`.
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
    /// The empty table, from which a built-in type takes the entries that it lacks. It does not compile unless the type
    /// states its facts.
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
