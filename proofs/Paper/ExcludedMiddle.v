(** * αᵛ, and where the excluded middle enters

    Figure 3 assumed a connection for values. The paper's is

    αᵛ(V) := (− if ∃v ∈ V : v < 0) ⊔ (0 if 0 ∈ V) ⊔ (+ if ∃v ∈ V : v > 0).

    Each "if" asks about an arbitrary set, such as the counterexamples to an open conjecture. No program can answer
    that, so Coq can't define αᵛ unaided (section 4). Here the missing power is a premise, named [decide]. It is no
    axiom: every result of this section takes it as an argument, and says so in its type. *)
From Alphagamma Require Export Figure3.

Definition excluded_middle := forall P : Prop, {P} + {~ P}.

Section WithExcludedMiddle.
  Variable decide : excluded_middle.

  (** This is the only use of the premise. *)

  Definition sign_if (a : sign) (P : Prop) : sign := if decide P then a else Bot.

  Definition abstract_sign (V : down val) : sign :=
    sign_join (sign_if Negative (exists v, V v /\ v < 0))
      (sign_join (sign_if Zero (V 0)) (sign_if Positive (exists v, V v /\ v > 0))).

  (** αᵛ(V) is the least sign that holds all of V. Monotonicity and both lemmas follow from that. *)

  Lemma abstract_sign_holds (V : down val) : V ⊑ γ_sign (abstract_sign V).
  Proof.
    intros v member. unfold abstract_sign, sign_if.
    destruct (decide (exists v, V v /\ v < 0)) as [| negative], (decide (V 0)) as [| zero],
      (decide (exists v, V v /\ v > 0)) as [| positive], v; try reflexivity; try contradiction.
    all: solve [destruct negative; eexists; now split; [exact member |]
               | destruct positive; eexists; now split; [exact member |]].
  Qed.

  Lemma abstract_sign_least (V : down val) a : V ⊑ γ_sign a -> abstract_sign V ⊑ a.
  Proof.
    intro holds. unfold abstract_sign, sign_if.
    destruct (decide (exists v, V v /\ v < 0)) as [(x & X%holds & ?) | _], (decide (V 0)) as [O%holds | _],
      (decide (exists v, V v /\ v > 0)) as [(y & Y%holds & ?) | _].
    all: clear holds; destruct a; cbn in *; lia.
  Qed.

  Definition α_sign : mono (℘ val) sign_order.
  Proof.
    refine (@Mono (℘ val) sign_order abstract_sign _). intros V W smaller.
    apply abstract_sign_least, (transitive _ _ _ smaller), abstract_sign_holds.
  Defined.

  (** ** Lemmas 1 to 6, as the paper states them *)

  Lemma lemma1_extensive_v V : V ⊑ γ_sign (α_sign V).
  Proof. apply abstract_sign_holds. Qed.

  Lemma lemma2_reductive_v a : α_sign (γ_sign a) ⊑ a.
  Proof. apply abstract_sign_least, reflexive. Qed.

  Definition values := Build_classical _ _ α_sign γ_sign lemma1_extensive_v lemma2_reductive_v.

  Lemma lemma3_extensive_e R : R ⊑ γ_env values (α_env values R).
  Proof. apply env_extensive. Qed.

  Lemma lemma4_reductive_e r : α_env values (γ_env values r) ⊑ r.
  Proof. apply env_reductive. Qed.

  Let semantics := functions (environments values) values.

  Lemma lemma5_extensive_ev f : f ⊑ γ semantics (α semantics f).
  Proof. apply extensive. Qed.

  Lemma lemma6_reductive_ev f : α semantics (γ semantics f) ⊑ f.
  Proof. apply reductive. Qed.

  (** ** Figure 3, for signs

      The result mentions αᵛ in its cases for literals and [rand]. So it still needs [decide], and it can't be run. *)

  Theorem figure3_signs e r : (exists ρ, γ_env values r ρ) ->
    α semantics (eval e) r ⊑ eval' values sign_unary sign_binary e r.
  Proof.
    apply figure3; intros; apply abstract_sign_least.
    - intros v (w & ? & ->). now apply sign_unary_sound.
    - intros v (x & y & ? & ? & ?). now apply (sign_binary_sound _ _ _ x y).
  Qed.
End WithExcludedMiddle.

(** ** Some such premise is needed

    A cleverer definition would not help. Any α that forms a connection with γᵛ would tell, of every proposition,
    whether it is false. Apply it to the set that is ℤ if [P] holds and empty otherwise, and see whether ⊥ comes out. *)

Theorem α_decides (C : classical (℘ val) sign_order) :
  (forall a, γ C a ≈ γ_sign a) -> forall P : Prop, {~ P} + {~ ~ P}.
Proof.
  intros same_γ P. pose (V := such (fun _ : Z => P)).
  destruct (sign_leb (α C V) Bot) eqn:is_bottom; [left | right].
  - intro holds. pose proof (extensive C V 0 holds) as member.
    apply (monotone (γ C) _ Bot is_bottom), same_γ in member. discriminate.
  - intro fails. enough (below_bottom : α C V ⊑ Bot) by (cbn in *; congruence).
    step ⊑ (α C (γ C Bot)) by (apply (monotone (α C)); now intros v holds).
    apply reductive.
Qed.
