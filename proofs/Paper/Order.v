(** Posets, and the downward-closed powerset monad (section 4.1). *)

(** Antisymmetry would need extensionality axioms for sets. So the paper's [=] is [≈], which is [⊑] both ways. *)
Record poset := {
  carrier :> Type;
  le : carrier -> carrier -> Prop;
  reflexive : forall x, le x x;
  transitive : forall x y z, le x y -> le y z -> le x z }.
Arguments le {_}. Arguments reflexive {_}. Arguments transitive {_}.
Infix "⊑" := le (at level 70).
Definition same {A : poset} (x y : A) := x ⊑ y /\ y ⊑ x.
Infix "≈" := same (at level 70).

Definition discrete (X : Type) : poset := Build_poset X eq (@eq_refl X) (@eq_trans X).

Definition pointwise (X : Type) (B : poset) : poset.
Proof. refine {| carrier := X -> B; le f g := forall x, f x ⊑ g x |}; eauto using reflexive, transitive. Defined.

Record mono (A B : poset) := Mono { apply :> A -> B; monotone : forall x y, x ⊑ y -> apply x ⊑ apply y }.
Arguments Mono {A B}. Arguments monotone {A B}.

Definition monos (A B : poset) : poset.
Proof. refine {| carrier := mono A B; le f g := forall x, f x ⊑ g x |}; eauto using reflexive, transitive. Defined.

Definition compose {A B C} (g : mono B C) (f : mono A B) : mono A C.
Proof. refine (Mono (fun x => g (f x)) _); auto using monotone. Defined.
Infix "∘" := compose (at level 40, left associativity).

(** Any function on a discrete poset is monotone. *)
Definition flat {X} {B : poset} (f : X -> B) : mono (discrete X) B.
Proof. refine (@Mono (discrete X) B f _). intros x y []. apply reflexive. Defined.

(** * The powerset monad *)

Record down (A : poset) := Down { has :> A -> Prop; closed : forall x y, y ⊑ x -> has x -> has y }.
Arguments closed {A}.

Definition subset {A} (X Y : down A) := forall x, X x -> Y x.
Canonical powerset (A : poset) : poset :=
  Build_poset (down A) subset (fun _ _ H => H) (fun _ _ _ F G x H => G x (F x H)).

Notation "℘ A" := (powerset A) (at level 9).

Definition such {X} (P : X -> Prop) : down (discrete X).
Proof. refine (Down (discrete X) P _). now intros x y []. Defined.

Definition ret {A : poset} (x : A) : down A.
Proof. refine (Down A (fun y => y ⊑ x) _); eauto using transitive. Defined.

Definition bind {A B : poset} (f : A -> down B) (X : down A) : down B.
Proof. refine (Down B (fun y => exists x, X x /\ f x y) _). intros y z ? (x & ? & ?); eauto using closed. Defined.
Notation "f ∗ X" := (bind f X) (at level 45, right associativity).

Definition pure {A B : poset} (f : A -> B) (x : A) : down B := ret (f x).

Lemma bind_monotone {A B : poset} (f : A -> down B) (X Y : down A) : X ⊑ Y -> f ∗ X ⊑ f ∗ Y.
Proof. intros H y (x & ? & ?). exists x. auto. Qed.

Definition extension {A B : poset} (f : A -> down B) : mono (℘ A) (℘ B) := Mono (bind f) (bind_monotone f).

(** Unfolds a statement about sets to one about members, and searches for the witnesses. *)
Ltac sets :=
  unfold same; cbn; unfold subset; cbn; repeat split; intros;
  repeat match goal with H : exists _, _ |- _ => destruct H | H : _ /\ _ |- _ => destruct H end;
  subst; try tauto; eauto 14 using reflexive.

Lemma lemma7_left_unit {A} (X : down A) : ret ∗ X ≈ X.
Proof. sets. eauto using closed. Qed.

Lemma lemma7_right_unit {A B} (f : mono A (℘ B)) x : f ∗ ret x ≈ f x.
Proof. sets. eapply (monotone f); eauto. Qed.

Lemma lemma7_associativity {A B C : poset} (f : A -> down B) (g : B -> down C) X :
  g ∗ f ∗ X ≈ (fun x => g ∗ f x) ∗ X.
Proof. sets. Qed.

(** * Calculations

    With the goal [a ⊑ z], a step proves [a ≈ b] or [a ⊑ b], and leaves [b ⊑ z]. *)

Lemma same_then {A : poset} (x y z : A) : x ≈ y -> y ⊑ z -> x ⊑ z.
Proof. intros []; eauto using transitive. Qed.

Tactic Notation "step" "=" uconstr(b) "by" tactic3(why) := refine (same_then _ b _ _ _); [solve [why] |].
Tactic Notation "step" "⊑" uconstr(b) "by" tactic3(why) := refine (transitive _ b _ _ _); [solve [why] |].
Ltac definition := split; apply reflexive.
