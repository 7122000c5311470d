(** * Interval arithmetic

    This is core/src/theory/domain/interval.rs, with its soundness. The backward operators of every domain use it, and
    so do the certificates. Nothing here is a calculation, so a reader may take the last two theorems and go on. *)
From Alphagamma Require Export Syntax.

(** ** Bounds, sums and products *)

Definition lesser a b := if below a b then a else b.
Definition larger a b := if below a b then b else a.
Definition opposite a := match a with NegInf => PosInf | At n => At (- n) | PosInf => NegInf end.
Definition plus a b := match a, b with At m, At n => At (m + n) | At _, i | i, _ => i end.
Definition times a b :=
  match a, b with
  | At m, At n => At (m * n)
  | At n, i | i, At n => if n <? 0 then opposite i else if 0 <? n then i else At 0
  | PosInf, i => i
  | NegInf, i => opposite i
  end.

Definition exactly n := Between (At n) (At n).
Definition from a := Between a PosInf.
Definition upto a := Between NegInf a.
Definition is_empty i := match lo i, hi i with PosInf, _ | _, NegInf => true | a, b => negb (below a b) end.
Definition span i j := Between (lesser (lo i) (lo j)) (larger (hi i) (hi j)).
Definition overlap i j :=
  let k := Between (larger (lo i) (lo j)) (lesser (hi i) (hi j)) in if is_empty k then nothing else k.
Definition negated i := Between (opposite (hi i)) (opposite (lo i)).
Definition sum i j := Between (plus (lo i) (lo j)) (plus (hi i) (hi j)).
Definition product i j :=
  let corner a b := Between (times a b) (times a b) in
  span (span (corner (lo i) (lo j)) (corner (lo i) (hi j))) (span (corner (hi i) (lo j)) (corner (hi i) (hi j))).

(** The tactic [bounds] takes every bound and every test apart, which leaves arithmetic. *)

Ltac bounds :=
  unfold within, lesser, larger in *; cbn in *;
  repeat match goal with i : interval |- _ => destruct i | a : bound |- _ => destruct a; cbn in *; try easy end;
  repeat match goal with
  | |- context [if ?test then _ else _] => destruct test eqn:?; cbn in *; try easy
  | _ : context [if ?test then _ else _] |- _ => destruct test eqn:?; cbn in *; try easy
  end; try lia.

Lemma below_trans a b c : below a b = true -> below b c = true -> below a c = true.
Proof. bounds. Qed.
Lemma lesser_below a b c : below (lesser a b) c = true <-> below a c = true \/ below b c = true.
Proof. bounds. Qed.
Lemma below_larger a b c : below c (larger a b) = true <-> below c a = true \/ below c b = true.
Proof. bounds. Qed.
Lemma inhabited_interval i n : within i n -> is_empty i = false.
Proof. intro. unfold is_empty. bounds. Qed.
Lemma exactly_sound n : within (exactly n) n.
Proof. bounds. Qed.
Lemma span_sound i j n : within i n \/ within j n -> within (span i j) n.
Proof. unfold within, span; cbn [lo hi]. rewrite lesser_below, below_larger. tauto. Qed.
Lemma overlap_sound i j n : within i n -> within j n -> within (overlap i j) n.
Proof.
  intros. assert (Hk : within (Between (larger (lo i) (lo j)) (lesser (hi i) (hi j))) n).
  { unfold within, lesser, larger in *; cbn [lo hi]. destruct (below (lo i) (lo j)), (below (hi i) (hi j)); tauto. }
  unfold overlap. now rewrite (inhabited_interval _ _ Hk).
Qed.
Lemma overlap_from i m : below (At m) (lo (overlap i (from (At m)))) = true.
Proof. unfold overlap. destruct (is_empty _); [easy |]. cbn [lo from]. apply below_larger. right. bounds. Qed.
Lemma negated_sound i n : within i n -> within (negated i) (- n).
Proof. intro. bounds. Qed.
Lemma sum_sound i j x y : within i x -> within j y -> within (sum i j) (x + y).
Proof. intros. bounds. Qed.

(** A product is extreme at a corner. *)

Lemma times_between i x c : within i x ->
  (below (times (lo i) c) (times (At x) c) = true \/ below (times (hi i) c) (times (At x) c) = true) /\
  (below (times (At x) c) (times (lo i) c) = true \/ below (times (At x) c) (times (hi i) c) = true).
