(** * Signs

    The paper's val♯ has five elements (section 2). This file holds everything about them that can be computed. *)
From Alphagamma Require Export Order Syntax.

Definition val := discrete Z.

Inductive sign := Bot | Negative | Zero | Positive | Top.

(** ⊥ is below the three signs, and ⊤ is above them. *)

Definition sign_leb a b :=
  match a, b with
  | Bot, _ | _, Top | Negative, Negative | Zero, Zero | Positive, Positive => true
  | _, _ => false
  end.

Lemma sign_reflexive a : sign_leb a a = true.
Proof. now destruct a. Qed.

Lemma sign_transitive a b c : sign_leb a b = true -> sign_leb b c = true -> sign_leb a c = true.
Proof. now destruct a, b, c. Qed.

Canonical sign_order := Build_poset sign (fun a b => sign_leb a b = true) sign_reflexive sign_transitive.

Definition sign_join a b := if sign_leb a b then b else if sign_leb b a then a else Top.

(** γᵛ gives the integers that an element stands for. The other direction is the hard one, and it has a file of its
    own. For now, only a single integer is abstracted. *)

Definition has_sign (a : sign) (v : Z) : bool :=
  match a with Bot => false | Negative => v <? 0 | Zero => v =? 0 | Positive => 0 <? v | Top => true end.

Definition γ_sign : mono sign_order (℘ val).
Proof. refine (@Mono sign_order _ (fun a => such (fun v => has_sign a v = true)) _). now intros [] [] ? ?. Defined.

Definition sign_of (v : Z) := match v with Zneg _ => Negative | Z0 => Zero | Zpos _ => Positive end.

(** ** The rule of signs *)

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

(** They are sound: no result is left out. *)

Lemma sign_unary_sound u a v : γ_sign a v -> γ_sign (sign_unary u a) (unop u v).
Proof. destruct u, a; cbn; lia. Qed.

Lemma sign_binary_sound b a1 a2 x y v :
  γ_sign a1 x -> γ_sign a2 y -> binop b x y v -> γ_sign (sign_binary b a1 a2) v.
Proof.
  destruct b, a1, a2; cbn; try lia; try nia; intros Hx ? [? ->]; replace x with 0 by lia; reflexivity.
Qed.

(** They are also best: any other sound result is larger. A few small operands show it. *)

Definition small := [-2; -1; 0; 1; 2].

Theorem sign_unary_best u a c : (forall v, γ_sign a v -> γ_sign c (unop u v)) -> sign_unary u a ⊑ c.
Proof.
  intro H. assert (S : forallb (fun v => implb (has_sign a v) (has_sign c (unop u v))) small = true).
  { apply forallb_forall. intros v _. apply implb_true_iff, H. }
  clear H. now destruct u, a, c.
Qed.

Theorem sign_binary_best b a1 a2 c :
  (forall x y v, γ_sign a1 x -> γ_sign a2 y -> binop b x y v -> γ_sign c v) -> sign_binary b a1 a2 ⊑ c.
Proof.
  intro H. pose (run x y := match compute b x y with Some v => has_sign c v | None => true end).
  pose (agrees := fun '(x, y) => implb (has_sign a1 x) (implb (has_sign a2 y) (run x y))).
  assert (S : forallb agrees (list_prod small small) = true).
  { apply forallb_forall. intros [x y] _. cbn. rewrite !implb_true_iff. intros. unfold run.
    destruct (compute b x y) eqn:E; [apply (H x y) |]; auto using compute_sound. }
  clear H. destruct b, a1, a2, c; reflexivity || discriminate S.
Qed.
