//! Products of integer matrices: in words, or modulo primes, whichever is expected to cost less.

use alloc::{vec, vec::Vec};

use super::{converted, integers};
use crate::constructions::matrix::Matrix;
use crate::constructions::matrix::memory::check_memory;
use crate::domain::EuclideanDomain;
use crate::domain::facts::{bits, is_integer};
use crate::effort::Effort;
use crate::error::Error;
use crate::machine::matrix::{DIGIT_BITS, WordMatrix, picoseconds_per_product};
use crate::machine::vector::MAX_WIDTH;
use crate::machine::word::limbs::{Column, negate};
use crate::machine::word::{divisor::Divisor, high};
use crate::modular::word_primes::{Combiner, primes_below};
use crate::rings::integer::{Integer, types::to_integer};

/// Takes the rows of a product as they are found, since a narrow type may need far less room for them.
type Sink<'a> = &'a mut dyn FnMut(Vec<Integer>) -> Result<(), Error>;

/// What the cost of a product needs to know of a factor.
#[derive(Clone, Copy, Default)]
struct Sizes {
    most_bits: u64,
    nonzero: u64,
    limbs: u64,
}

impl Sizes {
    fn of<T: EuclideanDomain>(matrix: &Matrix<T>) -> Self {
        matrix.entries().map(bits).fold(Self::default(), |sizes, bits| Self {
            most_bits: sizes.most_bits.max(bits),
            nonzero: sizes.nonzero + u64::from(bits != 0),
            limbs: sizes.limbs + bits.div_ceil(64),
        })
    }
}

enum Route {
    /// Exact sums of words. They are plain if they fit a double word, and have too few zeros to skip.
    Words { are_plain: bool },
    /// So many moduli, of so many bits.
    Moduli(usize, u32),
}

