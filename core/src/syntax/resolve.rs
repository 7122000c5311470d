//! Numbers the variables, and checks that the header's lines agree.

use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::name_key;
use super::grammar::{Line, Parsed, Term};
use super::token::{Kind, Tokens};
use super::{
    Claim, Definition, Diagnostic, Example, Expr, Given, Node, Options, Span, Var, parse_set, quoted,
};
use crate::domain::OWN;
use crate::sort::Sort;
use crate::{IntSet, limits};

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
    let (mut definitions, mut written) = (None, Vec::new());
    let mut options_seen = FxHashSet::default();
    for line in parsed.header {
        match line {
            Line::Domain(factors, at) => {
                let names: Vec<String> = factors
                    .iter()
                    .map(|factor| {
                        factor.as_ref().map_or(OWN.into(), |&at| tokens.text(at).to_ascii_lowercase())
                    })
                    .collect();
                // A definition alone on its line chooses nothing, so another line can choose a product with it.
                let chooses = factors.len() > 1 || factors[0].is_ok();
                let mut is_second =
                    chooses && domain.replace((names.join("*"), tokens.span(at.clone()))).is_some();
                for defined in factors.into_iter().filter_map(Result::err) {
                    let definition = |(name, set)| Definition {
                        name: tokens.text(name).into(),
                        set,
                        span: tokens.span(name..name + 1),
                    };
                    is_second |= definitions
                        .replace(defined.into_iter().map(definition).collect::<Vec<_>>())
                        .is_some();
                }
                if is_second {
                    resolver.fail(
                        at.start,
                        "Keep only one `domain` line, and at most one `domain { … }`.".into(),
                    );
                }
            }
            Line::Claim(.., [at, _]) if written.len() == limits::CLAIMS => resolver
                .fail(at.start, format!("There are too many claims. The limit is {}.", limits::CLAIMS)),
            Line::Claim(op, operands, result, spans) => written.push((op, operands, result, spans)),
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

    let mut element = |term: Term| resolver.element(term, definitions.as_deref().unwrap_or_default());
    let claim = |(op, operands, result, spans): (_, Vec<Term>, Option<Term>, [Span; 2])| Claim {
        op,
        operands: operands.into_iter().map(&mut element).collect(),
        result: result.map(&mut element),
        spans: spans.map(|at| tokens.span(at)),
    };
    let claims = written.into_iter().map(claim).collect();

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
    Ok(Example {
        domain,
        definitions,
        claims,
        variables,
        givens,
        options,
        expr: Expr::new(nodes, spans),
        warnings,
    })
}

impl Resolver<'_> {
    pub fn number(&mut self, at: usize) -> Var {
        *self.numbers.entry(name_key(self.tokens.text(at))).or_insert_with(|| {
            self.first_seen.push(at);
            self.first_seen.len() - 1
        })
    }

    /// The set that an element in a claim stands for. The user's names come before the built-in ones.
    fn element(&mut self, (parts, at): Term, definitions: &[Definition]) -> (IntSet, Span) {
        let mut common = IntSet::all();
        for part in parts {
            let set = part.map_or_else(Some, |name| {
                let text = self.tokens.text(name);
                let defined = definitions.iter().find(|each| each.name == text).map(|each| each.set.clone());
                let is_set = matches!(
                    self.tokens.kind(name),
                    Some(Kind::Integers | Kind::Empty | Kind::Even | Kind::Odd)
                );
                let set = defined.or_else(|| is_set.then(|| parse_set(text)).flatten());
                if set.is_none() {
                    self.fail(
                        name,
                        format!(
                            "There is no element {}. Use a name from the domain, `top` or `bot`.",
                            quoted(text)
                        ),
                    );
                }
                set
            });
            common = common.intersection(&set.unwrap_or_default());
        }
        (common, self.tokens.span(at))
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
