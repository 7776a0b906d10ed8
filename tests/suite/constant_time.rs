//! The constant-time functions against those of `limbs`.

use std::collections::BTreeMap;

use euclidean_domain::{Integer, constant_time, limbs};
use proptest::prelude::*;

use crate::support::{for_all, integer, pair, square};

fn check<const N: usize>(a: &Integer, m: &Integer) {
    let [x, y]: [[u64; N]; 2] = [a, m].map(|value| (value.abs() % (Integer::ONE << (64 * N))).to_limb_array().unwrap());
    assert_eq!(constant_time::gcd(&x, &y), limbs::gcd(&x, &y), "{a} and {m}");
    assert_eq!(constant_time::mod_inverse(&x, &y), limbs::mod_inverse(&x, &y).unwrap_or([0; N]), "{a} modulo {m}");
}

#[test]
fn every_length_matches_limbs() {
    macro_rules! lengths {
        ($($n:literal)*) => { [$(($n, check::<$n> as fn(&Integer, &Integer))),*] };
    }
    // At 15 and 30 limbs the last digit of 60 bits is full.
    for (len, check) in lengths!(0 1 2 3 4 5 6 7 8 9 15 16 30 33) {
        let (bits, top) = (64 * len, Integer::ONE << (64 * len));
        let mut edges = vec![0.into(), 1.into(), 2.into(), &top - 1, &top - 2, &top >> 1];
        if len < 10 {
            edges.extend([3.into(), 65537.into(), (&top >> 1) + 1, 3 * (&top >> 2), &top >> 64, (&top >> 60) - 1]);
        }
        square(&edges).for_each(|(a, m)| check(&a, &m));
        let shifted = (integer(bits), 0..=bits).prop_map(|(value, twos)| value << twos);
        let pairs = prop_oneof![
            (integer(bits), integer(bits)),
            (shifted.clone(), shifted),
            pair(integer(bits / 2), integer(70))
        ];
        for_all(if len < 10 { 120 } else { 12 }, pairs, |(a, m)| check(&a, &m));
    }
}

#[test]
fn all_small_pairs() {
    square(&Vec::from_iter((0..100).map(Integer::from))).for_each(|(a, m)| check::<1>(&a, &m));
}

/// The division steps from δ = ½ until g is zero.
fn count_steps(mut f: Integer, mut g: Integer) -> usize {
    let (mut twice_delta, mut steps) = (1, 0);
    while g != 0 {
        if !g.is_even() && twice_delta > 0 {
            (twice_delta, f, g) = (-twice_delta, g, -f);
        }
        g = if g.is_even() { g >> 1 } else { (g + &f) >> 1 };
        (twice_delta, steps) = (twice_delta + 2, steps + 1);
    }
    steps
}

/// Pairs (f, g) that take more and more steps: a search backward from (1, 0), which keeps the smallest states for each δ.
fn slow_pairs(steps: usize) -> Vec<(Integer, Integer)> {
    let mut states: BTreeMap<i32, Vec<(Integer, Integer)>> = BTreeMap::from([(1, vec![(1.into(), 0.into())])]);
    let mut pairs = Vec::new();
    for _ in 0..steps {
        let mut earlier: BTreeMap<i32, Vec<(Integer, Integer)>> = BTreeMap::new();
        for (twice_delta, (f, g)) in states.iter().flat_map(|(&key, list)| list.iter().map(move |state| (key, state))) {
            let mut add = |twice_delta: i32, f: Integer, g: Integer| {
                if twice_delta.abs() < 8 && g != 0 {
                    earlier.entry(twice_delta).or_default().push((f, g));
                }
            };
            add(twice_delta - 2, f.clone(), 2 * g);
            if twice_delta < 2 {
                add(twice_delta - 2, f.clone(), 2 * g - f);
                add(2 - twice_delta, f - 2 * g, f.clone());
            }
        }
        for list in earlier.values_mut() {
            list.sort_by_cached_key(|(f, g)| f.abs().max(g.abs()));
            list.truncate(12);
        }
        // Negating both changes no step.
        let starts = earlier.get(&1).into_iter().flatten().filter(|(f, g)| f.is_negative() == g.is_negative());
        pairs.extend(starts.take(1).map(|(f, g)| (f.abs(), g.abs())));
        states = earlier;
    }
    pairs
}

#[test]
fn operands_that_need_the_last_round() {
    let pairs = slow_pairs(591);
    let checks = [(1, check::<1> as fn(&Integer, &Integer)), (2, check::<2>), (3, check::<3>), (4, check::<4>)];
    for (len, check) in checks {
        let bound = (45907 * 64 * len + 30179) / 19929;
        for (f, g) in pairs.iter().filter(|(f, g)| f.max(g).bits() <= 64 * len).rev().take(3) {
            // Random operands take about 2.02 steps a bit, and the bound is 2.30.
            let steps = count_steps(f.clone(), g.clone());
            assert!(steps <= bound && steps > bound / 60 * 60 && steps * 100 > 215 * 64 * len, "{steps} of {bound}");
            check(g, f);
            check(f, g);
        }
    }
}
