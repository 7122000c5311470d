(** The generic analyzer of commands, and a checker of loop invariants.
    [analyze] is mirrored by core/src/theory/interpreter/command.rs. *)
From Alphagamma Require Export State.

Section Analyzer.
  Context {D : domain}.

  (** The states in which runs leave a command, by signal. *)
  Definition findings := list (signal * state D).
  Definition covers (f : findings) k ρ := exists s, In (k, s) f /\ allows s ρ.

  Definition onward (f : findings) : state D :=
    fold_right (fun '(k, s) rest => if signal_eq k Next then union s rest else rest) None f.
  Definition others (f : findings) := filter (fun '(k, _) => if signal_eq k Next then false else true) f.

  Lemma onward_sound f ρ : covers f Next ρ -> allows (onward f) ρ.
  Proof.
    intros (s & I & S). induction f as [| [k t] f IH]; [easy |]. destruct I as [[= -> ->] | I]; cbn.
    - auto using union_sound.
    - destruct (signal_eq k Next); auto using union_sound.
  Qed.

  Lemma others_sound f k ρ : covers f k ρ -> k <> Next -> covers (others f) k ρ.
  Proof. intros (s & ? & ?) ?. exists s. unfold others. rewrite filter_In. now destruct (signal_eq k Next). Qed.

  Lemma covers_app f g k ρ : covers f k ρ \/ covers g k ρ -> covers (f ++ g) k ρ.
  Proof. intros [(s & ? & ?) | (s & ? & ?)]; exists s; auto with datatypes. Qed.

  (** Any way to propose an invariant, from a loop and the function that takes its head once round.
      Widening, narrowing and thresholds all go here, and none has to be trusted. *)
  Variable propose : nat -> (state D -> state D) -> state D.

  (** A proposal that is not inductive gives way to ⊤. *)
  Definition invariant loop (round : state D -> state D) : state D :=
    let s := propose loop round in if entails (round s) s then s else Some [].

  Lemma invariant_inductive loop round ρ : allows (round (invariant loop round)) ρ -> allows (invariant loop round) ρ.
  Proof. unfold invariant. destruct (entails _ _) eqn:E; [now apply entails_sound | intros _; apply describes_nil]. Qed.

  Fixpoint analyze (c : command) (s : state D) : findings :=
    match c with
    | Signal k => [(k, s)]
    | Assign x e => [(Next, assign x e s)]
    | Seq c1 c2 => let f := analyze c1 s in others f ++ analyze c2 (onward f)
    | If b c1 c2 => analyze c1 (given b true s) ++ analyze c2 (given b false s)
    | Catch k c => map (fun '(l, s) => (caught k l, s)) (analyze c s)
    | While loop b c =>
      let head := invariant loop (fun head => union s (onward (analyze c (given b true head)))) in
      [(Head loop, head); (Next, given b false head)] ++ others (analyze c (given b true head))
    end.

  Theorem analyze_sound c : forall s ρ k σ, runs c ρ k σ -> allows s ρ -> covers (analyze c s) k σ.
  Proof.
    induction c as [| | | | loop b c IH |]; intros s ρ l σ R S; cbn [analyze].
    5: {
      set (round := fun head => _). pose proof (invariant_inductive loop round) as inductive.
      set (head := invariant loop round) in *.
      assert (H : allows head ρ) by (apply inductive, union_sound; auto). clear S.
      remember (While loop b c) as w eqn:W. induction R; inversion W; subst.
      - exists head. cbn. auto.
      - exists (given b false head). cbn. auto using given_sound.
      - eauto 6 using covers_app, others_sound, given_sound.
      - apply IHR2, inductive, union_sound; eauto using onward_sound, given_sound. }
    all: inversion R; subst; eauto 6 using covers_app, others_sound, onward_sound, given_sound.
    - exists s. cbn. auto.
    - exists (assign x e s). cbn. auto using assign_sound.
    - edestruct IHc as (t & I & ?); eauto. exists t. split; [| easy]. apply in_map_iff. now eexists (_, t).
  Qed.
End Analyzer.

(** The checker proposes the invariants that it is handed, and sees that the analyzer kept them. *)
Definition check {D} (invariants : nat -> state D) (c : command) (s : state D) : bool :=
  forallb (fun '(k, t) => match k with Head loop => entails t (invariants loop) | _ => true end)
    (analyze (fun loop _ => invariants loop) c s).

Theorem check_sound {D} (invariants : nat -> state D) c s ρ loop σ :
  check invariants c s = true -> allows s ρ -> runs c ρ (Head loop) σ -> allows (invariants loop) σ.
Proof.
  intros C S R. destruct (analyze_sound (fun loop _ => invariants loop) c s _ _ _ R S) as (t & I & T).
  unfold check in C. rewrite forallb_forall in C. exact (entails_sound _ _ _ (C _ I) T).
Qed.