Proof.
  intros [L H]. destruct i as [[| a |] [| b |]]; try discriminate; destruct c as [| c |]; cbn in *;
    rewrite ?Z.leb_le in L; rewrite ?Z.leb_le in H; try destruct (Z.le_ge_cases 0 c);
    repeat match goal with |- context [?m <? ?n] => destruct (Z.ltb_spec m n); [try (exfalso; lia) |] end;
    try replace c with 0 by lia; cbn; rewrite ?Z.leb_le; split; auto; (left; nia) || (right; nia).
Qed.

Lemma product_sound i j x y : within i x -> within j y -> within (product i j) (x * y).
Proof.
  intros Hx Hy. assert (swap : forall a b, times a b = times b a) by (intros [] []; cbn; auto using f_equal, Z.mul_comm).
  pose proof (times_between i x (At y) Hx) as [L U].
  pose proof (times_between j y (lo i) Hy) as [L1 U1]. pose proof (times_between j y (hi i) Hy) as [L2 U2].
  rewrite !(swap _ (lo i)) in L1, U1. rewrite !(swap _ (hi i)) in L2, U2.
  unfold within, product, span; cbn [lo hi]. rewrite !lesser_below, !below_larger. split.
  - destruct L, L1, L2; eauto using below_trans.
  - destruct U, U1, U2; eauto using below_trans.
Qed.

(** ** Division

    First for a dividend from 0 and a divisor from 1. *)

Definition count_from (m count : Z) : list Z := map (fun k => m + Z.of_nat k) (seq 0 (Z.to_nat count)).

Lemma count_from_sound m count n : m <= n < m + count -> In n (count_from m count).
Proof. intro. apply in_map_iff. exists (Z.to_nat (n - m)). rewrite in_seq. lia. Qed.

Definition members (most : Z) i : option (list Z) :=
  match i with Between (At m) (At n) => if n - m <? most then Some (count_from m (n - m + 1)) else None | _ => None end.

Lemma members_sound most i all n : members most i = Some all -> within i n -> In n all.
Proof.
  destruct i as [[] []]; try easy. cbn. destruct (_ <? _); [| easy].
  intros [= <-] ?. apply count_from_sound. bounds.
Qed.

Definition quotients i j :=
  let over a b := match a, b with At m, At n => At (m ÷ n) | At _, _ => At 0 | _, _ => PosInf end in
  Between (over (lo i) (hi j)) (over (hi i) (lo j)).

Definition remainders_by i m :=
  match i with
  | Between (At a) (At b) => if a ÷ m =? b ÷ m then Between (At (a mod m)) (At (b mod m)) else Between (At 0) (At (m - 1))
  | _ => Between (At 0) (At (m - 1))
  end.

Definition remainders i j :=
  if negb (below (lo j) (hi i)) then i else
  match members 16 j with
  | Some all => fold_right (fun m => span (remainders_by i m)) nothing all
  | None => Between (At 0) (lesser (hi i) (plus (hi j) (At (-1))))
  end.

Definition sound_on_magnitudes (f : interval -> interval -> interval) (op : Z -> Z -> Z) :=
  forall i j x y, 0 <= x -> 1 <= y -> below (At 0) (lo i) = true -> below (At 1) (lo j) = true ->
  within i x -> within j y -> within (f i j) (op x y).

Lemma quotients_sound : sound_on_magnitudes quotients Z.quot.
Proof.
  assert (order : forall a b m n, 0 <= a <= b -> 1 <= n <= m -> a ÷ m <= b ÷ n).
  { intros. transitivity (b ÷ m); [apply Z.quot_le_mono | apply Z.quot_le_compat_l]; lia. }
  intros i j x y; intros. pose proof (Z.quot_pos x y).
  bounds; rewrite ?Z.leb_le; split; try apply order; lia.
Qed.

Lemma remainders_by_sound i x y : 1 <= y -> below (At 0) (lo i) = true -> within i x -> within (remainders_by i y) (x mod y).
Proof.
  intros. pose proof (Z.mod_pos_bound x y). destruct i as [[|a|] [|b|]]; bounds.
  rewrite !Z.quot_div_nonneg in * by lia. pose proof (Z.div_le_mono a x y). pose proof (Z.div_le_mono x b y).
  rewrite !Z.mod_eq by lia. replace (x / y) with (a / y) by lia. replace (b / y) with (a / y); lia.
Qed.

