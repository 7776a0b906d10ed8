//! Constants that have met no field, in every function that returns `Result`.

use euclidean_domain::*;

use crate::support::field;

/// Every polynomial in the results of all functions on three operands.
fn results([a, b, c]: [&FpPolynomial; 3]) -> Vec<Result<Vec<FpPolynomial>, Error>> {
    let list = [a, b, c].map(Clone::clone);
    let class = |Congruence { residue, modulus }| vec![residue, modulus];
    let number = |value: Integer| vec![field(3).polynomial([value])];
    vec![
        solve_congruence(a, b, c).map(class),
        solve_diophantine(a, b, c).map(|all| vec![all.x, all.y, all.x_step, all.y_step]),
        crt([(a.clone(), b.clone()), (a.clone(), c.clone())]).map(class),
        extended_gcd_many(&list).map(|list| [vec![list.gcd], list.coefficients].concat()),
        mod_inverse_many(&list[..2], c),
        gcd_many(&list).map(|gcd| vec![gcd]),
        lcm_many(&list).map(|lcm| vec![lcm]),
        is_congruent(a, b, c).map(|holds| number(holds.into())),
        discrete_log(a, b, c).map(number),
    ]
}

fn bare(value: i32) -> FpPolynomial {
    (0..value + 1).map(|_| FpPolynomial::one()).sum::<FpPolynomial>() - FpPolynomial::one()
}

#[test]
fn a_constant_acts_as_it_would_in_the_field_of_the_other_operands() {
    let zero = field(3).polynomial([0]);
    let values: Vec<FpPolynomial> =
        (-1..5).map(bare).chain(["0", "2", "x^2 + 1"].map(|text| field(3).parse(text).unwrap())).collect();
    let has_fields = |values: &[FpPolynomial]| values.iter().all(|value| value.field().is_some());
    for (a, b) in crate::support::square(&values) {
        for c in &values {
            let found = results([&a, &b, c]);
            if [&a, &b, c].iter().any(|value| value.field().is_some()) {
                assert_eq!(found, results([&a, &b, c].map(|value| value + &zero).each_ref()), "{a:?}, {b:?}, {c:?}");
                assert!(found.iter().flatten().all(|values| has_fields(values)), "{a:?}, {b:?}, {c:?}");
            }
        }
        let pair = |a, b| [mod_inverse(a, b), mod_pow(a, 0, b), mod_pow(a, -2, b)];
        let (found, bound) = (pair(&a, &b), [&a + &zero, &b + &zero]);
        if a.field().or(b.field()).is_some() {
            assert_eq!(found, pair(&bound[0], &bound[1]));
            assert!(has_fields(&found.into_iter().flatten().collect::<Vec<_>>()));
        }
    }
    assert_eq!(laws::check(&values), Ok(()));
}

#[test]
fn what_depends_on_an_unknown_field_is_an_error() {
    for error in [bare(2).factor().err(), mod_inverse(&bare(1), &bare(2)).err(), extended_gcd_many(&[bare(6)]).err()] {
        assert!(error.unwrap().to_string().contains("no field"));
    }
    assert_eq!(bare(-1).factor(), Ok(Factorization { unit: bare(-1), factors: vec![] }));
    assert_eq!(laws::check(&[bare(1), bare(2)]), Ok(()));
}
