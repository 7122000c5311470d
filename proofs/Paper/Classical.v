(** The classical development (section 2): Lemmas 1 to 6, and the calculation of Figure 3.

    The paper's [αᵛ] into signs asks whether any set has a negative member, which needs the excluded middle.
    So this file takes the connection for values as given. Lemmas 1 and 2 build one, into sets of abstract values. *)
From Alphagamma Require Export Galois Syntax.

Definition val := discrete Z.

Section Values.
  Context {A : poset} (C : constructive val A).
  Let V := theorem1_gc_soundness (to_kleisli C).

  Lemma lemma1_extensive_v X : X ⊑ γ V (α V X).
  Proof. apply extensive. Qed.

  Lemma lemma2_reductive_v a : α V (γc C a) ⊑ ret a.
  Proof. apply (reductive_m (to_kleisli C)). Qed.
End Values.

Section Figure3.
  Context {A : poset} (V : classical (℘ val) A).
  Notation αv P := (α V (such P)).
  Notation γv := (γ V).

  Definition αe : mono (℘ (discrete env)) (pointwise var A).
  Proof.
    refine (@Mono (℘ (discrete env)) (pointwise var A) (fun R x => αv (fun v => exists ρ, R ρ /\ v = ρ x)) _).
    intros R S H x. apply (monotone (α V)). sets.
  Defined.

  Definition γe : mono (pointwise var A) (℘ (discrete env)).
  Proof.
    refine (@Mono (pointwise var A) (℘ (discrete env)) (fun r => such (fun ρ : env => forall x, γv (r x) (ρ x))) _).
    intros r s H ρ Hρ x. apply (monotone γv _ _ (H x)), Hρ.
  Defined.

  Lemma lemma3_extensive_e R : R ⊑ γe (αe R).
  Proof. intros ρ ? x. apply (extensive V). sets. Qed.

  Lemma lemma4_reductive_e r : αe (γe r) ⊑ r.
  Proof. intro x. step ⊑ (α V (γv (r x))) by (apply (monotone (α V)); sets). apply reductive. Qed.

  Definition E := Build_classical _ _ αe γe lemma3_extensive_e lemma4_reductive_e.

  Lemma lemma5_extensive_ev f : f ⊑ γ (functions E V) (α (functions E V) f).
  Proof. apply extensive. Qed.

  Lemma lemma6_reductive_ev f : α (functions E V) (γ (functions E V) f) ⊑ f.
  Proof. apply reductive. Qed.

  (** The collecting semantics. *)
  Definition eval (e : exp) : mono (℘ (discrete env)) (℘ val) :=
    extension (A := discrete env) (fun ρ => such (evaluates ρ e)).

  Notation lift1 u X := (αv (fun v => exists w, X w /\ v = unop u w)).
  Notation lift2 b X Y := (αv (fun v => exists x y, X x /\ Y y /\ binop b x y v)).

  (** The best abstractions of the operators. *)
  Definition α_unary u a := lift1 u (γv a).
  Definition α_binary b a1 a2 := lift2 b (γv a1) (γv a2).

  Context (unary' : unary -> A -> A) (binary' : binary -> A -> A -> A).
  Hypothesis unary_sound : forall u a, α_unary u a ⊑ unary' u a.
  Hypothesis binary_sound : forall b a1 a2, α_binary b a1 a2 ⊑ binary' b a1 a2.

  Fixpoint eval' (e : exp) (r : var -> A) : A :=
    match e with
    | Num n => αv (fun v => v = n)
    | Var x => r x
    | Rand s => αv (among s)
    | Unary u e => unary' u (eval' e r)
    | Binary b e1 e2 => binary' b (eval' e1 r) (eval' e2 r)
    end.

  Notation spec e r := (α (functions E V) (eval e) r).
  Ltac inside := try split; apply (monotone (α V)).

  Lemma lift1_monotone u (X Y : down val) : X ⊑ Y -> lift1 u X ⊑ lift1 u Y.
  Proof. intro H. inside. sets. Qed.

  Lemma lift2_monotone b (X Y X' Y' : down val) : X ⊑ X' -> Y ⊑ Y' -> lift2 b X Y ⊑ lift2 b X' Y'.
  Proof. intros H G. inside. sets. Qed.

  Theorem figure3_no_environment e r a : (forall ρ, ~ γe r ρ) -> spec e r ⊑ a.
  Proof.
    intro none. step = (αv (fun _ => False)) by (inside; [intros v (ρ & H & _); now apply none in H | easy]).
    step ⊑ (α V (γv a)) by now inside. apply reductive.
  Qed.

  Theorem figure3 e r : (exists ρ, γe r ρ) -> spec e r ⊑ eval' e r.
  Proof.
    intros [some H]. induction e as [n | x | s | u e IH | b e1 IH1 e2 IH2].
    all: match goal with |- _ ⊑ eval' ?e _ =>
      step = (α V (eval e (γe r))) by definition;
      step = (αv (fun v => exists ρ, γe r ρ /\ ρ ⊢ e ↦ v)) by (inside; sets) end.
    - step = (αv (fun v => v = n)) by (inside; sets).
      apply reflexive.
    - step = (αv (fun v => exists ρ, γe r ρ /\ v = ρ x)) by definition.
      step = (αe (γe r) x) by definition.
      step ⊑ (r x) by apply lemma4_reductive_e.
      apply reflexive.
    - step = (αv (among s)) by (inside; [intros v (ρ & _ & ?) | intros v ?; exists some]; easy).
      apply reflexive.
    - step = (lift1 u (eval e (γe r))) by (inside; sets).
      step ⊑ (lift1 u (γv (α V (eval e (γe r))))) by apply lift1_monotone, (extensive V).
      step = (lift1 u (γv (spec e r))) by definition.
      step ⊑ (lift1 u (γv (eval' e r))) by apply lift1_monotone, (monotone γv), IH.
      step = (α_unary u (eval' e r)) by definition.
      step ⊑ (unary' u (eval' e r)) by apply unary_sound.
      apply reflexive.
    - step = (αv (fun v => exists ρ x y, γe r ρ /\ ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ binop b x y v)) by (inside; sets).
      step ⊑ (lift2 b (eval e1 (γe r)) (eval e2 (γe r))) by (inside; sets).
      step ⊑ (lift2 b (γv (α V (eval e1 (γe r)))) (γv (α V (eval e2 (γe r))))) by
        (apply lift2_monotone; apply (extensive V)).
      step = (lift2 b (γv (spec e1 r)) (γv (spec e2 r))) by definition.
      step ⊑ (lift2 b (γv (eval' e1 r)) (γv (eval' e2 r))) by (apply lift2_monotone; now apply (monotone γv)).
      step = (α_binary b (eval' e1 r) (eval' e2 r)) by definition.
      step ⊑ (binary' b (eval' e1 r) (eval' e2 r)) by apply binary_sound.
      apply reflexive.
  Qed.
End Figure3.
