//! The properties of matrices, written once for every domain, and the kernels against the generic algorithms.

use std::ops::ControlFlow;

use euclidean_domain::*;
use fastrand::Rng;

use crate::domain::properties::Tested;
use crate::plain::Plain;
use crate::support::{field, panic_message, parse};

/// By expansion along the first row.
fn expanded<T: Tested>(a: &Matrix<T>) -> T {
    let size = a.row_count();
    let minor = |at: usize| Matrix::from_fn(size - 1, size - 1, |i, j| a[(i + 1, j + usize::from(j >= at))].clone());
    (0..size)
        .rev()
        .map(|at| a[(0, at)].clone() * expanded(&minor(at)))
        .reduce(|rest, term| term - rest)
        .unwrap_or_else(T::one)
}

fn column<T: Clone>(entries: &[T]) -> Matrix<T> {
    Matrix::from_fn(entries.len(), 1, |row, _| entries[row].clone())
}

fn is_zero<T: Tested>(a: &Matrix<T>) -> bool {
    a.rows().flatten().all(T::is_zero)
}

/// Returns the pivots' columns.
fn check_echelon<T: Tested>(form: &Matrix<T>) -> Vec<usize> {
    let firsts: Vec<Option<usize>> = form.rows().map(|row| row.iter().position(|entry| !entry.is_zero())).collect();
    let pivots: Vec<usize> = firsts.iter().map_while(|&first| first).collect();
    assert!(pivots.is_sorted_by(|a, b| a < b) && firsts[pivots.len()..].iter().all(Option::is_none), "{form:?}");
    for (row, &at) in pivots.iter().enumerate() {
        let pivot = &form[(row, at)];
        assert!(pivot.normalizing_unit().is_one());
        assert!((0..row).all(|above| form[(above, at)].div_rem(pivot).1 == form[(above, at)]), "{form:?}");
    }
    pivots
}

fn check_matrix<T: Tested>(a: &Matrix<T>, x: &[T]) {
    let is_invertible = |a: &Matrix<T>| a.determinant().unwrap().is_unit();
    let Hermite { transform, form } = a.hermite_decomposition().unwrap();
    assert!(&transform * a == form && is_invertible(&transform), "{a:?}");
    assert_eq!(a.hermite_form().as_ref(), Ok(&form));
    let rank = check_echelon(&form).len();
    assert_eq!(a.rank(), Ok(rank));
    assert_eq!(transform.inverse().unwrap() * &transform, Matrix::identity(a.row_count()));

    let (Smith { left, form, right }, factors) = (a.smith_decomposition().unwrap(), a.invariant_factors().unwrap());
    assert!(&left * a * &right == form && is_invertible(&left) && is_invertible(&right), "{a:?}");
    assert_eq!(form, diagonal(a.row_count(), a.column_count(), &factors));
    assert!(
        factors.len() == rank
            && factors.is_sorted_by(T::divides)
            && factors.iter().all(|f| f.normalizing_unit().is_one())
    );
    let entries = a
        .rows()
        .enumerate()
        .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, x)| (3 * i, usize::MAX - j, x.clone())));
    assert_eq!(sparse_invariant_factors(entries).as_ref(), Ok(&factors));
    if a.row_count() == a.column_count() && a.row_count() <= 5 {
        assert_eq!(a.determinant(), Ok(expanded(a)));
        assert_eq!(a.inverse().is_ok(), expanded(a).is_unit());
    }

    let b = a * column(x);
    let LinearSolutions { solution, kernel } = a.solve(&Vec::from_iter(b.rows().map(|row| row[0].clone()))).unwrap();
    assert!(a * column(&solution) == b && is_zero(&(a * kernel.transpose())));
    // The kernel is all of it, since it has the right rank and no common factor.
    assert_eq!(kernel.invariant_factors(), Ok(vec![T::one(); a.column_count() - rank]));
    assert!(
        check_echelon(&kernel)
            .iter()
            .enumerate()
            .all(|(row, &at)| solution[at].div_rem(&kernel[(row, at)]).1 == solution[at])
    );
    assert_eq!(a.kernel(), Ok(kernel));
}

