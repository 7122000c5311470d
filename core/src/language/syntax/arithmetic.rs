//! Turns written arithmetic into the paper's `exp`, which has no powers.

use super::written::{Form, Term};
use super::{Binary, Diagnostic, Expr, Node, Span, Var, quoted};
use crate::language::{Int, limits};

/// Nodes in post-order. Their operands are not numbered yet.
pub(super) type Postfix = Vec<(Node, Span)>;

/// The node for a binary operator in a [`Postfix`].
pub(super) const fn unnumbered(op: Binary) -> Node {
    Node::Binary(op, 0, 0)
}

/// The nodes of an expression text. `number` gives a name's variable.
pub(super) fn flattened(
    term: Term,
    mut number: impl FnMut(&str, &Span) -> Var,
) -> Result<Postfix, Diagnostic> {
    let mut nodes: Postfix = Vec::with_capacity(term.len());
    let mut powers = Powers::default();
    // Where each operand that is not used yet starts.
    let mut starts = Vec::new();
    for piece in term {
        let node = match piece.form {
            Form::Leaf(node) => node,
            Form::Name(name) => Node::Var(number(&name, &piece.span)),
            Form::Unary(op) => Node::Unary(op, 0),
            Form::Binary(op) => unnumbered(op),
            Form::Juxtaposed { .. } => unnumbered(Binary::Mul),
            Form::Power(exponent) => {
                let base = nodes.split_off(starts[starts.len() - 1]);
                nodes.extend(powers.written_out(base, &exponent, piece.span)?);
                continue;
            }
            _ => continue,
        };
        // A leaf starts an operand.
        // An operator makes one of its own, which starts where the first did.
        match node.operands().count() {
            0 => starts.push(nodes.len()),
            operands => starts.truncate(starts.len() + 1 - operands),
        }
        nodes.push((node, piece.span));
    }
    Ok(nodes)
}

/// Numbers the operands of one expression, or of several in a row.
pub(super) fn numbered(postfix: Postfix) -> Expr {
    let (mut nodes, spans): (Vec<Node>, Vec<Span>) = postfix.into_iter().unzip();
    let mut unused = Vec::new();
    for (id, node) in nodes.iter_mut().enumerate() {
        let mut operand = || unused.pop().expect("operands come first");
        match node {
            Node::Unary(_, e) => *e = operand(),
            Node::Binary(_, e1, e2) => {
                *e2 = operand();
                *e1 = operand();
            }
            _ => {}
        }
        unused.push(id);
    }
    Expr::new(nodes, spans)
}

/// Writes powers out as products, within [`limits::POWER_NODES`].
#[derive(Default)]
pub(super) struct Powers {
    /// The nodes that the text's powers have taken so far.
    added: usize,
}

impl Powers {
    pub fn written_out(&mut self, base: Postfix, exponent: &Int, span: Span) -> Result<Postfix, Diagnostic> {
        let refuse = |message: String| Err(Diagnostic { message, span: span.clone() });
        let exponent = exponent.to_i64().and_then(|n| usize::try_from(n).ok()).unwrap_or(usize::MAX);
        let here = |node: Node| (node, span.clone());
        if let [(Node::Num(n), _)] = &base[..] {
            return match power_of_literal(n, exponent) {
                Some(power) => Ok(vec![here(Node::Num(power))]),
                None => refuse(format!("This power is too large. The limit is {} bits.", limits::INT_BITS)),
            };
        }
        let nodes_per_factor = base.len() + 1;
        self.added = self.added.saturating_add(nodes_per_factor.saturating_mul(exponent));
        if exponent > limits::EXPONENT || self.added > limits::POWER_NODES {
            return refuse(format!(
                "This power is too long as a product. The limits are an exponent of {}, and {} \
                 subexpressions from all powers.",
                limits::EXPONENT,
                limits::POWER_NODES
            ));
        }
        if exponent > 1 && base.iter().any(|(node, _)| node.is_choice()) {
            let message = "A power is analysed as a product, in which each factor would choose anew. Give \
                           the choice a name, as in `given x in [1, 5]` and `x^2`.";
            return refuse(message.into());
        }
        let mut product = base.clone();
        if exponent == 0 {
            // `base * 0 + 1` still evaluates the base, which may have no value.
            product.extend([Node::Num(Int::ZERO), unnumbered(Binary::Mul)].map(here));
            product.extend([Node::Num(Int::ONE), unnumbered(Binary::Add)].map(here));
        }
        for _ in 1..exponent {
            product.extend_from_slice(&base);
            product.push(here(unnumbered(Binary::Mul)));
        }
        Ok(product)
    }
}

/// `nᵉ`, unless it or the exponent is past [`limits::INT_BITS`].
fn power_of_literal(n: &Int, exponent: usize) -> Option<Int> {
    // |n| ≥ 2^(bits − 1), which rules out a huge power before it is computed.
    let least_bits = n.bits().saturating_sub(1).saturating_mul(exponent);
    if exponent > limits::INT_BITS || least_bits > limits::INT_BITS {
        return None;
    }
    let power = n.pow(exponent);
    (power.bits() <= limits::INT_BITS).then_some(power)
}

/// Warns where a term's arithmetic may not be read as its writer expects.
pub(super) fn warn_of_readings(term: &Term, source: &str, warnings: &mut Vec<Diagnostic>) {
    const ANALYSED_AS: &str = "is analysed as";
    for (at, piece) in term.iter().enumerate() {
        let written = || quoted(&source[piece.span.clone()]);
        let message = match &piece.form {
            Form::Juxtaposed { is_doubtful: true } => format!(
                "{} divides first and then multiplies, as in `(1 / 2) * x`. To divide by the product, write \
                 `1 / (2 * x)`.",
                written()
            ),
            Form::Power(exponent) => {
                let base = &term[at - 1];
                let is_literal = matches!(base.form, Form::Leaf(Node::Num(_)));
                // One example tells how all powers are read.
                if is_literal || warnings.iter().any(|warning| warning.message.contains(ANALYSED_AS)) {
                    continue;
                }
                let product = show_product(&source[base.span.clone()], exponent);
                format!("{} {ANALYSED_AS} {}.", written(), quoted(&product))
            }
            _ => continue,
        };
        // One past the limit, so that the report can say where its list stops.
        if warnings.len() <= limits::DIAGNOSTICS {
            warnings.push(Diagnostic { message, span: piece.span.clone() });
        }
    }
}

/// The product that a power stands for.
fn show_product(base: &str, exponent: &Int) -> String {
    /// More factors than this are hard to count by eye, and get an ellipsis.
    const SHOWN_FACTORS: i64 = 4;
    match exponent.to_i64() {
        Some(0) => format!("{base} * 0 + 1"),
        Some(factors @ 1..=SHOWN_FACTORS) => vec![base; factors as usize].join(" * "),
        _ => format!("{base} * … * {base}"),
    }
}
