// Prints core/tests/released/pins.rs from rustdoc's JSON: `pins.ts FILE.json`. main.rs there defines the macros.

import { angled, Printer, typeNames, unique, unsupported } from "./printer.ts";
import { Crate, type Fn, type Generics, type Impl, type Item, type Struct, type Trait } from "./rustdoc.ts";

const COLUMNS = 110;

/** Traits that most types have together, under the one name that main.rs gives them. */
const BUNDLES = {
  Auto: ["Send", "Sync", "Unpin", "UnwindSafe", "RefUnwindSafe"],
  Json: ["Serialize", "Deserialize<'de>"],
};

const crate = new Crate(process.argv[2]);
const names = typeNames(crate);
const printer = new Printer(names);

/** A function that is compiled and never called. */
function pin(generics: Generics[], signature: string, body: string, print = printer): string {
  const { parameters, where } = print.generics(generics);
  return `pin! { ${angled(parameters)}${signature}${where} { ${body} } }`;
}

/** Generics with one parameter. Its bounds, if any, are part of the text. */
function parameter(name: string): Generics {
  return { params: [{ name, kind: {} }], where_predicates: [] };
}

/** A plain function must fit a pointer of its type. Any other must take its arguments and give its result. */
function functionPin(path: string, { sig, generics }: Fn, outer: Generics[] = [], print = printer): string {
  const inputs = sig.inputs.map(([, type]) => print.type(type));
  const all = [...outer, generics];
  let result = print.returns(sig.output);
  // Outside a method, no rule of elision ties the result to `self`.
  const [firstName, firstType] = sig.inputs[0] ?? [];
  const tied = print.withElided("'this").returns(sig.output);
  const borrowsSelf = firstName === "self" && firstType.borrowed_ref && tied !== result && inputs.length > 1;
  if (borrowsSelf) [inputs[0], result] = [inputs[0].replace("&", "&'this "), tied];

  const isGeneric = all.some(({ params }) => params.length > 0) || path.includes("<");
  if (!isGeneric && !result.includes("impl ")) {
    return `const _: ${borrowsSelf ? "for<'this> " : ""}fn(${inputs.join(", ")})${result} = ${path};`;
  }
  if (borrowsSelf) all.push(parameter("'this"));
  const variables = sig.inputs.map(([name]) => (name === "self" ? "it" : name));
  const declared = variables.map((name, at) => `${name}: ${inputs[at]}`);
  return pin(all, `(${declared.join(", ")})${result}`, `${path}(${variables.join(", ")})`, print);
}

function inherentPins(impl: Impl): string[] {
  const self = printer.type(impl.for);
  const print = printer.withSelf(self);
  return crate.items(impl.items).map(({ name, inner }) => {
    const path = `${self.replace("<", "::<")}::${name}`;
    if (inner.function) return functionPin(path, inner.function, [impl.generics], print);
    return `const _: ${print.type((inner.assoc_const ?? unsupported(inner)).type)} = ${path};`;
  });
}

/** An impl's trait as a bound, with its associated types. */
function boundOf(impl: Impl): string {
  const print = printer.withSelf(printer.type(impl.for));
  const bindings = crate.items(impl.items).flatMap(({ name, inner }) => {
    return inner.assoc_type?.type ? `${name} = ${print.type(inner.assoc_type.type)}` : [];
  });
  return print.path(impl.trait ?? unsupported(impl), bindings);
}

function bundled(bounds: string[]): string {
  let rest = bounds;
  for (const [bundle, parts] of Object.entries(BUNDLES)) {
    if (parts.every((part) => rest.includes(part))) {
      rest = [...rest.filter((bound) => !parts.includes(bound)), bundle];
    }
  }
  return rest.join(" + ");
}

