(** * The semantics of commands, in the powerset monad

    The calculation for expressions started from evalᵐ, which takes an environment to a set of values. Its counterpart
    here takes an environment to a set of environments. We call such a function an action. *)
From Alphagamma Require Export Figure5 Commands.

Definition envs := discrete env.
Definition action : poset := pointwise envs (℘ envs).

(** [post c k] gives the environments in which [c] signals [k]. [test b t] keeps those in which [b] can be [t]. These
    two are what we will abstract. *)

Definition post (c : command) (k : signal) : action := fun ρ => such (runs c ρ k).
Definition only (P : env -> Prop) : action := fun ρ => such (fun σ => σ = ρ /\ P ρ).
Definition test (b : condition) (t : bool) : action := only (fun ρ => tests ρ b t).

(** ** Seven ways to build an action

    [g ⋄ f] does [f] and then [g], as in the paper. [f ⊕ g] does either. [repeat f] does [f] any number of times. *)

Definition skip : action := fun ρ => ret ρ.
Definition stop : action := fun _ => ∅.

Definition assign (x : var) (e : exp) : action :=
  fun ρ => such (fun σ => exists v, ρ ⊢ e ↦ v /\ σ = update ρ x v).

Definition compare (c : comparator) (e1 e2 : exp) : action :=
  only (fun ρ => exists x y, ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ holds c x y = true).

Definition after (g f : action) : action := fun ρ => g ∗ f ρ.
Infix "⋄" := after (at level 41, right associativity).

Definition either (f g : action) : action := fun ρ => f ρ ∪ g ρ.
Infix "⊕" := either (at level 52, left associativity).

Inductive repeats (f : action) (ρ : env) : env -> Prop :=
| never : repeats f ρ ρ
| again σ τ : f ρ σ -> repeats f σ τ -> repeats f ρ τ.

Definition repeat (f : action) : action := fun ρ => such (repeats f ρ).

(** Which parts of a command matter depends on the signal that is asked for. *)

Definition when (k l : signal) (f : action) : action := if signal_eq k l then f else stop.
Definition unless (k l : signal) (f : action) : action := if signal_eq k l then stop else f.

(** ** Every condition and command is built in those ways

    These equations are the "by definition" steps of the calculation. Each is proved by looking at the rules of the
    semantics, which is all that the tactic [rules] does. *)

Ltac rules :=
  unfold when, unless; repeat destruct (signal_eq _ _); subst; try congruence;
  (split; intros ρ σ; cbn; [inversion 1; subst; try congruence; eauto 6 | sets; eauto using runs]).

Lemma test_constant t' t : test (Constant t') t ≈ if eqb t t' then skip else stop.
Proof. destruct t, t'; split; intros ρ σ; cbn; intuition congruence. Qed.

Lemma test_compare c e1 e2 t : test (Compare c e1 e2) t ≈ compare (facing c t) e1 e2.
Proof. split; intros ρ σ; cbn; now setoid_rewrite facing_spec. Qed.

Lemma test_not b t : test (Not b) t ≈ test b (negb t).
Proof. split; apply reflexive. Qed.

Lemma test_and_true b1 b2 : test (And b1 b2) true ≈ test b2 true ⋄ test b1 true.
Proof. split; intros ρ σ; sets; easy. Qed.

Lemma test_and_false b1 b2 : test (And b1 b2) false ≈ test b1 false ⊕ test b2 false ⋄ test b1 true.
Proof. split; intros ρ σ; cbn; [intros [-> [[] | []]] | intros [[-> ?] | (τ & [-> ?] & -> & ?)]]; eauto 7. Qed.

Lemma post_signal l k : post (Signal l) k ≈ when k l skip.
Proof. rules. Qed.

Lemma post_observe p k : post (Observe p) k ≈ when k Next skip ⊕ when k (Seen p) skip.
Proof. rules. Qed.

Lemma post_assign x e k : post (Assign x e) k ≈ when k Next (assign x e).
Proof. rules. Qed.

Lemma post_seq c1 c2 k : post (Seq c1 c2) k ≈ unless k Next (post c1 k) ⊕ post c2 k ⋄ post c1 Next.
Proof. rules. Qed.

Lemma post_if b c1 c2 k : post (If b c1 c2) k ≈ post c1 k ⋄ test b true ⊕ post c2 k ⋄ test b false.
Proof. rules. Qed.

Lemma post_catch l c k : post (Catch l c) k ≈ unless k l (post c k) ⊕ when k Next (post c l).
Proof.
  unfold when, unless. split; intros ρ σ; cbn.
  - intro H. inversion H as [| | | | | | | | ? ? ? m | | | |]; subst. unfold caught.
    destruct (signal_eq m l) as [-> |]; [right; now destruct (signal_eq Next Next) | left].
    now destruct (signal_eq m l).
  - intros [H | H]; destruct (signal_eq k _); try easy; apply (run_catch l) in H; unfold caught in H;
      destruct (signal_eq _ l); congruence.
Qed.

(** A run goes round a loop some number of times. Then it is seen at the head, or fails the test, or leaves the body by
    a signal. *)

Definition round b c : action := post c Next ⋄ test b true.

Definition leave p b c k : action :=
  when k (Seen p) skip ⊕ when k Next (test b false) ⊕ unless k Next (post c k ⋄ test b true).

Lemma post_while p b c k : post (While p b c) k ≈ leave p b c k ⋄ repeat (round b c).
Proof.
  unfold leave, when, unless. split; intros ρ σ; cbn.
  - remember (While p b c) as loop eqn:W. induction 1; inversion W; subst.
    + exists ρ. split; [apply never |]. destruct (signal_eq (Seen p) (Seen p)); [now do 2 left | easy].
    + exists ρ. split; [apply never |]. left. now right.
    + exists ρ. split; [apply never |]. right. destruct (signal_eq k Next); [easy | now exists ρ].
    + destruct IHruns2 as (last & ? & ?); [easy |]. exists last. split; [| easy].
      apply again with σ; [now exists ρ | easy].
  - intros (last & rounds & ending). induction rounds as [ρ | ρ ρ' last (? & [-> ?] & ?) _ IH].
    + destruct (signal_eq k (Seen p)), (signal_eq k Next); revert ending; sets; eauto using runs.
    + eauto using run_again.
Qed.
