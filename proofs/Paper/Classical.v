(** * Classical Galois connections

    A Galois connection relates concrete things to abstract ones (section 2). α abstracts, and γ says what an abstract
    thing stands for. Two laws tie them: abstracting leaves nothing out, and it adds no more than it must. *)
From Alphagamma Require Export Sign.

Record classical (A B : poset) := {
  α : mono A B;
  γ : mono B A;
  extensive : forall x, x ⊑ γ (α x);
  reductive : forall y, α (γ y) ⊑ y }.
Arguments α {A B}. Arguments γ {A B}. Arguments extensive {A B}. Arguments reductive {A B}.

(** ** From values to environments

    Given a connection for sets of integers, one for sets of environments abstracts each variable alone. That is where
    every relation between two variables is forgotten. The two laws are the paper's Lemmas 3 and 4. *)

Section Environments.
  Context {A : poset} (V : classical (℘ val) A).

  Definition α_env : mono (℘ (discrete env)) (pointwise var A).
  Proof.
    refine (@Mono (℘ (discrete env)) (pointwise var A)
      (fun R x => α V (such (fun v => exists ρ, R ρ /\ v = ρ x))) _).
    intros R S H x. apply (monotone (α V)). sets.
  Defined.

  Definition γ_env : mono (pointwise var A) (℘ (discrete env)).
  Proof.
    refine (@Mono (pointwise var A) (℘ (discrete env))
      (fun r => such (fun ρ : env => forall x, γ V (r x) (ρ x))) _).
    intros r s H ρ Hρ x. apply (monotone (γ V) _ _ (H x)), Hρ.
  Defined.

  Lemma env_extensive R : R ⊑ γ_env (α_env R).
  Proof. intros ρ ? x. apply (extensive V). sets. Qed.

  Lemma env_reductive r : α_env (γ_env r) ⊑ r.
  Proof.
    intro x.
    step ⊑ (α V (γ V (r x))) by (apply (monotone (α V)); sets).
    step ⊑ (r x) by apply reductive.
    done.
  Qed.

  Definition environments := Build_classical _ _ α_env γ_env env_extensive env_reductive.
End Environments.

(** ** From arguments and results to functions

    A function is abstracted by concretizing its argument and abstracting its result: α ∘ f ∘ γ. The two laws are the
    paper's Lemmas 5 and 6. *)

Definition around {A B C D} (g : mono C D) (h : mono A B) : mono (monos B C) (monos A D).
Proof.
  refine (@Mono (monos B C) (monos A D) (fun f => g ∘ f ∘ h) _). intros f f' H x. apply (monotone g), H.
Defined.

Definition functions {A A' B B'} (I : classical A A') (O : classical B B') : classical (monos A B) (monos A' B').
Proof.
  refine {| α := around (α O) (γ I); γ := around (γ O) (α I) |}; intros f x; cbn.
  - eauto using transitive, monotone, extensive.
  - eauto using transitive, monotone, reductive.
Defined.

(** The function to abstract is the collecting semantics: every value of [e] in every environment of a set. *)

Definition eval (e : exp) : mono (℘ (discrete env)) (℘ val) :=
  extension (A := discrete env) (fun ρ => such (evaluates ρ e)).
