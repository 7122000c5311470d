//! A place on the first screen that a view on demand is drawn in.

use yew::{Callback, NodeRef};

use crate::common::host::{Drawing, Host};
use crate::common::protocol::{PageUpdate, ViewRequest};

#[derive(Default)]
pub struct Slot {
    pub node: NodeRef,
    /// Opened at the first request, which is what starts the download.
    drawing: Option<Drawing>,
    last_request: Option<ViewRequest>,
}

impl Slot {
    /// Draws a view, unless it is there already. `None` means that the slot is out of sight.
    pub fn update(&mut self, host: &Host, request: Option<ViewRequest>, update_page: &Callback<PageUpdate>) {
        if request != self.last_request
            && let Some(request) = &request
            && let Some(root) = self.node.cast()
        {
            let drawing = self.drawing.get_or_insert_with(|| host.open_drawing(&root, update_page.clone()));
            drawing.show(request);
        }
        self.last_request = request;
    }
}
