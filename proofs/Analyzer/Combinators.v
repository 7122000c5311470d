(** * Calculating sequence, choice and assignment

    We never write the analyzer down. We state that it exists, as the paper does in section 6.3: for each abstract state
    [s] there is a [t] with [αss f s ⊑ ret t]. A proof leaves [t] open, starts from the specification, and calculates
    until the line is [ret] of something. Coq takes that for [t], and extraction turns the proof into the program. *)
From Alphagamma Require Export State.

Definition calculated (D : setting) (f : action) := forall s : state D, { t : state D | αss f s ⊑ ret t }.

Section Combinators.
  Context {D : setting}.
  Notation αs := (α_state D).
  Notation γs := (γ_state D).

  (** [result f' s] is the [t] of a finished calculation, and [hypothesis f' s] is what was proved of it. It plays the
      part of the inductive hypothesis. *)

  Definition result {f} (f' : calculated D f) (s : state D) : state D := proj1_sig (f' s).

  Lemma hypothesis {f} (f' : calculated D f) s : αss f s ⊑ ret (result f' s).
  Proof. exact (proj2_sig (f' s)). Qed.

  (** Equal actions have equal specifications. *)

  Lemma αss_monotone (f g : action) (s : state D) : f ⊑ g -> αss f s ⊑ αss g s.
  Proof. intro smaller. apply bind_monotone. intros σ (ρ & ? & ?%smaller). now exists ρ. Qed.

  Lemma αss_same (f g : action) (s : state D) : f ≈ g -> αss f s ≈ αss g s.
  Proof. intros []. split; now apply αss_monotone. Qed.

  (** ** Doing nothing, and going nowhere *)

  Definition calculate_skip : calculated D skip.
  Proof.
    intro s. eexists.
    step = (αs ∗ γs s) by inside (unfold skip; apply lemma7_left_unit).
    step ⊑ (ret s) by apply reductive_m.
    done.
  Defined.

  Definition calculate_stop : calculated D stop.
  Proof.
    intro s. eexists.
    step = ∅ by by_members of stop.
    step ⊑ (ret (@unreachable D)) by now unfold empty.
    done.
  Defined.

  (** ** One action after another

      The second step puts γ ∗ α between the two. That takes each environment in the middle to all that η can't tell
      from it, which for intervals is no other. The fourth puts one abstract state in place of them all. A relation
      between variables is lost there. *)

  Definition calculate_after {g f} (g' : calculated D g) (f' : calculated D f) : calculated D (g ⋄ f).
  Proof.
    intro s. eexists.
    step = (αs ∗ g ∗ f ∗ γs s) by inside (split; apply (lemma7_associativity f g)).
    step ⊑ (αs ∗ g ∗ γs ∗ αs ∗ f ∗ γs s) by inside inside apply by_extensive.
    step = (αs ∗ g ∗ γs ∗ αss f s) by definition of αss.
    step ⊑ (αs ∗ g ∗ γs ∗ ret (result f' s)) by inside inside inside apply hypothesis.
    step = (αss g (result f' s)) by (unfold αss; inside inside apply (lemma7_right_unit γs)).
    step ⊑ (ret (result g' (result f' s))) by apply hypothesis.
    done.
  Defined.

  (** ** Either of two actions

      A union of two sets is still a specification. The join replaces it by one abstract state, which may allow
      environments that neither side does. *)

  Lemma either_distributes f g (X : down envs) : (f ⊕ g) ∗ X ≈ f ∗ X ∪ g ∗ X.
  Proof. sets. Qed.

  Definition calculate_either {f g} (f' : calculated D f) (g' : calculated D g) : calculated D (f ⊕ g).
  Proof.
    intro s. eexists.
    step = (αs ∗ (f ∗ γs s ∪ g ∗ γs s)) by inside apply either_distributes.
    step = (αss f s ∪ αss g s) by apply bind_union.
    step ⊑ (ret (result f' s) ∪ ret (result g' s)) by (apply union_monotone; apply hypothesis).
    step ⊑ (ret (result f' s ⊔ result g' s)) by apply state_join_above.
    done.
  Defined.

  (** ** Assignment

      The second step lets the expression take an environment of its own. That cuts the tie between [x] and the other
      variables. From there, Figure 5 does the work. *)

  Notation V := (to_kleisli (connection D)).

  Definition assigned (R : down envs) (x : var) (X : down val) : down envs :=
    such (fun σ => exists ρ v, R ρ /\ X v /\ σ = update ρ x v).

  Lemma assigned_monotone R x (X Y : down val) : X ⊑ Y -> assigned R x X ⊑ assigned R x Y.
  Proof. sets. Qed.

  Lemma by_figure5 e (r : list D) : evalm e ∗ γs (Some r) ⊑ γm V ∗ ret (evalm' e (value r)).
  Proof.
    step ⊑ (γm V ∗ αm V ∗ evalm e ∗ γs (Some r)) by apply by_extensive.
    step ⊑ (γm V ∗ ret (evalm' e (value r))) by inside exact (figure5 e (value r)).
    done.
  Qed.

  Lemma assigned_stored (r : list D) x a : assigned (γs (Some r)) x (γm V ∗ ret a) ⊑ γs (store r x a).
  Proof.
    intros σ (ρ & v & allowed & ?%(lemma7_right_unit (γm V)) & ->). apply store_sound; unfold update.
    - now rewrite Nat.eqb_refl.
    - now intros y ->%Nat.eqb_neq.
  Qed.

  (** No action leads anywhere from ⊥. So a calculation may assume a state that is not ⊥. *)

  Lemma from_unreachable f : αss f unreachable ⊑ ret (@unreachable D).
  Proof.
    step = ∅ by sets.
    step ⊑ (ret (@unreachable D)) by now unfold empty.
    done.
  Qed.

  Definition unless_unreachable {f} (f' : forall r, { t | αss f (Some r : state D) ⊑ ret t }) : calculated D f.
  Proof. intros [r |]; [apply f' | exists unreachable; apply from_unreachable]. Defined.

  Definition calculate_assign x e : calculated D (assign x e).
  Proof.
    apply unless_unreachable. intro r. set (s := Some r : state D). eexists.
    step = (αs ∗ such (fun σ => exists ρ v, γs s ρ /\ ρ ⊢ e ↦ v /\ σ = update ρ x v)) by
      inside by_members of assign.
    step ⊑ (αs ∗ assigned (γs s) x (evalm e ∗ γs s)) by inside by_members of assigned.
    step ⊑ (αs ∗ assigned (γs s) x (γm V ∗ ret (evalm' e (value r)))) by
      inside apply assigned_monotone, by_figure5.
    step ⊑ (ret (store r x (evalm' e (value r)))) by apply by_reductive, assigned_stored.
    done.
  Defined.

  (** ** Using an equation

      The remaining cases unfold a command to the actions above, and use their calculations. They all have this form. *)

  Definition calculate_as {f g : action} (equation : f ≈ g) (g' : calculated D g) : calculated D f.
  Proof.
    intro s. eexists.
    step = (αss g s) by apply αss_same, equation.
    step ⊑ (ret (result g' s)) by apply hypothesis.
    done.
  Defined.
End Combinators.
