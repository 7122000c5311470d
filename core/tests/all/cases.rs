//! Cases whose answers were found without this code: by enumerating operator tables, and by Z3.

use alphagamma_core::domain::by_name;
use alphagamma_core::galois::Poset;
use serde_json::Value;

use crate::best::element;
use crate::report;

fn cases(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn abstract_results_are_as_recorded() {
    let mut all = cases(include_str!("../cases/sign.jsonl"));
    all.extend(cases(include_str!("../cases/operators.jsonl")));
    assert_eq!(all.len(), 423);
    for case in all {
        assert_eq!(report(case["source"].as_str().unwrap()).result, case["abstract"], "{case}");
    }
}

#[test]
fn the_best_result_is_never_wrongly_bounded_and_is_nearly_always_found() {
    let mut open = Vec::new();
    for case in cases(include_str!("../cases/sign.jsonl")) {
        let report = report(case["source"].as_str().unwrap());
        let domain = by_name(&report.domain).unwrap();
        let chain = [
            &report.alpha,
            &report.best.lower,
            case["best"].as_str().unwrap(),
            &report.best.upper,
            &report.result,
        ];
        let elements = chain.map(|name| element(&domain, name).unwrap());
        assert!(elements.is_sorted_by(|a, b| domain.leq(a, b)), "{case}: {chain:?}");
        if report.best.lower != report.best.upper {
            open.push(case);
        }
    }
    assert!(open.is_empty(), "{}", Value::from(open));
}
