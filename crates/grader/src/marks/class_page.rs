//! The teacher's page: the features that most teams miss, and every team's mark.

use langs_diagnostics::say;

use super::html::{anchor, figure, section, text};
use super::statistics::Missed;
use super::{Marked, Marks, Status};

/// So many missed features are always in view. The others are folded, so that the marks are near.
const MISSED_IN_VIEW: usize = 10;

impl Marks {
    /// `pages` has the file of each submission's page.
    pub(super) fn class_page(&self, pages: &[String]) -> String {
        let locale = self.locale;
        let most_missed = self.most_missed();
        let mut body = self.class_figures();
        if !most_missed.is_empty() {
            let title = locale.pick("Features most missed", "Temas con más fallos");
            body += &section("", title, &self.missed_list(&most_missed, pages));
        }
        let mut rows = String::new();
        for (marked, page) in self.submissions.iter().zip(pages) {
            rows += &self.submission_row(marked, page);
        }
        let title = locale.pick("Marks", "Notas");
        body += &section("", title, &format!("<ul class=\"teams\">\n{rows}</ul>"));

        let mut passed = Vec::new();
        for (index, feature) in self.features.iter().enumerate() {
            if !most_missed.iter().any(|missed| missed.index == index) {
                passed.push(feature);
            }
        }
        if !passed.is_empty() && self.running().next().is_some() {
            let title = locale.pick(
                "Passed by every submission that ran",
                "Temas superados por todas las entregas ejecutadas",
            );
            body += &section("passed", title, &self.chips(passed));
        }
        self.page(locale.pick("The class", "El curso"), &body)
    }

    fn class_figures(&self) -> String {
        let locale = self.locale;
        let (running, all) = (self.running().count(), self.submissions.len());
        let mut figures = figure(
            if running < all { "failed" } else { "" },
            &say!(locale, "{running} of {all}", "{running} de {all}"),
            locale.pick("Submissions that ran", "Entregas ejecutadas"),
        );
        if let Some((median, mean)) = self.median_and_mean() {
            figures += &figure("", &format!("{median:.1}"), locale.pick("Their median", "Mediana"));
            figures += &figure("", &format!("{mean:.1}"), locale.pick("Their mean", "Media"));
        }
        let features = self.features.len().to_string();
        figures += &figure("", &features, locale.pick("Features", "Temas"));
        format!("<section class=\"figures\">\n{figures}</section>\n")
    }

    fn missed_list(&self, most_missed: &[Missed], pages: &[String]) -> String {
        let rows: Vec<String> = most_missed.iter().map(|it| self.missed_row(it, pages)).collect();
        let (in_view, folded) = rows.split_at(rows.len().min(MISSED_IN_VIEW));
        let legend = self.locale.pick(
            "A feature is blocked when it fails and so does another that its programs need. \
             Open a row to see the teams.",
            "Un tema queda bloqueado cuando falla y también falla otro que sus programas \
             necesitan. Despliegue una fila para ver los equipos.",
        );
        let mut html = format!("<p class=\"faint\">{legend}</p>\n{}", in_view.concat());
        if !folded.is_empty() {
            let count = folded.len();
            let label = say!(self.locale, "{count} more", "{count} más");
            let rows = folded.concat();
            html +=
                &format!("<details class=\"more\"><summary>{label}</summary>\n{rows}</details>");
        }
        html
    }

    fn missed_row(&self, missed: &Missed, pages: &[String]) -> String {
        let running = self.running().count();
        let (mut bar, mut links) = (String::new(), String::new());
        for (status, places) in
            [(Status::Failed, &missed.failed), (Status::Blocked, &missed.blocked)]
        {
            let (class, percent) = (status.name(), 100.0 * places.len() as f64 / running as f64);
            bar += &format!("<i class=\"{class}\" style=\"width: {percent:.1}%\"></i>");
            for &place in places {
                let marked = &self.submissions[place];
                let (page, name) = (&pages[place], text(&marked.name));
                let anchor =
                    anchor(self.cause(&marked.results[missed.index]).unwrap_or(missed.index));
                links +=
                    &format!("<li class=\"{class}\"><a href=\"{page}#{anchor}\">{name}</a></li>");
            }
        }
        let (failed, blocked) = (missed.failed.len(), missed.blocked.len());
        let mut counts = say!(
            self.locale,
            "<b>{failed}</b> of {running} failed",
            "falla en <b>{failed}</b> de {running}"
        );
        if blocked > 0 {
            counts += &say!(self.locale, ", {blocked} blocked", ", bloqueado en {blocked}");
        }
        let (name, rule) = (text(&missed.feature.name), self.rule(missed.feature));
        format!(
            "<details class=\"missed\"><summary><div><h3>{name}</h3>{rule}</div>\
             <div><div class=\"bar\">{bar}</div><small>{counts}</small></div></summary>\n\
             <ul class=\"chips\">{links}</ul></details>\n"
        )
    }

    fn submission_row(&self, marked: &Marked, page: &str) -> String {
        let account = match marked.problem(self.locale) {
            Some(problem) => format!("<p class=\"reason\">{}</p>", text(&problem)),
            None => {
                let habits = text(&marked.presentation(self.locale).join("; "));
                format!("{}<small>{habits}</small>", self.strip(marked))
            }
        };
        let (name, mark) = (text(&marked.name), marked.mark());
        format!("<li><a href=\"{page}\">{name}</a> <b>{mark:.1}</b> <div>{account}</div></li>\n")
    }
}