fn diagonal<T: Tested>(rows: usize, columns: usize, entries: &[T]) -> Matrix<T> {
    Matrix::from_fn(rows, columns, |i, j| entries.get(i).filter(|_| i == j).cloned().unwrap_or_else(T::zero))
}

fn unimodular<T: Tested>(size: usize, mut entry: impl FnMut() -> T) -> Matrix<T> {
    let mut triangle = || {
        Matrix::from_fn(size, size, |i, j| {
            if i < j {
                entry()
            } else if i == j {
                T::one()
            } else {
                T::zero()
            }
        })
    };
    triangle().transpose() * triangle()
}

/// Every shape up to `most` rows and columns, with random and with planted invariant factors.
pub fn check_domain<T: Tested>(most: usize, mut random: impl FnMut(&mut Rng) -> T) {
    let mut rng = Rng::with_seed(most as u64);
    let mut entry = || random(&mut rng);
    for (rows, columns) in (0..=most).flat_map(|rows| (0..=most).map(move |columns| (rows, columns))) {
        let x: Vec<T> = (0..columns).map(|_| entry()).collect();
        let a = Matrix::from_fn(rows, columns, |_, _| entry());
        check_matrix(&a, &x);
        assert_eq!((unimodular(rows, &mut entry) * &a).hermite_form(), a.hermite_form());

        let (rank, mut factor) = (rows.min(columns).saturating_sub((rows + columns) % 2), T::one());
        let planted: Vec<T> = std::iter::repeat_with(&mut entry)
            .filter(|step| !step.is_zero())
            .take(rank)
            .map(|step| {
                factor = (factor.clone() * step).canonical();
                factor.clone()
            })
            .collect();
        let a = unimodular(rows, &mut entry) * diagonal(rows, columns, &planted) * unimodular(columns, &mut entry);
        assert_eq!(a.invariant_factors(), Ok(planted));
        check_matrix(&a, &x);
    }
}

fn small(rng: &mut Rng) -> Integer {
    rng.i32(-4..=4).into()
}

#[test]
fn over_the_integers_and_a_ring_of_ones_own() {
    check_domain(7, small);
    check_domain(3, |rng| Plain::<Integer>(small(rng)));
}

#[test]
fn over_quadratic_rings() {
    check_domain(3, |rng| Gaussian::new(small(rng), small(rng)));
    check_domain(3, |rng| Eisenstein::new(small(rng), small(rng)));
}

#[test]
fn over_polynomials_and_fields() {
    check_domain(3, |rng| field(3).polynomial([rng.u64(..3), rng.u64(..3)]));
    check_domain(3, |rng| Fraction::new(small(rng), rng.i32(1..4).into()).unwrap());
    check_domain(2, |rng| Polynomial::new([small(rng), small(rng)].map(Fraction::from)));
    let modulus = Modulus::new(5i64).unwrap();
    check_domain(4, |rng| modulus.residue(rng.i64(..)));
}

