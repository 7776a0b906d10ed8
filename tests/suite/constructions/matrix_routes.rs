//! Each shortcut for matrices against the generic algorithms, which a ring of one's own gets.

use euclidean_domain::*;
use fastrand::Rng;

use crate::plain::Plain;
use crate::support::{field, parse};

type Generic = Plain<Integer>;

fn plain(a: &Matrix) -> Matrix<Generic> {
    a.map(|entry| Plain(entry.clone()))
}

fn random(rng: &mut Rng, rows: usize, columns: usize, bits: u32) -> Matrix {
    Matrix::from_fn(rows, columns, |_, _| Integer::from(rng.i128(-1 << bits..=1 << bits)))
}

/// The first prime of the kernels.
fn unlucky() -> i64 {
    (0..1i64 << 28).rev().find(|n| n.is_prime()).unwrap()
}

#[test]
fn matrices_over_q_have_the_answers_of_euclids_fractions() {
    let mut rng = Rng::with_seed(1);
    let generic =
        |x: &Fraction| Fraction::<Generic>::new(Plain(x.numerator().clone()), Plain(x.denominator().clone())).unwrap();
    for round in 0..36 {
        let (rows, columns) = [(3, 3), (7, 7), (6, 8), (8, 6), (4, 5), (6, 6)][round % 6];
        let rank = if round / 6 % 2 == 0 { rows.min(columns) } else { rows.min(columns) - 2 };
        let whole = random(&mut rng, rows, rank, 2) * random(&mut rng, rank, columns, 2);
        let a = Matrix::from_fn(rows, columns, |i, j| {
            let denominator = [rng.i64(1..5), 1 + i as i64 * unlucky(), 10_007 + 2 * j as i64][round / 12];
            Fraction::new(&whole[(i, j)] * if (i, round % 5) == (1, 0) { unlucky() } else { 1 }, denominator.into())
                .unwrap()
        });
        let (theirs, same) = (a.map(generic), |ours: Matrix<Fraction>| ours.map(generic));
        assert_eq!((a.rank(), a.determinant().map(|x| generic(&x))), (theirs.rank(), theirs.determinant()));
        assert_eq!([a.hermite_form(), a.inverse()].map(|it| it.map(same)), [theirs.hermite_form(), theirs.inverse()]);
        assert_eq!(same(&a * a.transpose()), &theirs * theirs.transpose());
        let b: Vec<Fraction> = a.rows().map(|row| &row[0] + Fraction::from_integer(round % 2)).collect();
        let ours = a.solve(&b).map(|it| (it.solution.iter().map(generic).collect(), same(it.kernel)));
        assert_eq!(ours, theirs.solve(&Vec::from_iter(b.iter().map(generic))).map(|it| (it.solution, it.kernel)));
    }
}

#[test]
fn hilberts_matrix_has_a_whole_inverse_even_in_words() {
    let a = Matrix::from_fn(12, 12, |i, j| Fraction::new(1, (i + j + 1) as i64).unwrap());
    let inverse = a.inverse().unwrap();
    assert!(inverse.rows().flatten().all(|entry| *entry.denominator() == 1) && inverse * &a == Matrix::identity(12));
    assert_eq!(a.determinant(), Err(Error::Overflow));
}

