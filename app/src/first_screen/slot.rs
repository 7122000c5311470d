//! A place on the page that the on-demand module draws in.

use yew::{Callback, NodeRef};

use crate::common::host::{Drawing, Host};
use crate::common::protocol::{Scene, Wish};

#[derive(Default)]
pub struct Slot {
    pub node: NodeRef,
    drawing: Option<Drawing>,
    /// What it was last asked to draw.
    drawn: Option<Scene>,
}

impl Slot {
    /// Draws a scene, unless it is there already. `None` means that the slot is out of sight.
    pub fn update(&mut self, host: &Host, scene: Option<Scene>, wished: &Callback<Wish>) {
        if let (Some(scene), Some(root)) = (scene.as_ref().filter(|_| scene != self.drawn), self.node.cast())
        {
            self.drawing.get_or_insert_with(|| host.open_drawing(&root, wished.clone())).show(scene);
        }
        self.drawn = scene;
    }
}
