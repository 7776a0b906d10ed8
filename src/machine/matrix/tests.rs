use alloc::{vec, vec::Vec};

use super::*;
use crate::machine::{montgomery::Montgomery, random::Random, vector::for_each_tier};

type Rows = Vec<Vec<u64>>;

/// The primes on both sides of each change of the inner loop.
const PRIMES: [u64; 9] =
    [2, 3, 998_244_353, (1 << 31) - 1, (1 << 31) + 11, (1 << 51) - 129, (1 << 51) + 21, (1 << 61) - 1, u64::MAX - 58];

fn mul_add(a: u64, b: u64, c: u64, modulus: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(modulus)) as u64
}

fn invert(value: u64, prime: u64) -> Option<u64> {
    let field = Montgomery::new(prime | 1);
    Some(if prime == 2 { 1 } else { field.decode(field.pow(field.encode(value), prime - 2)) })
}

/// About one entry in `sparsity` is not zero.
fn random(random: &mut Random, [rows, columns]: [usize; 2], sparsity: u64, modulus: u64) -> Rows {
    let mut entry = || if random.word().is_multiple_of(sparsity) { random.word() % modulus } else { 0 };
    (0..rows).map(|_| (0..columns).map(|_| entry()).collect()).collect()
}

fn in_words(rows: &Rows) -> WordMatrix {
    let mut matrix = WordMatrix::zeros(rows.len(), rows[0].len());
    rows.iter().enumerate().for_each(|(index, row)| matrix.row_mut(index).copy_from_slice(row));
    matrix
}

fn gauss_jordan(mut rows: Rows, prime: u64, leading: usize) -> Reduced {
    let (mut pivots, mut minor) = (Vec::<Pivot>::new(), 1);
    for column in 0..leading {
        let is_pivot = |&row: &usize| rows[row][column] != 0 && pivots.iter().all(|pivot| pivot.row != row);
        let Some(row) = (0..rows.len()).find(is_pivot) else { continue };
        let inverse = invert(rows[row][column], prime).unwrap();
        minor = mul_add(minor, rows[row][column], 0, prime);
        let top: Vec<u64> = rows[row].iter().map(|&entry| mul_add(entry, inverse, 0, prime)).collect();
        for other in rows.iter_mut().filter(|other| other[column] != 0) {
            let factor = prime - other[column];
            (column..top.len()).for_each(|at| other[at] = mul_add(factor, top[at], other[at], prime));
        }
        rows[row] = top;
        pivots.push(Pivot { column, row });
    }
    let free = free_columns(&pivots, rows[0].len());
    let rest = pivots.iter().flat_map(|pivot| free.iter().map(|&column| rows[pivot.row][column])).collect();
    Reduced { pivots, minor, rest }
}

#[test]
fn products_match_the_definition() {
    let mut source = Random::default();
    for modulus in PRIMES.into_iter().chain([1, 4, 1 << 28, 1 << 31, (1 << 51) - 1, 1 << 51, u64::MAX]) {
        for [m, k, n] in [[1, 1, 1], [3, 19, 37], [2, 2 * MAX_TERMS + 1, 5], [2, 3, 270]] {
            let largest = [[m, k], [k, n]].map(|[rows, columns]| vec![vec![modulus - 1; columns]; rows]);
            for [a, b] in [largest, [random(&mut source, [m, k], 2, modulus), random(&mut source, [k, n], 1, modulus)]]
            {
                let entry = |i: usize, j: usize| (0..k).fold(0, |sum, at| mul_add(a[i][at], b[at][j], sum, modulus));
                let expected = in_words(&(0..m).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect());
                for_each_tier(|| {
                    let product = in_words(&a).product(&in_words(&b), modulus, &mut Effort::unlimited()).unwrap();
                    assert_eq!(*product.words, *expected.words, "{m}×{k}×{n} modulo {modulus}");
                });
            }
        }
    }
}

#[test]
fn eliminations_match_the_textbook() {
    let mut source = Random::default();
    let small = [([1, 1], 1), ([9, 9], 1), ([21, 11], 1), ([11, 70], 1), ([20, 20], 9), ([4, 280], 2), ([5, 5], 999)];
    let cases = PRIMES.into_iter().flat_map(|prime| small.map(|case| (prime, case)));
    for (prime, (shape, sparsity)) in cases.chain([(3, ([150, 160], 9)), (PRIMES[2], ([290, 285], 70))]) {
        let mut rows = random(&mut source, shape, sparsity, prime);
        rows.insert(shape[0] / 2, rows[0].clone());
        // A column without a pivot, before others that have one.
        rows.iter_mut().for_each(|row| row.insert(row.len().min(2), row[0]));
        let leading = shape[1] + 1 - shape[1] / 16;
        let expected = gauss_jordan(rows.clone(), prime, leading);
        for_each_tier(|| {
            let [with_rest, without] = [true, false].map(|wants_rest| {
                in_words(&rows).reduced(prime, leading, wants_rest, invert, &mut Effort::unlimited()).unwrap()
            });
            assert_eq!(with_rest, expected, "{shape:?} modulo {prime}");
            assert_eq!((&without.pivots, without.minor), (&expected.pivots, expected.minor));
        });
    }
}
