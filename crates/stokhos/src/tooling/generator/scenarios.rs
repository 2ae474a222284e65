//! The scenarios that programs are made of.

use super::{ARRAY_NAMES, BOOL_NAMES, FLAG_NAMES, FORMULA_NAMES, Generator, NUM_NAMES, Variables};

impl Generator {
    /// Defines one variable of each sort, which the other scenarios rely on.
    pub(super) fn opening(&mut self) {
        self.plain_variable();
        self.plain_variable();
        let formula = self.formula();
        let name = self.define("num", FORMULA_NAMES, &format!("'{formula}'"));
        self.variables.formulas.push(name);
        self.array_variable();
    }

    pub(super) fn scenario(&mut self) {
        match self.random.u32(..if self.extended { 32 } else { 24 }) {
            0..4 => self.show(Self::chain),
            4..7 => self.show(|this| this.whole(3).written.text),
            7..9 => self.show(|this| this.truth(2).text),
            9..12 => self.reaction(),
            12 => self.snapshot(),
            13 => self.formula_of_a_formula(),
            14 => self.bool_variable(),
            15 | 16 => self.element_assignment(),
            17 => self.array_variable(),
            18 => self.bool_array(),
            19 => self.show(Self::type_query),
            20..23 => self.show(Self::call),
            23 if self.random.u32(..3) == 0 => self.fresh_start(),
            23 => self.quote_layers(),
            24 => self.cycles(),
            _ => self.show(Self::extended_expression),
        }
    }

    fn show(&mut self, expression: impl FnOnce(&mut Self) -> String) {
        let line = expression(self);
        self.line(&line);
    }

    fn plain_variable(&mut self) {
        let value = self.random.u32(2..=12).to_string();
        let name = self.define("num", NUM_NAMES, &value);
        self.variables.plain.push(name);
    }

    fn array_variable(&mut self) {
        let mut elements: Vec<_> =
            (0..self.random.u32(1..4)).map(|_| self.whole(0).written.text).collect();
        elements.push(format!("'{}'", self.formula()));
        let name = self.define("[num]", ARRAY_NAMES, &format!("[ {} ]", elements.join(", ")));
        if self.random.bool() {
            self.line(&format!("formula({name})"));
        }
        self.variables.arrays.push(name);
    }

    fn bool_variable(&mut self) {
        let value = if self.random.bool() {
            self.truth(1).text
        } else {
            format!("'{} > {}'", self.formula(), self.random.u32(1..20))
        };
        let name = self.define("bool", BOOL_NAMES, &value);
        self.line(&name);
        self.variables.bools.push(name);
    }

    fn bool_array(&mut self) {
        let (first, second) = (self.truth(0).text, self.truth(0).text);
        let name = self.define("[bool]", FLAG_NAMES, &format!("[ {first}, {second} ]"));
        self.line(&format!("{name}[0] := !{name}[0];"));
        self.line(&name);
    }

    /// Reads a formula before and after its variables change, which exposes an implementation
    /// that keeps a stale result.
    fn reaction(&mut self) {
        let watched = match self.random.u32(..3) {
            0 => self.any(|variables| &variables.arrays),
            _ => self.any(|variables| &variables.formulas),
        };
        self.line(&watched);
        self.change_a_variable();
        self.line(&watched);
    }

    fn change_a_variable(&mut self) {
        let (name, step) = (self.any(|variables| &variables.plain), self.random.u32(1..=5));
        self.line(&format!("{name} := {name} + {step};"));
    }

    /// An unquoted right side is evaluated once, and does not react.
    fn snapshot(&mut self) {
        let value = self.formula();
        let name = self.define("num", FORMULA_NAMES, &value);
        self.change_a_variable();
        if self.extended {
            // The course gives `formula(…)` no type, so it may not be accepted as an element.
            self.line(&format!("[ {name}, formula({name}), {value} ]"));
        } else {
            self.line(&format!("formula({name})"));
            self.line(&format!("[ {name}, {value} ]"));
        }
    }

