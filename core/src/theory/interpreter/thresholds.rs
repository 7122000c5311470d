//! Where widening may stop on its way to infinity. Any choice is sound; this one guesses from the text.

use crate::language::Int;
use crate::language::sort::Sort;
use crate::language::syntax::{Loop, Node, Options, Program};

/// Each literal gives six thresholds, and each threshold can cost a pass, so few are taken.
const LITERALS: usize = 12;

/// How many subexpressions after the loop's head, and before it, are searched. They are bounded so that a
/// program of many loops takes linear time, and more lie after it because the body and the checks do.
const NODES_AFTER: usize = 400;
const NODES_BEFORE: usize = 100;

/// The sorted thresholds for a loop: zero and the literals near it, with their opposites. Their neighbours
/// are there too, because `x < n` bounds `x` by `n − 1`, and `x <= n` lets it reach `n + 1`.
pub(crate) fn thresholds(program: &Program, options: &Options, looped: &Loop) -> Vec<Int> {
    if !options.thresholds && !options.precise {
        return Vec::new();
    }
    let mut thresholds = Vec::new();
    for literal in literals_near(program, looped) {
        for n in [&literal - &Int::ONE, literal.clone(), &literal + &Int::ONE] {
            thresholds.extend([-&n, n]);
        }
    }
    thresholds.into_set()
}

/// The loop's own conditions come first, since they are the likeliest to bound it.
fn literals_near(program: &Program, looped: &Loop) -> Vec<Int> {
    let expr = &program.example.expr;
    let conditions = [looped.test.expressions(), looped.retest.expressions()].concat();
    let in_conditions = conditions.into_iter().flat_map(|e| expr.subtree(e));
    let head = expr.first_after(program.points[looped.head].span.start);
    let after = head..expr.root().min(head + NODES_AFTER);
    let before = (head.saturating_sub(NODES_BEFORE)..head).rev();

    let mut literals = vec![Int::ZERO];
    for id in in_conditions.chain(after).chain(before) {
        if let Node::Num(n) = &expr.nodes()[id]
            && literals.len() <= LITERALS
            && !literals.contains(&n.abs())
        {
            literals.push(n.abs());
        }
    }
    literals
}
