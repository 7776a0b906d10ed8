//! Factors over Z as products of lifted ones, and the search through all such products (Zassenhaus).

use alloc::{vec, vec::Vec};

use super::hensel::{self, Lifted};
use super::{Keep, modular::Image, product_cost};
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;
use crate::rings::integer_polynomial::IntegerPolynomial;

/// A bound on the bits, with the sign, of each coefficient of a factor of at most half the degree of `f`, when that is
/// scaled to the leading coefficient of `f`. For the degree d the coefficients are below 2ᵈ·‖f‖₂ (Mignotte).
pub(super) fn precision(f: &IntegerPolynomial) -> usize {
    f.len() / 2 + f.most_bits() + f.len().ilog2() as usize / 2 + 2
}

impl Lifted {
    pub fn degree_of(&self, subset: &[usize]) -> usize {
        subset.iter().map(|&index| self.factors[index].degree()).sum()
    }

    /// The residue of least absolute value.
    fn centered(&self, value: &Integer) -> Integer {
        let residue = value.rem_euclid(&self.modulus);
        if &residue << 1 > self.modulus { residue - &self.modulus } else { residue }
    }

    fn product_of(&self, subset: &[usize]) -> IntegerPolynomial {
        match subset.split_at(subset.len() / 2) {
            ([], single) => self.factors[single[0]].clone(),
            (low, high) => (&self.product_of(low) * &self.product_of(high)).reduced(&self.modulus),
        }
    }

    /// The factor of `f` that is the product of a `subset`, and its cofactor.
    /// `None` if there is none, or if the modulus is too small to show it.
    pub fn divide(
        &self,
        f: &IntegerPolynomial,
        subset: &[usize],
        effort: &mut Effort<'_>,
    ) -> Result<Option<[IntegerPolynomial; 2]>, Error> {
        let (scale, bits) = (f.leading(), self.modulus.bits());
        effort.spend_each(subset.len() + 2, product_cost(1, bits))?;
        // The constant term of a true factor divides that of `scale`·f. This cheap test refutes nearly every subset.
        let constant = subset.iter().fold(scale.clone(), |product, &at| product * &self.factors[at][0] % &self.modulus);
        if !(scale * &f[0]).is_multiple_of(&self.centered(&constant)) {
            return Ok(None);
        }
        effort.spend_each(4, product_cost(f.len(), bits))?;
        let multiple = self.product_of(subset).changed(|value| *value = self.centered(&(&*value * scale)));
        // p does not divide the content, so modulo p the factor is still this very subset.
        let factor = multiple.primitive_part();
        Ok(f.exact_quotient(&factor).map(|cofactor| [factor, cofactor]))
    }
}

/// Hands over the primes of `f` by trying all subsets of its lifted factors. The smallest subsets come first, so each
/// factor that is found is prime.
pub(super) fn by_trial(
    mut f: IntegerPolynomial,
    image: &Image,
    keep: Keep<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let lifted = hensel::lift(&f, &image.factors, precision(&f), effort)?;
    let count = image.factors.len();
    let members = |subset: u32| (0..count).filter(|index| subset >> index & 1 == 1).collect::<Vec<usize>>();
    // A subset is a mask with one bit for each lifted factor. This one has those that still divide f.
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
            // The precision suffices only up to half the degree, so we form this product or its cofactor, whichever is
            // lower.
            let is_lower = 2 * degree <= f.degree();
            let lower_side = if is_lower { subset } else { left ^ subset };
            if let Some([lower, higher]) = lifted.divide(&f, &members(lower_side), effort)? {
                let [prime, rest] = if is_lower { [lower, higher] } else { [higher, lower] };
                (f, left) = (rest, left ^ subset);
                keep(prime)?;
            }
        }
    }
    keep(f)
}

/// Divides `f` by each lifted factor that alone gives a factor over Z, and hands that over. Returns the indices of the
/// others.
pub(super) fn take_single_factors(
    f: &mut IntegerPolynomial,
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
