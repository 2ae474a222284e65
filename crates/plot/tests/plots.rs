//! What the plots say, and that any data can be drawn.

use langs_diagnostics::Locale::{En, Es};
use langs_plot::Plot;

/// The numbers of samples in the rows of a histogram.
fn counts(plot: &Plot) -> Vec<u64> {
    let text = plot.text();
    let rows = text.lines().filter_map(|line| line.split_once('│'));
    rows.map(|(head, _)| head.split_whitespace().nth_back(1).unwrap().parse().unwrap()).collect()
}

#[test]
fn whole_numbers_get_a_bin_each_and_the_statistics_are_right() {
    let plot = Plot::histogram("die", vec![4.0, 1.0, 2.0, 2.0, 1.0], En);
    assert_eq!(counts(&plot), [2, 2, 0, 1]);
    for form in [plot.text(), plot.svg()] {
        assert!(form.contains("samples 5 · mean 2 · deviation 1.225 · min 1 · max 4"), "{form}");
        assert!(form.contains("5%: 1 · 25%: 1 · 50%: 2 · 75%: 2 · 95%: 3.6"), "{form}");
    }
}

#[test]
fn a_sample_on_an_edge_is_in_the_bin_that_its_label_says() {
    let plot = Plot::histogram("", (0..30).map(|tenths| f64::from(tenths) / 10.0).collect(), En);
    assert_eq!(counts(&plot), [1; 30]);
    assert!(plot.text().contains("[0.3, 0.4)"));
}

#[test]
fn a_far_value_goes_to_a_tail() {
    let samples = (0..1000).map(|index| f64::from(index) / 1000.0).chain([1e9]);
    let plot = Plot::histogram("", samples.collect(), En);
    assert!(counts(&plot).len() > 10 && plot.text().contains('≥'), "{}", plot.text());
}

#[test]
fn buckets_keep_their_bounds_and_tails() {
    let plot = Plot::buckets("", &[1.0, 2.0, 3.0, 0.0], -1.0, 2.0, Es);
    assert_eq!(counts(&plot), [1, 2, 3, 0]);
    for label in ["< -1", "[-1, 0.5)", "[0.5, 2)", "≥ 2", "muestras 6"] {
        assert!(plot.text().contains(label), "{}", plot.text());
    }
}

#[test]
fn many_buckets_are_joined_and_lose_nothing() {
    let counts = counts(&Plot::buckets("", &vec![1.0; 100_003], 0.0, 1.0, En));
    assert!(counts.len() <= 102);
    assert_eq!(counts.iter().sum::<u64>(), 100_003);
}

#[test]
fn negative_bars_point_the_other_way() {
    let text = Plot::bars("", &[-1.0, 1.0], En).text();
    let (bar, gap) = ("█".repeat(18), " ".repeat(18));
    assert!(text.contains(&format!("0  -1 {bar}│\n1   1 {gap}│{bar}\n")), "{text}");
}

#[test]
fn a_curve_breaks_where_it_is_not_finite() {
    let svg = Plot::curve("", &[0.0, 1.0, f64::NAN, 2.0, 3.0], 0.0, 4.0, En).svg();
    assert_eq!(svg.matches("stroke=\"#4C86D6\"").count(), 2);
    assert!(svg.contains("not finite, so not drawn: 1"));
}

#[test]
fn a_title_stays_text() {
    let plot = Plot::bars("</text><script>&\u{1b}[2J\u{ffff}", &[1.0], En);
    assert!(plot.svg().contains("&lt;/text&gt;&lt;script&gt;&amp;\\u{1b}"));
    assert!(!(plot.svg() + &plot.text()).contains(['\u{1b}', '\u{ffff}']));
}

#[test]
fn any_data_can_be_drawn_and_every_finite_sample_is_counted() {
    let odd =
        [0.0, 1.0, 1.0 + f64::EPSILON, -0.3, 5e-324, 1e-300, 1e15, f64::MAX, f64::MIN, f64::NAN];
    let pairs = odd.iter().flat_map(|&a| odd.map(|b| vec![a, b, b]));
    for data in pairs.chain([vec![], vec![7.5], vec![f64::INFINITY]]) {
        let (from, to) = (*data.first().unwrap_or(&0.0), *data.last().unwrap_or(&0.0));
        let histogram = Plot::histogram("", data.clone(), En);
        let finite = data.iter().filter(|value| value.is_finite()).count();
        assert_eq!(counts(&histogram).iter().sum::<u64>(), finite as u64, "{data:?}");
        let buckets = Plot::buckets("", &data, from, to, En);
        let curve = Plot::curve("", &data, from, to, En);
        for plot in [histogram, buckets, curve, Plot::bars("", &data, En)] {
            let (text, svg) = (plot.text(), plot.svg());
            assert!(text.lines().count() < 60 && svg.len() < 100_000, "{data:?}");
            assert!(svg.starts_with("<svg width=\"880\"") && svg.trim_end().ends_with("</svg>"));
        }
    }
}
