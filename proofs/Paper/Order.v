(** * Orders, sets and calculations

    The paper compares everything by an order, ⊑. On sets it is inclusion. On abstract values, [a ⊑ b] says that [a]
    is at least as precise as [b]. This file sets up such orders, the powerset monad of section 4.2, and a way to
    write a calculation one line at a time. *)

(** ** Posets and monotone functions

    The paper's orders are antisymmetric. For sets, that would need an axiom of extensionality. So where the paper
    writes = between two sets we prove [≈], which is [⊑] both ways. *)

Record poset := {
  carrier :> Type;
  le : carrier -> carrier -> Prop;
  reflexive : forall x, le x x;
  transitive : forall x y z, le x y -> le y z -> le x z }.
Arguments le {_}. Arguments reflexive {_}. Arguments transitive {_}.
Infix "⊑" := le (at level 70).

Definition same {A : poset} (x y : A) := x ⊑ y /\ y ⊑ x.
Infix "≈" := same (at level 70).

(** Integers and environments have no order of precision, so each is below itself alone. *)

Definition discrete (X : Type) : poset := Build_poset X eq (@eq_refl X) (@eq_trans X).

(** Functions are ordered by their results. *)

Definition pointwise (X : Type) (B : poset) : poset.
Proof. refine {| carrier := X -> B; le f g := forall x, f x ⊑ g x |}; eauto using reflexive, transitive. Defined.

Record mono (A B : poset) := Mono {
  apply :> A -> B;
  monotone : forall x y, x ⊑ y -> apply x ⊑ apply y }.
Arguments Mono {A B}. Arguments monotone {A B}.

Definition monos (A B : poset) : poset.
Proof. refine {| carrier := mono A B; le f g := forall x, f x ⊑ g x |}; eauto using reflexive, transitive. Defined.

Definition compose {A B C} (g : mono B C) (f : mono A B) : mono A C.
Proof. refine (Mono (fun x => g (f x)) _); auto using monotone. Defined.
Infix "∘" := compose (at level 40, left associativity).

(** Any function on a discrete poset is monotone. *)

Definition flat {X} {B : poset} (f : X -> B) : mono (discrete X) B.
Proof. refine (@Mono (discrete X) B f _). intros x y []. apply reflexive. Defined.

(** ** The powerset monad

    A set is a predicate, so it can be described without being computed. That is the specification effect. As in the
    paper, a set is closed downward: with an element, it holds every smaller one. *)

Record down (A : poset) := Down {
  has :> A -> Prop;
  closed : forall x y, y ⊑ x -> has x -> has y }.
Arguments closed {A}.

Definition subset {A} (X Y : down A) := forall x, X x -> Y x.
Canonical powerset (A : poset) : poset :=
  Build_poset (down A) subset (fun _ _ H => H) (fun _ _ _ F G x H => G x (F x H)).
Notation "℘ A" := (powerset A) (at level 9).

(** [such P] is the paper's { x | P(x) }. *)

Definition such {X} (P : X -> Prop) : down (discrete X).
Proof. refine (Down (discrete X) P _). now intros x y []. Defined.

Definition empty {A : poset} : down A := Down A (fun _ => False) (fun _ _ _ H => H).
Notation "∅" := empty.

Definition union {A : poset} (X Y : down A) : down A.
Proof. refine (Down A (fun x => X x \/ Y x) _). intros x y ? []; eauto using closed. Defined.
Infix "∪" := union (at level 50, left associativity).

(** [ret x] is the paper's return. It is the set that one computed value stands for. [f ∗ X] applies [f] to every
    member of [X], and gathers the results. *)

Definition ret {A : poset} (x : A) : down A.
Proof. refine (Down A (fun y => y ⊑ x) _); eauto using transitive. Defined.

Definition bind {A B : poset} (f : A -> down B) (X : down A) : down B.
Proof. refine (Down B (fun y => exists x, X x /\ f x y) _). intros y z ? (x & ? & ?); eauto using closed. Defined.
Notation "f ∗ X" := (bind f X) (at level 45, right associativity).

Definition pure {A B : poset} (f : A -> B) (x : A) : down B := ret (f x).

Lemma bind_monotone {A B : poset} (f : A -> down B) (X Y : down A) : X ⊑ Y -> f ∗ X ⊑ f ∗ Y.
Proof. intros H y (x & ? & ?). exists x. auto. Qed.

Definition extension {A B : poset} (f : A -> down B) : mono (℘ A) (℘ B) := Mono (bind f) (bind_monotone f).

(** The tactic [sets] turns a statement about sets into one about their members, and searches for the witnesses. *)

Ltac sets :=
  unfold same; cbn; unfold subset; cbn; repeat split; intros;
  repeat match goal with
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : _ \/ _ |- _ => destruct H
  end;
  subst; try tauto; eauto 14 using reflexive.

(** Lemma 7 says that this is a monad. *)

Lemma lemma7_left_unit {A} (X : down A) : ret ∗ X ≈ X.
Proof. sets. eauto using closed. Qed.

Lemma lemma7_right_unit {A B} (f : mono A (℘ B)) x : f ∗ ret x ≈ f x.
Proof. sets. eapply (monotone f); eauto. Qed.

Lemma lemma7_associativity {A B C : poset} (f : A -> down B) (g : B -> down C) X :
  g ∗ f ∗ X ≈ (fun x => g ∗ f x) ∗ X.
Proof. sets. Qed.

(** The calculation for commands also needs three facts about unions and inclusion. *)

Lemma bind_union {A B : poset} (f : A -> down B) X Y : f ∗ (X ∪ Y) ≈ f ∗ X ∪ f ∗ Y.
Proof. sets. Qed.

Lemma union_monotone {A} (X Y X' Y' : down A) : X ⊑ X' -> Y ⊑ Y' -> X ∪ Y ⊑ X' ∪ Y'.
Proof. sets. Qed.

Lemma ret_monotone {A : poset} (x y : A) : x ⊑ y -> ret x ⊑ ret y.
Proof. sets. eauto using transitive. Qed.

(** ** Writing a calculation

    To show [a ⊑ z], a proof lists the lines in between, as the paper does. [step = b by …] shows that the current
    line is [≈ b], and [step ⊑ b by …] that it is [⊑ b]. Then [b] is the current line. [step ≜ b] is a last line that
    only gives a name to the one before it.

    The playground's Calculation view shows the same lines, and a test compares the two. *)

Lemma same_then {A : poset} (x y z : A) : x ≈ y -> y ⊑ z -> x ⊑ z.
Proof. intros []; eauto using transitive. Qed.

Tactic Notation "step" "=" uconstr(b) "by" tactic3(why) := refine (same_then _ b _ _ _); [solve [why] |].
Tactic Notation "step" "⊑" uconstr(b) "by" tactic3(why) := refine (transitive _ b _ _ _); [solve [why] |].
Tactic Notation "step" "≜" uconstr(b) := exact (reflexive b).

(** [done] ends a calculation whose current line is the goal. Most reasons are one of these two:

    - [definition of f]: the two lines are the same, once [f] is unfolded;
    - [by_members of f]: unfolding [f] shows that two sets have the same members. *)

Ltac done := apply reflexive.
Tactic Notation "definition" "of" reference(f) := unfold f; split; apply reflexive.
Tactic Notation "by_members" "of" reference(f) := unfold f; sets.
