//! Source text, and the errors and warnings that are reported about it.
//!
//! A [`LineReader`] decodes bytes into the text of a [`Source`], and a [`Span`] is a place in it.
//! A [`Report`] says what is wrong at a span, in English or in Spanish ([`Locale`]), and has a
//! [`Code`]. A [`Renderer`] prints a report in one of the three [`ErrorFormat`]s.

pub mod codes;
mod decode;
mod escape;
mod foreign;
mod locale;
mod render;
mod report;
mod source;
mod span;

pub use codes::{Code, Phase};
pub use decode::{Encoding, Line, LineEnd, LineReader, ReadError, SOURCE_LIMIT};
pub use escape::{escape_xml, printable, quoted};
pub use foreign::Foreign;
pub use locale::{Locale, Phrase};
pub use render::{ErrorFormat, Renderer};
pub use report::{Course, Fix, Report, Severity};
pub use source::{Place, Source};
pub use span::Span;
