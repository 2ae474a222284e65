//! An exam: the features on which submissions are marked, each with its exercises.

use std::path::Path;
use std::sync::Arc;

use fastrand::Rng;
use langs_diagnostics::Phrase;
use langs_language::{Alarm, Generated, Language, Settings, Unit};

use crate::case::{read_companion_file, with_options};
use crate::course::{Course, Exercise};
use crate::expected::Expected;
use crate::oracle::Oracle;
use crate::question::{KeyError, Question};
use crate::series::CaseFiles;
use crate::sessions::random_replies;
use crate::syllabus::{CourseFeature, Detail, Dialogue, Syllabus};
use crate::text::text_of;
use crate::{Case, Change, Error, Stage};

/// In a folder of cases, `NAME-repaired` is the twin of the error case `NAME`.
const TWIN_SUFFIX: &str = "-repaired";

/// What every submission is asked at one stage of a course.
pub struct Exam {
    pub(crate) course: Arc<Course>,
    pub(crate) features: Vec<ExamFeature>,
}

pub(crate) struct ExamFeature {
    pub(crate) name: String,
    /// The rule that it tests. A teacher's own case has none.
    pub(crate) statement: Option<Phrase>,
    pub(crate) needs: Vec<&'static str>,
    pub(crate) detail: Option<Detail>,
    /// The shortest comes first.
    pub(crate) exercises: Vec<Exercise>,
}

impl Exam {
    /// The exam that a language's syllabus gives, with the seed and the rules of `settings`.
    pub fn from_syllabus(
        language: &'static dyn Language,
        stage: Stage,
        settings: &Settings,
    ) -> Result<Self, Error> {
        let syllabus = Syllabus::of(language)?;
        let course = Course::new(language, &syllabus, stage, settings.clone())?;
        let mut seeds = Rng::with_seed(settings.seed);
        let mut features = Vec::new();
        for feature in &syllabus.features {
            // Every feature takes its seed, so that its cases do not depend on which others are asked.
            let mut random = seeds.fork();
            let is_selected = |rule| settings.rules.iter().any(|selected| selected == rule);
            if feature.stages.contains(&stage) && feature.rule.is_none_or(is_selected) {
                let mut asked = ExamFeature::like(feature);
                for template in &feature.cases {
                    asked.exercises.push(course.exercise(feature.name, template, &mut random)?);
                }
                features.push(asked);
            }
        }
        Ok(Self::new(course, features))
    }

    /// The exam that a teacher's own cases give. Each is a feature, except that the cases in a
    /// folder that is named after a feature of the syllabus make up that feature.
    pub fn from_cases(
        language: &'static dyn Language,
        stage: Stage,
        settings: &Settings,
        cases: &[Case],
        alarm: &Alarm,
    ) -> Result<Self, Error> {
        let syllabus = Syllabus::of(language)?;
        let course = Course::new(language, &syllabus, stage, settings.clone())?;
        let named = |name: &str| cases.iter().find(|case| case.name == name);
        let mut features: Vec<ExamFeature> = Vec::new();
        for case in cases {
            let is_twin = case.name.strip_suffix(TWIN_SUFFIX).and_then(named).is_some();
            if is_twin || !case.is_meant_for(course.oracle.stage) {
                continue;
            }
            let question = course.question_of_case(case, alarm)?;
            let twin = match named(&format!("{}{TWIN_SUFFIX}", case.name)) {
                Some(twin) if !question.key.errors.is_empty() => {
                    Some(course.question_of_case(twin, alarm)?)
                }
                _ => None,
            };
            let folder = case.name.rsplit_once('/').map(|(folder, _)| folder);
            let known = syllabus.features.iter().find(|feature| Some(feature.name) == folder);
            if known.is_some_and(|feature| !feature.stages.contains(&stage)) {
                continue;
            }
            let mut feature =
                known.map_or_else(|| ExamFeature::named(&case.name), ExamFeature::like);
            if let Some(earlier) = features.pop_if(|last| last.name == feature.name) {
                feature = earlier;
            }
            // The teacher may have edited the cases, so each may need what any of them did.
            let mut needs = Vec::new();
            for template in known.iter().flat_map(|known| &known.cases) {
                needs.extend(&template.needs);
            }
            feature.exercises.push(Exercise { question, twin, needs });
            features.push(feature);
        }
        if features.is_empty() {
            return Err(Error::NoCasesForStage);
        }
        features.sort_by_key(|asked| {
            syllabus.features.iter().position(|feature| feature.name == asked.name)
        });
        Ok(Self::new(course, features))
    }

    fn new(course: Course, mut features: Vec<ExamFeature>) -> Self {
        for feature in &mut features {
            feature.exercises.sort_by_key(|exercise| exercise.question.program.program.len());
        }
        Self { course: Arc::new(course), features }
    }

