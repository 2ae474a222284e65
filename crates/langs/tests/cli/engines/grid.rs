//! BOT's grid, whose dense rectangle machine code reaches by itself.

use fastrand::Rng;

use super::{agree, seeds, text};
use crate::support::langs;

/// Declares the robot `filler`, which fills a square round the origin, one cell at each advance.
fn filler(side: u32) -> String {
    let (half, last) = (side / 2, side - 1);
    format!(
        "int bot filler on activation: store 0. left {half}. down {half}. end
           on me % {side} = {last}: drop me. left {last}. up. store me + 1. end
           on default: drop me. right. store me + 1. end
         end"
    )
}

#[test]
fn long_walks_in_every_direction() {
    let ways = ["right", "left", "up", "down"];
    for seed in seeds(60) {
        let mut random = Rng::with_seed(seed);
        let [start, first, second] = [(); 3].map(|()| random.usize(..4));
        let far = random.choice([0, 200, 1_000_000_000_000_000_000, i64::MAX - 500]).unwrap();
        let (stride, drift) = (
            random.choice([1, 1, 3, 256, 2_097_152]).unwrap(),
            random.choice(["0", "0", "1", "me % 50 / 49"]).unwrap(),
        );
        let step = |back: usize| {
            format!("{} {stride}. {} {drift}.", ways[first ^ back], ways[second ^ back])
        };
        let program = format!(
            "create int bot r on activation: store 0. {} {far}. end
               on me < 700: drop me * 3. {} store me + 1. end
               on me < 1399: store 1399 - me. {} store 1399 - me. collect as v. drop v + 1. collect. send. store 1400 - v / 3. end
             end execute activate r. while r < 1399: advance r. end end",
            ways[start], step(0), step(1),
        );
        agree("bot", &text(program), seed * 2);
    }
}

/// A robot wanders over a table, so that it keeps meeting the rectangle's edges, empty cells,
/// other types, and integers too low to be packed, in the middle of a pass.
#[test]
fn stencils_leave_the_fast_copy_at_any_access() {
    let actions = [
        "right. collect as NAME. left. store (me + NAME % 7) % 1000.",
        "up. collect as NAME. down 2. drop NAME. up.",
        "left me % 3. drop me. right me % 3.",
        "down 9. drop me. collect as NAME. up 9. drop NAME.",
        "drop -9223372036854775807 + me. collect as NAME. store NAME % 1000.",
        "collect as NAME. right 70. drop NAME. left 70.",
        "up 1000000. drop me + 1. collect as NAME. down 1000000. store NAME % 1000.",
        "left 40. drop me > 500. right 40.",
    ];
    let strides = ["right.", "left.", "up.", "down.", "right. up.", "right me % 2. down me % 3."];
    for seed in seeds(300) {
        let mut random = Rng::with_seed(seed);
        let mut behaviour = || {
            let mut body = String::new();
            for number in 0..random.usize(1..5) {
                body += &random.choice(actions).unwrap().replace("NAME", &format!("v{number}"));
            }
            body + random.choice(strides).unwrap()
        };
        let (first, second) = (behaviour(), behaviour());
        let filler = filler(30);
        let program = format!(
            "create {filler}
               int bot r on activation: store {seed}. end on me % 2 = 0: {first} end on default: {second} end
                 on deactivation: send. end
               end
             execute activate filler. while filler < 900: advance filler. end
               while true: activate r. advance r. while r % 5 > 1: advance r. end deactivate r. end
             end"
        );
        agree("bot", &text(program), seed * 4 + 3);
    }
}

#[test]
fn an_endless_drop_stops_at_the_limit_on_every_engine() {
    for stride in [1, 1_000_000] {
        let program = format!(
            "create int bot r on default: drop 1. right {stride}. end end
             execute activate r. while true: advance r. end end"
        );
        for engine in ["auto", "interpreter", "native"] {
            let got = langs(&format!("bot --max-grid 2 --engine {engine}"), &program);
            assert!(got.status == 3 && got.err.contains(":1:30: error[E3407]"), "{got:?}");
            assert!(got.err.contains("2 MiB (--max-grid)"), "{got:?}");
        }
    }
}

/// Machine code remembers what cells hold, and must forget it when any robot may have dropped there.
#[test]
fn two_robots_see_each_others_drops() {
    fn behaviour(random: &mut Rng) -> String {
        let (mut body, mut last) = (String::new(), "me".to_owned());
        for number in 0..random.usize(2..9) {
            let way = random.choice(["left", "right", "up", "down"]).unwrap();
            body += &match random.u8(..8) {
                0..=2 => format!("{way}. "),
                3 => format!("{way} {last} % 2. "),
                4 | 5 => format!("drop ({last} + me) % 97. "),
                _ => {
                    last = format!("v{number}");
                    format!("collect as {last}. store (me * 3 + {last}) % 1009. ")
                }
            };
        }
        body
    }
    for seed in seeds(400) {
        let mut random = Rng::with_seed(seed);
        let (first, second) = (behaviour(&mut random), behaviour(&mut random));
        let filler = filler(40);
        let program = format!(
            "create {filler}
               int bot a, b on activation: store {seed}. end on me % 3 = 0: {first} end
                 on default: {second} end on deactivation: send. end
               end
               int bot n on activation: store 0. end on default: store me + 1. end end
             execute activate filler, a, b, n. while filler < 1600: advance filler. end
               while n < 8: advance a, b, a, n. end deactivate a, b.
             end"
        );
        agree("bot", &text(program), seed * 2);
    }
}

/// What is known of a cell outlasts a branch, in which the cell may have been given another value.
#[test]
fn a_cell_is_read_again_after_a_branch_that_may_drop_on_it() {
    fn round_trips(random: &mut Rng) -> String {
        let mut body = String::new();
        for number in 0..random.usize(1..4) {
            let (there, back) =
                random.choice([("left", "right"), ("right", "left"), ("up", "down")]).unwrap();
            let distance = random.choice(["0", "1", "1", "2", "me % 2"]).unwrap();
            let visit = match random.u8(..20) {
                0 => "drop me > 9.".to_owned(),
                1..=9 => "drop me % 89.".to_owned(),
                _ => format!("collect as v{number}. store (me * 3 + 2 * v{number}) % 1008."),
            };
            body += &format!("{there} {distance}. {visit} {back} {distance}. ");
        }
        body
    }
    for seed in seeds(400) {
        let mut random = Rng::with_seed(seed);
        let [before, first, second, after] = [(); 4].map(|()| round_trips(&mut random));
        let step = random.choice(["left", "right", "up", "down"]).unwrap();
        let filler = filler(20);
        let program = format!(
            "create {filler}
               int bot r on activation: collect. {before} end
                 on me % 5 = 0: {first} end on me % 5 < 3: {second} end
                 on deactivation: {after} send. {step}. end
               end
             execute activate filler. while filler < 400: advance filler. end
               while true: activate r. advance r, r. deactivate r. end
             end"
        );
        agree("bot", &text(program), seed * 4 + 3);
    }
}
