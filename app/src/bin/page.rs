//! The WebAssembly module of the first download: the first screen, and the worker's job for an expression.

use alphagamma_app::common::host::Host;
use alphagamma_app::first_screen::{Playground, Props};
use alphagamma_app::worker::{self, serve};
use wasm_bindgen::prelude::*;
use yew::{AppHandle, Renderer};

/// Takes a `Request`. Gives an `Answer`, or a `Refusal`.
#[wasm_bindgen]
pub fn answer(request: JsValue) -> JsValue {
    serve(request, worker::answer_expression)
}

/// A playground on the page.
#[wasm_bindgen]
pub struct Mounted {
    app: AppHandle<Playground>,
}

#[wasm_bindgen]
impl Mounted {
    /// Puts a playground with this `Setup` in `root`, in place of what was there.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: Host, setup: JsValue) -> Result<Mounted, JsValue> {
        let setup = serde_wasm_bindgen::from_value(setup)?;
        let props = Props::new(host, setup).map_err(|message| js_sys::Error::new(&message))?;
        Ok(Mounted { app: Renderer::with_root_and_props(root, props).render() })
    }

    pub fn destroy(self) {
        self.app.destroy();
    }
}

/// JavaScript calls the exports above, so there is nothing to start.
fn main() {}
