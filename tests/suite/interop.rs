//! The optional integrations.

#[cfg(feature = "num-bigint")]
#[test]
fn big_int_gets_the_answers_of_integer() {
    use crate::support::{for_all, integer, pair, parse};
    use euclidean_domain::*;
    use num_bigint::{BigInt, BigUint};

    for_all(500, pair(integer(400), integer(3)), |(a, b)| {
        let [x, y]: [BigInt; 2] = [&a, &b].map(|value| parse(&value.to_string()));
        assert_eq!((Integer::from(&x), BigInt::from(&b)), (a.clone(), y.clone()));
        assert_eq!(BigUint::try_from(&a).ok(), x.to_biguint());
        assert_eq!(extended_gcd(&x, &y), crate::plain::plain_loop(&x, &y));
        assert_eq!(gcd(&x, &y), num_integer::Integer::gcd(&x, &y));
        assert_eq!(mod_inverse(&x, &y).map(Integer::from), mod_inverse(&a, &b));
    });
    assert_eq!(BigInt::from(-9).factor(), Ok(Factorization { unit: (-1).into(), factors: vec![(3.into(), 2)] }));
}

#[cfg(feature = "num-bigint-04")]
#[test]
fn the_older_big_int_and_big_uint() {
    use euclidean_domain::{Integer, mod_inverse};
    use num_bigint_04::{BigInt, BigUint};

    let modulus = (BigInt::from(1) << 127u8) - 1;
    assert_eq!(mod_inverse(&BigInt::from(2), &modulus), Ok(BigInt::from(1) << 126u8));
    assert_eq!(BigUint::try_from(Integer::from(BigUint::from(7u8) << 90u8) >> 90), Ok(7u8.into()));
}

#[cfg(feature = "rand")]
#[test]
fn random_integers_cover_their_range_evenly() {
    use euclidean_domain::Integer;
    use rand::{RngExt, SeedableRng, distr::Uniform, rngs::Xoshiro256PlusPlus};

    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    for shift in [0, 63, 200] {
        let mut counts = [0; 5];
        for _ in 0..5000 {
            let value = rng.random_range(Integer::from(-2) << shift..Integer::from(3) << shift);
            counts[usize::try_from((value >> shift) + 2).unwrap()] += 1;
        }
        assert!(counts.iter().all(|count| (900..1100).contains(count)), "{counts:?}");
    }
    assert_eq!(rng.random_range(Integer::ONE..=Integer::ONE), 1);
    assert!(Uniform::new(Integer::ONE, Integer::ONE).is_err());
}

#[cfg(feature = "num-complex")]
#[test]
fn complex_multiplies_as_gaussian_does() {
    use euclidean_domain::Gaussian;
    use num_complex::Complex;

    for (a, b) in crate::support::square(&crate::support::grid(3, Gaussian::new)) {
        assert_eq!(Gaussian::from(Complex::from(a) * Complex::from(b)), a * b);
    }
}

/// The literals here are the stored format: they must keep loading.
#[cfg(feature = "serde")]
mod stored {
    use std::fmt::Debug;

    use euclidean_domain::*;
    use serde::{Serialize, de::DeserializeOwned};
    use serde_json::{from_str, to_string};

    use crate::support::field;

