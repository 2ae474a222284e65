//! Gathers what a language and its host report into steps.

use encoding_rs::{Decoder, Encoding, UTF_16LE};
use langs_diagnostics::Span;
use langs_language::Change;

use super::limits::{TEXT_LIMIT, TooLarge};
use super::{Content, Edit, Robot, Step, Stream, Tape, Variable};

#[derive(Default)]
pub(crate) struct Tracker {
    depth: usize,
    edits: Vec<Edit>,
    /// The bytes of text in `edits`.
    text: usize,
    /// The bytes of input that are shown already, though the program has not taken them.
    shown_ahead: usize,
    has_read: bool,
    /// Turns the input into UTF-8 to be shown, if it began with a byte-order mark.
    input_decoder: Option<Decoder>,
    has_begun: bool,
    has_overflowed: bool,
}

impl Tracker {
    /// The step at which `span` is about to run. The first span that a language reports is the
    /// whole program, which gets no step.
    pub(crate) fn step(&mut self, span: Span) -> Result<Option<Step>, TooLarge> {
        self.check_size()?;
        if !self.has_begun {
            self.has_begun = true;
            return Ok(None);
        }
        Ok(Some(self.take_step(span, self.depth)))
    }

    /// The last step. It has no edits if some were lost.
    pub(crate) fn finish(&mut self, error: Option<Span>) -> Step {
        if self.has_overflowed {
            self.edits.clear();
        }
        self.take_step(error.unwrap_or_default(), 0)
    }

    /// Fails once a tape, or the text of one step, has been too large to keep.
    pub(crate) fn check_size(&self) -> Result<(), TooLarge> {
        if self.has_overflowed { Err(TooLarge) } else { Ok(()) }
    }

    pub(crate) fn change(&mut self, change: Change<'_>) {
        let edit = match change {
            Change::Descend => return self.depth += 1,
            Change::Ascend => return self.depth = self.depth.saturating_sub(1),
            Change::Declare { id, name, type_name, is_robot } => {
                let (name, robot) = (name.to_owned(), is_robot.then(Robot::default));
                let variable = Variable { name, type_name, content: Content::Unset, robot };
                Edit::Scope { id, variable: Some(Box::new(variable)) }
            }
            // The outermost names stay in view, so that the last step shows their final values.
            Change::Forget { .. } if self.depth == 0 => return,
            Change::Forget { id } => Edit::Scope { id, variable: None },
            Change::Set { id, value } => Edit::Content { id, content: Content::Value(value) },
            Change::SetTape { id, cells, first } => match Tape::copy(cells, first) {
                Ok(tape) => Edit::Content { id, content: Content::Tape(tape) },
                Err(TooLarge) => return self.has_overflowed = true,
            },
            Change::SetCell { id, index, value } => Edit::Cell { id, index, value },
            Change::Rotate { id, first } => Edit::First { id, first },
            Change::Act { id } => Edit::Actor { id },
            Change::Switch { id, active } => Edit::Switch { id, is_active: active },
            Change::Move { id, x, y } => Edit::Move { id, position: (x, y) },
            Change::Drop { x, y, value } => Edit::Ground { point: (x, y), value: Some(value) },
            _ => return,
        };
        self.edits.push(edit);
    }

    pub(crate) fn write(&mut self, bytes: &[u8]) {
        self.add_text(Stream::Output, bytes);
    }

    /// The program takes `count` bytes of `ready`. Input is shown by lines, as it is typed.
    pub(crate) fn read(&mut self, ready: &[u8], count: usize) {
        if !std::mem::replace(&mut self.has_read, true) {
            self.input_decoder = Encoding::for_bom(ready).map(|found| found.0.new_decoder());
        }
        let is_low_byte_first =
            self.input_decoder.as_ref().is_some_and(|decoder| decoder.encoding() == UTF_16LE);
        while self.shown_ahead < count.min(ready.len()) {
            let unshown = &ready[self.shown_ahead..];
            let length = match unshown.iter().position(|&byte| byte == b'\n') {
                Some(end) => unshown.len().min(end + 1 + usize::from(is_low_byte_first)),
                None => unshown.len(),
            };
            self.show_input(&unshown[..length]);
            self.shown_ahead += length;
        }
        self.shown_ahead = self.shown_ahead.saturating_sub(count);
    }

    fn show_input(&mut self, line: &[u8]) {
        let Some(decoder) = &mut self.input_decoder else {
            return self.add_text(Stream::Input, line);
        };
        // The decoder writes only as much as there is room for.
        let mut text = String::with_capacity(3 * line.len() + 16);
        _ = decoder.decode_to_string(line, &mut text, false);
        self.add_text(Stream::Input, text.as_bytes());
    }

    fn add_text(&mut self, to: Stream, bytes: &[u8]) {
        self.text += bytes.len();
        match self.edits.last_mut() {
            _ if self.text > TEXT_LIMIT => self.has_overflowed = true,
            Some(Edit::Text { stream, added, .. }) if *stream == to => added.extend(bytes),
            _ => self.edits.push(Edit::Text {
                stream: to,
                added: bytes.into(),
                scrolled_off: vec![],
            }),
        }
    }

    /// Makes a step of the edits gathered since the last one.
    fn take_step(&mut self, span: Span, depth: usize) -> Step {
        // Steps are kept by the hundred thousand, so each gets a vector with no spare capacity.
        let mut edits = Vec::with_capacity(self.edits.len());
        edits.append(&mut self.edits);
        self.text = 0;
        Step { span, depth, edits }
    }
}
