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
    Graph,
    Equations,
    Iteration,
    Relations,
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

/// A program's tabs. Its calculation and how it was read are under its picture.
pub const PROGRAM_TABS: &[Tab] = &[
    Tab { view: View::Picture, name: "picture", label: "States" },
    Tab { view: View::Graph, name: "graph", label: "Graph" },
    Tab { view: View::Equations, name: "equations", label: "Equations" },
    Tab { view: View::Iteration, name: "iteration", label: "Iteration" },
    Tab { view: View::Relations, name: "relations", label: "Relations" },
    Tab { view: View::Comparison, name: "comparison", label: "Compare domains" },
];

pub fn all_tabs() -> impl Iterator<Item = &'static Tab> {
    TABS.iter().chain(PROGRAM_TABS.iter().filter(|tab| tab.view.among(TABS) != tab.view))
}

impl View {
    /// Itself if one of these tabs leads to it, and otherwise the picture.
    pub fn among(self, tabs: &[Tab]) -> View {
        if tabs.iter().any(|tab| tab.view == self) { self } else { View::Picture }
    }

    /// The view behind the tab with this name.
    pub fn of_tab(name: &str) -> Option<View> {
        all_tabs().find(|tab| tab.name == name).map(|tab| tab.view)
    }

    /// The name of its tab.
    pub fn name(self) -> Option<&'static str> {
        all_tabs().find(|tab| tab.view == self).map(|tab| tab.name)
    }
}
