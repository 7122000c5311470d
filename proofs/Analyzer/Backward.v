(** * Backward operators

    A backward operator takes the abstract values of the operands, and what the result must be. It gives back smaller
    operands, and loses no operand that gives such a result. They are written once for every domain, through its bounds,
    as in core/src/theory/domain/backward.rs. *)
From Alphagamma Require Export Domain Interval.

(** A dividend has the sign of its remainder, and of the rest of it, unless that part is zero. *)

Definition signed_like part (may_be_zero : bool) :=
  if may_be_zero then everything else
  overlap (if below (At 0) (lo part) then from (At 1) else everything)
          (if below (hi part) (At 0) then upto (At (-1)) else everything).

Lemma signed_like_sound part z p x : within part p ->
  (z = false -> (0 <= p -> 1 <= x) /\ (p <= 0 -> x <= -1)) -> within (signed_like part z) x.
Proof. intros H S. destruct z; [easy |]. specialize (S eq_refl). apply overlap_sound; bounds. Qed.

Section Backward.
  Context {D : domain}.
  Notation of := interval_binary.

  (** ** Cutting an element down to bounds *)

  Definition cut (a : D) i : D := range (overlap (hull a) i).
  Definition meet (a b : D) := cut a (hull b).
  Definition cut_nonzero a i := join (cut a (overlap i (upto (At (-1))))) (cut a (overlap i (from (At 1)))).
  Definition has_zero (a : D) := precedes (η (connection D) 0) a.

  Lemma cut_sound a i v : v ∈ a -> within i v -> v ∈ cut a i.
  Proof. intros. apply range_sound, overlap_sound; auto using hull_sound. Qed.

  Lemma meet_sound a b v : v ∈ a -> v ∈ b -> v ∈ meet a b.
  Proof. intros. apply cut_sound; auto using hull_sound. Qed.

  Lemma cut_nonzero_sound a i v : v ∈ a -> v <> 0 -> within i v -> v ∈ cut_nonzero a i.
  Proof.
    intros ? ? H. apply join_sound.
    destruct (Z_lt_dec v 0); [left | right]; apply cut_sound, overlap_sound; auto; clear H; bounds.
  Qed.

  Lemma nonzero a v : v ∈ a -> has_zero a = false -> v <> 0.
  Proof. intros H E ->. apply complete, precedes_spec in H. unfold has_zero in E. congruence. Qed.

  (** ** Comparisons

      [back_compare c a b] is the part of [a] that can stand in the relation [c] to a member of [b]. *)

  Definition back_compare c (a b : D) : D :=
    let less n := cut a (upto (plus (hi (hull b)) (At (- n)))) in
    let more n := cut a (from (plus (lo (hull b)) (At n))) in
    if is_bottom b then bottom else
    match c with
    | Equal => meet a b | Unequal => join (less 1) (more 1)
    | Less => less 1 | AtMost => less 0 | Greater => more 1 | AtLeast => more 0
    end.

  Lemma back_compare_sound c a b x y : x ∈ a -> y ∈ b -> holds c x y = true -> x ∈ back_compare c a b.
  Proof.
    intros Hx Hy H. unfold back_compare. rewrite (not_bottom _ _ Hy). apply hull_sound in Hy.
    destruct c; [| apply join_sound; destruct (Z_lt_dec x y); [left | right] | ..];
      apply cut_sound; auto; destruct (hull b); clear Hx; bounds.
  Qed.

  (** ** Arithmetic

      Each operator is undone by its inverse. [r] is what the result must be. *)

  Definition back_unary u (a r : D) : D :=
    cut a (interval_unary (match u with Suc => Pred | Pred => Suc | u => u end) (hull r)).

  Lemma back_unary_sound u a r x : x ∈ a -> unop u x ∈ r -> x ∈ back_unary u a r.
  Proof.
    intros ? H. apply cut_sound; [easy |]. apply hull_sound in H.
    apply (interval_unary_sound (match u with Suc => Pred | Pred => Suc | u => u end)) in H.
    revert H. replace (unop _ (unop u x)) with x by (destruct u; cbn; lia). easy.
  Qed.

  (** A product is undone by division, unless the other factor and the result can both be zero. *)

  Definition factor (a b r : D) : D :=
    let i := of Div (hull r) (hull b) in
    if has_zero r then if has_zero b then a else cut a i else cut_nonzero a i.

  Lemma factor_sound a b r x y : x ∈ a -> y ∈ b -> x * y ∈ r -> x ∈ factor a b r.
  Proof.
    intros Hx Hy Hr. pose proof (nonzero _ _ Hy) as Ny. pose proof (nonzero _ _ Hr) as Nr.
    assert (Q : y <> 0 -> within (of Div (hull r) (hull b)) x).
    { intro. apply (interval_binary_sound _ _ _ (x * y) y); auto using hull_sound. cbn. now rewrite Z.quot_mul. }
    unfold factor. destruct (has_zero r); [destruct (has_zero b); auto using cut_sound |].
    specialize (Nr eq_refl). apply cut_nonzero_sound, Q; auto; lia.
  Qed.

  (** Division and remainder are undone by x = (x / y) × y + x % y. *)

  Definition back_binary op (a b r : D) : D * D :=
    let '(i, j, k) := (hull a, hull b, hull r) in
    match op with
    | Add => (meet a (binary' Sub r b), meet b (binary' Sub r a))
    | Sub => (meet a (binary' Add r b), meet b (binary' Sub a r))
    | Mul => (factor a b r, factor b a r)
    | Div =>
      let rest := of Rem (overlap i (signed_like (of Mul k j) (has_zero r))) j in
      (cut a (of Add (of Mul k j) rest), cut_nonzero b (if has_zero r then everything else of Div (of Sub i rest) k))
    | Rem =>
      let i := overlap i (signed_like k (has_zero r)) in
      (cut (meet a (binary' Add (binary' Mul top b) r)) (overlap i (of Add (of Mul (of Div i j) j) k)),
       cut_nonzero b everything)
    end.

  Ltac by_interval x y := apply (interval_binary_sound _ _ _ x y); [auto | auto | cbn; try lia].
  Ltac by_domain x y := apply (binary_sound D _ _ _ x y); [auto | auto | cbn; lia].

  Theorem back_binary_sound op a b r x y v : x ∈ a -> y ∈ b -> v ∈ r -> binop op x y v ->
    x ∈ fst (back_binary op a b r) /\ y ∈ snd (back_binary op a b r).
  Proof.
    intros Hx Hy Hv H. pose proof (nonzero _ _ Hv) as N. pose proof (Z.quot_rem' x y) as whole.
    pose proof (hull_sound _ _ _ Hx). pose proof (hull_sound _ _ _ Hy). pose proof (hull_sound _ _ _ Hv).
    destruct op; cbn [binop back_binary fst snd] in *.
    - split; apply meet_sound; auto; [by_domain v y | by_domain v x].
    - split; apply meet_sound; auto; [by_domain v y | by_domain x v].
    - subst v. split; [apply (factor_sound _ _ _ x y) | apply (factor_sound _ _ _ y x)]; auto. now rewrite Z.mul_comm.
    - destruct H as [Ny E]. rewrite <- E in whole.
      assert (P : within (of Mul (hull r) (hull b)) (v * y)) by by_interval v y.
      set (rest := of Rem _ _). assert (R : within rest (Z.rem x y)).
      { by_interval x y. apply overlap_sound, (signed_like_sound _ _ _ _ P); auto. intros Z%N.
        pose proof (Z.mul_quot_le x y). pose proof (Z.mul_quot_ge x y). rewrite <- E in *. lia. }
      split; [apply cut_sound; auto; by_interval (v * y) (Z.rem x y) | apply cut_nonzero_sound; auto].
      destruct (has_zero r); [easy |]. specialize (N eq_refl).
      by_interval (y * v) v; [by_interval x (Z.rem x y) | now rewrite Z.quot_mul].
    - destruct H as [Ny E]. split; [| now apply cut_nonzero_sound].
      set (i := overlap (hull a) _). assert (within i x).
      { apply overlap_sound, (signed_like_sound _ _ v); auto. intros Z%N.
        pose proof (Z.rem_nonneg x y). pose proof (Z.rem_nonpos x y). lia. }
      apply cut_sound; [apply meet_sound | apply overlap_sound]; auto.
      + by_domain (x ÷ y * y) v. by_domain (x ÷ y) y. apply top_sound.
      + by_interval (x ÷ y * y) v. by_interval (x ÷ y) y. by_interval x y.
  Qed.
End Backward.