/** Impls share a pin if they have the same generics. So do all the derived and auto traits of one type. */
function traitImplPins(item: Item): string[] {
  const groups = new Map<string, Impl[]>();
  for (const impl of crate.impls(item).filter(({ trait }) => trait)) {
    const mergeable = impl.isAutomatic || impl.generics.params.length === 0;
    const key = printer.type(impl.for) + (mergeable ? "" : JSON.stringify(printer.generics([impl.generics])));
    groups.set(key, [...(groups.get(key) ?? []), impl]);
  }
  return [...groups.values()].map((impls) => {
    const self = printer.type(impls[0].for);
    const bounds = unique(impls.map(boundOf));
    const generics = impls.map((impl) => impl.generics);
    const isPlain = printer.generics(generics).parameters.every((name) => name === "'de");
    if (isPlain) return `implements! { ${self}: ${bundled(bounds)} }`.replaceAll(/&(?!')/g, "&'static ");
    return pin(generics, `(it: ${self}) -> impl ${bounds.join(" + ")}`, "it");
  });
}

const isExhaustive = (item: Item): boolean => !item.attrs.includes("non_exhaustive");

/** A pattern with every field, if callers can write one. It fails when a field is added. */
function wholePattern(name: string, struct: Struct): string | undefined {
  const { kind } = struct;
  // A bare name would bind a new variable if the struct stopped being a unit.
  if (kind === "unit") return `self::${name}`;
  if (kind.plain?.has_stripped_fields || kind.tuple?.includes(null)) return undefined;
  const fields = crate.fields(struct);
  if (kind.tuple) return `${name}(${fields.map(() => "_").join(", ")})`;
  return `${name} { ${fields.map((field) => field.name).join(", ")} }`;
}

/** Statements about `it`, a value of the struct. */
function structStatements(name: string, item: Item, struct: Struct): string[] {
  const fields = crate.fields(struct).map((field) => {
    return `${field.name}: ${printer.type(field.inner.struct_field ?? unsupported(field))}`;
  });
  const statements = fields.length > 0 ? [`fields!(it, ${fields.join(", ")});`] : [];
  const pattern = isExhaustive(item) && wholePattern(name, struct);
  return pattern ? [...statements, `let ${pattern} = it;`] : statements;
}

/** Statements about `it`, a value of the enum. The match fails when a variant is added to an exhaustive one. */
function enumStatements(name: string, item: Item, variants: Item[]): string[] {
  const arms = variants.map((variant) => {
    const kind = variant.inner.variant?.kind;
    if (kind === "plain") return variant.name;
    const fields = crate.items(kind?.tuple ?? unsupported(variant));
    return `${variant.name}(${printer.types(fields.flatMap((field) => field.inner.struct_field ?? []))})`;
  });
  return [`variants!(it, ${name}, ${arms.join(", ")}${isExhaustive(item) ? "" : "; _"});`];
}

function typePins(name: string, item: Item): string[] {
  const { struct, enum: enumeration } = item.inner;
  const { generics } = struct ?? enumeration ?? unsupported(item);
  const self = name + angled(generics.params.map((each) => each.name));
  const statements = struct
    ? structStatements(name, item, struct)
    : enumStatements(name, item, crate.items(enumeration?.variants));
  const inherent = crate.impls(item).filter(({ trait }) => !trait);
  return [
    ...(statements.length > 0 ? [pin([generics], `(it: ${self})`, statements.join(" "))] : []),
    ...traitImplPins(item),
    ...inherent.flatMap(inherentPins),
  ];
}

/** An impl with the required items alone. It fails when a trait asks more of those who implement it. */
function minimalImpl(name: string, trait: Trait): string[] {
  const required = crate.items(trait.items).flatMap(({ name: member, inner }) => {
    if (inner.assoc_type) return `type ${member} = outsider::${member};`;
    const { sig, has_body } = inner.function ?? unsupported(inner);
    if (has_body) return [];
    const inputs = sig.inputs.map(([input, type]) => `${input}: ${printer.type(type)}`);
    return `fn ${member}(${inputs.join(", ")})${printer.returns(sig.output)} { loop {} }`;
  });
  return [`impl ${name} for Outsider {`, ...required.map((line) => `    ${line}`), "}"];
}

function traitPins(name: string, trait: Trait): string[] {
  const print = printer.withSelf("S");
  const implementor = [parameter(`S: ${name}`)];
  const pins = minimalImpl(name, trait);
  if (trait.bounds.length > 0)
    pins.push(pin(implementor, `(it: S) -> impl ${print.bounds(trait.bounds)}`, "it"));
  for (const { name: member, inner } of crate.items(trait.items)) {
    if (inner.function) pins.push(functionPin(`S::${member}`, inner.function, implementor, print));
    if (inner.assoc_type?.bounds.length) {
      pins.push(
        pin(implementor, `(it: S::${member}) -> impl ${print.bounds(inner.assoc_type.bounds)}`, "it"),
      );
    }
  }
  return pins;
}

function itemPins(path: string, item: Item): string[] {
  const { inner } = item;
  if (inner.module) return [];
  if (inner.function) return [functionPin(path, inner.function)];
  if (inner.constant) return [`const _: ${printer.type(inner.constant.type)} = ${path};`];
  const { name, path: firstPath } = names.get(item.id) ?? unsupported(item);
  if (path !== firstPath) return [pin([], `(it: ${path}) -> ${name}`, "it")];
  if (inner.trait) return traitPins(name, inner.trait);
  if (!inner.type_alias) return typePins(name, item);
  const { generics, type } = inner.type_alias;
  const alias = name + angled(generics.params.map((each) => each.name));
  return [pin([generics], `(it: ${alias}) -> ${printer.type(type)}`, "it")];
}

/** The root's items, and each type that goes by its own name. */
function imports(): string[] {
  const inRoot = [...crate.paths.keys()].filter((path) => !path.includes("::"));
  const byName = [...names.values()].filter(({ name }) => !name.includes("::")).map(({ path }) => path);
  const modules = new Map<string, string[]>();
  for (const path of unique([...inRoot, ...byName]).sort()) {
    const segments = ["alphagamma_core", ...path.split("::")];
    const module = segments.slice(0, -1).join("::");
    modules.set(module, [...(modules.get(module) ?? []), ...segments.slice(-1)]);
  }
  return [...modules].map(([module, items]) => `use ${module}::{${items.join(", ")}};`).sort();
}

/** Where a line may break, from the best place down: before a body or a result, in a list, at any space. */
const BREAKS = [/(?<!^pin!) (?=\{ .*\(|-> |where )|(?<=;) /g, /(?<=[,+]) (?![^<]*[^-]>)| (?== )/g, / /g];

function wrapped(line: string): string[] {
  if (line.length <= COLUMNS) return [line];
  const fits = (at: number): boolean => at > COLUMNS / 2 && at <= COLUMNS;
  const places = BREAKS.map((pattern) => [...line.matchAll(pattern)].findLast(({ index }) => fits(index)));
  const at = places.find((place) => place)?.index ?? unsupported(line);
  return [line.slice(0, at), ...wrapped(`    ${line.slice(at + 1)}`)];
}

const sorted = [...crate.paths].sort(([a], [b]) => (a < b ? -1 : 1));
const lines = [
  "//! Generated by `./x api pin`, which is run once at each release. Do not edit it.",
  "",
  "use super::*;",
  ...imports(),
  "",
  ...sorted.flatMap(([path, item]) => itemPins(path, item)),
];
console.log(lines.flatMap(wrapped).join("\n"));
