//! Makes one report of the lexical errors that plainly have one cause.

use std::collections::HashSet;

use langs_diagnostics::{Report, Source, codes};

use super::pieces::{Kind, Piece};

/// Keeps one report for a run of bad characters, one for a string, and one for a name with bad
/// letters however often it is used. With no `pieces`, it finds only the runs.
pub(super) fn merge(source: &Source, reports: Vec<Report>, pieces: &[Piece]) -> Vec<Report> {
    let offset = source.span().start();
    let mut kept: Vec<Report> = Vec::new();
    let mut names = HashSet::new();
    let mut previous_piece = None;
    for report in reports {
        let is_bad_character = |report: &Report| *report.code == codes::UNEXPECTED_CHARACTER;
        if !is_bad_character(&report) {
            kept.push(report);
            continue;
        }
        let start = report.span.start().saturating_sub(offset);
        let index = pieces.partition_point(|piece| piece.range.end <= start);
        if let Some(piece) = pieces.get(index).filter(|piece| piece.range.contains(&start)) {
            let is_repeated = match piece.kind {
                Kind::Word => !names.insert(&source.text()[piece.range.clone()]),
                Kind::String => previous_piece == Some(index),
                Kind::Digits | Kind::Symbol => false,
            };
            previous_piece = Some(index);
            if is_repeated {
                continue;
            }
        }
        match kept.last_mut() {
            Some(last) if is_bad_character(last) && last.span.end() == report.span.start() => {
                last.span = last.span.to(report.span);
            }
            _ => kept.push(report),
        }
    }
    kept
}
