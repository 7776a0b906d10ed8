//! The polynomial through given points, by Lagrange's formula.
//!
//! Let V be the product of all x − xᵢ, and Vᵢ = V/(x − xᵢ). Then the polynomial with the values yᵢ is Σ yᵢ·Vᵢ/Vᵢ(xᵢ).

use alloc::{vec, vec::Vec};

use super::{Polynomial, dense};
use crate::domain::field::Field;
use crate::domain::operands::{Divides, UNDECIDED, admit_all, is_undecided};
use crate::domain::references::PairOrRef;
use crate::domain::{EuclideanDomain, subtract_multiple, widening::widened};
use crate::error::Error;

impl<K: Field> Polynomial<K> {
    /// The polynomial of least degree through all `(point, value)` pairs, which may be references; zero for none.
    ///
    /// For n pairs it takes n inversions and a few n² other operations.
    ///
    /// ```
    /// use euclidean_domain::{Fraction, Polynomial};
    ///
    /// let pairs = [(0, 0), (1, 1), (2, 3)].map(|(x, y)| (Fraction::from(x), Fraction::from(y)));
    /// assert_eq!(Polynomial::interpolate(&pairs)?.to_string(), "1/2*x^2 + 1/2*x");
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if a point is repeated, or a difference of two shows a modulus to be
    /// composite; or [`Error::Overflow`].
    pub fn interpolate(pairs: impl IntoIterator<Item = impl PairOrRef<K>>) -> Result<Self, Error> {
        let values: Vec<K> = pairs.into_iter().flat_map(PairOrRef::into_values).collect();
        let values = admit_all(Divides::ByModuli, &values)?;
        let like = Self::new(values.first().cloned());
        Ok(like.like(interpolate(values.as_chunks().0)?))
    }
}

fn interpolate<T: EuclideanDomain>(pairs: &[[T; 2]]) -> Result<Vec<T>, Error> {
    widened!(|pairs: &'a [[T; 2]]| -> Result<Vec<T>, Error> {
        W::narrow_all(lagrange(W::widen_all(pairs.as_flattened()).as_chunks().0)?)
    })
}

fn lagrange<K: EuclideanDomain>(pairs: &[[K; 2]]) -> Result<Vec<K>, Error> {
    let Some([first, _]) = pairs.first() else { return Ok(Vec::new()) };
    let zero = dense::zero_like(first);
    let factor = |point: &K| vec![zero.clone() - point.clone(), zero.clone() + K::one()];
    let vanishing =
        pairs.iter().fold(vec![zero.clone() + K::one()], |so_far, [point, _]| dense::product(&so_far, &factor(point)));
    let mut sum = vec![zero.clone(); pairs.len()];
    for (index, [point, value]) in pairs.iter().enumerate() {
        // This is Vᵢ, which is zero at all other points.
        let others = dense::divide(&mut vanishing.clone(), &factor(point));
        let here = dense::value_at(&others, point);
        if is_undecided(&here) {
            return Err(UNDECIDED);
        } else if !here.is_unit() {
            let is_repeated = pairs[index + 1..].iter().any(|[other, _]| other == point);
            return Err(Error::InvalidArgument(if is_repeated {
                "an interpolation point is repeated"
            } else {
                "the modulus is composite, so its residues are no field"
            }));
        }
        subtract_multiple(&mut sum, &(zero.clone() - value.clone() * dense::inverse(&here)), &others);
    }
    Ok(sum)
}
