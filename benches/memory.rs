//! The peak heap memory of `extended_gcd` at two sizes, to show that it is linear.

mod support;

use euclidean_domain::{Eisenstein, EuclideanDomain, Gaussian, PrimeField, extended_gcd};
use fastrand::Rng;
use support::{natural, pairs};

fn report<T: EuclideanDomain>(domain: &str, sizes: [usize; 2], make: impl Fn(&mut Rng, usize) -> T) {
    let peaks = sizes.map(|size| {
        let [a, b] = &pairs(size, |rng| make(rng, size))[0];
        allocation_counter::measure(|| drop(extended_gcd(a, b))).bytes_max as f64 / 1024.0
    });
    let ([small, large], growth) = (peaks, peaks[1] / peaks[0]);
    println!("| {domain} | {} | {small:.0} KiB | {} | {large:.0} KiB | {growth:.1} |", sizes[0], sizes[1]);
}

fn main() {
    println!("| Domain | Size | Peak | Size | Peak | Growth |\n|---|--:|--:|--:|--:|--:|");
    let bits = [100_000, 1_000_000];
    report("`Integer`", bits, natural);
    report("`Gaussian`", bits, |rng, bits| Gaussian::new(natural(rng, bits), natural(rng, bits)));
    report("`Eisenstein`", bits, |rng, bits| Eisenstein::new(natural(rng, bits), natural(rng, bits)));
    for prime in [2, (1 << 61) - 1] {
        let field = PrimeField::new(prime).expect("it is prime");
        report(&format!("p = {prime}"), [8192, 65536], |rng, degree| {
            field.polynomial((0..=degree).map(|_| rng.u64(..)))
        });
    }
}
