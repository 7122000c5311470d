(** * Sets of integers that Coq can compute with

    "alphagamma prove" writes a file that proves one answer of the playground. The file knows no domain. It states each
    abstract value as its γ, a union of arithmetic progressions, and checks inclusions between such sets. A check may
    say no to something true. Its yes holds of all integers. *)
From Alphagamma Require Export Interval.

(** The integers of an interval that are [residue] plus a multiple of [modulus]. *)
Record piece := Piece { ends : interval; modulus : Z; residue : Z }.
Definition set := list piece.

Definition in_piece (p : piece) (n : Z) := within (ends p) n /\ (modulus p | n - residue p).
Definition γ (a : set) (n : Z) : Prop := exists p, In p a /\ in_piece p n.

Definition divides m n := if m =? 0 then n =? 0 else n mod m =? 0.

Lemma divides_spec m n : divides m n = true <-> (m | n).
Proof.
  unfold divides. destruct (Z.eqb_spec m 0) as [-> |]; rewrite Z.eqb_eq; [| now apply Z.mod_divide].
  split; [intros ->; reflexivity | apply Z.divide_0_l].
Qed.

Definition fits p n := below (lo (ends p)) (At n) && below (At n) (hi (ends p)) && divides (modulus p) (n - residue p).
Definition contains (a : set) n := existsb (fun p => fits p n) a.

Lemma contains_spec a n : contains a n = true <-> γ a n.
Proof.
  unfold contains, γ, fits, in_piece, within. rewrite existsb_exists.
  now setoid_rewrite andb_true_iff; setoid_rewrite andb_true_iff; setoid_rewrite divides_spec.
Qed.

Definition whole : set := [Piece everything 1 0].
Definition point n := Piece (exactly n) 1 0.

(** The same set, in the form that says most about its residues. *)
Definition single n := Piece (exactly n) 0 n.

Lemma single_sound n : in_piece (single n) n.
Proof. split; [apply exactly_sound | exists 0; cbn; lia]. Qed.

Lemma whole_sound n : γ whole n.
Proof. eexists. split; [now left | split; [easy | apply Z.divide_1_l]]. Qed.

(** [forallb], but it stops at the first "no". *)
Fixpoint every {X} (f : X -> bool) (l : list X) := match l with [] => true | x :: l => if f x then every f l else false end.

Lemma every_spec {X} (f : X -> bool) l : every f l = true <-> forall x, In x l -> f x = true.
Proof. rewrite <- forallb_forall. induction l as [| x l]; cbn; [| destruct (f x)]; easy. Qed.

(** ** Inclusion *)

Definition misses i m r := match i with Between (At a) (At b) => b <? a + (r - a) mod m | _ => is_empty i end.

Lemma misses_sound i m r n : 0 < m -> within i n -> (m | n - r) -> misses i m r = false.
Proof.
  intros ? H [k E]. destruct i as [[| a |] [| b |]]; try exact (inhabited_interval _ _ H). cbn.
  replace (r - a) with (n - a + - k * m) by lia. rewrite Z.mod_add by lia. pose proof (Z.mod_le (n - a) m). bounds.
Qed.

(** A piece that takes the whole class leaves only what lies on either side of it. *)
Fixpoint covered i m r (a : set) : bool :=
  if misses i m r then true else
  match a with
  | [] => false
  | p :: a =>
    if divides (modulus p) m && divides (modulus p) (r - residue p)
    then covered (overlap i (upto (plus (lo (ends p)) (At (-1))))) m r a &&
         covered (overlap i (from (plus (hi (ends p)) (At 1)))) m r a
    else covered i m r a
  end.

