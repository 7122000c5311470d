//! A place on the page that the on-demand module draws in.

use yew::{Callback, NodeRef};

use crate::common::host::{Drawing, Host};
use crate::common::protocol::{PageUpdate, ViewRequest};

#[derive(Default)]
pub struct Slot {
    pub node: NodeRef,
    drawing: Option<Drawing>,
    /// What it was last asked to draw.
    drawn: Option<ViewRequest>,
}

impl Slot {
    /// Draws a request, unless it is there already. `None` means that the slot is out of sight.
    pub fn update(&mut self, host: &Host, request: Option<ViewRequest>, on_update: &Callback<PageUpdate>) {
        if let (Some(request), Some(root)) =
            (request.as_ref().filter(|_| request != self.drawn), self.node.cast())
        {
            self.drawing.get_or_insert_with(|| host.open_drawing(&root, on_update.clone())).show(request);
        }
        self.drawn = request;
    }
}
