(** * A program's invariants

    The file gives the invariant that the page shows at each point, and the assertions that it calls proved. Beside
    the program stands an outline with the analyzer's intermediate results. Each step of the outline is checked on sets
    of integers, so this too works in every value domain. *)
From Alphagamma Require Export Expressions Commands.

(** ** Boxes

    A box gives a set for each variable, and a variable past its end can be anything. With an empty set in it, a box
    allows no environment. *)

Definition box := list set.
Definition void : box := [[]].
Definition is_void (s : box) := existsb (fun a : set => if a then true else false) s.

Lemma not_void s ρ : allowed s ρ -> is_void s = false.
Proof.
  intro A. apply not_true_is_false. intros ([] & I & ?)%existsb_exists; [| easy].
  apply (In_nth _ _ whole) in I as (x & _ & E). destruct (A x) as (p & P & _). now rewrite E in P.
Qed.

Definition inside_box (s t : box) :=
  if is_void s then true else every (fun x => included (nth x s whole) (nth x t whole)) (seq 0 (length t)).

Lemma inside_box_sound s t ρ : inside_box s t = true -> allowed s ρ -> allowed t ρ.
Proof.
  intros C A x. unfold inside_box in C. rewrite (not_void _ _ A), every_spec in C.
  destruct (Nat.lt_ge_cases x (length t)); [| rewrite nth_overflow by easy; apply whole_sound].
  apply (included_sound (nth x s whole)); [apply C, in_seq; lia | apply A].
Qed.

(** [put s x a] is s[x ↦ a]. *)

Fixpoint put (s : box) (x : var) (a : set) : box :=
  match x with O => a :: tl s | S x => hd whole s :: put (tl s) x a end.

Lemma nth_put a x : forall s y, nth y (put s x a) whole = if Nat.eqb y x then a else nth y s whole.
Proof.
  induction x as [| x IH]; intros [| b s] [| y]; cbn; rewrite ?IH; try easy; now destruct y, (Nat.eqb _ _) || destruct y.
Qed.

Lemma put_sound s x a ρ σ : allowed s ρ -> γ a (σ x) -> (forall y, y <> x -> σ y = ρ y) -> allowed (put s x a) σ.
Proof. intros A ? others y. rewrite nth_put. destruct (Nat.eqb_spec y x) as [-> |]; [| rewrite others]; auto. Qed.

(** ** Backward through an expression

    Suppose that an operator's result must lie in [goal]. To keep only some values of an operand, the outline names the
    [lost] ones too, and a set that holds every result of those. That set must have nothing in common with [goal]. *)

Inductive cut :=
| Uncut
| Cut (kept lost outside : set) (operands : list cut).

Definition apart (a b : set) := check_bound (Keep Equal) a b [].

Lemma apart_sound a b v : apart a b = true -> γ a v -> γ b v -> False.
Proof.
  intros C ? ?. destruct (check_bound_sound _ _ _ _ v C) as (p & [] & _).
  split; [| exists v; split; [| apply Z.eqb_refl]]; easy.
Qed.

(** [from_lost] checks that a set holds every result of some values of the operand. *)

Definition justified (operand goal : set) (from_lost : set -> set -> bool) (c : cut) :=
  match c with
  | Uncut => true
  | Cut kept lost outside _ => included operand (kept ++ lost) && from_lost lost outside && apart outside goal
  end.

Definition keeps (c : cut) (v : Z) := match c with Uncut => True | Cut kept _ _ _ => γ kept v end.

Definition keeps_nothing (c : cut) := match c with Cut [] _ _ _ => true | _ => false end.

Lemma keeps_something c v : keeps c v -> keeps_nothing c = false.
Proof. destruct c as [| []]; try easy. now intros (? & [] & _). Qed.

Lemma justified_sound operand goal from_lost c x v : justified operand goal from_lost c = true ->
  γ operand x -> γ goal v -> (forall lost outside, from_lost lost outside = true -> γ lost x -> γ outside v) ->
  keeps c x.
Proof.
  destruct c as [| kept lost outside]; [easy |]. cbn [justified keeps]. rewrite !andb_true_iff.
  intros [[split_up ?] ?] (p & [? | ?]%in_app_or & ?)%(included_sound _ _ _ split_up) ? yields; [now exists p |].
  destruct (apart_sound outside goal v); auto. apply (yields lost); [| exists p]; easy.
Qed.

Definition as_binary u := match u with Minus => (Mul, -1) | Plus => (Add, 0) | Suc => (Add, 1) | Pred => (Sub, 1) end.

