(** * Figure 5: the constructive calculation

    This is Figure 3 again, in the powerset monad. It starts from a specification, which is a set. It ends at [ret] of
    a term with no set in it. That term is a program, and no excluded middle was needed to reach it. *)
From Alphagamma Require Export Domain.

Section Figure5.
  Context {D : domain}.
  Notation ηv := (η (connection D)).

  (** Environments are abstracted one variable at a time (section 6.1). *)

  Definition each_variable : constructive (discrete env) (pointwise var D).
  Proof.
    unshelve refine {|
      η := @flat env (pointwise var D) (fun ρ x => ηv (ρ x));
      γc := @Mono (pointwise var D) _ (fun r => such (fun ρ : env => forall x, ρ x ∈ r x)) _ |}.
    - intros r s H ρ Hρ x. apply (member_monotone _ _ _ (H x)), Hρ.
    - intros ρ x. apply sound.
    - intros r ρ H x. apply complete, H.
  Defined.

  Let V := to_kleisli (connection D).
  Let E := to_kleisli each_variable.
  Notation αv := (αm V).
  Notation γv := (γm V).
  Notation γe := (γm E).
  Notation αev := (α_arrow E V).
  Notation αvv := (α_arrow V V).

  (** The semantics, as monadic functions (section 6.2). *)

  Definition evalm (e : exp) (ρ : discrete env) : down val := such (evaluates ρ e).
  Notation "⟦ u ⟧" := (@pure val val (unop u)).
  Definition pairs b (X Y : down val) : down val := such (fun v => exists x y, X x /\ Y y /\ binop b x y v).

  Lemma pairs_monotone b X Y X' Y' : X ⊑ X' -> Y ⊑ Y' -> pairs b X Y ⊑ pairs b X' Y'.
  Proof. sets. Qed.

  (** This is what the calculation arrives at: the paper's evalᵐ♯. *)

  Fixpoint evalm' (e : exp) (r : var -> D) : D :=
    match e with
    | Num n => ηv n
    | Var x => r x
    | Rand s => ranges s
    | Unary u e => unary' u (evalm' e r)
    | Binary b e1 e2 => binary' b (evalm' e1 r) (evalm' e2 r)
    end.

  Lemma figure5_start e r : αev (evalm e) r ⊑ αv ∗ evalm e ∗ γe r.
  Proof.
    step = (αv ∗ evalm e ∗ γe r) by definition of α_arrow.
    done.
  Qed.

  Lemma figure5_no_environment e r : (forall ρ, ~ γe r ρ) -> αv ∗ evalm e ∗ γe r ⊑ ret bottom.
  Proof.
    intro none.
    step = ∅ by (unfold each_variable; split; [intros a (v & (ρ & ?%none & _) & _) |]; easy).
    step ⊑ (ret (@bottom D)) by now unfold empty.
    step ≜ (ret (@bottom D)).
  Qed.

  (** Unlike Figure 3, the other cases don't need an environment to exist. That is why the second step here is ⊑. *)

  Lemma figure5_literal n r : αv ∗ evalm (Num n) ∗ γe r ⊑ ret (evalm' (Num n) r).
  Proof.
    step = (αv ∗ such (fun v => exists ρ, γe r ρ /\ ρ ⊢ Num n ↦ v)) by inside by_members of evalm.
    step ⊑ (αv ∗ @ret val n) by inside by_members of evaluates.
    step = (αv n) by apply (lemma7_right_unit αv).
    step = (ret (ηv n)) by definition of to_kleisli.
    step ≜ (ret (evalm' (Num n) r)).
  Qed.

  Lemma figure5_variable x r : αv ∗ evalm (Var x) ∗ γe r ⊑ ret (evalm' (Var x) r).
  Proof.
    step = (αv ∗ such (fun v => exists ρ, γe r ρ /\ v = ρ x)) by inside by_members of evalm.
    step = (αv ∗ (fun ρ : discrete env => @ret val (ρ x)) ∗ γe r) by inside by_members of bind.
    step = (αev (fun ρ => @ret val (ρ x)) r) by definition of α_arrow.
    step ⊑ (ret (r x)) by (apply by_reductive; intros v (ρ & H & ->); apply H).
    step ≜ (ret (evalm' (Var x) r)).
  Qed.

  Lemma figure5_rand s r : αv ∗ evalm (Rand s) ∗ γe r ⊑ ret (evalm' (Rand s) r).
  Proof.
    step ⊑ (αv ∗ such (among s)) by inside by_members of evalm.
    step ⊑ (ret (@ranges D s)) by (apply by_reductive; exact (ranges_sound s)).
    step ≜ (ret (evalm' (Rand s) r)).
  Qed.

  (** For an operator, the paper ends with the right unit law. That law needs the abstract operator to be monotone,
      which the paper assumes. So [figure5_unary] stops three lines short, and there are two ways to go on. *)

  Lemma figure5_unary u e r : αev (evalm e) r ⊑ ret (evalm' e r) ->
    αv ∗ evalm (Unary u e) ∗ γe r ⊑ αvv ⟦u⟧ ∗ ret (evalm' e r).
  Proof.
    intro figure5.
    step = (αv ∗ ⟦u⟧ ∗ evalm e ∗ γe r) by inside by_members of evalm.
    step ⊑ (αv ∗ ⟦u⟧ ∗ γv ∗ αv ∗ evalm e ∗ γe r) by inside inside apply by_extensive.
    step = (αv ∗ ⟦u⟧ ∗ γv ∗ αev (evalm e) r) by definition of α_arrow.
    step ⊑ (αv ∗ ⟦u⟧ ∗ γv ∗ ret (evalm' e r)) by inside inside inside apply figure5.
    step = (αvv ⟦u⟧ ∗ ret (evalm' e r)) by by_members of α_arrow.
    done.
  Qed.

  Lemma unary_assumed u a : αvv ⟦u⟧ a ⊑ ret (unary' u a).
  Proof. apply by_reductive. intros v (w & H & ->). now apply unary_sound. Qed.

  (** The first way is the paper's. *)

  Lemma figure5_unary_end u e r : (forall a b : D, a ⊑ b -> unary' u a ⊑ unary' u b) ->
    αvv ⟦u⟧ ∗ ret (evalm' e r) ⊑ ret (evalm' (Unary u e) r).
  Proof.
    intro is_monotone. pose (operator := Mono (pure (unary' u)) (fun a b H => ret_monotone _ _ (is_monotone a b H))).
    step ⊑ (pure (unary' u) ∗ ret (evalm' e r)) by (intros c (a & ? & ?%unary_assumed); now exists a).
    step = (ret (unary' u (evalm' e r))) by apply (lemma7_right_unit operator).
    step ≜ (ret (evalm' (Unary u e) r)).
  Qed.

  (** The second uses the unit law first, on the best operator, which is always monotone. *)

  Lemma unary_without_monotony u a : αvv ⟦u⟧ ∗ ret a ⊑ ret (unary' u a).
  Proof.
    step ⊑ (αvv ⟦u⟧ a) by (intros c (b & H & G); revert c G; inside inside now apply (monotone γv)).
    apply unary_assumed.
  Qed.

  (** The binary case is the same, after one more step in which each operand takes its own environment. [both f a1 a2]
      is [f ∗ ret (a1, a2)], for a curried [f]. *)

  Definition α_pairs b (a1 a2 : D) := αv ∗ pairs b (γv a1) (γv a2).
  Definition both (f : D -> D -> down D) (a1 a2 : D) := (fun c1 => f c1 ∗ ret a2) ∗ ret a1.

  Lemma figure5_binary b e1 e2 r :
    αev (evalm e1) r ⊑ ret (evalm' e1 r) -> αev (evalm e2) r ⊑ ret (evalm' e2 r) ->
    αv ∗ evalm (Binary b e1 e2) ∗ γe r ⊑ both (α_pairs b) (evalm' e1 r) (evalm' e2 r).
  Proof.
    intros figure5 figure5'.
    step = (αv ∗ (fun ρ => pairs b (evalm e1 ρ) (evalm e2 ρ)) ∗ γe r) by inside by_members of evalm.
    step ⊑ (αv ∗ pairs b (evalm e1 ∗ γe r) (evalm e2 ∗ γe r)) by inside by_members of pairs.
    step ⊑ (αv ∗ pairs b (γv ∗ αv ∗ evalm e1 ∗ γe r) (γv ∗ αv ∗ evalm e2 ∗ γe r)) by
      inside (apply pairs_monotone; apply by_extensive).
    step = (αv ∗ pairs b (γv ∗ αev (evalm e1) r) (γv ∗ αev (evalm e2) r)) by definition of α_arrow.
    step ⊑ (αv ∗ pairs b (γv ∗ ret (evalm' e1 r)) (γv ∗ ret (evalm' e2 r))) by
      inside (apply pairs_monotone; [inside apply figure5 | inside apply figure5']).
    step = (both (α_pairs b) (evalm' e1 r) (evalm' e2 r)) by by_members of α_pairs.
    done.
  Qed.

  Lemma binary_assumed b a1 a2 : α_pairs b a1 a2 ⊑ ret (binary' b a1 a2).
  Proof. apply by_reductive. intros v (x & y & ? & ? & ?). now apply (binary_sound D b _ _ x y). Qed.

  Lemma both_right_unit (f : D -> D -> D) a1 a2 : (forall c1 c2, c1 ⊑ a1 -> c2 ⊑ a2 -> f c1 c2 ⊑ f a1 a2) ->
    both (fun c => pure (f c)) a1 a2 ≈ ret (f a1 a2).
  Proof. sets. eauto using transitive. Qed.

  Lemma figure5_binary_end b e1 e2 r :
    (forall a1 a2 c1 c2 : D, c1 ⊑ a1 -> c2 ⊑ a2 -> binary' b c1 c2 ⊑ binary' b a1 a2) ->
    both (α_pairs b) (evalm' e1 r) (evalm' e2 r) ⊑ ret (evalm' (Binary b e1 e2) r).
  Proof.
    intro is_monotone.
    step ⊑ (both (fun a => pure (binary' b a)) (evalm' e1 r) (evalm' e2 r)) by
      (intros c (a1 & ? & a2 & ? & ?%binary_assumed); exists a1; split; [| exists a2]; easy).
    step = (ret (binary' b (evalm' e1 r) (evalm' e2 r))) by apply both_right_unit, is_monotone.
    step ≜ (ret (evalm' (Binary b e1 e2) r)).
  Qed.

  Lemma binary_without_monotony b a1 a2 : both (α_pairs b) a1 a2 ⊑ ret (binary' b a1 a2).
  Proof.
    step ⊑ (α_pairs b a1 a2) by (intros c (c1 & ? & c2 & ? & G); revert c G;
                                 inside (apply pairs_monotone; now apply (monotone γv))).
    apply binary_assumed.
  Qed.

  (** The theorem takes the second way, so it holds in a domain whose operators are not monotone. *)

  Theorem figure5 e r : αev (evalm e) r ⊑ ret (evalm' e r).
  Proof.
    induction e as [n | x | s | u e IH | b e1 IH1 e2 IH2]; apply (transitive _ _ _ (figure5_start _ r)).
    - apply figure5_literal.
    - apply figure5_variable.
    - apply figure5_rand.
    - apply (transitive _ _ _ (figure5_unary u e r IH)), unary_without_monotony.
    - apply (transitive _ _ _ (figure5_binary b e1 e2 r IH1 IH2)), binary_without_monotony.
  Qed.

  (** ** End to end

      Theorem 3 carries the result to the collecting semantics (section 6.4). *)

  Theorem section6_4_collecting e :
    α (lemma8_pointwise_lifting E V) (extension (evalm e)) ⊑ extension (@pure (pointwise var D) D (evalm' e)).
  Proof. apply theorem3_soundness, figure5. Qed.

  (** In plain terms, every value lies in γ of the result. *)

  Corollary evalm_sound e r ρ v : (forall x, ρ x ∈ r x) -> ρ ⊢ e ↦ v -> v ∈ evalm' e r.
  Proof. intros. apply (calculated_sound V _ _ (figure5 e r)). now exists ρ. Qed.

  (** The playground first asks whether there is an environment at all (section 2.1). Here an abstract environment is a
      list, and a variable past its end is ⊤. *)

  Definition eval_sharp (e : exp) (r : list D) : D :=
    if existsb is_bottom r then bottom else evalm' e (fun x => nth x r top).

  Theorem eval_sharp_sound e r ρ v : (forall x, ρ x ∈ nth x r top) -> ρ ⊢ e ↦ v -> v ∈ eval_sharp e r.
  Proof.
    intros H ?. unfold eval_sharp. destruct (existsb is_bottom r) eqn:B; [| now apply (evalm_sound e _ ρ)].
    apply existsb_exists in B as (a & I & B). apply (In_nth _ _ top) in I as (x & _ & <-).
    pose proof (not_bottom _ _ (H x)). congruence.
  Qed.
End Figure5.
