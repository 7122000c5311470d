//! How one playground is set up: as the whole page, in an iframe, or as an element in someone's notes.

use alphagamma_core::link::Link;

use super::opening::Opening;
use crate::common::host::JsSetup;
use crate::common::view::{View, all_tabs};

#[derive(Default, PartialEq)]
pub struct Setup {
    /// The layout for notes, which leaves the browser's history alone.
    pub compact: bool,
    /// The compact layout, with an expression's picture cut down to fit a slide.
    pub small: bool,
    pub readonly: bool,
    /// Whether the result waits for the reader's guess.
    pub predict: bool,
    /// Whether the tabs and the editor's controls are shown.
    pub tabs: bool,
    /// The address of the full playground.
    pub site: String,
    /// What an element opens on, and Reset returns to. Without it, the page's address is read.
    pub initial: Option<Opening>,
    /// What the reader had come to, if this playground replaces one of an earlier release.
    pub resumed: Option<Link>,
}

impl Setup {
    /// An element with no attributes but its state.
    pub fn of_element(link: Link, site: String) -> Setup {
        Setup { compact: true, site, initial: Some(Opening::of_link(link)), ..Setup::default() }
    }

    /// Reads `Setup` of `setup.ts`.
    ///
    /// # Errors
    /// What is wrong with an element's attributes.
    pub fn from_js(setup: &JsSetup) -> Result<Setup, String> {
        let mut initial = match setup.text("fragment") {
            Some(fragment) => Some(Opening::of_sound_fragment(&fragment).map_err(|damaged| damaged.message)?),
            None => setup.text("source").map(|source| Opening::of_link(Link::new(source))),
        };
        if let Some(initial) = &mut initial {
            initial.link.read_fields(&setup.text("state").unwrap_or_default());
            check_view(&initial.link)?;
            initial.notice = setup.text("notice");
        }
        Ok(Setup {
            compact: setup.flag("compact"),
            small: setup.flag("small"),
            readonly: setup.flag("readonly"),
            predict: setup.flag("predict"),
            tabs: setup.flag("tabs"),
            site: setup.text("site").unwrap_or_default(),
            initial,
            resumed: setup.text("resumed").and_then(|fragment| Link::decode(&fragment).ok()),
        })
    }
}

pub fn check_view(link: &Link) -> Result<(), String> {
    match link.state.get("view") {
        Some(name) if View::of_tab(name).is_none() => {
            let names: Vec<&str> = all_tabs().map(|tab| tab.name).collect();
            Err(format!("There is no view “{name}”. Use one of: {}.", names.join(", ")))
        }
        _ => Ok(()),
    }
}
