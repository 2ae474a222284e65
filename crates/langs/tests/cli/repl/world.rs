//! What `.world` draws.

use super::{BOT, Repl};
use crate::support::folder_with;

fn world_of(program: &str) -> String {
    let folder = folder_with(&[("lesson.bot", program)]);
    let mut repl = Repl::start(&BOT, folder.path(), "");
    repl.enter(".load lesson.bot");
    repl.enter(".world")
}

#[test]
fn long_names_and_crowds_are_named_below_the_grid() {
    let world = world_of(
        "create
           int bot a, b, c, explorer on activation: drop 4. end on default: right. end end
           char bot w on activation: up. drop '漢'. right. end end
         execute activate a, b, c, explorer, w. advance explorer. deactivate explorer. end",
    );
    let expected = "\
y\\x   0       1
 1   '漢'    [w]
 0   [*]4  (expl…)
[active robot]  (inactive robot)  · empty cell
at (0, 0): [a] [b] [c]
at (1, 0): (explorer)";
    assert_eq!(world, expected);
}

#[test]
fn large_values_stay_whole_and_the_far_ones_are_counted() {
    let world = world_of(
        "create int bot r
           on activation: store 0 - 1000000000000000000. end
           on default: drop me. right. store me - 1. end
         end
         execute activate r. advance r, r, r, r, r, r, r, r. end",
    );
    assert!(world.lines().all(|line| line.chars().count() <= 80), "{world}");
    assert!(world.contains("-1000000000000000007  [r]"), "{world}");
    assert!(world.ends_with("5 more values or robots are out of view"), "{world}");
}