/// These sizes are lifted. The unlucky prime hides a pivot, or a part of the determinant.
#[test]
fn lifting_proves_solutions_ranks_and_determinants() {
    let mut rng = Rng::with_seed(2);
    for (round, bits) in [6, 27, 28, 60].into_iter().enumerate() {
        let size = 44;
        let triangle = |rng: &mut Rng| {
            let full = random(rng, size, size, bits / 2);
            Matrix::from_fn(size, size, |i, j| {
                if i < j { full[(i, j)].clone() } else { (u8::from(i == j) * rng.u8(1..)).into() }
            })
        };
        let (mut lower, upper) = (triangle(&mut rng).transpose(), triangle(&mut rng));
        lower[(size - 1, size - 1)] *= if round % 2 == 1 { unlucky() } else { -1 };
        let mut a = &lower * &upper;
        assert_eq!(a.determinant(), Ok((0..size).map(|at| &lower[(at, at)] * &upper[(at, at)]).product()));
        let (over_q, b) =
            (a.map(|entry| Fraction::from(entry.clone())), Vec::from_iter((0..size).map(Fraction::from_integer)));
        assert_eq!(&over_q * &over_q.solve(&b).unwrap().solution, b);
        let x = Vec::from_iter((0..size).map(|_| Integer::from(rng.i128(..))));
        assert_eq!(a.solve(&(&a * &x)).unwrap().solution, x);
        assert_eq!(a.rank(), Ok(size));
        a = random(&mut rng, size, size - 1, bits) * random(&mut rng, size - 1, size, 3);
        assert_eq!((a.rank(), a.determinant()), (Ok(size - 1), Ok(Integer::ZERO)));
        a[(size - 1, 0)] += unlucky();
        assert_eq!(a.rank(), Ok(size));
    }
}

#[test]
fn the_first_prime_may_divide_every_entry() {
    let a = random(&mut Rng::with_seed(9), 6, 6, 100).map(|entry| Fraction::from(entry * unlucky()));
    assert_eq!(a.hermite_form(), Ok(Matrix::identity(6)));
}

#[test]
fn one_long_entry_or_many() {
    let mut rng = Rng::with_seed(3);
    for (size, every) in [(10, 100), (9, 40), (6, 1)] {
        let a = Matrix::from_fn(size, size, |i, j| {
            Integer::from(rng.i8(..)) + (Integer::from((i * size + j) % every == 0) << 700)
        });
        assert_eq!(a.determinant().map(Plain), plain(&a).determinant());
        let over_q = a.map(|entry| Fraction::from(entry.clone()));
        let b = vec![Fraction::from_integer(1); size];
        assert_eq!(&over_q * &over_q.solve(&b).unwrap().solution, b);
    }
}

#[test]
fn sparse_matrices_have_the_answers_of_dense_ones() {
    let mut rng = Rng::with_seed(4);
    for (round, (rows, columns)) in [(26, 26), (26, 26), (26, 26), (24, 30), (30, 24), (26, 26)].into_iter().enumerate()
    {
        let mut places: Vec<usize> = (0..rows).collect();
        rng.shuffle(&mut places);
        let mut entry = |i: usize, j: usize| {
            if places[i] == j || rng.u8(..22) == 0 { [1, -1, 2, -3][rng.usize(round / 5 * 2..4)] } else { 0 }
        };
        let a = Matrix::from_fn(rows, columns, |i, j| Integer::from(entry(i, j)));
        // Adding each row to all below it changes none of the answers.
        let dense = Matrix::from_fn(rows, rows, |i, j| Integer::from(j <= i)) * &a;
        let answers = |a: &Matrix| (a.rank(), a.determinant(), a.invariant_factors(), a.hermite_form(), a.kernel());
        assert_eq!(answers(&a), answers(&dense));
    }
    let doubled = Matrix::<i64>::identity(300).map(|entry| 2 * entry);
    assert_eq!(doubled.hermite_form_with(Effort::with_limit(1_000_000)), Ok(doubled));
}

#[test]
fn modulo_a_composite_all_agrees_with_a_search() {
    let mut rng = Rng::with_seed(5);
    for m in (1..=12).cycle().take(120) {
        let (a, b) = (Matrix::from_fn(2, 2, |_, _| rng.i64(-9..=9)), [rng.i64(-9..=9), rng.i64(-9..=9)]);
        let solves = |x: &[i64], b: [i64; 2]| (0..2).all(|i| (a[(i, 0)] * x[0] + a[(i, 1)] * x[1] - b[i]) % m == 0);
        let count = (0..m * m).filter(|at| solves(&[at / m, at % m], b)).count() as i64;
        match a.solve_mod(&b, &-m) {
            Ok(LinearSolutions { solution, kernel }) => {
                assert!(solves(&solution, b) && kernel.rows().all(|row| solves(row, [0, 0])));
                assert_eq!((kernel.determinant(), kernel.hermite_form()), (Ok(m * m / count), Ok(kernel.clone())));
                assert!((0..2).all(|at| (0..kernel[(at, at)]).contains(&solution[at])));
            }
            Err(error) => assert_eq!((error, count), (Error::NoSolution, 0)),
        }
    }
    assert_eq!(parse::<Matrix<i8>>("[[1]]").solve_mod(&[1], &0), Err(Error::ZeroModulus));
}