/// For factors with entries. `None` if the plain loop is faster, or if memory is short.
pub(in crate::constructions::matrix) fn product<T: EuclideanDomain>(
    left: &Matrix<T>,
    right: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Option<Result<Vec<Vec<T>>, Error>> {
    if const { !is_integer::<T>() } {
        return None;
    }
    let route = cheapest([left.row_count(), left.columns, right.columns], [left, right].map(Sizes::of))?;
    check_memory::<T>(left.row_count(), right.columns).ok()?;
    let mut rows = Vec::with_capacity(left.row_count());
    let sink: Sink<'_> = &mut |row| converted(row).map(|row| rows.push(row));
    let outcome = match route {
        Route::Words { are_plain } => {
            let mut columns = Vec::with_capacity(left.columns * right.columns);
            (0..right.columns).for_each(|column| columns.extend(right.rows.iter().map(|row| word(&row[column]))));
            let mut factors = Vec::with_capacity(left.columns);
            left.rows.iter().try_for_each(|row| {
                factors.clear();
                factors.extend(row.iter().map(word).enumerate());
                factors.retain(|&(_, factor)| are_plain || factor != 0);
                effort.spend_each(right.columns, 10 + factors.len() as u64)?;
                let columns = columns.chunks_exact(left.columns);
                sink(if are_plain {
                    columns.map(|column| plain_dot_product(&factors, column).into()).collect()
                } else {
                    columns.map(|column| dot_product(&factors, column)).collect()
                })
            })
        }
        Route::Moduli(count, bits) => by_moduli(&integers(left), &integers(right), count, bits, sink, effort),
    };
    Some(outcome.map(|()| rows))
}

/// An entry of at most 63 bits.
#[inline]
fn word<T: EuclideanDomain>(entry: &T) -> i64 {
    let entry = to_integer(entry);
    entry.magnitude_u64().map_or(0, |magnitude| magnitude as i64) * (1 - 2 * i64::from(entry.is_negative()))
}

/// Costs are in nanoseconds. The plain loop and the words skip zeros on the left, and so does each modulus.
#[inline]
fn cheapest(shape @ [rows, inner, columns]: [usize; 3], [left, right]: [Sizes; 2]) -> Option<Route> {
    let [m, k, n] = shape.map(|len| len as f64);
    let (products, operands, results) = (left.nonzero as f64 * n, m * k + k * n, m * n);
    // With the sign.
    let result_bits = left.most_bits + right.most_bits + u64::from(inner.next_power_of_two().ilog2()) + 1;
    let are_words = left.most_bits.max(right.most_bits) < 64;
    let mut best = if are_words {
        let long_results = if result_bits > 128 { rows } else { 0 };
        check_memory::<[u64; 10]>(long_results + 1, columns).and(check_memory::<u64>(inner, columns + 2)).ok()?;
        let are_plain = result_bits <= 128 && 2.0 * left.nonzero as f64 > m * k;
        let sums = if are_plain { 0.6 * m * k * n } else { 1.2 * products };
        (sums + 10.0 * results, Some(Route::Words { are_plain }))
    } else {
        // Beyond the schoolbook's range, a product of limbs gets cheaper about as fast as they get more.
        let shorter = left.most_bits.min(right.most_bits) as f64 / 64.0;
        let limb_products = left.limbs as f64 * right.limbs as f64 / k / (1.0 + shorter / 100.0);
        (products * (10.0 + 40.0 * right.nonzero as f64 / (k * n)) + limb_products, None)
    };
    // Not even one modulus pays.
    if best.0 < 1000.0 + 5.0 * operands {
        return best.1;
    }
    let single = (result_bits < 64).then_some((1, result_bits as u32 + 1));
    let several = [28, DIGIT_BITS, 62].map(|bits| ((result_bits + 1).div_ceil(u64::from(bits)) as usize, bits));
    // So few primes lie near enough to their power of two.
    let several = several.into_iter().filter(|&(count, bits)| count >> (bits / 2 - 4) == 0);
    for (count, bits) in single.into_iter().chain(several) {
        let kernel = products * picoseconds_per_product(u64::MAX >> (64 - bits)) as f64 / 1000.0;
        let residues = 8.0 * operands + 1.5 * (left.limbs + right.limbs) as f64;
        let combining = if count == 1 { 0.0 } else { 5000.0 + results * (25.0 + 1.5 * count as f64) };
        let cost = count as f64 * (kernel + residues + combining + 10.0 * results);
        // The images, the result, and copies of the factors.
        let words = (2 * count + 8).saturating_mul(columns + MAX_WIDTH);
        let copies = (left.limbs + right.limbs) as usize + 8 * (rows * (inner + 1) + inner * (columns + 1));
        if cost < best.0 && check_memory::<u64>(rows, words.saturating_add(copies / rows)).is_ok() {
            best = (cost, Some(Route::Moduli(count, bits)));
        }
    }
    best.1
}

#[inline]
fn plain_dot_product(factors: &[(usize, i64)], column: &[i64]) -> i128 {
    factors.iter().zip(column).map(|(&(_, factor), &entry)| i128::from(factor) * i128::from(entry)).sum()
}

/// Of the `column` and the factors, each of which comes with its place.
#[inline]
fn dot_product(factors: &[(usize, i64)], column: &[i64]) -> Integer {
    let (mut low, mut top) = (0u128, 0i64);
    for &(place, factor) in factors {
        let (product, carry);
        product = i128::from(factor) * i128::from(column[place]);
        (low, carry) = low.overflowing_add(product as u128);
        top += (product >> 127) as i64 + i64::from(carry);
    }
    if top == (low as i128 >> 127) as i64 {
        return Integer::from(low as i128);
    }
    let mut limbs = [low as u64, high(low), top as u64];
    if top < 0 {
        negate(&mut limbs);
    }
    Integer::assembled(top < 0, &limbs)
}

/// The moduli are so near 2^`bits` that their product is above half of 2^(`count·bits`). One alone need not be prime.
#[inline]
fn by_moduli(
    left: &Matrix,
    right: &Matrix,
    count: usize,
    bits: u32,
    sink: Sink<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let limbs = left.entries().chain(right.entries()).map(|entry| entry.limbs().len()).max().unwrap_or(0);
    let mut image = |modulus: u64| {
        let left = residues(left, modulus, limbs, effort)?;
        left.product(&residues(right, modulus, limbs, effort)?, modulus, effort)
    };
    if count == 1 {
        let modulus = u64::MAX >> (64 - bits);
        let image = image(modulus)?;
        let least = |&word: &u64| Integer::from(word.wrapping_sub(modulus * u64::from(word > modulus / 2)) as i64);
        return (0..left.row_count()).try_for_each(|index| sink(image.row(index).iter().map(least).collect()));
    }
    let primes: Vec<u64> = primes_below(bits).take(count).collect();
    let images = primes.iter().map(|&prime| image(prime)).collect::<Result<Vec<WordMatrix>, Error>>()?;
    let combiner = Combiner::new(&primes);
    (0..left.row_count()).try_for_each(|index| {
        effort.spend_each(right.columns * count, 20 + count as u64)?;
        let rows: Vec<&[u64]> = images.iter().map(|image| image.row(index)).collect();
        sink((0..right.columns).map(|column| combiner.combine(rows.iter().map(|row| row[column]))).collect())
    })
}

/// For entries of at most so many `limbs`.
#[inline]
fn residues(matrix: &Matrix, modulus: u64, limbs: usize, effort: &mut Effort<'_>) -> Result<WordMatrix, Error> {
    let (divisor, mut powers) = (Divisor::new(modulus), vec![1; limbs]);
    (1..limbs).for_each(|at| powers[at] = divisor.remainder(&[0, powers[at - 1]]));
    let mut words = WordMatrix::zeros(matrix.row_count(), matrix.columns);
    for (index, row) in matrix.rows.iter().enumerate() {
        effort.spend_each(row.len(), 5 + limbs as u64)?;
        for (word, entry) in words.row_mut(index).iter_mut().zip(row) {
            let magnitude = match entry.magnitude_u64() {
                Some(word) if word < modulus => word,
                Some(word) => divisor.remainder(&[word]),
                None => {
                    let mut sum = Column::default();
                    entry.limbs().iter().zip(&powers).for_each(|(&limb, &power)| sum.add(limb, power));
                    divisor.remainder(&[sum.low as u64, high(sum.low), sum.carries])
                }
            };
            *word = core::hint::select_unpredictable(
                entry.is_negative() & (magnitude != 0),
                modulus - magnitude,
                magnitude,
            );
        }
    }
    Ok(words)
}