#[test]
fn the_kernels_give_the_answers_of_the_generic_algorithms() {
    // The first primes of the kernel, for which these matrices lose pivots.
    let unlucky: Vec<i64> = (0..1i64 << 28).rev().filter(|n| n.is_prime()).take(2).collect();
    let mut rng = Rng::with_seed(1);
    for round in 0..60 {
        let (rows, columns) =
            if round % 2 == 0 { (6 + round % 5, 6 + round % 5) } else { (rng.usize(6..10), rng.usize(6..10)) };
        let bits = [1, 3, 27, 28, 70][round % 5];
        let mut a = Matrix::from_fn(rows, columns, |_, _| Integer::from(rng.i128(-1 << bits..=1 << bits)));
        let (row, at) = (rng.usize(..rows), rng.usize(..columns));
        match round / 5 % 6 {
            0 => (0..columns).for_each(|j| a[(row, j)] *= unlucky[0]),
            1 => (0..rows).for_each(|i| a[(i, at)] *= unlucky[1]),
            2 => a = a.map(|entry| entry * 6),
            3 => (0..rows).for_each(|i| a[(i, at)] = &a[(i, 0)] * 2),
            4 => a[(0, 0)] = unlucky[round % 2].into(),
            _ => {}
        }
        let plain = a.map(|entry| Plain::<Integer>(entry.clone()));
        let (ours, generic) = (a.hermite_decomposition().unwrap(), plain.hermite_decomposition().unwrap());
        let unwrapped = |a: Matrix<Plain<Integer>>| a.map(|entry| entry.0.clone());
        assert_eq!(a.hermite_form().as_ref(), Ok(&ours.form));
        assert_eq!(ours, Hermite { transform: unwrapped(generic.transform), form: unwrapped(generic.form) });
        assert_eq!((a.determinant().map(Plain), a.rank()), (plain.determinant(), plain.rank()));
        let x = Matrix::from_fn(columns, 1, |_, _| Integer::from(rng.i128(..)));
        let b: Vec<Integer> = (&a * x).rows().map(|row| &row[0] + u8::from(round % 3 == 0)).collect();
        let generic = plain.solve(&Vec::from_iter(b.iter().cloned().map(Plain))).map(|found| found.solution);
        assert_eq!(a.solve(&b).map(|found| found.solution.into_iter().map(Plain).collect()), generic);
    }
}

/// One entry gathers the greatest product of two residues at each step: in the elimination, or on the way back.
#[test]
fn sums_modulo_a_prime_are_reduced_before_they_overflow() {
    let size = 270;
    let arrow = |full_row: usize, sign: i32| {
        Matrix::from_fn(size + usize::from(full_row > 0), size + 1, |i, j| {
            if i == full_row { sign } else { (j == i || j == size).into() }
        })
    };
    assert_eq!(arrow(size, -1).determinant(), Ok(size as i32 - 1));
    assert_eq!(arrow(0, 1).hermite_form().unwrap()[(0, size)], 2 - size as i32);
}

#[test]
fn small_systems_agree_with_a_search() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..200 {
        let (a, b) = (Matrix::from_fn(2, 2, |_, _| rng.i32(-3..=3)), [rng.i32(-4..=4), rng.i32(-4..=4)]);
        let mut all = (-24..=24).flat_map(|x| (-24..=24).map(move |y| [x, y]));
        let exists = all.any(|[x, y]| (0..2).all(|row| a[(row, 0)] * x + a[(row, 1)] * y == b[row]));
        assert_eq!(a.solve(&b).err(), (!exists).then_some(Error::NoSolution), "{a} and {b:?}");
    }
}

#[test]
fn transforms_stay_within_three_times_hadamards_bound() {
    let mut rng = Rng::with_seed(3);
    for (rows, columns) in [(27, 25), (12, 20)].into_iter().chain([(10, 10); 100]) {
        let a = Matrix::from_fn(rows, columns, |_, _| Integer::from(rng.i32(-100..=100)));
        let tall = if rows < columns { a.clone() } else { a.transpose() };
        let bound = tall.rows().map(|row| row.iter().map(|x| x * x).sum::<Integer>()).product::<Integer>().bits() / 2;
        let Smith { left, right, .. } = a.smith_decomposition().unwrap();
        for transform in [left, right, a.hermite_decomposition().unwrap().transform] {
            assert!(transform.rows().flatten().all(|entry| entry.bits() <= 3 * bound), "{a}");
        }
    }
}

