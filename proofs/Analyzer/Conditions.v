(** * Calculating a condition

    A condition only removes environments. To see which, the analyzer evaluates both sides of a comparison forward. It
    keeps of each side what can pass, and works backward from there to the variables. *)
From Coq Require Import Sumbool.
From Alphagamma Require Export Loops Backward.

Section Conditions.
  Context {D : setting}.
  Notation αs := (α_state D).
  Notation γs := (γ_state D).

  (** ** Backward expressions

      [backward r e a] keeps the environments in which [e] can have a value in [a]. [r] is the state before the
      comparison. The forward results come from it, so the action says that the environment lies in it. *)

  Definition backward (r : list D) (e : exp) (a : D) : action :=
    only (fun ρ => describes r ρ /\ exists v, ρ ⊢ e ↦ v /\ v ∈ a).

  Notation forward e r := (evalm' e (value r)).

  Lemma forward_sound (r : list D) e ρ v : describes r ρ -> ρ ⊢ e ↦ v -> v ∈ forward e r.
  Proof. apply evalm_sound. Qed.

  (** No value lies in ⊥. *)

  Lemma backward_bottom r e a : is_bottom a = true -> backward r e a ≈ stop.
  Proof. intro E. split; intros ρ σ; [intros (_ & _ & v & _ & ?%not_bottom); congruence | easy]. Qed.

  (** A literal or a choice has no variable to narrow. This step ignores whether the literal itself lies in [a]. *)

  Definition backward_leaf r e a : calculated D (backward r e a).
  Proof.
    intro s. eexists.
    step ⊑ (αs ∗ γs s) by inside by_members of backward.
    step ⊑ (ret s) by apply reductive_m.
    done.
  Defined.

  (** A variable is met with [a]. *)

  Lemma met_stored (q : list D) x a :
    such (fun ρ => describes q ρ /\ ρ x ∈ a) ⊑ γs (store q x (meet (value q x) a)).
  Proof. intros ρ [allowed ?]. apply store_sound; auto using meet_sound. Qed.

  Definition backward_variable r x a : calculated D (backward r (Var x) a).
  Proof.
    apply unless_unreachable. intro q. eexists.
    step ⊑ (αs ∗ such (fun ρ => describes q ρ /\ ρ x ∈ a)) by inside by_members of backward.
    step ⊑ (ret (store q x (meet (value q x) a))) by apply by_reductive, met_stored.
    done.
  Defined.

  (** An operator hands the question on to its operands, through its backward operator. *)

  Lemma back_unary_assumed r u e a : backward r (Unary u e) a ⊑ backward r e (back_unary u (forward e r) a).
  Proof.
    intros ρ σ (-> & allowed & v & (w & ? & ->) & ?). cbn. eauto 7 using back_unary_sound, forward_sound.
  Qed.

  Definition backward_unary r u e a (e' : forall a, calculated D (backward r e a)) :
    calculated D (backward r (Unary u e) a).
  Proof.
    intro s. pose (kept := back_unary u (forward e r) a). eexists.
    step ⊑ (αss (backward r e kept) s) by apply αss_monotone, back_unary_assumed.
    step ⊑ (ret (result (e' kept) s)) by apply hypothesis.
    done.
  Defined.

  Lemma back_binary_assumed r b e1 e2 a (kept := back_binary b (forward e1 r) (forward e2 r) a) :
    backward r (Binary b e1 e2) a ⊑ backward r e1 (fst kept) ⋄ backward r e2 (snd kept).
  Proof.
    intros ρ σ (-> & allowed & v & (x & y & ? & ? & ?) & ?).
    destruct (back_binary_sound b (forward e1 r) (forward e2 r) a x y v); eauto using forward_sound.
    exists ρ. cbn. repeat split; eauto.
  Qed.

  Definition backward_binary r b e1 e2 a
      (e1' : forall a, calculated D (backward r e1 a)) (e2' : forall a, calculated D (backward r e2 a)) :
    calculated D (backward r (Binary b e1 e2) a).
  Proof.
    intro s. pose (kept := back_binary b (forward e1 r) (forward e2 r) a). eexists.
    step ⊑ (αss (backward r e1 (fst kept) ⋄ backward r e2 (snd kept)) s) by
      apply αss_monotone, back_binary_assumed.
    step ⊑ (ret (result (calculate_after (e1' (fst kept)) (e2' (snd kept))) s)) by apply hypothesis.
    done.
  Defined.

  Fixpoint calculate_backward r e a {struct e} : calculated D (backward r e a) :=
    match sumbool_of_bool (is_bottom a) with
    | left nothing_passes => calculate_as (backward_bottom r e a nothing_passes) calculate_stop
    | right _ =>
      match e with
      | Var x => backward_variable r x a
      | Unary u e => backward_unary r u e a (calculate_backward r e)
      | Binary b e1 e2 => backward_binary r b e1 e2 a (calculate_backward r e1) (calculate_backward r e2)
      | leaf => backward_leaf r leaf a
      end
    end.

  (** ** Comparisons

      The second step compares each side with any value that the other side's forward result allows. That is where
      [x < x] seems able to hold, and where a literal stands for its whole abstract value. *)

  Definition passes c (e : exp) (other : D) (ρ : env) := exists x y, ρ ⊢ e ↦ x /\ y ∈ other /\ holds c x y = true.

  Lemma sides_apart c e1 e2 (r : list D) :
    such (fun ρ => describes r ρ /\ exists x y, ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ holds c x y = true) ⊑
    such (fun ρ => describes r ρ /\ passes c e1 (forward e2 r) ρ /\ passes (mirrored c) e2 (forward e1 r) ρ).
  Proof.
    intros ρ (? & x & y & ? & ? & ?). repeat split; [easy | exists x, y | exists y, x];
      rewrite ?mirrored_spec; eauto using forward_sound.
  Qed.

  Lemma back_compare_assumed c e (r : list D) other ρ : describes r ρ -> passes c e other ρ ->
    backward r e (back_compare c (forward e r) other) ρ ρ.
  Proof. intros ? (x & y & ? & ? & ?). repeat split; eauto using back_compare_sound, forward_sound. Qed.

  Definition calculate_compare c e1 e2 : calculated D (compare c e1 e2).
  Proof.
    apply unless_unreachable. intro r. set (s := Some r : state D).
    pose (a1 := forward e1 r). pose (a2 := forward e2 r).
    pose (kept1 := back_compare c a1 a2). pose (kept2 := back_compare (mirrored c) a2 a1). eexists.
    step = (αs ∗ such (fun ρ => γs s ρ /\ exists x y, ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ holds c x y = true)) by
      inside by_members of compare.
    step ⊑ (αs ∗ such (fun ρ => γs s ρ /\ passes c e1 a2 ρ /\ passes (mirrored c) e2 a1 ρ)) by
      inside apply sides_apart.
    step ⊑ (αss (backward r e2 kept2 ⋄ backward r e1 kept1) s) by
      (unfold αss; inside (intros ρ (? & ? & ?); do 2 (exists ρ; split; auto using back_compare_assumed);
                           now apply back_compare_assumed)).
    step ⊑ (ret (result (calculate_after (calculate_backward r e2 kept2) (calculate_backward r e1 kept1)) s)) by
      apply hypothesis.
    done.
  Defined.

  (** ** Conditions

      Each case names its equation from the collecting semantics, and the calculations that the right side needs. *)

  Fixpoint calculate_test (b : condition) (t : bool) : calculated D (test b t) :=
    match b, t with
    | Constant t', t =>
      calculate_as (test_constant t' t)
        (if eqb t t' as same return calculated D (if same then skip else stop) then calculate_skip else calculate_stop)
    | Compare c e1 e2, t => calculate_as (test_compare c e1 e2 t) (calculate_compare (facing c t) e1 e2)
    | Not b, t => calculate_as (test_not b t) (calculate_test b (negb t))
    | And b1 b2, true =>
      calculate_as (test_and_true b1 b2) (calculate_after (calculate_test b2 true) (calculate_test b1 true))
    | And b1 b2, false =>
      calculate_as (test_and_false b1 b2)
        (calculate_either (calculate_test b1 false)
                          (calculate_after (calculate_test b2 false) (calculate_test b1 true)))
    end.
End Conditions.
