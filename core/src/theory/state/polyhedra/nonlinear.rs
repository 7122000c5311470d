//! Reads an expression in a polyhedron. A product, quotient or remainder gets a variable of its own, with the
//! linear constraints that are true of it. Those variables are projected away afterwards.

use std::cell::RefCell;

use super::group::Group;
use super::polyhedron::Polyhedron;
use super::transfer::at_most_zero;
use crate::language::Int;
use crate::language::syntax::{Binary, Comparison, Var};
use crate::theory::domain::Interval;
use crate::theory::state::effort::Effort;
use crate::theory::state::linear::{Linear, Ranges, only_member};

/// Each is one more dimension, so the later ones of a command are only given their intervals.
const MOST_HELPERS: usize = 4;

/// So are those whose operands' groups have more constraints and generators than this.
const MOST_ROWS: usize = 48;

pub(super) struct Reading<'a> {
    polyhedron: RefCell<Polyhedron>,
    /// The first variable that is not the program's.
    first_helper: Var,
    helpers: RefCell<Vec<Var>>,
    effort: &'a Effort,
}

impl<'a> Reading<'a> {
    pub fn new(p: &Polyhedron, first_helper: Var, effort: &'a Effort) -> Reading<'a> {
        Reading { polyhedron: p.clone().into(), first_helper, helpers: RefCell::default(), effort }
    }

    /// A variable that nothing has used.
    pub fn spare(&self) -> Var {
        self.first_helper + self.helpers.borrow().len()
    }

    /// Applies an operation to the polyhedron with the helpers, and then forgets them.
    pub fn finish(self, operation: impl FnOnce(Polyhedron) -> Option<Polyhedron>) -> Option<Polyhedron> {
        let result = operation(self.polyhedron.into_inner())?;
        let helpers = self.helpers.into_inner();
        Some(if helpers.is_empty() { result } else { result.forget(&helpers, self.effort) })
    }
}

impl Ranges for Reading<'_> {
    fn range(&self, form: &Linear) -> Interval {
        self.polyhedron.borrow().range(form, self.effort)
    }

    fn nonlinear(&self, op: Binary, [left, right]: [&Linear; 2], range: &Interval) -> Option<Linear> {
        let variables = || left.terms.iter().chain(&right.terms).map(|term| term.variable);
        let rows: usize = self.polyhedron.borrow().groups_of(variables()).into_iter().map(Group::rows).sum();
        let has_room = rows <= MOST_ROWS && self.helpers.borrow().len() < MOST_HELPERS;
        let is_wide = range.lo() < range.hi();
        if variables().next().is_none() || !is_wide || !has_room {
            return None;
        }
        let helper = Linear::variable(self.spare());
        let (left, right) = (Operand::new(left, self), Operand::new(right, self));
        let Meaning { value, at_most_zero: mut forms } = match only_member(&right.range) {
            _ if op == Binary::Mul => product(helper, &left, &right),
            Some(divisor) => division_by_constant(op, helper, &left, divisor),
            None => division(op, helper, &left, &right),
        }?;
        forms.extend(value.minus(&Linear::interval(range.clone())).compared(Comparison::Eq));
        let with_helper = at_most_zero(self.polyhedron.borrow().clone(), &forms, self.effort)?;
        self.polyhedron.replace(with_helper);
        let helper = self.spare();
        self.helpers.borrow_mut().push(helper);
        Some(value)
    }
}

struct Operand<'a> {
    form: &'a Linear,
    range: Interval,
}

impl<'a> Operand<'a> {
    fn new(form: &'a Linear, reading: &Reading) -> Operand<'a> {
        Operand { form, range: reading.range(form) }
    }

    /// Each finite end of its range, with 1 for the lower end and −1 for the upper.
    fn ends(&self) -> impl Iterator<Item = (&Int, i64)> {
        let ends = [(self.range.lo(), 1), (self.range.hi(), -1)];
        ends.into_iter().filter_map(|(end, sign)| Some((end.finite()?, sign)))
    }

    fn is_at_least(&self, n: i64) -> bool {
        *self.range.lo() >= n.into()
    }
}

/// An operator's result in terms of a helper. In every state, some value of the helper makes all the forms at
/// most zero and gives the true result.
struct Meaning {
    value: Linear,
    at_most_zero: Vec<Linear>,
}

/// McCormick's envelope. If `x ≥ a` and `y ≥ b`, then `(x − a)(y − b) ≥ 0`, so `xy ≥ ay + bx − ab`. Each
/// other pair of ends gives a bound in the same way.
fn product(xy: Linear, x: &Operand, y: &Operand) -> Option<Meaning> {
    let mut at_most_zero = Vec::new();
    for (a, x_sign) in x.ends() {
        for (b, y_sign) in y.ends() {
            let plane = y.form.times(a).plus(&x.form.times(b)).minus(&Linear::constant(&(a * b)));
            at_most_zero.push(plane.minus(&xy).times(&Int::from(x_sign * y_sign)));
        }
    }
    // The square of an integer is at least its magnitude.
    if x.form.minus(y.form).is_zero() {
        at_most_zero.extend([x.form.minus(&xy), x.form.negated().minus(&xy)]);
    }
    (!at_most_zero.is_empty()).then_some(Meaning { value: xy, at_most_zero })
}

/// With `q = x / |k|`, the remainder is `x − |k|·q`. It is smaller than `k`, and has the sign of `x`.
fn division_by_constant(op: Binary, q: Linear, x: &Operand, k: &Int) -> Option<Meaning> {
    // A choice in the dividend would be made anew in each form that has it.
    if op == Binary::Rem && x.form.offset().is_none() {
        return None;
    }
    let remainder = x.form.minus(&q.times(&k.abs()));
    let largest = Linear::constant(&(&k.abs() - &Int::ONE));
    let at_most_zero = vec![
        if *x.range.hi() <= 0.into() { remainder.clone() } else { remainder.minus(&largest) },
        if x.is_at_least(0) { remainder.negated() } else { remainder.negated().minus(&largest) },
    ];
    let value = match op {
        Binary::Rem => remainder,
        _ if k.sign().is_lt() => q.negated(),
        _ => q,
    };
    Some(Meaning { value, at_most_zero })
}

/// For `x ≥ 0` and `y ≥ 1`, both `x / y` and `x % y` are at most `x`, and the remainder is below `y`.
fn division(op: Binary, result: Linear, x: &Operand, y: &Operand) -> Option<Meaning> {
    let mut at_most_zero = vec![result.minus(x.form)];
    if op == Binary::Rem {
        at_most_zero.push(result.minus(y.form).plus(&Linear::constant(&Int::ONE)));
    }
    (x.is_at_least(0) && y.is_at_least(1)).then_some(Meaning { value: result, at_most_zero })
}
