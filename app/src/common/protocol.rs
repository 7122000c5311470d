//! What crosses between the page, the module of further views, and the workers.

use std::collections::BTreeMap;

use alphagamma_core::report::Message;
use alphagamma_core::{Memory, Refusal, Report, Request};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

/// A plain JavaScript value, shaped like the JSON of the command line.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

/// What is on show besides the text, under the keys of `docs/links.md`. Links keep it.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Shown(pub BTreeMap<String, String>);

/// New values for some keys of [`Shown`]. An empty value removes its key.
pub type Changes = Vec<(String, String)>;

/// Changes, from borrowed keys.
pub fn changes(pairs: &[(&str, &str)]) -> Changes {
    pairs.iter().map(|(key, value)| ((*key).into(), (*value).into())).collect()
}

impl Shown {
    pub fn get(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub fn number(&self, key: &str) -> Option<usize> {
        self.get(key)?.parse().ok()
    }

    pub fn change(&mut self, changes: Changes) {
        for (key, value) in changes {
            if value.is_empty() {
                self.0.remove(&key)
            } else {
                self.0.insert(key, value)
            };
        }
    }
}

/// What the page asks a further view to draw.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ViewRequest {
    /// A tab's name, `prediction` or `sharing`.
    pub view: String,
    pub source: String,
    pub shown: Shown,
}

/// What a further view asks of the page: another text, and changes to what is shown.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct PageUpdate {
    pub source: Option<String>,
    pub changes: Changes,
}

/// A worker's job: reads a request, and gives the answer or a `Refusal`, whose `kind` is `"error"`.
pub fn serve<Q: DeserializeOwned, A: Serialize>(
    request: JsValue,
    job: fn(&Q) -> Result<A, Refusal>,
) -> JsValue {
    let request =
        serde_wasm_bindgen::from_value(request).map_err(|error| Refusal::because(error.to_string()));
    request.and_then(|request| job(&request)).map_or_else(|refusal| to_js(&refusal), |answer| to_js(&answer))
}

/// What the page itself needs to know of a text.
#[derive(Default, Serialize, Deserialize)]
pub struct Answer {
    /// The report, if the text is an expression. A program is drawn by the on-demand module.
    pub report: Option<Report>,
    /// For a program, the warnings that are marked in the editor.
    pub warnings: Vec<Message>,
    pub domain: String,
    pub samples: usize,
    pub seed: u32,
    /// Set by the first module for a text that only the on-demand one can read. The worker then asks that.
    pub needs_views: bool,
}

impl Answer {
    pub fn of(report: Report) -> Answer {
        Answer {
            domain: report.domain.clone(),
            samples: report.samples,
            seed: report.seed,
            report: Some(report),
            ..Answer::default()
        }
    }
}

/// The request, with this module's memory of the latest own domain.
pub fn with_memory(request: &Request) -> Request {
    thread_local!(static MEMORY: Memory = Memory::default());
    let mut request = request.clone();
    request.memory = MEMORY.with(Memory::clone);
    request
}
