(** * Abstract states

    An abstract state is the paper's env♯, with a ⊥ of its own. The analyzer has to compare two of them, so there are
    finitely many variables. This file builds their Galois connection. It mirrors core/src/theory/state/pointwise.rs. *)
From Alphagamma Require Export Collecting.

(** A value domain, and how many variables the analyzer follows. Any other variable is ⊤. *)

Record setting := { values :> domain; variables : nat }.

Section State.
  Context {D : setting}.

  Definition value (r : list D) (x : var) : D := if (x <? variables D)%nat then nth x r top else top.
  Definition tabulate (f : var -> D) : list D := map f (seq 0 (variables D)).

  Lemma value_tabulate f x : value (tabulate f) x = if (x <? variables D)%nat then f x else top.
  Proof.
    unfold value, tabulate. destruct (Nat.ltb_spec x (variables D)); [| easy].
    now rewrite (nth_indep _ top (f O)), map_nth, seq_nth by now rewrite ?map_length, ?seq_length.
  Qed.

  Lemma below_tabulate (a : D) f x : a ⊑ f x -> a ⊑ value (tabulate f) x.
  Proof. rewrite value_tabulate. destruct (x <? _)%nat; [easy | intros _; apply top_greatest]. Qed.

  Lemma member_tabulate v f x : v ∈ f x -> v ∈ value (tabulate f) x.
  Proof. apply member_monotone, below_tabulate, reflexive. Qed.

  (** ** The order

      [None] is ⊥. Other states are compared variable by variable. *)

  Definition state_le (s t : option (list D)) : Prop :=
    match s, t with
    | None, _ => True
    | Some _, None => False
    | Some r, Some q => forall x, value r x ⊑ value q x
    end.

  Definition state : poset.
  Proof.
    refine {| carrier := option (list D); le := state_le |}.
    - intros []; cbn; auto using reflexive.
    - intros [] [] []; cbn; eauto using transitive; tauto.
  Defined.

  Definition unreachable : state := None.
  Definition anything : state := Some [].

  Lemma anything_greatest (s : state) : s ⊑ anything.
  Proof. destruct s; [| easy]. intro x. unfold value at 2. destruct (x <? _)%nat, x; apply top_greatest. Qed.

  Definition entails (s t : state) : bool :=
    match s, t with
    | None, _ => true
    | Some _, None => false
    | Some r, Some q => forallb (fun x => precedes (value r x) (value q x)) (seq 0 (variables D))
    end.

  Lemma entails_sound s t : entails s t = true -> s ⊑ t.
  Proof.
    destruct s as [r |], t as [q |]; try easy. cbn. rewrite forallb_forall. intros all x.
    destruct (Nat.ltb_spec x (variables D)) as [| far%Nat.ltb_ge].
    - apply precedes_spec, all, in_seq. lia.
    - unfold value. rewrite far. apply reflexive.
  Qed.

  Definition state_join (s t : state) : state :=
    match s, t with
    | Some r, Some q => Some (tabulate (fun x => join (value r x) (value q x)))
    | None, other | other, None => other
    end.

  Lemma state_join_above s t : ret s ∪ ret t ⊑ ret (state_join s t).
  Proof.
    intros u [H | H]; apply (transitive _ _ _ H); destruct s, t; try done; try easy;
      intro x; apply below_tabulate, join_above.
  Qed.

  (** ** The connection

      η abstracts each variable, and γ asks each variable to lie in its abstract value (section 6.1). *)

  Definition describes (r : list D) (ρ : env) := forall x, ρ x ∈ value r x.
  Definition allows (s : state) (ρ : env) := match s with Some r => describes r ρ | None => False end.

  Definition states : constructive envs state.
  Proof.
    unshelve refine {|
      η := @flat env state (fun ρ => Some (tabulate (fun x => η (connection D) (ρ x))));
      γc := @Mono state (℘ envs) (fun s => such (allows s)) _ |}.
    - intros [r |] [q |] smaller ρ H; try easy. intro x. apply (member_monotone _ _ _ (smaller x)), H.
    - intros ρ x. apply member_tabulate, sound.
    - intros [r |] ρ H; [| easy]. intro x. specialize (H x). rewrite value_tabulate. unfold value in *.
      destruct (x <? _)%nat; [now apply complete | done].
  Defined.

  (** [store r x a] is r[x ↦ a]. A variable with no value leaves no environment. *)

  Definition store (r : list D) (x : var) (a : D) : state :=
    if is_bottom a then None else Some (tabulate (fun y => if Nat.eqb y x then a else value r y)).

  Lemma store_sound r x a (σ : env) : σ x ∈ a -> (forall y, y <> x -> σ y ∈ value r y) -> allows (store r x a) σ.
  Proof.
    intros stored others. unfold store. rewrite (not_bottom _ _ stored). intro y. apply member_tabulate.
    destruct (Nat.eqb_spec y x) as [-> |]; auto.
  Qed.
End State.
Arguments state : clear implicits.

Infix "⊔" := state_join (at level 50, left associativity).

(** The connection's two halves, in Kleisli form. *)

Notation α_state D := (αm (to_kleisli (@states D))).
Notation γ_state D := (γm (to_kleisli (@states D))).

(** ** The specification

    The best abstraction of an action [f] is α ⋄ f ⋄ γ. For a command, that is α ⋄ post ⋄ γ. It is a set of abstract
    states, so it carries the specification effect. *)

Definition αss {D : setting} (f : action) (s : state D) : down (state D) := α_state D ∗ f ∗ γ_state D s.
