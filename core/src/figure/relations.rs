//! The page's view of relations: how the value at one point is stored, and four domains' shapes there.

use serde::{Deserialize, Serialize};

use super::zone_graph::{MOST_NODES, stages};
use super::{Overlay, Selection, ZoneStage};
use crate::language::sort::Sort;
use crate::language::syntax::Var;
use crate::report::program::ProgramAnalysis;
use crate::report::registry::{POLYHEDRA, ZONE};
use crate::report::relations::{Closure, DoubleDescription, listed};
use crate::theory::state::{Invariant, Representation};

/// In its sentences, backticks enclose code.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Relations {
    /// Whether the text's domain has zones or polyhedra, whose insides can be shown.
    pub has_representation: bool,
    /// If the value at the selected point and step is a zone: its matrix before and after closure.
    pub stages: Vec<ZoneStage>,
    /// What closure did, and then why.
    pub closure: Vec<String>,
    /// If it is a polyhedron: its independent groups of variables.
    pub groups: Vec<DoubleDescription>,
    /// What else the reader must know of those.
    pub notes: Vec<String>,
    /// The finished analyses in four domains, if there are two variables to plot.
    pub overlay: Option<Overlay>,
}

impl ProgramAnalysis {
    /// The first call analyses the program in `interval`, `zone`, `octagon` and `polyhedra`.
    pub fn relations_at(&self, selection: &Selection) -> Relations {
        let point = self.selected(selection.point);
        let now = self.snapshot(selection.step.filter(|_| selection.run.is_none()));
        let mut relations = Relations {
            has_representation: matches!(self.relational_domain(), Some(ZONE | POLYHEDRA)),
            overlay: self.overlay(point, &selection.axes),
            ..Relations::default()
        };
        if relations.has_representation {
            let value = now.values[self.invariants.graph.at(point)];
            self.look_inside(value, &self.in_view(point).into_set(), &mut relations);
        }
        relations
    }

    fn look_inside(&self, value: &dyn Invariant, variables: &[Var], relations: &mut Relations) {
        let notes = &mut relations.notes;
        let names = variables.iter().map(|&x| self.name_of(x).to_owned());
        match value.representation(variables) {
            None if value.is_bottom() => {
                return notes.push("The value here is ⊥, so nothing is stored.".into());
            }
            None => return notes.push("This program is analysed without relations.".into()),
            Some(Representation::Matrix { before, after }) => {
                let closure =
                    Closure { names: ["0".into()].into_iter().chain(names).collect(), before, after };
                relations.stages = stages(&closure);
                relations.closure = [vec![closure.summary()], closure.reasons()].concat();
                if closure.names.len() > MOST_NODES {
                    notes.push(format!("The graph has room for only {} of the variables.", MOST_NODES - 1));
                }
            }
            Some(Representation::Groups(groups)) => {
                relations.groups = groups.iter().map(|group| self.double_description(group)).collect();
                if groups.len() > 1 {
                    notes
                        .push("No constraint ties these groups together, so each is described apart.".into());
                }
                let is_free = |name: &String| relations.groups.iter().all(|it| !it.variables.contains(name));
                let free: Vec<String> = names.filter(is_free).map(|name| format!("`{name}`")).collect();
                if !free.is_empty() {
                    notes.push(format!("It puts no constraint on {}.", listed(free)));
                }
            }
        }
        if variables.len() < self.program.named {
            notes.push("This is its projection on the variables that are shown at this point.".into());
        }
        if self.relational_domain() != Some(&self.domain_name) {
            notes.push("This is the relational half of a product. The other half may say more.".into());
        }
    }
}
