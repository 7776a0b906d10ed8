//! The context of F₂\[x\] modulo a polynomial that fits a word, such as that of GF(2⁸). A product is reduced by
//! Barrett's method if the processor has carry-less multiplication, and otherwise by shifts.

use core::hint::select_unpredictable as select;

use super::{FpPolynomial, PrimeField, Ring as Words, packed_gcd};
use crate::domain::context::Context;
use crate::error::Error;
use crate::machine::arithmetic::{Monoid, Ring};
use crate::machine::random::fingerprint;
use crate::machine::vector::{Carryless, CarrylessJob, MAX_WIDTH, with_carryless};
use crate::machine::word::{double, limbs::trimmed};

/// Up to this degree a few shifts, or two small tables, are faster than a carry-less product.
const BYTE: u32 = 8;

pub(super) struct BinaryWord {
    field: PrimeField,
    modulus: u64,
    degree: u32,
    /// The quotient of x^(2·degree) by the modulus.
    reciprocal: u64,
}

impl BinaryWord {
    /// The `modulus` must have a positive degree.
    pub fn new(field: PrimeField, modulus: u64) -> Self {
        let degree = modulus.ilog2();
        let (mut rest, mut reciprocal) = (1 << degree, 0);
        for _ in 0..=degree {
            let bit = rest >> degree;
            (rest, reciprocal) = ((rest ^ (bit * modulus)) << 1, 2 * reciprocal + bit);
        }
        Self { field, modulus, degree, reciprocal }
    }

    #[inline(always)]
    fn times_x(&self, a: u64) -> u64 {
        // Adding the modulus makes the word smaller exactly if it cancels a term of the modulus's degree.
        (a << 1).min(a << 1 ^ self.modulus)
    }

    /// The product by Horner's rule on the bits of b.
    fn by_shifts(&self, a: u64, b: u64) -> u64 {
        (0..self.degree).rfold(0, |product, bit| self.times_x(product) ^ select(b >> bit & 1 == 1, a, 0))
    }
}

/// The product of two remainders by Barrett's method. Polynomials have no carries, so its quotient is exact.
struct Barrett<'a>(&'a BinaryWord, u64, u64);

#[inline(always)]
fn carryless<L: Carryless>(lanes: L, a: u64, b: u64) -> u128 {
    let mut words = [0; MAX_WIDTH];
    lanes.store(&mut words, lanes.mul(lanes.splat(a), lanes.splat(b))[0]);
    double(words[1], words[0])
}

impl CarrylessJob for Barrett<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<L: Carryless>(self, lanes: L) -> u64 {
        let (Self(ring, a, b), degree) = (&self, self.0.degree % 64);
        let product = carryless(lanes, *a, *b);
        let quotient = (carryless(lanes, (product >> degree) as u64, ring.reciprocal) >> degree) as u64;
        (product ^ carryless(lanes, quotient, ring.modulus)) as u64
    }
}

impl Monoid for BinaryWord {
    type Element = u64;

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        let by_instruction = (self.degree > BYTE).then(|| with_carryless(Barrett(self, a, b)).ok());
        by_instruction.flatten().unwrap_or_else(|| self.by_shifts(a, b))
    }

    #[inline]
    fn fingerprint(&self, element: &u64) -> u64 {
        fingerprint(element)
    }

    fn cost(&self) -> u64 {
        20
    }
}

impl Ring for BinaryWord {
    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a ^ b
    }

    /// For a modulus of a degree up to 8, tabulates the products of `factor` with each value of the low four bits and
    /// of the high four. A product is then two look-ups.
    #[inline]
    fn multiplier(&self, factor: &u64) -> impl Fn(&u64) -> u64 {
        let (mut tables, mut shifted) = ([[0u8; 16]; 2], *factor);
        for bit in 0..BYTE as usize {
            let (known, next) = tables[bit / 4].split_at_mut(1 << (bit % 4));
            next.iter_mut().zip(known).for_each(|(next, known)| *next = *known ^ shifted as u8);
            shifted = self.times_x(shifted);
        }
        move |&element| match self.degree {
            ..=BYTE => (tables[0][element as usize & 15] ^ tables[1][element as usize >> 4 & 15]).into(),
            _ => self.mul(factor, &element),
        }
    }

    fn inverse(&self, &element: &u64) -> Option<Option<u64>> {
        let [gcd, s, _] = packed_gcd::of_words(element, self.modulus);
        Some((gcd == 1).then_some(s))
    }
}

impl Context<FpPolynomial> for BinaryWord {
    fn encode(&self, value: &FpPolynomial) -> u64 {
        match *value.words_over(&self.field) {
            [word] if word >> self.degree == 0 => word,
            ref words => Words::new(self.field).div_rem(words, &[self.modulus]).1.first().copied().unwrap_or(0),
        }
    }

    fn try_decode(&self, &element: &u64) -> Result<FpPolynomial, Error> {
        Ok(self.field.wrap(trimmed(&[element]).to_vec()))
    }
}
