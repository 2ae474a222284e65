//! The part of the playground that runs as WebAssembly, in the page's workers.
//!
//! The page, which is in `page/`, sends a request as JSON and gets an answer as JSON. This file
//! lists the requests, and `boundary.rs` carries them. Nothing here analyses or runs a program:
//! the editor talks to the language server, the stages come from a `Session`, a run goes through
//! the REPL's driver, and a replay is the page that `langs --record` writes.

mod boundary;
mod catalogue;
mod console;
mod files;
mod program;
mod run;
mod stack;
mod stages;

use langs_diagnostics::Locale;
use langs_lsp::Server;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::catalogue::LANGUAGES;
use crate::program::Program;
use crate::run::{Exhausted, Run};

/// What the page can ask. `page/src/protocol.ts` gives the form of each answer.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "camelCase")]
enum Request {
    Catalogue,
    Explain { code: String, language: String, locale: String },
    Decode { bytes: String, locale: String },
    Encode { text: String, original: String },
    StartServer,
    TellServer { message: Value },
    Tokens { program: Program },
    Tree { program: Program, derivation: bool },
    Symbols { program: Program },
    Replay { program: Program },
    StartRun { program: Program },
    TakePart { index: usize, exhausted: Option<Exhausted> },
    EndProgram,
    TakeEntry { entry: String, exhausted: Option<Exhausted> },
}

/// What lasts from one request to the next.
#[derive(Default)]
struct State {
    server: Option<Server>,
    run: Option<Run>,
}

/// Why a request has no answer, in words that the page shows.
type Refusal = String;

impl State {
    fn answer(&mut self, request: Request) -> Result<Value, Refusal> {
        match request {
            Request::Catalogue => Ok(catalogue::describe_languages()),
            Request::Explain { code, language, locale } => {
                catalogue::explain(&code, &language, Locale::from_name(&locale))
            }
            Request::Decode { bytes, locale } => files::decode(&bytes, Locale::from_name(&locale)),
            Request::Encode { text, original } => Ok(files::encode(&text, &original)),
            Request::StartServer => {
                self.server = Some(Server::new(LANGUAGES, Locale::En, true));
                Ok(Value::Null)
            }
            Request::TellServer { message } => self.tell_server(&message),
            Request::Tokens { program } => stages::tokens(&program),
            Request::Tree { program, derivation } => stages::tree(&program, derivation),
            Request::Symbols { program } => stages::symbols(&program),
            Request::Replay { program } => run::replay(&program),
            Request::StartRun { program } => {
                let run = self.run.insert(Run::start(&program)?);
                Ok(json!(run.part_count()))
            }
            Request::TakePart { index, exhausted } => {
                self.run()?.take_part(index, exhausted);
                Ok(Value::Null)
            }
            Request::EndProgram => Ok(json!(self.run()?.end_program())),
            Request::TakeEntry { entry, exhausted } => {
                self.run()?.take_entry(&entry, exhausted);
                Ok(Value::Null)
            }
        }
    }

    fn run(&mut self) -> Result<&mut Run, Refusal> {
        self.run.as_mut().ok_or("no run has started".to_owned())
    }

    /// Hands one message to the language server, and gives the frames that it sends back.
    fn tell_server(&mut self, message: &Value) -> Result<Value, Refusal> {
        let server = self.server.as_mut().ok_or("the language server has not started")?;
        let body = message.to_string();
        let frame = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let mut frames = Vec::new();
        server.exchange(frame.as_bytes(), &mut frames).map_err(|error| error.to_string())?;
        Ok(json!(String::from_utf8_lossy(&frames)))
    }
}
