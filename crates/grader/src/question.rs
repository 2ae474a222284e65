//! A question is a program for a submission to answer, with the key that the reference gives.

use std::cell::Cell;
use std::collections::BTreeSet;

use langs_diagnostics::{ErrorFormat, Locale, Phase, Renderer, Report, Severity, Source, Span};
use langs_language::{
    Alarm, Budget, Change, Class, Failure, Generated, Halt, Host, MemoryHost, Tracer, Unit,
};

use crate::Stage;
use crate::oracle::Oracle;
use crate::text::decode_output;

/// A teacher's own program may be long, but one that passes this limit is taken to be endless.
const MAX_STEPS: u64 = 50_000_000;
const MAX_OUTPUT: usize = 8 << 20;

#[derive(Clone)]
pub(crate) struct Question {
    pub(crate) program: Generated,
    /// The bytes that the program is given. They differ from the text of its input only where a
    /// teacher's case needs raw bytes.
    pub(crate) input: Vec<u8>,
    /// The options that a command gets where it has the word `{args}`.
    pub(crate) options: Vec<String>,
    /// The names that the program chose. A submission may repeat them in a label or a tree.
    pub(crate) names: Vec<String>,
    pub(crate) key: Key,
}

/// The right answer to a question.
#[derive(Clone, Default)]
pub(crate) struct Key {
    /// The output, cut into what each instruction or line wrote.
    pub(crate) values: Vec<String>,
    /// The errors as the `plain` format words them.
    pub(crate) stderr: String,
    pub(crate) errors: Vec<KeyError>,
    /// At the stage of tokens, those of each line or of the whole program.
    pub(crate) tokens: Vec<Vec<KeyToken>>,
    /// The numbers, from 0, of a REPL's replies that depend on chance or on the clock.
    pub(crate) random_replies: BTreeSet<usize>,
}

#[derive(Clone)]
pub(crate) struct KeyError {
    pub(crate) phase: Phase,
    /// The source text that it points at.
    pub(crate) text: String,
    /// Its line and its column.
    pub(crate) position: [usize; 2],
}

#[derive(Clone)]
pub(crate) struct KeyToken {
    pub(crate) name: &'static str,
    pub(crate) text: String,
    pub(crate) class: Class,
    pub(crate) position: [usize; 2],
}

impl Question {
    /// Runs the reference on a program. It gives nothing if the program does not end.
    pub(crate) fn new(oracle: &Oracle, program: Generated, alarm: &Alarm) -> Option<Self> {
        let input = program.input.clone().into_bytes();
        Self::with_input(oracle, program, input, alarm)
    }

    /// The same, with these bytes for its input.
    pub(crate) fn with_input(
        oracle: &Oracle,
        program: Generated,
        input: Vec<u8>,
        alarm: &Alarm,
    ) -> Option<Self> {
        let events = Cell::new(0);
        let mut host = KeyHost {
            key: Key::default(),
            input: MemoryHost::new(input.clone()),
            writes: Vec::new(),
            size: 0,
            events: &events,
            clock_rate: 1 + oracle.settings.seed % 1000,
        };
        let mut budget = Budget::new(alarm.clone(), None, Some(MAX_STEPS));
        let mut session = oracle.session();
        let mut names = Vec::new();
        for source in oracle.units(&program.program) {
            events.set(events.get() + 1);
            let classes = oracle.language.highlight(&source);
            for &(span, class) in &classes {
                if class == Class::Name {
                    names.push(source.slice(span).to_owned());
                }
            }
            let result = if let Some((name, argument)) = command_in(&source, oracle) {
                session.command(name, argument, &source, &mut host, &mut budget)
            } else if oracle.stage == Stage::Run {
                session.trace(&source, &mut host, &mut budget, &mut EventCounter(&events))
            } else {
                oracle.analyse(&mut *session, &source, &mut host).map(|lexemes| {
                    let mut tokens = Vec::new();
                    for lexeme in lexemes {
                        // A token with no text, such as the end of a line, has no class.
                        if let Ok(index) = classes.binary_search_by_key(&lexeme.span, |row| row.0) {
                            tokens.push(KeyToken {
                                name: lexeme.name,
                                text: source.slice(lexeme.span).to_owned(),
                                class: classes[index].1,
                                position: position_of(lexeme.span, &source),
                            });
                        }
                    }
                    host.key.tokens.push(tokens);
                })
            };
            if matches!(result, Err(Failure::Halted(_))) {
                return None;
            }
        }
        names.sort();
        names.dedup();
        let mut key = host.key;
        key.values = host.writes.iter().map(|(_, bytes)| decode_output(bytes)).collect();
        if oracle.unit() == Unit::Line {
            key.set_lines(&key.stdout());
        }
        Some(Self { program, input, options: Vec::new(), names, key })
    }
}

