//! A program's tabs after the first: its graph, equations, iteration and relations, and its checks in each
//! domain.

mod by_hand;
mod domains;
mod equations;
mod graph;
mod iteration;
mod overlay;
mod pane;
mod relations;
mod zone;

use yew::prelude::*;

use super::ViewContext;
use crate::common::protocol::{FlowData, FlowView};

pub fn view(data: &FlowData, context: &ViewContext) -> Html {
    match &data.view {
        FlowView::Graph(chart) => graph::view(chart, data, context),
        FlowView::Equations(equations) => equations::view(equations, data, context),
        FlowView::Iteration(iteration) => iteration::view(iteration, data, context),
        FlowView::Relations(relations) => relations::view(relations, data, context),
        FlowView::Domains(verdicts) => domains::view(verdicts, context),
    }
}

/// The classes of what stands for a node: whether the step on show is there, and whether it is selected.
fn marks(is_now: bool, point: Option<usize>, data: &FlowData) -> Classes {
    classes!(is_now.then_some("now"), (point == Some(data.point)).then_some("picked"))
}