    fn formula_of_a_formula(&mut self) {
        let (inner, plain) =
            (self.any(|variables| &variables.formulas), self.any(|variables| &variables.plain));
        let operator = self.either(&["+", "-"]);
        let name = self.define("num", FORMULA_NAMES, &format!("'{inner} {operator} {plain}'"));
        self.line(&format!("formula({name})"));
        self.line(&name);
        self.change_a_variable();
        self.line(&name);
        self.variables.formulas.push(name);
    }

    fn element_assignment(&mut self) {
        let (array, index) = self.element();
        let value = if self.random.bool() {
            self.whole(1).written.text
        } else {
            format!("'{}'", self.formula())
        };
        self.line(&format!("{array}[{index}] := {value};"));
        self.line(&format!("formula({array}[{index}])"));
        self.line(&array);
    }

    fn quote_layers(&mut self) {
        let (formula, length) = (self.formula(), self.random.u32(1..4));
        self.line(&format!("'{formula}'"));
        self.line(&format!("array({length}, '{formula}')"));
        self.line(&format!("array({length}, ''{formula}'')"));
    }

    fn fresh_start(&mut self) {
        self.line("reset()");
        self.variables = Variables::default();
        self.opening();
    }

    fn type_query(&mut self) -> String {
        let (array, index) = self.element();
        match self.random.u32(..5) {
            0 => format!("type({})", self.truth(1).text),
            1 => format!("type({})", self.whole(1).written.text),
            2 => format!("type({array})"),
            3 => format!("ltype({array}[{index}])"),
            _ => format!("ltype({})", self.any(|variables| &variables.formulas)),
        }
    }

    fn call(&mut self) -> String {
        let (array, n) = (self.any(|variables| &variables.arrays), self.random.u32(2..10));
        let plain = self.any(|variables| &variables.plain);
        match self.random.u32(..11) {
            0 => format!("length({array})"),
            1 => format!("sum({array})"),
            2 => format!("avg([ {plain}, {plain} + {n}, {plain} + {} ])", 5 * n),
            3 => format!("[ floor({n}.75), floor(-{n}.25) ]"),
            4 => format!("floor({n} * pi())"),
            5 => format!("sqrt({})", n * n),
            6 => format!("floor(exp({n})) + floor(ln({}))", 10 * n),
            7 => format!("floor(100 * sin({n})) + floor(10 * cos({n}))"),
            8 => format!("tick() < tick() && {plain} > 0"),
            9 => format!("histogram('{plain}', {n}, 4, 0, 16)"),
            _ => format!("if({}, {array}, [ {n} ])", self.truth(1).text),
        }
    }

    fn cycles(&mut self) {
        let draw = self.either(&["'uniform()'", "'tick()'"]);
        let name = self.define("num", &["draw"], draw);
        self.line(&format!("{name} - {name}"));
        self.line("tick()");
    }

    /// Something that the course leaves open, or a further function.
    fn extended_expression(&mut self) -> String {
        let (array, n) = (self.any(|variables| &variables.arrays), self.random.u32(2..10));
        let (whole, formula) = (self.whole(1).written.text, self.formula());
        match self.random.u32(..12) {
            0 => format!("[ -{} % {n}, {} % -{n} ]", 3 * n + 1, 2 * n + 1),
            1 => format!("({whole}) / {n}"),
            2 => format!("[ {n} ^ -2, 10 ^ {}, 0 ^ 0 ]", 3 * n),
            3 => format!("'{formula}' * {n}"),
            4 => format!("'{}'", self.whole(3).written.text),
            5 => format!("{n} > 0 || 1 / 0 = 1"),
            6 => format!("[ min({array}), max({array}), quantile({array}, 0.5) ]"),
            7 => format!("[ abs({whole}), ceil({n}.5), round(-{n}.5) ]"),
            8 => format!("count(sample('{formula} > {n}', 3))"),
            9 => format!("[ stdev([ 0, {n}, {} ]), log(1), tan(0) ]", 2 * n),
            10 => format!("[ randint({n}, {n}), normal({n}, 0), binomial({n}, 1), poisson(0) ]"),
            _ => format!("bernoulli(1) && exponential({n}) >= 0 && now() >= 0"),
        }
    }
}
