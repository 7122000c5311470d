//! The list of views, and of the tabs that lead to them.

use serde::{Deserialize, Serialize};

/// Something that the worker finds the data for. All but the picture are in [`crate::on_demand`].
#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum View {
    #[default]
    Picture,
    Calculation,
    Connection,
    Tables,
    Comparison,
    Plain,
    /// The question that an exercise asks before it shows the result. It has no tab.
    Prediction,
}

pub struct Tab {
    pub view: View,
    /// What links and the element's `view` attribute call it. A published name must keep working.
    pub name: &'static str,
    pub label: &'static str,
}

/// An expression's tabs, from left to right.
pub const TABS: &[Tab] = &[
    Tab { view: View::Picture, name: "picture", label: "Picture" },
    Tab { view: View::Calculation, name: "calculation", label: "Calculation" },
    Tab { view: View::Connection, name: "connection", label: "Galois connection" },
    Tab { view: View::Tables, name: "tables", label: "Operator tables" },
    Tab { view: View::Comparison, name: "comparison", label: "Compare domains" },
    Tab { view: View::Plain, name: "plain", label: "Read as" },
];

impl View {
    /// The view behind the tab with this name.
    pub fn of_tab(name: &str) -> Option<View> {
        TABS.iter().find(|tab| tab.name == name).map(|tab| tab.view)
    }

    /// The name of its tab.
    pub fn name(self) -> Option<&'static str> {
        TABS.iter().find(|tab| tab.view == self).map(|tab| tab.name)
    }
}
