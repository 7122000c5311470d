(** * Figure 3: the classical calculation

    α ∘ eval ∘ γ is the best abstract semantics, but it is no algorithm. Cousot's method rewrites it, giving up
    precision only where it must, until an algorithm is left. The calculation is generic: it takes any connection for
    values, and any sound operators. *)
From Alphagamma Require Export Classical.

Section Figure3.
  Context {A : poset} (V : classical (℘ val) A).
  Notation αv X := (α V X).
  Notation γv := (γ V).
  Notation γe := (γ_env V).
  Notation αev f := (α (functions (environments V) V) f).

  (** The operators on sets, and their best abstractions. *)

  Definition lift1 u (X : down val) := such (fun v => exists w, X w /\ v = unop u w).
  Definition lift2 b (X Y : down val) := such (fun v => exists x y, X x /\ Y y /\ binop b x y v).

  Definition α_unary u a := αv (lift1 u (γv a)).
  Definition α_binary b a1 a2 := αv (lift2 b (γv a1) (γv a2)).

  (** A domain supplies its own operators, which may be less precise. A prime stands for the paper's ♯. *)

  Context (unary' : unary -> A -> A) (binary' : binary -> A -> A -> A).
  Hypothesis unary_assumed : forall u a, α_unary u a ⊑ unary' u a.
  Hypothesis binary_assumed : forall b a1 a2, α_binary b a1 a2 ⊑ binary' b a1 a2.

  (** This is what the calculation arrives at. Each case is the last line of one lemma below. *)

  Fixpoint eval' (e : exp) (r : var -> A) : A :=
    match e with
    | Num n => αv (such (fun v => v = n))
    | Var x => r x
    | Rand s => αv (such (among s))
    | Unary u e => unary' u (eval' e r)
    | Binary b e1 e2 => binary' b (eval' e1 r) (eval' e2 r)
    end.

  (** [inside] works on the set under α, which is monotone. *)

  Tactic Notation "inside" tactic3(why) := try split; apply (monotone (α V)); why.

  Lemma lift1_monotone u (X Y : down val) : X ⊑ Y -> lift1 u X ⊑ lift1 u Y.
  Proof. sets. Qed.

  Lemma lift2_monotone b (X Y X' Y' : down val) : X ⊑ X' -> Y ⊑ Y' -> lift2 b X Y ⊑ lift2 b X' Y'.
  Proof. sets. Qed.

  (** Every case starts by unfolding the specification (section 2.1). *)

  Notation unfolded e r := (αv (such (fun v => exists ρ, γe r ρ /\ ρ ⊢ e ↦ v))).

  Lemma figure3_start e r : αev (eval e) r ⊑ unfolded e r.
  Proof.
    step = (αv (eval e (γe r))) by definition of functions.
    step = (αv (such (fun v => exists ρ, γe r ρ /\ ρ ⊢ e ↦ v))) by inside by_members of eval.
    done.
  Qed.

  (** Without an environment there is no value. α of the empty set is below every element, so it is ⊥. *)

  Lemma figure3_no_environment e r : (forall ρ, ~ γe r ρ) -> unfolded e r ⊑ αv ∅.
  Proof.
    intro none.
    step = (αv ∅) by inside (unfold γ_env; intros v H; try destruct H as (ρ & H%none & _); easy).
    step ≜ (αv ∅).
  Qed.

  Lemma α_empty a : αv ∅ ⊑ a.
  Proof. step ⊑ (αv (γv a)) by inside easy. apply reductive. Qed.

  (** The other cases may assume that there is an environment. *)

  Lemma figure3_literal n r : (exists ρ, γe r ρ) -> unfolded (Num n) r ⊑ eval' (Num n) r.
  Proof.
    intros [ρ some].
    step = (αv (such (fun v => v = n))) by inside by_members of evaluates.
    step ≜ (eval' (Num n) r).
  Qed.

  Definition looked_up (x : var) : mono (℘ (discrete env)) (℘ val) :=
    extension (A := discrete env) (fun ρ => such (fun v => v = ρ x)).

  Lemma figure3_variable x r : unfolded (Var x) r ⊑ eval' (Var x) r.
  Proof.
    step = (αv (such (fun v => exists ρ, γe r ρ /\ v = ρ x))) by definition of evaluates.
    step = (αev (looked_up x) r) by (unfold functions; inside sets).
    step ⊑ (r x) by (refine (transitive _ _ _ _ (env_reductive V r x)); inside sets).
    step ≜ (eval' (Var x) r).
  Qed.

  Lemma figure3_rand s r : (exists ρ, γe r ρ) -> unfolded (Rand s) r ⊑ eval' (Rand s) r.
  Proof.
    intros [ρ some].
    step = (αv (such (among s))) by inside by_members of evaluates.
    step ≜ (eval' (Rand s) r).
  Qed.

  (** An operator can lose precision in three places. The operand's values are abstracted, the operand's own result
      may be imprecise, and the abstract operator may not be the best one. *)

  Lemma figure3_unary u e r : αev (eval e) r ⊑ eval' e r -> unfolded (Unary u e) r ⊑ eval' (Unary u e) r.
  Proof.
    intro figure3.
    step = (αv (lift1 u (such (fun v => exists ρ, γe r ρ /\ ρ ⊢ e ↦ v)))) by
      inside (cbn [evaluates]; sets).
    step ⊑ (αv (lift1 u (γv (αv (eval e (γe r)))))) by
      inside (apply lift1_monotone; exact (extensive V (eval e (γe r)))).
    step = (αv (lift1 u (γv (αev (eval e) r)))) by definition of functions.
    step ⊑ (αv (lift1 u (γv (eval' e r)))) by inside apply lift1_monotone, (monotone γv), figure3.
    step = (α_unary u (eval' e r)) by definition of α_unary.
    step ⊑ (unary' u (eval' e r)) by apply unary_assumed.
    step ≜ (eval' (Unary u e) r).
  Qed.

  (** The paper leaves out the binary case. It has one more step, the second, where each operand takes its own
      environment. That is where [x - x] loses. *)

  Lemma figure3_binary b e1 e2 r : αev (eval e1) r ⊑ eval' e1 r -> αev (eval e2) r ⊑ eval' e2 r ->
    unfolded (Binary b e1 e2) r ⊑ eval' (Binary b e1 e2) r.
  Proof.
    intros figure3 figure3'.
    step = (αv (such (fun v => exists ρ x y, γe r ρ /\ ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ binop b x y v))) by
      inside (cbn [evaluates]; sets).
    step ⊑ (αv (lift2 b (eval e1 (γe r)) (eval e2 (γe r)))) by inside by_members of lift2.
    step ⊑ (αv (lift2 b (γv (αv (eval e1 (γe r)))) (γv (αv (eval e2 (γe r)))))) by
      inside (apply lift2_monotone; apply (extensive V)).
    step = (αv (lift2 b (γv (αev (eval e1) r)) (γv (αev (eval e2) r)))) by definition of functions.
    step ⊑ (αv (lift2 b (γv (eval' e1 r)) (γv (eval' e2 r)))) by
      inside (apply lift2_monotone; apply (monotone γv); [apply figure3 | apply figure3']).
    step = (α_binary b (eval' e1 r) (eval' e2 r)) by definition of α_binary.
    step ⊑ (binary' b (eval' e1 r) (eval' e2 r)) by apply binary_assumed.
    step ≜ (eval' (Binary b e1 e2) r).
  Qed.

  (** Induction on the expression puts the cases together. *)

  Theorem figure3 e r : (exists ρ, γe r ρ) -> αev (eval e) r ⊑ eval' e r.
  Proof.
    intro some. induction e; apply (transitive _ _ _ (figure3_start _ r)).
    - now apply figure3_literal.
    - apply figure3_variable.
    - now apply figure3_rand.
    - now apply figure3_unary.
    - now apply figure3_binary.
  Qed.
End Figure3.
