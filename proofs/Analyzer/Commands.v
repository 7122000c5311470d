(** Conditions and commands, and their operational semantics. *)
From Alphagamma Require Export Syntax.

Inductive condition :=
| Constant (t : bool)
| Compare (c : comparator) (e1 e2 : exp)
| Not (b : condition)
| And (b1 b2 : condition).

Definition Or b1 b2 := Not (And (Not b1) (Not b2)).

(** [And] stops early. *)
Fixpoint tests (ρ : env) (b : condition) (t : bool) : Prop :=
  match b with
  | Constant t' => t = t'
  | Compare c e1 e2 => exists x y, ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ holds c x y = t
  | Not b => tests ρ b (negb t)
  | And b1 b2 => tests ρ b1 false /\ t = false \/ tests ρ b1 true /\ tests ρ b2 t
  end.

(** How a run leaves a command. With [Head] it is only observed, at a loop's head, so endless runs count too. *)
Inductive signal := Next | Break | Continue | Return | Failed | Halted | Head (loop : nat).

Definition signal_eq (k l : signal) : {k = l} + {k <> l}.
Proof. repeat decide equality. Defined.

Inductive command :=
| Signal (k : signal)
| Assign (x : var) (e : exp)
| Seq (c1 c2 : command)
| If (b : condition) (c1 c2 : command)
| While (loop : nat) (b : condition) (body : command)
| Catch (k : signal) (c : command).

Definition Skip := Signal Next.
Definition Assume b := If b Skip (Signal Halted).
Definition Assert b := If b Skip (Signal Failed).

(** The one loop that `while`, `for` and `do … while` become in core. *)
Definition Loop loop test body step retest :=
  Catch Break (While loop test (Seq (Catch Continue body) (Seq step (If retest Skip (Signal Break))))).

Definition update (ρ : env) (x : var) (v : Z) : env := fun y => if Nat.eqb y x then v else ρ y.
Definition caught (k l : signal) := if signal_eq l k then Next else l.

Inductive runs : command -> env -> signal -> env -> Prop :=
| run_signal k ρ : runs (Signal k) ρ k ρ
| run_assign x e ρ v : ρ ⊢ e ↦ v -> runs (Assign x e) ρ Next (update ρ x v)
| run_both c1 c2 ρ σ k τ : runs c1 ρ Next σ -> runs c2 σ k τ -> runs (Seq c1 c2) ρ k τ
| run_first c1 c2 ρ k σ : runs c1 ρ k σ -> k <> Next -> runs (Seq c1 c2) ρ k σ
| run_then b c1 c2 ρ k σ : tests ρ b true -> runs c1 ρ k σ -> runs (If b c1 c2) ρ k σ
| run_else b c1 c2 ρ k σ : tests ρ b false -> runs c2 ρ k σ -> runs (If b c1 c2) ρ k σ
| run_catch k c ρ l σ : runs c ρ l σ -> runs (Catch k c) ρ (caught k l) σ
| run_head l b c ρ : runs (While l b c) ρ (Head l) ρ
| run_exit l b c ρ : tests ρ b false -> runs (While l b c) ρ Next ρ
| run_leave l b c ρ k σ : tests ρ b true -> runs c ρ k σ -> k <> Next -> runs (While l b c) ρ k σ
| run_again l b c ρ σ k τ : tests ρ b true -> runs c ρ Next σ -> runs (While l b c) σ k τ -> runs (While l b c) ρ k τ.
