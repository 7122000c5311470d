//! The module that the first worker runs.

use alphagamma_app::protocol::serve;
use wasm_bindgen::prelude::*;

/// Takes a `Request`. Gives a `Report`, or a `Refusal`.
#[wasm_bindgen]
pub fn analyze(request: JsValue) -> JsValue {
    serve(request, alphagamma_core::analyze)
}

fn main() {}
