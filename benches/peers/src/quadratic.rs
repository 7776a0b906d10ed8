//! Z[i] against malachite, Z[ω] against Z[i], and the growth of the time at huge sizes.

use euclidean_domain::{Coordinate, Eisenstein, EuclideanDomain, Gaussian, Integer, QuadraticInteger, extended_gcd};
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::gaussian_integer::GaussianInteger;

use crate::race::{Table, convert, count_for, generate, lap, natural};

fn coordinates(bits: usize) -> Vec<[Integer; 4]> {
    generate(count_for(bits), |rng| {
        [(); 4].map(|()| (natural(rng, bits + 2) >> 1) % (Integer::ONE << (bits + 1)) - (Integer::ONE << bits))
    })
}

fn points<T: std::str::FromStr, P>(inputs: &[[Integer; 4]], new: fn(T, T) -> P) -> Vec<[P; 2]> {
    convert::<T, 4>(inputs).into_iter().map(|[a, b, c, d]| [new(a, b), new(c, d)]).collect()
}

fn race<T: Coordinate + std::str::FromStr>(table: &mut Table, coordinate: &str, bits: usize, target: f64) {
    let [gaussian_name, eisenstein_name] =
        ["Gaussian", "Eisenstein"].map(|ring| format!("extended_gcd, {ring}<{coordinate}>, {bits} bits"));
    if !table.wants(&gaussian_name) && !table.wants(&eisenstein_name) {
        return;
    }
    let inputs = coordinates(bits);
    let (gaussian, eisenstein) = (points(&inputs, Gaussian::<T>::new), points(&inputs, Eisenstein::<T>::new));
    let malachite = points(&inputs, |real, imaginary| GaussianInteger { real, imaginary });
    for ([a, b], [x, y]) in gaussian.iter().zip(&malachite) {
        let GaussianInteger { real, imaginary } = x.gcd(y);
        let [re, im] = [real, imaginary].map(|value| value.to_string().parse::<T>().ok().expect("the gcd fits"));
        assert_eq!(extended_gcd(a, b).gcd, Gaussian::new(re, im).canonical());
    }
    for [a, b] in points(&inputs, Eisenstein::<Integer>::new) {
        let bezout = extended_gcd(&a, &b);
        assert!(bezout.gcd.divides(&a) && bezout.gcd.divides(&b) && bezout.s * a + bezout.t * b == bezout.gcd);
    }
    let ours = || lap(&gaussian, |[a, b]| extended_gcd(a, b));
    table.race(
        &gaussian_name,
        Some(target),
        ours(),
        vec![("malachite, gcd alone", lap(&malachite, |[a, b]| a.gcd(b)))],
    );
    table.race(
        &eisenstein_name,
        Some(1.5),
        lap(&eisenstein, |[a, b]| extended_gcd(a, b)),
        vec![("ours, Gaussian", ours())],
    );
}

pub fn against_malachite(table: &mut Table) {
    race::<i64>(table, "i64", 30, 0.7);
    race::<i64>(table, "i64", 62, 0.5);
    for bits in [256, 1024, 4096, 16384] {
        race::<Integer>(table, "Integer", bits, 0.25);
    }
}

pub fn growth(table: &mut Table) {
    fn race<P: EuclideanDomain>(table: &mut Table, ring: &str, new: fn(Integer, Integer) -> P) {
        let name = format!("extended_gcd, {ring}, 10⁶ bits");
        if table.wants(&name) {
            let [small, large] = [100_000, 1_000_000].map(|bits| points(&coordinates(bits), new));
            let work = |[a, b]: &[P; 2]| extended_gcd(a, b);
            table.race(&name, Some(40.0), lap(&large, work), vec![("ours, 10⁵ bits", lap(&small, work))]);
        }
    }
    race(table, "Integer", |value, _| value);
    race(table, "Gaussian", Gaussian::new);
    race(table, "Eisenstein", Eisenstein::new);

    // Quadratic conversions would take 100 times as long for 10 times the digits.
    let [small, large] = [100_000, 1_000_000]
        .map(|digits| [generate(digits, |rng| rng.char('1'..='9')).into_iter().collect::<String>()]);
    let round_trip =
        |text: &String| assert_eq!(text.parse::<Integer>().map(|value| value.to_string()).as_ref(), Ok(text));
    table.race(
        "parse and print, 10⁶ digits",
        None,
        lap(&large, round_trip),
        vec![("ours, 10⁵ digits", lap(&small, round_trip))],
    );
}

fn race_ring<const D: i32>(table: &mut Table) {
    for bits in [256, 4096] {
        let parts = generate(count_for(bits), |rng| [(); 2].map(|()| [(); 2].map(|()| natural(rng, bits))));
        let gaussian: Vec<_> = parts.iter().map(|pair| pair.clone().map(|[a, b]| Gaussian::new(a, b))).collect();
        let inputs: Vec<_> =
            parts.into_iter().map(|pair| pair.map(|[a, b]| QuadraticInteger::<D>::new(a, b))).collect();
        let peers = vec![("ours, Gaussian", lap(&gaussian, |[a, b]| extended_gcd(a, b)))];
        let (name, target) = (format!("extended_gcd, D = {D}, {bits} bits"), if D < 0 { 2.0 } else { 10.0 });
        table.race(&name, Some(target), lap(&inputs, |[a, b]| extended_gcd(a, b)), peers);
    }
}

/// Both forms of θ with both signs, and the ring with the longest search.
pub fn other_rings(table: &mut Table) {
    [race_ring::<-11>, race_ring::<-2>, race_ring::<2>, race_ring::<19>, race_ring::<73>]
        .into_iter()
        .for_each(|race| race(table));
}
