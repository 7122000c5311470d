//! Numbers the variables, and checks that the header's lines agree.

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::name_key;
use super::grammar::{Line, Parsed};
use super::token::Tokens;
use super::{Diagnostic, Example, Expr, Given, Node, Options, Span, Var, quoted};
use crate::limits;
use crate::sort::Sort;

pub(super) struct Resolver<'t> {
    tokens: &'t Tokens,
    numbers: FxHashMap<String, Var>,
    /// The token at which each variable first appears.
    first_seen: Vec<usize>,
    errors: Vec<Diagnostic>,
}

/// Sees the nodes before their variables are numbered, and is told how many variables are given.
type Body<'a, 't> = dyn FnMut(&mut Resolver<'t>, &mut [(Node, Span)], usize) + 'a;

pub(super) fn resolve<'t>(
    mut parsed: Parsed,
    tokens: &'t Tokens,
    body: &mut Body<'_, 't>,
) -> Result<Example, Vec<Diagnostic>> {
    let mut resolver =
        Resolver { tokens, numbers: FxHashMap::default(), first_seen: Vec::new(), errors: Vec::new() };
    let (mut domain, mut givens, mut options) = (None, Vec::new(), Options::default());
    let mut options_seen = FxHashSet::default();
    for line in parsed.header {
        match line {
            Line::Domain(names) if domain.is_some() => {
                resolver.fail(names[0], "Keep only one `domain` line.".into())
            }
            Line::Domain(names) => {
                let parts: Vec<String> =
                    names.iter().map(|&at| tokens.text(at).to_ascii_lowercase()).collect();
                domain = Some((parts.join("*"), tokens.span(names[0]..names[names.len() - 1] + 1)));
            }
            Line::Each(names, set) if names.len() * set.pieces().count() > limits::SOURCE_BYTES => {
                resolver.fail(names[0], "This set is too large to share among so many variables.".into());
            }
            Line::Each(names, set) => {
                givens.extend(names.iter().map(|&at| Given::Set(resolver.declare(at), set.clone())))
            }
            Line::Together(names, tuples) => {
                givens.push(Given::Tuples(
                    names.iter().map(|&at| resolver.declare(at)).collect(),
                    tuples.into_set(),
                ));
            }
            Line::Option(at, value) => {
                let name = tokens.text(at).to_ascii_lowercase();
                match options.set(&name, value.as_ref()) {
                    Err(message) => resolver.fail(at, message),
                    Ok(()) if options_seen.insert(name.clone()) => {}
                    Ok(()) => resolver.fail(at, format!("Keep only one `option {name}` line.")),
                }
            }
        }
    }

    let declared = resolver.first_seen.len();
    body(&mut resolver, &mut parsed.nodes, declared);
    let (mut nodes, spans): (Vec<Node>, _) =
        parsed.nodes.into_iter().map(|(node, at)| (node, tokens.span(at))).unzip();
    let mut used = FxHashSet::default();
    for node in &mut nodes {
        if let Node::Var(at) = node {
            *at = resolver.number(*at);
            used.insert(*at);
        }
    }
    if !resolver.errors.is_empty() {
        return Err(resolver.errors);
    }
    givens.extend((declared..resolver.first_seen.len()).map(Given::Free));
    let variables: Vec<String> = resolver.first_seen.iter().map(|&at| tokens.text(at).to_owned()).collect();
    let warnings = resolver.misspellings(declared, &used);
    Ok(Example { domain, variables, givens, options, expr: Expr::new(nodes, spans), warnings })
}

impl Resolver<'_> {
    pub fn number(&mut self, at: usize) -> Var {
        *self.numbers.entry(name_key(self.tokens.text(at))).or_insert_with(|| {
            self.first_seen.push(at);
            self.first_seen.len() - 1
        })
    }

    fn declare(&mut self, at: usize) -> Var {
        let x = self.number(at);
        if self.first_seen[x] != at {
            let name = quoted(self.tokens.text(at));
            self.fail(
                at,
                format!("{name} is given twice. Keep one `given`, and combine its sets with `&` or `|`."),
            );
        }
        x
    }

    pub fn fail(&mut self, at: usize, message: String) {
        if self.errors.len() < limits::DIAGNOSTICS {
            self.errors.push(Diagnostic { message, span: self.tokens.span(at..at + 1) });
        }
    }

    /// A variable without a `given` beside a `given` without a use is probably one name, spelt in two ways.
    fn misspellings(&self, declared: usize, used: &FxHashSet<Var>) -> Vec<Diagnostic> {
        let name = |at: usize| quoted(self.tokens.text(at));
        let unused = (0..declared).filter(|x| !used.contains(x)).map(|x| self.first_seen[x]);
        let warn = |(given, &free): (usize, &usize)| Diagnostic {
            message: format!(
                "{} has no `given`, so it is any integer. {} is given but not used.",
                name(free),
                name(given)
            ),
            span: self.tokens.span(free..free + 1),
        };
        unused.zip(&self.first_seen[declared..]).take(limits::DIAGNOSTICS).map(warn).collect()
    }
}
