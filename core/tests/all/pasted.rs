//! Text as it comes from PDFs, LaTeX and other systems.

use alphagamma_core::syntax::parse;

use crate::report;

#[test]
fn every_spelling_reads_as_the_clean_text() {
    let clean = parse("given x in >=0\ngiven h in [-inf, -1]\nx * h - x / 2 % 3").unwrap().to_string();
    let spellings = [
        "\u{feff}given x in >=0\r\ngiven h in [-inf, -1]\r\nx * h - x / 2 % 3\r\n\u{1a}",
        "given x in >=0\rgiven h in [-inf, -1]\rx * h - x / 2 % 3",
        "\n\nGIVEN x In >=0\n\n\tGiven h IN [-INF, -1]\n\n x * h - x / 2 MOD 3\n\n",
        "gi\u{200b}ven\u{a0}x\u{202f}in >\u{200d}=0\ngiven h in [-inf, -1]\nx *\u{2060} h - x / 2 % 3",
        "given 𝑥 ∈ ≥0\ngiven ℎ ∈ [−∞, –1]\n𝑥 × ℎ − 𝐱 ÷ 𝟐 mod 3",
        "given x in ⩾ 0\u{2028}given h in (-∞, -1]\u{2028}ｘ · h — x ∕ ２ ％ 3",
        "given x \\in \\geq 0\ngiven h \\in [-\\infty, -1]\n\
         $x \\times h - \\left(x \\div 2\\right) \\bmod 3$",
        "given x in >=0 /* a\nb */ given h in [-inf, -1] # c\nx\\cdot h - x / 2 % 3",
    ];
    for source in spellings {
        assert_eq!(parse(source).unwrap_or_else(|errors| panic!("{source}: {errors:?}")).to_string(), clean);
    }
}

#[test]
fn greek_and_subscripted_names_are_variables() {
    for (given, used) in
        [("α", "𝛼"), ("α", "\\alpha"), ("x₁", "𝑥1"), ("x_1", "x_{1}"), ("x'", "x′"), ("größe", "größe")]
    {
        let report = report(&format!("given {given} in {{4}}\n{used} ⋅ 2"));
        assert_eq!(report.concrete.values, ["8"], "{used}");
        assert_eq!(report.inputs[0].name, given);
    }
}

#[test]
fn locations_count_in_each_unit() {
    let report = report("// 🙂\r\n/* 🙂 */ 𝑥 + y");
    let y = &report.subexpressions[2].location;
    assert_eq!((y.line, y.column, y.bytes, y.utf16), (2, 13, [27, 28], [21, 22]));
}
