//! Lays out values and a region on a number line. Positions run from 0 to 1000.

use super::axis::Axis;
use crate::language::set::Progression;
use crate::language::{Int, IntSet};
use crate::report::{Band, Mark, NumberLine};

/// Dots closer than this would hide each other.
const DOT_GAP: u32 = 6;

/// Teeth closer than this can't be told apart.
const TOOTH_GAP: u32 = 20;

impl NumberLine {
    /// `values` are in increasing order. The axis also holds `landmarks`.
    pub(crate) fn new(values: &[&Int], region: &IntSet, landmarks: &[&Int]) -> NumberLine {
        NumberLine::marking(values, region, landmarks, [None; 2])
    }

    pub(crate) fn marking(
        values: &[&Int],
        region: &IntSet,
        landmarks: &[&Int],
        [spurious, selected]: [Option<&Int>; 2],
    ) -> NumberLine {
        let ends = values
            .first()
            .into_iter()
            .chain(values.last())
            .chain(landmarks)
            .copied()
            .chain(region.ends())
            .chain(spurious);
        let ends: Vec<&Int> = ends.collect();
        let (lo, hi) = (ends.iter().min().unwrap_or(&&Int::ZERO), ends.iter().max().unwrap_or(&&Int::ZERO));
        // Zero is a useful landmark, if it is near.
        let near = |n: &Int| if n.abs() <= 20.into() { Int::ZERO } else { n.clone() };
        let axis = Axis::covering(&near(lo).min((*lo).clone()), &near(hi).max((*hi).clone()));
        let [spurious, selected] = [spurious, selected].map(|n| n.map(|n| mark(&axis, n)));
        NumberLine { spurious, selected, ..NumberLine::on(&axis, values, region) }
    }

    pub(crate) fn on(axis: &Axis, values: &[&Int], region: &IntSet) -> NumberLine {
        // Outward from zero, so that a dot stands for the simplest of its values.
        let (negative, rest) = values.split_at(values.partition_point(|v| v.sign().is_lt()));
        let mut dots = Vec::new();
        for side in [&negative.iter().rev().copied().collect::<Vec<_>>()[..], rest] {
            let mut side = side;
            while let Some(dot) = side.first().map(|v| mark(axis, v)) {
                side = &side[side.partition_point(|v| axis.position(v).abs_diff(dot.at) < DOT_GAP)..];
                dots.push(dot);
            }
        }
        NumberLine {
            logarithmic: axis.logarithmic,
            ticks: ticks(axis, region),
            dots,
            bands: region.pieces().flat_map(|piece| bands(axis, &piece)).collect(),
            spurious: None,
            selected: None,
        }
    }
}

fn mark(axis: &Axis, n: &Int) -> Mark {
    Mark { at: axis.position(n), label: n.to_string() }
}

/// The region's ends are labelled first, then the roundest ticks that have room.
fn ticks(axis: &Axis, region: &IntSet) -> Vec<Mark> {
    let width = |label: &str| 11 * label.chars().count() as u32 + 8;
    let mut ticks: Vec<Mark> = Vec::new();
    let round = axis.ticks();
    let round = round.iter().map(|(n, labelled)| (n, *labelled));
    let zero = round.clone().filter(|tick| tick.0.is_zero());
    for (n, labelled) in zero.chain(region.ends().map(|n| (n, true))).chain(round) {
        let (at, label) = (axis.position(n), tick_label(n));
        let crowds = |other: &Mark| {
            !other.label.is_empty() && other.at.abs_diff(at) < width(&other.label) + width(&label)
        };
        if ticks.iter().all(|other| other.at != at) {
            let fits = labelled && !ticks.iter().any(crowds) && width(&label) <= 20 + at.min(1000 - at);
            ticks.push(Mark { at, label: if fits { label } else { String::new() } });
        }
    }
    ticks
}

/// Large powers of ten are written as such.
fn tick_label(n: &Int) -> String {
    let digits = n.to_string();
    let head = digits.trim_end_matches('0');
    if !matches!(head, "1" | "-1") || digits.len() - head.len() < 4 {
        return digits;
    }
    let raise = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth((digit - b'0').into());
    format!(
        "{head}0{}",
        (digits.len() - head.len()).to_string().bytes().filter_map(raise).collect::<String>()
    )
}

fn bands(axis: &Axis, piece: &Progression) -> Vec<Band> {
    // A band reaches part of the way to the next integer, so that it visibly leaves that one out.
    let edge = |n: &Int, toward: i64| {
        let at = axis.position(n);
        let reach = (at.abs_diff(axis.position(&(n + &toward.into()))) / 2).clamp(3, 24);
        if toward < 0 { at - reach } else { at + reach }
    };
    let from = piece.lo().finite().map_or(0, |lo| edge(lo, -1));
    let to = piece.hi().finite().map_or(1000, |hi| edge(hi, 1));
    if *piece.step() <= Int::ONE {
        return vec![Band { from, to, solid: true }];
    }
    // A comb: single teeth outward from zero, until they crowd together or leave the axis.
    let middle = piece.round_up((&Int::ZERO).clamp(axis.lo(), axis.hi()));
    let mut bands = Vec::new();
    for (mut n, step) in [(&middle - piece.step(), -piece.step()), (middle, piece.step().clone())] {
        let rightward = step.sign().is_gt();
        while piece.contains(&n) {
            let (at, next) = (axis.position(&n), &n + &step);
            let on_axis = |n: &Int| axis.lo() <= n && n <= axis.hi();
            if !on_axis(&n) || (on_axis(&next) && axis.position(&next).abs_diff(at) < TOOTH_GAP) {
                let gap = if on_axis(&n) { 0 } else { TOOTH_GAP };
                bands.push(if rightward {
                    Band { from: at + gap, to, solid: false }
                } else {
                    Band { from, to: at - gap, solid: false }
                });
                break;
            }
            bands.push(Band { from: edge(&n, -1).max(at - 12), to: edge(&n, 1).min(at + 12), solid: true });
            n = next;
        }
    }
    bands
}
