//! `Integer` behaves as `i128` does, wherever that is defined.

use euclidean_domain::{Error, Integer};
use num_integer::{Integer as _, Roots};
use num_traits::{CheckedDiv, FromPrimitive, ToPrimitive};
use proptest::prelude::*;

use crate::support::{for_all, integer, panic_message};

fn word() -> impl Strategy<Value = i128> {
    (any::<i64>(), 0..64).prop_map(|(value, shift)| i128::from(value >> shift))
}

#[test]
fn operators_in_every_form() {
    for_all(2000, (word(), word(), 0..60u32), |(a, b, shift)| {
        let (x, y) = (Integer::from(a), Integer::from(b));
        macro_rules! check {
            ($($op:tt $assign:tt),*) => {$(
                let mut assigned = x.clone();
                assigned $assign &y;
                for result in [&x $op &y, x.clone() $op y.clone(), &x $op y.clone(), &x $op b, a $op &y, assigned] {
                    assert_eq!(result, a $op b);
                }
            )*};
        }
        check!(+ +=, - -=, * *=, & &=, | |=, ^ ^=);
        if b != 0 {
            check!(/ /=, % %=);
            assert_eq!(x.div_rem(&y), ((a / b).into(), (a % b).into()));
            assert_eq!(
                [x.div_floor(&y), x.mod_floor(&y), x.div_ceil(&y)],
                [num_integer::div_floor(a, b), a.mod_floor(&b), num_integer::div_ceil(a, b)]
            );
            assert_eq!([x.div_euclid(&y), x.rem_euclid(&y)], [a.div_euclid(b), a.rem_euclid(b)]);
        }
        assert_eq!(
            [&x << shift, &x >> shift, -&x, !&x, x.signum(), x.pow(2)],
            [a << shift, a >> shift, -a, !a, a.signum(), a * a]
        );
        assert_eq!([x.gcd(&y), x.lcm(&y), x.cbrt(), x.abs().sqrt()], [a.gcd(&b), a.lcm(&b), a.cbrt(), a.abs().sqrt()]);
        assert_eq!(
            (x.cmp(&y), x < b, a < y, x.is_odd(), x.bit(shift as usize)),
            (a.cmp(&b), a < b, a < b, a.is_odd(), a >> shift & 1 == 1)
        );
        assert_eq!((u8::try_from(&x).ok(), x.to_i32(), x.to_f64()), (a.try_into().ok(), a.to_i32(), a.to_f64()));
        assert_eq!(
            format!("{x:+012} {x:^25} {:#x} {:o} {:#b}", x.abs(), x.abs(), x.abs()),
            format!("{a:+012} {a:^25} {0:#x} {0:o} {0:#b}", a.abs())
        );
    });
}

#[test]
fn large_values_keep_their_defining_properties() {
    for_all(1500, (integer(400), 0..450usize, 1..12u32, 2..=36u32), |(x, shift, n, radix)| {
        let power = Integer::ONE << shift;
        assert_eq!((&x << shift, &x >> shift), (&x * &power, x.div_floor(&power)));
        assert_eq!(x.bit(shift), (&x >> shift) % 2 != 0);
        let root = x.abs().nth_root(n);
        assert!(root.pow(n) <= x.abs() && (root + 1).pow(n) > x.abs());
        assert_eq!(Integer::from_str_radix(&x.to_str_radix(radix).unwrap(), radix).as_ref(), Ok(&x));
        assert_eq!(
            [Integer::from_be_bytes(&x.to_be_bytes()), Integer::from_le_bytes(&x.to_le_bytes())],
            [x.clone(), x.clone()]
        );
        assert_eq!(Integer::from_magnitude_be_bytes(&x.to_magnitude_be_bytes()), x.abs());
        let num = x.extended_gcd(&power);
        assert_eq!(num.x * &x + num.y * power, num.gcd);
    });
}

