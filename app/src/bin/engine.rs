//! The module that the worker runs.

use alphagamma_app::protocol::to_js;
use alphagamma_core::{Refusal, Request};
use wasm_bindgen::prelude::*;

/// Takes a `Request`. Gives a `Report`, or a `Refusal`, whose `kind` is `"error"`.
#[wasm_bindgen]
pub fn analyze(request: JsValue) -> JsValue {
    let request = serde_wasm_bindgen::from_value::<Request>(request)
        .map_err(|error| Refusal::because(error.to_string()));
    match request.and_then(|request| alphagamma_core::analyze(&request)) {
        Ok(report) => to_js(&report),
        Err(refusal) => to_js(&refusal),
    }
}

fn main() {}
