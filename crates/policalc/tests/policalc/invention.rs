//! Random lines for the property tests.

use fastrand::Rng;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// Grammatical, whatever its types, with blanks and slips here and there.
fn expression(random: &mut Rng, depth: usize) -> String {
    const LEAVES: &[&str] =
        &["0", "2", "03", "0.0", "1.50", "x", "n", "r", "p", " n", "p\t", "\u{A0}2"];
    const OPERATORS: &[&str] = &["+", " - ", "−", "*", "* ", "/", "^", "+", "*", "<", " ≥ ", "=="];
    const AROUND: [(&str, &str); 6] =
        [("(", ")"), ("|", "| "), ("-", ""), ("+ ", ""), ("[", "]"), ("p(", ")")];

    if depth == 0 || random.u8(..3) == 0 {
        return pick(random, LEAVES).to_owned();
    }
    let first = expression(random, depth - 1);
    match random.u8(..6) {
        0..=2 => first + pick(random, OPERATORS) + &expression(random, depth - 1),
        3 | 4 => {
            let (before, after) = AROUND[random.usize(..AROUND.len())];
            format!("{before}{first}{after}")
        }
        _ => {
            let second = expression(random, depth - 1);
            format!("[{first},{second}]({second})")
        }
    }
}

/// A grammatical line, which may use the variables `n`, `r` and `p`.
pub(crate) fn line(random: &mut Rng) -> String {
    let statement = if random.u8(..9) == 0 {
        pick(random, &["", " ", "var a,b :real", "var  c , n:entero"]).to_owned()
    } else {
        let start = pick(random, &["escribe ", " n=", "r =", "p= ", "si n<r entonces p="]);
        start.to_owned() + &expression(random, 4)
    };
    statement + pick(random, &["", "", "//", "  // ≤ ñ // @ "])
}

/// A line in which up to three places have been overwritten.
pub(crate) fn damaged_line(random: &mut Rng) -> String {
    const SCRAPS: &[&str] =
        &["", "(", "]", "|", ".", "=", "ñ", "日", "\u{1b}", " si ", "var", ",", ">", "e5"];

    let mut line = line(random);
    for _ in 0..random.usize(1..4) {
        let start = line.floor_char_boundary(random.usize(..=line.len()));
        let end = line.floor_char_boundary(start + random.usize(..3));
        line.replace_range(start..end, pick(random, SCRAPS));
    }
    line
}
