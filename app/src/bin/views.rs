//! The module that is loaded on demand. The page runs its views, the worker its jobs, and the API its analysis.

use alphagamma_app::common::host::Host;
use alphagamma_app::common::protocol::{serve, to_js};
use alphagamma_app::on_demand::{OnDemand, Props};
use alphagamma_app::worker;
use wasm_bindgen::prelude::*;
use yew::{AppHandle, Callback, Renderer};

/// Takes a `Request`. Gives an `Answer`, or a `Refusal`.
#[wasm_bindgen]
pub fn answer(request: JsValue) -> JsValue {
    serve(request, worker::brief)
}

/// Takes a `Request`. Gives the report on an expression or a program, or a `Refusal`.
#[wasm_bindgen]
pub fn analyze(request: JsValue) -> JsValue {
    serve(request, worker::report)
}

/// Takes a `ViewRequest`. Gives its view's data, or a `Refusal`.
#[wasm_bindgen]
pub fn view(request: JsValue) -> JsValue {
    serve(request, worker::answer)
}

/// Takes a format's name and a `ViewRequest`. Gives the file's text, or a `Refusal`.
#[wasm_bindgen]
pub fn figure(job: JsValue) -> JsValue {
    serve(job, worker::figure)
}

/// A view on the page.
#[wasm_bindgen]
pub struct Mounted(AppHandle<OnDemand>, Props);

#[wasm_bindgen]
impl Mounted {
    /// Draws a `ViewRequest` in `root`. `update_page` is called with each `PageUpdate`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        root: web_sys::Element,
        host: Host,
        request: JsValue,
        update_page: js_sys::Function,
    ) -> Result<Mounted, JsValue> {
        let update_page =
            Callback::from(move |on_update| drop(update_page.call1(&JsValue::NULL, &to_js(&on_update))));
        let props = Props { host, request: serde_wasm_bindgen::from_value(request)?, update_page };
        Ok(Mounted(Renderer::with_root_and_props(root, props.clone()).render(), props))
    }

    /// Draws another `ViewRequest`.
    pub fn show(&mut self, request: JsValue) -> Result<(), JsValue> {
        self.1.request = serde_wasm_bindgen::from_value(request)?;
        self.0.update(self.1.clone());
        Ok(())
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

fn main() {}
