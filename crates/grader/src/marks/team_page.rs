//! A team's page: its mark, and for each failed feature the rule, the smallest program that shows
//! the failure, and both answers. It names no other team, so it can be handed out.

use langs_diagnostics::{Locale, Source, say};
use langs_language::{Class, Unit};

use super::html::{anchor, figure, section, text};
use super::{Fault, Marked, Marks, Status};
use crate::examiner::Failed;
use crate::explanation::without_the_middle;
use crate::question::Question;
use crate::syllabus::{AnswerForm, Dialogue};

/// How much of a program or of an output a page shows.
const MOST_LINES: usize = 200;
const LONGEST_LINE: usize = 2000;

/// An output with more lines than this shows its two ends, and folds the rest.
const LINES_IN_VIEW: usize = 16;

impl Marks {
    pub(super) fn team_page(&self, marked: &Marked) -> String {
        let locale = self.locale;
        let mut body = self.summary(marked);
        let mut faults = self.faults(marked);
        if let Some(problem) = marked.problem(locale) {
            let title = locale.pick("It could not be run", "No se pudo ejecutar");
            body +=
                &section("fault", title, &format!("<p class=\"reason\">{}</p>", text(&problem)));
            // Every feature failed for that one reason, so one example is enough.
            faults.truncate(1);
        }
        for fault in &faults {
            body += &self.fault_card(fault);
        }
        let mut passed = Vec::new();
        for (feature, result) in self.features.iter().zip(&marked.results) {
            if result.status() == Status::Passed {
                passed.push(feature);
            }
        }
        if !passed.is_empty() {
            body += &section("passed", Status::Passed.heading(locale), &self.chips(passed));
        }
        self.page(&marked.name, &body)
    }

    fn summary(&self, marked: &Marked) -> String {
        let locale = self.locale;
        let label = locale.pick("Mark, out of 100", "Nota, sobre 100");
        let mut figures = figure("", &format!("{:.1}", marked.mark()), label);
        let mut strip = String::new();
        if marked.problem.is_none() {
            for status in Status::ALL {
                let count = marked.count(status);
                let class = if count > 0 { status.name() } else { "" };
                figures += &figure(class, &count.to_string(), status.heading(locale));
            }
            strip = self.strip(marked);
        }
        let mut facts = String::new();
        if let Some(command) = &marked.command {
            let label = locale.pick("Command", "Comando");
            facts += &format!("<dt>{label}</dt><dd><code>{}</code></dd>\n", text(command));
        }
        if !marked.habits.is_empty() {
            // A course of the `Stream` kind fixes every byte, so there a habit has its cost.
            let label = if self.course.dialogue == Dialogue::Stream {
                locale.pick("Habits", "Formato")
            } else {
                locale.pick("Habits, at no cost", "Formato (no resta puntos)")
            };
            let habits = text(&marked.presentation(locale).join("; "));
            facts += &format!("<dt>{label}</dt><dd>{habits}</dd>\n");
        }
        format!(
            "<section>\n<div class=\"figures\">\n{figures}</div>\n{strip}\n<dl>{facts}</dl>\n</section>\n"
        )
    }

    fn fault_card(&self, fault: &Fault) -> String {
        let locale = self.locale;
        let Failed { question, transcript, .. } = fault.failed;
        let mut given = pane("", locale.pick("Program", "Programa"), &self.listing(question));
        if !question.program.input.is_empty() {
            let input = output(&question.program.input, locale);
            given += &pane("", locale.pick("Input", "Entrada"), &input);
        }
        if !question.options.is_empty() {
            let options = output(&question.options.join(" "), locale);
            given += &pane("", locale.pick("Options", "Opciones"), &options);
        }
        let expected =
            pane("passed", locale.pick("Expected", "Respuesta esperada"), &self.key(question));
        let mut answer = streams(&transcript.stdout, &transcript.stderr, locale);
        if transcript.status != 0 {
            let status = transcript.status;
            answer += &note(&say!(locale, "Exit status {status}", "Estado de salida {status}"));
        }
        let got =
            pane("failed", locale.pick("The submission gave", "Respuesta de la entrega"), &answer);

        let (anchor, name) = (anchor(fault.index), text(&fault.feature.name));
        let (rule, reason) = (self.rule(fault.feature), text(&fault.failed.describe(locale)));
        let blocked = self.blocked_list(fault);
        format!(
            "<section class=\"fault\" id=\"{anchor}\">\n\
             <div class=\"headline\"><h3>{name}</h3><p class=\"reason\">{reason}</p></div>\n{rule}\n\
             <div class=\"panes\">\n<div>{given}</div>\n<div>{expected}{got}</div>\n</div>\n\
             {blocked}</section>\n"
        )
    }

    fn blocked_list(&self, fault: &Fault) -> String {
        if fault.blocked.is_empty() {
            return String::new();
        }
        let advice = self.locale.pick(
            "These features need this one and failed too, so mend this one first:",
            "Corrija primero este tema, porque los siguientes dependen de él y también fallaron:",
        );
        let chips = self.chips(fault.blocked.iter().copied());
        format!("<div class=\"blocked\"><p class=\"faint\">{advice}</p>{chips}</div>\n")
    }