(** [narrow] follows the cuts down to the variables, and narrows [s] there. Where a cut is not justified, it stops. So
    it is sound whatever the outline says. A variable's cut has one part, which is what is left of the variable. *)

Fixpoint narrow (e : exp) (r : results) (c : cut) (s : box) : box :=
  if keeps_nothing c then void else
  match e, c, r with
  | Var x, Cut goal _ _ [Cut met _ _ _], _ =>
    if check_bound (Keep Equal) (nth x s whole) goal met then put s x met else s
  | Unary u e1, Cut goal _ _ [c1], Results _ [r1] =>
    let from_lost lost := check_bound (Apply (fst (as_binary u))) lost [single (snd (as_binary u))] in
    if justified (value r1) goal from_lost c1 then narrow e1 r1 c1 s else s
  | Binary b e1 e2, Cut goal _ _ [c1; c2], Results _ [r1; r2] =>
    let from_left lost := check_bound (Apply b) lost (value r2) in
    let from_right lost := check_bound (Apply b) (value r1) lost in
    let s := if justified (value r2) goal from_right c2 then narrow e2 r2 c2 s else s in
    if justified (value r1) goal from_left c1 then narrow e1 r1 c1 s else s
  | _, _, _ => s
  end.

Lemma narrow_sound before ρ e : allowed before ρ -> forall r c s v,
  check_results before e r = true -> ρ ⊢ e ↦ v -> keeps c v -> allowed s ρ -> allowed (narrow e r c s) ρ.
Proof.
  intro B. pose proof (fun e => check_results_sound before ρ e B) as forward.
  induction e as [n | x | choices | u e1 IH1 | b e1 IH1 e2 IH2]; intros [a rs] c s v R E K A;
    cbn [narrow]; rewrite (keeps_something _ _ K); try exact A; (destruct c as [| goal ? ? cs]; [exact A |]).
  - destruct cs as [| [| met] []]; try exact A. destruct (check_bound _ _ _ _) eqn:C; [| exact A].
    cbn in E. subst v. apply (put_sound _ _ _ ρ); auto. apply (check_bound_sound _ _ _ _ _ C).
    split; [apply A | exists (ρ x); split; [easy | apply Z.eqb_refl]].
  - destruct cs as [| c1 []], rs as [| r1 []]; try exact A. destruct (justified _ _ _ _) eqn:J; [| exact A].
    apply andb_prop in R as [R _]. destruct E as (w & ? & ->). apply (IH1 _ _ _ w); auto.
    apply (justified_sound _ _ _ _ w (unop u w) J); eauto. intros ? ? C ?. apply (check_bound_sound _ _ _ _ _ C).
    exists w, (snd (as_binary u)). repeat split; [easy | | destruct u; cbn; lia].
    eexists. split; [now left | apply single_sound].
  - destruct cs as [| c1 [| c2 []]], rs as [| r1 [| r2 []]]; try exact A.
    cbn [check_results] in R. rewrite !andb_true_iff in R. destruct R as [[] _], E as (x & y & ? & ? & ?).
    set (narrowed := if justified (value r2) _ _ _ then _ else _). assert (allowed narrowed ρ).
    { unfold narrowed. destruct (justified (value r2) _ _ _) eqn:J; [| exact A]. apply (IH2 _ _ _ y); auto.
      apply (justified_sound _ _ _ _ y v J); eauto. intros ? ? C ?. apply (check_bound_sound _ _ _ _ _ C).
      exists x, y. eauto. }
    destruct (justified (value r1) _ _ _) eqn:J; [| easy]. apply (IH1 _ _ _ x); auto.
    apply (justified_sound _ _ _ _ x v J); eauto. intros ? ? C ?. apply (check_bound_sound _ _ _ _ _ C).
    exists x, y. eauto.
Qed.

(** ** Conditions

    A comparison's outline has the forward results of its two sides. For each way that it can come out, it has a cut of
    each side. A conjunction's has the box in which its second part is evaluated. *)

Inductive reasons :=
| NoReasons
| Sides (r1 r2 : results) (if_true if_false : cut * cut)
| Both (middle : box) (first second : reasons).

Definition side c e (r other : results) (k : cut) (s : box) :=
  match k with
  | Uncut => s
  | Cut kept _ _ _ => if check_bound (Keep c) (value r) (value other) kept then narrow e r k s else s
  end.

Definition compared c e1 e2 r1 r2 (cuts : cut * cut) (s : box) :=
  side (mirrored c) e2 r2 r1 (snd cuts) (side c e1 r1 r2 (fst cuts) s).

Lemma compared_sound c e1 e2 r1 r2 cuts s ρ x y : check_results s e1 r1 = true -> check_results s e2 r2 = true ->
  allowed s ρ -> ρ ⊢ e1 ↦ x -> ρ ⊢ e2 ↦ y -> holds c x y = true -> allowed (compared c e1 e2 r1 r2 cuts s) ρ.
Proof.
  intros R1 R2 A X Y ?. pose proof (check_results_sound _ _ _ A _ _ R1 X). pose proof (check_results_sound _ _ _ A _ _ R2 Y).
  assert (one : forall c e r other k t v w, check_results s e r = true -> ρ ⊢ e ↦ v -> γ (value r) v ->
    γ (value other) w -> holds c v w = true -> allowed t ρ -> allowed (side c e r other k t) ρ).
  { intros ? ? ? ? [| kept] ? v w **; [easy |]. unfold side. destruct (check_bound _ _ _ _) eqn:C; [| easy].
    apply (narrow_sound s _ _ A _ _ _ v); auto. apply (check_bound_sound _ _ _ _ _ C). split; eauto. }
  apply (one _ _ _ _ _ _ y x); rewrite ?mirrored_spec; auto. now apply (one _ _ _ _ _ _ x y).
Qed.

(** [decide b why s yes no] checks that from [s], the condition holds only within [yes], and fails only within [no]. *)

Fixpoint decide (b : condition) (why : reasons) (s yes no : box) : bool :=
  if is_void s then true else
  match b, why with
  | Constant t, _ => inside_box s (if t then yes else no)
  | Not b, _ => decide b why s no yes
  | Compare c e1 e2, Sides r1 r2 if_true if_false =>
    check_results s e1 r1 && check_results s e2 r2 &&
    inside_box (compared c e1 e2 r1 r2 if_true s) yes && inside_box (compared (opposed c) e1 e2 r1 r2 if_false s) no
  | And b1 b2, Both middle first second => decide b1 first s middle no && decide b2 second middle yes no
  | _, _ => false
  end.

Lemma decide_sound ρ b : forall why s yes no t,
  decide b why s yes no = true -> allowed s ρ -> tests ρ b t -> allowed (if t then yes else no) ρ.
Proof.
  induction b as [t' | c e1 e2 | b IH | b1 IH1 b2 IH2]; intros why s yes no t C A T;
    cbn [decide tests] in C, T; rewrite (not_void _ _ A) in C.
  - subst. eauto using inside_box_sound.
  - destruct why; try easy. rewrite !andb_true_iff in C. destruct C as [[[] Y] N], T as (x & y & ? & ? & ?%facing_spec).
    destruct t; [apply (inside_box_sound _ _ _ Y) | apply (inside_box_sound _ _ _ N)]; eauto using compared_sound.
  - specialize (IH _ _ _ _ _ C A T). now destruct t.
  - destruct why; try easy. apply andb_prop in C as [C1 C2]. destruct T as [[T ->] | [T1 T2]].
    + exact (IH1 _ _ _ _ _ C1 A T).
    + exact (IH2 _ _ _ _ _ C2 (IH1 _ _ _ _ _ C1 A T1) T2).
Qed.

(** ** Commands

    [verify c why s promised] checks a Hoare triple: a run of [c] from [s] gives each signal [k] only within
    [promised k]. A loop's invariant is what is promised for being seen at its head. *)

Inductive outline :=
| Plain
| Values (r : results)
| Through (middle : box) (first second : outline)
| Branches (why : reasons) (yes no : box) (if_yes if_no : outline)
| Rounds (why : reasons) (yes : box) (body : outline).

Definition promises := signal -> box.
Definition ending_in (s : box) (promised : promises) : promises := fun k => if signal_eq k Next then s else promised k.

Fixpoint verify (c : command) (why : outline) (s : box) (promised : promises) : bool :=
  if is_void s then true else
  match c, why with
  | Signal k, _ => inside_box s (promised k)
  | Observe p, _ => inside_box s (promised (Seen p)) && inside_box s (promised Next)
  | Assign x e, Values r => check_results s e r && inside_box (put s x (value r)) (promised Next)
  | Catch k c, _ => verify c why s (fun l => promised (caught k l))
  | Seq c1 c2, Through middle first second =>
    verify c1 first s (ending_in middle promised) && verify c2 second middle promised
  | If b c1 c2, Branches why yes no if_yes if_no =>
    decide b why s yes no && verify c1 if_yes yes promised && verify c2 if_no no promised
  | While p b c, Rounds why yes body =>
    let invariant := promised (Seen p) in
    inside_box s invariant && decide b why invariant yes (promised Next) &&
    verify c body yes (ending_in invariant promised)
  | _, _ => false
  end.

Lemma ending_elsewhere s promised k σ : k <> Next -> allowed (ending_in s promised k) σ -> allowed (promised k) σ.
Proof. unfold ending_in. now destruct (signal_eq k Next). Qed.

Theorem verify_sound c : forall why s promised ρ k σ,
  verify c why s promised = true -> allowed s ρ -> runs c ρ k σ -> allowed (promised k) σ.
Proof.
  induction c as [l | p | x e | c1 IH1 c2 IH2 | b c1 IH1 c2 IH2 | p b c IH | l c IH]; intros why s promised ρ k σ C A R;
    cbn [verify] in C; rewrite (not_void _ _ A) in C.
  - inversion R; subst. eauto using inside_box_sound.
  - apply andb_prop in C as []. inversion R; subst; eauto using inside_box_sound.
  - destruct why; try easy. apply andb_prop in C as [? C]. inversion R; subst.
    apply (inside_box_sound _ _ _ C), (put_sound _ _ _ ρ); unfold update; auto.
    + rewrite Nat.eqb_refl. eauto using check_results_sound.
    + now intros y ->%Nat.eqb_neq.
  - destruct why; try easy. apply andb_prop in C as [C1 C2]. inversion R; subst.
    + eapply (IH2 _ _ _ _ _ _ C2); [apply (IH1 _ _ _ ρ Next _ C1) |]; eassumption.
    + eauto using ending_elsewhere.
  - destruct why; try easy. rewrite !andb_true_iff in C. destruct C as [[C ?] ?].
    pose proof (fun t => decide_sound _ _ _ _ _ _ t C A) as split_up.
    inversion R; subst; [eapply IH1; [| apply (split_up true) |] | eapply IH2; [| apply (split_up false) |]]; eassumption.
  - destruct why; try easy. rewrite !andb_true_iff in C. destruct C as [[enters C] body'].
    apply (inside_box_sound _ _ _ enters) in A. clear enters.
    remember (While p b c) as loop eqn:W. induction R; inversion W; subst.
    + exact A.
    + now apply (decide_sound _ _ _ _ _ _ false C).
    + eapply ending_elsewhere, (IH _ _ _ _ _ _ body'); [| apply (decide_sound _ _ _ _ _ _ true C) |]; eassumption.
    + apply IHR2; [| easy]. apply (IH _ _ _ ρ Next _ body'); [apply (decide_sound _ _ _ _ _ _ true C) |]; easy.
  - inversion R; subst. now apply (IH _ _ (fun m => promised (caught l m)) ρ _ _ C).
Qed.

(** ** What a generated file states

    A block is a list of commands. Its outline is a list too, with the box after each command. *)

Definition Block (commands : list command) := fold_right Seq Skip commands.

Definition Steps (steps : list (outline * box)) :=
  fold_right (fun '(why, after) rest => Through after why rest) Plain steps.

(** The file promises its invariant at each point, and the empty box where an assertion that it calls proved would
    fail. *)

Definition claimed (invariants : list (Z * box)) (proved : list Z) : promises := fun k =>
  match k with
  | Seen p => match find (fun entry => fst entry =? p) invariants with Some (_, s) => s | None => [] end
  | Failed p => if existsb (Z.eqb p) proved then void else []
  | _ => []
  end.

Definition invariants_hold (c : command) (givens : box) (invariants : list (Z * box)) :=
  forall ρ p σ, allowed givens ρ -> runs c ρ (Seen p) σ -> allowed (claimed invariants [] (Seen p)) σ.

Definition never_fails (c : command) (givens : box) (p : Z) := forall ρ σ, allowed givens ρ -> ~ runs c ρ (Failed p) σ.

Theorem all_invariants c why givens invariants proved :
  verify c why givens (claimed invariants proved) = true -> invariants_hold c givens invariants.
Proof. intros C ρ p σ. exact (verify_sound _ _ _ _ ρ (Seen p) σ C). Qed.

Theorem proved_assertion c why givens invariants proved p :
  verify c why givens (claimed invariants proved) = true -> existsb (Z.eqb p) proved = true -> never_fails c givens p.
Proof.
  intros C listed ρ σ A R. pose proof (verify_sound _ _ _ _ _ _ _ C A R) as V. cbn [claimed] in V.
  rewrite listed in V. now apply not_void in V.
Qed.
