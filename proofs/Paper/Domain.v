(** What the generic analyzer asks of a value domain, and intervals as one. *)
From Alphagamma Require Export Galois Interval.

Record domain := {
  elements :> poset;
  connection : constructive (discrete Z) elements;
  precedes : elements -> elements -> bool;
  join : elements -> elements -> elements;
  (** The paper's [rand♯], for any range. *)
  range : interval -> elements;
  hull : elements -> interval;
  unary' : unary -> elements -> elements;
  binary' : binary -> elements -> elements -> elements;

  precedes_spec : forall a b, precedes a b = true <-> a ⊑ b;
  join_sound : forall a b v, γc connection a v \/ γc connection b v -> γc connection (join a b) v;
  range_sound : forall i v, within i v -> γc connection (range i) v;
  bottom_empty : forall v, ~ γc connection (range nothing) v;
  hull_sound : forall a v, γc connection a v -> within (hull a) v;
  unary_sound : forall u a v, γc connection a v -> γc connection (unary' u a) (unop u v);
  binary_sound : forall b a1 a2 x y v,
    γc connection a1 x -> γc connection a2 y -> binop b x y v -> γc connection (binary' b a1 a2) v }.
Arguments precedes {_}. Arguments join {_}. Arguments range {_}. Arguments hull {_}.
Arguments unary' {_}. Arguments binary' {_}.

Definition member {D : domain} (v : Z) (a : D) : Prop := γc (connection D) a v.
Infix "∈" := member (at level 70).
Definition bottom {D : domain} : D := range nothing.
Definition top {D : domain} : D := range everything.
Definition is_bottom {D : domain} (a : D) := precedes a bottom.

Lemma precedes_sound {D : domain} (a b : D) v : precedes a b = true -> v ∈ a -> v ∈ b.
Proof. intro H. apply precedes_spec in H. apply (monotone (γc (connection D)) _ _ H). Qed.

Lemma top_sound {D : domain} v : v ∈ @top D.
Proof. now apply range_sound. Qed.

Definition ranges {D : domain} (s : list interval) : D := fold_right (fun i => join (range i)) bottom s.

Lemma ranges_sound {D : domain} s v : among s v -> v ∈ @ranges D s.
Proof.
  intros (i & I & W). induction s as [| j s IH]; [easy |]. apply join_sound.
  destruct I as [-> | I]; [left; now apply range_sound | right; now apply IH].
Qed.

Lemma not_bottom {D : domain} (a : D) v : v ∈ a -> is_bottom a = false.
Proof. intro H. apply not_true_is_false. intro E. exact (bottom_empty D v (precedes_sound _ _ _ E H)). Qed.

(** * Intervals *)

Definition narrower i j := below (lo j) (lo i) && below (hi i) (hi j).

Definition interval_order : poset.
Proof.
  refine {| carrier := interval; le i j := narrower i j = true |}; unfold narrower.
  - intro. bounds.
  - intros *. rewrite !andb_true_iff. intros [] []. eauto using below_trans.
Defined.

Definition interval_connection : constructive (discrete Z) interval_order.
Proof.
  unshelve refine {| η := @flat Z interval_order exactly; γc := @Mono interval_order _ (fun i => such (within i)) _ |}.
  - intros i j H n []. apply andb_prop in H as []. split; eauto using below_trans.
  - apply exactly_sound.
  - intros i n H. now apply andb_true_intro.
Defined.

Definition intervals : domain.
Proof.
  refine {| connection := interval_connection; precedes := narrower; join := span;
            range i := i; hull i := i; unary' := interval_unary; binary' := interval_binary;
            join_sound := span_sound; unary_sound := interval_unary_sound; binary_sound := interval_binary_sound |};
    try easy. now intros v [].
Defined.
