//! What the pages share. They have no script and load nothing, and every text that a team or a
//! teacher wrote goes through [`text`].

use langs_diagnostics::printable;

use super::{Feature, Marked, Marks};
use crate::report::escape_xml_and_quotes;

const STYLE: &str = include_str!("page.css");

/// Every page has this line, by which a later marking knows that it may replace the page.
pub(super) const GENERATOR: &str = r#"<meta name="generator" content="langs grade">"#;

/// One line of text, fit for an element or for the value of an attribute.
pub(super) fn text(line: &str) -> String {
    escape_xml_and_quotes(&printable(line))
}

impl Marks {
    /// A whole page. `heading` is text, and `body` is HTML.
    pub(super) fn page(&self, heading: &str, body: &str) -> String {
        let (heading, title, options) = (text(heading), text(self.title()), text(&self.options()));
        let locale = self.locale.pick("en", "es");
        format!(
            r#"<!doctype html>
<html lang="{locale}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
{GENERATOR}
<link rel="icon" href="data:,">
<title>{heading} · {title}</title>
<style>
{STYLE}</style>
</head>
<body>
<header><span class="language">{title}</span><h1>{heading}</h1><code>{options}</code></header>
<main>
{body}</main>
</body>
</html>
"#
        )
    }

    /// The rule of a feature, if it has one. What it has in backquotes is set as code.
    pub(super) fn rule(&self, feature: &Feature) -> String {
        let Some(rule) = feature.rule else { return String::new() };
        let mut html = String::new();
        for (index, piece) in rule.get(self.locale).split('`').enumerate() {
            let piece = text(piece);
            html += &if index % 2 == 1 { format!("<code>{piece}</code>") } else { piece };
        }
        format!("<p class=\"rule\">{html}</p>")
    }

    /// The names of some features, each of which shows its rule when it is pointed at.
    pub(super) fn chips<'a>(&self, features: impl IntoIterator<Item = &'a Feature>) -> String {
        let mut html = String::new();
        for feature in features {
            let rule = text(feature.rule.map_or("", |rule| rule.get(self.locale)));
            html += &format!("<li title=\"{rule}\">{}</li>\n", text(&feature.name));
        }
        format!("<ul class=\"chips\">\n{html}</ul>")
    }

    /// A strip with a cell for each feature, in the colour of its status.
    pub(super) fn strip(&self, marked: &Marked) -> String {
        let mut cells = String::new();
        for (feature, result) in self.features.iter().zip(&marked.results) {
            let (status, name) = (result.status().name(), text(&feature.name));
            cells += &format!("<i class=\"{status}\" title=\"{name}\"></i>");
        }
        let tally = marked.tally(self.locale);
        format!("<div class=\"strip\" role=\"img\" aria-label=\"{tally}\">{cells}</div>")
    }
}

/// A card with a title.
pub(super) fn section(class: &str, title: &str, body: &str) -> String {
    format!("<section class=\"{class}\">\n<h2>{title}</h2>\n{body}\n</section>\n")
}

/// A large number over its label.
pub(super) fn figure(class: &str, number: &str, label: &str) -> String {
    format!("<p class=\"figure {class}\"><b>{number}</b> {label}</p>\n")
}

/// The name of the place, in a team's page, of the feature at `index` in the exam.
pub(super) fn anchor(index: usize) -> String {
    format!("feature-{}", index + 1)
}
