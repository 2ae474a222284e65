//! The test oracle: the reference implementation, which says what a generated program must give.
//!
//! It runs inside this process, because generating and shrinking try programs by the thousand.

use langs_diagnostics::{Code, ErrorFormat, Locale, Renderer, Report, Severity, Source};
use langs_language::{
    Alarm, Budget, Engine, Failure, Generated, Halt, Host, Language, Lexeme, Session, Settings,
    TreeKind, Unit,
};
use langs_tree::Tree;

use crate::Stage;
use crate::expected::Expected;

/// A generated program takes far fewer steps, so a run that passes this limit is taken to be
/// endless.
const MAX_STEPS: u64 = 100_000;
const MAX_OUTPUT: usize = 1 << 20;

/// Takes programs of one language to one stage.
#[derive(Clone)]
pub(crate) struct Oracle {
    pub(crate) language: &'static dyn Language,
    pub(crate) stage: Stage,
    pub(crate) settings: Settings,
}

/// What the reference gave for a program. It is also the host of that run.
#[derive(Default)]
pub(crate) struct Run {
    pub(crate) stdout: Vec<u8>,
    /// The errors, in the `plain` format.
    pub(crate) stderr: Vec<u8>,
    pub(crate) errors: Vec<&'static Code>,
    pub(crate) steps: u64,
    pub(crate) ran_out_of_input: bool,
    unread_input: Vec<u8>,
}

impl Oracle {
    pub(crate) fn new(
        language: &'static dyn Language,
        stage: Stage,
        mut settings: Settings,
    ) -> Self {
        // Compiling takes longer than these programs run.
        settings.engine = Engine::Interpreter;
        Self { language, stage, settings }
    }

    pub(crate) fn unit(&self) -> Unit {
        self.language.profile().unit
    }

    /// The options with which `langs` gives the answers that this oracle gives.
    pub(crate) fn options(&self) -> Vec<String> {
        let mut options = match self.stage {
            Stage::Tokens => vec!["--tokens".to_owned()],
            Stage::Parse => vec!["--ast".to_owned()],
            Stage::Check => vec!["--check".to_owned()],
            Stage::Run => Vec::new(),
        };
        options.extend(self.settings.lines.then(|| "--lines".to_owned()));
        options.extend(self.settings.rules.iter().map(|rule| format!("--rule={rule}")));
        options
    }

    /// Gives nothing if the program does not end.
    pub(crate) fn run(&self, program: &Generated) -> Option<Run> {
        self.run_within(program, MAX_STEPS)
    }

    /// Gives nothing if the program does not end within this many steps.
    pub(crate) fn run_within(&self, program: &Generated, steps: u64) -> Option<Run> {
        let mut run = Run { unread_input: program.input.clone().into_bytes(), ..Run::default() };
        let mut budget = Budget::new(Alarm::default(), None, Some(steps));
        let mut session = self.session();
        for source in self.units(&program.program) {
            let result = if self.stage == Stage::Run {
                session.run(&source, &mut run, &mut budget)
            } else {
                self.analyse(&mut *session, &source, &mut run).map(drop)
            };
            if matches!(result, Err(Failure::Halted(_))) {
                return None;
            }
        }
        if self.stage == Stage::Tokens
            && let Some(name) = self.language.profile().last_token
        {
            let source = Source::new("", "");
            self.write_tokens(&source, &[Lexeme { name, span: source.span() }], &mut run);
        }
        run.steps = steps - budget.steps_left()?;
        Some(run)
    }

    /// Takes a source to a stage before running, and writes its listing of tokens, or its
    /// tree. It gives the tokens, if that is the stage.
    pub(crate) fn analyse(
        &self,
        session: &mut dyn Session,
        source: &Source,
        host: &mut dyn Host,
    ) -> Result<Vec<Lexeme>, Failure> {
        match self.stage {
            Stage::Tokens => {
                let tokens = session.tokens(source, host)?;
                self.write_tokens(source, &tokens, host);
                return Ok(tokens);
            }
            Stage::Parse => {
                if let Some(tree) = session.tree(source, TreeKind::Syntax, host)? {
                    let mut listing = String::new();
                    _ = self.language.write_tree(source, &tree, &mut listing);
                    host.write(listing.as_bytes())?;
                }
            }
            Stage::Check | Stage::Run => session.check(source, host)?,
        }
        Ok(Vec::new())
    }

    /// What `--update` would write for the run.
    pub(crate) fn expected(&self, run: &Run) -> Expected {
        let stderr = Some(run.stderr.clone()).filter(|stderr| !stderr.is_empty());
        match self.unit() {
            Unit::Line => {
                Expected { stdout: Expected::replies(&run.stdout, &[]), stderr, phase: None }
            }
            Unit::Program => Expected {
                stdout: run.stdout.clone(),
                stderr: stderr.filter(|_| self.stage == Stage::Tokens),
                phase: run.errors.first().map(|code| code.phase),
            },
        }
    }

    /// The tree of each unit that parses.
    pub(crate) fn trees(&self, text: &str) -> Vec<Tree> {
        let mut session = self.session();
        let mut trees = Vec::new();
        for source in self.units(text) {
            if let Ok(Some(tree)) = session.tree(&source, TreeKind::Syntax, &mut Run::default()) {
                trees.push(tree);
            }
        }
        trees
    }

    /// Formats the text. A unit that does not parse stays as it is.
    pub(crate) fn format(&self, text: &str) -> String {
        let mut session = self.session();
        let mut result = String::new();
        for source in self.units(text) {
            let formatted = session.format(&source, &mut Run::default());
            result += formatted.as_deref().unwrap_or(source.text()).trim_end();
            result.push('\n');
        }
        result
    }

    /// A text that has been cut, without the stray blanks that the cut left in a line. A reply may
    /// repeat its line, and no definition says whether it repeats those.
    pub(crate) fn tidied(&self, text: String) -> String {
        if self.unit() == Unit::Line { self.format(&text) } else { text }
    }

    /// Cuts a text into the sources that its language takes at a time: lines, or one whole program.
    pub(crate) fn units(&self, text: &str) -> Vec<Source> {
        let source =
            Source::new(&format!("program.{}", self.language.profile().extensions[0]), text);
        if self.unit() == Unit::Line { source.lines().collect() } else { vec![source] }
    }

    pub(crate) fn session(&self) -> Box<dyn Session> {
        self.language.session(&self.settings)
    }

    fn write_tokens(&self, source: &Source, tokens: &[Lexeme], host: &mut dyn Host) {
        let mut listing = String::new();
        _ = self.language.write_tokens(source, tokens, &mut listing);
        _ = host.write(listing.as_bytes());
    }
}

impl Host for Run {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.stdout.extend_from_slice(bytes);
        if self.stdout.len() > MAX_OUTPUT { Err(Halt::Io) } else { Ok(()) }
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        self.ran_out_of_input |= self.unread_input.is_empty();
        Ok(&self.unread_input)
    }

    fn consume(&mut self, count: usize) {
        self.unread_input.drain(..count.min(self.unread_input.len()));
    }

    /// Most of the programs that the shrinker tries are wrong, and nobody reads their reports.
    fn wants_repairs(&self) -> bool {
        false
    }

    fn report(&mut self, source: &Source, report: Report) {
        if report.severity() == Severity::Error {
            let renderer = Renderer::new(ErrorFormat::Plain, Locale::En, false);
            self.stderr.extend(renderer.render(source, &report).bytes());
            self.errors.push(report.code);
        }
    }
}
