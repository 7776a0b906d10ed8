//! The textbook methods beside each other, and beside the tuned kernels.

mod support;

use criterion::{Criterion, criterion_group, criterion_main};
use euclidean_domain::{Bezout, Integer, extended_gcd, textbook};
use support::{natural, pairs};

type Method = fn(&Integer, &Integer) -> Bezout<Integer>;

fn methods(criterion: &mut Criterion) {
    let methods: [(&str, Method); 4] = [
        ("backward", textbook::backward_extended_gcd),
        ("recursive", textbook::recursive_extended_gcd),
        ("overlap", textbook::overlap_extended_gcd),
        ("tuned", extended_gcd),
    ];
    for bits in [64, 1024] {
        let pairs = pairs(bits, |rng| natural(rng, bits));
        let mut inputs = pairs.iter().cycle();
        for (name, method) in methods {
            let name = format!("{bits} bits/{name}");
            criterion.bench_function(&name, |bencher| bencher.iter(|| inputs.next().map(|[a, b]| method(a, b))));
        }
    }
}

criterion_group!(benches, methods);
criterion_main!(benches);