#[test]
fn edges() {
    assert_eq!(
        [0, 127, 128, -128, -129].map(|x| Integer::from(x).to_be_bytes()),
        [&[0][..], &[127], &[0, 128], &[128], &[255, 127]]
    );
    assert_eq!(
        [-2.9, 1e20, f64::NAN, f64::INFINITY].map(Integer::from_f64),
        [Some((-2).into()), Some(Integer::from(10).pow(20)), None, None]
    );
    assert_eq!(
        [Integer::ZERO << u128::MAX, Integer::from(-5) >> u128::MAX, Integer::from(-5).nth_root(u32::MAX)],
        [0, -1, -1]
    );
    assert_eq!((Integer::ONE << 300) >> usize::MAX, 0);
    assert_eq!(Integer::from(-1).pow(u32::MAX), -1);
    assert_eq!(Integer::ONE.checked_div(&Integer::ZERO), None);
    assert!(Integer::ONE.to_str_radix(37).is_err() && Integer::from_str_radix("1", 1).is_err());
    assert_eq!(panic_message(|| Integer::ONE / 0), "division by zero");
    assert!(panic_message(|| Integer::ONE << -1).contains("negative"));
    assert!(panic_message(|| Integer::ONE << u64::MAX).contains("2^34"));
    assert!(panic_message(|| Integer::from(1000).pow(u32::MAX)).contains("2^34"));
}

#[test]
fn fixed_length_bytes_and_the_next_prime() {
    let top = (Integer::ONE << 256) - 1;
    assert_eq!((top.to_be_array(), (&top + 1).to_be_array::<32>()), (Ok([0xFF; 32]), Err(Error::Overflow)));
    assert_eq!((Integer::ZERO.to_le_array(), Integer::from(-1).to_le_array::<9>()), (Ok([]), Err(Error::Overflow)));
    for_all(200, any::<u128>(), |value| assert_eq!(Integer::from(value).to_be_array(), Ok(value.to_be_bytes())));
    for n in -3..300 {
        let next = (n + 1..).find(|&p| p > 1 && (2..p).all(|divisor| p % divisor != 0));
        assert_eq!(Integer::from(n).next_prime(), next.unwrap());
    }
}

#[test]
fn powers_just_beyond_the_guard_are_refused_at_once() {
    use euclidean_domain::Gaussian;

    use crate::support::panic_message;

    assert!(panic_message(|| Integer::from(17).pow(u32::MAX)).contains("2^34"));
    assert!(panic_message(|| Integer::from(31).pow(3_500_000_000)).contains("2^34"));
    assert!(panic_message(|| Gaussian::from(Integer::from(17)).pow(u32::MAX)).contains("2^34"));
}

#[test]
fn the_limit_holds_whatever_the_width_of_usize() {
    let first_refused = (1u64 << 34).min(usize::MAX as u64);
    for distance in [first_refused, 1 << 40, u64::MAX] {
        assert!(panic_message(|| Integer::ONE << distance).contains("2^34"));
        assert!(panic_message(|| (Integer::ONE << 200) << distance).contains("2^34"));
        assert_eq!([0, 5, -5].map(|value| Integer::from(value) << 200 >> distance), [0, 0, -1]);
    }
    let just_too_large = Integer::ONE << first_refused.div_ceil(u32::MAX.into());
    assert!(panic_message(|| just_too_large.pow(u32::MAX)).contains("2^34"));
    assert!(panic_message(|| euclidean_domain::Fraction::from(Integer::from(32)).pow(u32::MAX)).contains("2^34"));
}

#[test]
fn shifts_in_place_agree_with_products_and_floors() {
    for_all(500, (integer(400), 0..140u32), |(value, distance)| {
        let (power, mut up, mut down) = (Integer::from(2).pow(distance), value.clone(), value.clone());
        up <<= distance;
        down >>= distance;
        assert_eq!((up, down), (&value * &power, value.div_floor(&power)));
    });
}
