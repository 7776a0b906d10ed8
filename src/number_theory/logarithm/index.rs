//! Logarithms modulo a prime of Z or of F_p\[x\], by index calculus.
//!
//! We walk through the elements base·stepᵏ, where step = target·base^offset for a random offset. A partial gcd writes
//! each as a fraction whose two parts have half its size. If both are smooth, the logarithms of their primes and of the
//! step satisfy a linear equation. Eliminating the primes leaves the logarithm of the step, and so that of the target.

use alloc::{vec, vec::Vec};

use crate::constructions::residue::Modulus;
use crate::domain::context::{Context, modulo};
use crate::domain::{EuclideanDomain, Row};
use crate::effort::Effort;
use crate::error::Error;
use crate::gcd::{forward::next_row, gcd, partial::partial_extended_gcd_rows};
use crate::machine::random::Random;
use crate::modular::mod_inverse;
use crate::number_theory::factor::FactorBase;
use crate::rings::integer::{Integer, context::run_modulo_odd};

/// A linear equation Σ coefficient·unknown = 0, as its terms by ascending unknown. Unknown 0 is the constant 1, unknown
/// 1 is the logarithm of the step, and the others are the logarithms of the primes.
type Equation<C> = Vec<(u32, C)>;

/// We collect this many more equations than there are unknowns in them.
const SURPLUS: usize = 10;

/// The logarithm modulo `prime`, for a base of the prime `order`, whose square does not divide the number of units.
///
/// Every unit then has a logarithm modulo `order`, and that of the domain's own units is zero.
pub(super) fn log<W: EuclideanDomain + core::fmt::Debug>(
    [base, target, prime]: [&W; 3],
    order: &Integer,
    factor_base: &FactorBase<W>,
    effort: &mut Effort<'_>,
) -> Result<Integer, Error> {
    effort.expect(factor_base.expected_cost, 4)?;
    let field = Modulus::new(prime.clone())?;
    let (base, target) = (field.residue(base.clone()), field.residue(target.clone()));
    // Each pair (i, j) combines two short rows into another fraction. Proportional pairs give the same fraction, so
    // only the coprime and normalised ones are kept.
    let small = &factor_base.multipliers;
    let pairs = small.iter().flat_map(|i| small.iter().map(move |j| [i, j]));
    let is_first =
        |[i, j]: &[&W; 2]| gcd(*i, *j).is_one() && if i.is_zero() { j } else { i }.normalizing_unit().is_one();
    let pairs: Vec<[&W; 2]> = pairs.filter(is_first).collect();

    let offset = Integer::from(Random::default().word());
    let (step, mut element) = (base.pow_with(&offset, effort)? * &target, base.clone());
    let (mut equations, mut is_used) = (Vec::<Equation<i64>>::new(), vec![false; factor_base.primes.len() + 2]);
    let mut wanted = SURPLUS;
    for count in 1.. {
        effort.spend_each(pairs.len(), factor_base.candidate_cost)?;
        element *= &step;
        let [first, second] = short_rows(prime, &element.value(), &factor_base.half)?;
        for [i, j] in &pairs {
            let combined = |a: &W, b: &W| (*i).clone() * a.clone() + (*j).clone() * b.clone();
            let smooth = |value: W| (factor_base.looks_smooth)(&value).then_some(value);
            let Some(numerator) = smooth(combined(&first.remainder, &second.remainder)) else { continue };
            let Some(denominator) = smooth(combined(&first.t, &second.t)) else { continue };
            effort.spend_each(factor_base.primes.len(), factor_base.candidate_cost / 10)?;
            if let Some(equation) = equation(count, [numerator, denominator], &factor_base.primes) {
                equation.iter().for_each(|&(unknown, _)| {
                    wanted += usize::from(!core::mem::replace(&mut is_used[unknown as usize], true))
                });
                equations.push(equation);
            }
        }
        if equations.len() >= wanted {
            // A step of 1 would give the same equations for ever.
            let of_step = if step.value().is_one() {
                Some(Integer::ZERO)
            } else {
                solve(&equations, is_used.len(), order, effort)?
            };
            if let Some(of_step) = of_step {
                return Ok((of_step - offset).rem_euclid(order));
            }
            wanted += equations.len() / 8;
        }
    }
    Err(Error::GaveUp)
}

