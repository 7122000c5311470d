//! The stated limits. Input past one is refused with a message; work past one stops, and the
//! report says so.
//!
//! Work is counted in steps and never in seconds, so a report is the same on every machine. A
//! larger limit admits more texts or gives more exact answers, and lets the slowest text take
//! longer.

/// The longest source text, in bytes of UTF-8.
pub const SOURCE_BYTES: usize = 512 * 1024;

/// The deepest nesting of parentheses, and of operators that group to the right, such as `?:`.
/// The parser recurses at each level, so this bounds its stack.
pub const NESTING: usize = 256;

/// The most bits in an integer's magnitude. A run that computes a larger one is dropped.
/// Without a limit, `x = x * x` in a loop would double the memory in use at each pass.
pub const INT_BITS: usize = 4096;

/// The most `|` and `&` operators in one set.
pub const SET_OPERATORS: usize = 64;

/// The most intervals and residue classes that an intersection may multiply out to.
/// Each `&` pairs every piece on its left with every piece on its right.
pub const SET_PIECES: usize = 256;

/// The most runs that are enumerated. With more, runs are sampled.
pub const ENUMERATED_RUNS: usize = 100_000;

/// The number of sampled runs, unless `option samples` says otherwise.
pub const DEFAULT_SAMPLES: usize = 1000;

/// The largest `option samples`.
pub const SAMPLES: usize = 100_000;

/// The steps that concrete evaluation may take: one for each subexpression in each run.
/// Arithmetic on large integers has a second allowance of this size.
pub(crate) const EVALUATION_STEPS: usize = 3_000_000;

/// The steps that concrete evaluation may take, and arithmetic on large integers once more.
pub const STEPS: usize = EVALUATION_STEPS;

/// The longest list of values in a report.
pub const LISTED_VALUES: usize = 10_000;

/// The most errors, warnings or possible divisions by zero in a report.
pub const DIAGNOSTICS: usize = 20;

/// The steps that a program's abstract interpretation may take.
/// After that, loops forget what they assign.
pub const ABSTRACT_STEPS: usize = 400_000;

/// The steps that backward analysis may take, for all of a program's checks together.
pub(crate) const BACKWARD_STEPS: usize = 150_000;

/// The most passes over one loop, each time that it is reached. They matter only without widening.
pub const PASSES: usize = 300;

/// The most variables in an octagon. Its matrix grows with the square of their number.
pub const OCTAGON_VARIABLES: usize = 40;

/// The most variables that polyhedra keep track of. A program with more is analysed without relations.
pub(crate) const POLYHEDRON_VARIABLES: usize = 200;

/// The most variables in one group of a polyhedron, whose members are related to one another.
pub(crate) const RELATED_VARIABLES: usize = 32;

/// The most inequalities of such a group, and the most vertices and rays.
pub(crate) const POLYHEDRON_ROWS: usize = 256;

/// The most variables that are related in an expression alone. Only those count that are in a tuple or are
/// used twice.
pub(crate) const TRACKED_VARIABLES: usize = 40;

/// The steps that a relational domain may take to join an expression's tuples, and again to relate operands.
pub(crate) const RELATIONAL_STEPS: usize = 100_000;

/// The most steps in a timeline.
pub const FRAMES: usize = 20_000;

/// The deepest nesting of commands and parentheses together.
/// A browser's worker has stack for not much more.
pub const PROGRAM_NESTING: usize = 210;

/// The most elements of an own domain, with ⊥, ⊤ and those that fill its gaps.
pub const OWN_ELEMENTS: usize = 64;

/// The largest least common multiple of an own domain's moduli.
pub const OWN_PERIOD: usize = 2520;

/// The most places at which an own domain's intervals and listed members start or stop.
pub const OWN_ENDS: usize = 200;

/// The most `claim` lines.
pub const CLAIMS: usize = 4096;

/// The most subexpressions in a generated proof.
pub const PROOF_NODES: usize = 1000;

/// The most sets in the invariants of a generated proof: a program's points times its variables.
pub(crate) const PROOF_SETS: usize = 20_000;

/// The most commands and subexpressions in a program's calculation. A loop's body counts once for each way
/// through it.
pub(crate) const EXPLAINED_SIZE: usize = 20_000;

/// The most subexpressions in one assignment or comparison of such a calculation. Each is solved many times.
pub(crate) const EXPLAINED_NODES: usize = 200;

/// The most variables in a program that is calculated.
pub(crate) const EXPLAINED_VARIABLES: usize = 100;

/// The most tokens that all of a text's macros may expand to, their arguments included.
/// A macro that uses another one twice doubles its length, so a short text can have a huge
/// expansion.
pub const EXPANDED_TOKENS: usize = 500_000;

/// The deepest nesting of macros in one another's expansions and arguments.
/// Arguments are expanded by recursion, so this bounds the stack.
pub const MACRO_NESTING: usize = 100;

/// The largest exponent of anything but a literal. Such a power is written out as a product.
pub const EXPONENT: usize = 64;

/// The most subexpressions that writing out all of a text's powers may add.
/// Powers of powers multiply in length, so [`EXPONENT`] alone is no useful bound.
pub const POWER_NODES: usize = 10_000;
