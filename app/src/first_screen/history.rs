//! Keeps the address in step with the playground, so that reload, Back and Forward work.

use std::cell::Cell;
use std::rc::Rc;

use alphagamma_core::link::{LINK_BYTES, Link};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsValue;
use yew::Callback;

/// Typing is recorded at the next pause. A write at every key is slow, and browsers refuse over 100 in 30 seconds.
const PAUSE_MS: u32 = 350;

const HANDOVER: &str = "alphagamma-reload";

/// The link that the address has yet to show.
type Pending = Rc<Cell<Option<Link>>>;

pub struct History {
    /// Whether the current entry was opened and not changed since. It is kept, so that Back returns to it.
    pristine: bool,
    pending: Pending,
    timer: Option<Timeout>,
    _listeners: [EventListener; 3],
}

fn window() -> web_sys::Window {
    web_sys::window().expect("the page has a window")
}

/// The address's fragment, with its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's address, without its query or fragment.
pub fn site() -> String {
    let here = window().location().href().unwrap_or_default();
    here.split(['#', '?']).next().unwrap_or_default().into()
}

/// A sandboxed frame may refuse the write. The playground works without it.
fn write(fragment: &str, new_entry: bool) {
    let url = format!("#{fragment}");
    let _ = window().history().and_then(|history| match new_entry {
        true => history.push_state_with_url(&JsValue::NULL, "", Some(&url)),
        false => history.replace_state_with_url(&JsValue::NULL, "", Some(&url)),
    });
}

fn flush(pending: &Pending) {
    if let Some(link) = pending.take() {
        write(&link.encode(), false);
    }
}

/// The tab's storage, unless it is blocked.
fn storage() -> Option<web_sys::Storage> {
    window().session_storage().ok().flatten()
}

/// A reload has chosen its address by the time the page hears of it, so the last keys cross in storage.
fn hand_over(pending: &Pending) {
    if let Some(link) = pending.take() {
        storage().map(|storage| storage.set_item(HANDOVER, &format!("{} {}", fragment(), link.encode())));
        write(&link.encode(), false);
    }
}

fn take_over() -> Option<()> {
    let note = storage()?.get_item(HANDOVER).ok()??;
    storage()?.remove_item(HANDOVER).ok()?;
    note.split_once(' ').filter(|(old, _)| *old == fragment()).map(|(_, new)| write(new, false))
}

impl History {
    /// `moved` hears of Back, Forward and edits to the address.
    pub fn new(moved: Callback<()>) -> History {
        let pending = Pending::default();
        let on = |event: &'static str, act: fn(&Pending)| {
            let pending = pending.clone();
            EventListener::new(&window(), event, move |_| act(&pending))
        };
        let on_move = EventListener::new(&window(), "popstate", move |_| moved.emit(()));
        take_over();
        History {
            pristine: true,
            _listeners: [on_move, on("beforeunload", hand_over), on("blur", flush)],
            pending,
            timer: None,
        }
    }

    /// The browser has gone to another entry.
    pub fn arrive(&mut self) {
        self.pristine = true;
        self.pending.take();
    }

    /// Goes to a new entry.
    pub fn visit(&mut self, fragment: &str) {
        flush(&self.pending);
        write(fragment, true);
        self.arrive();
    }

    /// Records a change. The first one makes a new entry, and later ones replace it.
    pub fn save(&mut self, link: Link) {
        if link.source.len() > LINK_BYTES {
            return;
        }
        if std::mem::take(&mut self.pristine) {
            return write(&link.encode(), true);
        }
        if storage().is_none() && link.source.len() < 20_000 {
            write(&link.encode(), false);
        }
        let pending = self.pending.clone();
        pending.set(Some(link));
        self.timer = Some(Timeout::new(PAUSE_MS, move || flush(&pending)));
    }
}
