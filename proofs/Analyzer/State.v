(** Abstract states, and how a condition narrows one, as in core/src/theory/state/pointwise.rs. *)
From Alphagamma Require Export Figure5 Backward Commands.

Section State.
  Context {D : domain}.

  (** [None] is ⊥. *)
  Definition state := option (list D).
  Definition allows (s : state) (ρ : env) := match s with Some r => describes r ρ | None => False end.

  Lemma describes_nil ρ : @describes D [] ρ.
  Proof. intros []; apply top_sound. Qed.

  Lemma describes_step (r : list D) ρ : describes r ρ <-> ρ O ∈ hd top r /\ describes (tl r) (fun x => ρ (S x)).
  Proof.
    destruct r; [split; [split; [apply top_sound |] | intros _]; apply describes_nil |].
    split; [intro H; split; [| intro x; apply (H (S x))]; apply (H O) | intros [H G] [| x]; [apply H | apply G]].
  Qed.

  Fixpoint joined (r q : list D) := match r, q with a :: r, b :: q => join a b :: joined r q | _, _ => [] end.
  Definition union (s t : state) : state :=
    match s, t with Some r, Some q => Some (joined r q) | None, s | s, None => s end.

  Lemma union_sound s t ρ : allows s ρ \/ allows t ρ -> allows (union s t) ρ.
  Proof.
    destruct s as [r |], t as [q |]; cbn; try tauto. revert q ρ.
    induction r as [| a r IH]; intros [| b q] ρ H; try apply describes_nil.
    rewrite (describes_step (a :: r)), (describes_step (b :: q)) in H.
    apply describes_step. split; [apply join_sound | apply IH]; tauto.
  Qed.

  Fixpoint smaller (r q : list D) := match q with [] => true | b :: q => precedes (hd top r) b && smaller (tl r) q end.
  Definition entails (s t : state) :=
    match s, t with None, _ => true | _, None => false | Some r, Some q => smaller r q end.

  Lemma entails_sound s t ρ : entails s t = true -> allows s ρ -> allows t ρ.
  Proof.
    destruct s as [r |], t as [q |]; cbn; try easy. revert r ρ.
    induction q as [| b q IH]; intros r ρ L H; [apply describes_nil |].
    apply andb_prop in L as []. apply describes_step in H as []. apply describes_step. eauto using precedes_sound.
  Qed.

  Fixpoint stored (r : list D) (x : var) (a : D) :=
    match x with O => a :: tl r | S x => hd top r :: stored (tl r) x a end.
  Definition store r x a : state := if is_bottom a then None else Some (stored r x a).

  Lemma store_sound r x a ρ σ : describes r ρ -> σ x ∈ a -> (forall y, y <> x -> σ y = ρ y) -> allows (store r x a) σ.
  Proof.
    intros H V. unfold store. rewrite (not_bottom _ _ V). cbn. revert r ρ σ H V.
    induction x as [| x IH]; intros r ρ σ [H G]%describes_step V E; apply describes_step; cbn; split; auto.
    - intro y. rewrite E by easy. apply G.
    - now rewrite E.
    - apply (IH _ _ _ G); auto.
  Qed.

  Definition assign x e (s : state) : state := match s with Some r => store r x (induct e (lookup r)) | None => None end.

  Lemma assign_sound x e s ρ v : allows s ρ -> ρ ⊢ e ↦ v -> allows (assign x e s) (update ρ x v).
  Proof.
    destruct s as [r |]; [| easy]. intros. apply (store_sound _ _ _ ρ); unfold update; auto.
    - rewrite Nat.eqb_refl. now apply (induct_sound _ _ ρ).
    - now intros y ->%Nat.eqb_neq.
  Qed.

  (** Pushes what [e] must be down to its variables. [r] gives the forward results. *)
  Fixpoint narrow (r : var -> D) (e : exp) (a : D) (s : state) : state :=
    if is_bottom a then None else
    match e with
    | Var x => match s with Some q => store q x (meet (lookup q x) a) | None => None end
    | Unary u e => narrow r e (back_unary u (induct e r) a) s
    | Binary b e1 e2 =>
      let parts := back_binary b (induct e1 r) (induct e2 r) a in narrow r e1 (fst parts) (narrow r e2 (snd parts) s)
    | _ => s
    end.

  Lemma narrow_sound r ρ e : (forall x, ρ x ∈ r x) -> forall a s v, ρ ⊢ e ↦ v -> v ∈ a -> allows s ρ -> allows (narrow r e a s) ρ.
  Proof.
    intro R. induction e as [| x | | u e IH | b e1 IH1 e2 IH2]; intros a s v E V S;
      cbn [narrow]; rewrite (not_bottom _ _ V); auto.
    - destruct s; [| easy]. cbn in E. subst v. apply (store_sound _ _ _ ρ); auto. apply meet_sound; [apply S | easy].
    - destruct E as (w & ? & ->). eauto using back_unary_sound, induct_sound.
    - destruct E as (x & y & ? & ? & ?).
      destruct (back_binary_sound b (induct e1 r) (induct e2 r) a x y v); eauto using induct_sound.
  Qed.

  Definition opposed c :=
    match c with Equal => Unequal | Unequal => Equal | Less => AtLeast | AtMost => Greater | Greater => AtMost | AtLeast => Less end.
  Definition mirrored c :=
    match c with Less => Greater | AtMost => AtLeast | Greater => Less | AtLeast => AtMost | c => c end.

  (** The part of [s] in which [b] may come out as [t]. *)
  Fixpoint given (b : condition) (t : bool) (s : state) : state :=
    match b, s with
    | _, None => None
    | Constant t', _ => if eqb t t' then s else None
    | Compare c e1 e2, Some r =>
      let '(c, r) := (if t then c else opposed c, lookup r) in
      narrow r e2 (back_compare (mirrored c) (induct e2 r) (induct e1 r))
        (narrow r e1 (back_compare c (induct e1 r) (induct e2 r)) s)
    | Not b, _ => given b (negb t) s
    | And b1 b2, _ => union (if t then None else given b1 false s) (given b2 t (given b1 true s))
    end.

  Theorem given_sound b ρ : forall t s, tests ρ b t -> allows s ρ -> allows (given b t s) ρ.
  Proof.
    induction b as [t' | c e1 e2 | b IH | b1 IH1 b2 IH2]; intros t [r |] T S; try easy; cbn [given tests] in *; auto.
    - subst. now rewrite eqb_reflx.
    - destruct T as (x & y & X & Y & T).
      pose proof (induct_sound _ _ _ _ S X). pose proof (induct_sound _ _ _ _ S Y).
      apply (narrow_sound _ _ _ S _ _ y Y); [apply (back_compare_sound _ _ _ y x) |
        apply (narrow_sound _ _ _ S _ _ x X); [apply (back_compare_sound _ _ _ x y) |]];
        auto; destruct t, c; cbn in T |- *; lia.
    - apply union_sound. destruct T as [[? ->] | []]; auto.
  Qed.
End State.
Arguments state : clear implicits.