Lemma covered_sound m r n a : 0 < m -> (m | n - r) -> forall i, covered i m r a = true -> within i n -> γ a n.
Proof.
  intros M R. induction a as [| p a IH]; intros i C I; cbn [covered] in C; rewrite (misses_sound _ _ _ n) in C; try easy.
  assert (rest : γ a n -> γ (p :: a) n) by (intros (q & ? & ?); exists q; cbn; auto).
  destruct (divides _ m && _) eqn:E; [| eauto].
  apply andb_prop in C as [], E as [?%divides_spec ?%divides_spec].
  assert (within (upto (plus (lo (ends p)) (At (-1)))) n \/ within (from (plus (hi (ends p)) (At 1))) n \/ within (ends p) n)
    as [| []] by (clear; destruct (ends p); bounds); eauto using overlap_sound.
  exists p. split; [now left | split; [easy |]]. replace (n - residue p) with (n - r + (r - residue p)) by lia.
  eauto using Z.divide_add_r, Z.divide_trans.
Qed.

(** Whether [p ∩ q ⊆ a]. It splits [p] into classes, by a modulus that all the others divide. *)
Definition common_in (p q : piece) (a : set) : bool :=
  let period := fold_right (fun p => Z.lcm (Z.max 1 (modulus p))) 1 (p :: q :: a) in
  let g := Z.gcd (modulus p) period in
  let m := g * (period / g) in
  (0 <? g) && (0 <? period / g) &&
  every (fun j => let r := residue p + g * j in
      if divides (modulus q) m && negb (divides (modulus q) (r - residue q)) then true
      else covered (overlap (ends p) (ends q)) m r a)
    (count_from 0 (period / g)).

Lemma common_in_sound p q a n : common_in p q a = true -> in_piece p n -> in_piece q n -> γ a n.
Proof.
  unfold common_in. generalize (fold_right (fun p => Z.lcm (Z.max 1 (modulus p))) 1 (p :: q :: a)). intro period.
  pose proof (Z.gcd_divide_l (modulus p) period) as G. set (g := Z.gcd _ _) in *. set (c := period / g).
  rewrite !andb_true_iff, every_spec. intros [[] C] [? P] [? Q]. destruct (Z.divide_trans _ _ _ G P) as [t T].
  assert (R : (g * c | n - (residue p + g * (t mod c)))) by (exists (t / c); rewrite Z.mod_eq; lia).
  specialize (C (t mod c) (count_from_sound 0 c _ (Z.mod_pos_bound t c ltac:(lia)))).
  destruct (divides _ (g * c) && _) eqn:E; [| eapply (covered_sound (g * c)); eauto using overlap_sound; lia].
  apply andb_prop in E as [?%divides_spec E]. rewrite (proj2 (divides_spec _ _)) in E; [easy |].
  replace (_ - residue q) with (n - residue q - (n - (residue p + g * (t mod c)))) by lia.
  eauto using Z.divide_sub_r, Z.divide_trans.
Qed.

Definition part_in p i a := common_in p (Piece i 1 0) a.

Lemma part_in_sound p i a n : part_in p i a = true -> in_piece p n -> within i n -> γ a n.
Proof. intros C ? ?. apply (common_in_sound _ _ _ _ C); [| split; [| apply Z.divide_1_l]]; easy. Qed.

(** A short piece is taken member by member. *)
Definition spread (a : set) : set :=
  flat_map (fun p => match members 40 (ends p) with Some all => map single (filter (fits p) all) | None => [p] end) a.

Lemma spread_sound a n : γ a n -> γ (spread a) n.
Proof.
  intros (p & I & P). destruct (members 40 (ends p)) eqn:M; [exists (single n) | exists p];
    (split; [apply in_flat_map; exists p; rewrite M |]); cbn [In]; auto using single_sound.
  split; [easy |]. apply in_map, filter_In. destruct P as [W ?%divides_spec]. split; [eauto using members_sound |].
  destruct W. unfold fits. lia.
Qed.

(** Division is irregular near zero, so a long piece can have that part cut out and spread. *)
Definition parted (a : set) : set :=
  flat_map (fun p => map (fun i => Piece (overlap (ends p) i) (modulus p) (residue p))
                       [upto (At (-17)); Between (At (-16)) (At 16); from (At 17)]) a.

