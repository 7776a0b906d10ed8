//! A regular system by p-adic lifting (Dixon): one inverse modulo p gives the solution digit by digit.
//!
//! Only integer solutions count, so no fraction is reconstructed. Their digits end, and leave no residual.

use alloc::{vec, vec::Vec};

use super::BITS_PER_SIZE;
use super::echelon::Source;
use super::modulo_prime::{PRIME_BITS, primes};
use crate::constructions::matrix::Matrix;
use crate::effort::Effort;
use crate::error::Error;
use crate::rings::integer::Integer;

/// `None` if the entries are long, or the matrix is singular modulo the prime.
pub(super) fn solve(
    matrix: &Matrix,
    mut residual: Vec<Integer>,
    effort: &mut Effort<'_>,
) -> Result<Option<Vec<Integer>>, Error> {
    let (size, source, prime) = (residual.len(), Source::new(matrix), primes().next().expect("there are primes"));
    let b_bits = residual.iter().map(Integer::bits).max().unwrap_or(0);
    let Some(entries) = source.small.as_ref().filter(|_| b_bits <= BITS_PER_SIZE * size) else { return Ok(None) };
    let inverse = Source::new(&matrix.clone().beside_identity(effort)?).modulo(prime, size, true, effort)?;
    if inverse.pivots.len() < size {
        return Ok(None);
    }
    // By Cramer's rule, an entry of the solution is at most a sum of entries of b times minors.
    let most_bits = source.hadamard_bits(size) + b_bits + size.ilog2() as usize + 1;
    let (mut solution, mut place) = (vec![Integer::ZERO; size], Integer::ONE);
    for _ in 0..most_bits / PRIME_BITS + 3 {
        if residual.iter().all(Integer::is_zero) {
            return Ok(Some(solution));
        }
        effort.spend_each(size, 200 + 2 * size as u64)?;
        let words: Vec<u32> = residual.iter().map(|entry| entry.rem_word(prime.value) as u32).collect();
        let digit = |row: &[u32]| {
            let sum: u128 = row.iter().zip(&words).map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b))).sum();
            let half = prime.value / 2;
            ((sum + u128::from(half)) % u128::from(prime.value)) as i64 - half as i64
        };
        let digits: Vec<i64> = inverse.rest.chunks_exact(size).map(digit).collect();
        for (index, row) in entries.chunks_exact(size).enumerate() {
            let image: i128 = row.iter().zip(&digits).map(|(&entry, digit)| i128::from(i64::from(entry) * digit)).sum();
            residual[index] = (&residual[index] - image) / prime.value;
            solution[index] += &place * digits[index];
        }
        place *= prime.value;
    }
    Err(Error::NoSolution)
}
