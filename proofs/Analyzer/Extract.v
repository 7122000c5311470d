(** The verified analyzer and checker as OCaml, for driver.ml. Integers stay Coq's own. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlString DecimalString.
From Alphagamma Require Import Sign Analyzer.

Definition read_integer text := option_map Z.of_int (NilZero.int_of_string text).
Definition show_integer n := NilZero.string_of_int (Z.to_int n).

Set Warnings "-extraction".
Extraction "verified.ml" signs intervals eval_sharp check Or Assume Assert Loop read_integer show_integer Z.to_nat.
