//! Made-up expressions, with only the brackets that precedence needs.

use super::Generator;
use crate::ast::Type;

const ATTEMPTS: usize = 8;

pub(super) struct Piece {
    pub(super) text: String,
    level: Level,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Sum,
    Product,
    Power,
    Signed,
    Atom,
}

impl Piece {
    fn atom(text: String) -> Self {
        Self { text, level: Level::Atom }
    }

    /// Its text, in brackets if it binds less tightly than `level`.
    fn at(&self, level: Level) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text.clone() }
    }
}

impl Generator {
    /// An expression of exactly this type, every part of which the trial accepts.
    pub(super) fn expression(&mut self, wanted: Type, depth: u32) -> Piece {
        for _ in 0..ATTEMPTS {
            let piece =
                if depth == 0 { Some(self.leaf(wanted)) } else { self.compound(wanted, depth) };
            if let Some(piece) = piece.filter(|piece| self.trial.accepts(&piece.text)) {
                return piece;
            }
        }
        Piece::atom(["1", "0.5", "x"][wanted as usize].to_owned())
    }

    pub(super) fn comparison(&mut self) -> String {
        let relation = self.choose(&["<", "<=", ">", ">=", "==", "!="]);
        let widest = if matches!(relation, "==" | "!=") { Type::Polynomial } else { Type::Real };
        let (left_type, right_type) = (self.up_to(widest), self.up_to(widest));
        let left = self.expression(left_type, 1).text;
        // Equal sides are what tells `<` from `<=`.
        let right = match self.random.u32(..3) {
            0 => format!("{left} + {}", self.choose(&["0", "0.0"])),
            _ => self.expression(right_type, 1).text,
        };
        format!("{left} {relation} {right}")
    }

    /// An expression whose value changes with a wrong precedence, grouping or conversion.
    pub(super) fn probe(&mut self) -> String {
        let [a, b, c] = [(); 3].map(|()| self.random.u32(2..10));
        let (base, large) = (self.random.u32(2..4), a * b * c + self.random.u32(..b));
        match self.random.u32(..14) {
            0 => format!("{large} - {b} - {c}"),
            1 => format!("{large} - {b} + {c}"),
            2 => format!("{large} / {b} / {c}"),
            3 => format!("{} / {b} * {c}", a * b + 1),
            4 => format!("{c} * {} / {b}", a * b + b - 1),
            5 | 6 => format!("{base}^{}", self.choose(&["3^2", "2^3", "1^4", "2^0"])),
            7 => format!("-{a}^{}", self.choose(&[2, 4])),
            8 => format!("{a} + {b} * {c}^2"),
            9 => format!("-{a} + {large} / {b} - {c}"),
            10 => format!("{} / 2 + {} / 2.0", 2 * a + 1, 2 * b + 1),
            11 => format!("{a} * [{b}, {c}]({base})^2"),
            12 => format!("(x + {a}) * (x - {a}) + {}", a * a),
            _ => format!("{}^0", self.choose(&["0", "7", "2.5", "x"])),
        }
    }

    fn leaf(&mut self, wanted: Type) -> Piece {
        let small = self.random.u32(..13);
        Piece::atom(match (wanted, self.random.u32(..12)) {
            (_, 0..4) => self.variable(wanted).to_owned(),
            (Type::Integer, 4) => format!("0{small}"),
            (Type::Integer, 5) if self.extended => self.random.u64(..).to_string(),
            (Type::Integer, _) => small.to_string(),
            (Type::Real, 4..8) if self.extended => format!("{small}.{}", self.random.u32(..100)),
            (Type::Real, _) => format!("{small}.{}", self.choose(&["0", "5", "25", "75", "50"])),
            (Type::Polynomial, _) => "x".to_owned(),
        })
    }

    fn compound(&mut self, wanted: Type, depth: u32) -> Option<Piece> {
        let below = self.random.u32(depth.saturating_sub(2)..depth);
        match (self.random.u32(..14), wanted) {
            (0..4, _) => self.binary(wanted, ["+", "-"], [Level::Sum, Level::Product], depth),
            (4..8, _) => self.binary(wanted, ["*", "/"], [Level::Product, Level::Power], depth),
            (8 | 9, _) => self.power(wanted, below),
            (10, _) => {
                let sign = self.choose(&["-", "-", "+"]);
                let operand = self.expression(wanted, below).at(Level::Signed);
                Some(Piece { text: format!("{sign}{operand}"), level: Level::Signed })
            }
            (11.., Type::Polynomial) => {
                let items = (0..self.random.u32(1..5)).map(|_| self.number(below.min(1)).text);
                Some(Piece::atom(format!("[{}]", items.collect::<Vec<_>>().join(", "))))
            }
            (12.., Type::Real) => self.evaluation(below),
            (13, _) => Some(Piece::atom(format!("({})", self.expression(wanted, below).text))),
            _ => Some(Piece::atom(format!("|{}|", self.expression(wanted, below).text))),
        }
    }

    fn binary(
        &mut self,
        wanted: Type,
        operators: [&str; 2],
        [level, tighter]: [Level; 2],
        depth: u32,
    ) -> Option<Piece> {
        let (operator, other) = (self.choose(&operators), self.up_to(wanted));
        let types = match (operator, wanted) {
            ("/", Type::Polynomial) => [wanted, self.up_to(Type::Real)],
            _ if self.random.bool() => [wanted, other],
            _ => [other, wanted],
        };
        let right_depth = self.random.u32(..depth.min(2));
        let left = self.expression(types[0], depth - 1);
        let right = self.expression(types[1], right_depth);
        if operator == "/" && wanted == Type::Integer && !self.extended {
            let operands = [self.trial.number(&left.text)?, self.trial.number(&right.text)?];
            if operands.iter().any(|&operand| operand < 0.0) {
                return None;
            }
        }
        Some(Piece { text: format!("{} {operator} {}", left.at(level), right.at(tighter)), level })
    }

    fn power(&mut self, wanted: Type, depth: u32) -> Option<Piece> {
        let base = self.expression(wanted, depth).at(Level::Signed);
        let exponent = match self.random.u32(..4) {
            0 => self.expression(Type::Integer, depth.min(1)).at(Level::Power),
            _ => self.choose(&["0", "1", "2", "2", "2", "3", "3"]).to_owned(),
        };
        let is_small = self.trial.number(&exponent)? <= if self.extended { 40.0 } else { 6.0 };
        if !is_small {
            return None;
        }
        Some(Piece { text: format!("{base}^{exponent}"), level: Level::Power })
    }

    fn evaluation(&mut self, depth: u32) -> Option<Piece> {
        let subject =
            if self.random.u32(..6) == 0 { self.up_to(Type::Real) } else { Type::Polynomial };
        let point = self.number(depth.min(1)).text;
        let text = format!("{}({point})", self.expression(subject, depth).at(Level::Atom));
        // At a small multiple of 1/2 no step rounds, so every method of evaluation gives the same
        // value. A result of zero is avoided, because its sign would depend on the method.
        let point = self.trial.number(&point)?;
        let is_exact = point.abs() <= 10.0 && (2.0 * point).fract() == 0.0;
        if self.trial.number(&text)? == 0.0 || !(is_exact || self.extended) {
            return None;
        }
        Some(Piece::atom(text))
    }

    fn number(&mut self, depth: u32) -> Piece {
        let wanted = self.up_to(Type::Real);
        self.expression(wanted, depth)
    }
}