#[test]
fn determinants_and_inverses_modulo_anything() {
    fn check<T: EuclideanDomain + std::fmt::Debug>(m: T, mut entry: impl FnMut() -> T) {
        let modulus = Modulus::new(m.clone()).unwrap();
        for size in (1..6).cycle().take(20) {
            let a = Matrix::from_fn(size, size, |_, _| entry());
            let (residues, determinant) = (a.map(|entry| modulus.residue(entry.clone())), a.determinant().unwrap());
            assert_eq!(residues.determinant(), Ok(modulus.residue(determinant.clone())));
            let expected =
                if gcd(&determinant, &m).is_unit() { Ok(Matrix::identity(size)) } else { Err(Error::NoSolution) };
            assert_eq!(residues.inverse().map(|inverse| inverse * &residues), expected);
        }
    }
    let mut rng = Rng::with_seed(6);
    for m in [6i64, 26, 45, 1 << 40, 35 << 57] {
        check(m, || rng.i64(-9..=9));
    }
    check(Integer::from(10).pow(30), || rng.i64(..).into());
    check::<Generic>(Plain(Integer::from(15)), || Plain(rng.i8(..).into()));
    check(Gaussian::new(6i64, 3), || Gaussian::new(rng.i64(-4..=4), rng.i64(-4..=4)));
    let modulus = Modulus::new(26).unwrap();
    let key = parse::<Matrix<i32>>("[[3, 3], [2, 5]]").map(|&entry| modulus.residue(entry));
    assert!(key.rank().unwrap_err().to_string().contains("solve_mod"));
}

#[test]
fn powers_fit_or_are_refused_at_once() {
    let [shear, fibonacci, turn]: [Matrix<i64>; 3] =
        ["[[1, 1], [0, 1]]", "[[1, 1], [1, 0]]", "[[0, -1], [1, 1]]"].map(parse);
    assert_eq!([shear.pow(1 << 62), turn.pow(u64::MAX - 2)], [Matrix::from_rows([[1, 1 << 62], [0, 1]]), Ok(turn)]);
    assert_eq!(
        [fibonacci.pow(0), fibonacci.pow(3)],
        [Ok(Matrix::identity(2)), Ok(&fibonacci * &fibonacci * &fibonacci)]
    );
    assert!([92, 100_000_000, u64::MAX].iter().all(|&exponent| fibonacci.pow(exponent) == Err(Error::Overflow)));
    assert_eq!(fibonacci.map(|&entry| Integer::from(entry)).pow(u64::MAX), Err(Error::OutOfMemory));
    // The Fibonacci numbers have the period 60 modulo 10.
    let modulus = Modulus::new(10).unwrap();
    assert_eq!(fibonacci.map(|&entry| modulus.residue(entry)).pow(60 << 50), Ok(Matrix::identity(2)));
    assert_eq!(parse::<Matrix>("[[1, 2]]").pow(1), Err(Error::NotSquare { rows: 1, columns: 2 }));
}

/// Without canonical associates a ring never takes the route for fields, and its kernel is right only up to units.
fn check_systems_over_field<K: Field + std::fmt::Debug>(mut entry: impl FnMut() -> K) {
    for (rows, columns, rank) in [(1, 1, 1), (3, 3, 3), (3, 3, 2), (2, 4, 2), (4, 2, 2), (3, 4, 1)] {
        let a = Matrix::from_fn(rows, rank, |_, _| entry()) * Matrix::from_fn(rank, columns, |_, _| entry());
        let reachable = &a * &Vec::from_iter((0..columns).map(|_| entry()));
        for b in [reachable, (0..rows).map(|_| entry()).collect()] {
            let generic_b: Vec<Plain<K, false>> = b.iter().cloned().map(Plain).collect();
            let generic = a.map(|entry| Plain(entry.clone())).solve(&generic_b);
            let expected = generic.map(|found| LinearSolutions {
                solution: found.solution.into_iter().map(|entry| entry.0).collect(),
                kernel: found.kernel.map(|entry| entry.0.clone()).hermite_form().unwrap(),
            });
            assert_eq!(a.solve(&b), expected, "{a:?}");
        }
    }
}

