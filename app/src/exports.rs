//! What JavaScript calls. `app/web/generated.d.ts` declares the same.

use wasm_bindgen::prelude::*;
use yew::{AppHandle, Renderer};

use crate::common::host::{Host, JsSetup, load_failure};
use crate::first_screen::{Playground, Props, Setup};
use crate::{parts, worker};

/// A playground on the page.
#[wasm_bindgen]
pub struct Mounted {
    app: AppHandle<Playground>,
}

#[wasm_bindgen]
impl Mounted {
    /// Puts a playground in `root`, in place of what was there.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, host: Host, setup: JsSetup) -> Result<Mounted, JsError> {
        let setup = Setup::from_js(&setup).map_err(|message| JsError::new(&message))?;
        Ok(Mounted { app: Renderer::with_root_and_props(root, Props { host, setup }).render() })
    }

    /// A link's fragment for the text and for what is on show.
    pub fn fragment(&self) -> Option<String> {
        Some(self.app.get_component()?.fragment())
    }

    pub fn destroy(self) {
        self.app.destroy();
    }
}

/// The worker's one entry. It takes a packed `Job`, and gives its packed reply.
#[wasm_bindgen]
pub async fn serve(job: Vec<u8>) -> Vec<u8> {
    worker::serve(&job).await
}

/// The same on the page's thread, for `sprinter.ts`. It gives nothing for a job that needs a part.
#[wasm_bindgen]
pub fn sprint(job: Vec<u8>) -> Vec<u8> {
    worker::serve_without_parts(&job).unwrap_or_default()
}

/// The JavaScript API. It takes a `Request`, and gives a report or a `Refusal`.
#[wasm_bindgen]
pub async fn analyze(request: JsValue) -> Result<JsValue, JsError> {
    parts::analyze(request).await.map_err(|_| JsError::new(&load_failure()))
}

/// For the build: the markup of a playground with this setup, once it has its results.
#[wasm_bindgen]
pub async fn still(setup: JsSetup) -> Result<String, JsError> {
    let setup = Setup::from_js(&setup).map_err(|message| JsError::new(&message))?;
    crate::still::markup(setup).await.map_err(|refusal| JsError::new(&refusal.errors[0].message))
}