Lemma parted_sound a n : γ a n -> γ (parted a) n.
Proof.
  intros (p & ? & ? & ?).
  assert (within (upto (At (-17))) n \/ within (Between (At (-16)) (At 16)) n \/ within (from (At 17)) n)
    as [W | [W | W]] by (clear; bounds).
  all: match type of W with within ?i _ => exists (Piece (overlap (ends p) i) (modulus p) (residue p)) end.
  all: split; [apply in_flat_map; exists p; cbn [map In]; auto | split; [now apply overlap_sound | easy]].
Qed.

Definition included (a b : set) := every (fun p => part_in p everything b) (spread a).

Lemma included_sound a b n : included a b = true -> γ a n -> γ b n.
Proof. unfold included. rewrite every_spec. intros C (p & I & ?)%spread_sound. now apply (part_in_sound _ _ _ _ (C p I)). Qed.

Definition every_pair (a b : set) f := every (fun p => every (f p) b) a.

Lemma every_pair_sound a b f x y : every_pair a b f = true -> γ a x -> γ b y ->
  exists p q, f p q = true /\ in_piece p x /\ in_piece q y.
Proof.
  unfold every_pair. rewrite every_spec. intros C (p & I & ?) (q & ? & ?). apply C in I. rewrite every_spec in I. eauto 6.
Qed.

(** ** Arithmetic

    The results of an operator on two pieces lie within bounds, and in one class of residues. *)

Definition image (b : binary) (p q : piece) : piece :=
  let '(m, r, n, s) := (modulus p, residue p, modulus q, residue q) in
  let piece := Piece (interval_binary b (ends p) (ends q)) in
  match b with
  | Add => piece (Z.gcd m n) (r + s)
  | Sub => piece (Z.gcd m n) (r - s)
  | Mul => piece (Z.gcd (m * n) (Z.gcd (m * s) (n * r))) (r * s)
  | Div => if (n =? 0) && divides s m && divides s r then piece (m / s) (r / s) else piece 1 0
  | Rem => piece (Z.gcd m (Z.gcd n s)) r
  end.

Lemma image_sound b p q x y v : in_piece p x -> in_piece q y -> binop b x y v -> in_piece (image b p q) v.
Proof.
  intros [I [j X]] [J [k Y]] H. pose proof (interval_binary_sound _ _ _ _ _ _ I J H) as W.
  assert (two : forall a b s t, (Z.gcd a b | s * a + t * b)).
  { intros. apply Z.divide_add_r; apply Z.divide_mul_r; [apply Z.gcd_divide_l | apply Z.gcd_divide_r]. }
  assert (three : forall a b c s t u, (Z.gcd a (Z.gcd b c) | s * a + (t * b + u * c))).
  { intros a0 b0 c s t u. destruct (two b0 c t u) as [z ->]. apply two. }
  destruct p as [i m r], q as [i' n s]. unfold image. cbn [modulus residue ends] in *. clear I J.
  replace x with (r + j * m) in H by lia. replace y with (s + k * n) in H by lia.
  destruct b; [| | | destruct (_ && _) eqn:E |]; (split; [exact W | clear W; cbn [modulus residue binop] in *]).
  - replace (v - _) with (j * m + k * n) by lia. apply two.
  - replace (v - _) with (j * m + - k * n) by lia. apply two.
  - replace (v - _) with (j * k * (m * n) + (j * (m * s) + k * (n * r))) by lia. apply three.
  - rewrite !andb_true_iff, !divides_spec, Z.eqb_eq in E. destruct E as [[-> [a ->]] [c ->]], H as [? ->].
    replace (s + k * 0) with s in * by lia. replace (c * s + _) with ((c + j * a) * s) by lia.
    rewrite Z.quot_mul, !Z.div_mul by easy. exists j. lia.
  - apply Z.divide_1_l.
  - destruct H as [? ->]. rewrite Z.rem_eq by easy. set (t := _ ÷ _).
    replace (_ - r) with (j * m + (- t * k * n + - t * s)) by lia. apply three.
Qed.
