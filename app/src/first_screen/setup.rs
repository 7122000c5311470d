//! How one playground is set up: as the whole page, in an iframe, or as an element in someone's notes.

use alphagamma_core::link::Link;
use serde::Deserialize;
use yew::Properties;

use crate::common::host::Host;
use crate::first_screen::playground::VIEWS;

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
    pub predict: bool,
    pub tabs: bool,
    /// The address of the full playground.
    pub site: String,
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub setup: Setup,
    /// What an element opens on, and Reset returns to.
    pub own: Option<Link>,
}

impl Props {
    /// # Errors
    /// What is wrong with an element's attributes.
    pub fn new(host: Host, setup: Setup) -> Result<Props, String> {
        let mut own = match &setup.fragment {
            Some(fragment) => Some(Link::decode(fragment).map_err(|damaged| damaged.message)?),
            None => setup.source.as_deref().map(Link::new),
        };
        if let Some(link) = &mut own {
            link.read_fields(&setup.state);
            if let Some(view) = link.state.get("view").filter(|name| VIEWS.iter().all(|view| view.0 != *name))
            {
                let names: Vec<&str> = VIEWS.iter().map(|view| view.0).collect();
                return Err(format!("There is no view “{view}”. Use one of: {}.", names.join(", ")));
            }
        }
        Ok(Props { host, setup, own })
    }
}
