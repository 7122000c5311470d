//! The JavaScript API's `analyze`.

use alphagamma_core::syntax::is_program;
use alphagamma_core::{Refusal, Request, analyze, program};
use wasm_bindgen::JsValue;

use super::memory::with_memory;
use crate::common::host::to_js;

/// Takes a `Request`. Gives a `Report` of `api-types.d.ts`, or a `Refusal`, whose `kind` is `"error"`.
pub fn analyze_for_javascript(request: JsValue) -> JsValue {
    let report = match serde_wasm_bindgen::from_value(request) {
        Ok(request) => report(&request),
        Err(error) => Err(Refusal::because(error.to_string())),
    };
    report.unwrap_or_else(|refusal| to_js(&refusal))
}

fn report(request: &Request) -> Result<JsValue, Refusal> {
    if is_program(&request.source) {
        Ok(to_js(&program::analyze(request)?))
    } else {
        Ok(to_js(&analyze(&with_memory(request))?))
    }
}
