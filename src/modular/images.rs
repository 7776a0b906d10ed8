//! The one driver for problems over Z that are solved modulo word primes and joined by the Chinese remainder theorem.
//!
//! The answer modulo one prime is its image. For all but finitely many primes that is the true answer, reduced; the
//! others are called unlucky. The driver keeps the images of the luckiest primes that it has seen, and after each asks
//! its caller whether they prove an answer.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::word_primes::Combiner;
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::word::wide_mul;

/// What the driver needs to know of a problem.
pub(crate) trait Problem {
    type Image;
    type Answer;

    /// The image modulo `prime`, or `None` if the prime is seen to be unlucky. `known` has the images so far.
    fn image(
        &mut self,
        prime: u64,
        known: &Images<Self::Image>,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self::Image>, Error>;

    /// `Greater` if the `new` image proves that the prime of the `known` one was unlucky, and `Less` if it is the
    /// other way round. A problem in which every image is right keeps the default.
    fn compare_luck(&self, _new: &Self::Image, _known: &Self::Image) -> Ordering {
        Ordering::Equal
    }

    /// The answer, if these `images` prove one. There is at least one, and they are equally lucky.
    fn conclude(
        &mut self,
        images: &Images<Self::Image>,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Self::Answer>, Error>;
}

/// Solves a `problem` with as many of the distinct odd `primes` as it takes, or gives up if they run out.
pub(crate) fn solve<P: Problem>(
    mut problem: P,
    primes: impl Iterator<Item = u64>,
    effort: &mut Effort<'_>,
) -> Result<P::Answer, Error> {
    let mut images = Images::NONE;
    for prime in primes {
        let Some(image) = problem.image(prime, &images, effort)? else { continue };
        match images.list.first().map_or(Ordering::Equal, |known| problem.compare_luck(&image, known)) {
            Ordering::Less => continue,
            Ordering::Equal => {}
            Ordering::Greater => images = Images::NONE,
        }
        images.push(prime, image);
        if let Some(answer) = problem.conclude(&images, effort)? {
            return Ok(answer);
        }
    }
    Err(Error::GaveUp)
}

/// Images, each with its prime.
pub(crate) struct Images<Image> {
    pub primes: Vec<u64>,
    pub list: Vec<Image>,
    /// The product of the primes is at least `leading_bits`·2^`dropped_bits`.
    leading_bits: u64,
    dropped_bits: usize,
}

impl<Image> Images<Image> {
    const NONE: Self = Self { primes: Vec::new(), list: Vec::new(), leading_bits: 1, dropped_bits: 0 };

    fn push(&mut self, prime: u64, image: Image) {
        self.primes.push(prime);
        self.list.push(image);
        let product = wide_mul(self.leading_bits, prime);
        let excess = (product.ilog2() + 1).saturating_sub(u64::BITS);
        (self.leading_bits, self.dropped_bits) = ((product >> excess) as u64, self.dropped_bits + excess as usize);
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The product of the primes, if there are any, is above 2 to this power. The exponent is about one bit too low at
    /// most.
    pub fn modulus_bits(&self) -> usize {
        self.leading_bits.ilog2() as usize + self.dropped_bits
    }

    /// Whether a proof that may fail is worth a trial now. That is at 1, 2, 3, 4, 6, 8, 12, … images, so
    /// all trials together cost a few times the last, and at most a third of the primes are wasted.
    pub fn is_time_for_trial(&self) -> bool {
        self.len() >> self.len().trailing_zeros() <= 3
    }

    /// The Chinese remainder theorem for these primes, of which there must be at least one.
    pub fn combiner(&self) -> Combiner {
        Combiner::new(&self.primes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modular::word_primes::word_primes;
    use crate::rings::integer::Integer;

    /// Finds a number from its residues. The list gives the luck of each prime: an odd luck yields a wrong residue, and
    /// `None` yields no image.
    struct Hidden<'a>(&'a Integer, core::slice::Iter<'a, Option<u8>>);

    impl Problem for Hidden<'_> {
        type Image = (u8, u64);
        type Answer = (Integer, usize);

        fn image(&mut self, prime: u64, _: &Images<(u8, u64)>, _: &mut Effort<'_>) -> Result<Option<(u8, u64)>, Error> {
            let luck = self.1.next().copied().unwrap_or(Some(2));
            Ok(luck.map(|luck| (luck, (self.0 + luck % 2).rem_word(prime))))
        }

        fn compare_luck(&self, new: &(u8, u64), known: &(u8, u64)) -> Ordering {
            new.0.cmp(&known.0)
        }

        fn conclude(&mut self, images: &Images<(u8, u64)>, _: &mut Effort<'_>) -> Result<Option<Self::Answer>, Error> {
            let combiner = images.combiner();
            assert_eq!(images.modulus_bits() + 1, combiner.modulus().bits());
            let is_enough = images.modulus_bits() > self.0.bits();
            Ok(is_enough.then(|| (combiner.combine(images.list.iter().map(|image| image.1)), images.len())))
        }
    }

    #[test]
    fn unlucky_primes_are_dropped_whether_they_come_first_or_later() {
        let (hidden, lucks) = (-Integer::from(3).pow(300), [Some(1), Some(1), None, Some(2), Some(1), None]);
        let effort = &mut Effort::unlimited();
        assert_eq!(solve(Hidden(&hidden, lucks.iter()), word_primes(), effort), Ok((hidden.clone(), 8)));
        assert_eq!(solve(Hidden(&hidden, lucks.iter()), word_primes().take(12), effort), Err(Error::GaveUp));
    }
}
