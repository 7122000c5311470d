//! Checks that the header's lines agree, and numbers the variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::grammar::{Element, Line};
use super::text::characters::name_key;
use super::text::token::{Kind, Tokens};
use super::{
    Claim, Definition, Diagnostic, Example, Expr, Given, Node, Notation, Options, Span, Var, parse_set,
    quoted,
};
use crate::language::sort::Sort;
use crate::language::syntax::OWN;
use crate::language::{IntSet, limits};

/// All of an [`Example`] that the header says.
pub(super) struct Header {
    notation: Notation,
    domain: Option<(String, Span)>,
    definitions: Option<Vec<Definition>>,
    claims: Vec<Claim>,
    givens: Vec<Given>,
    options: Options,
    /// The variables with a `given`, and for an expression then the others.
    pub names: Names,
}

/// Variables, numbered in order of first appearance.
#[derive(Default)]
pub(super) struct Names {
    numbers: FxHashMap<String, Var>,
    /// Each one's name, and where it first appears.
    pub first_seen: Vec<(String, Span)>,
}

struct Resolver<'t> {
    tokens: &'t Tokens,
    names: Names,
    errors: Vec<Diagnostic>,
}

pub(super) fn header(lines: Vec<Line>, tokens: &Tokens) -> Result<Header, Vec<Diagnostic>> {
    let mut resolver = Resolver { tokens, names: Names::default(), errors: Vec::new() };
    let mut has_notation = false;
    let (mut domain, mut givens, mut options) = (None, Vec::new(), Options::default());
    let (mut definitions, mut written) = (None, Vec::new());
    let mut options_seen = FxHashSet::default();
    for line in lines {
        match line {
            Line::Notation(at) if has_notation => resolver.fail(at, "Keep only one `notation` line.".into()),
            Line::Notation(_) => has_notation = true,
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
            Line::Each(parts) => givens.extend(resolver.each(parts)),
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

    let mut element = |term: Element| resolver.element(term, definitions.as_deref().unwrap_or_default());
    let claim = |(op, operands, result, spans): (_, Vec<Element>, Option<Element>, [Span; 2])| Claim {
        op,
        operands: operands.into_iter().map(&mut element).collect(),
        result: result.map(&mut element),
        spans: spans.map(|at| tokens.span(at)),
    };
    let claims = written.into_iter().map(claim).collect();

    if !resolver.errors.is_empty() {
        return Err(resolver.errors);
    }
    let (notation, names) = (tokens.dialect.notation, resolver.names);
    Ok(Header { notation, domain, definitions, claims, givens, options, names })
}

impl Header {
    /// `variables` starts with the given ones. Of the `warnings`, the first few are kept.
    pub fn example(mut self, variables: Vec<String>, expr: Expr, mut warnings: Vec<Diagnostic>) -> Example {
        let given: usize = self.givens.iter().map(|given| given.variables().len()).sum();
        self.givens.extend((given..variables.len()).map(Given::Free));
        warnings.order_by_key(|warning| warning.span.start);
        warnings.dedup();
        if let Some(next) = warnings.get(limits::DIAGNOSTICS).map(|next| next.span.clone()) {
            warnings.truncate(limits::DIAGNOSTICS);
            warnings.push(Diagnostic {
                message: "From here on, further warnings are not listed.".into(),
                span: next,
            });
        }
        let Header { notation, domain, definitions, claims, givens, options, .. } = self;
        Example { notation, domain, definitions, claims, variables, givens, options, expr, warnings }
    }
}

impl Names {
    pub fn number(&mut self, name: &str, span: &Span) -> Var {
        *self.numbers.entry(name_key(name)).or_insert_with(|| {
            self.first_seen.push((name.into(), span.clone()));
            self.first_seen.len() - 1
        })
    }

    /// A variable without a `given` beside a `given` without a use is probably one name, spelt in two ways.
    pub fn misspellings(&self, given: usize, expr: &Expr) -> Vec<Diagnostic> {
        let used: FxHashSet<Var> = expr.nodes().iter().filter_map(Node::variable).collect();
        let unused = (0..given).filter(|x| !used.contains(x)).map(|x| &self.first_seen[x].0);
        let warn = |(given, (free, span)): (&String, &(String, Span))| Diagnostic {
            message: format!(
                "{} has no `given`, so it is any integer. {} is given but not used.",
                quoted(free),
                quoted(given)
            ),
            span: span.clone(),
        };
        unused.zip(&self.first_seen[given..]).take(limits::DIAGNOSTICS).map(warn).collect()
    }
}

impl Resolver<'_> {
    /// One line's sets. A variable that it bounds twice, as in `x > 0 and x < 5`, is within both.
    fn each(&mut self, parts: Vec<(Vec<usize>, IntSet)>) -> Vec<Given> {
        let (first, mut sets) = (self.names.first_seen.len(), Vec::<IntSet>::new());
        for (part, (names, set)) in parts.into_iter().enumerate() {
            if names.len() * set.pieces().count() > limits::SOURCE_BYTES {
                self.fail(names[0], "This set is too large to share among so many variables.".into());
                continue;
            }
            for at in names {
                let known = self.names.numbers.get(&name_key(self.tokens.text(at)));
                let earlier = known.and_then(|x| x.checked_sub(first)).filter(|_| part > 0);
                match earlier {
                    Some(earlier) if sets[earlier].pieces().count() > limits::SET_PIECES => {
                        self.fail(
                            at,
                            format!("This set is too intricate. The limit is {} pieces.", limits::SET_PIECES),
                        );
                    }
                    Some(earlier) => sets[earlier] = sets[earlier].intersection(&set),
                    None if self.declare(at) == first + sets.len() => sets.push(set.clone()),
                    None => {}
                }
            }
        }
        (first..).zip(sets).map(|(x, set)| Given::Set(x, set)).collect()
    }

    /// The set that an element in a claim stands for. The user's names come before the built-in ones.
    fn element(&mut self, (parts, at): Element, definitions: &[Definition]) -> (IntSet, Span) {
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
        let (token, known) = (&self.tokens.list[at], self.names.first_seen.len());
        let x = self.names.number(&token.text, &token.span);
        if x < known {
            let advice = "Keep one `given`, and join its parts, as in `given x > 0 and x < 5` \
                          or `given x in + & odd`.";
            self.fail(at, format!("{} is given twice. {advice}", quoted(&token.text)));
        }
        x
    }

    fn fail(&mut self, at: usize, message: String) {
        if self.errors.len() < limits::DIAGNOSTICS {
            self.errors.push(Diagnostic { message, span: self.tokens.span(at..at + 1) });
        }
    }
}
