//! The files that `alphagamma prove` writes, given to plain `coqc`.

use std::fs;
use std::path::Path;
use std::process::Command;

use alphagamma_core::export::{Format, export};
use alphagamma_core::{Request, domain, gallery};

use crate::generate::Random;
use crate::own::closed_domain;

fn proof(source: &str) -> Result<String, String> {
    export(&Request::new(source), Format::Proof).map_err(|refusal| refusal.errors[0].message.clone())
}

/// The number of theorems that Coq accepts without assumptions, or its complaint.
fn coqc(name: &str, text: &str) -> Result<usize, String> {
    let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.v"));
    fs::write(&file, text).unwrap();
    // `lia` writes a cache into the working directory.
    let output = Command::new("coqc").arg(&file).current_dir(env!("CARGO_TARGET_TMPDIR")).output().unwrap();
    let said = String::from_utf8_lossy(&output.stdout);
    let complaint = String::from_utf8_lossy(&output.stderr);
    if !output.status.success() || said.lines().any(|line| line != "Closed under the global context") {
        return Err(format!("{}: {said}{complaint}", file.display()));
    }
    Ok(said.lines().count())
}

/// A file, cut at its headings. A part that it lacks is empty.
struct Parts<'a> {
    library: &'a str,
    domain: &'a str,
    expression: &'a str,
    library_for_programs: &'a str,
    program: &'a str,
}

