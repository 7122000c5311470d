(** * Signs and intervals, as domains

    The analyzer is generic, so running it needs an instance. These are the two that the tests compare with the
    playground. Neither uses the excluded middle. *)
From Alphagamma Require Export Domain Interval.

(** ** Signs *)

Definition sign_connection : constructive val sign_order.
Proof. refine {| η := @flat Z sign_order sign_of; γc := γ_sign |}; [now intros [] | now intros [] []]. Defined.

Definition sign_hull a :=
  match a with
  | Bot => nothing | Negative => upto (At (-1)) | Zero => exactly 0 | Positive => from (At 1) | Top => everything
  end.

Definition sign_range i :=
  let part a := if is_empty (overlap i (sign_hull a)) then Bot else a in
  sign_join (part Negative) (sign_join (part Zero) (part Positive)).

Lemma sign_hull_sound a v : γ_sign a v -> within (sign_hull a) v.
Proof. destruct a; intro; bounds. Qed.

Lemma sign_range_sound i v : within i v -> γ_sign (sign_range i) v.
Proof.
  intro H. pose proof (inhabited_interval _ _ (overlap_sound _ _ _ H (sign_hull_sound _ _ (sound sign_connection v))))
    as E.
  unfold sign_range. destruct v; cbn [η sign_connection flat apply sign_of] in E; rewrite E;
    now repeat destruct (is_empty _).
Qed.

Definition signs : domain.
Proof.
  refine {| connection := sign_connection; precedes := sign_leb; join := sign_join;
            range := sign_range; hull := sign_hull; unary' := sign_unary; binary' := sign_binary;
            range_sound := sign_range_sound; hull_sound := sign_hull_sound;
            unary_sound := sign_unary_sound; binary_sound := sign_binary_sound |}; try easy.
  - now intros [] [].
  - now intros [].
Defined.

(** ** Intervals *)

Definition narrower i j := below (lo j) (lo i) && below (hi i) (hi j).

Definition interval_order : poset.
Proof.
  refine {| carrier := interval; le i j := narrower i j = true |}; unfold narrower.
  - intro. bounds.
  - intros *. rewrite !andb_true_iff. intros [] []. eauto using below_trans.
Defined.

Definition interval_connection : constructive val interval_order.
Proof.
  unshelve refine {| η := @flat Z interval_order exactly;
                     γc := @Mono interval_order _ (fun i => such (within i)) _ |}.
  - intros i j H n []. apply andb_prop in H as []. split; eauto using below_trans.
  - apply exactly_sound.
  - intros i n H. now apply andb_true_intro.
Defined.

Lemma span_above i j : narrower i (span i j) = true /\ narrower j (span i j) = true.
Proof.
  assert (forall a, below a a = true) by (intro; bounds).
  unfold narrower, span. cbn [lo hi]. rewrite !andb_true_iff, !lesser_below, !below_larger. auto 6.
Qed.

Definition intervals : domain.
Proof.
  refine {| connection := interval_connection; precedes := narrower; join := span; join_above := span_above;
            range i := i; hull i := i; unary' := interval_unary; binary' := interval_binary;
            unary_sound := interval_unary_sound; binary_sound := interval_binary_sound |}; try easy.
  - now intros [[] []].
  - now intros v [].
Defined.
