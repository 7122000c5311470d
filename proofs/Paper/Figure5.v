(** The generic abstract interpreter, calculated (Figure 5) and carried to the collecting semantics (section 6.4).

    The steps are those of the page's Calculation view, in core/src/report/views/chains.rs, with one difference.
    For an operator, the paper assumes soundness and then uses the right unit law, which needs the abstract operator
    to be monotone. Here the two steps are exchanged, so soundness is all that a domain must supply. *)
From Alphagamma Require Export Domain.

Section Figure5.
  Context {D : domain}.
  Notation val := (discrete Z).
  Notation ηv := (η (connection D)).

  Definition environments : constructive (discrete env) (pointwise var D).
  Proof.
    unshelve refine {| η := @flat env (pointwise var D) (fun ρ x => ηv (ρ x));
                       γc := @Mono (pointwise var D) _ (fun r => such (fun ρ : env => forall x, ρ x ∈ r x)) _ |}.
    - intros r s H ρ Hρ x. apply (monotone (γc (connection D)) _ _ (H x)), Hρ.
    - intros ρ x. apply sound.
    - intros r ρ H x. apply complete, H.
  Defined.

  Let V := to_kleisli (connection D).
  Let E := to_kleisli environments.
  Notation αv := (αm V).
  Notation γv := (γm V).
  Notation γe := (γm E).

  Definition evalm (e : exp) (ρ : discrete env) : down val := such (evaluates ρ e).

  (** What the calculation below arrives at. *)
  Fixpoint induct (e : exp) (r : var -> D) : D :=
    match e with
    | Num n => ηv n
    | Var x => r x
    | Rand s => ranges s
    | Unary u e => unary' u (induct e r)
    | Binary b e1 e2 => binary' b (induct e1 r) (induct e2 r)
    end.

  Notation spec e r := (α_arrow E V (evalm e) r).
  Notation "⟦ u ⟧" := (@pure val val (unop u)).
  Definition pairs b (X Y : down val) : down val := such (fun v => exists x y, X x /\ Y y /\ binop b x y v).

  Lemma pairs_monotone b X Y X' Y' : X ⊑ X' -> Y ⊑ Y' -> αv ∗ pairs b X Y ⊑ αv ∗ pairs b X' Y'.
  Proof. intros H G. apply bind_monotone. sets. Qed.

  Lemma by_reductive (X : down val) a : X ⊑ γv a -> αv ∗ X ⊑ ret a.
  Proof. intro. step ⊑ (αv ∗ γv a) by now apply bind_monotone. apply reductive_m. Qed.

  Lemma by_extensive (X : down val) : X ⊑ γv ∗ αv ∗ X.
  Proof. apply (extensive (theorem1_gc_soundness V)). Qed.

  Ltac inside := try split; apply bind_monotone.

  Theorem figure5 e r : spec e r ⊑ ret (induct e r).
  Proof.
    induction e as [n | x | s | u e IH | b e1 IH1 e2 IH2].
    all: match goal with |- _ ⊑ ret (induct ?e _) => step = (αv ∗ evalm e ∗ γe r) by definition end.
    - step = (αv ∗ such (fun v => exists ρ, γe r ρ /\ ρ ⊢ Num n ↦ v)) by (inside; sets).
      step ⊑ (αv ∗ @ret val n) by (inside; sets).
      step = (αv n) by apply (lemma7_right_unit αv).
      step = (ret (ηv n)) by definition.
      apply reflexive.
    - step = (αv ∗ such (fun v => exists ρ, γe r ρ /\ v = ρ x)) by (inside; sets).
      step = (αv ∗ (fun ρ : discrete env => @ret val (ρ x)) ∗ γe r) by (inside; sets).
      step = (α_arrow E V (fun ρ => @ret val (ρ x)) r) by definition.
      step ⊑ (ret (r x)) by (apply by_reductive; intros v (ρ & H & ->); apply H).
      apply reflexive.
    - step ⊑ (αv ∗ such (among s)) by (inside; now intros v (ρ & _ & ?)).
      step ⊑ (ret (@ranges D s)) by (apply by_reductive; exact (ranges_sound s)).
      apply reflexive.
    - step = (αv ∗ ⟦u⟧ ∗ evalm e ∗ γe r) by (inside; sets).
      step ⊑ (αv ∗ ⟦u⟧ ∗ γv ∗ αv ∗ evalm e ∗ γe r) by (do 2 apply bind_monotone; apply by_extensive).
      step = (αv ∗ ⟦u⟧ ∗ γv ∗ spec e r) by definition.
      step ⊑ (αv ∗ ⟦u⟧ ∗ γv ∗ ret (induct e r)) by (do 3 apply bind_monotone; apply IH).
      step = (α_arrow V V ⟦u⟧ ∗ ret (induct e r)) by sets.
      step ⊑ (α_arrow V V ⟦u⟧ (induct e r)) by
        (intros a (a' & H & G); revert a G; do 2 apply bind_monotone; now apply (monotone γv)).
      step ⊑ (ret (unary' u (induct e r))) by (apply by_reductive; intros v (w & H & ->); now apply unary_sound).
      apply reflexive.
    - step = (αv ∗ (fun ρ => pairs b (evalm e1 ρ) (evalm e2 ρ)) ∗ γe r) by (inside; sets).
      step ⊑ (αv ∗ pairs b (evalm e1 ∗ γe r) (evalm e2 ∗ γe r)) by (inside; sets).
      step ⊑ (αv ∗ pairs b (γv ∗ αv ∗ evalm e1 ∗ γe r) (γv ∗ αv ∗ evalm e2 ∗ γe r)) by
        (apply pairs_monotone; apply by_extensive).
      step = (αv ∗ pairs b (γv ∗ spec e1 r) (γv ∗ spec e2 r)) by definition.
      step ⊑ (αv ∗ pairs b (γv ∗ ret (induct e1 r)) (γv ∗ ret (induct e2 r))) by
        (apply pairs_monotone; now apply bind_monotone).
      step = (αv ∗ pairs b (γv (induct e1 r)) (γv (induct e2 r))) by
        (split; apply pairs_monotone; apply (lemma7_right_unit γv)).
      step ⊑ (ret (binary' b (induct e1 r) (induct e2 r))) by
        (apply by_reductive; intros v (x & y & ? & ? & ?); now apply (binary_sound D b _ _ x y)).
      apply reflexive.
  Qed.

  Theorem figure5_no_environment e r : (forall ρ, ~ γe r ρ) -> spec e r ⊑ ret bottom.
  Proof.
    intro none. step = (αv ∗ such (fun _ => False)) by (inside; [intros v (ρ & H & _); now apply none in H | easy]).
    now apply by_reductive.
  Qed.

  Theorem section6_4_collecting e :
    α (lemma8_pointwise_lifting E V) (extension (evalm e)) ⊑ extension (@pure (pointwise var D) D (induct e)).
  Proof. apply theorem3_soundness, figure5. Qed.

  Corollary induct_sound e r ρ v : (forall x, ρ x ∈ r x) -> ρ ⊢ e ↦ v -> v ∈ induct e r.
  Proof.
    intros. apply (monotone γv (ηv v)); [| apply sound]. apply (figure5 e r). sets.
  Qed.

  (** An abstract environment as a list. A variable past its end is ⊤. *)
  Definition lookup (r : list D) (x : var) : D := nth x r top.
  Definition describes (r : list D) (ρ : env) := forall x, ρ x ∈ lookup r x.

  (** Section 2.1: without any environment, the result is ⊥. *)
  Definition eval_sharp (e : exp) (r : list D) : D := if existsb is_bottom r then bottom else induct e (lookup r).

  Theorem eval_sharp_sound e r ρ v : describes r ρ -> ρ ⊢ e ↦ v -> v ∈ eval_sharp e r.
  Proof.
    intros H ?. unfold eval_sharp. destruct (existsb is_bottom r) eqn:B; [| now apply (induct_sound e _ ρ)].
    apply existsb_exists in B as (a & I & B). apply (In_nth _ _ top) in I as (x & _ & <-).
    pose proof (not_bottom _ _ (H x)). unfold lookup in *. congruence.
  Qed.
End Figure5.
