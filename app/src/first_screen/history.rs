//! Keeps the address in step with the playground, so that reload, Back and Forward work.

use std::cell::Cell;
use std::rc::Rc;

use alphagamma_core::link::{LINK_BYTES, Link};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::Callback;

/// Typing is recorded after a pause this long. A write at every key is slow, and some browsers refuse over
/// 100 in 30 seconds; this pause allows at most 86.
const PAUSE_MS: u32 = 350;

/// A text below this size is recorded without a pause at its first change, and at every key if storage is
/// blocked, since a reload would then lose the last keys. Compressing a longer one would delay the key's
/// echo.
const RECORDED_AT_ONCE_BYTES: usize = 20_000;

/// The key in the tab's storage under which the last keys survive a reload.
const RELOAD_KEY: &str = "alphagamma-reload";

/// The link that the address has yet to show.
type Pending = Rc<Cell<Option<Link>>>;

pub struct History {
    /// Whether the current entry was opened and not changed since. It is kept, so that Back returns to it.
    unedited: bool,
    pending: Pending,
    timer: Option<Timeout>,
    _listeners: [EventListener; 3],
}

impl History {
    /// `navigated` hears of Back, Forward and edits to the address.
    pub fn new(navigated: Callback<()>) -> History {
        let pending = Pending::default();
        let listen = |event: &'static str, handle: fn(&Pending)| {
            let pending = pending.clone();
            EventListener::new(&window(), event, move |_| handle(&pending))
        };
        let listeners = [
            EventListener::new(&window(), "popstate", move |_| navigated.emit(())),
            listen("beforeunload", save_for_reload),
            listen("blur", flush),
        ];
        restore_after_reload();
        History { unedited: true, pending, timer: None, _listeners: listeners }
    }

    /// The browser has gone to another entry.
    pub fn arrive(&mut self) {
        self.unedited = true;
        self.pending.set(None);
    }

    /// Goes to a new entry.
    pub fn visit(&mut self, fragment: &str) {
        flush(&self.pending);
        push_entry(fragment);
        self.arrive();
    }

    /// Records a change. The first one makes a new entry, and later ones replace it.
    pub fn save(&mut self, link: Link) {
        // Such a link would not open again.
        if link.source.len() > LINK_BYTES {
            return;
        }
        let is_short = link.source.len() < RECORDED_AT_ONCE_BYTES;
        if self.unedited {
            self.unedited = false;
            if is_short {
                push_entry(&link.encode());
                return;
            }
            // A copy of the current entry, for the long text to replace.
            push_entry(fragment().trim_start_matches('#'));
        }
        if is_short && storage().is_none() {
            replace_entry(&link.encode());
        }
        self.pending.set(Some(link));
        let pending = self.pending.clone();
        // Dropping the old timer cancels it.
        self.timer = Some(Timeout::new(PAUSE_MS, move || flush(&pending)));
    }
}

/// The address's fragment, with its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

fn window() -> web_sys::Window {
    web_sys::window().expect("the page has a window")
}

/// The tab's storage, unless it is blocked.
fn storage() -> Option<web_sys::Storage> {
    window().session_storage().ok().flatten()
}

/// A sandboxed frame may refuse this, or [`replace_entry`]. The playground works without them.
fn push_entry(fragment: &str) {
    if let Ok(history) = window().history() {
        let _ = history.push_state_with_url(&JsValue::NULL, "", Some(&format!("#{fragment}")));
    }
}

fn replace_entry(fragment: &str) {
    if let Ok(history) = window().history() {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&format!("#{fragment}")));
    }
}

fn flush(pending: &Pending) {
    if let Some(link) = pending.take() {
        replace_entry(&link.encode());
    }
}

/// A reload has chosen its address by the time the page hears of it. So the storage gets that old fragment,
/// a space, and the fragment that should have been there.
fn save_for_reload(pending: &Pending) {
    let Some(link) = pending.take() else { return };
    let new = link.encode();
    if let Some(storage) = storage() {
        let _ = storage.set_item(RELOAD_KEY, &format!("{} {new}", fragment()));
    }
    replace_entry(&new);
}

/// Another fragment than the old one means that the reader went elsewhere, and did not reload.
fn restore_after_reload() {
    if let Some(storage) = storage()
        && let Ok(Some(saved)) = storage.get_item(RELOAD_KEY)
        && storage.remove_item(RELOAD_KEY).is_ok()
        && let Some((old, new)) = saved.split_once(' ')
        && old == fragment()
    {
        replace_entry(new);
    }
}
