//! The coloured letters that stand for robots, on the grid and in the table.

use std::collections::{HashMap, HashSet};

use ratatui::style::{Color, Style};
use ratatui::text::Span;
use unicode_width::UnicodeWidthChar;

use crate::trace::State;

const COLOURS: [Color; 6] =
    [Color::Cyan, Color::Magenta, Color::Green, Color::Blue, Color::Red, Color::Yellow];

/// Each robot's letter, by its id. It is filled in while the robot is active.
///
/// The letter is the robot's initial. If an earlier robot has the same one, it is that initial as
/// a capital, or else a letter that no robot has. Letters repeat only once they have run out.
pub(super) fn of_robots(state: &State) -> HashMap<usize, Span<'static>> {
    let mut taken: HashSet<char> = state.robots().map(|(_, one, _)| initial(&one.name)).collect();
    let mut initials_given = HashSet::new();
    let mut badges = HashMap::new();
    for (id, variable, robot) in state.robots() {
        let mut letter = initial(&variable.name);
        if !initials_given.insert(letter) {
            let mut others = letter.to_uppercase().chain('a'..='z').chain('A'..='Z');
            letter = others.find(|other| !taken.contains(other)).unwrap_or(letter);
            taken.insert(letter);
        }
        let style = Style::new().fg(COLOURS[id % COLOURS.len()]).bold();
        let style = if robot.is_active { style.reversed() } else { style };
        badges.insert(id, Span::styled(letter.to_string(), style));
    }
    badges
}

/// The first letter of a name that takes just one column.
fn initial(name: &str) -> char {
    name.chars().find(|letter| letter.is_alphabetic() && letter.width() == Some(1)).unwrap_or('r')
}
