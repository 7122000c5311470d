//! What the TypeScript glue in `app/web` provides: the editor, the worker and the clipboard.

use alphagamma_core::Refusal;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use yew::Callback;

use super::protocol::{PageUpdate, ViewRequest, to_js};

#[wasm_bindgen]
extern "C" {
    /// `Host` in `host.ts`.
    #[derive(Clone, PartialEq)]
    pub type Host;
    #[wasm_bindgen(method)]
    fn editor(
        this: &Host,
        parent: &web_sys::Element,
        text: &str,
        changed: JsValue,
        highlight: JsValue,
    ) -> Editor;
    #[wasm_bindgen(method)]
    fn drawing(this: &Host, root: &web_sys::Element, update_page: JsValue) -> Drawing;
    #[wasm_bindgen(method)]
    fn channel(this: &Host, module: &str, answered: JsValue) -> Channel;
    #[wasm_bindgen(method)]
    fn invariants(this: &Host, labels: JsValue, picked: JsValue);
    #[wasm_bindgen(method, js_name = copy)]
    fn copy_text(this: &Host, text: &str, done: JsValue);
    #[wasm_bindgen(method, js_name = save)]
    fn save_file(this: &Host, name: &str, content: &str, done: JsValue);

    /// `Editor` in `editor.ts`. Its offsets are in UTF-16 code units.
    pub type Editor;
    /// Starts on another text, with no undo history.
    #[wasm_bindgen(method)]
    pub fn load(this: &Editor, text: &str);
    /// Changes the text as if the user had typed the difference.
    #[wasm_bindgen(method)]
    pub fn write(this: &Editor, text: &str);
    #[wasm_bindgen(method, js_name = annotate)]
    fn set_annotations(this: &Editor, annotations: JsValue);

    /// A place on the page where a view on demand is drawn.
    pub type Drawing;
    #[wasm_bindgen(method, js_name = show)]
    fn show_request(this: &Drawing, request: JsValue);

    /// `Channel` in `engine.ts`. Only its latest job is answered.
    pub type Channel;
    #[wasm_bindgen(method)]
    fn post(this: &Channel, job: &str, request: JsValue);
}

/// A stretch of the text to mark.
#[derive(Serialize)]
pub struct Annotation<'a> {
    pub range: [usize; 2],
    /// `error`, `warning` or `selected`.
    pub kind: &'static str,
    pub message: &'a str,
}

/// An invariant beside a line of the editor.
#[derive(Serialize)]
pub struct InvariantLabel {
    pub line: usize,
    pub point: usize,
    pub text: String,
    /// The CSS classes of the label and of its line.
    pub class: String,
}

impl Host {
    /// `picked` hears of a click on a label, by its program point.
    pub fn show_invariants(&self, labels: &[InvariantLabel], picked: Callback<usize>) {
        let picked = Closure::<dyn Fn(usize)>::new(move |point| picked.emit(point));
        self.invariants(to_js(&labels), picked.into_js_value());
    }

    /// `highlight` is a `Highlighter` of `editor.ts`.
    pub fn open_editor(
        &self,
        parent: &web_sys::Element,
        text: &str,
        changed: Callback<String>,
        highlight: fn(&str) -> Vec<u32>,
    ) -> Editor {
        let changed = Closure::<dyn Fn(String)>::new(move |text| changed.emit(text));
        let highlight = Closure::<dyn Fn(String) -> Vec<u32>>::new(move |text: String| highlight(&text));
        self.editor(parent, text, changed.into_js_value(), highlight.into_js_value())
    }

    /// A channel to the jobs that `module` exports, which is `page` or `views`.
    pub fn open_channel<T: DeserializeOwned + 'static>(
        &self,
        module: &str,
        answered: Callback<Result<T, Refusal>>,
    ) -> Channel {
        let answered = Closure::<dyn Fn(JsValue)>::new(move |answer| answered.emit(read_answer(answer)));
        self.channel(module, answered.into_js_value())
    }

    pub fn open_drawing(&self, root: &web_sys::Element, update_page: Callback<PageUpdate>) -> Drawing {
        let update_page = Closure::<dyn Fn(JsValue)>::new(move |update| {
            if let Ok(update) = serde_wasm_bindgen::from_value(update) {
                update_page.emit(update);
            }
        });
        self.drawing(root, update_page.into_js_value())
    }

    /// Downloads a file. For `.html`, the content is the fragment that the offline copy opens on.
    pub fn save(&self, name: &str, content: &str, done: Callback<String>) {
        self.save_file(name, content, Closure::once_into_js(move |status: String| done.emit(status)));
    }

    /// `done` hears whether the browser allowed it.
    pub fn copy(&self, text: &str, done: Callback<bool>) {
        self.copy_text(text, Closure::once_into_js(move |copied: bool| done.emit(copied)));
    }
}

impl Editor {
    pub fn annotate(&self, annotations: &[Annotation]) {
        self.set_annotations(to_js(&annotations));
    }
}

impl Drawing {
    pub fn show(&self, request: &ViewRequest) {
        self.show_request(to_js(request));
    }
}

impl Channel {
    /// Has the worker call its function `job`.
    pub fn ask(&self, job: &str, request: &impl Serialize) {
        self.post(job, to_js(request));
    }
}

fn read_answer<T: DeserializeOwned>(answer: JsValue) -> Result<T, Refusal> {
    let is_refusal = js_sys::Reflect::get(&answer, &"kind".into()).is_ok_and(|kind| kind == "error");
    let read = if is_refusal {
        serde_wasm_bindgen::from_value(answer).map(Err)
    } else {
        serde_wasm_bindgen::from_value(answer).map(Ok)
    };
    read.unwrap_or_else(|_| Err(Refusal::because("The worker's answer can't be read. Reload the page.")))
}