#[test]
fn every_field_solves_systems_as_a_domain_does() {
    let mut rng = Rng::with_seed(7);
    let bytes = Modulus::new(field(2).polynomial([1, 1, 0, 1, 1, 0, 0, 0, 1])).unwrap();
    check_systems_over_field(|| bytes.residue(field(2).polynomial((0..8).map(|_| rng.u64(..2)))));
    let mut gaussian = |least: i32| Gaussian::new(Integer::from(rng.i32(least..4)), rng.i32(-3..4).into());
    check_systems_over_field(|| Fraction::new(gaussian(-3), gaussian(1)).unwrap());
    let mut linear = || field(5).polynomial([rng.u64(..5), rng.u64(1..5)]);
    check_systems_over_field(|| Fraction::new(linear(), linear()).unwrap());
    let cubic = Modulus::new(Polynomial::from_integers([-2, 0, 0, 1])).unwrap();
    check_systems_over_field(|| cubic.residue(Polynomial::from_integers([rng.i32(-3..4), rng.i32(-3..4)])));
}

/// The route for domains works on twice as many columns, and would run out of effort.
#[test]
fn a_system_over_a_field_costs_one_echelon_form() {
    fn check<K: EuclideanDomain + std::fmt::Debug>(mut entry: impl FnMut() -> K) {
        let a = Matrix::from_fn(12, 12, |_, _| entry());
        let b = Vec::from_iter((0..12).map(|_| entry()));
        let system = Matrix::from_fn(12, 13, |i, j| if j < 12 { a[(i, 11 - j)].clone() } else { b[i].clone() });
        let limits = std::iter::successors(Some(1000), |limit| Some(limit + limit / 8));
        let mut enough = limits.filter(|&limit| system.hermite_form_with(Effort::with_limit(limit)).is_ok());
        let found = a.solve_with(&b, Effort::with_limit(enough.next().unwrap())).unwrap();
        assert_eq!(&a * &found.solution, b);
    }
    let mut rng = Rng::with_seed(8);
    let bytes = Modulus::new(field(2).polynomial([1, 1, 0, 1, 1, 0, 0, 0, 1])).unwrap();
    let mut byte = || bytes.residue(field(2).polynomial((0..8).map(|_| rng.u64(..2))));
    check(&mut byte);
    check(|| Plain::<_>(byte()));
}

#[test]
fn a_ring_that_only_seems_to_be_a_field_keeps_its_answers() {
    // Both −ω and −ω − 1 are units, but 2 is none.
    let a = Matrix::from_rows([[Eisenstein::new(0i64, -1), Eisenstein::new(2, 0)]]).unwrap();
    let b = Eisenstein::new(1, 0);
    let found = a.map(|&entry| Plain::<_>(entry)).solve(&[Plain(b)]).unwrap();
    let solution = found.solution.iter().map(|entry| entry.0).collect();
    assert_eq!(a.solve(&[b]), Ok(LinearSolutions { solution, kernel: found.kernel.map(|entry| entry.0) }));

    // No test shows that this modulus is composite, and only the route for fields meets the zero divisor 2.
    let six = Modulus::<Generic>::new(Plain(6.into())).unwrap();
    let class = |value: &i32| six.residue(Plain((*value).into()));
    let a = Matrix::from_rows([[1, 2], [0, 1]]).unwrap().map(class);
    assert_eq!(a.solve(&[3, 1].each_ref().map(class)).unwrap().solution, [1, 1].each_ref().map(class));
}
