(** * What a value domain supplies

    The analyzer is generic. A domain gives it a constructive connection, computable operators, and a proof that each
    operator is sound. Nothing has to be monotone, or best. *)
From Alphagamma Require Export Galois.

Record domain := {
  elements :> poset;
  connection : constructive val elements;
  precedes : elements -> elements -> bool;
  join : elements -> elements -> elements;
  (* The paper's rand♯, for any range. *)
  range : interval -> elements;
  (* Bounds on an element, for the backward operators. *)
  hull : elements -> interval;
  unary' : unary -> elements -> elements;
  binary' : binary -> elements -> elements -> elements;

  precedes_spec : forall a b, precedes a b = true <-> a ⊑ b;
  join_above : forall a b, a ⊑ join a b /\ b ⊑ join a b;
  top_greatest : forall a, a ⊑ range everything;
  bottom_empty : forall v, ~ γc connection (range nothing) v;
  range_sound : forall i v, within i v -> γc connection (range i) v;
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

(** The abstract value of a choice. *)

Definition ranges {D : domain} (s : list interval) : D := fold_right (fun i => join (range i)) bottom s.

(** ** What follows about members *)

Section Members.
  Context {D : domain}.

  Lemma member_monotone (a b : D) v : a ⊑ b -> v ∈ a -> v ∈ b.
  Proof. intro H. apply (monotone (γc (connection D)) _ _ H). Qed.

  Lemma top_sound v : v ∈ @top D.
  Proof. now apply range_sound. Qed.

  Lemma join_sound (a b : D) v : v ∈ a \/ v ∈ b -> v ∈ join a b.
  Proof. destruct (join_above D a b). intros []; eauto using member_monotone. Qed.

  Lemma ranges_sound s v : among s v -> v ∈ @ranges D s.
  Proof.
    intros (i & I & W). induction s as [| j s IH]; [easy |]. apply join_sound.
    destruct I as [-> | I]; [left; now apply range_sound | right; now apply IH].
  Qed.

  Lemma not_bottom (a : D) v : v ∈ a -> is_bottom a = false.
  Proof.
    intro H. apply not_true_is_false. intros E%precedes_spec. exact (bottom_empty D v (member_monotone _ _ _ E H)).
  Qed.
End Members.
