(** * The analyzer of commands

    Every piece is now calculated, and induction on the command puts them together. The playground's
    core/src/theory/interpreter/command.rs follows the same equations, for all signals in one pass. *)
From Alphagamma Require Export Conditions.

Section Analyzer.
  Context {D : setting}.
  Notation αs := (α_state D).
  Notation γs := (γ_state D).

  (** A way to guess an invariant for each loop, which is named by its head. *)

  Variable propose : Z -> (state D -> state D) -> state D.

  Definition calculate_when k l {f} (f' : calculated D f) : calculated D (when k l f).
  Proof. unfold when. destruct (signal_eq k l); [exact f' | exact calculate_stop]. Defined.

  Definition calculate_unless k l {f} (f' : calculated D f) : calculated D (unless k l f).
  Proof. unfold unless. destruct (signal_eq k l); [exact calculate_stop | exact f']. Defined.

  (** With these names, a case below reads as the right side of its equation, with a prime on each part. *)

  Infix "⋄'" := calculate_after (at level 41, right associativity).
  Infix "⊕'" := calculate_either (at level 52, left associativity).
  Notation skip' := calculate_skip.
  Notation when' := calculate_when.
  Notation unless' := calculate_unless.
  Notation test' := calculate_test.

  Fixpoint post' (c : command) (k : signal) {struct c} : calculated D (post c k) :=
    fun s =>
    match c return calculated D (post c k) with
    | Signal l => calculate_as (post_signal l k) (when' k l skip')
    | Observe p => calculate_as (post_observe p k) (when' k Next skip' ⊕' when' k (Seen p) skip')
    | Assign x e => calculate_as (post_assign x e k) (when' k Next (calculate_assign x e))
    | Seq c1 c2 => calculate_as (post_seq c1 c2 k) (unless' k Next (post' c1 k) ⊕' post' c2 k ⋄' post' c1 Next)
    | If b c1 c2 => calculate_as (post_if b c1 c2 k) (post' c1 k ⋄' test' b true ⊕' post' c2 k ⋄' test' b false)
    | Catch l c => calculate_as (post_catch l c k) (unless' k l (post' c k) ⊕' when' k Next (post' c l))
    | While p b c =>
      let round' := post' c Next ⋄' test' b true in
      let leave' :=
        when' k (Seen p) skip' ⊕' when' k Next (test' b false) ⊕' unless' k Next (post' c k ⋄' test' b true) in
      calculate_as (post_while p b c k) (leave' ⋄' calculate_repeat (propose p) round')
    end s.

  (** The analyzer is what the calculation found. It needs no proof of soundness of its own. *)

  Definition analyze (c : command) (k : signal) (s : state D) : state D := result (post' c k) s.

  Theorem analyze_calculated c k s : αs ∗ post c k ∗ γs s ⊑ ret (analyze c k s).
  Proof. apply hypothesis. Qed.

  Corollary analyze_sound c s ρ k σ : allows s ρ -> runs c ρ k σ -> allows (analyze c k s) σ.
  Proof. intros. apply (calculated_sound _ _ _ (analyze_calculated c k s)). now exists ρ. Qed.
End Analyzer.

(** ** Checking invariants that were found elsewhere

    The checker proposes the invariants that it is handed, and sees that the analyzer kept them. The tests run it on
    what the playground finds. *)

Definition check {D} (invariants : Z -> state D) (heads : list Z) (c : command) (s : state D) : bool :=
  forallb (fun p => entails (analyze (fun p _ => invariants p) c (Seen p) s) (invariants p)) heads.

Theorem check_sound {D} (invariants : Z -> state D) heads c s ρ p σ :
  check invariants heads c s = true -> In p heads -> allows s ρ -> runs c ρ (Seen p) σ -> allows (invariants p) σ.
Proof.
  unfold check. rewrite forallb_forall. intros accepted kept%accepted%entails_sound ? ?.
  apply (monotone (γ_state D) _ _ kept). now apply analyze_sound with ρ.
Qed.
