//! Factors over Z as products of lifted ones, and the search through all such products (Zassenhaus).

use alloc::{vec, vec::Vec};

use super::hensel::{self, Lifted};
use super::{Keep, modular::Image, normalized, product_cost};
use crate::constructions::fraction::polynomials::{division::exact_quotient, parts::leading};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer::packing::{most_bits, polynomial_product};

/// The bits that hold, with its sign, each coefficient of a factor of at most half the degree of `f`,
/// scaled to the leading coefficient of `f`. For degree d those are below 2ᵈ·‖f‖₂ (Mignotte).
#[inline]
pub(super) fn precision(f: &[Integer]) -> usize {
    f.len() / 2 + most_bits(f) + f.len().ilog2() as usize / 2 + 2
}

impl Lifted {
    #[inline]
    pub fn degree_of(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&index| self.factors[index].len() - 1).sum()
    }

    /// The residue of least size.
    #[inline]
    fn centered(&self, value: &Integer) -> Integer {
        let residue = value.rem_euclid(&self.modulus);
        if &residue << 1 > self.modulus { residue - &self.modulus } else { residue }
    }

    #[inline]
    fn product_of(&self, subset: &[usize]) -> Vec<Integer> {
        match subset.split_at(subset.len() / 2) {
            ([], single) => self.factors[single[0]].clone(),
            (low, high) => {
                hensel::reduced(polynomial_product(&self.product_of(low), &self.product_of(high)), &self.modulus)
            }
        }
    }

    /// The factor of `f` that is the product of a `subset`, and its cofactor.
    /// `None` if there is none, or if the modulus is too small to show it.
    #[inline]
    pub fn divide(
        &self,
        f: &[Integer],
        subset: &[usize],
        effort: &mut Effort<'_>,
    ) -> Result<Option<[Vec<Integer>; 2]>, Error> {
        let (scale, bits) = (leading(f), self.modulus.bits());
        effort.spend_each(subset.len() + 2, product_cost(1, bits))?;
        // The constant term refutes nearly every subset.
        let constant = subset.iter().fold(scale.clone(), |product, &at| product * &self.factors[at][0] % &self.modulus);
        if !(scale * &f[0]).is_multiple_of(&self.centered(&constant)) {
            return Ok(None);
        }
        effort.spend_each(4, product_cost(f.len(), bits))?;
        let factor: Vec<Integer> =
            self.product_of(subset).iter().map(|value| self.centered(&(value * scale))).collect();
        // p does not divide the content, so modulo p the factor is still this very subset.
        let factor = normalized(factor);
        Ok(exact_quotient(f, &factor).map(|cofactor| [factor, cofactor]))
    }
}

/// Tries all subsets, the smallest first. So each factor that is found is prime.
#[inline]
pub(super) fn by_trial(
    mut f: Vec<Integer>,
    image: &Image,
    keep: Keep<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let lifted = hensel::lift(&f, &image.factors, precision(&f), effort)?;
    let count = image.factors.len();
    let members = |subset: u32| (0..count).filter(|index| subset >> index & 1 == 1).collect::<Vec<usize>>();
    let mut left: u32 = (1 << count) - 1;
    for size in 1..=count as u32 / 2 {
        for subset in (1..left).filter(|subset| subset.count_ones() == size) {
            if subset & !left != 0 || 2 * size > left.count_ones() {
                continue;
            }
            let degree = lifted.degree_of(&members(subset));
            if !image.degrees.bit(degree) {
                continue;
            }
            // The precision serves only the side of lower degree.
            let is_lower = 2 * degree < f.len();
            if let Some([lower, higher]) =
                lifted.divide(&f, &members(if is_lower { subset } else { left ^ subset }), effort)?
            {
                let [prime, rest] = if is_lower { [lower, higher] } else { [higher, lower] };
                (f, left) = (rest, left ^ subset);
                keep(prime)?;
            }
        }
    }
    keep(f)
}

/// Divides `f` by each lifted factor that is one over Z. Returns the places of the others.
#[inline]
pub(super) fn take_single_factors(
    f: &mut Vec<Integer>,
    lifted: &Lifted,
    keep: Keep<'_>,
    effort: &mut Effort<'_>,
) -> Result<Vec<usize>, Error> {
    let mut others = vec![];
    for index in 0..lifted.factors.len() {
        match lifted.divide(f, &[index], effort)? {
            Some([prime, rest]) => {
                *f = rest;
                keep(prime)?;
            }
            None => others.push(index),
        }
    }
    Ok(others)
}
