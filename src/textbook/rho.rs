//! Pollard's rho method for discrete logarithms, with his walk of three branches and Floyd's cycle finding.

use crate::effort::Effort;
use crate::error::Error;
use crate::machine::arithmetic::Monoid;
use crate::modular::solve_congruence;
use crate::number_theory::logarithm::{AsMonoid, Group, Powers, subgroup_order};
use crate::rings::integer::Integer;

/// If a collision leaves more candidates for the logarithm than this, another walk is tried first.
const FEW_CANDIDATES: u32 = 1 << 10;
/// After this many walks the candidates are tried, however many there are.
const WALKS: u32 = 8;

/// The element base^a·target^b.
#[derive(Clone)]
struct Position<E> {
    element: E,
    a: Integer,
    b: Integer,
}

/// The least x ≥ 0 with `base^x = target`, by a three-way walk and Floyd's cycle finding.
///
/// A collision base^a·target^b = base^c·target^d gives (b − d)·x ≡ c − a modulo the order of the
/// base. If b − d shares a factor with it there are several candidates, and each is tried. This
/// takes a few times √order operations.
///
/// ```
/// # use euclidean_domain::{Group, Integer, textbook};
/// struct Units1019;
///
/// impl Group for Units1019 {
///     type Element = u32;
///     fn identity(&self) -> u32 { 1 }
///     fn operate(&self, a: &u32, b: &u32) -> u32 { a * b % 1019 }
///     fn order(&self) -> Integer { 1018.into() }
/// }
///
/// assert_eq!(textbook::rho_log(&Units1019, &2, &5)?, 10);
/// # Ok::<(), euclidean_domain::Error>(())
/// ```
///
/// # Errors
/// As [`group_log`](crate::group_log).
pub fn rho_log<G: Group>(group: &G, base: &G::Element, target: &G::Element) -> Result<Integer, Error> {
    let (group, effort) = (AsMonoid(group), &mut Effort::default());
    let (order, _) = subgroup_order(&group, base, target, &group.checked_order(base, effort)?, effort)?;
    let step = |Position { element, a, b }: Position<G::Element>| match group.fingerprint(&element) % 3 {
        0 => Position { element: group.mul(&element, base), a: a + 1, b },
        1 => Position { element: group.mul(&element, target), a, b: b + 1 },
        _ => Position { element: group.mul(&element, &element), a: a * 2 % &order, b: b * 2 % &order },
    };
    let mut walk = 0;
    let candidates = loop {
        walk += 1;
        let element = group.mul(&group.power(base, &walk.into(), effort)?, target);
        let mut tortoise = Position { element, a: walk.into(), b: Integer::ONE };
        let mut hare = step(tortoise.clone());
        while tortoise.element != hare.element {
            effort.spend_each(3, group.cost())?;
            (tortoise, hare) = (step(tortoise), step(step(hare)));
        }
        // Every logarithm solves this congruence, so if it has no solution there is none.
        let candidates = solve_congruence(&(tortoise.b - hare.b), &(hare.a - tortoise.a), &order)?;
        if &order / &candidates.modulus <= FEW_CANDIDATES || walk == WALKS {
            break candidates;
        }
    };
    let mut x = candidates.residue;
    while x < order {
        if group.power(base, &x, effort)? == *target {
            return Ok(x);
        }
        x += &candidates.modulus;
    }
    Err(Error::NoSolution)
}