Lemma remainders_sound : sound_on_magnitudes remainders Z.rem.
Proof.
  intros i j x y ? ? ? ? Hx Hy. unfold remainders. rewrite Z.rem_mod_nonneg by lia.
  destruct (below (lo j) (hi i)) eqn:E; cbn [negb]; [| rewrite Z.mod_small; [easy | bounds]].
  destruct (members 16 j) as [all |] eqn:M.
  - apply members_sound with (n := y) in M; [| easy].
    induction all; [easy |]. apply span_sound. destruct M as [-> |]; auto using remainders_by_sound.
  - clear M. pose proof (Z.mod_pos_bound x y). pose proof (Z.mod_le x y). bounds.
Qed.

(** Truncation works on magnitudes, so take each pair of signs in turn. *)
Definition flip (negative : bool) i := if negative then negated i else i.
Definition quadrant f (sign : bool -> bool -> bool) i j (s t : bool) :=
  let i := overlap (flip s i) (from (At (if s then 1 else 0))) in
  let j := overlap (flip t j) (from (At 1)) in
  if is_empty i || is_empty j then nothing else flip (sign s t) (f i j).
Definition by_signs f sign i j :=
  let part := quadrant f sign i j in span (span (part false false) (part false true)) (span (part true false) (part true true)).

Lemma by_signs_sound f op sign i j x y : sound_on_magnitudes f op -> within i x -> within j y -> y <> 0 ->
  let size := op (Z.abs x) (Z.abs y) in within (by_signs f sign i j) (if sign (x <? 0) (y <? 0) then - size else size).
Proof.
  intros Hf Hx Hy ? size.
  assert (magnitude : forall i n m, within i n -> m <= Z.abs n -> within (overlap (flip (n <? 0) i) (from (At m))) (Z.abs n)).
  { clear. intros. apply overlap_sound; unfold flip; destruct (n <? 0) eqn:?; bounds. }
  assert (Q : within (quadrant f sign i j (x <? 0) (y <? 0)) (if sign (x <? 0) (y <? 0) then - size else size)).
  { apply (magnitude _ _ (if x <? 0 then 1 else 0)) in Hx; [| destruct (x <? 0) eqn:?; lia].
    apply (magnitude _ _ 1) in Hy; [| lia].
    unfold quadrant. rewrite (inhabited_interval _ _ Hx), (inhabited_interval _ _ Hy).
    destruct (sign _ _); [apply negated_sound |]; apply Hf; auto using overlap_from; try lia;
      (eapply below_trans; [| apply overlap_from]); now destruct (x <? 0). }
  unfold by_signs. destruct (x <? 0), (y <? 0); auto 6 using span_sound.
Qed.

(** ** The operators *)

Definition interval_binary (b : binary) i j :=
  if is_empty i || is_empty j then nothing else
  match b with
  | Add => sum i j
  | Sub => sum i (negated j)
  | Mul => product i j
  | Div => by_signs quotients xorb i j
  | Rem => by_signs remainders (fun s _ => s) i j
  end.

Definition interval_unary (u : unary) i :=
  match u with Minus => negated i | Plus => i | Suc => interval_binary Add i (exactly 1) | Pred => interval_binary Sub i (exactly 1) end.

Theorem interval_binary_sound b i j x y v : within i x -> within j y -> binop b x y v -> within (interval_binary b i j) v.
Proof.
  intros Hx Hy H. unfold interval_binary. rewrite (inhabited_interval _ _ Hx), (inhabited_interval _ _ Hy). cbn [orb].
  assert (size : forall n, Z.abs n = if n <? 0 then - n else n) by (intro n; destruct (n <? 0) eqn:?; lia).
  destruct b; cbn in H; [| | | destruct H as [H0 H] ..]; subst v; auto using sum_sound, product_sound.
  - apply sum_sound; auto using negated_sound.
  - generalize (by_signs_sound _ _ xorb _ _ _ _ quotients_sound Hx Hy H0). cbv zeta. rewrite !size.
    destruct (x <? 0), (y <? 0); cbn [xorb]; now rewrite ?Z.quot_opp_l, ?Z.quot_opp_r, ?Z.opp_involutive by lia.
  - generalize (by_signs_sound _ _ (fun s _ => s) _ _ _ _ remainders_sound Hx Hy H0). cbv zeta. rewrite !size.
    destruct (x <? 0), (y <? 0); now rewrite ?Z.rem_opp_l, ?Z.rem_opp_r, ?Z.opp_involutive by lia.
Qed.

Theorem interval_unary_sound u i x : within i x -> within (interval_unary u i) (unop u x).
Proof.
  intro H. destruct u; [now apply negated_sound | easy | |]; now apply (interval_binary_sound _ _ _ x 1 _ H).
Qed.
