//! The module of the first screen. The page runs its playground, and the worker runs its analysis.

use alphagamma_app::common::host::Host;
use alphagamma_app::common::protocol::{Answer, serve, with_memory};
use alphagamma_app::first_screen::{Playground, Props};
use alphagamma_core::Request;
use alphagamma_core::syntax::is_program;
use wasm_bindgen::prelude::*;
use yew::{AppHandle, Renderer};

/// Takes a `Request`. Gives an `Answer`, or a `Refusal`.
#[wasm_bindgen]
pub fn answer(request: JsValue) -> JsValue {
    serve(request, |request: &Request| match is_program(&request.source) {
        true => Ok(Answer { needs_views: true, ..Answer::default() }),
        false => alphagamma_core::analyze(&with_memory(request)).map(Answer::of),
    })
}

/// A playground on the page.
#[wasm_bindgen]
pub struct Mounted(AppHandle<Playground>);

#[wasm_bindgen]
impl Mounted {
    /// Puts a playground with this `Setup` in `root`, in place of what was there.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: Host, setup: JsValue) -> Result<Mounted, JsValue> {
        let props = Props::new(host, serde_wasm_bindgen::from_value(setup)?)
            .map_err(|message| js_sys::Error::new(&message))?;
        Ok(Mounted(Renderer::with_root_and_props(root, props).render()))
    }

    pub fn destroy(self) {
        self.0.destroy();
    }
}

fn main() {}
