//! Turns an analysis into a report.

use super::analysis::{Analysis, Facts};
use super::location::Locator;
use super::{
    Alarm, Best, Concrete, Focus, Input, Message, NumberLine, Picture, Prepared, Refusal, Report, Request,
    Row, VERSION, summary, verdict, words,
};
use crate::figure::hasse;
use crate::language::syntax::{Given, NodeId};
use crate::language::{Int, limits};
use crate::report::registry::OCTAGON;
use crate::theory::domain::Domain;
use crate::theory::galois::Classical;

/// The most variables that a report lists.
const INPUTS: usize = 100;

/// The most integers in all the witnesses of a report's lists.
const WITNESSED: usize = 200_000;

/// The most characters in all of a report's lists of values, not counting the first list.
const LISTED: usize = 8_000_000;

/// Parses a text, and interprets it both concretely and abstractly.
///
/// # Errors
/// A [`Refusal`], if the text is not an example or is past one of the [`limits`].
pub fn analyze(request: &Request) -> Result<Report, Refusal> {
    let prepared = Prepared::new(request)?;
    let Prepared { example, outline, .. } = &prepared;
    let listed = (request.first_row..outline.len()).take(request.rows);
    let wanted = listed.clone().chain([0, prepared.focus]).map(|index| outline[index].0);
    let analysis = Analysis::of(&prepared, wanted.collect());
    let locator = Locator::new(&request.source);
    let mut builder =
        Builder { analysis: &analysis, prepared: &prepared, locator, witnessed: WITNESSED, listed: LISTED };
    if !request.witnesses {
        builder.witnessed = 0;
    }

    let facts = analysis.facts(example.expr.root());
    let whole = builder.row(0, &facts, request.values);
    let best = verdict::of(&analysis, example.expr.root(), &facts, |id| prepared.index_of(id));
    Ok(Report {
        version: VERSION,
        kind: "expression".into(),
        notation: example.notation.name().into(),
        domain: prepared.name.clone(),
        summary: summary::of_result(&analysis, example.expr.root(), &facts),
        inputs: builder.inputs(),
        picture: request
            .focus
            .as_ref()
            .map(|focus| builder.picture(focus, prepared.focus, request.values, &best)),
        subexpressions: listed
            .map(|index| builder.row(index, &analysis.facts(outline[index].0), request.values))
            .collect(),
        subexpression_count: outline.len(),
        alarms: analysis
            .alarms
            .iter()
            .take(limits::DIAGNOSTICS)
            .filter_map(|&id| builder.alarm(id))
            .collect(),
        warnings: builder.warnings(),
        own_table: prepared.uses_claims(),
        samples: example.options.samples,
        seed: example.options.seed,
        best,
        result: whole.result,
        alpha: whole.alpha,
        gamma: whole.gamma,
        concrete: whole.concrete,
    })
}

struct Builder<'a> {
    analysis: &'a Analysis<'a>,
    prepared: &'a Prepared,
    locator: Locator<'a>,
    /// What is left of [`WITNESSED`] and [`LISTED`].
    witnessed: usize,
    listed: usize,
}

