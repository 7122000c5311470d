//! The messages between the first screen, the views on demand and the worker.

use alphagamma_core::Report;
use alphagamma_core::report::Message;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::JsValue;

use super::shown::{Changes, Shown};
use super::view::View;

/// A plain JavaScript value, shaped like the JSON of the command line.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&Serializer::json_compatible()).unwrap_or(JsValue::NULL)
}

/// What the first screen asks a view on demand to draw. The view passes it on to the worker, for its data.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ViewRequest {
    pub view: View,
    pub source: String,
    pub shown: Shown,
}

/// What a control asks of the playground, which owns the text and what is shown.
#[derive(Clone, Serialize, Deserialize)]
pub struct PageUpdate {
    /// A text to put in the editor.
    pub source: Option<String>,
    pub changes: Changes,
}

impl PageUpdate {
    /// Sets these keys of [`Shown`], and leaves the text alone. An empty value removes its key.
    pub fn show(changes: &[(&str, &str)]) -> PageUpdate {
        let changes = changes.iter().map(|&(key, value)| (key.into(), value.into())).collect();
        PageUpdate { source: None, changes }
    }

    /// Replaces the text, and sets these keys.
    pub fn write(source: String, changes: &[(&str, &str)]) -> PageUpdate {
        PageUpdate { source: Some(source), ..PageUpdate::show(changes) }
    }
}

/// What the worker tells the first screen about a text.
#[derive(Default, Serialize, Deserialize)]
pub struct Answer {
    /// The report, if the text is an expression. A program is drawn by a view on demand.
    pub report: Option<Report>,
    /// For a program, the warnings that are marked in the editor.
    pub warnings: Vec<Message>,
    pub domain: String,
    pub samples: usize,
    pub seed: u32,
    /// Set by the module `page` for a text that only `views` can read. `engine.ts` then asks that module.
    pub needs_views: bool,
}

impl Answer {
    pub fn of_expression(report: Report) -> Answer {
        Answer {
            domain: report.domain.clone(),
            samples: report.samples,
            seed: report.seed,
            report: Some(report),
            ..Answer::default()
        }
    }
}
