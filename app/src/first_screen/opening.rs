//! Decides what an address opens. A damaged one gives a notice, and an editor that works.

use alphagamma_core::gallery;
use alphagamma_core::link::{Damaged, Link};

pub struct Opening {
    pub link: Link,
    /// What was wrong with the address.
    pub notice: Option<String>,
}

impl Opening {
    pub fn of_fragment(fragment: &str) -> Opening {
        if fragment.is_empty() {
            return Opening { link: first_example(), notice: None };
        }
        match Link::decode(fragment) {
            Ok(link) => Opening { link, notice: None },
            Err(damaged) => Opening::of_damaged(damaged),
        }
    }

    fn of_damaged(Damaged { message, salvaged, .. }: Damaged) -> Opening {
        let (link, outcome) = if salvaged.trim().is_empty() {
            (first_example(), "The opening example is shown instead.")
        } else {
            (Link::new(salvaged), "What could be read is below, and may differ from what was shared.")
        };
        Opening { link, notice: Some(format!("{message} {outcome}")) }
    }
}

fn first_example() -> Link {
    Link::new(gallery::ENTRIES[0].source())
}
