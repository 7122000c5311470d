(** * Calculating a loop

    The environments at a loop's head are the least fixpoint of "those that enter, and those that come round". The
    calculation moves that fixpoint across α, and then gives up "least" for something that can be computed. *)
From Alphagamma Require Export Combinators.

(** ** Least fixpoints

    Call [X] a post-fixpoint of [F] if [F X ⊑ X]. As in Tarski's theorem, the least fixpoint is the intersection of
    them all. So it is below each one. *)

Definition lfp {A : poset} (F : down A -> down A) : down A.
Proof.
  refine (Down A (fun x => forall X : down A, F X ⊑ X -> X x) _). intros x y ? H X ?. eauto using closed.
Defined.

Lemma lfp_least {A} (F : down A -> down A) X : F X ⊑ X -> lfp F ⊑ X.
Proof. intros stable x H. now apply H. Qed.

Theorem lfp_fixpoint {A} (F : mono (℘ A) (℘ A)) : F (lfp F) ≈ lfp F.
Proof.
  assert (stable : F (lfp F) ⊑ lfp F).
  { intros x H X ?. apply (transitive _ _ _ (monotone F _ _ (lfp_least F X H0)) H0), H. }
  split; [exact stable | apply lfp_least, (monotone F), stable].
Qed.

(** The fixpoint transfer theorem: abstracting a least fixpoint gives no more than the least fixpoint of the abstracted
    function. It may give less, because the right side abstracts after every round. *)

Theorem fixpoint_transfer {A B} (K : kleisli A B) (F : down A -> down A) :
  αm K ∗ lfp F ⊑ lfp (fun Y => αm K ∗ F (γm K ∗ Y)).
Proof.
  intros y H Y stable. revert y H. change (αm K ∗ lfp F ⊑ Y).
  assert (concrete : F (γm K ∗ Y) ⊑ γm K ∗ Y).
  { apply (transitive _ _ _ (by_extensive K _)), bind_monotone, stable. }
  step ⊑ (αm K ∗ γm K ∗ Y) by inside apply lfp_least, concrete.
  apply (reductive (theorem1_gc_soundness K)).
Qed.

(** Repetition is a least fixpoint. *)

Lemma repeats_last f ρ σ τ : repeats f ρ σ -> f σ τ -> repeats f ρ τ.
Proof. induction 1; eauto using repeats. Qed.

Lemma repeat_lfp (f : action) (R : down envs) : repeat f ∗ R ≈ lfp (fun X => R ∪ f ∗ X).
Proof.
  split.
  - intros τ (ρ & start & rounds) X stable. assert (within : X ρ) by (apply stable; now left). clear start.
    induction rounds as [| ρ σ τ ? _ IH]; [easy |]. apply IH, stable. right. now exists ρ.
  - apply lfp_least. sets; eauto using never, repeats_last.
Qed.

Section Loops.
  Context {D : setting}.
  Notation αs := (α_state D).
  Notation γs := (γ_state D).

  (** ** Finding a post-fixpoint

      [propose] is any way to guess an invariant, given the abstract function. Iteration, widening, narrowing and
      thresholds all go there, and none of them has to be trusted. A guess that is no post-fixpoint gives way to ⊤. *)

  Variable propose : (state D -> state D) -> state D.

  Definition invariant (F : state D -> state D) : state D :=
    let guess := propose F in if entails (F guess) guess then guess else anything.

  Lemma invariant_stable F : F (invariant F) ⊑ invariant F.
  Proof. unfold invariant. destruct (entails _ _) eqn:E; [now apply entails_sound | apply anything_greatest]. Qed.

  (** One abstract round: the entry, joined with what comes back. It is calculated too. *)

  Definition once_round {f} (f' : calculated D f) (s head : state D) := s ⊔ result f' head.

  Lemma calculate_round {f} (f' : calculated D f) (s head : state D) :
    αs ∗ (γs s ∪ f ∗ γs ∗ ret head) ⊑ ret (once_round f' s head).
  Proof.
    step = (αs ∗ γs s ∪ αs ∗ f ∗ γs ∗ ret head) by apply bind_union.
    step ⊑ (ret s ∪ αss f head) by
      (apply union_monotone; [apply reductive_m | unfold αss; inside inside apply (lemma7_right_unit γs)]).
    step ⊑ (ret s ∪ ret (result f' head)) by (apply union_monotone; [done | apply hypothesis]).
    step ⊑ (ret (s ⊔ result f' head)) by apply state_join_above.
    done.
  Qed.

  (** So a post-fixpoint of the computed round is one of the specified round. The computed round need not be monotone,
      and with an inner loop that widens, it is not. *)

  Lemma by_post_fixpoint {f} (f' : calculated D f) (s head : state D) : once_round f' s head ⊑ head ->
    lfp (fun Y => αs ∗ (γs s ∪ f ∗ γs ∗ Y)) ⊑ ret head.
  Proof. intro stable. apply lfp_least, (transitive _ _ _ (calculate_round f' s head)), ret_monotone, stable. Qed.

  (** ** The calculation

      The last step is where widening loses: the post-fixpoint that was found may be above the least one. *)

  Definition calculate_repeat {f} (f' : calculated D f) : calculated D (repeat f).
  Proof.
    intro s. eexists.
    step = (αs ∗ lfp (fun X => γs s ∪ f ∗ X)) by inside apply repeat_lfp.
    step ⊑ (lfp (fun Y : down (state D) => αs ∗ (γs s ∪ f ∗ γs ∗ Y))) by
      apply (fixpoint_transfer _ (fun X => γs s ∪ f ∗ X)).
    step ⊑ (ret (invariant (once_round f' s))) by apply (by_post_fixpoint f'), invariant_stable.
    done.
  Defined.
End Loops.
