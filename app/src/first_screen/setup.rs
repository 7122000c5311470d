//! How one playground is set up: as the whole page, in an iframe, or as an element in someone's notes.

use alphagamma_core::link::Link;
use serde::Deserialize;
use yew::Properties;

use crate::common::host::Host;
use crate::common::view::{TABS, View};

/// `Setup` in `host.ts`.
#[derive(Deserialize, PartialEq)]
pub struct Setup {
    /// The compact layout, which leaves the browser's history alone.
    pub compact: bool,
    /// An element's own text. With this or a `fragment`, the page's address is never read.
    pub source: Option<String>,
    /// A link's fragment, in place of `source`.
    pub fragment: Option<String>,
    /// Fields as in a `#v1.` link.
    pub state: String,
    pub readonly: bool,
    /// Whether the result waits for the reader's guess.
    pub predict: bool,
    /// Whether the tabs and the editor's controls are shown.
    pub tabs: bool,
    /// The address of the full playground.
    pub site: String,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub setup: Setup,
    /// What an element opens on, and Reset returns to.
    pub initial: Option<Link>,
}

impl Props {
    /// # Errors
    /// What is wrong with an element's attributes.
    pub fn new(host: Host, setup: Setup) -> Result<Props, String> {
        let mut initial = match &setup.fragment {
            Some(fragment) => Some(Link::decode(fragment).map_err(|damaged| damaged.message)?),
            None => setup.source.as_deref().map(Link::new),
        };
        if let Some(link) = &mut initial {
            link.read_fields(&setup.state);
            if let Some(name) = link.state.get("view")
                && View::of_tab(name).is_none()
            {
                let names: Vec<&str> = TABS.iter().map(|tab| tab.name).collect();
                return Err(format!("There is no view “{name}”. Use one of: {}.", names.join(", ")));
            }
        }
        Ok(Props { host, setup, initial })
    }
}
