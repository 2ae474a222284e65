//! Every fast path gives the bits of the plain product.

use dashu_int::IBig;
use fastrand::Rng;

use super::kernel::{self, Order};
use super::product;
use crate::runtime::coefficients::{Term, plain_product, terms};
use crate::runtime::integer::Exponent;
use crate::runtime::limits::with_no_timeout;
use crate::runtime::polynomial::Polynomial;

/// Coefficients of mixed sizes, so that any other order of additions rounds differently.
fn coefficients(random: &mut Rng, longest: usize, extremes: bool) -> Vec<f64> {
    let one_in = [1, 1, 2, 20][random.usize(..4)];
    let length = random.usize(1..=longest);
    let coefficient = |_| match random.usize(..100 * one_in) {
        0 if extremes => [f64::INFINITY, f64::NAN, -1e300, 1e-300][random.usize(..4)],
        ..100 => (random.f64() - 0.5) * langs_math::pow(10.0, random.i32(-3..4).into()),
        _ => 0.0,
    };
    (0..length).map(coefficient).collect()
}

fn plain(a: &[f64], b: &[f64]) -> Vec<f64> {
    with_no_timeout(|limits| plain_product(a, b, limits)).unwrap()
}

/// The bits of each term. Processors differ in the bits of a `nan`, so all count as one.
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
            with_no_timeout(|limits| kernel::multiply(&scalars, order, whole, &mut result, limits))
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
        let result = with_no_timeout(|limits| product::product(&a, &b, limits)).unwrap();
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
        let exponent = Exponent::new(IBig::from(count)).unwrap();
        let base = Polynomial::from_coefficients(base).unwrap();
        let result = with_no_timeout(|limits| base.power(&exponent, limits)).unwrap();
        assert_eq!(bits(result.terms()), bits(terms(&expected)));
    }
}
