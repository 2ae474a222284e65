//! Shows a failure: the program, its input, and what came out.

use langs_diagnostics::{Locale, printable, say};
use similar::{ChangeTag, TextDiff};

use crate::answers::Transcript;
use crate::error::FailureReason;
use crate::examiner::Failed;
use crate::judge::FailedCase;
use crate::process::Answer;
use crate::question::Question;
use crate::text::{Mismatch, lines};
use crate::text::{plain_text, text_of};
use crate::{Case, Comparison, Program};

const PROGRAM_LINES: usize = 100;
const OUTPUT_LINES: usize = 30;
const CONTEXT_LINES: usize = 3;
const WIDTH: usize = 200;

/// The text that is shown under a failed case, built block by block.
pub(crate) struct Explanation {
    pub(crate) text: String,
    locale: Locale,
}

impl Explanation {
    /// Starts with the program, its options and its input.
    pub(crate) fn of_case(case: &Case, locale: Locale) -> Self {
        let mut this = Self { text: String::new(), locale };
        this.block(
            locale.pick("program", "programa"),
            text_of(&case.source).as_bytes(),
            PROGRAM_LINES,
        );
        this.block_unless_empty(
            locale.pick("options", "opciones"),
            case.options.join(" ").as_bytes(),
        );
        this.block_unless_empty(locale.pick("input", "entrada"), &plain_text(&case.input));
        this
    }

    /// Adds the difference from what was expected, or else the whole output.
    pub(crate) fn failure(&mut self, failure: &FailedCase, answer: &Answer) {
        match &failure.mismatch {
            Some(mismatch) => self.diff(mismatch),
            None => self.block_unless_empty(self.locale.pick("output", "salida"), &answer.stdout),
        }
        if !matches!(failure.reason, FailureReason::WrongErrors) {
            self.block_unless_empty(
                self.locale.pick("standard error", "salida de errores"),
                &answer.stderr,
            );
        }
    }

    /// Adds a note if the case may have failed because of how it was set up.
    pub(crate) fn hints(&mut self, case: &Case, program: Option<&Program>, has_files: bool) {
        let exists = |extension| case.path.with_extension(extension).exists();
        if has_files && !["out", "err", "stderr"].into_iter().any(exists) {
            self.text += self.locale.pick(
                "note: this case has no expected files; `langs test --update` writes them\n",
                "nota: este caso no tiene archivos de resultados esperados; `langs test --update` los escribe\n",
            );
        }
        if !case.input.is_empty() && program.is_some_and(|program| !program.takes_path()) {
            self.text += self.locale.pick(
                "note: with no `{}` in --program, standard input carries the source and not this input\n",
                "nota: sin `{}` en --program, por la entrada estándar se envía el programa, y no estos datos\n",
            );
        }
    }

    pub(crate) fn expected_output(&mut self, stdout: &[u8]) {
        self.block(self.locale.pick("expected output", "salida esperada"), stdout, OUTPUT_LINES);
    }

    /// Adds what one implementation wrote to both streams.
    pub(crate) fn outputs(&mut self, who: &str, stdout: &[u8], stderr: &[u8]) {
        self.block(&say!(self.locale, "output of {who}", "salida de {who}"), stdout, OUTPUT_LINES);
        self.block_unless_empty(&say!(self.locale, "errors of {who}", "errores de {who}"), stderr);
    }

    fn block_unless_empty(&mut self, title: &str, text: &[u8]) {
        if !text.is_empty() {
            self.block(title, text, OUTPUT_LINES);
        }
    }

    /// Adds a title, and under it a text. One with more than `most` lines loses its middle, since
    /// an answer may come after a long banner or tree.
    fn block(&mut self, title: &str, text: &[u8], most: usize) {
        if text.is_empty() {
            self.text += &say!(self.locale, "{title}: none\n", "{title}: nada\n");
            return;
        }
        let rows = lines(text.strip_suffix(b"\n").unwrap_or(text));
        let shown = |row: &[u8]| {
            let row = String::from_utf8_lossy(row.strip_suffix(b"\r").unwrap_or(row));
            format!("    {}", cropped(&row.replace('\t', "    "), 0))
        };
        let rows: Vec<&[u8]> = rows.collect();
        if rows.len() <= most {
            return self.rows(title, rows.into_iter().map(shown), most);
        }
        let (first, last) = (&rows[..most / 2], &rows[rows.len() - most / 2..]);
        let count = rows.len() - first.len() - last.len();
        let gap =
            say!(self.locale, "    … lines left out: {count}", "    … líneas omitidas: {count}");
        let first = first.iter().copied().map(shown);
        let last = last.iter().copied().map(shown);
        self.rows(title, first.chain([gap]).chain(last), most + 1);
    }

