use super::Polynomial;

type Formula = Polynomial<char>;

fn value(formula: &Formula, k: i64, a: i64) -> i64 {
    let value = formula
        .substitute(&mut |&name| Some(Formula::constant(if name == 'k' { k } else { a })))
        .unwrap();
    value.as_constant().unwrap()
}

/// a·k³ − 2k + a
fn cubic() -> Formula {
    let (k, a) = (Formula::unknown('k'), Formula::unknown('a'));
    let leading = a.times(&k).unwrap().times(&k).unwrap().times(&k).unwrap();
    leading.minus(&k.times_constant(2).unwrap()).unwrap().plus(&a).unwrap()
}

#[test]
fn equal_values_make_equal_polynomials() {
    let (k, a) = (Formula::unknown('k'), Formula::unknown('a'));
    let product = k.plus(&a).unwrap().times(&k.minus(&a).unwrap()).unwrap();
    assert_eq!(product, k.times(&k).unwrap().minus(&a.times(&a).unwrap()).unwrap());
    assert!(product.minus(&product).unwrap().is_zero());
}

#[test]
fn a_sum_in_closed_form_is_the_sum_of_the_values() {
    let sum = cubic().summed_over(&'k').unwrap();
    for a in [-3, 0, 7] {
        let mut total = 0;
        for k in 0..20 {
            assert_eq!(value(&sum, k, a), total);
            total += value(&cubic(), k, a);
        }
    }
}

#[test]
fn an_upper_bound_holds_for_either_sign() {
    let sum = cubic().summed_over(&'k').unwrap();
    let bound = sum.upper_bound().unwrap();
    for k in -9..9_i64 {
        for a in -4..4_i64 {
            assert!(value(&sum, k, a).abs() <= value(&bound, k.abs(), a.abs()));
        }
    }
}

#[test]
fn what_grows_too_large_is_refused() {
    assert_eq!(Formula::constant(i64::MAX).plus_constant(1), None);
    let sixth_power = cubic().times(&cubic()).unwrap();
    assert_eq!(sixth_power.times(&cubic()), None);
}
