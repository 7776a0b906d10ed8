//! `extended_gcd` and `gcd` in every domain, at sizes that reach every kernel.

mod support;

use criterion::{Criterion, criterion_group, criterion_main};
use euclidean_domain::{Eisenstein, EuclideanDomain, Gaussian, PrimeField, extended_gcd, gcd};
use fastrand::Rng;
use support::{natural, pairs};

fn bench<T: EuclideanDomain>(criterion: &mut Criterion, domain: &str, size: usize, make: impl FnMut(&mut Rng) -> T) {
    let pairs = pairs(size, make);
    let mut inputs = pairs.iter().cycle();
    let mut group = criterion.benchmark_group(format!("{domain}/{size}"));
    group.sample_size(20);
    group.bench_function("extended_gcd", |bencher| bencher.iter(|| inputs.next().map(|[a, b]| extended_gcd(a, b))));
    group.bench_function("gcd", |bencher| bencher.iter(|| inputs.next().map(|[a, b]| gcd(a, b))));
}

fn kernels(criterion: &mut Criterion) {
    bench(criterion, "i64", 63, |rng| rng.i64(..));
    bench(criterion, "i128", 127, |rng| rng.i128(..));
    for bits in [30, 62] {
        let coordinate = move |rng: &mut Rng| rng.i64(..) >> (63 - bits);
        bench(criterion, "Gaussian<i64>", bits, |rng| Gaussian::new(coordinate(rng), coordinate(rng)));
        bench(criterion, "Eisenstein<i64>", bits, |rng| Eisenstein::new(coordinate(rng), coordinate(rng)));
    }
    for bits in [256, 1024, 4096, 16384, 65536, 262_144] {
        bench(criterion, "Integer", bits, |rng| natural(rng, bits));
        bench(criterion, "Gaussian", bits, |rng| Gaussian::new(natural(rng, bits), natural(rng, bits)));
        bench(criterion, "Eisenstein", bits, |rng| Eisenstein::new(natural(rng, bits), natural(rng, bits)));
    }
    for prime in [2, 998_244_353, (1 << 61) - 1] {
        let field = PrimeField::new(prime).expect("it is prime");
        for degree in [16, 128, 1024, 8192] {
            bench(criterion, &format!("F_{prime}"), degree, |rng| field.polynomial((0..=degree).map(|_| rng.u64(..))));
        }
    }
}

criterion_group!(benches, kernels);
criterion_main!(benches);
