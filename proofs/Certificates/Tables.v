(** * A finite domain's tables

    A generated file lists the domain's elements, and every entry of its tables. It proves that each entry is sound,
    that those which the page calls best are best, and that the elements form a Galois connection. *)
From Alphagamma Require Export Sets.

Definition finer (a b : set) := forall n, γ a n -> γ b n.

(** ** Sound entries *)

(** [Keep c] is the part of the left operand of which a comparison can hold. [Keep Equal] is the meet. *)
Inductive operator := Apply (b : binary) | Keep (c : comparator) | Join.

Definition yields op (a b : set) (v : Z) : Prop :=
  match op with
  | Apply op => exists x y, γ a x /\ γ b y /\ binop op x y v
  | Keep c => γ a v /\ exists y, γ b y /\ holds c v y = true
  | Join => γ a v \/ γ b v
  end.

(** An entry with [Some] pairs of operands is claimed to be best, and they are the evidence. *)
Record entry := Entry { op : operator; first : set; second : set; result : set; evidence : option (list (Z * Z)) }.

Definition bounded_by e (c : set) := forall v, yields (op e) (first e) (second e) v -> γ c v.
Definition is_sound e := bounded_by e (result e).
Definition is_best (elements : list set) e :=
  evidence e <> None -> forall c, In c elements -> bounded_by e c -> finer (result e) c.

Definition check_image op a b c := every_pair (spread a) (spread b) (fun p q => part_in (image op p q) everything c).

Lemma check_image_sound op a b c x y v : check_image op a b c = true -> γ a x -> γ b y -> binop op x y v -> γ c v.
Proof.
  intros C X%spread_sound Y%spread_sound ?. destruct (every_pair_sound _ _ _ _ _ C X Y) as (p & q & P & ? & ?).
  apply (part_in_sound _ _ _ _ P); [eauto using image_sound | easy].
Qed.

Definition check_bound op a b c :=
  match op with
  | Apply op => if check_image op a b c then true else check_image op (parted a) (parted b) c
  | Keep test => every_pair a b (fun p q =>
      (if holds test 0 1 then part_in p (upto (plus (hi (ends q)) (At (-1)))) c else true) &&
      (if holds test 0 0 then common_in p q c else true) &&
      (if holds test 1 0 then part_in p (from (plus (lo (ends q)) (At 1))) c else true))
  | Join => included a c && included b c
  end.

Lemma check_bound_sound op a b c v : check_bound op a b c = true -> yields op a b v -> γ c v.
Proof.
  destruct op as [op | test |]; cbn [check_bound yields]; intros C Y.
  - destruct Y as (x & y & ? & ? & ?).
    destruct (check_image op a b c) eqn:E; [apply (check_image_sound _ _ _ _ x y _ E) | apply (check_image_sound _ _ _ _ x y _ C)];
      auto using parted_sound.
  - destruct Y as (X & y & Y & H). destruct (every_pair_sound _ _ _ _ _ C X Y) as (p & q & T & P & Q). clear C X Y.
    rewrite !andb_true_iff in T. destruct T as [[L E] G], (Z.lt_trichotomy v y) as [N | [<- | N]].
    + replace (holds test 0 1) with true in L by (clear - H N; destruct test; cbn in *; lia).
      apply (part_in_sound _ _ _ _ L P). destruct Q as [Q _]. clear - Q N. destruct (ends q). bounds.
    + replace (holds test 0 0) with true in E by (clear - H; destruct test; cbn in *; lia). eauto using common_in_sound.
    + replace (holds test 1 0) with true in G by (clear - H N; destruct test; cbn in *; lia).
      apply (part_in_sound _ _ _ _ G P). destruct Q as [Q _]. clear - Q N. destruct (ends q). bounds.
  - apply andb_prop in C as []. destruct Y; eauto using included_sound.
Qed.

Theorem all_sound table : every (fun e => check_bound (op e) (first e) (second e) (result e)) table = true -> Forall is_sound table.
Proof. rewrite every_spec, Forall_forall. intros C e I v. apply check_bound_sound, C, I. Qed.

