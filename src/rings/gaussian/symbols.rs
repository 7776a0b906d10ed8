//! The quartic and the cubic residue symbol. Like the Jacobi symbol, each is found by Euclid's algorithm with the law
//! of reciprocity and its supplements.

use num_traits::{One, Zero};

use super::coordinate::Quadratic;
use super::{Coordinate, Eisenstein, Gaussian, Point};
use crate::domain::EuclideanDomain;
use crate::error::Error;
use crate::rings::integer::Integer;

impl<T: Coordinate> Gaussian<T> {
    /// The quartic residue symbol: the unit or zero that is `self`^((N − 1)/4) modulo a prime of the
    /// norm N, and for any other modulus the product over its primes. Quadratic time, without factoring.
    ///
    /// ```
    /// # use euclidean_domain::Gaussian;
    /// assert_eq!(Gaussian::new(2, 0).quartic_symbol(&Gaussian::new(3, 2)), Ok(-Gaussian::i()));
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the norm of the modulus is even.
    pub fn quartic_symbol(&self, modulus: &Self) -> Result<Self, Error> {
        let exponent = symbol(self.view().to_big(), modulus.view().to_big())?;
        Ok(exponent.map_or_else(Self::zero, |exponent| Self::i().pow(exponent)))
    }
}

impl<T: Coordinate> Eisenstein<T> {
    /// The cubic residue symbol: the power of ω or zero that is `self`^((N − 1)/3) modulo a prime of the
    /// norm N, and for any other modulus the product over its primes. Quadratic time, without factoring.
    ///
    /// ```
    /// # use euclidean_domain::{Eisenstein, One};
    /// // 2 is a cube modulo 31, the norm of 6 + ω.
    /// assert_eq!(Eisenstein::new(2, 0).cubic_symbol(&Eisenstein::new(6, 1)), Ok(Eisenstein::one()));
    /// ```
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if 3 divides the norm of the modulus.
    pub fn cubic_symbol(&self, modulus: &Self) -> Result<Self, Error> {
        let exponent = symbol(self.view().to_big(), modulus.view().to_big())?;
        Ok(exponent.map_or_else(Self::zero, |exponent| Self::omega().pow(exponent)))
    }
}

impl<const OMEGA: bool> Point<Integer, OMEGA> {
    /// The coordinates modulo 144 = 16·9. The quartic laws need them modulo 16, and the cubic laws modulo 9.
    fn low(&self) -> Point<i64, OMEGA> {
        self.view().map(|coordinate| coordinate.rem_word(144) as i64)
    }

    /// Whether the ramified prime divides the point. That is 1 + i in Z\[i\], and 1 − ω in Z\[ω\].
    fn is_ramified(&self) -> bool {
        let Point { x, y } = self.low();
        (x + y) % if OMEGA { 3 } else { 2 } == 0
    }

    /// The primary associate, which is 1 modulo 2 + 2i or modulo 3, and the index in `UNITS` of the unit that gives it.
    fn primary(self) -> (Self, i64) {
        let (low, units) = (self.low(), Self::UNITS.iter().map(|&[x, y]| Point { x, y }.map(i64::from)));
        let is_primary = |Point { x, y }: Point<i64, OMEGA>| {
            if OMEGA { (x - 1) % 3 == 0 && y % 3 == 0 } else { y % 2 == 0 && (x + y - 1) % 4 == 0 }
        };
        let (unit, index) = units.zip(0..).find(|&(unit, _)| is_primary(unit * low)).expect("it is not ramified");
        (self * unit.map(Integer::from), index)
    }
}

/// The k for which the symbol of `a` over `modulus` is θᵏ, or `None` if the two share a prime.
fn symbol<const OMEGA: bool>(
    mut a: Point<Integer, OMEGA>,
    modulus: Point<Integer, OMEGA>,
) -> Result<Option<u32>, Error> {
    if modulus.is_ramified() {
        return Err(Error::InvalidArgument(if OMEGA {
            "3 must not divide the norm of the modulus"
        } else {
            "the norm of the modulus must be odd"
        }));
    }
    let (order, ramified) =
        (if OMEGA { 3 } else { 4 }, Point { x: 1, y: if OMEGA { -1 } else { 1 } }.map(Integer::from));
    let (mut modulus, mut exponent) = (modulus.primary().0, 0);
    while !modulus.is_one() {
        a = a.div_rem(&modulus).1;
        if a.is_zero() {
            return Ok(None);
        }
        // The supplementary laws give the exponents for the ramified prime and for the generator of the units, which is
        // i or −ω².
        let Point { x, y } = modulus.low();
        let (of_ramified, of_unit) =
            if OMEGA { ((x - 1) / 3, (x - 1 + y) / 3) } else { ((x - y - 1 - y * y) / 4, (1 - x) / 2) };
        while a.is_ramified() {
            (a, exponent) = (a.div_rem(&ramified).0, exponent + of_ramified);
        }
        let (primary, turns) = a.primary();
        // Quartic reciprocity has the factor −1 = i² if both real parts are 3 modulo 4. Cubic reciprocity has none.
        let flips = !OMEGA && x % 4 == 3 && primary.low().x % 4 == 3;
        exponent = (exponent - turns * of_unit + 2 * i64::from(flips)).rem_euclid(order);
        (a, modulus) = (modulus, primary);
    }
    Ok(Some(exponent as u32))
}
