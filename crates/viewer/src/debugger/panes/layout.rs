//! Shares the screen out among the panes.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::{tapes, variables};
use crate::debugger::Debugger;

/// From this width on, the state stands beside the source and not below it.
const WIDE: u16 = 64;
/// A frame with one row inside it.
const LEAST_HEIGHT: u16 = 3;

pub(super) struct Areas {
    pub(super) source: Rect,
    pub(super) streams: Rect,
    pub(super) variables: Rect,
    /// The grid or the tapes. It is empty if there are none, or if there is no room for them.
    pub(super) picture: Rect,
}

pub(super) fn share(debugger: &mut Debugger, body: Rect) -> Areas {
    // A pane never gives rows back, so that names that come and go do not shake the screen.
    let tapes = debugger.timeline.state().tapes().count();
    debugger.view.most_tapes = debugger.view.most_tapes.max(tapes);
    let table_width = if body.width < WIDE { body.width } else { halves(body)[1].width };
    let wanted = variables::wanted_height(debugger, table_width);
    debugger.view.tallest_table = debugger.view.tallest_table.max(wanted);
    let table = u16::try_from(debugger.view.tallest_table).unwrap_or(u16::MAX);

    if body.width < WIDE {
        stacked(debugger, body, table)
    } else if debugger.view.has_world {
        with_world(body, table)
    } else {
        with_tapes(body, table, debugger.view.most_tapes)
    }
}

/// The grid needs height, so it has most of the right half.
fn with_world(body: Rect, table: u16) -> Areas {
    let [left, right] = halves(body);
    let streams = (body.height / 4).clamp(LEAST_HEIGHT, 10);
    let [source, streams] = Layout::vertical([Fill(1), Length(streams)]).areas(left);
    let table = table.min(right.height / 2);
    let [variables, picture] = Layout::vertical([Length(table), Fill(1)]).areas(right);
    Areas { source, streams, variables, picture }
}

/// Tapes need width, so they run along the foot of the screen.
fn with_tapes(body: Rect, table: u16, tapes: usize) -> Areas {
    let tapes = tapes::height(tapes, body.height.div_ceil(2));
    let [rest, picture] = Layout::vertical([Fill(1), Length(tapes)]).areas(body);
    let [source, right] = halves(rest);
    let table = table.min(right.height - (right.height / 3).max(LEAST_HEIGHT).min(right.height));
    let [variables, streams] = Layout::vertical([Length(table), Fill(1)]).areas(right);
    Areas { source, streams, variables, picture }
}

fn stacked(debugger: &Debugger, body: Rect, table: u16) -> Areas {
    let table = table.min(body.height / 4).max(LEAST_HEIGHT);
    let room = if body.height >= 18 { body.height / 3 } else { 0 };
    let picture =
        if debugger.view.has_world { room } else { tapes::height(debugger.view.most_tapes, room) };
    let heights = [Fill(1), Length(table), Length(picture), Length(LEAST_HEIGHT)];
    let [source, variables, picture, streams] = Layout::vertical(heights).areas(body);
    Areas { source, streams, variables, picture }
}

fn halves(area: Rect) -> [Rect; 2] {
    Layout::horizontal([Fill(6), Fill(5)]).areas(area)
}