/// Two consecutive rows of Euclid's algorithm on `prime` and `value`, whose entries have about half the size of the
/// prime. Each satisfies remainder ≡ t·value, and so does any combination of them.
fn short_rows<W: EuclideanDomain>(prime: &W, value: &W, half: &W::Norm) -> Result<[Row<W>; 2], Error> {
    let [before, first] = partial_extended_gcd_rows(prime, value, half)?;
    let (_, second) = next_row(&before, &first);
    Ok([first, second])
}

/// The equation that base·step^count = numerator/denominator gives, if both `parts` are products of the primes and a
/// unit.
fn equation<W: EuclideanDomain>(count: i64, mut parts: [W; 2], primes: &[W]) -> Option<Equation<i64>> {
    let mut equation = vec![(0, 1), (1, count)];
    for (unknown, prime) in (2..).zip(primes) {
        let mut exponent = 0;
        for (part, sign) in parts.iter_mut().zip([-1, 1]) {
            while part.norm() >= prime.norm()
                && let (quotient, remainder) = part.div_rem(prime)
                && remainder.is_zero()
            {
                (*part, exponent) = (quotient, exponent + sign);
            }
        }
        equation.extend((exponent != 0).then_some((unknown, exponent)));
    }
    parts.iter().all(W::is_unit).then_some(equation)
}

fn solve(
    equations: &[Equation<i64>],
    unknowns: usize,
    order: &Integer,
    effort: &mut Effort<'_>,
) -> Result<Option<Integer>, Error> {
    let job = modulo!(<Integer> |ring, equations: &'a [Equation<i64>], unknowns: usize, order: &'a Integer, effort: &'a mut Effort<'e>| -> Result<Option<Integer>, Error> {
        eliminate(ring, order, equations, unknowns, effort)
    });
    run_modulo_odd(order, job)
}

/// Solves for unknown 1 by sparse Gaussian elimination, or returns `None` if the equations do not determine it.
///
/// The largest and rarest primes go first, each by its shortest equation, which keeps the others sparse for long.
fn eliminate<R: Context<Integer>>(
    ring: &R,
    modulus: &Integer,
    equations: &[Equation<i64>],
    unknowns: usize,
    effort: &mut Effort<'_>,
) -> Result<Option<Integer>, Error> {
    let zero = ring.zero();
    let mut by_last: Vec<Vec<Equation<R::Element>>> = vec![Vec::new(); unknowns];
    for equation in equations {
        let encoded: Equation<R::Element> =
            equation.iter().map(|&(unknown, value)| (unknown, ring.encode(&value.into()))).collect();
        by_last[encoded[encoded.len() - 1].0 as usize].push(encoded);
    }
    while let Some(mut group) = by_last.pop() {
        let Some(shortest) = (0..group.len()).min_by_key(|&index| group[index].len()) else { continue };
        let mut pivot = group.swap_remove(shortest);
        let (unknown, leading) = pivot.pop().expect("it has a last unknown");
        let scale = ring.encode(&mod_inverse(&-ring.decode(&leading), modulus)?);
        pivot.iter_mut().for_each(|(_, value)| *value = ring.mul(value, &scale));
        if unknown <= 1 {
            return Ok((unknown == 1).then(|| pivot.first().map_or(Integer::ZERO, |(_, value)| ring.decode(value))));
        }
        for mut equation in group {
            effort.spend_each(pivot.len() + equation.len(), 2 + ring.cost() / 2)?;
            let (_, factor) = equation.pop().expect("it has a last unknown");
            let mut sum = Vec::with_capacity(equation.len().max(pivot.len()) + 8);
            let mut own = equation.into_iter().peekable();
            for (unknown, value) in &pivot {
                sum.extend(core::iter::from_fn(|| own.next_if(|(other, _)| other < unknown)));
                let term = ring.mul(value, &factor);
                let term = own
                    .next_if(|(other, _)| other == unknown)
                    .map_or_else(|| term.clone(), |(_, own)| ring.add(&own, &term));
                sum.extend((term != zero).then_some((*unknown, term)));
            }
            sum.extend(own);
            if let Some(&(last, _)) = sum.last() {
                by_last[last as usize].push(sum);
            }
        }
    }
    Ok(None)
}
