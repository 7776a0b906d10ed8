//! Discrete logarithms: in a user's cyclic group, and modulo any element of a built-in domain.

mod bounded;
mod cyclic;
mod index;
mod lift;
mod modulo_prime;
mod modulus;
mod powers;
mod rho;

use core::hash::Hash;

pub(crate) use cyclic::subgroup_order;
pub(crate) use lift::residues;
pub(crate) use modulus::least_log_modulo;
pub use modulus::{discrete_log, discrete_log_below, discrete_log_below_with, discrete_log_with};
pub(crate) use powers::Powers;

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::machine::random::fingerprint;
use crate::rings::integer::Integer;

/// A finite cyclic group, written multiplicatively. See [`group_log`] for an example.
pub trait Group {
    /// An element. Equal elements must be `==` and hash alike, so use a unique representation.
    /// The search steers by the hash, and gives up if many elements share one.
    type Element: Clone + Eq + Hash;

    /// The neutral element.
    fn identity(&self) -> Self::Element;

    /// The group operation.
    fn operate(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The number of elements, or any positive multiple of the order of the base.
    fn order(&self) -> Integer;

    /// The cost of one [`operate`](Self::operate) in the units of [`Effort`], about nanoseconds.
    fn operation_cost(&self) -> u64 {
        500
    }
}

/// A user's group as the algorithms see it.
pub(crate) struct AsMonoid<'a, G>(pub &'a G);

impl<G: Group> Monoid for AsMonoid<'_, G> {
    type Element = G::Element;

    fn one(&self) -> G::Element {
        self.0.identity()
    }

    fn mul(&self, a: &G::Element, b: &G::Element) -> G::Element {
        self.0.operate(a, b)
    }

    fn fingerprint(&self, element: &G::Element) -> u64 {
        fingerprint(element)
    }

    fn cost(&self) -> u64 {
        self.0.operation_cost().max(1)
    }
}

impl<G: Group> AsMonoid<'_, G> {
    /// The group's order, once it is seen to be a multiple of the order of `base`.
    pub fn checked_order(&self, base: &G::Element, effort: &mut Effort<'_>) -> Result<Integer, Error> {
        let order = self.0.order();
        if order > 0 && self.power(base, &order, effort)? == self.one() {
            Ok(order)
        } else {
            Err(Error::InvalidArgument("the group's order must be a positive multiple of the order of the base"))
        }
    }
}

/// The least x ≥ 0 with `base^x = target` in a cyclic group, within the default [`Effort`].
///
/// This is Pohlig-Hellman over Pollard's rho. It factors the order, and then takes about 1.3·√q
/// operations for its largest prime q, in memory that does not grow with q. A logarithm below 2⁴⁰ is
/// found whatever the order, with a table of 8 MiB. The answer is verified.
///
/// ```
/// use euclidean_domain::{Group, Integer, group_log};
///
/// struct Clock(u64);
///
/// impl Group for Clock {
///     type Element = u64;
///     fn identity(&self) -> u64 { 0 }
///     fn operate(&self, a: &u64, b: &u64) -> u64 { (a + b) % self.0 }
///     fn order(&self) -> Integer { self.0.into() }
/// }
///
/// assert_eq!(group_log(&Clock(12), &5, &1)?, 5);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// [`Error::NoSolution`] only when that is proven, [`Error::GaveUp`], or [`Error::InvalidArgument`]
/// if the order is wrong. In a group that is not cyclic, a target outside the powers of the base
/// can end in `GaveUp` instead of `NoSolution`.
pub fn group_log<G: Group>(group: &G, base: &G::Element, target: &G::Element) -> Result<Integer, Error> {
    group_log_with(group, base, target, Effort::default())
}

/// [`group_log`] with your own limit or callback.
///
/// ```
/// # use euclidean_domain::{Effort, Error, Group, Integer, group_log_with};
/// # struct Clock(u64);
/// # impl Group for Clock {
/// #     type Element = u64;
/// #     fn identity(&self) -> u64 { 0 }
/// #     fn operate(&self, a: &u64, b: &u64) -> u64 { (a + b) % self.0 }
/// #     fn order(&self) -> Integer { self.0.into() }
/// # }
/// let large = Clock((1 << 61) - 1);
/// assert_eq!(group_log_with(&large, &5, &1, Effort::with_limit(1_000_000)), Err(Error::GaveUp));
/// ```
///
/// # Errors
/// As [`group_log`], or [`Error::Cancelled`].
pub fn group_log_with<G: Group>(
    group: &G,
    base: &G::Element,
    target: &G::Element,
    mut effort: Effort<'_>,
) -> Result<Integer, Error> {
    least_log(&AsMonoid(group), [base, target], None, &mut effort)
}

/// [`group_log`] for an x that is known to be below `bound`, in about 2·√bound operations.
///
/// Above 2⁴⁰ these are Pollard's kangaroos, if the order can be factored. Otherwise they are baby and
/// giant steps, whose table stops growing at 64 MiB: beyond 2⁴⁶ their time is linear in the bound.
///
/// # Errors
/// As [`group_log`]. [`Error::NoSolution`] says that no logarithm is below the bound.
pub fn group_log_below<G: Group>(
    group: &G,
    base: &G::Element,
    target: &G::Element,
    bound: impl Into<Integer>,
) -> Result<Integer, Error> {
    group_log_below_with(group, base, target, bound, Effort::default())
}

/// [`group_log_below`] with your own limit or callback.
///
/// # Errors
/// As [`group_log_below`], or [`Error::Cancelled`].
pub fn group_log_below_with<G: Group>(
    group: &G,
    base: &G::Element,
    target: &G::Element,
    bound: impl Into<Integer>,
    mut effort: Effort<'_>,
) -> Result<Integer, Error> {
    least_log(&AsMonoid(group), [base, target], Some(&bound.into()), &mut effort)
}

fn least_log<G: Group>(
    group: &AsMonoid<'_, G>,
    elements @ [base, target]: [&G::Element; 2],
    bound: Option<&Integer>,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    let multiple = &group.checked_order(base, effort)?;
    let walk = |[base, target]: [&G::Element; 2], order: &Integer, effort: &mut Effort<'_>| {
        rho::log(group, base, target, order, effort)
    };
    let general = &mut |effort: &mut Effort<'_>| Ok(cyclic::log(group, base, target, multiple, &walk, effort)?.residue);
    let order = &mut |effort: &mut Effort<'_>| Ok(subgroup_order(group, base, target, multiple, effort)?.0);
    match bound {
        Some(bound) => bounded::below(group, elements, bound, [general, order], effort),
        None => bounded::small_or(group, elements, general, effort),
    }
}
