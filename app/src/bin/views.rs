//! The WebAssembly module that is loaded on demand: the other views, their jobs, and the JavaScript API.

use alphagamma_app::common::host::Host;
use alphagamma_app::common::protocol::{PageUpdate, to_js};
use alphagamma_app::on_demand::{OnDemand, Props};
use alphagamma_app::worker::{self, serve};
use wasm_bindgen::prelude::*;
use yew::{AppHandle, Callback, Renderer};

/// Takes a `Request`. Gives an `Answer`, or a `Refusal`.
#[wasm_bindgen]
pub fn answer(request: JsValue) -> JsValue {
    serve(request, worker::answer)
}

/// Takes a `Request`. Gives the report on an expression or a program, or a `Refusal`.
#[wasm_bindgen]
pub fn analyze(request: JsValue) -> JsValue {
    serve(request, worker::full_report)
}

/// Takes a `ViewRequest`. Gives its `ViewData`, or a `Refusal`.
#[wasm_bindgen]
pub fn view(request: JsValue) -> JsValue {
    serve(request, worker::view_data)
}

/// Takes a format's name and a `ViewRequest`. Gives the file's text, or a `Refusal`.
#[wasm_bindgen]
pub fn figure(job: JsValue) -> JsValue {
    serve(job, worker::export)
}

/// A view on the page.
#[wasm_bindgen]
pub struct Mounted {
    app: AppHandle<OnDemand>,
    props: Props,
}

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
        let update_page = Callback::from(move |update: PageUpdate| {
            let _ = update_page.call1(&JsValue::NULL, &to_js(&update));
        });
        let props = Props { host, request: serde_wasm_bindgen::from_value(request)?, update_page };
        let app = Renderer::with_root_and_props(root, props.clone()).render();
        Ok(Mounted { app, props })
    }

    /// Draws another `ViewRequest`.
    pub fn show(&mut self, request: JsValue) -> Result<(), JsValue> {
        self.props.request = serde_wasm_bindgen::from_value(request)?;
        self.app.update(self.props.clone());
        Ok(())
    }

    pub fn destroy(self) {
        self.app.destroy();
    }
}

/// JavaScript calls the exports above, so there is nothing to start.
fn main() {}
