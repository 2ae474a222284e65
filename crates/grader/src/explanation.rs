//! Shows a failure: the program, its input, and what came out.

use langs_diagnostics::{Locale, printable, say};
use similar::{ChangeTag, TextDiff};

use crate::case::text_of;
use crate::error::Fault;
use crate::judge::Verdict;
use crate::process::Answer;
use crate::text::{Mismatch, lines};
use crate::{Case, Comparison, Program};

const PROGRAM_LINES: usize = 100;
const OUTPUT_LINES: usize = 30;
const CONTEXT_LINES: usize = 3;
const WIDTH: usize = 200;

pub(crate) struct Explanation {
    pub(crate) text: String,
    locale: Locale,
}

impl Explanation {
    pub(crate) fn of_case(case: &Case, locale: Locale) -> Self {
        let mut this = Self { text: String::new(), locale };
        this.block(
            locale.pick("program", "programa"),
            text_of(&case.source).as_bytes(),
            PROGRAM_LINES,
        );
        this.if_any(locale.pick("options", "opciones"), case.options.join(" ").as_bytes());
        this.if_any(locale.pick("input", "entrada"), &case.input);
        this
    }

    pub(crate) fn failure(&mut self, verdict: &Verdict, answer: &Answer) {
        match &verdict.mismatch {
            Some(mismatch) => self.diff(mismatch),
            None => self.if_any(self.locale.pick("output", "salida"), &answer.stdout),
        }
        if !matches!(verdict.fault, Fault::WrongErrors) {
            self.if_any(self.locale.pick("standard error", "salida de errores"), &answer.stderr);
        }
    }

    /// Says when the fault may lie in how the case was set up.
    pub(crate) fn hints(&mut self, case: &Case, program: Option<&Program>, has_files: bool) {
        let exists = |extension| case.path.with_extension(extension).exists();
        if has_files && !["out", "err", "stderr"].into_iter().any(exists) {
            self.text += self.locale.pick(
                "note: this case has no expected files; `langs test --update` writes them\n",
                "nota: este caso no tiene archivos esperados; `langs test --update` los escribe\n",
            );
        }
        if !case.input.is_empty() && program.is_some_and(|program| !program.takes_path()) {
            self.text += self.locale.pick(
                "note: with no `{}` in --program, standard input carries the source and not this input\n",
                "nota: sin `{}` en --program, la entrada estándar lleva el programa y no esta entrada\n",
            );
        }
    }

    pub(crate) fn outputs(&mut self, who: &str, stdout: &[u8], stderr: &[u8]) {
        self.block(&say!(self.locale, "output of {who}", "salida de {who}"), stdout, OUTPUT_LINES);
        self.if_any(&say!(self.locale, "errors of {who}", "errores de {who}"), stderr);
    }

    fn if_any(&mut self, title: &str, text: &[u8]) {
        if !text.is_empty() {
            self.block(title, text, OUTPUT_LINES);
        }
    }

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
        self.rows(title, rows.map(shown), most);
    }

    /// Only the lines near the first difference are compared, so a huge output costs little.
    fn diff(&mut self, Mismatch { expected, got, comparison }: &Mismatch) {
        let common = expected.iter().zip(got).take_while(|(one, other)| one == other).count();
        let first_line = lines(&expected[..common]).count();
        let first_column = lines(&expected[..common])
            .last()
            .map_or(0, |line| String::from_utf8_lossy(line).chars().count());
        let [expected, got] = [expected, got].map(|text| {
            let near = text
                .split_inclusive(|&byte| byte == b'\n')
                .skip(first_line.saturating_sub(1 + CONTEXT_LINES));
            let mut near =
                String::from_utf8_lossy(&near.take(10 * OUTPUT_LINES).collect::<Vec<_>>().concat())
                    .into_owned();
            if *comparison == Comparison::Loose && !near.is_empty() && !near.ends_with('\n') {
                near.push('\n');
            }
            near
        });
        let [expected, got] =
            [&expected, &got].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
        let diff = TextDiff::from_slices(&expected, &got);
        let mut rows = Vec::new();
        for group in diff.grouped_ops(CONTEXT_LINES) {
            rows.extend((!rows.is_empty()).then(|| "    …".to_owned()));
            let changes = group.iter().flat_map(|operation| diff.iter_changes(operation));
            rows.extend(
                changes.map(|change| self.diff_row(change.tag(), change.value(), first_column)),
            );
        }
        let title = say!(
            self.locale,
            "difference, from line {first_line} (- expected, + got)",
            "diferencia, desde la línea {first_line} (- esperado, + obtenido)"
        );
        self.rows(&title, rows.into_iter(), OUTPUT_LINES);
    }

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

/// A printable stretch of a line that takes in `column`.
fn cropped(line: &str, column: usize) -> String {
    let start = if column < WIDTH || line.len() < column { 0 } else { column - WIDTH / 2 };
    let mut rest = line.chars().skip(start);
    let stretch = printable(&rest.by_ref().take(WIDTH).collect::<String>());
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    format!("{}{stretch}{}", ellipsis(start > 0), ellipsis(rest.next().is_some()))
}
