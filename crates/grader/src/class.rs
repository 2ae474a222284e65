//! Grades every submission of a class into one sheet.

use std::ops::ControlFlow;
use std::path::Path;

use langs_diagnostics::printable;

use crate::case::visible_entries;
use crate::lenient::Examiners;
use crate::{Case, Error, Grader, Outcome, Program};

/// The marks of a class: a row for each submission and a column for each case.
#[derive(Debug)]
pub struct Sheet {
    cases: Vec<String>,
    rows: Vec<(String, Vec<bool>)>,
    advice: Option<String>,
}

impl Grader {
    /// Runs `program` on every case inside each subfolder of `class`. As soon as a
    /// submission is done, `each` gets its name and its outcomes.
    pub fn grade(
        &self,
        cases: &[Case],
        class: &Path,
        program: &Program,
        mut each: impl FnMut(&str, &[Outcome]),
    ) -> Result<Sheet, Error> {
        let mut folders = visible_entries(class)?;
        folders.retain(|folder| folder.is_dir() && !holds_all_cases(folder, cases));
        if folders.is_empty() {
            return Err(Error::NoSubmissions(class.to_owned()));
        }
        let mut rows = Vec::new();
        let mut outcomes = Vec::new();
        let mut advice = None;
        let examiners: Vec<Examiners> = folders.iter().map(|_| Examiners::default()).collect();
        // The jobs are numbered submission by submission, and case by case within each.
        let test = |index: usize| {
            let submission = index / cases.len();
            let program = program.inside(&folders[submission]);
            self.outcome(&cases[index % cases.len()], Some(&program), &examiners[submission])
        };
        self.in_order(folders.len() * cases.len(), test, |outcome| {
            outcomes.push(outcome);
            if outcomes.len() == cases.len() {
                let name = folders[rows.len()].file_name().unwrap_or_default().to_string_lossy();
                each(&name, &outcomes);
                if advice.is_none() {
                    let note = self.advice(cases, &outcomes, &program.inside(&folders[rows.len()]));
                    advice = note.map(|note| format!("{}: {note}", printable(&name)));
                }
                let marks = outcomes.drain(..).map(|outcome| outcome.failure.is_none());
                rows.push((name.into_owned(), marks.collect()));
            }
            Ok::<_, Error>(ControlFlow::Continue(()))
        })?;
        Ok(Sheet { cases: cases.iter().map(|case| case.name.clone()).collect(), rows, advice })
    }
}

/// Whether this is the folder of cases, which a teacher may keep among the submissions.
fn holds_all_cases(folder: &Path, cases: &[Case]) -> bool {
    let Ok(folder) = folder.canonicalize() else { return false };
    cases.iter().all(|case| case.path.canonicalize().is_ok_and(|path| path.starts_with(&folder)))
}

impl Sheet {
    /// The [advice](Grader::advice) for the first submission that has any, after its name.
    pub fn advice(&self) -> Option<&str> {
        self.advice.as_deref()
    }

    /// Whether every submission passed every case.
    pub fn is_perfect(&self) -> bool {
        self.rows.iter().all(|(_, marks)| !marks.contains(&false))
    }

    /// The sheet as CSV, with 1 for a pass and 0 for a failure.
    pub fn csv(&self) -> String {
        let mut csv = String::from("submission");
        for case in &self.cases {
            csv += &format!(",{}", cell(case));
        }
        for (submission, marks) in &self.rows {
            csv += &format!("\n{}", cell(submission));
            for &passed in marks {
                csv += if passed { ",1" } else { ",0" };
            }
        }
        csv + "\n"
    }
}

/// Writes a name as a CSV cell. Students choose these names, so whatever a spreadsheet would
/// run as a formula gets a `'` in front, also after a `;` or a `,`, where some split a cell.
pub(crate) fn cell(name: &str) -> String {
    let mut text = String::new();
    for piece in printable(name).split_inclusive([';', ',']) {
        let start = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
            text.push('\'');
        }
        text += piece;
    }
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn no_cell_is_a_formula() {
        assert_eq!(cell("núñez-2"), "núñez-2");
        assert_eq!(cell("=1+1"), "'=1+1");
        assert_eq!(cell(" @SUM(A1)"), "' @SUM(A1)");
        assert_eq!(cell("\t-1\n=2"), r"\t-1\n=2");
        assert_eq!(cell("a;+1,\"b\""), r#""a;'+1,""b""""#);
    }
}
