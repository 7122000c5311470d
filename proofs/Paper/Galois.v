(** * Kleisli and constructive Galois connections

    The paper's way out is to let α return a set of abstract values (section 4.2). A set may be described by any
    proposition, so nothing has to be decided. The laws are the classical ones, with [ret] in place of the identity and
    [∗] in place of application. *)
From Alphagamma Require Export Classical.

Record kleisli (A B : poset) := {
  αm : mono A (℘ B);
  γm : mono B (℘ A);
  extensive_m : forall x, ret x ⊑ γm ∗ αm x;
  reductive_m : forall y, αm ∗ γm y ⊑ ret y }.
Arguments αm {A B}. Arguments γm {A B}. Arguments extensive_m {A B}. Arguments reductive_m {A B}.

(** A constructive connection goes further (section 4.4). Its η abstracts one value at a time, and is a program. *)

Record constructive (A B : poset) := {
  η : mono A B;
  γc : mono B (℘ A);
  sound : forall x, γc (η x) x;
  complete : forall y x, γc y x -> η x ⊑ y }.
Arguments η {A B}. Arguments γc {A B}. Arguments sound {A B}. Arguments complete {A B}.

(** Unfolded, the Kleisli laws say this of single elements (section 7). *)

Lemma soundness_m {A B} (K : kleisli A B) x : exists y, αm K x y /\ γm K y x.
Proof. apply (extensive_m K x x), reflexive. Qed.

Lemma completeness_m {A B} (K : kleisli A B) x y z : γm K y x -> αm K x z -> z ⊑ y.
Proof. intros. apply (reductive_m K). now exists x. Qed.

(** ** From Kleisli to classical and back

    Nothing is lost by working in the monad (section 7.1). A Kleisli connection extends to a classical one between
    sets, and a classical one of that form comes from a Kleisli one. *)

Definition theorem1_gc_soundness {A B} (K : kleisli A B) : classical (℘ A) (℘ B).
Proof.
  refine {| α := extension (αm K); γ := extension (γm K) |}; sets.
  - destruct (soundness_m K x0) as (y & ? & ?). eauto.
  - eauto using closed, completeness_m.
Defined.

Definition theorem2_gc_completeness {A B} (C : classical (℘ A) (℘ B)) (a : mono A (℘ B)) (g : mono B (℘ A)) :
  (forall X, α C X ≈ a ∗ X) -> (forall Y, γ C Y ≈ g ∗ Y) -> kleisli A B.
Proof.
  intros Ha Hg. refine {| αm := a; γm := g |}; intro x.
  - step ⊑ (γ C (α C (ret x))) by apply (extensive C).
    step = (g ∗ α C (ret x)) by apply Hg.
    apply bind_monotone. step = (a ∗ ret x) by apply Ha. apply lemma7_right_unit.
  - step ⊑ (α C (g x)) by apply Ha.
    step ⊑ (α C (γ C (ret x))) by
      (apply (monotone (α C)); step ⊑ (g ∗ ret x) by apply lemma7_right_unit; apply Hg).
    apply (reductive C).
Defined.

(** The paper prints the concretization as [γB∗ ∘ F♯ ∘ γA∗]. It must end in [αA∗] to have a type. *)

Definition lemma8_pointwise_lifting {A A' B B'} (I : kleisli A A') (O : kleisli B B') :=
  functions (theorem1_gc_soundness I) (theorem1_gc_soundness O).

(** The Kleisli form of α ∘ f ∘ γ. Theorems 3 and 4 say that a calculation from it is as good as a classical one. *)

