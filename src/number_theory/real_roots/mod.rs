//! The real roots of a polynomial over Q: how many lie in a range, and each to any number of places.
//!
//! The rational roots are found exactly, and divided out. Each other root gets an interval of its own (`isolation`),
//! which is narrowed as far as needed (`refinement`). Both work on positive roots, so the negative ones are those of
//! f(−x). If f(x) = g(x²), they work on g, whose degree is half as high.

mod isolation;
mod refinement;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::{Bound, RangeBounds};

use num_traits::Zero;

use super::factor::{ROOTS_OF_ZERO, checked_primitive, split_linear_primes};
use crate::constructions::fraction::Fraction;
use crate::constructions::fraction::polynomials::parts::over_power;
use crate::constructions::fraction::rounding::{BYTES_PER_PLACE, nearest_quotient};
use crate::constructions::polynomial::Polynomial;
use crate::effort::Effort;
use crate::error::Error;
use crate::memory::check_bytes;
use crate::rings::integer::{Integer, packing::cost_of_bits};
use crate::rings::integer_polynomial::IntegerPolynomial;
use crate::sorting::sort_by;
use refinement::Root;

/// An interval is made this many bits narrower than the last decimal place, so that its ends seldom round differently.
const SPARE_BITS: usize = 20;

impl Polynomial<Fraction> {
    /// The number of distinct real roots in a `range`, within the default [`Effort`].
    ///
    /// It takes a few shifts f(x + 1) for each real root, and each shift is n²/2 additions.
    ///
    /// ```
    /// use euclidean_domain::{Fraction, Polynomial};
    ///
    /// let f: Polynomial<Fraction> = "x^3 - 4x + 1".parse()?;
    /// assert_eq!(f.count_real_roots(..)?, 3);
    /// assert_eq!(f.count_real_roots(Fraction::ratio(1, 2)?..)?, 1);
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for zero, [`Error::GaveUp`] or [`Error::OutOfMemory`].
    #[doc(alias = "sturm", alias = "polsturm")]
    pub fn count_real_roots(&self, range: impl RangeBounds<Fraction>) -> Result<usize, Error> {
        self.count_real_roots_with(range, Effort::default())
    }

    /// [`count_real_roots`](Self::count_real_roots) with your own limit or callback.
    ///
    /// # Errors
    /// As [`count_real_roots`](Self::count_real_roots), or [`Error::Cancelled`].
    pub fn count_real_roots_with(
        &self,
        range: impl RangeBounds<Fraction>,
        mut effort: Effort<'_>,
    ) -> Result<usize, Error> {
        count(self, range.start_bound(), range.end_bound(), &mut effort)
    }

    /// Each distinct real root, ascending, rounded to so many decimal `places` as by
    /// [`to_decimal`](Fraction::to_decimal), within the default [`Effort`].
    ///
    /// Every digit is proven, and two roots that round alike are both listed. Beyond the cost of counting them, a root
    /// takes a few values of the polynomial at the full precision.
    ///
    /// ```
    /// let f: euclidean_domain::Polynomial<euclidean_domain::Fraction> = "x^3 - 4x + 1".parse()?;
    /// assert!(f.real_roots(5)?.iter().map(|root| root.to_decimal(5)).eq(["-2.11491", "0.25410", "1.86081"]));
    /// # Ok::<(), euclidean_domain::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`count_real_roots`](Self::count_real_roots).
    #[doc(alias = "polrootsreal")]
    pub fn real_roots(&self, places: u32) -> Result<Vec<Fraction>, Error> {
        self.real_roots_with(places, Effort::default())
    }

    /// [`real_roots`](Self::real_roots) with your own limit or callback.
    ///
    /// # Errors
    /// As [`real_roots`](Self::real_roots), or [`Error::Cancelled`].
    pub fn real_roots_with(&self, places: u32, mut effort: Effort<'_>) -> Result<Vec<Fraction>, Error> {
        let effort = &mut effort;
        let (mut roots, mut scale) = (Vec::new(), None);
        let has_zero = for_each_root(self, effort, &mut |magnitude, signs, effort| {
            // A decimal place is less than four bits, and the power of ten and the rounding cost a few products each.
            let bits = 4 * u64::from(places);
            effort.spend_each(10, cost_of_bits(bits, bits))?;
            check_bytes((places as usize).saturating_mul(BYTES_PER_PLACE))?;
            let scale = scale.get_or_insert_with(|| Integer::from(10).pow(places));
            let rounded = over_power(magnitude.rounded(scale, effort)?, scale.clone(), &10.into());
            roots.extend(signs.iter().map(|&sign| &rounded * sign));
            Ok(())
        })?;
        roots.extend(has_zero.then(Fraction::zero));
        sort_by(&mut roots, Ord::cmp);
        Ok(roots)
    }
}