(** ** Best entries

    A few results that really occur can force an entry. *)

Definition shown e (operands : Z * Z) : option Z :=
  let (x, y) := operands in
  let both := contains (first e) x && contains (second e) y in
  match op e with
  | Apply b => if both then compute b x y else None
  | Keep c => if both && holds c x y then Some x else None
  | Join => if contains (first e) x || contains (second e) x then Some x else None
  end.

Lemma shown_sound e operands v : shown e operands = Some v -> yields (op e) (first e) (second e) v.
Proof.
  destruct operands as [x y]. unfold shown.
  destruct (op e); match goal with |- (if ?test then _ else _) = _ -> _ => destruct test eqn:T end; try easy;
    rewrite ?andb_true_iff, ?orb_true_iff, !contains_spec in T; cbn.
  - exists x, y. intuition auto using compute_sound.
  - intros [= <-]. intuition eauto.
  - now intros [= <-].
Qed.

(** Every element that holds the values shown is above the result. *)
Definition check_best elements e :=
  match evidence e with
  | None => true
  | Some pairs =>
    let values := map (shown e) pairs in
    every (fun c => if every (fun v => match v with Some v => contains c v | None => true end) values
                    then included (result e) c else true) elements
  end.

Theorem all_best elements table : every (check_best elements) table = true -> Forall (is_best elements) table.
Proof.
  rewrite every_spec, Forall_forall. intros C e E%C claimed c I B n. unfold check_best in E.
  destruct (evidence e); [| easy]. rewrite every_spec in E. apply E in I.
  rewrite (proj2 (every_spec _ _)) in I; [now apply included_sound |].
  intros [v |] (operands & S & _)%in_map_iff; [| easy]. eapply contains_spec, B, shown_sound, S.
Qed.

(** ** The connection *)

(** The paper's soundnessᶜ and completenessᶜ. [γ] is monotone because [finer] is defined by it. *)
Definition is_constructive_connection (elements : list set) (η : Z -> set) :=
  forall n, In (η n) elements /\ γ (η n) n /\ forall a, In a elements -> γ a n -> finer (η n) a.

Definition is_meet a b c := if included c a then if included c b then check_bound (Keep Equal) a b c else false else false.

(** [η n] is the meet of the elements that hold [n]. *)
Definition least (elements : list set) (n : Z) : set :=
  fold_right (fun a b => if contains a n then match find (is_meet a b) elements with Some c => c | None => b end else b)
    whole elements.

Definition check_meets (elements : list set) :=
  every (fun a => every (fun b => if find (is_meet a b) elements then true else false) elements) elements.

Theorem connected elements : In whole elements -> check_meets elements = true ->
  is_constructive_connection elements (least elements).
Proof.
  intros top C n. unfold least, check_meets in *. rewrite every_spec in C. set (f := fun a b => _).
  enough (H : forall l, incl l elements -> let m := fold_right f whole l in
    In m elements /\ γ m n /\ forall a, In a l -> γ a n -> finer m a) by apply H, incl_refl.
  induction l as [| a l IH]; [repeat split; auto using whole_sound; easy |].
  intros [A L]%incl_cons_inv. destruct (IH L) as (B & N & F). cbn [fold_right]. set (b := fold_right f whole l) in *.
  unfold f. destruct (contains a n) eqn:K.
  - apply C in A. rewrite every_spec in A. apply A in B. destruct (find _ _) as [c |] eqn:M; [| easy].
    apply find_some in M as [? M]. unfold is_meet in M.
    destruct (included c a) eqn:?, (included c b) eqn:?; try easy. apply contains_spec in K. repeat split; auto.
    + apply (check_bound_sound _ _ _ _ _ M). split; [easy |]. exists n. split; [easy | apply Z.eqb_refl].
    + intros d [<- | I] G m ?; [| apply (F d I G)]; eauto using included_sound.
  - repeat split; auto. intros d [<- | I] G; [apply contains_spec in G; congruence | auto].
Qed.
