//! A numbered series of generated programs, and the cases that they become.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use langs_language::{Generated, Language, Recipe, Settings};

use crate::expected::PHASES;
use crate::oracle::Oracle;
use crate::{Change, Error, Stage};

/// Describes some programs to generate. The same description always gives the same programs.
pub struct Series {
    /// Their language.
    pub language: &'static dyn Language,
    /// Decides every choice.
    pub seed: u64,
    /// How many there are.
    pub count: usize,
    /// How many in a hundred hold one planted error.
    pub faulty_percent: u8,
    /// Whether they may go past what the definition settles.
    pub extended: bool,
    /// Whether they are meant for `--lines`.
    pub lines: bool,
}

impl Series {
    /// Hands over the files of every case. Unless `overwrites`, none of them may exist.
    pub fn write<E: From<Error>>(
        &self,
        folder: &Path,
        overwrites: bool,
        each: impl FnMut(Change) -> Result<(), E>,
    ) -> Result<(), E> {
        self.write_under_rules(&[], folder, overwrites, each)
    }

    /// The same, for cases that are run with a `--rule` for each of `rules`.
    pub fn write_under_rules<E: From<Error>>(
        &self,
        rules: &[String],
        folder: &Path,
        overwrites: bool,
        each: impl FnMut(Change) -> Result<(), E>,
    ) -> Result<(), E> {
        let profile = self.language.profile();
        let mut cases = Vec::new();
        for index in 0..self.count {
            let name = format!("{}-{:03}.{}", profile.name, index + 1, profile.extensions[0]);
            cases.push(CaseFiles { path: folder.join(name), program: self.program(index, rules)? });
        }
        let mut oracle = self.oracle(Stage::Run);
        oracle.settings.rules = rules.to_vec();
        CaseFiles::write_all(&cases, &oracle, overwrites, each)
    }

    /// Generates one program of the series. Those with a planted error are evenly spread
    /// through the series, and their errors go through the phases in turn.
    pub(crate) fn program(&self, index: usize, rules: &[String]) -> Result<Generated, Error> {
        let start = Rng::with_seed(self.seed).u64(..);
        let mut recipe = Recipe::new(Rng::with_seed(start.wrapping_add(index as u64)).u64(..));
        recipe.extended = self.extended;
        let planted_before = self.planted_errors_among(index);
        if self.planted_errors_among(index + 1) > planted_before {
            let turn = start.wrapping_add(planted_before) % PHASES.len() as u64;
            recipe.fault = Some(PHASES[turn as usize]);
        }
        let program = self.language.generate_under_rules(&recipe, rules);
        program.ok_or(Error::NoGenerator(self.language.profile().title))
    }

    /// How many of the first `count` programs hold a planted error, rounded to the nearest.
    fn planted_errors_among(&self, count: usize) -> u64 {
        (count as u64 * u64::from(self.faulty_percent) + 50) / 100
    }

    pub(crate) fn oracle(&self, stage: Stage) -> Oracle {
        let mut settings = Settings::default();
        settings.lines = self.lines;
        settings.strict = !self.extended;
        Oracle::new(self.language, stage, settings)
    }
}

/// A program that is to be written out as a case.
pub(crate) struct CaseFiles {
    pub(crate) path: PathBuf,
    pub(crate) program: Generated,
}

impl CaseFiles {
    /// Hands over the files of some cases, with the options and the answers of `oracle`.
    pub(crate) fn write_all<E: From<Error>>(
        cases: &[Self],
        oracle: &Oracle,
        overwrites: bool,
        mut each: impl FnMut(Change) -> Result<(), E>,
    ) -> Result<(), E> {
        let profile = oracle.language.profile();
        let parts = [profile.extensions[0], "in", "args", "out", "err", "stderr"];
        let mut paths =
            cases.iter().flat_map(|case| parts.map(|part| case.path.with_extension(part)));
        if !overwrites && let Some(taken) = paths.find(|path| path.symlink_metadata().is_ok()) {
            return Err(Error::Exists(taken).into());
        }
        let options: String = oracle.options().iter().map(|option| format!("{option}\n")).collect();
        for Self { path, program } in cases {
            let folder = path.parent().unwrap_or(path);
            std::fs::create_dir_all(folder).map_err(Error::writing(folder))?;
            let run = oracle.run(program).ok_or(Error::NoGenerator(profile.title))?;
            for (part, text) in parts.into_iter().zip([&program.program, &program.input, &options])
            {
                let contents = (!text.is_empty()).then(|| text.clone().into_bytes());
                each(Change { path: path.with_extension(part), contents })?;
            }
            for change in oracle.expected(&run).files(path) {
                each(change)?;
            }
        }
        Ok(())
    }
}