#[test]
fn on_fixed_widths_only_the_answer_has_to_fit() {
    let mut rng = Rng::with_seed(4);
    for size in [4, 7, 12] {
        let a = Matrix::from_fn(size, size, |_, _| rng.i64(-10..=10));
        let wide = a.map(|&entry| Integer::from(entry));
        assert_eq!(a.hermite_form().map(|form| form.map(|&entry| entry.into())), wide.hermite_form());
        assert_eq!(a.determinant().map(Integer::from), wide.determinant());
    }
    let a = Matrix::from_rows([[127i8, 126], [126, 125]]).unwrap();
    assert_eq!((a.determinant(), a.inverse().map(|inverse| inverse * &a)), (Ok(-1), Ok(Matrix::identity(2))));
    assert_eq!(
        (a.checked_mul(&a), diagonal(2, 2, &[11i8, 13]).invariant_factors()),
        (Err(Error::Overflow), Err(Error::Overflow))
    );
}

#[test]
fn sums_and_products_with_vectors() {
    let [a, b]: [Matrix<i8>; 2] = ["[[1, -2, 3], [100, 100, -100]]", "[[0, 2, 5], [27, -1, -28]]"].map(parse);
    let [sum, difference] = ["[[1, 0, 8], [127, 99, -128]]", "[[1, -4, -2], [73, 101, -72]]"].map(parse);
    assert_eq!([&a + &b, &a - &b, -&b + &a], [sum, Matrix::clone(&difference), difference]);
    assert_eq!([&a * &[1, 1, 1], &a * &vec![0, 1, 0], &a * &[2, 0, 1][..]], [[2, 100], [-2, 100], [5, 100]]);
    assert!(panic_message(|| &a + &a).contains("overflow") && panic_message(|| -(&a + &b)).contains("overflow"));
    assert!(panic_message(|| &a - a.transpose()).contains("2×3 and 3×2"));
    assert!(panic_message(|| &a * &[1, 2]).contains("3, but found 2"));
}

#[test]
fn sparse_blocks_without_units_stay_apart() {
    let factors = sparse_invariant_factors((0..6000).map(|at| (at, at, 2 + at as i64 % 2))).unwrap();
    assert_eq!(factors, [[1; 3000], [6; 3000]].concat());
    assert_eq!(
        sparse_invariant_factors([(1, 1, 100i8), (1, 1, 100), (1, 1, -100), (0, 0, 3), (0, 0, -3)]),
        Ok(vec![100])
    );
}

#[test]
fn bad_arguments_are_named() {
    assert_eq!(Matrix::from_rows([vec![1, 2], vec![3]]), Err(Error::WrongLength { expected: 2, found: 1 }));
    let a: Matrix<i32> = parse("[[1, 2, 3], [4, 5, 6]]");
    assert_eq!(a.solve(&[1, 2, 3]), Err(Error::WrongLength { expected: 2, found: 3 }));
    assert_eq!([a.determinant().err(), a.inverse().err()], [Some(Error::NotSquare { rows: 2, columns: 3 }); 2]);
    assert!(panic_message(|| &a * &a).contains("3, but found 2"));
    let endless = Matrix::from_fn(0, usize::MAX, |_, _| 0);
    assert_eq!((endless.kernel(), endless.rank()), (Err(Error::OutOfMemory), Ok(0)));

    let modulus = Modulus::new(6).unwrap();
    assert!(a.map(|&entry| modulus.residue(entry)).hermite_form().unwrap_err().to_string().contains("composite"));
    let two = FpPolynomial::one() + FpPolynomial::one();
    assert!(matches!(diagonal(1, 1, &[two]).rank(), Err(Error::InvalidArgument(_))));
}

