//! What a newcomer writes first: literals on either side, constants, and solutions that can be counted.

use euclidean_domain::*;

#[test]
fn a_literal_on_the_left_needs_no_annotation() -> Result<(), Error> {
    let (x, half, z) =
        (Modulus::new(251)?.residue(100), Fraction::ratio(1, 2)?, Gaussian::new(Integer::ONE, Integer::ONE));
    assert_eq!(
        [(2 * &x).value(), (1 - &x).value(), (1 / &x * &x).value(), (5_000_000_000 + x.clone()).value()],
        [200, 152, 1, 31]
    );
    assert_eq!(format!("{x:#x} {x:b}"), "0x64 1100100");
    assert_eq!([(1 - &half).inverse()?, 3 / &half - 4], [Fraction::from_integer(2), Fraction::from_integer(2)]);
    assert_eq!(((2 / &z).conj(), 1 - Eisenstein::new(3i8, 4)), (z, Eisenstein::new(-2, -4)));
    assert_eq!(*(3 * Fraction::new(1i64, 6)?).denominator(), 2);
    assert_eq!(Eisenstein::new((1i128 << 80) + 1, 1 << 81).to_cartesian().0, 1.0);
    Ok(())
}

#[test]
fn constants_are_those_of_run_time() {
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = [0, 1, 2, 6, u64::MAX.into(), 1 << 64, 1 << 127, u128::MAX - 1, u128::MAX];
    let values = Vec::from_iter(edges.into_iter().chain((0..16).map(|at| rng.u128(..) >> (8 * at))));
    for (a, m) in values.iter().flat_map(|&a| values.iter().map(move |&m| (a, m))) {
        assert_eq!(
            (compile_time::gcd(a, m), compile_time::lcm(a, m)),
            (unsigned::gcd(a, m), unsigned::checked_lcm(a, m))
        );
        assert_eq!(compile_time::mod_inverse(a, m), unsigned::mod_inverse(a, m).ok());
        assert_eq!(compile_time::mod_pow(a, a ^ m, m), unsigned::mod_pow(a, a ^ m, m).ok());
    }
    assert_eq!(const { compile_time::mod_pow(3, u128::MAX - 159, u128::MAX - 158) }, Some(1));
}

#[test]
fn nonnegative_solutions_are_those_of_a_search() {
    let coefficients = || -4..=4;
    for (a, b, c) in coefficients().flat_map(|a| coefficients().flat_map(move |b| (-9..=9).map(move |c| (a, b, c)))) {
        let all = (0..30).flat_map(|x| (0..30).map(move |y| (x, y))).filter(|(x, y)| a * x + b * y == c);
        if let Ok(solutions) = solve_diophantine(&a, &b, &c) {
            assert!(solutions.nonnegative().take_while(|&(x, y)| x.max(y) < 30).eq(all), "{a}x + {b}y = {c}");
        }
    }
}
