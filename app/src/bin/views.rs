//! The module that is loaded on demand. The page runs its views, the worker its jobs, and the API its analysis.

use alphagamma_app::common::host::Host;
use alphagamma_app::common::protocol::{serve, to_js};
use alphagamma_app::on_demand::{Further, Props};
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

/// Takes a `Scene`. Gives its view's data, or a `Refusal`.
#[wasm_bindgen]
pub fn view(scene: JsValue) -> JsValue {
    serve(scene, worker::answer)
}

/// Takes a format's name and a `Scene`. Gives the file's text, or a `Refusal`.
#[wasm_bindgen]
pub fn figure(job: JsValue) -> JsValue {
    serve(job, worker::figure)
}

/// A view on the page.
#[wasm_bindgen]
pub struct Mounted(AppHandle<Further>, Props);

#[wasm_bindgen]
impl Mounted {
    /// Draws a `Scene` in `root`. `wish` is called with each `Wish`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        root: web_sys::Element,
        host: Host,
        scene: JsValue,
        wish: js_sys::Function,
    ) -> Result<Mounted, JsValue> {
        let wish = Callback::from(move |wished| drop(wish.call1(&JsValue::NULL, &to_js(&wished))));
        let props = Props { host, scene: serde_wasm_bindgen::from_value(scene)?, wish };
        Ok(Mounted(Renderer::with_root_and_props(root, props.clone()).render(), props))
    }

    /// Draws another `Scene`.
    pub fn show(&mut self, scene: JsValue) -> Result<(), JsValue> {
        self.1.scene = serde_wasm_bindgen::from_value(scene)?;
        self.0.update(self.1.clone());
        Ok(())
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

fn main() {}
