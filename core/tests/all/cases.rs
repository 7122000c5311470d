//! Cases whose answers were found without this code: by enumerating operator tables, and by Z3.

use serde_json::Value;

use crate::report;

fn cases(lines: &str) -> Vec<Value> {
    let all = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    all.filter(|case| case["source"].as_str().unwrap().starts_with("domain sign\n")).collect()
}

#[test]
fn abstract_results_are_as_recorded() {
    let all = [cases(include_str!("../cases/sign.jsonl")), cases(include_str!("../cases/operators.jsonl"))]
        .concat();
    assert_eq!(all.len(), 199);
    for case in all {
        assert_eq!(report(case["source"].as_str().unwrap()).result, case["abstract"], "{case}");
    }
}