impl Builder<'_> {
    fn row(&mut self, index: usize, facts: &Facts, most: usize) -> Row {
        let (analysis, (id, depth)) = (self.analysis, self.prepared.outline[index]);
        let best = analysis.best(id);
        Row {
            index,
            depth,
            text: analysis.text(id),
            location: self.locator.locate(analysis.example.expr.span(id)),
            concrete: self.concrete(id, most),
            alpha: analysis.domain.show(&facts.seen),
            result: analysis.domain.show(&facts.result),
            gamma: analysis.domain.gamma(&facts.result).to_string(),
            best: [&best.lower, &best.upper].map(|bound| analysis.domain.show(bound)),
            precision: facts.precision,
            division: analysis.division(id).map(|division| division.0),
        }
    }

    fn concrete(&mut self, id: NodeId, most: usize) -> Concrete {
        let (example, collection) = (self.analysis.example, &self.analysis.collection);
        let values = collection.values(id);
        let most = most.min(if self.listed > 0 { limits::LISTED_VALUES } else { 8 });
        let listing =
            Concrete::listing(&values.iter().collect::<Vec<_>>(), most, values.is_exhaustive(), values.runs);
        let cost = example.variables.len() + example.expr.size(id) / 2 + 1;
        let witnessed = listing.values.len().min(self.witnessed / cost);
        self.witnessed -= witnessed * cost;
        self.listed = self.listed.saturating_sub(listing.values.iter().map(|v| v.len() + 8).sum());
        // Making a witness small takes a search, so it is kept for the few that people read.
        let witness = |v: &String| match v.parse::<Int>().ok()? {
            v if id == example.expr.root() && v.bits() <= 3 => self.analysis.small_witness(id, &v),
            v => Some(self.analysis.witness(&collection.witness(id, &v)?)),
        };
        let witnesses = listing.values[..witnessed].iter().filter_map(witness).collect();
        Concrete { stuck: values.stuck, dropped: values.dropped, witnesses, ..listing }
    }

    fn inputs(&self) -> Vec<Input> {
        let Analysis { example, domain, rho, .. } = self.analysis;
        let given = example.variables.len()
            - example.givens.iter().filter(|given| matches!(given, Given::Free(_))).count();
        let input = |(x, name): (usize, &String)| Input {
            name: name.clone(),
            result: domain.show(&rho[x]),
            given: x < given,
        };
        example.variables.iter().enumerate().take(INPUTS).map(input).collect()
    }

    fn alarm(&mut self, id: NodeId) -> Option<Alarm> {
        let (verdict, divisor) = self.analysis.division(id)?;
        let witness = self.analysis.zero_divisor(id);
        Some(Alarm {
            index: self.prepared.index_of(id)?,
            location: self.locator.locate(self.analysis.example.expr.span(divisor)),
            verdict,
            message: summary::of_division(self.analysis, id, divisor, verdict, witness.as_ref()),
            witness,
        })
    }

    fn warnings(&mut self) -> Vec<Message> {
        let Analysis { example, collection, .. } = self.analysis;
        let mut warnings = self.locator.messages(&example.warnings);
        let values = collection.values(example.expr.root());
        let mut warn = |message: String| warnings.push(Message { message, location: None });
        self.prepared.cautions().for_each(&mut warn);
        if collection.is_cut_short() {
            warn(format!(
                "The step budget allows only {} of an expression this long.",
                words::count(values.runs, "run")
            ));
        }
        if self.prepared.name == OCTAGON {
            warn(
                "Octagons relate a program's variables. An expression alone is analysed with intervals."
                    .into(),
            );
        }
        if self.analysis.exhausted {
            warn("The step budget ran out on very large bounds, so some operators answered ⊤. That is still sound.".into());
        }
        // In a sample with values, the large runs come from the inputs that the sampler chose.
        if values.dropped > 0 && (values.enumerated || values.iter().len() == 0) {
            let (dropped, bits) = (words::count(values.dropped, "run"), limits::INT_BITS);
            warn(format!(
                "Integers grew too large in {dropped}: past the limit of {bits} bits, or past the step budget. \
                 Their values are missing from the concrete set. The abstract result still covers them."
            ));
        }
        warnings
    }

    fn picture(&mut self, focus: &Focus, index: usize, most: usize, whole: &Best) -> Picture {
        let (analysis, id) = (self.analysis, self.prepared.outline[index].0);
        let (facts, values) = (analysis.facts(id), analysis.collection.values(id));
        let gamma = analysis.domain.gamma(&facts.result);
        let value = focus
            .value
            .as_ref()
            .filter(|text| text.len() <= limits::INT_BITS)
            .and_then(|text| text.parse::<Int>().ok());
        let value = value.filter(|v| values.contains(v));
        let best =
            Some(analysis.best(id)).filter(|best| best.is_exact(&analysis.domain)).map(|best| best.upper);
        let outside = values.iter().filter(|v| !gamma.contains(v)).min_by_key(|v| v.abs()).cloned();
        let (covered, value) = (outside.is_none(), value.or(outside));
        Picture {
            row: self.row(index, &facts, most.max(focus.values)),
            summary: summary::of_result(analysis, id, &facts),
            covered,
            roster: words::roster(&gamma),
            meaning: words::meaning(&gamma),
            line: NumberLine::marking(
                &values.iter().collect::<Vec<_>>(),
                &gamma,
                &[],
                [facts.spurious.as_ref(), value.as_ref()],
            ),
            best: if index == 0 {
                whole.clone()
            } else {
                verdict::of(analysis, id, &facts, |id| self.prepared.index_of(id))
            },
            lattice: hasse::diagram(
                &analysis.domain,
                &[facts.seen, facts.result].into_iter().chain(best).collect::<Vec<_>>(),
                hasse::NARROW,
            ),
            witness: value.and_then(|v| analysis.small_witness(id, &v)),
        }
    }
}