Definition α_arrow {A A' B B'} (I : kleisli A A') (O : kleisli B B') (f : A -> down B) (x : A') : down B' :=
  αm O ∗ f ∗ γm I x.

Theorem theorem3_soundness {A A' B B'} (I : kleisli A A') (O : kleisli B B') f f' :
  (forall x, α_arrow I O f x ⊑ f' x) -> α (lemma8_pointwise_lifting I O) (extension f) ⊑ extension f'.
Proof. intros H X z (y & (x & (x' & ? & ?) & ?) & ?). exists x'. split; [easy | apply H]. sets. Qed.

Theorem theorem4_completeness {A A' B B'} (I : kleisli A A') (O : kleisli B B') f (f' : mono A' (℘ B')) :
  α (lemma8_pointwise_lifting I O) (extension f) ⊑ extension f' -> forall x, α_arrow I O f x ⊑ f' x.
Proof. intros H x z Hz. apply (lemma7_right_unit f' x), (H (ret x)). revert Hz. sets. Qed.

(** ** Every Kleisli connection is constructive

    So asking for a computable η is no restriction (section 7.2). First, each half of a connection fixes the other. *)

Lemma lemma11_kleisli_uniqueness {A B} (K L : kleisli A B) :
  (forall x, αm K x ≈ αm L x) <-> (forall y, γm K y ≈ γm L y).
Proof.
  assert (forth : forall K L : kleisli A B, (forall x, αm K x ⊑ αm L x) -> forall y, γm L y ⊑ γm K y).
  { intros M N H y x ?. destruct (soundness_m M x) as (z & Hz & ?).
    apply (monotone (γm M) z); [apply (completeness_m N x), H |]; easy. }
  assert (back : forall K L : kleisli A B, (forall y, γm L y ⊑ γm K y) -> forall x, αm K x ⊑ αm L x).
  { intros M N H x z ?. destruct (soundness_m N x) as (y & ? & Hy).
    apply (closed _ y); [apply (completeness_m M x); [apply H |] |]; easy. }
  split; intro H; split; apply forth || apply back; apply H.
Qed.

(** Agda's [∃] can be computed with, and Coq's can't. So Theorem 5 is about Kleisli connections that come
    with [soundness_m] as a function. *)

Definition witness {A B} (K : kleisli A B) := forall x, { y | αm K x y /\ γm K y x }.

Definition to_kleisli {A B} (C : constructive A B) : kleisli A B.
Proof.
  unshelve refine {| αm := Mono (pure (η C)) _; γm := γc C |}; sets.
  - eauto using transitive, monotone.
  - eauto using reflexive, closed, sound.
  - eauto using transitive, complete.
Defined.

Definition to_witness {A B} (C : constructive A B) : witness (to_kleisli C) :=
  fun x => exist _ (η C x) (conj (reflexive _) (sound C x)).

Lemma lemma9_soundness_c {A B} (K : kleisli A B) (w : witness K) x : γm K (proj1_sig (w x)) x.
Proof. apply (proj2_sig (w x)). Qed.

Lemma lemma10_completeness_c {A B} (K : kleisli A B) (w : witness K) y x : γm K y x -> proj1_sig (w x) ⊑ y.
Proof. intro. apply (completeness_m K x), (proj2_sig (w x)). easy. Qed.

Definition to_constructive {A B} (K : kleisli A B) (w : witness K) : constructive A B.
Proof.
  unshelve refine {| η := Mono (fun x => proj1_sig (w x)) _; γc := γm K |}; cbn.
  - eauto using lemma10_completeness_c, closed, lemma9_soundness_c.
  - apply lemma9_soundness_c.
  - apply lemma10_completeness_c.
Defined.

(** Each round trip keeps the concretization by definition, and the abstraction by this. *)

Theorem theorem5_isomorphism {A B} :
  (forall (C : constructive A B) x, η (to_constructive _ (to_witness C)) x = η C x) /\
  (forall (K : kleisli A B) w x, αm (to_kleisli (to_constructive K w)) x ≈ αm K x).
Proof. split; [easy |]. intros K w. apply lemma11_kleisli_uniqueness. split; apply reflexive. Qed.

(** ** The two laws, as calculations use them

    Extensiveness brings the specification effect in: it wraps any set in γ ∗ α ∗. Reductiveness takes the effect out:
    it leaves one computed value. *)

Lemma by_extensive {A B} (K : kleisli A B) (X : down A) : X ⊑ γm K ∗ αm K ∗ X.
Proof. apply (extensive (theorem1_gc_soundness K)). Qed.

Lemma by_reductive {A B} (K : kleisli A B) (X : down A) y : X ⊑ γm K y -> αm K ∗ X ⊑ ret y.
Proof. intro. step ⊑ (αm K ∗ γm K y) by now apply bind_monotone. apply reductive_m. Qed.

(** Read backward, a finished calculation is a proof of soundness. *)

Lemma calculated_sound {A B} (K : kleisli A B) (X : down A) y : αm K ∗ X ⊑ ret y -> X ⊑ γm K y.
Proof.
  intro calculation.
  step ⊑ (γm K ∗ αm K ∗ X) by apply by_extensive.
  step ⊑ (γm K ∗ ret y) by apply bind_monotone, calculation.
  apply lemma7_right_unit.
Qed.

(** [inside] works on the set to the right of the first [∗]. *)

Lemma bind_same {A B : poset} (f : A -> down B) (X Y : down A) : X ≈ Y -> f ∗ X ≈ f ∗ Y.
Proof. intros []. split; now apply bind_monotone. Qed.

Tactic Notation "inside" tactic3(why) := first [apply bind_monotone | apply bind_same]; why.
