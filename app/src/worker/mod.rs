//! The jobs that run in the Web Worker, so that a long analysis never holds up typing.

mod export;
mod memory;
mod report;
mod view_data;

use alphagamma_core::Refusal;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::JsValue;

pub use self::export::export;
pub use self::report::{answer, answer_expression, full_report};
pub use self::view_data::{ViewData, needs_new_data, view_data};
use crate::common::protocol::to_js;

/// Runs a job on a JavaScript value. Gives the answer, or a `Refusal`, whose `kind` is `"error"`.
pub fn serve<Input: DeserializeOwned, Output: Serialize>(
    input: JsValue,
    job: fn(&Input) -> Result<Output, Refusal>,
) -> JsValue {
    let outcome = match serde_wasm_bindgen::from_value(input) {
        Ok(input) => job(&input),
        Err(error) => Err(Refusal::because(error.to_string())),
    };
    match outcome {
        Ok(output) => to_js(&output),
        Err(refusal) => to_js(&refusal),
    }
}
