//! The operators, square root and text of `Integer` against GMP and malachite. Each call makes a new value.

use euclidean_domain::{EuclideanDomain, Integer};
use malachite::Integer as Malachite;
use malachite::base::num::arithmetic::traits::{DivRem, Square};
use rug::{Complete, Integer as Gmp};

use crate::race::{Table, convert, count_for, generate, is_portable, lap, natural};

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

/// What a program for the digits of π waits for, besides its products.
pub fn roots_and_text(table: &mut Table) {
    for digits in [100, 1000, 10_000, 100_000, 1_000_000] {
        let names = ["sqrt", "printing", "parsing"].map(|call| format!("{call}, Integer, {digits} digits"));
        if !names.iter().any(|name| table.wants(name)) {
            continue;
        }
        let bits: usize = digits * 3322 / 1000;
        let ours: Vec<[Integer; 1]> = generate(count_for(bits).min(2000), |rng| [natural(rng, bits)]);
        let gmp = convert::<Gmp, 1>(&ours);
        let texts: Vec<String> = gmp.iter().map(|[n]| n.to_string()).collect();
        for (([n], [copy]), text) in ours.iter().zip(&gmp).zip(&texts) {
            assert!(text.parse::<Integer>().unwrap() == *n);
            assert!(format!("{:x}", n.sqrt()) == format!("{:x}", copy.sqrt_ref().complete()));
        }
        let target = (!is_portable()).then_some(if digits < 10_000 { 1.2 } else { 1.0 });
        let peers = vec![("GMP", lap(&gmp, |[n]| n.sqrt_ref().complete()))];
        table.race(&names[0], target, lap(&ours, |[n]| n.sqrt()), peers);
        let peers = vec![("GMP", lap(&gmp, |[n]| n.to_string_radix(10)))];
        table.race(&names[1], target, lap(&ours, |[n]| n.to_string()), peers);
        let peers = vec![("GMP", lap(&texts, |text| text.parse::<Gmp>().unwrap()))];
        table.race(&names[2], target, lap(&texts, |text| text.parse::<Integer>().unwrap()), peers);
    }
}