fn count(
    f: &Polynomial<Fraction>,
    start: Bound<&Fraction>,
    end: Bound<&Fraction>,
    effort: &mut Effort<'_>,
) -> Result<usize, Error> {
    let mut count = 0;
    let has_zero = for_each_root(f, effort, &mut |magnitude, signs, effort| {
        for &sign in signs {
            let mut is_inside = true;
            for (bound, inner_side) in [(start, Ordering::Greater), (end, Ordering::Less)] {
                let (Bound::Included(point) | Bound::Excluded(point)) = bound else { continue };
                let order = magnitude.cmp(&(point * sign), effort)?;
                let side = if sign < 0 { order.reverse() } else { order };
                is_inside &= side == inner_side || side.is_eq() && matches!(bound, Bound::Included(_));
            }
            count += usize::from(is_inside);
        }
        Ok(())
    })?;
    Ok(count + usize::from(has_zero && (start, end).contains(&Fraction::zero())))
}

/// A callback that receives the absolute value of one or two roots, and their signs as ±1.
type Visit<'v> = &'v mut dyn FnMut(Magnitude<'_>, &[i8], &mut Effort<'_>) -> Result<(), Error>;

/// Visits the distinct nonzero real roots, and tells whether zero is a root.
fn for_each_root(f: &Polynomial<Fraction>, effort: &mut Effort<'_>, visit: Visit<'_>) -> Result<bool, Error> {
    if f.is_zero() {
        return Err(ROOTS_OF_ZERO);
    }
    let (f, zeros) = checked_primitive(f)?.split_power_of_x();
    let is_squared = f.iter().skip(1).step_by(2).all(Integer::is_zero);
    let g = if is_squared { IntegerPolynomial::new(f.into_coefficients().into_iter().step_by(2).collect()) } else { f };
    let (linear_primes, mut rest) = split_linear_primes(g, effort)?;
    // We visit the positive roots of g(y), and then those of g(−y). If y = x², only the former give real x, two each.
    let halves: &[&[i8]] = if is_squared { &[&[1, -1]] } else { &[&[1], &[-1]] };
    for &signs in halves {
        for linear in linear_primes.iter().filter(|linear| linear[0].is_negative() == (signs[0] > 0)) {
            let value = Value::Rational(Fraction::of_coprime(linear[0].abs(), linear[1].clone()));
            visit(Magnitude { value, is_squared }, signs, effort)?;
        }
        if signs[0] < 0 {
            rest = rest.reflected();
        }
        for (index, interval) in isolation::isolate(&rest, effort)?.into_iter().enumerate() {
            // The roots are simple, so the sign changes at each, starting from that at zero.
            let is_rising = rest[0].is_negative() == index.is_multiple_of(2);
            let value = Value::Irrational(Root { f: &rest, interval, is_rising });
            visit(Magnitude { value, is_squared }, signs, effort)?;
        }
    }
    Ok(zeros > 0)
}

/// A positive real number, given by its own `value` or by that of its square.
struct Magnitude<'a> {
    value: Value<'a>,
    is_squared: bool,
}

enum Value<'a> {
    Rational(Fraction),
    Irrational(Root<'a>),
}

impl Magnitude<'_> {
    fn cmp(&self, point: &Fraction, effort: &mut Effort<'_>) -> Result<Ordering, Error> {
        if !point.numerator().is_positive() {
            return Ok(Ordering::Greater);
        }
        let point = if self.is_squared { &point.pow(2) } else { point };
        Ok(match &self.value {
            Value::Rational(value) => value.cmp(point),
            Value::Irrational(root) if root.is_above(point, effort)? => Ordering::Greater,
            Value::Irrational(_) => Ordering::Less,
        })
    }

    /// The integer that is nearest to the product with `scale`; of two, the even one.
    fn rounded(&self, scale: &Integer, effort: &mut Effort<'_>) -> Result<Integer, Error> {
        // These are ⌊2·scale·x⌋ for an x just below this number, and for one just above it.
        let [low, high] = match &self.value {
            Value::Rational(value) if !self.is_squared => {
                return Ok(nearest_quotient(&(value.numerator() * scale), value.denominator()));
            }
            Value::Rational(square) => {
                let doubled = (square * (scale * scale * 4)).floor().sqrt();
                [&doubled - 1, doubled]
            }
            Value::Irrational(root) => {
                // Below 1, a square root magnifies an error by less than the square's reciprocal.
                let low = &root.interval.low;
                let leading_zeros = low.denominator().bits().saturating_sub(low.numerator().bits());
                let places = scale.bits() + SPARE_BITS + if self.is_squared { leading_zeros / 2 } else { 0 };
                root.narrowed(places, effort)?.map(|end| match self.is_squared {
                    true => ((end.mantissa * (scale * scale * 4)) >> end.places).sqrt(),
                    false => (end.mantissa * scale * 2) >> end.places,
                })
            }
        };
        let [down, up] = [low, high].map(|doubled| (doubled + 1) >> 1u8);
        if down == up {
            return Ok(down);
        }
        Ok(match self.cmp(&Fraction::new(&down + &up, scale * 2)?, effort)? {
            Ordering::Less => down,
            Ordering::Equal if down.is_even() => down,
            _ => up,
        })
    }
}
