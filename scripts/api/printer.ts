// Writes rustdoc's types, bounds and generics back as Rust.

import {
  type Bound,
  type Constraint,
  type Crate,
  type Generics,
  type Id,
  lastSegment,
  type Path,
  type Type,
} from "./rustdoc.ts";

export function unsupported(form: unknown): never {
  throw new Error(`scripts/api/ can't yet write ${JSON.stringify(form)}`);
}

export const angled = (parts: string[]): string => (parts.length > 0 ? `<${parts.join(", ")}>` : "");

export const unique = (parts: string[]): string[] => [...new Set(parts)];

/** What the generated file calls each type and trait: its own name, or its path if another has that name too. */
export function typeNames(crate: Crate): Map<Id, { name: string; path: string }> {
  const shortest = new Map<Id, string>();
  for (const [path, { id, inner }] of [...crate.paths].sort(([a], [b]) => a.length - b.length)) {
    const isType = inner.struct || inner.enum || inner.trait || inner.type_alias;
    if (isType && !shortest.has(id)) shortest.set(id, path);
  }
  const names = [...shortest.values()].map(lastSegment);
  const isUnique = (name: string): boolean => names.indexOf(name) === names.lastIndexOf(name);
  const nameOf = (path: string): string => (isUnique(lastSegment(path)) ? lastSegment(path) : path);
  return new Map([...shortest].map(([id, path]) => [id, { name: nameOf(path), path }]));
}

export class Printer {
  constructor(
    private readonly names: Map<Id, { name: string }>,
    /** What `Self` stands for. */
    private readonly self = "Self",
    /** What an elided lifetime stands for. */
    private readonly elided?: string,
  ) {}

  withSelf(self: string): Printer {
    return new Printer(this.names, self);
  }

  withElided(lifetime: string): Printer {
    return new Printer(this.names, this.self, lifetime);
  }

  type(type: Type): string {
    if (type.primitive) return type.primitive;
    if (type.generic) return type.generic === "Self" ? this.self : type.generic;
    if (type.resolved_path) return this.path(type.resolved_path);
    if (type.qualified_path)
      return `${this.type(type.qualified_path.self_type)}::${type.qualified_path.name}`;
    if (type.tuple) return `(${this.types(type.tuple)})`;
    if (type.slice) return `[${this.type(type.slice)}]`;
    if (type.array) return `[${this.type(type.array.type)}; ${type.array.len}]`;
    if (type.impl_trait) return `impl ${this.bounds(type.impl_trait)}`;
    if (type.dyn_trait)
      return `dyn ${type.dyn_trait.traits.map(({ trait }) => this.path(trait)).join(" + ")}`;
    const reference = type.borrowed_ref ?? unsupported(type);
    const lifetime = reference.lifetime ?? this.elided;
    return `&${lifetime ? `${lifetime} ` : ""}${reference.is_mutable ? "mut " : ""}${this.type(reference.type)}`;
  }

  types(types: Type[]): string {
    return types.map((type) => this.type(type)).join(", ");
  }

  returns(output: Type | null): string {
    return output ? ` -> ${this.type(output)}` : "";
  }

  /** `bindings` are added to the path's own arguments. */
  path({ id, path, args }: Path, bindings: string[] = []): string {
    const name = this.names.get(id)?.name ?? lastSegment(path);
    if (args?.parenthesized) {
      return `${name}(${this.types(args.parenthesized.inputs)})${this.returns(args.parenthesized.output)}`;
    }
    const given = (args?.angle_bracketed?.args ?? []).map((argument) => {
      if (argument.type) return this.type(argument.type);
      if (argument.lifetime === "'_") return this.elided ?? "'_";
      return argument.lifetime ?? unsupported(argument);
    });
    const constraints = (args?.angle_bracketed?.constraints ?? []).map((each) => this.constraint(each));
    return name + angled([...given, ...constraints, ...bindings]);
  }

  private constraint({ name, binding }: Constraint): string {
    if (binding.equality) return `${name} = ${this.type(binding.equality.type)}`;
    return `${name}: ${this.bounds(binding.constraint ?? [])}`;
  }

  bounds(bounds: Bound[]): string {
    return bounds.map((bound) => this.bound(bound)).join(" + ");
  }

  private bound(bound: Bound): string {
    if (bound.outlives) return bound.outlives;
    if (bound.use) return `use<${bound.use.map((each) => each.lifetime ?? each.param).join(", ")}>`;
    const { trait, modifier } = bound.trait_bound ?? unsupported(bound);
    return (modifier === "maybe" ? "?" : "") + this.path(trait);
  }

  /** Several lists of generics as one: the parameters with their bounds, and a `where` for other types' bounds. */
  generics(all: Generics[]): { parameters: string[]; where: string } {
    const declared = all.flatMap(({ params }) => params).filter(({ kind }) => !kind.type?.is_synthetic);
    const predicates = all.flatMap((each) => each.where_predicates).map((each) => each.bound_predicate);
    const bounded = [
      ...declared.map(({ name, kind }) => ({ name, bounds: kind.type?.bounds ?? [] })),
      ...predicates.map(({ type, bounds }) => ({ name: this.type(type), bounds })),
    ];
    const withBounds = (name: string): string => {
      const bounds = bounded.filter((each) => each.name === name).flatMap((each) => each.bounds);
      return bounds.length > 0
        ? `${name}: ${unique(bounds.map((each) => this.bound(each))).join(" + ")}`
        : name;
    };
    const names = unique(declared.map(({ name }) => name));
    const others = unique(bounded.map(({ name }) => name)).filter((name) => !names.includes(name));
    const lifetimesFirst = unique([...names.filter((name) => name.startsWith("'")), ...names]);
    return {
      parameters: lifetimesFirst.map(withBounds),
      where: others.length > 0 ? ` where ${others.map(withBounds).join(", ")}` : "",
    };
  }
}
