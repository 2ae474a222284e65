//! The conversation with an editor: its life cycle, its open documents, and who answers what.

use std::collections::HashMap;
use std::io::{self, BufRead, Write};
use std::path::Path;

use langs_diagnostics::Locale;
use langs_language::Language;
use lsp_server::{Message, Notification, Request, Response};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::document::{Document, Edit};
use crate::error::Error;
use crate::features::{self, Query};
use crate::transport::{self, Malformed};

/// A language server for any of some languages.
pub struct Server {
    languages: &'static [&'static dyn Language],
    locale: Locale,
    follows_client_locale: bool,
    /// What the client said that it can do; `None` until it has.
    client: Option<Value>,
    is_shut_down: bool,
    documents: HashMap<String, Document>,
}

/// How a conversation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// After `shutdown`.
    Orderly,
    /// Without it.
    Abrupt,
}

/// The parameters that name a document.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct About {
    text_document: Item,
    #[serde(default)]
    content_changes: Vec<Edit>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Item {
    uri: String,
    version: Option<i64>,
    language_id: Option<String>,
    text: Option<String>,
}

impl Server {
    /// A server that speaks `locale`, unless it `follows_client_locale` and the client names one.
    pub fn new(
        languages: &'static [&'static dyn Language],
        locale: Locale,
        follows_client_locale: bool,
    ) -> Self {
        let documents = HashMap::new();
        Self {
            languages,
            locale,
            follows_client_locale,
            client: None,
            is_shut_down: false,
            documents,
        }
    }

    /// Answers messages until `exit` or the end of the input.
    pub fn serve(mut self, mut input: impl BufRead, mut output: impl Write) -> io::Result<Ending> {
        while let Some(frame) = transport::read(&mut input)? {
            match frame {
                Ok(Message::Request(request)) => {
                    let response = match self.answer(&request) {
                        Ok(result) => Response { id: request.id, response_result: Ok(result) },
                        Err(error) => {
                            Response::new_err(request.id, error.code(), error.describe(self.locale))
                        }
                    };
                    Message::from(response).write(&mut output)?;
                }
                Ok(Message::Notification(notice)) if notice.method == "exit" => break,
                Ok(Message::Notification(notice)) => {
                    if let Some(params) = self.heed(notice) {
                        let method = "textDocument/publishDiagnostics".to_owned();
                        Message::from(Notification { method, params }).write(&mut output)?;
                    }
                }
                Ok(Message::Response(_)) => {}
                Err(Malformed { id, error }) => {
                    transport::refuse(&mut output, id, error.code(), &error.describe(self.locale))?;
                }
            }
        }
        Ok(if self.is_shut_down { Ending::Orderly } else { Ending::Abrupt })
    }

    fn answer(&mut self, Request { method, params, .. }: &Request) -> Result<Value, Error> {
        let client = match (&self.client, method.as_str()) {
            (None, "initialize") => return Ok(self.initialize(params)),
            (None, _) => return Err(Error::NotInitialized),
            _ if self.is_shut_down || method == "initialize" => return Err(Error::OutOfTurn),
            (_, "shutdown") => {
                self.is_shut_down = true;
                return Ok(Value::Null);
            }
            (Some(client), _) => client,
        };
        let feature =
            features::named(method).ok_or_else(|| Error::UnknownMethod(method.clone()))?;
        let uri = &About::deserialize(params)?.text_document.uri;
        let query = |document| Query { document, uri, params, client };
        self.documents.get(uri).map_or(Ok(Value::Null), |document| feature(&query(document)))
    }

    fn initialize(&mut self, params: &Value) -> Value {
        if let Some(name) =
            params["locale"].as_str().filter(|name| self.follows_client_locale && !name.is_empty())
        {
            self.locale = Locale::from_name(name);
        }
        self.client = Some(params["capabilities"].clone());
        json!({
            "capabilities": features::capabilities(),
            "serverInfo": { "name": "langs", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    /// Keeps up with a document, and gives its diagnostics. A bad notification cannot be answered.
    fn heed(&mut self, Notification { method, params }: Notification) -> Option<Value> {
        self.client.as_ref().filter(|_| !self.is_shut_down)?;
        let About { text_document: item, content_changes } = serde_json::from_value(params).ok()?;
        let (language, text) = match method.as_str() {
            "textDocument/didOpen" => (self.language_of(&item)?, item.text?),
            "textDocument/didChange" => {
                let document = self.documents.remove(&item.uri)?;
                (document.language, document.edited(content_changes))
            }
            "textDocument/didClose" => {
                self.documents.remove(&item.uri)?;
                return Some(json!({ "uri": item.uri, "diagnostics": [] }));
            }
            _ => return None,
        };
        let document = Document::new(language, text, self.locale);
        let mut published = json!({ "uri": item.uri });
        published["diagnostics"] = features::diagnostics(&document, &item.uri);
        if let Some(version) = item.version {
            published["version"] = version.into();
        }
        self.documents.insert(item.uri, document);
        Some(published)
    }

    /// The language that the editor names, or else the one of the file's extension.
    fn language_of(&self, item: &Item) -> Option<&'static dyn Language> {
        let name = item.language_id.as_deref().unwrap_or_default().to_lowercase();
        let path = item.uri.split(['?', '#']).next().unwrap_or_default().to_lowercase();
        let extension = Path::new(&path).extension().and_then(|extension| extension.to_str());
        let find = |word: &str| {
            self.languages.iter().copied().find(|language| {
                language.profile().name == word || language.profile().extensions.contains(&word)
            })
        };
        find(&name).or_else(|| find(extension?))
    }
}
