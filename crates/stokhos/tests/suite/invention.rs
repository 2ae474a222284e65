//! Random well-typed lines. Unlike generated programs, they may fail, tick and form circles.

use fastrand::Rng;

/// The variables that invented lines use. A draw such as `normal(2, 0)` has only one result, so
/// the engines can be compared on it, yet the batch sampler treats it as random.
pub(crate) const VARIABLES: &str = "\
num k := 3;
num x := 'normal(2, 0)';
num y := 'randint(-1, -1) * x / 4';
num zero := 'poisson(0)';
num bad := 'k / zero';
num held := ''x + 1'';
bool p := 'x > y';
[num] table := [ 5, 0, -2.5 ];
[num] a := [ 'x', 1, 'bad', ''y'' ];
[num] b := 'array(3, 'x * y')';
[bool] flags := array(2, ''bernoulli(1)'');
num either := 'if(p, 'x / y', 'sqrt(y)')';
[num] ragged := 'array(x + 1, 'normal(y, 0)')';
[num] drawn := 'sample('normal(k, 0)', 2)';";

pub(crate) struct Inventor {
    pub(crate) random: Rng,
    /// Whether lines may tick, reset and really draw.
    has_effects: bool,
    /// Whether formulas may call `sample`, and so start new cycles.
    pub(crate) takes_samples: bool,
}

impl Inventor {
    pub(crate) fn new(seed: u64, has_effects: bool) -> Self {
        Self { random: Rng::with_seed(seed), has_effects, takes_samples: true }
    }

    pub(crate) fn line(&mut self) -> String {
        let shapes = [
            "N",
            "N",
            "B",
            "A",
            "x := 'N';",
            "held := ''N'';",
            "y := N;",
            "p := 'B';",
            "a[N] := 'N';",
            "b := 'A';",
            "a := A;",
            "num fresh := N;",
        ];
        self.fill(&shapes, 3)
    }

    pub(crate) fn number(&mut self, depth: u32) -> String {
        const LEAVES: &[&str] = &[
            "0",
            "1",
            "2",
            "0.5",
            "1e200",
            "k",
            "x",
            "x",
            "y",
            "y",
            "zero",
            "held",
            "bad",
            "formula(x)",
            "either",
        ];
        const SHAPES: &[&str] = &[
            "(N + N)",
            "(N - N - N)",
            "(N * N)",
            "(N / N)",
            "(N % N)",
            "(N ^ N)",
            "(N ^ 2)",
            "(N ^ 3)",
            "(x * 5 % -k)",
            "(-N)",
            "(+N)",
            "'N'",
            "if(B, N, N)",
            "if(B, N, N)",
            "if(B, 'N', 'N')",
            "if(B, ''N'', N)",
            "floor(N)",
            "ceil(N)",
            "round(N)",
            "abs(N)",
            "sqrt(N)",
            "ln(N)",
            "exp(N)",
            "sin(N)",
            "cos(N)",
            "tan(N)",
            "A[N]",
            "A[x]",
            "a[zero]",
            "a[1]",
            "formula(a[0])",
            "formula(a[x])",
            "a[x - 1]",
            "A[1]",
            "quantile(A, 0.3)",
            "count(array(x, 'B'))",
            "sum(A)",
            "avg(A)",
            "length(A)",
            "min(A)",
            "max(A)",
            "stdev(A)",
            "quantile(A, N)",
            "count([ B, B ])",
            "count(flags)",
            "normal(N, zero)",
            "binomial(N, 1)",
            "binomial(x, zero)",
            "poisson(zero * N)",
            "randint(x, x)",
            "exponential(-abs(N))",
        ];
        match depth {
            _ if self.has_effects && self.random.u32(..8) == 0 => {
                self.fill(&["tick()", "uniform()"], 0)
            }
            0 => self.fill(LEAVES, 0),
            _ => self.fill(SHAPES, depth),
        }
    }

    fn truth(&mut self, depth: u32) -> String {
        const SHAPES: &[&str] = &[
            "(N < N)",
            "(N <= N)",
            "(N > N)",
            "(N >= N)",
            "(N = N)",
            "(N <> N)",
            "(B = B)",
            "(B && B)",
            "(B || B || B)",
            "(!B)",
            "if(B, B, B)",
            "'B'",
        ];
        match depth {
            _ if self.has_effects && self.random.u32(..200) == 0 => "reset()".to_owned(),
            0 => self.fill(&["true", "false", "p", "(x < y)", "(bad > 0)", "flags[1]"], 0),
            _ => self.fill(SHAPES, depth),
        }
    }

    fn array(&mut self, depth: u32) -> String {
        const SHAPES: &[&str] = &[
            "[ N ]",
            "[ N, N, N ]",
            "array(3, N)",
            "array(k, 'N')",
            "array(x, N)",
            "array(x, 'N')",
            "array(x + y, 'N')",
            "array(zero, 'N')",
            "if(B, 'A', 'A')",
            "if(B, A, A)",
            "'A'",
        ];
        match depth {
            _ if self.has_effects && self.random.u32(..6) == 0 => {
                self.fill(&["sample('N', 2)", "histogram('N', 70, 2, 0, 4)"], 1)
            }
            _ if self.takes_samples && self.random.u32(..5) == 0 => {
                let samples = [
                    "drawn",
                    "sample('N', 2)",
                    "sample('N', x)",
                    "sample(N, zero)",
                    "sample('N', y)",
                ];
                self.fill(&samples, depth)
            }
            0 => self.fill(&["table", "a", "b", "ragged", "formula(b)", "array(0, 1)"], 0),
            _ => self.fill(SHAPES, depth),
        }
    }

    /// One of the shapes, with a number for each `N`, a truth for each `B` and an array for each `A`.
    fn fill(&mut self, shapes: &[&str], depth: u32) -> String {
        let shape = shapes[self.random.u32(..shapes.len() as u32) as usize];
        let parts = shape.chars().map(|part| {
            let depth = self.random.u32(..depth.max(1));
            match part {
                'N' => self.number(depth),
                'B' => self.truth(depth),
                'A' => self.array(depth),
                _ => part.to_string(),
            }
        });
        parts.collect()
    }
}
