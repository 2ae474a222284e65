//! `langs lsp`.

use std::io;

use clap::Args;
use langs_lsp::{Ending, Server};

use crate::error::Error;
use crate::presentation::Presentation;
use crate::registry::LANGUAGES;
use crate::status::Status;

#[derive(Args)]
pub(crate) struct Lsp {
    /// Some editors pass this; there is no other channel
    ///
    /// Algunos editores pasan esta opción; no hay otro canal
    #[arg(long, hide = true)]
    stdio: bool,
}

impl Lsp {
    pub(crate) fn run(self, presentation: &Presentation) -> Result<Status, Error> {
        let server = Server::new(LANGUAGES, presentation.locale(), !presentation.names_locale());
        Ok(match server.serve(io::stdin().lock(), io::stdout().lock()).map_err(Error::Output)? {
            Ending::Orderly => Status::Success,
            Ending::Abrupt => Status::Failed,
        })
    }
}
