//! The Kronecker symbol, by quadratic reciprocity along the steps of the binary gcd.

use core::hint::select_unpredictable as select;

use super::Integer;
use super::jacobi::{self, halving_flips};

/// The Kronecker symbol (a/n): 0 if `a` and `n` share a factor, and else ±1.
///
/// For an odd prime `n` it is the Legendre symbol, which says whether `a` is a square modulo `n`, and
/// for any odd positive `n` the Jacobi symbol. Takes quadratic time, about that of a gcd.
///
/// ```
/// use euclidean_domain::{Integer, kronecker};
///
/// assert_eq!([kronecker(2, 7), kronecker(-1, 7), kronecker(6, 9)], [1, -1, 0]);
/// assert_eq!(kronecker(3, &((Integer::ONE << 127) - 1)), -1);
/// ```
#[doc(alias = "jacobi", alias = "legendre")]
pub fn kronecker(a: impl Into<Integer>, n: impl Into<Integer>) -> i8 {
    of_integers(a.into(), n.into())
}

fn low(value: &Integer) -> u64 {
    value.limbs().first().copied().unwrap_or(0)
}

/// The symbol (a/n). Changes of sign are gathered in bit 1 of `flips`, because reciprocity changes the sign just when
/// both odd numbers are 3 modulo 4, that is, when both have that bit set.
fn of_integers(a: Integer, n: Integer) -> i8 {
    let Some(twos) = n.trailing_zeros().filter(|&twos| twos == 0 || a.is_odd()) else {
        return (n.is_zero() && a.bits() == 1).into();
    };
    let (is_negative, both_negative) = (a.is_negative(), a.is_negative() && n.is_negative());
    let (mut a, mut n) = (a.negated_if(is_negative), if twos == 0 && !n.is_negative() { n } else { n.abs() >> twos });
    let mut flips =
        halving_flips(low(&a), twos as u32) ^ select(is_negative, low(&n), 0) ^ u64::from(both_negative) << 1;
    loop {
        if let (Some(a), Some(n)) = (a.magnitude_u64(), n.magnitude_u64()) {
            return of_words(a, n, flips);
        }
        let Some(twos) = a.trailing_zeros() else { return 0 };
        (a, flips) = (a >> twos, flips ^ halving_flips(low(&n), twos as u32));
        if a.bits().abs_diff(n.bits()) <= 64 {
            [a, n] = jacobi::reduce(&a, &n, &mut flips);
        }
        if a < n {
            (flips, a, n) = (flips ^ low(&a) & low(&n), n, a);
        }
        a %= &n;
    }
}

/// The symbol for an odd `n`, negated if bit 1 of `flips` is set.
pub(crate) fn of_words(mut a: u64, mut n: u64, mut flips: u64) -> i8 {
    if a >> 10 > n {
        a %= n;
    }
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= halving_flips(n, twos) ^ select(a < n, a & n, 0);
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { 1 - (flips & 2) as i8 } else { 0 }
}
