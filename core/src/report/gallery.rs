//! The examples in `examples/`. Each file starts with two comment lines, a title and a lesson.

/// One example. A published name keeps working, because links hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    name: &'static str,
    chapter: &'static str,
    /// Empty for the first view.
    view: &'static str,
    /// The file's whole text.
    file: &'static str,
}

/// Takes `"Chapter": "name" "name" in view …;` for each chapter, and includes each example's file.
macro_rules! gallery {
    ($($chapter:literal: $($name:literal $(in $view:ident)?)*;)*) => {
        &[$($(Entry {
            name: $name,
            chapter: $chapter,
            view: stringify!($($view)?),
            file: include_str!(concat!("../../../examples/", $name, ".ag")),
        },)*)*]
    };
}

/// Every example, in teaching order. The page opens on the first.
pub const ENTRIES: &[Entry] = gallery! {
    "Signs": "welcome" "rule-of-signs" "sum-of-opposites" "times-zero" "predecessor" "needle";
    "What gets lost": "x-minus-x" "square" "relation" "same-value" "rand-minus-rand" "big-numbers";
    "Division and ⊥": "divide-by-zero" "maybe-zero" "false-alarm" "truncation" "no-environment";
    "More domains": "eight-signs" "parity" "constants" "intervals" "congruences" "reduced-product"
        "kept-relation";
    "The theory": "calculation" in calculation "there-and-back" in connection "table-lookup" in tables
        "nine-domains" in comparison "no-least-polyhedron" in connection;
    "Loops": "count-to-ten" "overshoot" "no-widening" "thresholds" "delay" "unrolling";
    "Proofs, alarms and bugs": "loop-false-alarm" "octagon" "off-by-one" "even-steps" "dead-code" "backward"
        "two-cases" "triangle";
    "Equations and invariants": "flow-graph" in graph "two-orders" in iteration "by-hand" in iteration
        "not-inductive" "own-invariant";
    "Relations": "four-shapes" in relations "zone" in relations "karr" "polyhedra" "polyhedra-widening"
        "generators" in relations "even-gap";
    "Backward, and beyond": "going-back" "no-way-back" "one-bad-input" "guessed";
    "Your own domain": "mod-three" "casting-out-nines" "sign-with-parity" "no-best" in tables
        "exercise" in tables "unsound-table";
};

/// The example with this name, in any capitals.
pub fn find(name: &str) -> Option<&'static Entry> {
    ENTRIES.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

impl Entry {
    /// The name in `#example=NAME`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The heading that it is listed under.
    pub fn chapter(&self) -> &'static str {
        self.chapter
    }

    /// The view that it opens in, if that is not the first.
    pub fn view(&self) -> Option<&'static str> {
        if self.view.is_empty() { None } else { Some(self.view) }
    }

    /// A few words.
    pub fn title(&self) -> &'static str {
        self.part(0).trim_start_matches("// ")
    }

    /// One line on what it teaches. Backticks enclose code.
    pub fn lesson(&self) -> &'static str {
        self.part(1).trim_start_matches("// ")
    }

    /// The text after the title and the lesson.
    pub fn source(&self) -> &'static str {
        self.part(2)
    }

    /// The first line, the second line, or the rest.
    fn part(&self, at: usize) -> &'static str {
        self.file.splitn(3, '\n').nth(at).unwrap_or_default().trim_end()
    }
}