    /// Hands over the files of every case, in a folder for each feature, and tells how many cases
    /// there are. Unless `overwrites`, none of the files may exist.
    pub fn write<E: From<Error>>(
        &self,
        folder: &Path,
        overwrites: bool,
        each: impl FnMut(Change) -> Result<(), E>,
    ) -> Result<usize, E> {
        let oracle = &self.course.oracle;
        let extension = oracle.language.profile().extensions[0];
        let mut cases = Vec::new();
        for feature in &self.features {
            for (index, Exercise { question, twin, .. }) in feature.exercises.iter().enumerate() {
                for (suffix, question) in [("", Some(question)), (TWIN_SUFFIX, twin.as_ref())] {
                    if let Some(question) = question {
                        let path = folder
                            .join(&feature.name)
                            .join(format!("{}{suffix}.{extension}", index + 1));
                        cases.push(CaseFiles { path, program: question.program.clone() });
                    }
                }
            }
        }
        CaseFiles::write_all(&cases, oracle, overwrites, each)?;
        Ok(cases.len())
    }
}

impl ExamFeature {
    /// Whether it asks for an error, in a case that has a repaired twin.
    pub(crate) fn has_twins(&self) -> bool {
        self.exercises.iter().any(|exercise| exercise.twin.is_some())
    }

    fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            statement: None,
            needs: Vec::new(),
            detail: None,
            exercises: Vec::new(),
        }
    }

    /// A feature of the syllabus, with no exercises yet.
    fn like(feature: &CourseFeature) -> Self {
        Self {
            statement: Some(feature.statement),
            needs: feature.needs.clone(),
            detail: feature.detail,
            ..Self::named(feature.name)
        }
    }
}

impl Course {
    /// The question that a case puts. Where its expected files differ from what the reference
    /// gives, the files are right: they may hold the teacher's own ruling.
    pub(crate) fn question_of_case(&self, case: &Case, alarm: &Alarm) -> Result<Question, Error> {
        let settings = with_options(&self.oracle.settings, &case.options);
        let oracle = Oracle::new(self.oracle.language, self.oracle.stage, settings);
        let mut text = text_of(&case.source);
        if self.dialogue == Dialogue::Repl {
            text = self.session_in(&text, &case.path)?;
        }
        let program = Generated { program: text, input: text_of(&case.input) };
        let Some(mut question) = question_with_saved_input(&oracle, program, &case.input, alarm)
        else {
            return Err(if alarm.is_set() {
                Error::Interrupted
            } else {
                Error::Endless(case.path.clone())
            });
        };
        if self.dialogue == Dialogue::Repl && oracle.stage == Stage::Run {
            question.key.random_replies = random_replies(&question, &oracle, alarm);
        }
        if self.dialogue == Dialogue::Stream && oracle.stage == Stage::Tokens {
            // A file with an error is run with no option, and a syntax error then hides a lexical
            // one to its right.
            let parser = Oracle { stage: Stage::Parse, ..oracle.clone() };
            if !question.key.errors.is_empty()
                && let Some(parsed) = Question::new(&parser, question.program.clone(), alarm)
            {
                question.key.stderr = parsed.key.stderr;
            }
        }
        let has_files =
            read_companion_file(&case.path, "out")?.is_some() && case.stage() == Stage::Run;
        if has_files && oracle.stage == Stage::Run {
            overrule(&mut question, &Expected::read(&case.path)?, oracle.unit());
        }
        question.options = self.options_for(&question);
        Ok(question)
    }
}

/// A question whose input is plain text, unless the program tells that from the `saved` bytes.
fn question_with_saved_input(
    oracle: &Oracle,
    program: Generated,
    saved: &[u8],
    alarm: &Alarm,
) -> Option<Question> {
    let as_saved = Question::with_input(oracle, program.clone(), saved.to_vec(), alarm)?;
    if program.input.as_bytes() != saved
        && let Some(plain) = Question::new(oracle, program, alarm)
        && plain.key.values == as_saved.key.values
        && plain.key.phase() == as_saved.key.phase()
    {
        return Some(plain);
    }
    Some(as_saved)
}

fn overrule(question: &mut Question, expected: &Expected, unit: Unit) {
    let key = &mut question.key;
    let stdout = text_of(&expected.stdout);
    let without_blanks = |text: &str| text.split_whitespace().collect::<String>();
    if unit == Unit::Line || without_blanks(&stdout) != without_blanks(&key.stdout()) {
        key.set_lines(&stdout);
    }
    if let Some(stderr) = &expected.stderr
        && unit == Unit::Line
    {
        key.stderr = text_of(stderr);
    }
    if let Some(phase) = expected.phase
        && key.errors.is_empty()
    {
        key.errors.push(KeyError { phase, text: String::new(), position: [0, 0] });
    }
}
