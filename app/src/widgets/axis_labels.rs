//! Keeps an axis's labels apart. The core spaces them for a wide figure, but the page's width is the reader's.

use alphagamma_core::report::Mark;

use super::position::FULL;

// In hundredths of an em. They are those of Georgia, which stands in until our narrower fonts have loaded.
const DIGIT_WIDTH: u32 = 62;
const MINUS_WIDTH: u32 = 74;
const EXPONENT_WIDTH: u32 = 50;
const GAP: u32 = 40;

/// The ticks whose labels have room on an axis of so many ems. Where two compete, the earlier one wins.
pub fn fitting(ticks: &[Mark], length: u32) -> Vec<&Mark> {
    let mut placed: Vec<&Mark> = Vec::new();
    for tick in ticks.iter().filter(|tick| !tick.label.is_empty()) {
        let clears = |other: &&Mark| {
            let between_centres = tick.at.abs_diff(other.at) * length * 100 / FULL;
            between_centres >= (width(&tick.label) + width(&other.label)) / 2 + GAP
        };
        if placed.iter().all(clears) {
            placed.push(tick);
        }
    }
    placed
}

fn width(label: &str) -> u32 {
    let character_width = |character: char| match character {
        '0'..='9' => DIGIT_WIDTH,
        '-' => MINUS_WIDTH,
        _ => EXPONENT_WIDTH,
    };
    label.chars().map(character_width).sum()
}
