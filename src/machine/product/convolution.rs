//! Exact sums of products of polynomials, by number-theoretic transforms and the Chinese remainder theorem.
//!
//! A string is a slice of words, read as the coefficients of a polynomial, and its spectrum is its transform. Modulo
//! each of up to four primes, every string is transformed once, however many products it is in, and every sum is
//! transformed back once. Garner's method then combines the residues. A caller that multiplies integers propagates the
//! carries between the coefficients, and one that multiplies polynomials reduces them by its modulus.

use alloc::vec::Vec;

use super::lazy::{Field, Floats, Scalars};
use super::prime::{INVERSES, PRIME_LIMIT, PRIMES, Prime};
use super::transform::{GRAIN, Transform, table};
use crate::machine::montgomery::Montgomery;
use crate::machine::vector::{Aligned, Lanes, LanesJob, MAX_WIDTH, with_lanes};

/// A term of a sum: the product of the two strings whose indices are `factors`, to be added or subtracted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub factors: [usize; 2],
    pub is_negative: bool,
}

/// Computes convolutions, and keeps the tables of roots that were prepared for them.
#[derive(Debug)]
pub(crate) struct Convolver {
    /// A prime that serves alone, in place of the fixed ones.
    own: Option<Prime>,
    /// For each prepared prime, the roots of the transform and those of its inverse.
    tables: Vec<[Aligned; 2]>,
}

/// The coefficients of a sum of products in mixed radix: d₀ + p₀·(d₁ + p₁·(d₂ + …)).
pub(crate) struct Coefficients {
    /// Entry i holds the digit dᵢ, which is below the prime pᵢ, of every coefficient.
    pub digits: Vec<Aligned>,
    /// The number of coefficients.
    pub len: usize,
}

/// The `index`-th of the fixed primes.
pub(crate) fn radix(index: usize) -> u64 {
    PRIMES[index].value
}

/// How many fixed primes tell all values below 2^`bits` apart.
pub(crate) fn primes_for(bits: u32) -> usize {
    // The product of k primes is above 2^(49k − 1).
    (bits + 1).div_ceil(PRIME_LIMIT.ilog2()) as usize
}

/// Whether `prime` has the roots of unity for products of `len` coefficients.
pub(crate) fn can_serve_alone(prime: u64, len: usize) -> bool {
    prime < PRIME_LIMIT && (prime - 1).is_multiple_of(size_for(len) as u64)
}

/// The number of points of the transform that holds `len` coefficients.
fn size_for(len: usize) -> usize {
    len.max(GRAIN).next_power_of_two()
}

/// A closure that is generic over the arithmetic modulo a prime, so that it can run on any tier.
trait InField {
    type Output;

    fn run<F: Field>(self, field: F) -> Self::Output;
}

/// Runs a job in vectors of floats, modulo the given prime.
struct OnLanes<J>(u64, J);

impl<J: InField> LanesJob for OnLanes<J> {
    type Output = J::Output;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> J::Output {
        self.1.run(Floats::new(lanes, self.0))
    }
}

/// Runs `job` modulo `prime`, in vectors if the processor has them and otherwise in scalars.
fn in_field<J: InField>(prime: &Prime, job: J) -> J::Output {
    with_lanes(OnLanes(prime.value, job)).unwrap_or_else(|OnLanes(prime, job)| job.run(Scalars(Montgomery::new(prime))))
}

/// The job that makes both tables of roots of a prime, for transforms of the given size.
struct Tables<'a>(&'a Prime, usize);

impl InField for Tables<'_> {
    type Output = [Aligned; 2];

    #[inline(always)]
    fn run<F: Field>(self, field: F) -> [Aligned; 2] {
        [table(field, &self.0.roots[0], self.1), table(field, &self.0.roots[1], self.1)]
    }
}

impl Convolver {
    /// Prepares nothing, so each call makes the tables that it needs.
    pub const fn new() -> Self {
        Self { own: None, tables: Vec::new() }
    }

    /// Prepares `count` of the fixed primes for up to `len` coefficients.
    pub fn prepared(count: usize, len: usize) -> Self {
        Self {
            own: None,
            tables: PRIMES[..count].iter().map(|prime| in_field(prime, Tables(prime, size_for(len)))).collect(),
        }
    }

