(** * Extraction

    Extraction drops every proposition, and with them the specifications and the steps. What is left of [post'] is an
    OCaml program. The tests run it through driver.ml. Integers stay Coq's own. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlString DecimalString.
From Alphagamma Require Import Instances Analyzer.

Definition read_integer text := option_map Z.of_int (NilZero.int_of_string text).
Definition show_integer n := NilZero.string_of_int (Z.to_int n).
Definition as_state (D : setting) (s : option (list D)) : state D := s.

Set Warnings "-extraction".
Extraction "verified.ml"
  signs intervals eval_sharp check as_state Or Assume Assert Loop read_integer show_integer Z.to_nat.