#[test]
fn long_work_gives_up_and_can_be_cancelled() {
    let mut rng = Rng::with_seed(5);
    let a = Matrix::from_fn(45, 45, |_, _| Gaussian::new(small(&mut rng), small(&mut rng)));
    assert_eq!(a.hermite_form_with(Effort::unlimited().on_progress(|_| ControlFlow::Break(()))), Err(Error::Cancelled));
    let (a, little) = (a.map(|entry| entry.re.clone()), || Effort::with_limit(1000));
    let errors = [
        a.determinant_with(little()).err(),
        a.rank_with(little()).err().or(a.kernel_with(little()).err()),
        a.smith_decomposition_with(little()).err(),
    ];
    assert_eq!(errors, [Some(Error::GaveUp); 3]);
}

/// Which of the methods that eliminate fail, and how.
fn errors<T: Tested>(a: &Matrix<T>, effort: impl Fn() -> Effort<'static>) -> [Option<Error>; 10] {
    let entries = a.rows().enumerate().flat_map(|(i, row)| row.iter().enumerate().map(move |(j, x)| (i, j, x.clone())));
    [
        a.determinant_with(effort()).err(),
        a.rank_with(effort()).err(),
        a.hermite_form_with(effort()).err(),
        a.hermite_decomposition_with(effort()).err(),
        a.invariant_factors_with(effort()).err(),
        a.smith_decomposition_with(effort()).err(),
        a.inverse_with(effort()).err(),
        a.kernel_with(effort()).err(),
        a.solve_with(a.rows().next().unwrap(), effort()).err(),
        sparse_invariant_factors_with(entries, effort()).err(),
    ]
}

#[test]
fn long_entries_are_charged_even_beside_short_pivots() {
    fn check<T: Tested>(long: T) {
        let with = |x: T| Matrix::from_rows([[T::one(), x.clone()], [T::one() + T::one(), x]]).unwrap();
        let little = || Effort::with_limit(50_000);
        assert_eq!(errors(&with(T::one()), little), [None; 10]);
        assert_eq!(errors(&with(long), little), [Some(Error::GaveUp); 10]);
    }
    let long: Integer = (Integer::ONE << 3_000_000) + 1;
    check(long.clone());
    check(Gaussian::new(long.clone(), Integer::ONE));
    check(Fraction::from(long));
    check(field(101).polynomial(vec![1; 200_000]));
    check(Polynomial::new(vec![Fraction::from(Integer::ONE); 1000]));
}

#[test]
fn the_callback_is_heard_while_coefficients_grow() {
    let mut rng = Rng::with_seed(6);
    let a =
        Matrix::from_fn(36, 36, |i, j| Polynomial::new([small(&mut rng), u8::from(i == j).into()].map(Fraction::from)));
    let impatient = Effort::unlimited().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(a.invariant_factors_with(impatient), Err(Error::Cancelled));
}

#[test]
fn modulo_one_every_matrix_is_zero_and_keeps_its_shape() {
    let zero = Modulus::new(1i64).unwrap().residue(0);
    let zeros = |rows, columns| Matrix::from_fn(rows, columns, |_, _| zero.clone());
    let (square, a) = (zeros(2, 2), zeros(2, 3));
    assert_eq!((square.inverse(), square.determinant()), (Ok(zeros(2, 2)), Ok(zero.clone())));
    assert_eq!((a.rank(), a.invariant_factors(), a.kernel()), (Ok(0), Ok(vec![]), Ok(zeros(0, 3))));
    assert_eq!([a.hermite_form(), square.checked_mul(&a)], [Ok(a.clone()), Ok(a.clone())]);
    assert_eq!(a.hermite_decomposition(), Ok(Hermite { transform: zeros(2, 2), form: a.clone() }));
    assert_eq!(a.smith_decomposition(), Ok(Smith { left: zeros(2, 2), form: a.clone(), right: zeros(3, 3) }));
    assert_eq!(a.solve(&[Residue::one(), zero.clone()]).unwrap().solution, vec![zero.clone(); 3]);
    assert_eq!(sparse_invariant_factors([(0, 0, Residue::one()), (1, 1, zero)]), Ok(vec![]));
}

