(* Answers one question on each line, with the extracted code. core/tests/all/proofs.rs writes the questions:
   words, with each constructor before its parts. An abstract value is written as the bounds of its γ. *)
open Verified

let words = ref []
let word () = match !words with w :: rest -> words := rest; w | [] -> failwith "the line ends early"
let integer w = Option.get (read_integer (Stdlib.List.of_seq (Stdlib.String.to_seq w)))
let point () = integer (word ())
let index () = Z.to_nat (point ())
let one_of names = Stdlib.List.assoc (word ()) names

(* OCaml leaves the order of arguments open, so parts are read through this. *)
let both first second = let a = first () in (a, second ())
let list item () = Stdlib.List.rev (Stdlib.List.fold_left (fun all _ -> item () :: all) [] (Stdlib.List.init (int_of_string (word ())) Fun.id))

let bound () = match word () with "-∞" -> NegInf | "+∞" -> PosInf | n -> At (integer n)
let interval () = let lo, hi = both bound bound in { lo; hi }

let rec exp () =
  match word () with
  | "num" -> Num (integer (word ()))
  | "var" -> Var (index ())
  | "rand" -> Rand (list interval ())
  | "unary" -> let u = one_of ["-", Minus; "+", Plus; "suc", Suc; "pred", Pred] in Unary (u, exp ())
  | "binary" ->
    let b = one_of ["+", Add; "-", Sub; "*", Mul; "/", Div; "%", Rem] in
    let l, r = both exp exp in Binary (b, l, r)
  | w -> failwith ("not an expression: " ^ w)

let rec condition () =
  match word () with
  | "compare" ->
    let c = one_of ["==", Equal; "!=", Unequal; "<", Less; "<=", AtMost; ">", Greater; ">=", AtLeast] in
    let l, r = both exp exp in Compare (c, l, r)
  | "not" -> Not (condition ())
  | "and" -> Stdlib.List.fold_right (fun a b -> And (a, b)) (list condition ()) (Constant true)
  | "or" -> Stdlib.List.fold_right or0 (list condition ()) (Constant false)
  | w -> failwith ("not a condition: " ^ w)

let rec block () = Stdlib.List.fold_right (fun a b -> Seq (a, b)) (list command ()) (Signal Next)
and command () =
  match word () with
  | "assign" -> let x, e = both index exp in Assign (x, e)
  | "assume" -> assume (condition ())
  | "assert" -> let p, b = both point condition in assert0 p b
  | "signal" -> Signal (one_of ["Next", Next; "Break", Break; "Continue", Continue; "Return", Return; "Halt", Halted])
  | "if" -> let b = condition () in let yes, no = both block block in If (b, yes, no)
  | "loop" ->
    let head, test = both point condition in
    let body, step = both block block in loop head test body step (condition ())
  | w -> failwith ("not a command: " ^ w)

let show = function
  | NegInf -> "-∞"
  | PosInf -> "+∞"
  | At n -> Stdlib.String.of_seq (Stdlib.List.to_seq (show_integer n))

let answer () =
  let domain = one_of ["sign", signs; "interval", intervals] in
  let values = list (fun () -> domain.range (interval ())) in
  let state () = if word () = "bottom" then None else Some (values ()) in
  match word () with
  | "eval" ->
    let r, e = both values exp in
    let { lo; hi } = domain.hull (eval_sharp domain e r) in show lo ^ " " ^ show hi
  | "check" ->
    let invariants = list (fun () -> both point state) () in
    let setting = { values = domain; variables = index () } in
    let start, program = both state block in
    let heads = Stdlib.List.map Stdlib.fst invariants in
    let invariant head = as_state setting (Stdlib.List.assoc head invariants) in
    if check setting invariant heads program (as_state setting start) then "accepted" else "rejected"
  | w -> failwith ("not a question: " ^ w)

let () =
  try
    while true do
      words := Stdlib.String.split_on_char ' ' (read_line ());
      print_endline (answer ())
    done
  with End_of_file -> ()