    /// Adds a diff. Only the lines near the first difference are compared, so a huge output costs
    /// little.
    fn diff(&mut self, mismatch: &Mismatch) {
        let Mismatch { expected, got, comparison } = mismatch;
        let common = expected.iter().zip(got).take_while(|(one, other)| one == other).count();
        let first_line = lines(&expected[..common]).count();
        let common_part_of_line = lines(&expected[..common]).last().unwrap_or_default();
        let first_column = String::from_utf8_lossy(common_part_of_line).chars().count();

        let expected = lines_near(expected, first_line, *comparison);
        let got = lines_near(got, first_line, *comparison);
        let expected: Vec<&str> = expected.split_inclusive('\n').collect();
        let got: Vec<&str> = got.split_inclusive('\n').collect();
        let diff = TextDiff::from_slices(&expected, &got);
        let mut rows = Vec::new();
        for group in diff.grouped_ops(CONTEXT_LINES) {
            if !rows.is_empty() {
                rows.push("    …".to_owned());
            }
            for operation in &group {
                for change in diff.iter_changes(operation) {
                    rows.push(self.diff_row(change.tag(), change.value(), first_column));
                }
            }
        }
        let title = say!(
            self.locale,
            "difference, from line {first_line} (- expected, + got)",
            "diferencia, desde la línea {first_line} (- esperado, + obtenido)"
        );
        self.rows(&title, rows.into_iter(), OUTPUT_LINES);
    }

    /// One line of a diff, with a remark if it differs in something that cannot be seen.
    fn diff_row(&self, tag: ChangeTag, line: &str, column: usize) -> String {
        let remark = match line.strip_suffix('\n') {
            _ if tag == ChangeTag::Equal => "",
            None => self.locale.pick("  (no final newline)", "  (sin salto de línea final)"),
            Some(line) if line.ends_with(' ') => {
                self.locale.pick("  (ends in a blank)", "  (termina en espacio)")
            }
            Some(_) => "",
        };
        format!("  {tag} {}{remark}", cropped(line.trim_end_matches('\n'), column))
    }

    fn rows(&mut self, title: &str, mut rows: impl Iterator<Item = String>, most: usize) {
        self.text.extend([title, ":\n"]);
        self.text.extend(rows.by_ref().take(most).map(|row| row + "\n"));
        if rows.next().is_some() {
            self.text += self.locale.pick("    … and more\n", "    … y más\n");
        }
    }
}

impl Failed {
    /// The program, its input, and the answers of the reference and of the submission.
    pub(crate) fn details(&self, locale: Locale) -> String {
        let mut explanation = Explanation { text: String::new(), locale };
        let Question { program, key, .. } = &self.question;
        explanation.block(
            locale.pick("program", "programa"),
            program.program.as_bytes(),
            PROGRAM_LINES,
        );
        explanation.block_unless_empty(locale.pick("input", "entrada"), program.input.as_bytes());
        explanation.outputs("langs", key.stdout().as_bytes(), key.stderr.as_bytes());
        let Transcript { stdout, stderr, .. } = &self.transcript;
        explanation.outputs(
            locale.pick("the submission", "la entrega"),
            without_the_middle(stdout, OUTPUT_LINES, locale).as_bytes(),
            without_the_middle(stderr, OUTPUT_LINES, locale).as_bytes(),
        );
        explanation.text
    }
}

/// At most `most` lines of a text. Both ends are kept, since an answer may follow a long tree,
/// and a stack trace may end with its cause.
pub(crate) fn without_the_middle(text: &str, most: usize, locale: Locale) -> String {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    if lines.len() <= most {
        return text.to_owned();
    }
    let omitted = lines.len() - most + 1;
    let (start, rest) = lines.split_at(most / 2);
    let notice = say!(locale, "… {omitted} more lines …\n", "… {omitted} líneas más …\n");
    start.concat() + &notice + &rest[omitted..].concat()
}

/// The part of a text that starts a little before `line`, and is long enough to fill a diff.
fn lines_near(text: &[u8], line: usize, comparison: Comparison) -> String {
    let skipped = line.saturating_sub(1 + CONTEXT_LINES);
    let mut near = String::new();
    for line in text.split_inclusive(|&byte| byte == b'\n').skip(skipped).take(10 * OUTPUT_LINES) {
        near += &String::from_utf8_lossy(line);
    }
    // A loose comparison ignores the final newline, so the diff must not remark on it.
    if comparison != Comparison::Exact && !near.is_empty() && !near.ends_with('\n') {
        near.push('\n');
    }
    near
}

/// At most [`WIDTH`] characters of a line, made printable, among which is the one at `column`.
fn cropped(line: &str, column: usize) -> String {
    let start = if column < WIDTH || line.len() < column { 0 } else { column - WIDTH / 2 };
    let mut rest = line.chars().skip(start);
    let stretch = printable(&rest.by_ref().take(WIDTH).collect::<String>());
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    format!("{}{stretch}{}", ellipsis(start > 0), ellipsis(rest.next().is_some()))
}