#[test]
fn entries_of_two_rings_are_refused() {
    fn check<T: Tested>(first: T, second: T) {
        let a = diagonal(2, 2, &[first.clone(), second.clone()]);
        let (first, second) = (column(&[first]), [second]);
        let others = [a.checked_mul(&a).err(), first.checked_mul(&column(&second)).err(), first.solve(&second).err()];
        for error in errors(&a, Effort::unlimited).into_iter().chain(others) {
            assert!(error.unwrap().to_string().contains("different primes or moduli"));
        }
    }
    let residue = |modulus: i64| Modulus::new(modulus).unwrap().residue(2);
    check(residue(5), residue(7));
    check(residue(1), residue(7));
    check(field(5).polynomial([1, 1]), field(7).polynomial([0]));
}

#[test]
fn empty_shapes_of_any_size_cost_nothing() {
    let none = Matrix::from_fn(0, 0, |_, _| 0);
    for size in [1_000_000_000, usize::MAX] {
        let wide = Matrix::from_fn(0, size, |_, _| 0);
        let tall = wide.transpose();
        assert_eq!((tall.rows().len(), tall.rows().next_back()), (size, Some(&[][..])));
        assert_eq!((&wide * &tall, &tall * &none, &none * &wide), (none.clone(), tall.clone(), wide.clone()));
        assert_eq!((tall.kernel(), tall.checked_mul(&wide)), (Ok(none.clone()), Err(Error::OutOfMemory)));
        assert_eq!([wide.solve(&[]).err(), tall.hermite_decomposition().err()], [Some(Error::OutOfMemory); 2]);
        assert_eq!(wide.hermite_decomposition(), Ok(Hermite { transform: none.clone(), form: wide.clone() }));
        for a in [wide, tall] {
            assert_eq!((a.rank(), a.invariant_factors(), a.hermite_form()), (Ok(0), Ok(vec![]), Ok(a.clone())));
            assert_eq!((-&a + &a, a.smith_decomposition()), (a.transpose().transpose(), Err(Error::OutOfMemory)));
        }
    }
}

#[test]
fn shapes_beyond_the_memory_are_refused() {
    for (rows, columns) in [(1 << 30, 1 << 30), (usize::MAX, 1), (1, usize::MAX)] {
        assert!(panic_message(|| Matrix::from_fn(rows, columns, |_, _| 0)).contains("out of memory"));
    }
    for (rows, columns) in [(usize::MAX, 0), (usize::MAX, 1), (1, usize::MAX)] {
        assert_eq!(Matrix::from_rows((0..rows).map(|_| 0..columns)), Err(Error::OutOfMemory));
    }
    assert!(panic_message(|| Matrix::<i32>::identity(1 << 30)).contains("out of memory"));
    assert!(panic_message(|| &Matrix::from_fn(usize::MAX, 0, |_, _| 0) * &[0; 0]).contains("out of memory"));
    assert_eq!(sparse_invariant_factors((0..usize::MAX).map(|at| (at, at, 1))), Err(Error::OutOfMemory));
}

#[test]
fn text_parses_back_or_is_refused_with_its_position() {
    let a: Matrix<Gaussian> = parse(" [ [1+i,-20] ,[3, 4i]]");
    assert_eq!([a.to_string(), format!("{a:#}")], ["[[1+i, -20], [3, 4i]]", "[[1+i, -20],\n [  3,  4i]]"]);
    assert_eq!(parse::<Matrix<Gaussian>>(&format!("{a:#}")), a);
    assert_eq!(["[]", "[[], []]"].map(|text| parse::<Matrix>(text).to_string()), ["[]", "[[], []]"]);
    for (text, at) in [("1", 0), ("[[1,]]", 4), ("[[1] 2]", 5), ("[[1]", 4), ("[[1]],", 5), ("[[1, x]]", 5)] {
        assert!(matches!(text.parse::<Matrix>(), Err(Error::Parse { position, .. }) if position == at), "{text}");
    }
}
