use langs_diagnostics::Span;
use langs_language::{Change, Value};

use super::*;
use crate::trace::Tracker;

/// A timeline whose first step has the tape 0 and the robot 1 in scope.
fn start() -> (Tracker, Timeline) {
    let (mut tracker, mut timeline) = (Tracker::default(), Timeline::new());
    assert!(tracker.step(Span::default()).unwrap().is_none());
    tracker.change(Change::Descend);
    tracker.change(Change::Declare { id: 0, name: "t", type_name: "tape", is_robot: false });
    tracker.change(Change::Declare { id: 1, name: "r", type_name: "int", is_robot: true });
    step(&mut tracker, &mut timeline).unwrap();
    (tracker, timeline)
}

fn step(tracker: &mut Tracker, timeline: &mut Timeline) -> Result<(), TooLarge> {
    timeline.push(tracker.step(Span::default())?.unwrap())
}

#[test]
fn going_back_and_forward_meets_the_same_states() {
    let (mut tracker, mut timeline) = start();
    let changes = [
        Change::SetTape { id: 0, cells: &[0, 7, 0], first: 1 },
        Change::SetCell { id: 0, index: 1, value: 0 },
        Change::Rotate { id: 0, first: 2 },
        Change::SetCell { id: 0, index: 2, value: -1 },
        Change::Act { id: Some(1) },
        Change::Switch { id: 1, active: true },
        Change::Set { id: 1, value: Value::Character('x') },
        Change::Move { id: 1, x: i64::MIN, y: 3 },
        Change::Drop { x: 0, y: 0, value: Value::Integer(1) },
        Change::Drop { x: 0, y: 0, value: Value::Boolean(true) },
        Change::Forget { id: 0 },
    ];
    let mut states = vec![timeline.state().clone()];
    for (index, change) in changes.into_iter().enumerate() {
        tracker.change(change);
        tracker.write(&vec![index as u8; index * 10_000]);
        step(&mut tracker, &mut timeline).unwrap();
        states.push(timeline.state().clone());
    }
    for state in states.iter().rev().skip(1) {
        assert!(timeline.back() && timeline.state() == state);
    }
    assert!(!timeline.back());
    for state in &states[1..] {
        assert!(timeline.forward() && timeline.state() == state);
    }
    assert!(!timeline.forward());
}

#[test]
fn the_oldest_steps_are_forgotten() {
    let (mut tracker, mut timeline) = start();
    for _ in 0..100 {
        tracker.write(&[b'x'; 1 << 19]);
        step(&mut tracker, &mut timeline).unwrap();
        assert!(timeline.bytes <= MEMORY_LIMIT && timeline.state().output.len() <= 1 << 16);
    }
    while timeline.back() {}
    assert!((50..90).contains(&timeline.number()), "{}", timeline.number());
    assert_eq!(timeline.latest(), 101);
}

#[test]
fn a_blank_tape_takes_no_memory_and_a_full_one_is_refused() {
    let (mut tracker, mut timeline) = start();
    tracker.change(Change::SetTape { id: 0, cells: &vec![0; 5 * CELL_LIMIT], first: 0 });
    assert_eq!(step(&mut tracker, &mut timeline), Ok(()));
    assert!(timeline.bytes < 2000);
    tracker.change(Change::SetTape { id: 0, cells: &vec![1; CELL_LIMIT + 1], first: 0 });
    assert_eq!(step(&mut tracker, &mut timeline), Err(TooLarge));
}

#[test]
fn input_is_shown_a_line_at_a_time() {
    let (mut tracker, mut timeline) = start();
    let input = b"12 34\n56\n";
    for (taken, shown) in [(0..4, 6), (4..6, 6), (6..7, 9)] {
        taken.for_each(|at| tracker.read(&input[at..], 1));
        step(&mut tracker, &mut timeline).unwrap();
        assert_eq!(timeline.state().input, &input[..shown]);
    }
}

#[test]
fn input_in_utf_16_is_shown_as_text() {
    let (mut tracker, mut timeline) = start();
    let input: Vec<u8> = "\u{FEFF}ñ\n56\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (taken, shown) in [(0..6, "ñ\n"), (6..8, "ñ\n56\n")] {
        taken.for_each(|at| tracker.read(&input[at..], 1));
        step(&mut tracker, &mut timeline).unwrap();
        assert_eq!(timeline.state().input, shown.as_bytes());
    }
}