impl<'a> Parts<'a> {
    fn of(proof: &'a str) -> Parts<'a> {
        let cut = |text: &'a str, heading: &str| text.split_at(text.find(heading).unwrap_or(text.len()));
        let (_what_it_lacks, proof) = cut(proof, "(* Written by");
        let (before, program) = cut(proof, "(** * The program *)");
        let (before, library_for_programs) = cut(before, "(** * Conditions and commands");
        let (before, expression) = cut(before, "(** * The expression *)");
        let (library, domain) = cut(before, "(** * The domain *)");
        Parts { library, domain, expression, library_for_programs, program }
    }
}

/// Checks many files in one run: the library once, and each file's own part as a module.
fn check_together(name: &str, proofs: &[String]) {
    let library = Parts::of(&proofs[0]).library;
    let mut text = library.to_owned();
    text += proofs.iter().map(|proof| Parts::of(proof).library_for_programs).max().unwrap();
    let mut seen = Vec::new();
    for parts in proofs.iter().map(|proof| Parts::of(proof)) {
        assert!(parts.library.trim_end() == library.trim_end());
        for part in [parts.domain, parts.expression, parts.program] {
            if !seen.contains(&part) {
                text += &format!("Module M{0}.\n{part}\nEnd M{0}.\n", seen.len());
                seen.push(part);
            }
        }
    }
    assert_eq!(coqc(name, &text), Ok(text.matches("Print Assumptions").count()));
}

#[test]
fn signs_file_checks_and_fails_with_one_wrong_entry() {
    let file = proof("given x in {1, 2}\nx * x").unwrap();
    assert_eq!(coqc("sign", &file), Ok(4));
    assert!(!file.contains(" None;"), "every entry is claimed to be best");
    // The elements are ⊥ - 0 + ⊤. The changes are: unsound, sound but not best, and a wrong result.
    for (right, wrong) in [
        ("Entry (Apply Div) a3 a3 a4", "Entry (Apply Div) a3 a3 a3"),
        ("Entry (Apply Mul) a3 a3 a3", "Entry (Apply Mul) a3 a3 a4"),
        ("r2 := Results [Piece (Between (At 1)", "r2 := Results [Piece (Between (At 2)"),
    ] {
        let complaint = coqc("wrong", &file.replacen(right, wrong, 1)).unwrap_err();
        assert!(complaint.contains("Unable to unify \"true\" with \"false\""), "{complaint}");
    }
}

#[test]
fn the_gallerys_files_check() {
    let mut proofs =
        ["sign8", "parity", "sign*parity"].map(|name| proof(&format!("domain {name}")).unwrap()).to_vec();
    for entry in gallery::ENTRIES {
        match (entry.name(), proof(entry.source())) {
            ("no-best", found) => assert!(found.unwrap_err().contains("not a Galois connection")),
            ("unsound-table", found) => {
                assert!(found.unwrap_err().starts_with("No proof can be generated for `"))
            }
            (_, Ok(file)) => proofs.push(file),
            (name, Err(why)) => assert!(
                why.starts_with("A proof can't cover `") || why.contains("`option precise`"),
                "{name}: {why}"
            ),
        }
    }
    check_together("gallery", &proofs);
}

#[test]
fn every_file_that_is_written_checks() {
    let mut random = Random::new(73);
    let names = ["interval", "constant", "congruence", "interval*congruence", "interval*parity"];
    assert!(names.iter().all(|name| domain::by_name(name).is_ok()));
    let expressions: Vec<_> = (0..100)
        .map(|at| proof(&format!("domain {}\n{}", names[at % names.len()], random.example())))
        .collect();
    let domains: Vec<_> = std::iter::repeat_with(|| closed_domain(&mut random))
        .flatten()
        .take(8)
        .map(|source| proof(&source))
        .collect();
    let written = |all: &[Result<String, String>]| all.iter().flatten().count();
    println!("written: {} of 100 expressions, {} of 8 domains", written(&expressions), written(&domains));
    assert!(written(&expressions) >= 90 && written(&domains) >= 7);
    let (files, refusals): (Vec<_>, Vec<_>) = expressions.into_iter().chain(domains).partition(Result::is_ok);
    assert!(refusals.into_iter().all(|why| why.unwrap_err().starts_with("No proof can be generated for `")));
    check_together("random", &files.into_iter().flatten().collect::<Vec<_>>());
}

#[test]
fn sets_and_powers_are_proved_as_rand_is() {
    let sources =
        ["{1, 2} * {-3}", "[1, 5] + [2, 3] - ⊥ * 0", "(+) * (-) / (!=0)", "given 1 <= x <= 3\nx^2 + 2x"];
    let files: Vec<String> = ["interval", "congruence"]
        .iter()
        .flat_map(|domain| sources.map(|source| proof(&format!("domain {domain}\n{source}")).unwrap()))
        .collect();
    check_together("sets", &files);
    let wrong = files[0].replace("(Between (At 2) (At 2))]", "(Between (At 3) (At 3))]");
    assert!(wrong != files[0] && coqc("wrong_set", &wrong).is_err());
}

#[test]
fn a_broken_expression_gets_its_error_and_no_proof() {
    // With the directives taken for comments, this would be a program,
    // of which only the header is read.
    let complaint = proof("#if 0\nx = 1;\n#endif\n1 +").unwrap_err();
    assert!(complaint.contains("after `+`"), "{complaint}");
}

#[test]
fn users_text_stays_in_comments() {
    let source = "domain { Qed = +, whole = 0, a0 = - }\ngiven End in {1}\n\
                  (End /* *) Axiom a : False. (* \" */ * End)";
    let file = proof(source).unwrap();
    assert!(file.contains("×) Axiom a"));
    assert_eq!(coqc("names", &file), Ok(4));
}

#[test]
fn a_programs_file_checks_and_fails_with_one_changed_invariant() {
    let source = "domain interval\nx = 0;\nwhile (x < 10) x++;\nassert(x == 10);\nassert(x == y);";
    let file = proof(source).unwrap();
    assert_eq!(coqc("program", &file), Ok(2));
    // The head's invariant is made smaller and larger, and then the second assertion is called proved.
    let head = "s1 : box := [[Piece (Between (At 0) (At 10))";
    for (right, wrong) in [
        (head, head.replace("At 10", "At 9")),
        (head, head.replace("At 10", "At 11")),
        ("proved : list Z := [4]", "proved : list Z := [4; 5]".into()),
    ] {
        let complaint = coqc("changed", &file.replacen(right, &wrong, 1)).unwrap_err();
        assert!(complaint.contains("Unable to unify \"true\" with \"false\""), "{complaint}");
    }
}

#[test]
fn programs_are_proved_in_every_value_domain() {
    let mut random = Random::new(74);
    let own = "domain { small = [-2, 2], big = >=3, zero = 0 }".to_owned();
    let names = domain::NAMES.iter().chain(domain::PRODUCTS).map(|name| format!("domain {name}"));
    let headers: Vec<String> = names.chain([own]).collect();
    let options = ["", "option thresholds\n", "option narrowing off\n", "option delay 2\n"];
    let count = std::env::var("PROGRAMS").map_or(6 * headers.len(), |count| count.parse().unwrap());
    let mut files = Vec::new();
    for at in 0..count {
        let source =
            format!("{}\n{}{}", headers[at % headers.len()], random.pick(&options), random.program());
        match proof(&source) {
            // Listing a theorem's assumptions takes Coq longer than checking it.
            Ok(file) if file.contains("Theorem every_invariant") => {
                let kept = file.lines().filter(|line| !line.starts_with("Print Assumptions"));
                files.push(kept.map(|line| format!("{line}\n")).collect());
            }
            found => println!("{source}\n{}", found.unwrap_or_else(|why| why).lines().next().unwrap()),
        }
    }
    println!("written: {} of {count} programs", files.len());
    assert!(100 * files.len() >= 95 * count);
    check_together("programs", &files);
}

#[test]
fn what_a_programs_proof_cannot_do_is_named() {
    assert!(proof("domain octagon\nx = 1;").unwrap_err().starts_with("A proof can't cover `octagon` yet"));
    let cases = "option precise\nif (rand > 0) x = 1; else x = -1;\nassert(x != 0);";
    assert!(
        proof(&format!("domain interval\n{cases}"))
            .unwrap_err()
            .contains("line 4: a proof has one invariant")
    );
    // A finite domain's tables are still proved.
    let tables = proof(cases).unwrap();
    assert!(tables.starts_with("(* This file proves the tables alone. No proof can be generated for line 3"));
    assert_eq!(coqc("tables_alone", &tables), Ok(3));
    assert!(proof("domain interval\nx = 1 / 1;").unwrap().contains("doesn't prove that a division is safe"));
}
