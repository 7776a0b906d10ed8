//! The main job: extended gcds and inverses of long integers.

use crypto_bigint::{Odd, Uint};
use dashu_int::UBig;
use dashu_int::ops::ExtendedGcd as Dashu;
use euclidean_domain::{Integer, Modulus, extended_gcd, gcd, limbs};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{ExtendedGcd as Malachite, ModInverse};
use rug::Integer as Gmp;

use crate::race::{Table, convert, count_for, generate, is_portable, lap, natural};

pub fn extended(table: &mut Table) {
    let sizes = [
        160,
        192,
        256,
        384,
        512,
        768,
        1024,
        2048,
        3072,
        4096,
        8192,
        16384,
        1 << 15,
        1 << 16,
        1 << 17,
        1 << 18,
        1 << 20,
    ];
    let unequal = [(512, 256), (1024, 960), (2048, 1024), (4096, 512), (16384, 8192)];
    for (bits, shorter) in sizes.map(|bits| (bits, bits)).into_iter().chain(unequal) {
        let size = if bits == shorter { bits.to_string() } else { format!("{bits} by {shorter}") };
        let name = format!("extended_gcd, Integer, {size} bits");
        if !table.wants(&name) {
            continue;
        }
        let target = match shorter {
            _ if is_portable() => 1.0,
            ..1024 => 0.65,
            2048..=4096 => 0.55,
            _ => 0.6,
        };
        let ours = generate(count_for(bits), |rng| [natural(rng, bits), natural(rng, shorter)]);
        let (gmp, dashu, malachite) =
            (convert::<Gmp, 2>(&ours), convert::<UBig, 2>(&ours), convert::<Natural, 2>(&ours));
        let by_gmp = |[a, b]: &[Gmp; 2]| <(Gmp, Gmp, Gmp)>::from(a.extended_gcd_ref(b));
        for ([a, b], theirs) in ours.iter().zip(&gmp) {
            let (ours, (gcd, s, t)) = (extended_gcd(a, b), by_gmp(theirs));
            assert_eq!(convert::<Gmp, 3>(&[[ours.gcd, ours.s, ours.t]]), [[gcd, s, t]]);
        }
        let mut peers = vec![("GMP", lap(&gmp, by_gmp))];
        if bits <= 16384 && !is_portable() {
            peers.push(("dashu", lap(&dashu, |[a, b]| Dashu::gcd_ext(a, b))));
            peers.push(("malachite", lap(&malachite, |[a, b]| Malachite::extended_gcd(a, b))));
        }
        table.race(&name, Some(target), lap(&ours, |[a, b]| extended_gcd(a, b)), peers);
    }
}

pub fn inverses(table: &mut Table) {
    inverse::<256, 4>(table, [0.8, 0.9]);
    inverse::<384, 6>(table, [0.8, 0.9]);
    inverse::<1024, 16>(table, [0.8, 0.9]);
    inverse::<3072, 48>(table, [0.6, 0.6]);
}

/// Each peer gets its own type, ready made.
fn inverse<const BITS: usize, const N: usize>(table: &mut Table, targets: [f64; 2]) {
    let names = ["limbs::mod_inverse", "Residue::inverse"].map(|call| format!("{call}, {BITS} bits"));
    if !names.iter().any(|name| table.wants(name)) {
        return;
    }
    let mut pairs = generate(count_for(BITS), |rng| [natural(rng, BITS - 1), natural(rng, BITS) | 1]);
    pairs.retain(|[a, m]| gcd(a, m) == 1);
    let to_words = |value: &Integer| value.to_limb_array::<N>().expect("it fits");
    let words: Vec<_> = pairs.iter().map(|pair| pair.each_ref().map(to_words)).collect();
    let residues: Vec<_> = pairs.iter().cloned().map(|[a, m]| Modulus::new(m).expect("it is odd").residue(a)).collect();
    let ruint: Vec<_> = words.iter().map(|pair| pair.map(ruint::Uint::<BITS, N>::from_limbs)).collect();
    let odd = |m| Odd::new(Uint::<N>::from_words(m)).expect("it is odd");
    let crypto: Vec<_> = words.iter().map(|&[a, m]| (Uint::<N>::from_words(a), odd(m))).collect();
    let (gmp, malachite) = (convert::<Gmp, 2>(&pairs), convert::<Natural, 2>(&pairs));
    for (([a, m], residue), [x, y]) in words.iter().zip(&residues).zip(&ruint) {
        let expected = x.inv_mod(*y).map(ruint::Uint::into_limbs);
        assert_eq!(limbs::mod_inverse(a, m).ok(), expected);
        assert_eq!(residue.inverse().ok().map(|inverse| to_words(&inverse.value())), expected);
    }
    let ours = [lap(&words, |[a, m]| limbs::mod_inverse(a, m)), lap(&residues, |residue| residue.inverse())];
    for ((name, target), ours) in names.iter().zip(targets).zip(ours) {
        let peers = vec![
            ("ruint", lap(&ruint, |[a, m]| a.inv_mod(*m))),
            ("crypto-bigint", lap(&crypto, |(a, m)| a.invert_odd_mod_vartime(m))),
            ("GMP", lap(&gmp, |[a, m]| a.invert_ref(m).map(Gmp::from))),
            ("malachite", lap(&malachite, |[a, m]| a.mod_inverse(m))),
        ];
        table.race(name, Some(target), ours, peers);
    }
}
