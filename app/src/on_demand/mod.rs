//! The views that are downloaded when one is first needed: the other tabs, programs, predictions and Share.

mod calculation;
mod comparison;
mod connection;
mod context;
mod formula;
mod loader;
mod plain;
mod prediction;
mod program;
mod share;
mod tables;

use yew::prelude::*;

use self::context::ViewContext;
use self::loader::Loader;
use self::share::Sharing;
use crate::common::host::Host;
use crate::common::protocol::{PageUpdate, ViewRequest};
use crate::common::view::View;
use crate::worker::ViewData;

#[derive(Properties, PartialEq, Clone)]
pub struct Props {
    pub host: Host,
    pub request: ViewRequest,
    pub update_page: Callback<PageUpdate>,
}

/// Whichever view the first screen asks for.
#[component]
pub fn OnDemand(props: &Props) -> Html {
    if props.request.view == View::Sharing {
        html! { <Sharing ..props.clone() /> }
    } else {
        html! { <Loader ..props.clone() /> }
    }
}

/// Draws the data that the worker sent.
fn draw(data: &ViewData, context: &ViewContext) -> Html {
    match data {
        ViewData::Calculation(data) => calculation::view(data, context),
        ViewData::Connection(data) => connection::view(data, context),
        ViewData::Tables(data) => tables::view(data, context),
        ViewData::Comparison(data) => comparison::view(data, context),
        ViewData::Plain(text) => plain::view(text),
        ViewData::Program(data, plain) => program::view(data, plain.as_deref(), context),
        ViewData::Prediction(data) => prediction::view(data, context),
    }
}
