//! Continued fractions, their convergents, and the best approximation with a bounded denominator.
//!
//! The partial quotients are the quotients of Euclid's algorithm on the numerator and the denominator. For long
//! integers they come from [`Quotients`], which is faster than one division for each.

use core::{iter, mem};

use super::Fraction;
use crate::domain::EuclideanDomain;
use crate::domain::facts::{bits, is_integer};
use crate::domain::widening::formula;
use crate::error::{Error, overflow};
use crate::gcd::forward::divide;
use crate::rings::integer::types::{IntegerType, from_integer, to_integer};
use crate::rings::integer::{Integer, quotients::Quotients};

impl<T: EuclideanDomain> Fraction<T> {
    /// The quotients q₀, q₁, … with `self` = q₀ + 1/(q₁ + 1/…), lazily.
    ///
    /// Each costs one division. Over Z, all those of a long fraction together cost only a few gcds.
    ///
    /// Over Z they are floors, so all but the first are positive, and a last that is not the first is above 1.
    ///
    /// ```
    /// let x = euclidean_domain::Fraction::new(-415, 93)?;
    /// assert!(x.continued_fraction().eq([-5, 1, 1, 6, 7]));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// The iterator panics as `div_rem` does if a step does not fit a fixed width, which over Z none does.
    pub fn continued_fraction(&self) -> impl Iterator<Item = T> + use<T> {
        let (mut a, mut b) = self.clone().into_parts();
        let mut long = None;
        if const { is_integer::<T>() } && Quotients::pays(bits(&b)) {
            long = Some(Quotients::new(to_integer(&a).into_owned(), to_integer(&b).into_owned()));
        }
        iter::from_fn(move || {
            if const { is_integer::<T>() }
                && let Some(quotients) = &mut long
            {
                return Some(from_integer(quotients.next()?).expect("a quotient is no longer than the fraction"));
            }
            let (quotient, remainder) = (!b.is_zero()).then(|| divide(&a, &b))?;
            a = mem::replace(&mut b, remainder);
            Some(quotient)
        })
    }

    /// The values of the continued fraction, cut off after each quotient. The last is `self`.
    ///
    /// ```
    /// let x = euclidean_domain::Fraction::new(355, 113)?;
    /// assert!(x.convergents().map(|x| x.to_string()).eq(["3", "22/7", "355/113"]));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Panics
    /// As [`continued_fraction`](Self::continued_fraction).
    pub fn convergents(&self) -> impl Iterator<Item = Self> + use<T> {
        // These are the numerators of the last two convergents, and then their denominators.
        let mut parts = [[T::zero(), T::one()], [T::one(), T::zero()]];
        self.continued_fraction().map(move |quotient| {
            let mut advance = || {
                for [earlier, last] in &mut parts {
                    *earlier = plus_product(earlier, &quotient, last)?;
                    mem::swap(earlier, last);
                }
                Self::new_coprime(&parts[0][1], &parts[1][1])
            };
            advance().unwrap_or_else(|_| overflow("the convergent"))
        })
    }
}

fn plus_product<T: EuclideanDomain>(x: &T, q: &T, y: &T) -> Result<T, Error> {
    formula!(|x, q, y| -> Result<T, Error> { W::narrow(x.clone() + q.clone() * y.clone()) })
}

impl<T: IntegerType> Fraction<T> {
    /// Over Z, the nearest fraction whose denominator is at most `most`. Costs one division for each convergent.
    ///
    /// Of two it is the one with the smaller denominator, and of two integers the lower.
    ///
    /// ```
    /// use euclidean_domain::Fraction;
    ///
    /// assert_eq!(Fraction::new(314_159, 100_000)?.limit_denominator(&100)?, Fraction::new(311, 99)?);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `most` is positive.
    pub fn limit_denominator(&self, most: &T) -> Result<Self, Error> {
        let [n, d, most] = [&self.numerator, &self.denominator, most].map(T::to_integer);
        if !most.is_positive() {
            return Err(Error::InvalidArgument("the limit on the denominator must be positive"));
        } else if d <= most {
            return Ok(self.clone());
        }
        let (n, d, most) = (&*n, &*d, &*most);
        // `earlier` and `last` are the denominators of the last two convergents. The error of a convergent p/q is
        // |q·n − p·d|, which is a remainder of Euclid's algorithm on n and d.
        let ([mut earlier, mut last], [mut earlier_error, mut error]) =
            ([Integer::ZERO, Integer::ONE], [d.clone(), n.rem_euclid(d)]);
        loop {
            // Where the next convergent would pass the limit, a smaller multiplier than the quotient gives a
            // semiconvergent. That is the best approximation on the other side of `self` from the last convergent.
            let quotient = &earlier_error / &error;
            let steps = ((most - &earlier) / &last).min(quotient.clone());
            (earlier, earlier_error) = (earlier + &steps * &last, earlier_error - &steps * &error);
            if steps < quotient {
                break;
            }
            mem::swap(&mut earlier, &mut last);
            mem::swap(&mut earlier_error, &mut error);
        }
        // Each candidate is at the distance error/(denominator·d) from `self`.
        let is_earlier_better = !earlier.is_zero() && (&earlier_error * &last, &earlier) < (&error * &earlier, &last);
        let denominator = if is_earlier_better { earlier } else { last };
        // This is the integer nearest to denominator·n/d, and the lower of two.
        let numerator = (n * &denominator * 2 - d).div_ceil(&(d * 2));
        Ok(Self { numerator: T::from_integer(numerator)?, denominator: T::from_integer(denominator)? })
    }
}
