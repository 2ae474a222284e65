//! Which part of the grid, or of the tapes, is in view.

use crate::trace::{Point, State};

#[derive(Default)]
pub(super) struct Camera {
    pub(super) aim: Aim,
    /// The cell in the middle. For tapes, x is how far they are panned.
    pub(super) centre: Point,
    last_actor: Option<usize>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Aim {
    /// At whichever robot acted last.
    #[default]
    Action,
    Robot(usize),
    /// Where it was panned to.
    Free,
}

impl Camera {
    /// Remembers the robot that acted last.
    pub(super) fn notice(&mut self, actor: Option<usize>) {
        self.last_actor = actor.or(self.last_actor);
    }

    pub(super) fn pan(&mut self, right: i64, up: i64) {
        let (x, y) = self.centre;
        self.aim = Aim::Free;
        self.centre = (x.saturating_add(right), y.saturating_add(up));
    }

    /// Goes through the robots in turn, and then back to the action.
    pub(super) fn follow_next(&mut self, state: &State) {
        let is_next = |id| !matches!(self.aim, Aim::Robot(followed) if id <= followed);
        (self.aim, self.centre) = match state.robots().find(|&(id, ..)| is_next(id)) {
            Some((id, _, robot)) => (Aim::Robot(id), robot.position),
            None => (Aim::Action, (0, 0)),
        };
    }

    /// Moves just enough to have every robot and value in a view of so many columns and rows.
    /// It does so only while it follows the action, and only along an axis on which they all fit.
    pub(super) fn take_in(&mut self, state: &State, (columns, rows): Point) {
        if self.aim != Aim::Action || state.ground.len() as i64 > columns * rows {
            return;
        }
        let robots = state.robots().map(|(.., robot)| robot.position);
        let (xs, ys): (Vec<_>, Vec<_>) = robots.chain(state.ground.keys().copied()).unzip();
        self.centre = (covering(self.centre.0, &xs, columns), covering(self.centre.1, &ys, rows));
    }

    /// Moves just enough to have its robot within `reach` of the centre.
    pub(super) fn track(&mut self, state: &State, reach: Point) {
        let id = match self.aim {
            Aim::Action => self.last_actor,
            Aim::Robot(id) => Some(id),
            Aim::Free => None,
        };
        if let Some(robot) = id.and_then(|id| state.variables.get(&id)?.robot) {
            let near = |centre: i64, target: i64, reach: i64| {
                centre.clamp(target.saturating_sub(reach), target.saturating_add(reach))
            };
            let (x, y) = robot.position;
            self.centre = (near(self.centre.0, x, reach.0), near(self.centre.1, y, reach.1));
        }
    }
}

/// The centre nearest to `centre` of `count` lines that include all the `used` ones, if any does.
fn covering(centre: i64, used: &[i64], count: i64) -> i64 {
    let (Some(low), Some(high)) = (used.iter().min(), used.iter().max()) else { return centre };
    let (least, most) = (high.saturating_sub(count / 2), low.saturating_add((count - 1) / 2));
    if least <= most { centre.clamp(least, most) } else { centre }
}
