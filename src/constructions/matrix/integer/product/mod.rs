//! The product of two integer matrices, by the route that is expected to take the least time.
//!
//! If the entries fit a word, `words` can follow the definition and sum their products exactly. Longer entries, and
//! large matrices of short ones, go to the multimodular method in `moduli`. The estimates that choose between them are
//! in `cost`. Only the measuring of the factors and the conversion of their entries are generic.

mod cost;
mod moduli;
mod words;

use alloc::vec::Vec;

use super::{integers, narrowed_row};
use crate::constructions::matrix::Matrix;
use crate::constructions::matrix::memory::check_memory;
use crate::domain::EuclideanDomain;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::{Integer, types::to_integer};
use cost::Factors;
use words::WordFactors;

/// A way to multiply. All give the same product, where they apply.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Route {
    /// The loop that serves any domain.
    Generic,
    /// Each entry is summed in two words. The entries of the factors must fit one word, and those of the product two.
    DoubleWords,
    /// Each entry is summed in three words, and zeros in the left factor are skipped. The entries of the factors must
    /// fit one word.
    TripleWords,
    /// A product modulo one word, which must be more than twice as large as any entry of the result.
    OneModulus,
    /// Products modulo primes below 2^`bits`, joined by the Chinese remainder theorem.
    Primes { bits: u32 },
}

/// A function that receives each row of the product as soon as it is found. It converts the row to the caller's type at
/// once, which may need far less memory than `Integer` does.
type Sink<'a> = &'a mut dyn FnMut(Vec<Integer>) -> Result<(), Error>;

/// The rows of the product of two nonempty matrices, over a type that is Z.
///
/// Returns `None` if the generic loop is faster, or if memory is too short for any other route.
pub(in crate::constructions::matrix) fn product<T: EuclideanDomain>(
    left: &Matrix<T>,
    right: &Matrix<T>,
    effort: &mut Effort<'_>,
) -> Option<Result<Vec<Vec<T>>, Error>> {
    let factors = Factors::of(left, right);
    by_route(factors.cheapest_route(), left, right, factors.result_bits(), effort)
}

/// Multiplies as [`product`] does, but by a given `route`. The entries of the product must fit `result_bits` bits, with
/// their sign.
fn by_route<T: EuclideanDomain>(
    route: Route,
    left: &Matrix<T>,
    right: &Matrix<T>,
    result_bits: usize,
    effort: &mut Effort<'_>,
) -> Option<Result<Vec<Vec<T>>, Error>> {
    if route == Route::Generic || check_memory::<T>(left.row_count(), right.columns).is_err() {
        return None;
    }
    let mut rows = Vec::with_capacity(left.row_count());
    let sink: Sink<'_> = &mut |row| {
        rows.push(narrowed_row(row)?);
        Ok(())
    };
    let outcome = match route {
        Route::Generic => return None,
        Route::DoubleWords | Route::TripleWords => in_words(route, left, right, sink, effort),
        Route::OneModulus => moduli::by_one_modulus([&integers(left), &integers(right)], result_bits, sink, effort),
        Route::Primes { bits } => {
            moduli::by_primes([&integers(left), &integers(right)], result_bits, bits, sink, effort)
        }
    };
    Some(outcome.map(|()| rows))
}

/// Multiplies two factors whose entries have at most 63 bits.
fn in_words<T: EuclideanDomain>(
    route: Route,
    left: &Matrix<T>,
    right: &Matrix<T>,
    sink: Sink<'_>,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let word = |entry: &T| {
        let entry = to_integer(entry);
        let sign = 1 - 2 * i64::from(entry.is_negative());
        sign * entry.magnitude_u64().unwrap_or(0) as i64
    };
    let mut columns = Vec::with_capacity(right.columns * left.columns);
    for column in 0..right.columns {
        columns.extend(right.rows.iter().map(|row| word(&row[column])));
    }
    let read_row =
        &|index: usize, row: &mut Vec<(usize, i64)>| row.extend(left.rows[index].iter().map(word).enumerate());
    WordFactors { rows: left.row_count(), read_row, columns, inner: left.columns }.multiply(route, sink, effort)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::random::Random;
    use crate::rings::integer::limbs::random_integer;

    #[test]
    fn every_route_that_applies_gives_the_product_of_the_definition() {
        let (random, mut seen) = (&mut Random::default(), Vec::new());
        for bits in [1, 12, 28, 29, 30, 61, 62, 63, 64, 65, 300] {
            let largest = (Integer::ONE << bits) - 1;
            let mut mixed = |row: usize, column: usize| match (row, (row + column) % 4) {
                // The first row and the first column reach the bound on the entries of the product.
                (0, _) => largest.clone(),
                (_, 0) => Integer::ZERO,
                _ => random_integer(random, bits),
            };
            let left = Matrix::from_fn(5, 8, &mut mixed);
            let right = -Matrix::from_fn(9, 8, &mut mixed).transpose();
            let entry = |row, column| (0..8).map(|at| &left[(row, at)] * &right[(at, column)]).sum::<Integer>();
            let expected = Matrix::from_fn(5, 9, entry).rows;
            let factors = Factors::of(&left, &right);
            for route in Route::ALL.into_iter().filter(|&route| factors.allow(route)) {
                let found = by_route(route, &left, &right, factors.result_bits(), &mut Effort::unlimited());
                assert_eq!(found, (route != Route::Generic).then(|| Ok(expected.clone())), "{route:?}, {bits} bits");
                seen.push(route);
            }
        }
        assert!(Route::ALL.iter().all(|route| seen.contains(route)));
    }

    #[test]
    fn clear_cases_take_their_routes_on_any_processor() {
        let route = |size: usize, bits: usize| {
            let matrix = Matrix::from_fn(size, size, |_, _| Integer::ONE << (bits - 1));
            Factors::of(&matrix, &matrix).cheapest_route()
        };
        assert_eq!([route(4, 20), route(2, 300)], [Route::DoubleWords, Route::Generic]);
        assert_eq!(route(8, 63), Route::TripleWords);
        assert!(matches!(route(100, 300), Route::Primes { .. }));
    }
}
