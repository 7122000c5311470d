//! Any text is analysed or refused, with places that are in it. An expression prints as itself.

#![no_main]

use alphagamma_core::report::Focus;
use alphagamma_core::{Request, analyze, program, syntax};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let mut request = Request::new(source);
    (request.values, request.focus) = (7, Some(Focus::default()));
    let refusal = match syntax::is_program(source) {
        true => {
            program::ProgramAnalysis::new(&request).map(|analysis| analysis.scene(&Default::default())).err()
        }
        false => analyze(&request).err(),
    };
    for location in
        refusal.iter().flat_map(|refusal| &refusal.errors).filter_map(|error| error.location.as_ref())
    {
        assert!(source.get(location.bytes[0]..location.bytes[1]).is_some());
    }
    if let Ok(example) = syntax::parse(source) {
        let printed = example.expr.show(example.expr.root(), &example.variables);
        assert_eq!(
            syntax::parse(&printed).map(|again| again.expr.nodes().len()),
            Ok(example.expr.nodes().len())
        );
    }
    syntax::set_option(source, "seed", "1").apply(source);
});
