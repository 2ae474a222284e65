use fastrand::Rng;
use langs_imperative::Tape;
use langs_language::{Alarm, Budget};

use super::terms::Terms;
use super::{Expression, Sweep, Symbol};

const OPERANDS: [i64; 2] = [3, 11];

/// A polynomial in some counters and the operands. Its values are whole, and not negative.
fn polynomial(random: &mut Rng, counters: std::ops::Range<usize>) -> Expression {
    let mut sum = Expression::constant(random.i64(0..9));
    for _ in 0..random.usize(..3) {
        let mut symbols = vec![Symbol::Operand(random.usize(..2))];
        symbols.extend(counters.clone().map(Symbol::Counter));
        let symbol = random.choice(&symbols).unwrap();
        let (one, other) = (*symbol, *random.choice(&symbols).unwrap());
        let term = match random.u8(..6) {
            0 => Expression::unknown(one).times(&Expression::unknown(other)).unwrap(),
            1 => Expression::unknown(one).summed_over(&one).unwrap(),
            _ => Expression::unknown(one),
        };
        sum = sum.plus(&term).unwrap();
    }
    sum
}

/// Runs loops pass by pass, and visits each value of their counters. It gives up when `fuel` ends.
fn visit(
    passes: &[Expression],
    counters: &mut [i64],
    fuel: &mut usize,
    visitor: &mut dyn FnMut(&[i64]),
) -> Option<()> {
    *fuel = fuel.checked_sub(1)?;
    let Some((outer, inner)) = passes.split_last() else {
        visitor(counters);
        return Some(());
    };
    for pass in 0..Terms::new(outer, &OPERANDS).value(counters) {
        counters[inner.len()] = pass;
        visit(inner, counters, fuel, visitor)?;
    }
    Some(())
}

fn cells(tape: &Tape) -> Vec<i64> {
    tape.halves().concat()
}

#[test]
fn a_sweep_adds_what_its_loops_add() {
    let (budget, mut compared) = (Budget::new(Alarm::default(), None, None), 0);
    for seed in 0..600 {
        let random = &mut Rng::with_seed(seed);
        let (depth, size) = (random.usize(1..5), random.choice([1, 2, 3, 4, 6, 9]).unwrap());
        let mut passes: Vec<_> = (1..depth).map(|outer| polynomial(random, outer..depth)).collect();
        passes.push(Expression::constant(random.i64(0..120 / depth as i64)));
        let offset = polynomial(random, 0..depth).minus(&polynomial(random, 0..depth)).unwrap();
        // Some amounts are large enough to wrap round.
        let amount = polynomial(random, 0..depth);
        let amount = amount.times_constant(random.choice([1, -1, 1 << 58]).unwrap()).unwrap();

        let mut expected = Tape::new(size).unwrap();
        expected.storage_mut().fill_with(|| random.i64(..));
        expected.seek(random.isize(0..9));
        let mut tape = expected.try_clone().unwrap();
        let [offsets, amounts] = [&offset, &amount].map(|part| Terms::new(part, &OPERANDS));
        let finished = visit(&passes, &mut [0; 4], &mut 10_000, &mut |counters| {
            let cell = expected.cell(offsets.value(counters) as isize);
            *cell = cell.wrapping_add(amounts.value(counters));
        });
        if finished.is_some() {
            let sweep = Sweep::new(offset, amount, &passes).unwrap();
            sweep.apply(&mut tape, &OPERANDS, &budget).unwrap();
            assert_eq!(cells(&tape), cells(&expected), "{sweep:?}");
            compared += 1;
        }
    }
    assert!(compared > 300, "only {compared} nests were short enough to compare");
}

/// Pass k adds k³ and moves on by a cell. The sums are far beyond a word, and wrap round.
#[test]
fn weights_are_right_for_more_passes_than_could_be_run() {
    let k = Expression::unknown(Symbol::Counter(0));
    let cube = k.times(&k).unwrap().times(&k).unwrap();
    let half: i128 = 1_000_000_000_000_000_000;
    let sweep = Sweep::new(k, cube, &[Expression::constant(2 * half as i64)]).unwrap();
    let mut tape = Tape::new(2).unwrap();
    sweep.apply(&mut tape, &[], &Budget::new(Alarm::default(), None, None)).unwrap();
    // The first n even cubes add up to 2·(n·(n − 1))², and the first n odd ones to n²·(2n² − 1).
    let even = (half * (half - 1)).wrapping_pow(2).wrapping_mul(2);
    let odd = (half * half).wrapping_mul(2 * half * half - 1);
    assert_eq!(cells(&tape), [even as i64, odd as i64]);
}
