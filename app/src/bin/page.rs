//! The module that the page runs.

use alphagamma_app::host::Host;
use alphagamma_app::{Playground, Props};
use wasm_bindgen::prelude::*;

/// Puts the playground in `root`, in place of what was there.
#[wasm_bindgen]
pub fn mount(root: web_sys::Element, host: Host, embedded: bool) {
    yew::Renderer::<Playground>::with_root_and_props(root, Props { host, embedded }).render();
}

fn main() {}
