(** * An expression's result

    The file gives γ of the result that the page shows for each subexpression. Each is checked against those of its
    operands, so the check never runs the domain's own operators, and it works in every domain. *)
From Alphagamma Require Export Tables.

(** The result shown for a subexpression, and for its operands. *)
Inductive results := Results (value : set) (operands : list results).
Definition value (r : results) := let (a, _) := r in a.

Definition allowed (givens : list set) (ρ : env) := forall x, γ (nth x givens whole) (ρ x).

Fixpoint check_results givens e (r : results) : bool :=
  match e, r with
  | Num n, Results c _ => contains c n
  | Var x, Results c _ => included (nth x givens whole) c
  | Rand s, Results c _ => included (map (fun i => Piece i 1 0) s) c
  | Unary u e, Results c [a] =>
    check_results givens e a &&
    let '(b, n) := match u with Minus => (Mul, -1) | Plus => (Add, 0) | Suc => (Add, 1) | Pred => (Sub, 1) end in
    check_bound (Apply b) (value a) [single n] c
  | Binary b e1 e2, Results c [a1; a2] =>
    check_results givens e1 a1 && check_results givens e2 a2 && check_bound (Apply b) (value a1) (value a2) c
  | _, _ => false
  end.

Lemma check_results_sound givens ρ e : allowed givens ρ ->
  forall r v, check_results givens e r = true -> ρ ⊢ e ↦ v -> γ (value r) v.
Proof.
  intro A. induction e as [n | x | s | u e IH | b e1 IH1 e2 IH2]; intros [c l] v C E; cbn [check_results value evaluates] in *.
  - subst. now apply contains_spec.
  - subst. apply (included_sound _ _ _ C), A.
  - destruct E as (i & I & W). apply (included_sound _ _ _ C). exists (Piece i 1 0).
    split; [exact (in_map (fun i => Piece i 1 0) _ _ I) | split; [easy | apply Z.divide_1_l]].
  - destruct l as [| a []]; try easy. apply andb_prop in C as [? C]. destruct E as (w & ? & ->).
    assert (S : forall n, γ [single n] n) by (intro n; exists (single n); cbn; auto using single_sound).
    destruct u; apply (check_bound_sound _ _ _ _ _ C); [exists w, (-1) | exists w, 0 | exists w, 1 | exists w, 1];
      repeat split; eauto; cbn [binop unop]; lia.
  - destruct l as [| a1 [| a2 []]]; try easy. rewrite !andb_true_iff in C. destruct C as [[] C], E as (x & y & ? & ? & ?).
    apply (check_bound_sound _ _ _ _ _ C). exists x, y. auto.
Qed.

Theorem all_values givens e r :
  existsb (fun a : set => if a then true else false) givens || check_results givens e r = true ->
  forall ρ v, allowed givens ρ -> ρ ⊢ e ↦ v -> γ (value r) v.
Proof.
  intros [([] & I & ?)%existsb_exists | C]%orb_prop ρ v A; [| easy | now apply check_results_sound with givens].
  apply (In_nth _ _ whole) in I as (x & _ & E). destruct (A x) as (p & P & _). now rewrite E in P.
Qed.
