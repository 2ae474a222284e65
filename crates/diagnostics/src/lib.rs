//! Source text and what is said about it: decoding, spans, reports in English
//! and Spanish, and their three renderings.

pub mod codes;
mod decode;
mod foreign;
mod locale;
mod render;
mod report;
mod source;
mod span;

pub use codes::{Code, Phase};
pub use decode::{Encoding, Line, LineEnd, LineReader, ReadError, SOURCE_LIMIT};
pub use foreign::Foreign;
pub use locale::{Locale, Phrase};
pub use render::{ErrorFormat, Renderer, escape_xml, printable, quoted};
pub use report::{Course, Fix, Report, Severity};
pub use source::{Place, Source};
pub use span::Span;
