//! The operators of `Integer` against GMP and malachite. Each call makes a new value.

use euclidean_domain::{EuclideanDomain, Integer};
use malachite::Integer as Malachite;
use malachite::base::num::arithmetic::traits::{DivRem, Square};
use rug::{Complete, Integer as Gmp};

use crate::race::{Table, convert, count_for, generate, lap, natural};

pub fn operators(table: &mut Table) {
    for bits in [30, 64, 100, 128, 192, 256, 384, 512, 768, 1024, 1500, 2048, 3072, 4096, 8192, 16384, 1 << 17, 1 << 20]
    {
        let names = ["sum", "difference", "product", "square", "quotient", "exact quotient", "div_rem"]
            .map(|call| format!("{call}, Integer, {bits} bits"));
        if !names.iter().any(|name| table.wants(name)) {
            continue;
        }
        let ours: Vec<[Integer; 4]> = generate(count_for(bits).min(2000), |rng| {
            let [a, b, long] = [bits, bits, 2 * bits].map(|bits| natural(rng, bits));
            [&a * &b, long, a, b]
        });
        let (gmp, malachite) = (convert::<Gmp, 4>(&ours), convert::<Malachite, 4>(&ours));
        let mut names = names.iter();
        macro_rules! race {
            ($operands:pat => $ours:expr, $gmp:expr, $malachite:expr) => {
                let name = names.next().expect("each race has a name");
                if table.wants(name) {
                    let found = ours.iter().map(|$operands| format!("{:?}", $ours));
                    assert!(found.eq(gmp.iter().map(|$operands| format!("{:?}", $gmp))));
                }
                let peers =
                    vec![("GMP", lap(&gmp, |$operands| $gmp)), ("malachite", lap(&malachite, |$operands| $malachite))];
                table.race(name, (bits <= 4096).then_some(1.2), lap(&ours, |$operands| $ours), peers);
            };
        }
        race!([_, _, a, b] => a + b, (a + b).complete(), a + b);
        race!([_, _, a, b] => a - b, (a - b).complete(), a - b);
        race!([_, _, a, b] => a * b, (a * b).complete(), a * b);
        race!([_, _, a, _] => a * a, a.square_ref().complete(), a.square());
        race!([_, long, a, _] => long / a, (long / a).complete(), long / a);
        race!([multiple, _, a, _] => multiple / a, (multiple / a).complete(), multiple / a);
        race!([_, long, a, _] => EuclideanDomain::div_rem(long, a), long.div_rem_ref(a).complete(), DivRem::div_rem(long, a));
    }
}
