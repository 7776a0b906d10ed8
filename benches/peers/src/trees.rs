//! Trees of products and of remainders, against such trees written on GMP.

use euclidean_domain::{Fraction, Integer, batch_gcd, remainders};
use rug::{Complete, Integer as Gmp, Rational, integer::Order};

use crate::race::{Table, generate, lap, natural};

pub fn all(table: &mut Table) {
    for (count, bits) in [(10_000, 2048), (1000, 2048), (3000, 1000), (100_000, 64)] {
        of_moduli(table, count, bits);
    }
    factorials(table);
    harmonic_sum(table);
}

fn to_gmp(value: &Integer) -> Gmp {
    Gmp::from_digits(&value.to_magnitude_le_bytes(), Order::Lsf)
}

/// The levels of the tree of products, from the leaves up.
fn levels(leaves: &[Gmp]) -> Vec<Vec<Gmp>> {
    let mut levels = vec![leaves.to_vec()];
    while let Some(level) = levels.last().filter(|level| level.len() > 1) {
        let parent = |pair: &[Gmp]| if let [a, b] = pair { (a * b).complete() } else { pair[0].clone() };
        levels.push(level.chunks(2).map(parent).collect());
    }
    levels
}

/// Hands `value` down the tree, and applies `reduce` to it and the product at each node.
fn descend(value: &Gmp, levels: &[Vec<Gmp>], reduce: impl Fn(&Gmp, &Gmp) -> Gmp) -> Vec<Gmp> {
    levels.iter().rfold(vec![value.clone()], |above, level| {
        level.iter().enumerate().map(|(index, node)| reduce(&above[index / 2], node)).collect()
    })
}

fn gmp_remainders(value: &Gmp, levels: &[Vec<Gmp>]) -> Vec<Gmp> {
    descend(value, levels, |value, node| (value % node).complete())
}

/// The usual method: the whole product modulo the square of each value.
fn gcds_by_squares(values: &[Gmp]) -> Vec<Gmp> {
    let levels = levels(values);
    let (root, below) = levels.split_last().expect("there are leaves");
    let reduced = descend(&root[0], below, |value, node| value % node.square_ref().complete());
    reduced.into_iter().zip(values).map(|(rest, value)| rest.div_exact(value).gcd(value)).collect()
}

/// Our method: the sum of the products of all values but one, modulo each value.
fn gcds_by_sum(values: &[Gmp]) -> Vec<Gmp> {
    let levels = levels(values);
    let sums = levels.iter().fold(vec![Gmp::from(1); values.len()], |sums, level| {
        let parent = |pairs: (&[Gmp], &[Gmp])| match pairs {
            ([a, c], [b, d]) => (a * d).complete() + b * c,
            (sums, _) => sums[0].clone(),
        };
        sums.chunks(2).zip(level.chunks(2)).map(parent).collect()
    });
    gmp_remainders(&sums[0], &levels).into_iter().zip(values).map(|(rest, value)| rest.gcd(value)).collect()
}

/// Folds runs of up to `run` items with `leaf`, and joins halves.
fn by_halves<I, V>(items: &[I], run: usize, leaf: &impl Fn(&[I]) -> V, join: fn(V, V) -> V) -> V {
    if items.len() <= run {
        return leaf(items);
    }
    let (low, high) = items.split_at(items.len() / 2);
    join(by_halves(low, run, leaf, join), by_halves(high, run, leaf, join))
}

fn of_moduli(table: &mut Table, count: usize, bits: usize) {
    let names = ["batch_gcd", "remainders", "product()"].map(|call| format!("{call}, {count} moduli of {bits} bits"));
    let [of_gcds, of_remainders, of_product] = &names;
    if !names.iter().any(|name| table.wants(name)) {
        return;
    }
    let ours = [generate(count, |rng| natural(rng, bits) | 1)];
    let gmp = [Vec::from_iter(ours[0].iter().map(to_gmp))];
    let is_main = (count, bits) == (10_000, 2048);
    if table.wants(of_gcds) {
        let found = Vec::from_iter(batch_gcd(&ours[0]).expect("integers fit").iter().map(to_gmp));
        assert!(found == gcds_by_squares(&gmp[0]) && found == gcds_by_sum(&gmp[0]));
        let peers = vec![
            ("GMP, by squares", lap(&gmp, |values| gcds_by_squares(values))),
            ("GMP, by our sum", lap(&gmp, |values| gcds_by_sum(values))),
        ];
        table.race(of_gcds, is_main.then_some(0.6), lap(&ours, |values| batch_gcd(values)), peers);
    }
    if table.wants(of_remainders) {
        let value = generate(1, |rng| natural(rng, count * bits)).remove(0);
        let gmp_value = to_gmp(&value);
        let peer = |moduli: &Vec<Gmp>| gmp_remainders(&gmp_value, &levels(moduli));
        assert!(remainders(&value, &ours[0]).expect("no modulus is zero").iter().map(to_gmp).eq(peer(&gmp[0])));
        let peers = vec![("GMP", lap(&gmp, peer))];
        table.race(of_remainders, None, lap(&ours, |moduli| remainders(&value, moduli)), peers);
    }
    if table.wants(of_product) {
        let product = |values: &Vec<Integer>| values.iter().product::<Integer>();
        let peer = |values: &Vec<Gmp>| by_halves(values, 2, &|run| run.iter().product::<Gmp>(), |a, b| a * b);
        assert!(to_gmp(&product(&ours[0])) == peer(&gmp[0]));
        table.race(of_product, is_main.then_some(1.0), lap(&ours, product), vec![("GMP", lap(&gmp, peer))]);
    }
}

fn factorials(table: &mut Table) {
    let ours = |factors: &Vec<u32>| factors.iter().copied().product::<Integer>();
    let leaf = |run: &[u32]| run.iter().fold(Gmp::from(1), |product, &factor| product * factor);
    let peer = |factors: &Vec<u32>| by_halves(factors, 32, &leaf, |a, b| a * b);
    for last in [1000, 100_000] {
        let (name, inputs) = (format!("product(), 1 to {last}"), [Vec::from_iter(1..=last)]);
        if table.wants(&name) {
            assert!(to_gmp(&ours(&inputs[0])) == peer(&inputs[0]));
            table.race(&name, (last == 100_000).then_some(1.0), lap(&inputs, ours), vec![("GMP", lap(&inputs, peer))]);
        }
    }
}

fn harmonic_sum(table: &mut Table) {
    let (name, inputs) = ("sum(), Fraction, harmonic number 100000", [Vec::from_iter(1..=100_000u32)]);
    let term = |&k: &u32| Fraction::new(Integer::ONE, k.into()).expect("k > 0");
    let ours = |denominators: &Vec<u32>| denominators.iter().map(term).sum::<Fraction>();
    let leaf = |run: &[u32]| Rational::from((1, run[0]));
    let peer = |denominators: &Vec<u32>| by_halves(denominators, 1, &leaf, |a, b| a + b);
    if table.wants(name) {
        assert!(ours(&inputs[0]).to_string() == peer(&inputs[0]).to_string());
        table.race(name, None, lap(&inputs, ours), vec![("GMP", lap(&inputs, peer))]);
    }
}
