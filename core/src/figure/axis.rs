//! Maps integers of any size to positions from 0 to 1000, in integer arithmetic.

use crate::language::Int;
use crate::language::sort::Sort;

/// The width that is kept free at each end, for arrowheads.
const MARGIN: i64 = 45;

/// Up to this span, the scale is linear.
const LINEAR: i64 = 120;

/// A piecewise scale through some knots. It is linear between −4 and 4, and logarithmic between knots beyond.
pub(crate) struct Axis {
    knots: Vec<(Int, i64)>,
    pub logarithmic: bool,
}

impl Axis {
    /// An axis that holds `lo` and `hi` with room to spare.
    pub fn covering(lo: &Int, hi: &Int) -> Axis {
        let (span, distance) = (hi - lo, lo.abs().min(hi.abs()));
        let far_from_zero = lo.sign() == hi.sign() && distance > span.quotient(&8.into()).unwrap_or_default();
        if span <= LINEAR.into() || far_from_zero {
            return Axis::linear(lo, hi);
        }
        let side = |reach: Int| {
            let mut knots = vec![(Int::from(4), 4)];
            let mut powers =
                [1, 2, 4, reach.to_string().len().max(6)].into_iter().map(|n| Int::from(10).pow(n));
            while let Some(power) = powers.next().filter(|_| knots[knots.len() - 1].0 < reach) {
                knots.push((power, knots[knots.len() - 1].1 + 2));
            }
            knots
        };
        let left = side(-lo).into_iter().rev().map(|(n, at)| (-&n, -at));
        let knots: Vec<(Int, i64)> = left.chain(side(hi.clone())).collect();
        let (first, width) = (knots[0].1, knots[knots.len() - 1].1 - knots[0].1);
        let place = |(n, at): (Int, i64)| (n, MARGIN + (at - first) * (1000 - 2 * MARGIN) / width);
        Axis { knots: knots.into_iter().map(place).collect(), logarithmic: true }
    }

    pub fn linear(lo: &Int, hi: &Int) -> Axis {
        let span = hi - lo;
        let spare =
            span.quotient(&12.into()).unwrap_or_default().max(if span < 6.into() { 3 } else { 2 }.into());
        Axis { knots: vec![(lo - &spare, MARGIN), (hi + &spare, 1000 - MARGIN)], logarithmic: false }
    }

    pub fn lo(&self) -> &Int {
        &self.knots[0].0
    }

    pub fn hi(&self) -> &Int {
        &self.knots[self.knots.len() - 1].0
    }

    /// Where `n` stands. An integer beyond an end stands at that end.
    pub fn position(&self, n: &Int) -> u32 {
        let n = n.clamp(self.lo(), self.hi());
        let right = self.knots.partition_point(|knot| knot.0 < *n).max(1);
        let ((a, from), (b, to)) = (&self.knots[right - 1], &self.knots[right]);
        let scale =
            |n: &Int| if self.logarithmic && a.sign() == b.sign() { log2(n).into() } else { n.clone() };
        let offset = (&(&scale(n) - &scale(a)) * &Int::from(to - from)).quotient(&(&scale(b) - &scale(a)));
        (from + offset.and_then(|offset| offset.to_i64()).unwrap_or(0)) as u32
    }

    /// The integers that get a tick, each with whether it is round enough for a label. The roundest come first.
    pub fn ticks(&self) -> Vec<(Int, bool)> {
        if self.logarithmic {
            let mut outer: Vec<Int> =
                self.knots.iter().map(|knot| knot.0.clone()).filter(|n| n.abs() > 4.into()).collect();
            outer.order_by_key(Int::abs);
            let inner = [2, -2, 1, -1, 3, -3, 4, -4].map(|n| (Int::from(n), n.abs() == 2));
            return [Int::ZERO].into_iter().chain(outer).map(|n| (n, true)).chain(inner).collect();
        }
        let span = self.hi() - self.lo();
        let unit = Int::from(10).pow(span.to_string().len().saturating_sub(2));
        let step = [1, 5, 10]
            .map(|k| &unit * &k.into())
            .into_iter()
            .find(|step| step * &30.into() >= span)
            .unwrap_or(unit);
        let first = self.lo() + &(-self.lo()).modulo(&step);
        let ticks: Vec<Int> =
            std::iter::successors(Some(first), |n| Some(n + &step)).take_while(|n| n <= self.hi()).collect();
        let labels = 30 / (self.lo().to_string().len().max(self.hi().to_string().len()) + 1);
        let stride = [1, 2, 5, 10].into_iter().find(|&k| ticks.len() <= k * labels).unwrap_or(10);
        let stride = &step * &Int::from(stride as i64);
        ticks.into_iter().map(|n| (n.clone(), n.modulo(&stride).is_zero())).collect()
    }
}

/// About `256 · log₂|n|`. It never falls as `|n|` grows.
fn log2(n: &Int) -> i64 {
    let bits = n.bits();
    let leading = match n.to_i64() {
        Some(n) => ((u128::from(n.unsigned_abs()) << 9) >> bits) as i64 - 256,
        None => 0,
    };
    256 * bits as i64 + leading
}
