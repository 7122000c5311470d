//! A box that scrolls by itself, so that the step or the selection in it stays in sight.

use web_sys::Element;
use yew::prelude::*;

use crate::common::protocol::FlowData;
use crate::on_demand::ViewContext;

pub fn pane(label: &'static str, content: Html, data: &FlowData, context: &ViewContext) -> Html {
    if context.is_still {
        return frame(label, content, NodeRef::default());
    }
    html! { <Following {label} {content} step={data.step} point={data.point} /> }
}

fn frame(label: &'static str, content: Html, node: NodeRef) -> Html {
    html! { <div class="pane" role="group" aria-label={label} tabindex="0" ref={node}>{ content }</div> }
}

#[derive(Properties, PartialEq)]
struct FollowingProps {
    label: &'static str,
    content: Html,
    step: Option<usize>,
    point: usize,
}

#[component]
fn Following(FollowingProps { label, content, step, point }: &FollowingProps) -> Html {
    let node = use_node_ref();
    let [for_point, for_step] = [node.clone(), node.clone()];
    // A table has many rows for one point, so it follows only the step.
    use_effect_with((*label, *point), move |_| bring_into_sight(&for_point, ".picked:not(.step)"));
    use_effect_with((*label, *step), move |_| bring_into_sight(&for_step, ".now"));
    frame(label, content.clone(), node)
}

/// It scrolls the pane alone, since the page around it may be someone's notes.
fn bring_into_sight(pane: &NodeRef, selector: &str) {
    /// The room that is kept around it, in pixels. A table's head covers the top.
    const CLEARANCE: f64 = 36.0;
    let Some(pane) = pane.cast::<Element>() else { return };
    let Ok(Some(target)) = pane.query_selector(selector) else { return };
    let (outer, inner) = (pane.get_bounding_client_rect(), target.get_bounding_client_rect());
    if inner.top() < outer.top() + CLEARANCE || inner.bottom() > outer.bottom() - CLEARANCE {
        pane.set_scroll_top(pane.scroll_top() + (inner.top() - outer.top() - outer.height() / 2.0) as i32);
    }
    if inner.left() < outer.left() || inner.left() > outer.right() - CLEARANCE {
        pane.set_scroll_left(pane.scroll_left() + (inner.left() - outer.left() - CLEARANCE) as i32);
    }
}
