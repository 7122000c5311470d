(** The paper's sign domain (section 2). Its operators are sound, and the best that there are. *)
From Alphagamma Require Export Domain.

Inductive sign := Bot | Negative | Zero | Positive | Top.

Definition has_sign (a : sign) (v : Z) : bool :=
  match a with Bot => false | Negative => v <? 0 | Zero => v =? 0 | Positive => 0 <? v | Top => true end.
Definition sign_of (v : Z) := match v with Zneg _ => Negative | Z0 => Zero | Zpos _ => Positive end.
Definition sign_leb a b :=
  match a, b with Bot, _ | _, Top | Negative, Negative | Zero, Zero | Positive, Positive => true | _, _ => false end.
Definition sign_join a b := if sign_leb a b then b else if sign_leb b a then a else Top.

Definition sign_hull a :=
  match a with Bot => nothing | Negative => upto (At (-1)) | Zero => exactly 0 | Positive => from (At 1) | Top => everything end.
Definition sign_range i :=
  let part a := if is_empty (overlap i (sign_hull a)) then Bot else a in
  sign_join (part Negative) (sign_join (part Zero) (part Positive)).

Definition sign_unary u a :=
  match u, a with
  | _, Bot => Bot
  | Plus, a => a
  | Minus, Negative | Suc, (Zero | Positive) => Positive
  | Minus, Positive | Pred, (Zero | Negative) => Negative
  | Minus, Zero => Zero
  | _, _ => Top
  end.

Definition sign_add a b := match a, b with Zero, c | c, Zero => c | _, _ => sign_join a b end.
Definition sign_binary op a b :=
  match op, a, b with
  | _, Bot, _ | _, _, Bot | (Div | Rem), _, Zero => Bot
  | Add, _, _ => sign_add a b
  | Sub, _, _ => sign_add a (sign_unary Minus b)
  | _, Zero, _ | Mul, _, Zero => Zero
  | Mul, Positive, c => c
  | Mul, Negative, c => sign_unary Minus c
  | _, _, _ => Top
  end.

Definition sign_order : poset.
Proof. refine {| carrier := sign; le a b := sign_leb a b = true |}; [now intros [] | now intros [] [] []]. Defined.

Definition sign_connection : constructive (discrete Z) sign_order.
Proof.
  unshelve refine {| η := @flat Z sign_order sign_of;
                     γc := @Mono sign_order _ (fun a => such (fun v => has_sign a v = true)) _ |}.
  - now intros [] [] ? ?.
  - now intros [].
  - now intros [] [].
Defined.

Lemma sign_join_sound a b v : has_sign a v = true \/ has_sign b v = true -> has_sign (sign_join a b) v = true.
Proof. destruct a, b; cbn; lia. Qed.

Lemma sign_hull_sound a v : has_sign a v = true -> within (sign_hull a) v.
Proof. destruct a; intro; bounds. Qed.

Definition signs : domain.
Proof.
  refine {| connection := sign_connection; precedes := sign_leb; join := sign_join;
            range := sign_range; hull := sign_hull; unary' := sign_unary; binary' := sign_binary;
            join_sound := sign_join_sound; hull_sound := sign_hull_sound |}; try easy.
  - intros i v H. pose proof (sound sign_connection v) as S.
    pose proof (inhabited_interval _ _ (overlap_sound _ _ _ H (sign_hull_sound _ _ S))) as E.
    change (has_sign (sign_range i) v = true). unfold sign_range.
    destruct v; cbn [η sign_connection flat apply sign_of] in E; rewrite E; auto 6 using sign_join_sound.
  - intros [] [] v; cbn; lia.
  - intros [] [] [] x y v; cbn; try lia; try nia; intros Hx ? [? ->]; replace x with 0 by lia; reflexivity.
Defined.

(** * Best: any other sound result is larger. A few small operands show it. *)

Definition small := [-2; -1; 0; 1; 2].

Theorem sign_unary_best u (a c : signs) : (forall v, v ∈ a -> unop u v ∈ c) -> unary' u a ⊑ c.
Proof.
  intro H. assert (S : forallb (fun v => implb (has_sign a v) (has_sign c (unop u v))) small = true).
  { apply forallb_forall. intros v _. apply implb_true_iff, H. }
  clear H. now destruct u, a, c.
Qed.

Theorem sign_binary_best b (a1 a2 c : signs) :
  (forall x y v, x ∈ a1 -> y ∈ a2 -> binop b x y v -> v ∈ c) -> binary' b a1 a2 ⊑ c.
Proof.
  intro H. pose (run x y := match compute b x y with Some v => has_sign c v | None => true end).
  assert (S : forallb (fun '(x, y) => implb (has_sign a1 x) (implb (has_sign a2 y) (run x y))) (list_prod small small) = true).
  { apply forallb_forall. intros [x y] _. rewrite !implb_true_iff. intros. unfold run.
    destruct (compute b x y) eqn:E; [apply (H x y) |]; auto using compute_sound. }
  clear H. destruct b, a1, a2, c; reflexivity || discriminate S.
Qed.
