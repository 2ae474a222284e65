//! Every fast path gives the bits of the plain product.

use dashu_int::IBig;
use fastrand::Rng;

use super::*;
use crate::fast::kernel::{self, Order};
use crate::runtime::integer::Count;
use crate::runtime::limits::unmetered;

/// Coefficients of mixed sizes, so that any other order of additions rounds differently.
fn coefficients(random: &mut Rng, longest: usize, extremes: bool) -> Vec<f64> {
    let one_in = [1, 1, 2, 20][random.usize(..4)];
    let length = random.usize(1..=longest);
    let coefficient = |_| match random.usize(..100 * one_in) {
        0 if extremes => [f64::INFINITY, f64::NAN, -1e300, 1e-300][random.usize(..4)],
        ..100 => (random.f64() - 0.5) * 10_f64.powi(random.i32(-3..4)),
        _ => 0.0,
    };
    (0..length).map(coefficient).collect()
}

fn plain(a: &[f64], b: &[f64]) -> Vec<f64> {
    let mut result = vec![0.0; a.len() + b.len() - 1];
    unmetered(|meter| product::plain(a, b, &mut result, meter)).unwrap();
    result
}

/// Which `nan` a processor gives is its own affair.
fn bits(terms: impl Iterator<Item = Term>) -> Vec<(usize, u64)> {
    let bits = |value: f64| if value.is_nan() { u64::MAX } else { value.to_bits() };
    terms.map(|term| (term.degree, bits(term.coefficient))).collect()
}

#[test]
fn the_kernel_gives_the_plain_bits_from_either_side() {
    let mut random = Rng::with_seed(1);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| coefficients(&mut random, 140, false));
        for (scalars, order, whole) in [(&a, Order::Rising, &b), (&b, Order::Falling, &a)] {
            let scalars: Vec<Term> = terms(scalars).collect();
            let mut result = vec![0.0; a.len() + b.len() - 1];
            unmetered(|meter| kernel::multiply(&scalars, order, whole, &mut result, meter))
                .unwrap();
            assert_eq!(bits(terms(&result)), bits(terms(&plain(&a, &b))));
        }
    }
}

#[test]
fn the_choice_of_path_never_shows_even_with_inf_and_nan() {
    let mut random = Rng::with_seed(2);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| coefficients(&mut random, 140, true));
        let result = unmetered(|meter| product::product(&a, &b, meter)).unwrap();
        assert_eq!(bits(terms(&result)), bits(terms(&plain(&a, &b))));
    }
}

#[test]
fn a_sparse_power_gives_the_bits_of_repeated_products() {
    let mut random = Rng::with_seed(3);
    for _ in 0..300 {
        let (stride, count) = (random.usize(1..5), random.usize(1..12));
        let mut base = vec![0.0; random.usize(..40)];
        for coefficient in coefficients(&mut random, 6, true) {
            base.push(coefficient);
            base.resize(base.len() + stride - 1, 0.0);
        }
        let expected = (1..count).fold(base.clone(), |so_far, _| plain(&so_far, &base));
        let exponent = Count::new(IBig::from(count)).unwrap();
        let base = Rc::new(Polynomial::shifted(0, base));
        let result = unmetered(|meter| base.power(&exponent, meter)).unwrap();
        assert_eq!(bits(result.terms()), bits(terms(&expected)));
    }
}

#[test]
fn a_shift_does_not_change_a_sum_or_a_value() {
    let mut random = Rng::with_seed(4);
    let spelt_out = |p: &Polynomial| {
        Rc::new(Polynomial::shifted(0, [vec![0.0; p.shift], p.coefficients.clone()].concat()))
    };
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| {
            Polynomial::shifted(random.usize(..3) * 7, coefficients(&mut random, 12, false))
        });
        assert_eq!(a.at(1.1).to_bits(), spelt_out(&a).at(1.1).to_bits());
        let expected = unmetered(|meter| spelt_out(&a).minus(&spelt_out(&b), meter)).unwrap();
        assert!(unmetered(|meter| Rc::new(a).minus(&b, meter)).unwrap().equals(&expected));
    }
}

#[test]
fn the_limit_on_products_is_exact() {
    assert_eq!(check_products(1e5 * 1e5), Ok(()));
    assert_eq!(check_products(1e10 + 1.0), Err(Fault::TooManyProducts { products: 1e10 + 1.0 }));
}
