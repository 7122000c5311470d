//! Turns written arithmetic into the paper's `exp`, which has no powers.

use super::written::{Form, Term};
use super::{Binary, Diagnostic, Expr, Node, Span, Var, quoted};
use crate::language::{Int, limits};

/// Nodes in post-order. Their operands are not numbered yet.
pub(super) type Postfix = Vec<(Node, Span)>;

/// The nodes of an expression text. `number` gives a name's variable.
pub(super) fn flattened(
    term: Term,
    mut number: impl FnMut(&str, &Span) -> Var,
) -> Result<Postfix, Diagnostic> {
    let (mut nodes, mut powers): (Postfix, _) = (Vec::with_capacity(term.len()), Powers::default());
    // Where each operand that is not used yet starts.
    let mut starts = Vec::new();
    for piece in term {
        let node = match piece.form {
            Form::Leaf(node) => node,
            Form::Name(name) => Node::Var(number(&name, &piece.span)),
            Form::Unary(op) => Node::Unary(op, 0),
            Form::Binary(op) => Node::Binary(op, 0, 0),
            Form::Juxtaposed { .. } => Node::Binary(Binary::Mul, 0, 0),
            Form::Power(exponent) => {
                let base = nodes.split_off(starts[starts.len() - 1]);
                nodes.extend(powers.written_out(base, &exponent, piece.span)?);
                continue;
            }
            _ => continue,
        };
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
            Node::Binary(_, e1, e2) => (*e2, *e1) = (operand(), operand()),
            _ => {}
        }
        unused.push(id);
    }
    Expr::new(nodes, spans)
}

/// Writes powers out as products, within [`limits::POWER_NODES`].
#[derive(Default)]
pub(super) struct Powers {
    added: usize,
}

impl Powers {
    pub fn written_out(&mut self, base: Postfix, exponent: &Int, span: Span) -> Result<Postfix, Diagnostic> {
        let refuse = |message: String| Err(Diagnostic { message, span: span.clone() });
        let exponent = exponent.to_i64().and_then(|n| usize::try_from(n).ok()).unwrap_or(usize::MAX);
        let here = |node: Node| (node, span.clone());
        if let [(Node::Num(n), _)] = &base[..] {
            // At least this many bits, so the power is computed only if it may fit.
            let may_fit =
                exponent.max(n.bits().saturating_sub(1).saturating_mul(exponent)) <= limits::INT_BITS;
            return match may_fit.then(|| n.pow(exponent)).filter(|n| n.bits() <= limits::INT_BITS) {
                Some(power) => Ok(vec![here(Node::Num(power))]),
                None => refuse(format!("This power is too large. The limit is {} bits.", limits::INT_BITS)),
            };
        }
        self.added = self.added.saturating_add((base.len() + 1).saturating_mul(exponent));
        if exponent > limits::EXPONENT || self.added > limits::POWER_NODES {
            let (most, nodes) = (limits::EXPONENT, limits::POWER_NODES);
            return refuse(format!(
                "This power is too long as a product. The limits are an exponent of {most}, and {nodes} \
                 subexpressions from all powers."
            ));
        } else if exponent > 1 && base.iter().any(|(node, _)| node.is_choice()) {
            return refuse(
                "A power is analysed as a product, in which each factor would choose anew. Give the choice \
                 a name, as in `given x in [1, 5]` and `x^2`."
                    .into(),
            );
        }
        let mut product = base.clone();
        if exponent == 0 {
            // The base is still evaluated, since it may have no value.
            let (times, plus) = (Node::Binary(Binary::Mul, 0, 0), Node::Binary(Binary::Add, 0, 0));
            product.extend([Node::Num(Int::ZERO), times, Node::Num(Int::ONE), plus].map(here));
        }
        for _ in 1..exponent {
            product.extend(base.iter().cloned().chain([here(Node::Binary(Binary::Mul, 0, 0))]));
        }
        Ok(product)
    }
}

/// What the reader should know about how a term's arithmetic is read.
pub(super) fn remarks(term: &Term, source: &str, warnings: &mut Vec<Diagnostic>) {
    const POWER: &str = "is analysed as";
    for (at, piece) in term.iter().enumerate() {
        let written = || quoted(&source[piece.span.clone()]);
        let message = match &piece.form {
            Form::Juxtaposed { is_doubtful: true } => format!(
                "{} divides first and then multiplies, as in `(1 / 2) * x`. To divide by the product, write \
                 `1 / (2 * x)`.",
                written()
            ),
            // One example tells how all powers are read.
            Form::Power(exponent)
                if !matches!(term[at - 1].form, Form::Leaf(Node::Num(_)))
                    && !warnings.iter().any(|warning| warning.message.contains(POWER)) =>
            {
                let base = &source[term[at - 1].span.clone()];
                let product = match exponent.to_i64() {
                    Some(0) => format!("{base} * 0 + 1"),
                    Some(factors @ 1..=4) => vec![base; factors as usize].join(" * "),
                    _ => format!("{base} * … * {base}"),
                };
                format!("{} {POWER} {}.", written(), quoted(&product))
            }
            _ => continue,
        };
        if warnings.len() <= limits::DIAGNOSTICS {
            warnings.push(Diagnostic { message, span: piece.span.clone() });
        }
    }
}
