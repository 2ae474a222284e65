use langs_diagnostics::Source;
use langs_language::{Budget, Engine, Language, MemoryHost, Settings};
use langs_stokhos::{Reply, Stokhos, Vm};

/// How many of `all` random trials to make. An unoptimised build is so much slower that it makes
/// a tenth of them, and leaves the rest to `just test-more`.
pub(crate) const fn trials(all: u64) -> u64 {
    if cfg!(debug_assertions) { all.div_ceil(10) } else { all }
}

pub(crate) fn settings(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    change(&mut settings);
    settings
}

/// A machine that batches what it can, and one that only interprets.
pub(crate) fn both_engines() -> [Vm; 2] {
    [Engine::Auto, Engine::Interpreter].map(|engine| Vm::new(&settings(|all| all.engine = engine)))
}

/// Gives the machine some lines that must succeed.
pub(crate) fn prepare(vm: &mut Vm, program: &str) {
    for line in program.lines() {
        let reply = vm.process(line);
        assert!(!matches!(reply, Reply::Error { .. }), "{line:.80}: {reply}");
    }
}

/// A line's value, `ACK`, or the code of its error.
pub(crate) fn answer(vm: &mut Vm, line: &str) -> String {
    outcome(vm.process(line))
}

pub(crate) fn outcome(reply: Reply) -> String {
    match reply {
        Reply::Value { value, .. } => value,
        Reply::Error { code, .. } => code.to_owned(),
        _ => "ACK".to_owned(),
    }
}

pub(crate) fn numbers(vm: &mut Vm, line: &str) -> Vec<f64> {
    let shown = answer(vm, line);
    let parsed = shown.trim_matches(['[', ' ', ']']).split(", ").map(str::parse);
    parsed.collect::<Result<_, _>>().unwrap_or_else(|_| panic!("{line} gives {shown:.80}"))
}

/// Runs a program as the command would.
pub(crate) fn run(program: &str, settings: &Settings) -> MemoryHost {
    let (mut session, mut host) = (Stokhos.session(settings), MemoryHost::default());
    for line in Source::new("test", program).lines() {
        _ = session.run(&line, &mut host, &mut Budget::default());
    }
    host
}

/// A line's tree in the course's form, without the echo.
pub(crate) fn tree(line: &str) -> Option<String> {
    let (source, mut shown) = (Source::new("test", line), String::new());
    let mut session = Stokhos.session(&Settings::default());
    let tree = session.tree(&source, langs_language::TreeKind::Syntax, &mut MemoryHost::default());
    Stokhos.write_tree(&source, &tree.ok()??, &mut shown).unwrap();
    Some(shown.rsplit_once("==> ")?.1.to_owned())
}

pub(crate) fn formatted(line: &str) -> Option<String> {
    let mut session = Stokhos.session(&Settings::default());
    session.format(&Source::new("test", line), &mut MemoryHost::default()).ok()
}
