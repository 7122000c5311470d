//! Decides what an address opens. A damaged one gives a notice, and an editor that works.

use alphagamma_core::gallery;
use alphagamma_core::link::{Damaged, Link};

#[derive(Clone, PartialEq)]
pub struct Opening {
    pub link: Link,
    /// Whether the example was asked for by its name in the gallery.
    pub is_from_gallery: bool,
    /// What was wrong with the address, or with an element's text.
    pub notice: Option<String>,
}

impl Opening {
    pub fn of_link(link: Link) -> Opening {
        Opening { link, is_from_gallery: false, notice: None }
    }

    pub fn of_fragment(fragment: &str) -> Opening {
        Opening::of_sound_fragment(fragment).unwrap_or_else(Opening::of_damaged)
    }

    pub fn of_sound_fragment(fragment: &str) -> Result<Opening, Damaged> {
        let link = if fragment.is_empty() { first_example() } else { Link::decode(fragment)? };
        let is_from_gallery = fragment.is_empty() || fragment.trim_start_matches('#').starts_with("example=");
        Ok(Opening { link, is_from_gallery, notice: None })
    }

    fn of_damaged(Damaged { message, salvaged, .. }: Damaged) -> Opening {
        let (link, outcome) = if salvaged.trim().is_empty() {
            (first_example(), "The opening example is shown instead.")
        } else {
            (Link::new(salvaged), "What could be read is below, and may differ from what was shared.")
        };
        Opening { link, is_from_gallery: false, notice: Some(format!("{message} {outcome}")) }
    }
}

fn first_example() -> Link {
    Link::new(gallery::ENTRIES[0].source())
}