    /// Prepares a prime that can serve alone for up to `len` coefficients. Only it is used.
    pub fn modulo(prime: u64, len: usize) -> Self {
        let prime = Prime::new(prime);
        Self { tables: [in_field(&prime, Tables(&prime, size_for(len)))].into(), own: Some(prime) }
    }

    /// Computes each of the `sums` of products of nonempty `strings`, modulo the product of `count` primes.
    pub fn convolve(&self, count: usize, strings: &[&[u64]], sums: &[&[Term]]) -> Vec<Coefficients> {
        let len = |term: &Term| term.factors.iter().map(|&index| strings[index].len()).sum::<usize>() - 1;
        let start =
            |terms: &&[Term]| Coefficients { digits: Vec::new(), len: terms.iter().map(len).max().unwrap_or(0) };
        let mut results: Vec<Coefficients> = sums.iter().map(start).collect();
        let len = results.iter().map(|result| result.len).max().unwrap_or(0).max(1).next_multiple_of(GRAIN);
        let size = size_for(len);
        let mut spectra = Aligned::zeros(strings.len() * size);
        for (index, prime) in PRIMES[..count].iter().enumerate() {
            let prime = self.own.as_ref().unwrap_or(prime);
            let tables = match self.tables.get(index).filter(|[roots, _]| 2 * roots.len() >= size) {
                Some(tables) => tables,
                None => &in_field(prime, Tables(prime, size)),
            };
            let (spectra, results) = (&mut *spectra, &mut *results);
            in_field(prime, Residues { prime: prime.value, index, tables, strings, sums, len, spectra, results });
        }
        results
    }
}

/// The job that computes all sums modulo the `index`-th prime, and appends that prime's digit to each result.
struct Residues<'a> {
    prime: u64,
    index: usize,
    tables: &'a [Aligned; 2],
    strings: &'a [&'a [u64]],
    sums: &'a [&'a [Term]],
    len: usize,
    spectra: &'a mut [u64],
    results: &'a mut [Coefficients],
}

impl InField for Residues<'_> {
    type Output = ();

    #[inline(always)]
    fn run<F: Field>(self, field: F) {
        let Self { prime, index, tables: [roots, inverse_roots], strings, sums, len, spectra, results } = self;
        let transform = Transform { field, roots, inverse_roots, half: field.constant(prime.div_ceil(2)) };
        let size = size_for(len);
        for (string, spectrum) in strings.iter().zip(spectra.chunks_exact_mut(size)) {
            read_padded(field, spectrum, string);
            transform.forward(spectrum, 0, size_for(string.len()), len);
        }
        for (terms, result) in sums.iter().zip(results) {
            let (mut digit, len) = (Aligned::zeros(size), result.len.next_multiple_of(GRAIN));
            for (count, term) in terms.iter().enumerate() {
                let (a, b) = (&spectra[term.factors[0] * size..], &spectra[term.factors[1] * size..]);
                let factors = a.chunks_exact(F::WIDTH).zip(b.chunks_exact(F::WIDTH));
                for (sum, (a, b)) in digit[..len].chunks_exact_mut(F::WIDTH).zip(factors) {
                    let (before, product) = (field.load(sum), field.mul(field.load(a), field.load(b)));
                    let after = if term.is_negative { field.sub(before, product) } else { field.add(before, product) };
                    field.store(sum, if count > 0 { field.reduce(after) } else { after });
                }
            }
            transform.inverse(&mut digit, 0, len);
            // The inverse transform leaves a factor of `size`, whose inverse is −(prime − 1)/size. After that is
            // removed, Garner's method subtracts each earlier digit in turn and divides by that digit's prime.
            let scale = field.splat(field.constant(prime - (prime - 1) / size as u64));
            let (digit_words, mut inverses) = (&mut digit[..len], [scale; 4]);
            for (inverse, &value) in inverses.iter_mut().zip(&INVERSES[index][..index]) {
                *inverse = field.splat(field.constant(value));
            }
            for (at, words) in (0..).step_by(F::WIDTH).zip(digit_words.chunks_exact_mut(F::WIDTH)) {
                let mut value = field.mul(field.load(words), scale);
                for (earlier, &inverse) in result.digits.iter().zip(&inverses) {
                    value = field.mul(field.sub(value, field.read(&earlier[at..])), inverse);
                }
                field.write(words, value);
            }
            result.digits.push(digit);
        }
    }
}

