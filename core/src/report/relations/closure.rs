//! What closure did to a zone's matrix, and by which paths.

use crate::language::Int;
use crate::report::count;

/// The changes that are explained one by one. The matrix marks them all.
const EXPLAINED_CHANGES: usize = 6;

/// Row `i` and column `j` bound `i − j`. `None` is +∞.
type Matrix = Vec<Vec<Option<Int>>>;

/// A matrix before and after its last closure.
pub(crate) struct Closure {
    /// What each row and column stands for: `0`, and then the variables.
    pub names: Vec<String>,
    pub before: Matrix,
    pub after: Matrix,
}

impl Closure {
    pub fn has_changed(&self, i: usize, j: usize) -> bool {
        self.before[i][j] != self.after[i][j]
    }

    /// Each changed entry's row and column.
    pub fn changes(&self) -> Vec<(usize, usize)> {
        let all = 0..self.names.len();
        let entries = all.clone().flat_map(|i| all.clone().map(move |j| (i, j)));
        entries.filter(|&(i, j)| self.has_changed(i, j)).collect()
    }

    pub fn summary(&self) -> String {
        let changes = self.changes();
        let added = changes.iter().filter(|&&(i, j)| self.before[i][j].is_none()).count();
        let effect = match (added, changes.len() - added) {
            (0, 0) => return "Closure had nothing to change in these entries.".into(),
            (added, 0) => format!("adds {}", count(added, "bound")),
            (0, tightened) => format!("tightens {}", count(tightened, "bound")),
            (added, tightened) => format!("adds {} and tightens {tightened}", count(added, "bound")),
        };
        format!("Closure makes each entry the length of a shortest path. Here it {effect}.")
    }

    /// A sentence on each of the first changes.
    pub fn reasons(&self) -> Vec<String> {
        let changes = self.changes();
        let mut reasons: Vec<String> =
            changes.iter().take(EXPLAINED_CHANGES).filter_map(|&(i, j)| self.reason(i, j)).collect();
        if changes.len() > reasons.len() {
            reasons.push(format!("And {} more.", changes.len() - reasons.len()));
        }
        reasons
    }

    fn reason(&self, i: usize, j: usize) -> Option<String> {
        let bound = self.after[i][j].as_ref()?;
        let fact = format!("{} - {} ≤ {bound}", self.names[i], self.names[j]);
        let Some((_, path)) = self.shortest_path(i, j).filter(|(length, _)| length == bound) else {
            return Some(format!("{fact}, by a path through a variable that is not shown."));
        };
        let stops: Vec<&str> = path.iter().map(|&stop| self.names[stop].as_str()).collect();
        let weights = path.windows(2).filter_map(|edge| self.before[edge[0]][edge[1]].as_ref());
        let sum = weights.map(Int::to_string).collect::<Vec<String>>().join(" + ").replace("+ -", "- ");
        Some(format!("{fact}, by the path {}, of length {sum}.", stops.join(" → ")))
    }

    /// Its length and its stops, in the graph before closure. Bellman and Ford: a zone that is not ⊥ has no
    /// cycle of negative length.
    fn shortest_path(&self, from: usize, to: usize) -> Option<(Int, Vec<usize>)> {
        let size = self.names.len();
        let mut best: Vec<Option<(Int, Vec<usize>)>> = vec![None; size];
        best[from] = Some((Int::ZERO, vec![from]));
        for i in (0..size).cycle().take(size * size) {
            let Some((length, path)) = best[i].clone() else { continue };
            for (j, weight) in self.before[i].iter().enumerate() {
                if let Some(longer) = weight.as_ref().map(|weight| &length + weight)
                    && best[j].as_ref().is_none_or(|(known, _)| longer < *known)
                {
                    best[j] = Some((longer, [&path[..], &[j]].concat()));
                }
            }
        }
        best.swap_remove(to)
    }
}