    fn check<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
        assert_eq!(to_string(&value).unwrap(), json);
        assert_eq!(from_str::<T>(json).unwrap(), value);
    }

    #[test]
    fn forms() {
        check(-(Integer::ONE << 70), r#""-1180591620717411303424""#);
        check(Gaussian::new(3i64, -4), r#""3-4i""#);
        check(Eisenstein::<Integer>::omega(), r#""w""#);
        check(QuadraticInteger::<5>::new(0, 1), r#""(1+√5)/2""#);
        check(QuadraticInteger::<-2>::new(3, -2), r#""3-2√-2""#);
        check(field(7), "7");
        check(field(7).polynomial([5, 3, 1]), r#"{"prime":7,"text":"x^2 + 3x + 5"}"#);
        check(-FpPolynomial::one(), r#"{"prime":null,"text":"-1"}"#);
        check(Fraction::new(Integer::from(6), (-8).into()).unwrap(), r#"{"numerator":"-3","denominator":"4"}"#);
        check(Polynomial::<Fraction<i8>>::x(), r#"[{"numerator":0,"denominator":1},{"numerator":1,"denominator":1}]"#);
        check(partial_extended_gcd(&10i32, &4, &2).unwrap(), r#"{"remainder":2,"s":1,"t":-2}"#);
        let a = Matrix::from_rows([[6, 10]]).unwrap();
        let (one, of_a) = (r#"{"columns":1,"rows":[[1]]}"#, r#"{"columns":2,"rows":[[6,10]]}"#);
        check(a.hermite_decomposition().unwrap(), &format!(r#"{{"transform":{one},"form":{of_a}}}"#));
        check(a.lll_decomposition().unwrap(), &format!(r#"{{"transform":{one},"basis":{of_a}}}"#));
        check(a.solve(&[4]).unwrap(), r#"{"solution":[4,-2],"kernel":{"columns":2,"rows":[[5,-3]]}}"#);
        check(
            Matrix::<i8>::identity(1).smith_decomposition().unwrap(),
            &format!(r#"{{"left":{one},"form":{one},"right":{one}}}"#),
        );
        assert!(from_str::<Matrix<i8>>(r#"{"columns":2,"rows":[[1]]}"#).is_err());
        check(extended_gcd(&10, &4), r#"{"gcd":2,"s":1,"t":-2}"#);
        check(crt([(2, 3), (3, 5)]).unwrap(), r#"{"residue":8,"modulus":15}"#);
        check(extended_gcd_many(&[6, 10, 15]).unwrap(), r#"{"gcd":1,"coefficients":[1,1,-1]}"#);
        check(solve_diophantine(&6, &10, &4).unwrap(), r#"{"x":4,"y":-2,"x_step":5,"y_step":-3}"#);
        check(Integer::from(-12).factor().unwrap(), r#"{"unit":"-1","factors":[["2",2],["3",1]]}"#);
    }

    /// TOML leaves out a `None`.
    #[test]
    fn a_constant_loads_without_its_null() {
        let one = FpPolynomial::one;
        assert_eq!(from_str::<FpPolynomial>(r#"{"text":"-2"}"#).unwrap(), -one() - one());
        let json = to_string(&Matrix::<FpPolynomial>::identity(2)).unwrap().replace(r#""prime":null,"#, "");
        assert_eq!(from_str::<Matrix<FpPolynomial>>(&json).unwrap(), Matrix::identity(2));
    }

    type Function = Fraction<FpPolynomial>;

    fn polynomial(prime: &str, text: &str) -> String {
        format!(r#"{{"prime":{prime},"text":"{text}"}}"#)
    }

    fn fraction(numerator: &str, denominator: &str) -> String {
        format!(r#"{{"numerator":{numerator},"denominator":{denominator}}}"#)
    }

    fn column(top: &str, bottom: &str) -> String {
        format!(r#"{{"columns":1,"rows":[[{top}],[{bottom}]]}}"#)
    }

    #[test]
    fn one_value_has_one_prime() {
        for (other, is_fine) in [("7", true), ("null", true), ("5", false)] {
            let (a, b) = (polynomial("7", "x"), polynomial(other, "1"));
            let (f, g) = (fraction(&a, &a), fraction(&b, &b));
            let (p, q) = (format!("[{f}]"), format!("[{g}]"));
            let errors = [
                from_str::<Function>(&fraction(&a, &b)).err(),
                from_str::<Polynomial<Function>>(&format!("[{f},{g}]")).err(),
                from_str::<Fraction<Polynomial<Function>>>(&fraction(&p, &q)).err(),
                from_str::<Matrix<FpPolynomial>>(&column(&a, &b)).err(),
                from_str::<Matrix<Function>>(&column(&f, &g)).err(),
                from_str::<Matrix<Polynomial<Function>>>(&column(&p, &q)).err(),
            ];
            for error in errors {
                assert_eq!(
                    error.map(|error| error.to_string().contains("different primes")),
                    (!is_fine).then_some(true)
                );
            }
            // Entries that are no ring are only held.
            assert!(from_str::<Matrix<(FpPolynomial,)>>(&column(&format!("[{a}]"), &format!("[{b}]"))).is_ok());
        }
    }

    #[test]
    fn a_constant_whose_denominator_is_the_prime_is_refused() {
        let (x, seven) = (polynomial("7", "x"), polynomial("null", "7"));
        let (known, seventh) = (fraction(&x, &x), fraction(&polynomial("null", "1"), &seven));
        assert!(from_str::<Function>(&fraction(&seven, &x)).unwrap().is_zero());
        assert!(from_str::<Polynomial<Function>>(&format!("[{seventh},{seventh}]")).is_ok());
        assert!(from_str::<Polynomial<Function>>(&format!("[{seventh},{known}]")).is_err());
        let quotient = fraction(&format!("[{seventh}]"), &format!("[{known}]"));
        assert!(from_str::<Fraction<Polynomial<Function>>>(&quotient).is_err());
    }

    #[test]
    fn entries_need_not_be_a_domain() {
        #[derive(Serialize, serde::Deserialize, PartialEq, Debug)]
        enum Block {
            Entry(u8),
            Blocks(Matrix<Block>),
        }
        let block = Block::Blocks(Matrix::from_rows([[Block::Entry(1)]]).unwrap());
        check(block, r#"{"Blocks":{"columns":1,"rows":[[{"Entry":1}]]}}"#);

        #[derive(Serialize, serde::Deserialize, PartialEq, Debug)]
        struct Node {
            children: Matrix<Node>,
        }
        let leaf = Node { children: Matrix::from_rows([[]]).unwrap() };
        let root = Node { children: Matrix::from_rows([[leaf]]).unwrap() };
        check(root, r#"{"children":{"columns":1,"rows":[[{"children":{"columns":0,"rows":[[]]}}]]}}"#);
    }

    #[test]
    fn the_degree_is_limited_at_any_depth() {
        fn fits<T: DeserializeOwned + PartialEq + Debug>(json: &str) -> bool {
            let limited = deserialize_with_max_degree::<3, T, _>(&mut serde_json::Deserializer::from_str(json));
            let unlimited = from_str::<T>(json).unwrap();
            limited.inspect(|value| assert_eq!(*value, unlimited)).is_ok()
        }
        for (text, is_fine) in [("x^3", true), ("x^4", false)] {
            let a = polynomial("7", text);
            let list = format!("[{}]", fraction(&polynomial("null", "1"), &a));
            assert_eq!(fits::<Matrix<Polynomial<Function>>>(&column("[]", &list)), is_fine);
            assert_eq!(fits::<Option<Result<(u8, FpPolynomial), ()>>>(&format!(r#"{{"Ok":[1,{a}]}}"#)), is_fine);
        }
        assert!(!fits::<serde_json::Value>("1"));
    }

    #[test]
    fn input_is_checked() {
        assert!(from_str::<Integer>(r#""1.5""#).is_err() && from_str::<Gaussian<i8>>(r#""200i""#).is_err());
        assert!(from_str::<PrimeField>("9").unwrap_err().to_string().contains("not prime"));
        assert!(from_str::<Integer>(r#""2024-01-15""#).is_err());
        assert!(from_str::<FpPolynomial>(r#"{"text":"x"}"#).unwrap_err().to_string().contains("prime"));
        assert!(from_str::<Fraction<i8>>(r#"{"numerator":1,"denominator":0}"#).is_err());
        assert_eq!(from_str(r#"{"numerator":2,"denominator":-4}"#).ok(), Fraction::new(-1, 2).ok());
        for json in
            [r#"{"prime":9,"text":"x"}"#, r#"{"prime":null,"text":"x"}"#, r#"{"prime":7,"text":"x^99999999999"}"#]
        {
            assert!(from_str::<FpPolynomial>(json).is_err(), "{json}");
        }
    }
}