/// Reads `string` into `spectrum`, and pads it with zeros up to the next size of a transform.
#[inline(always)]
fn read_padded<F: Field>(field: F, spectrum: &mut [u64], string: &[u64]) {
    let (whole, mut last) = (string.len() / F::WIDTH * F::WIDTH, [0; MAX_WIDTH]);
    for (stored, words) in spectrum.chunks_exact_mut(F::WIDTH).zip(string.chunks_exact(F::WIDTH)) {
        field.store(stored, field.read(words));
    }
    spectrum[whole..size_for(string.len())].fill(0);
    if whole < string.len() {
        last[..string.len() - whole].copy_from_slice(&string[whole..]);
        field.store(&mut spectrum[whole..], field.read(&last));
    }
}

/// For each entry of the product of a `rows`×2 and a 2×`columns` matrix, gives the indices of the factors of its two
/// terms. The entries are numbered row by row, those of the left matrix from 0 and those of the right from 2·`rows`.
pub(crate) fn matrix_terms(rows: usize, columns: usize) -> impl Iterator<Item = [[usize; 2]; 2]> {
    (0..rows * columns)
        .map(move |at| [0, 1].map(|inner| [2 * (at / columns) + inner, 2 * rows + inner * columns + at % columns]))
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;
    use crate::machine::random::Random;
    use crate::machine::vector::for_each_tier;

    /// Checks ±a·b ± b·b modulo each prime at one point, which a wrong coefficient is all but certain to change.
    fn check(convolver: &Convolver, primes: &[u64], a: &[u64], b: &[u64], signs: [bool; 2]) {
        let terms = [Term { factors: [0, 1], is_negative: signs[0] }, Term { factors: [1, 1], is_negative: signs[1] }];
        let [sum] = &convolver.convolve(primes.len(), &[a, b], &[&terms])[..] else { panic!() };
        for &prime in primes {
            let field = Montgomery::new(prime);
            let point = field.encode(0x1234_5678_9ABC);
            let at = |words: &[u64]| {
                words.iter().rfold(0, |value, &word| field.add(field.mul(value, point), field.encode(word)))
            };
            let signed = |value: u64, is_negative: bool| if is_negative { field.sub(0, value) } else { value };
            let expected =
                field.add(signed(field.mul(at(a), at(b)), signs[0]), signed(field.mul(at(b), at(b)), signs[1]));
            let join = |value: u64, (digit, &radix): (&Aligned, &u64)| {
                assert!(digit[..sum.len].iter().all(|&word| word < radix));
                field.add(field.mul(value, field.encode(radix)), at(&digit[..sum.len]))
            };
            assert_eq!(sum.digits.iter().zip(primes).rfold(0, join), expected, "{} by {}", a.len(), b.len());
        }
    }

    #[test]
    fn every_tier_at_every_truncation() {
        let (mut random, primes) = (Random::default(), PRIMES.each_ref().map(|prime| prime.value));
        assert!(primes.into_iter().all(crate::machine::small_primes::is_prime));
        for_each_tier(|| {
            let (prepared, own) = (Convolver::prepared(2, 500), Convolver::modulo(998_244_353, 5000));
            for len in (1..20).chain((31..600).step_by(16)).chain([1023, 1024, 1025, 2049, 3000, 4097]) {
                let [a, b] =
                    [len, 1 + random.word() as usize % len].map(|len| Vec::from_iter((0..len).map(|_| random.word())));
                check(&prepared, &primes[..1 + len % 4], &a, &b, [len % 3 == 0, len % 5 == 0]);
                let [a, b] = [a, b].map(|words| Vec::from_iter(words.into_iter().map(|word| word % 998_244_353)));
                check(&own, &[998_244_353], &a, &b, [false; 2]);
            }
        });
    }

    /// Equal values of ±p/2 make the largest sums, and with changing signs the largest differences.
    #[test]
    fn the_worst_values_stay_within_the_error_bound() {
        let prime = radix(0);
        for_each_tier(|| {
            for period in [1, 2, 4, 8, 16, 1024, 4096] {
                let a: Vec<u64> = (0..4096).map(|index| prime / 2 + index / period % 2).collect();
                check(&Convolver::new(), &[prime], &a, &a, [false; 2]);
                check(&Convolver::new(), &[prime], &a, &[prime / 2], [true; 2]);
            }
            check(&Convolver::new(), &[0, 1, 2].map(radix), &vec![u64::MAX; 5000], &vec![u64::MAX; 3000], [false; 2]);
        });
    }
}