    /// The reference's answer, and how far a submission's may differ from it.
    fn key(&self, question: &Question) -> String {
        let (locale, key) = (self.locale, &question.key);
        if self.course.delivery.answer == AnswerForm::Verdict && key.errors.is_empty() {
            return note(locale.pick(
                "The program is correct at this stage, so it must be accepted. Its tree may have any form.",
                "El programa es correcto en esta etapa, así que debe aceptarse. Su árbol puede tener cualquier forma.",
            ));
        }
        let stdout = key.stdout();
        // Only a course of the `Stream` kind fixes the words of its errors, and their stream.
        if key.errors.is_empty() || self.course.dialogue == Dialogue::Stream {
            return streams(&stdout, &key.stderr, locale);
        }
        if self.course.dialogue == Dialogue::Repl {
            let freedom = locale.pick(
                "After ERROR, any words will do.",
                "Después de ERROR puede ir cualquier mensaje.",
            );
            return output(&stdout, locale) + &note(freedom);
        }
        let before = if stdout.trim().is_empty() { String::new() } else { output(&stdout, locale) };
        let freedom = locale.pick(
            "An error, in any words. The reference says:",
            "Un error, con cualquier mensaje. El de la referencia es:",
        );
        before + &note(freedom) + &output(&key.stderr, locale)
    }

    /// A program in colour, with its lines numbered and those that have an error marked.
    fn listing(&self, question: &Question) -> String {
        let program = &question.program.program;
        let lines: Vec<String> = match self.course.oracle.unit() {
            Unit::Program => self.coloured(program).lines().map(str::to_owned).collect(),
            Unit::Line => program.lines().map(|line| self.coloured(line)).collect(),
        };
        // With a REPL command before each line, blank lines are left out and the numbers change.
        let errors =
            if self.course.delivery.prefix.is_empty() { &question.key.errors[..] } else { &[] };
        let mut html = String::new();
        for (line, number) in lines.iter().take(MOST_LINES).zip(1..) {
            let has_error = errors.iter().any(|error| error.position[0] == number);
            let class = if has_error { "line wrong" } else { "line" };
            html += &format!("<span class=\"{class}\">{line}\n</span>");
        }
        if lines.len() > MOST_LINES {
            html += self.locale.pick("… and more", "… y más");
        }
        format!("<pre class=\"source\">{html}</pre>")
    }

    /// A program as HTML in which no element spans two lines.
    fn coloured(&self, program: &str) -> String {
        let source = Source::new("", program);
        let mut html = String::new();
        let mut add = |piece: &str, class: Option<&str>| {
            for line in piece.split_inclusive('\n') {
                let shown = text(&line.trim_end_matches(['\r', '\n']).replace('\t', "    "));
                match class {
                    Some(class) => html += &format!("<span class=\"{class}\">{shown}</span>"),
                    None => html += &shown,
                }
                html.extend(line.ends_with('\n').then_some('\n'));
            }
        };
        let (whole, mut done) = (source.text(), 0);
        for (span, class) in self.course.oracle.language.highlight(&source) {
            add(&whole[done..span.start()], None);
            add(source.slice(span), style_of(class));
            done = span.end();
        }
        add(&whole[done..], None);
        html
    }
}

/// The class of the style sheet that colours a kind of token.
fn style_of(class: Class) -> Option<&'static str> {
    match class {
        Class::Keyword => Some("keyword"),
        Class::Type => Some("type"),
        Class::Number | Class::Constant => Some("number"),
        Class::Character => Some("character"),
        Class::Comment => Some("comment"),
        _ => None,
    }
}

fn pane(class: &str, title: &str, body: &str) -> String {
    format!("<div class=\"pane {class}\"><h4>{title}</h4>{body}</div>\n")
}

fn note(words: &str) -> String {
    format!("<p class=\"faint\">{words}</p>")
}

/// What was written to standard output and to standard error.
fn streams(stdout: &str, stderr: &str, locale: Locale) -> String {
    let mut html = String::new();
    if !stdout.trim().is_empty() {
        html += &output(stdout, locale);
    } else if stderr.is_empty() {
        html += &note(locale.pick("No output", "Ninguna salida"));
    }
    if !stderr.is_empty() {
        html += &note(locale.pick("On standard error:", "En la salida de errores:"));
        html += &output(stderr, locale);
    }
    html
}

fn output(written: &str, locale: Locale) -> String {
    let mut lines = Vec::new();
    for line in without_the_middle(written.trim_end(), MOST_LINES, locale).lines() {
        let mut shown: String = line.chars().take(LONGEST_LINE).collect();
        if shown.len() < line.len() {
            shown.push('…');
        }
        lines.push(text(&shown.replace('\t', "    ")));
    }
    // A browser drops the line feed that follows `<pre>`, and would otherwise drop a blank line.
    let block = |lines: &[String]| format!("<pre>\n{}</pre>", lines.join("\n"));
    if lines.len() <= LINES_IN_VIEW {
        return block(&lines);
    }
    let (start, rest) = lines.split_at(LINES_IN_VIEW / 3);
    let (middle, end) = rest.split_at(rest.len() - LINES_IN_VIEW / 2);
    let label = locale.pick("The lines between", "Líneas intermedias");
    let [start, middle, end] = [start, middle, end].map(block);
    format!("{start}<details class=\"more\"><summary>{label}</summary>{middle}</details>{end}")
}
