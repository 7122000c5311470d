(** * Conditions and commands

    The paper's third contribution is Cousot's analyzer for an imperative language. It starts, as for expressions,
    from the meaning of programs. *)
From Alphagamma Require Export Syntax.

(** ** Conditions

    [tests ρ b t] says that [b] can come out as [t] in [ρ]. With [rand] it can come out both ways, and after a division
    by zero, neither way. [And] stops early. *)

Inductive condition :=
| Constant (t : bool)
| Compare (c : comparator) (e1 e2 : exp)
| Not (b : condition)
| And (b1 b2 : condition).

Definition Or b1 b2 := Not (And (Not b1) (Not b2)).

Fixpoint tests (ρ : env) (b : condition) (t : bool) : Prop :=
  match b with
  | Constant t' => t = t'
  | Compare c e1 e2 => exists x y, ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ holds c x y = t
  | Not b => tests ρ b (negb t)
  | And b1 b2 => tests ρ b1 false /\ t = false \/ tests ρ b1 true /\ tests ρ b2 t
  end.

(** Where a comparison fails, its opposite holds. *)

Definition opposed c :=
  match c with
  | Equal => Unequal | Unequal => Equal
  | Less => AtLeast | AtMost => Greater | Greater => AtMost | AtLeast => Less
  end.

Definition facing c (t : bool) := if t then c else opposed c.

Lemma facing_spec c t x y : holds (facing c t) x y = true <-> holds c x y = t.
Proof. destruct c, t; cbn; lia. Qed.

Definition mirrored c :=
  match c with Less => Greater | AtMost => AtLeast | Greater => Less | AtLeast => AtMost | c => c end.

Lemma mirrored_spec c x y : holds (mirrored c) y x = holds c x y.
Proof. destruct c; cbn; lia. Qed.

(** ** Commands

    A signal says how a run leaves a command. [Next] is the usual way. With [Seen p] the run has not ended: it is only
    observed at the point [p]. So a statement about [Seen p] covers endless runs too. *)

Inductive signal := Next | Break | Continue | Return | Halted | Failed (point : Z) | Seen (point : Z).

Definition signal_eq (k l : signal) : {k = l} + {k <> l}.
Proof. decide equality; apply Z.eq_dec. Defined.

Inductive command :=
| Signal (k : signal)
| Observe (point : Z)
| Assign (x : var) (e : exp)
| Seq (c1 c2 : command)
| If (b : condition) (c1 c2 : command)
| While (head : Z) (b : condition) (body : command)
| Catch (k : signal) (c : command).

(** The playground's other commands are made of these. [Loop] is what its while, for and do become. *)

Definition Skip := Signal Next.
Definition Assume b := If b Skip (Signal Halted).
Definition Assert point b := If b Skip (Signal (Failed point)).

Definition Loop head test body step retest :=
  Catch Break (While head test (Seq (Catch Continue body) (Seq step (If retest Skip (Signal Break))))).

(** [runs c ρ k σ] says that a run of [c] from [ρ] can give the signal [k] in the environment [σ]. *)

Definition update (ρ : env) (x : var) (v : Z) : env := fun y => if Nat.eqb y x then v else ρ y.
Definition caught (k l : signal) := if signal_eq l k then Next else l.

Inductive runs : command -> env -> signal -> env -> Prop :=
| run_signal k ρ : runs (Signal k) ρ k ρ
| run_seen p ρ : runs (Observe p) ρ (Seen p) ρ
| run_past p ρ : runs (Observe p) ρ Next ρ
| run_assign x e ρ v : ρ ⊢ e ↦ v -> runs (Assign x e) ρ Next (update ρ x v)
| run_both c1 c2 ρ σ k τ : runs c1 ρ Next σ -> runs c2 σ k τ -> runs (Seq c1 c2) ρ k τ
| run_first c1 c2 ρ k σ : runs c1 ρ k σ -> k <> Next -> runs (Seq c1 c2) ρ k σ
| run_then b c1 c2 ρ k σ : tests ρ b true -> runs c1 ρ k σ -> runs (If b c1 c2) ρ k σ
| run_else b c1 c2 ρ k σ : tests ρ b false -> runs c2 ρ k σ -> runs (If b c1 c2) ρ k σ
| run_catch k c ρ l σ : runs c ρ l σ -> runs (Catch k c) ρ (caught k l) σ
| run_head p b c ρ : runs (While p b c) ρ (Seen p) ρ
| run_exit p b c ρ : tests ρ b false -> runs (While p b c) ρ Next ρ
| run_leave p b c ρ k σ : tests ρ b true -> runs c ρ k σ -> k <> Next -> runs (While p b c) ρ k σ
| run_again p b c ρ σ k τ :
    tests ρ b true -> runs c ρ Next σ -> runs (While p b c) σ k τ -> runs (While p b c) ρ k τ.
