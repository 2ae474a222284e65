//! The conversation with an editor: its life cycle, its open documents, and which feature
//! answers each request.

use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::path::Path;

use langs_diagnostics::Locale;
use langs_language::Language;
use lsp_server::{Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{Initialize, Request as _, Shutdown};
use lsp_types::{Diagnostic, InitializeResult, PublishDiagnosticsParams, ServerInfo};
use serde::Deserialize;
use serde_json::{Value, to_value};

use crate::client::Client;
use crate::document::{Document, Edit};
use crate::error::Error;
use crate::features::{self, Query};
use crate::loads::Surroundings;
use crate::transport::{self, Malformed};
use crate::uri::{DocumentUri, path_of};

/// A language server for any of some languages.
pub struct Server {
    languages: &'static [&'static dyn Language],
    locale: Locale,
    follows_client_locale: bool,
    /// What the client said that it can do; `None` until it has.
    client: Option<Client>,
    is_shut_down: bool,
    documents: BTreeMap<String, Document>,
}

/// How a conversation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// After `shutdown`.
    Orderly,
    /// Without it.
    Abrupt,
}

/// The parameters of any message about a document, as far as the server itself needs them.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct About {
    text_document: Item,
    #[serde(default)]
    content_changes: Vec<Edit>,
}

/// The document that a message is about. Only some messages have the fields after `uri`.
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
        let documents = BTreeMap::new();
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
    pub fn serve(mut self, input: impl BufRead, output: impl Write) -> io::Result<Ending> {
        self.exchange(input, output)?;
        Ok(if self.is_shut_down { Ending::Orderly } else { Ending::Abrupt })
    }

    /// Does the same, and can be called again, for an editor that hands over each message itself.
    pub fn exchange(&mut self, mut input: impl BufRead, mut output: impl Write) -> io::Result<()> {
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
                Ok(Message::Notification(notification)) if notification.method == Exit::METHOD => {
                    break;
                }
                Ok(Message::Notification(notification)) => {
                    for params in self.update_documents(notification).unwrap_or_default() {
                        let method = PublishDiagnostics::METHOD.to_owned();
                        Message::from(Notification { method, params }).write(&mut output)?;
                    }
                }
                Ok(Message::Response(_)) => {}
                Err(Malformed { id, error }) => {
                    transport::write_error(
                        &mut output,
                        id,
                        error.code(),
                        &error.describe(self.locale),
                    )?;
                }
            }
        }
        Ok(())
    }

    fn answer(&mut self, request: &Request) -> Result<Value, Error> {
        let Request { method, params, .. } = request;
        let Some(client) = &self.client else {
            if method == Initialize::METHOD {
                return Ok(to_value(self.initialize(params))?);
            }
            return Err(Error::NotInitialized);
        };
        if self.is_shut_down || method == Initialize::METHOD {
            return Err(Error::TooLate);
        }
        if method == Shutdown::METHOD {
            self.is_shut_down = true;
            return Ok(Value::Null);
        }
        let Some(feature) = features::named(method) else {
            return Err(Error::UnknownMethod(method.clone()));
        };
        let item = About::deserialize(params)?.text_document;
        let Some(document) = self.documents.get(&item.uri) else { return Ok(Value::Null) };
        let uri = DocumentUri::new(&item.uri);
        let mut result = feature(&Query { document, uri: &uri.typed, params, client })?;
        uri.restore_in(&mut result);
        Ok(result)
    }

    fn initialize(&mut self, params: &Value) -> InitializeResult {
        if self.follows_client_locale
            && let Some(name) = params["locale"].as_str()
            && !name.is_empty()
        {
            self.locale = Locale::from_name(name);
        }
        let client = self.client.insert(Client::new(&params["capabilities"]));
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        InitializeResult {
            capabilities: features::capabilities(client),
            server_info: Some(ServerInfo { name: "langs".to_owned(), version }),
        }
    }

    /// Opens, changes or closes a document, and gives the diagnostics to publish: its own, and
    /// then those of the documents that load it.
    /// The protocol has no way to answer a notification, so a bad one is ignored.
    fn update_documents(&mut self, notification: Notification) -> Option<Vec<Value>> {
        if self.client.is_none() || self.is_shut_down {
            return None;
        }
        let About { text_document: item, content_changes } =
            serde_json::from_value(notification.params).ok()?;
        let own = match notification.method.as_str() {
            DidOpenTextDocument::METHOD => {
                self.check(&item.uri, self.language_of(&item)?, item.text?, item.version)
            }
            DidChangeTextDocument::METHOD => {
                let document = self.documents.remove(&item.uri)?;
                let language = document.language;
                self.check(&item.uri, language, document.edited(content_changes), item.version)
            }
            DidCloseTextDocument::METHOD => {
                self.documents.remove(&item.uri)?;
                publication(&DocumentUri::new(&item.uri), Vec::new(), None)
            }
            _ => return None,
        };
        let mut publications = Vec::from_iter(own);
        for uri in self.documents_that_load(&item.uri) {
            let Document { language, raw, version, .. } = self.documents.remove(&uri)?;
            publications.extend(self.check(&uri, language, raw, version));
        }
        Some(publications)
    }

    /// Makes `text` the document at `uri`, and gives its diagnostics to publish.
    fn check(
        &mut self,
        uri: &str,
        language: &'static dyn Language,
        text: String,
        version: Option<i64>,
    ) -> Option<Value> {
        let mut surroundings = Surroundings { path: path_of(uri), ..Surroundings::default() };
        for other in self.documents.values() {
            if let Some(path) = &other.surroundings.path {
                surroundings.open_texts.insert(path.clone(), other.source.clone());
            }
        }
        let document = Document::new(language, text, version, surroundings, self.locale);
        let document_uri = DocumentUri::new(uri);
        let diagnostics =
            features::diagnostics(&document, &document_uri.typed, self.client.as_ref()?);
        self.documents.insert(uri.to_owned(), document);
        publication(&document_uri, diagnostics, version)
    }

    /// The URIs of the other documents whose names may come from the one at `uri`.
    fn documents_that_load(&self, uri: &str) -> Vec<String> {
        let Some(path) = path_of(uri) else { return Vec::new() };
        let mut uris = Vec::new();
        for (other, document) in &self.documents {
            if other != uri && document.analysis.loads.depend_on(&path) {
                uris.push(other.clone());
            }
        }
        uris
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

/// The parameters of the notification that publishes a document's diagnostics.
fn publication(
    uri: &DocumentUri,
    diagnostics: Vec<Diagnostic>,
    version: Option<i64>,
) -> Option<Value> {
    let params = PublishDiagnosticsParams::new(uri.typed.clone(), diagnostics, None);
    let mut params = to_value(params).ok()?;
    uri.restore_in(&mut params);
    // An editor gets back the version that it sent, even one too large for the `i32` of
    // `lsp-types`.
    if let Some(version) = version {
        params["version"] = version.into();
    }
    Some(params)
}
