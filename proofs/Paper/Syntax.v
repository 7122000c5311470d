(** * Expressions and their meaning

    This is the language of the paper's Figures 2 and 4, with comparisons, and with a [rand] that can be limited to
    some of the integers. *)
From Coq Require Export ZArith List Bool Lia ZifyBool.
Export ListNotations.
Open Scope Z_scope.

(** ** Ranges of integers *)

Inductive bound := NegInf | At (n : Z) | PosInf.

Definition below (a b : bound) : bool :=
  match a, b with NegInf, _ | _, PosInf => true | At m, At n => m <=? n | _, _ => false end.

Record interval := Between { lo : bound; hi : bound }.

Definition within (i : interval) (n : Z) : Prop := below (lo i) (At n) = true /\ below (At n) (hi i) = true.

Definition nothing := Between PosInf NegInf.
Definition everything := Between NegInf PosInf.

(** A choice draws from a union of intervals: one for [rand], and one for each member of a set such as {1, 5}. *)

Definition among (s : list interval) (n : Z) : Prop := exists i, In i s /\ within i n.

(** ** Syntax *)

Inductive unary := Minus | Plus | Suc | Pred.
Inductive binary := Add | Sub | Mul | Div | Rem.
Inductive comparator := Equal | Unequal | Less | AtMost | Greater | AtLeast.

Definition var := nat.
Definition env := var -> Z.

Inductive exp :=
| Num (n : Z)
| Var (x : var)
| Rand (choices : list interval)
| Unary (u : unary) (e : exp)
| Binary (b : binary) (e1 e2 : exp).

(** ** Semantics *)

Definition unop (u : unary) (v : Z) : Z :=
  match u with Minus => - v | Plus => v | Suc => v + 1 | Pred => v - 1 end.

(** Division truncates toward zero, and a zero divisor gives no value. So a binary operator is a relation. *)

Definition binop (b : binary) (x y v : Z) : Prop :=
  match b with
  | Add => v = x + y
  | Sub => v = x - y
  | Mul => v = x * y
  | Div => y <> 0 /\ v = Z.quot x y
  | Rem => y <> 0 /\ v = Z.rem x y
  end.

Definition holds (c : comparator) (x y : Z) : bool :=
  match c with
  | Equal => x =? y | Unequal => negb (x =? y)
  | Less => x <? y | AtMost => x <=? y | Greater => y <? x | AtLeast => y <=? x
  end.

(** [ρ ⊢ e ↦ v] says that [e] can have the value [v] in the environment [ρ]. With [rand] it can have many. *)

Reserved Notation "ρ ⊢ e ↦ v" (at level 70, e at next level).
Fixpoint evaluates (ρ : env) (e : exp) (v : Z) : Prop :=
  match e with
  | Num n => v = n
  | Var x => v = ρ x
  | Rand s => among s v
  | Unary u e => exists w, ρ ⊢ e ↦ w /\ v = unop u w
  | Binary b e1 e2 => exists x y, ρ ⊢ e1 ↦ x /\ ρ ⊢ e2 ↦ y /\ binop b x y v
  end
where "ρ ⊢ e ↦ v" := (evaluates ρ e v).

(** Checks that try particular operands need the operators as a function. *)

Definition compute (b : binary) (x y : Z) : option Z :=
  match b with
  | Add => Some (x + y) | Sub => Some (x - y) | Mul => Some (x * y)
  | Div => if y =? 0 then None else Some (Z.quot x y)
  | Rem => if y =? 0 then None else Some (Z.rem x y)
  end.

Lemma compute_sound b x y v : compute b x y = Some v -> binop b x y v.
Proof. destruct b; cbn; destruct (y =? 0) eqn:?; intros [=]; lia. Qed.
