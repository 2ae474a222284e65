//! A program with holes, which are filled with values drawn from a seed.
//!
//! | hole | becomes |
//! |---|---|
//! | `«a:10..99»`, `«a:P..Z»` | a number or a letter of that range, both ends included |
//! | `«a:left|right»` | one of those texts |
//! | `«a»` | the value that `a` was given earlier, in the program or in its input |
//! | `«a*+»` | as many `+` as the number `a` says; `«3*+»` and `«3..9*+»` take a number of their own |
//! | `«tab»`, `«blank»` | that character |
//! | `⟦wrong⇒right⟧` | `wrong` in the case, and `right` in its repaired twin |

use std::collections::HashMap;

use fastrand::Rng;
use langs_language::Generated;

pub(crate) struct Template {
    program: String,
    pub(super) input: String,
    /// The earlier features that this case needs, and that its feature's other cases may not.
    pub(crate) needs: Vec<&'static str>,
}

impl Template {
    pub(super) fn new(program: String) -> Self {
        Self { program, input: String::new(), needs: Vec::new() }
    }

    /// The case and its twin, which are equal if nothing is marked as wrong.
    /// It gives `None` if a hole is malformed.
    pub(crate) fn fill(&self, random: &mut Rng) -> Option<(Generated, Generated)> {
        let mut values = HashMap::from([("tab", "\t".to_owned()), ("blank", " ".to_owned())]);
        let program = fill_holes(&self.program, &mut values, random)?;
        let input = fill_holes(&self.input, &mut values, random)?;
        let (program, twin_program) = both_versions(&program)?;
        let (input, twin_input) = both_versions(&input)?;
        Some((Generated { program, input }, Generated { program: twin_program, input: twin_input }))
    }
}

fn fill_holes<'t>(
    text: &'t str,
    values: &mut HashMap<&'t str, String>,
    random: &mut Rng,
) -> Option<String> {
    let mut filled = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('«') {
        let (hole, after) = after.split_once('»')?;
        filled += before;
        let name_length = hole.find([':', '*']).unwrap_or(hole.len());
        let (name, recipe) = hole.split_at(name_length);
        if let Some(repeated) = recipe.strip_prefix('*') {
            let count = match values.get(name) {
                Some(count) => count.clone(),
                None => draw(name, random)?,
            };
            filled += &repeated.repeat(count.parse().ok()?);
        } else {
            if let Some(choices) = recipe.strip_prefix(':') {
                values.insert(name, draw(choices, random)?);
            }
            filled += values.get(name)?;
        }
        rest = after;
    }
    Some(filled + rest)
}

fn draw(choices: &str, random: &mut Rng) -> Option<String> {
    let Some((low, high)) = choices.split_once("..") else {
        let texts: Vec<&str> = choices.split('|').collect();
        return random.choice(texts).map(str::to_owned);
    };
    if let (Ok(low), Ok(high)) = (low.parse::<i64>(), high.parse::<i64>()) {
        return (low <= high).then(|| random.i64(low..=high).to_string());
    }
    let (low, high) = (low.parse::<char>().ok()?, high.parse::<char>().ok()?);
    (low <= high).then(|| random.char(low..=high).to_string())
}

/// The text with the wrong side of each `⟦wrong⇒right⟧`, and the text with the right side.
fn both_versions(text: &str) -> Option<(String, String)> {
    let mut case = String::new();
    let mut twin = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('⟦') {
        let (sides, after) = after.split_once('⟧')?;
        let (wrong, right) = sides.split_once('⇒')?;
        case.extend([before, wrong]);
        twin.extend([before, right]);
        rest = after;
    }
    Some((case + rest, twin + rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(program: &str) -> Option<(String, String)> {
        let (case, twin) = Template::new(program.to_owned()).fill(&mut Rng::with_seed(1))?;
        Some((case.program, twin.program))
    }

    #[test]
    fn a_value_is_drawn_once_and_can_be_used_again() {
        let (case, twin) = filled("«n:3..3» «n» «n*+» «c:Q..Q» «way:up|up»").unwrap();
        assert_eq!((&*case, &*twin), ("3 3 +++ Q up", "3 3 +++ Q up"));
    }

    #[test]
    fn a_count_may_be_fixed_or_drawn() {
        assert_eq!(filled("«2*+» «3..3*-»").unwrap().0, "++ ---");
    }

    #[test]
    fn the_twin_has_the_repair() {
        let (case, twin) = filled("1 / ⟦0⇒«n:2..2»⟧").unwrap();
        assert_eq!((&*case, &*twin), ("1 / 0", "1 / 2"));
    }

    #[test]
    fn a_malformed_hole_is_refused() {
        for program in ["«n»", "«n:9..1»", "«n:1..2", "⟦a⟧"] {
            assert_eq!(filled(program), None, "{program}");
        }
    }
}
