//! A numbered series of made-up programs, and the cases that they become.

use std::path::Path;

use fastrand::Rng;
use langs_language::{Generated, Language, Recipe, Settings};

use crate::expected::PHASES;
use crate::oracle::Oracle;
use crate::{Change, Error, Stage};

/// The order for some programs. The same order always gives the same programs.
pub struct Series {
    /// Their language.
    pub language: &'static dyn Language,
    /// Decides every choice.
    pub seed: u64,
    /// How many there are.
    pub count: usize,
    /// How many in a hundred hold one error.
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
        mut each: impl FnMut(Change) -> Result<(), E>,
    ) -> Result<(), E> {
        let profile = self.language.profile();
        let path = |index: usize| {
            folder.join(format!("{}-{:03}.{}", profile.name, index + 1, profile.extensions[0]))
        };
        let parts = [profile.extensions[0], "in", "args", "out", "err", "stderr"];
        let mut paths =
            (0..self.count).flat_map(|index| parts.map(|part| path(index).with_extension(part)));
        if !overwrites && let Some(taken) = paths.find(|path| path.symlink_metadata().is_ok()) {
            return Err(Error::Exists(taken).into());
        }
        std::fs::create_dir_all(folder).map_err(Error::writing(folder))?;
        let oracle = self.oracle(Stage::Run);
        for index in 0..self.count {
            let (path, program) = (path(index), self.program(index)?);
            let run = oracle.run(&program).ok_or(Error::NoGenerator(profile.title))?;
            let options: String =
                self.options().iter().map(|option| format!("{option}\n")).collect();
            for (part, text) in parts.into_iter().zip([program.program, program.input, options]) {
                let contents = Some(text.into_bytes()).filter(|text| !text.is_empty());
                each(Change { path: path.with_extension(part), contents })?;
            }
            oracle.expected(&run).files(&path).into_iter().try_for_each(&mut each)?;
        }
        Ok(())
    }

    /// The faulty programs are evenly spread, and take the phases in turn.
    pub(crate) fn program(&self, index: usize) -> Result<Generated, Error> {
        let faulty_before =
            |index: usize| (index as u64 * u64::from(self.faulty_percent) + 50) / 100;
        let start = Rng::with_seed(self.seed).u64(..);
        let mut recipe = Recipe::new(Rng::with_seed(start.wrapping_add(index as u64)).u64(..));
        recipe.extended = self.extended;
        recipe.fault = (faulty_before(index + 1) > faulty_before(index)).then(|| {
            PHASES[(start.wrapping_add(faulty_before(index)) % PHASES.len() as u64) as usize]
        });
        self.language.generate(&recipe).ok_or(Error::NoGenerator(self.language.profile().title))
    }

    pub(crate) fn oracle(&self, stage: Stage) -> Oracle {
        let mut settings = Settings::default();
        settings.lines = self.lines;
        settings.strict = !self.extended;
        Oracle::new(self.language, stage, settings)
    }

    pub(crate) fn options(&self) -> Vec<String> {
        Vec::from_iter(self.lines.then(|| "--lines".to_owned()))
    }
}
