//! The reference, run in memory: made-up programs are tried by the thousand.

use langs_diagnostics::{Code, ErrorFormat, Locale, Renderer, Report, Severity, Source};
use langs_language::{
    Alarm, Budget, Engine, Failure, Generated, Halt, Host, Language, Lexeme, Session, Settings,
    TreeKind, Unit,
};
use langs_tree::Tree;

use crate::Stage;
use crate::expected::Expected;

/// Far more than a made-up program takes, so a run that passes them is taken to be endless.
const MAX_STEPS: u64 = 100_000;
const MAX_OUTPUT: usize = 1 << 20;

#[derive(Clone)]
pub(crate) struct Oracle {
    pub(crate) language: &'static dyn Language,
    pub(crate) stage: Stage,
    settings: Settings,
}

/// What the reference made of a program.
#[derive(Default)]
pub(crate) struct Run {
    pub(crate) stdout: Vec<u8>,
    /// In the `plain` format.
    pub(crate) stderr: Vec<u8>,
    pub(crate) errors: Vec<&'static Code>,
    pub(crate) steps: u64,
    pub(crate) ran_out_of_input: bool,
    unread: Vec<u8>,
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

    /// Gives nothing if the program does not end.
    pub(crate) fn run(&self, program: &Generated) -> Option<Run> {
        self.run_within(program, MAX_STEPS)
    }

    pub(crate) fn run_within(&self, program: &Generated, steps: u64) -> Option<Run> {
        let mut run = Run { unread: program.input.clone().into_bytes(), ..Run::default() };
        let mut budget = Budget::new(Alarm::default(), None, Some(steps));
        let mut session = self.session();
        for source in self.units(&program.program) {
            let result = match self.stage {
                Stage::Run => session.run(&source, &mut run, &mut budget),
                Stage::Check => session.check(&source, &mut run),
                Stage::Tokens => session
                    .tokens(&source, &mut run)
                    .map(|tokens| self.list(&source, &tokens, &mut run)),
            };
            if matches!(result, Err(Failure::Halted(_))) {
                return None;
            }
        }
        if let Some(name) =
            self.language.profile().last_token.filter(|_| self.stage == Stage::Tokens)
        {
            let source = Source::new("", "");
            self.list(&source, &[Lexeme { name, span: source.span() }], &mut run);
        }
        run.steps = steps - budget.steps_left()?;
        Some(run)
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
        let tree = |source| session.tree(&source, TreeKind::Syntax, &mut Run::default()).ok()?;
        self.units(text).into_iter().filter_map(tree).collect()
    }

    /// The text with each unit that parses laid out.
    pub(crate) fn format(&self, text: &str) -> String {
        let mut session = self.session();
        let format = |source: Source| {
            let formatted = session.format(&source, &mut Run::default());
            format!("{}\n", formatted.as_deref().unwrap_or(source.text()).trim_end())
        };
        self.units(text).into_iter().map(format).collect()
    }

    pub(crate) fn units(&self, text: &str) -> Vec<Source> {
        let source =
            Source::new(&format!("program.{}", self.language.profile().extensions[0]), text);
        if self.unit() == Unit::Line { source.lines().collect() } else { vec![source] }
    }

    fn session(&self) -> Box<dyn Session> {
        self.language.session(&self.settings)
    }

    fn list(&self, source: &Source, tokens: &[Lexeme], run: &mut Run) {
        let mut listing = String::new();
        _ = self.language.write_tokens(source, tokens, &mut listing);
        run.stdout.extend(listing.bytes());
    }
}

impl Host for Run {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        self.stdout.extend_from_slice(bytes);
        if self.stdout.len() > MAX_OUTPUT { Err(Halt::Io) } else { Ok(()) }
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        self.ran_out_of_input |= self.unread.is_empty();
        Ok(&self.unread)
    }

    fn consume(&mut self, count: usize) {
        self.unread.drain(..count.min(self.unread.len()));
    }

    fn report(&mut self, source: &Source, report: Report) {
        if report.severity() == Severity::Error {
            let renderer = Renderer::new(ErrorFormat::Plain, Locale::En, false);
            self.stderr.extend(renderer.render(source, &report).bytes());
            self.errors.push(report.code);
        }
    }
}
