//! The Help panel: a card of the syntax and the symbols.

use yew::prelude::*;

use crate::widgets::text::prose;

/// Each term, and what is said of it. Backticks enclose code.
const ENTRIES: &[(&str, &str)] = &[
    (
        "Inputs",
        "`given x > 0`, `given x in [1, 5]`, or `given (a, b) in {(1, -1), (-1, 1)}`. \
         Any other variable is any integer.",
    ),
    (
        "Sets",
        "`{1, 2}` `[0, +inf]` `+` `-` `0` `>=0` `<=0` `!=0` `even` `odd` `3Z+1` `top` `bot`. \
         `|` unites and `&` intersects.",
    ),
    (
        "Operators",
        "`+` `-` `*` `/` `%` `x^2` `suc(e)` `pred(e)`. \
         Integers are unbounded, and `/` truncates toward zero.",
    ),
    ("Chance", "`rand` is any integer, fresh at each use. `[1, 6]`, `{1, 2}` or `(+)` is one of that set."),
    (
        "Programs",
        "`int x = 0; while (x < 9) x++; assert(x == 9);` or `x := 0; while x < 9 do x := x + 1 od`. \
         Also `if`, `for`, `assume`, `print`, and `invariant b;` before a loop. The keys ←, → and L step. \
         C on plain integers, and several courses’ notations, can be pasted.",
    ),
    (
        "Your domain",
        "`domain { neg = -, zero = 0, pos = + }`, and `claim pos - pos = top` to check an entry.",
    ),
    ("α", "The abstraction: the least abstract value that covers a set of integers."),
    ("γ", "The concretization: all the integers that an abstract value stands for."),
    ("eval♯", "The abstract interpreter. It computes with abstract values, and runs nothing."),
    ("⊤ and ⊥", "⊤ (top) stands for every integer, and ⊥ (bottom) for none."),
];

pub fn help() -> Html {
    let entry = |&(term, text): &(&'static str, &str)| {
        html! {
            <>
                <dt>{ term }</dt>
                <dd>{ prose(text) }</dd>
            </>
        }
    };
    html! { <dl>{ for ENTRIES.iter().map(entry) }</dl> }
}
