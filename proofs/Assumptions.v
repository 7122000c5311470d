(** * No axioms

    These are the main results. The tests require that none rests on an axiom or on an unfinished proof. The excluded
    middle is an argument of Lemmas 1 to 6, so Coq doesn't list it here. *)
From Alphagamma Require Import ExcludedMiddle Instances Analyzer Programs.

Print Assumptions lemma1_extensive_v.
Print Assumptions lemma2_reductive_v.
Print Assumptions lemma3_extensive_e.
Print Assumptions lemma4_reductive_e.
Print Assumptions lemma5_extensive_ev.
Print Assumptions lemma6_reductive_ev.
Print Assumptions lemma7_left_unit.
Print Assumptions lemma7_right_unit.
Print Assumptions lemma7_associativity.
Print Assumptions lemma8_pointwise_lifting.
Print Assumptions lemma9_soundness_c.
Print Assumptions lemma10_completeness_c.
Print Assumptions lemma11_kleisli_uniqueness.
Print Assumptions theorem1_gc_soundness.
Print Assumptions theorem2_gc_completeness.
Print Assumptions theorem3_soundness.
Print Assumptions theorem4_completeness.
Print Assumptions theorem5_isomorphism.
Print Assumptions figure3.
Print Assumptions figure3_no_environment.
Print Assumptions figure3_signs.
Print Assumptions α_decides.
Print Assumptions figure5.
Print Assumptions figure5_no_environment.
Print Assumptions figure5_unary_end.
Print Assumptions figure5_binary_end.
Print Assumptions section6_4_collecting.
Print Assumptions eval_sharp_sound.
Print Assumptions fixpoint_transfer.
Print Assumptions analyze_calculated.
Print Assumptions analyze_sound.
Print Assumptions check_sound.
Print Assumptions signs.
Print Assumptions sign_unary_best.
Print Assumptions sign_binary_best.
Print Assumptions intervals.
Print Assumptions connected.
Print Assumptions all_sound.
Print Assumptions all_best.
Print Assumptions all_values.
Print Assumptions all_invariants.
Print Assumptions proved_assertion.