impl Key {
    pub(crate) fn stdout(&self) -> String {
        self.values.concat()
    }

    /// Makes each line of `stdout` one value.
    pub(crate) fn set_lines(&mut self, stdout: &str) {
        self.values = stdout.split_inclusive('\n').map(str::to_owned).collect();
    }

    /// The phase of the first error.
    pub(crate) fn phase(&self) -> Option<Phase> {
        self.errors.first().map(|error| error.phase)
    }
}

/// The name and the argument of the language's own dot command, if a line is one.
fn command_in<'s>(line: &'s Source, oracle: &Oracle) -> Option<(&'s str, Span)> {
    let text = line.text().trim_end().strip_prefix('.')?;
    let (name, argument) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    let is_known = oracle.language.profile().commands.iter().any(|known| known.name == name);
    let end = line.span().start() + ".".len() + text.len();
    let argument = Span::new(end - argument.trim_start().len(), end);
    (is_known && oracle.unit() == Unit::Line).then_some((name, argument))
}

fn position_of(span: Span, source: &Source) -> [usize; 2] {
    let place = source.place(span.start());
    [place.line, place.column]
}

/// Counts the steps and changes of a run. Two writes with none between them are one value.
struct EventCounter<'a>(&'a Cell<u64>);

impl Tracer for EventCounter<'_> {
    fn step(&mut self, _: Span) -> Result<(), Halt> {
        self.0.set(self.0.get() + 1);
        Ok(())
    }

    fn change(&mut self, _: Change<'_>) {
        self.0.set(self.0.get() + 1);
    }
}

/// The host of the reference's run, which writes down the key.
struct KeyHost<'a> {
    key: Key,
    input: MemoryHost,
    /// Each value, with the count of events when it was written.
    writes: Vec<(u64, Vec<u8>)>,
    size: usize,
    events: &'a Cell<u64>,
    /// The milliseconds that each event takes. They depend on the seed, as random numbers do.
    clock_rate: u64,
}

impl Host for KeyHost<'_> {
    fn now(&self) -> u64 {
        self.clock_rate * self.events.get()
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        match self.writes.last_mut() {
            Some((when, value)) if *when == self.events.get() => value.extend_from_slice(bytes),
            _ => self.writes.push((self.events.get(), bytes.to_vec())),
        }
        self.size += bytes.len();
        if self.size > MAX_OUTPUT { Err(Halt::Io) } else { Ok(()) }
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        self.input.fill()
    }

    fn consume(&mut self, count: usize) {
        self.input.consume(count);
    }

    fn report(&mut self, source: &Source, report: Report) {
        if report.severity() == Severity::Error {
            let renderer = Renderer::new(ErrorFormat::Plain, Locale::En, false);
            self.key.stderr += &renderer.render(source, &report);
            self.key.errors.push(KeyError {
                phase: report.code.phase,
                text: source.slice(report.span).to_owned(),
                position: position_of(report.span, source),
            });
        }
    }
}
