//! The continued fraction of √d, Pell's equation and x² + d·y² = n, against their definitions.

use core::ops::ControlFlow;

use euclidean_domain::*;
use proptest::collection::vec;
use proptest::sample::select;

use crate::support::{for_all, integer};

/// Follows the convergents through the repeated period, until one solves the equation. No lesser solution exists.
fn check_pell(d: &Integer) {
    let terms: Vec<Integer> = sqrt_continued_fraction(d).unwrap().collect();
    if d.sqrt().pow(2) == *d {
        assert_eq!((terms, solve_pell(d)), (vec![d.sqrt()], Err(Error::NoSolution)));
        return;
    }
    let ([mut x, mut y], [mut previous_x, mut previous_y]) = ([d.sqrt(), Integer::ONE], [Integer::ONE, Integer::ZERO]);
    let period = &terms[1..];
    assert!(terms[0] == x && period.iter().position(|term| *term == &x * 2) == Some(period.len() - 1));
    for term in period.iter().cycle().take(2 * period.len()) {
        assert!(term.is_positive());
        if *term == &terms[0] * 2 && &x * &x - d * &y * &y == 1 {
            break;
        }
        (previous_x, x) = (x.clone(), term * &x + previous_x);
        (previous_y, y) = (y.clone(), term * &y + previous_y);
    }
    assert_eq!(&x * &x - d * &y * &y, 1, "{d}");
    assert_eq!(solve_pell(d), Ok((x, y)), "{d}");
}

#[test]
fn small_solutions_are_the_least() {
    for d in (2..150u64).filter(|d| d.isqrt().pow(2) != *d) {
        let (_, y) = solve_pell(d).unwrap();
        let least = (1..3000).find(|y| (d * y * y + 1).isqrt().pow(2) == d * y * y + 1);
        assert_eq!(least, u64::try_from(y).ok().filter(|&y| y < 3000), "{d}");
    }
}

#[test]
fn solutions_are_convergents() {
    (1..1000).for_each(|d| check_pell(&d.into()));
    for_all(40, 1..1u32 << 24, |d| check_pell(&d.into()));
}

#[test]
fn short_periods_of_long_numbers() {
    let check_near_square = |root: Integer| {
        for offset in [-4, -2, -1, 0, 1, 2, 4].map(Integer::from).into_iter().chain([root.clone(), -&root]) {
            check_pell(&(&root * &root + offset));
        }
    };
    // Words serve while the root is below 2⁶², and a term joins others while it is below 2⁶⁴.
    for (bits, nudge) in (61..66).flat_map(|bits| (-3..=3).map(move |nudge| (bits, nudge))) {
        check_near_square((Integer::ONE << bits) + nudge);
    }
    for_all(20, integer(400), |root| check_near_square(root.abs() + 3));
    // The periods of Shanks's numbers have 2·exponent + 1 terms.
    (1..80).step_by(6).for_each(|exponent| check_pell(&((Integer::from(2).pow(exponent) + 3).pow(2) - 8)));
}

#[test]
fn a_period_out_of_reach() {
    for d in [Integer::from(10).pow(30) + 57, Integer::from(10).pow(60) + 7] {
        assert_eq!(solve_pell_with(&d, Effort::with_limit(1_000_000)), Err(Error::GaveUp));
        assert_eq!(sqrt_continued_fraction(&d).unwrap().take(100).count(), 100);
    }
    let impatient = Effort::unlimited().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(solve_pell_with(Integer::from(10).pow(6001) + 7, impatient), Err(Error::Cancelled));
}

#[test]
fn operands_out_of_range() {
    assert!(matches!(sqrt_continued_fraction(-1).err(), Some(Error::InvalidArgument(_))));
    assert!(sqrt_continued_fraction(0u8).unwrap().eq([0]));
    for d in [0, -3] {
        assert!(matches!(solve_pell(d), Err(Error::InvalidArgument(_))));
        assert!(matches!(solve_squares(d, 4), Err(Error::InvalidArgument(_))));
    }
    assert_eq!(solve_squares(1, i8::MIN), Err(Error::NoSolution));
}

fn check_squares(d: u64, n: u64) {
    let pairs = (0..=(n / d).isqrt()).rev().map(|y| ((n - d * y * y).isqrt(), y));
    let expected: Vec<(u64, u64)> = pairs.filter(|(x, y)| x * x + d * y * y == n).collect();
    assert_eq!(
        solve_squares(d, n),
        if expected.is_empty() { Err(Error::NoSolution) } else { Ok(expected) },
        "{d}, {n}"
    );
}

#[test]
fn squares_by_trying_every_y() {
    // From 256·d on, n is factored.
    for d in [1, 2, 3, 4, 7, 12, 27] {
        (0..40).chain(256 * d - 40..256 * d + 300).for_each(|n| check_squares(d, n));
    }
    let smooth = |len| vec(select(vec![2u64, 2, 2, 3, 3, 5, 7, 13]), 0..len);
    for_all(1500, (smooth(6), smooth(5), 0..30u64, 0..30u64, 0..3u32), |(d, scale, x, y, power)| {
        let [d, scale] = [d, scale].map(|primes| primes.into_iter().product::<u64>());
        check_squares(d, (x * x + d * y * y) * scale.pow(power));
    });
}

#[test]
fn squares_of_long_numbers() {
    // By Jacobi's theorem, a product of primes 4k + 1 has four representations for each divisor, signs included.
    let n = Integer::from(5).pow(61) * Integer::from(13).pow(2) * 1_000_000_009;
    let solutions = solve_squares(1, &n).unwrap();
    assert_eq!(solutions.len(), 62 * 3 * 2);
    assert!(solutions.is_sorted_by(|a, b| a.0 < b.0) && solutions.iter().all(|(x, y)| x * x + y * y == n));

    // Here −d has more than 2¹⁰⁰ square roots modulo n.
    let scale = Integer::from(6).pow(50);
    let scaled = solve_squares(7, 1 << 20).unwrap().into_iter().map(|(x, y)| (&scale * x, Integer::from(y)));
    assert_eq!(solve_squares(scale.pow(2) * 7, scale.pow(2) << 20), Ok(scaled.collect()));

    let many: Integer = (1..600).step_by(4).filter(i32::is_prime).map(Integer::from).product();
    assert_eq!(solve_squares(1, many), Err(Error::GaveUp));
}
