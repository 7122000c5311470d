// Reads rustdoc's JSON. Only the parts of the format that core's API uses are declared.

import { readFileSync } from "node:fs";

export type Id = number;

export interface Path {
  id: Id;
  path: string;
  args: {
    angle_bracketed?: { args: { lifetime?: string; type?: Type }[]; constraints: Constraint[] };
    parenthesized?: { inputs: Type[]; output: Type | null };
  } | null;
}

export interface Constraint {
  name: string;
  binding: { equality?: { type: Type }; constraint?: Bound[] };
}

export interface Bound {
  trait_bound?: { trait: Path; modifier: string };
  outlives?: string;
  use?: { lifetime?: string; param?: string }[];
}

export interface Type {
  primitive?: string;
  generic?: string;
  resolved_path?: Path;
  qualified_path?: { name: string; self_type: Type };
  borrowed_ref?: { lifetime: string | null; is_mutable: boolean; type: Type };
  tuple?: Type[];
  slice?: Type;
  array?: { type: Type; len: string };
  impl_trait?: Bound[];
  dyn_trait?: { traits: { trait: Path }[] };
}

export interface Generics {
  params: { name: string; kind: { type?: { bounds: Bound[]; is_synthetic: boolean } } }[];
  where_predicates: { bound_predicate: { type: Type; bounds: Bound[] } }[];
}

export interface Fn {
  sig: { inputs: [name: string, type: Type][]; output: Type | null };
  generics: Generics;
  has_body: boolean;
}

export interface Impl {
  generics: Generics;
  trait: Path | null;
  for: Type;
  items: Id[];
  is_negative: boolean;
  is_synthetic: boolean;
  blanket_impl: Type | null;
}

export interface Struct {
  generics: Generics;
  impls: Id[];
  /** A private field of a tuple is null. */
  kind: { tuple?: (Id | null)[]; plain?: { fields: Id[]; has_stripped_fields: boolean } } | "unit";
}

export interface Trait {
  items: Id[];
  bounds: Bound[];
}

export interface Item {
  id: Id;
  name: string;
  attrs: unknown[];
  inner: {
    module?: { items: Id[] };
    use?: { id: Id; name: string; is_glob: boolean };
    struct?: Struct;
    struct_field?: Type;
    enum?: { generics: Generics; impls: Id[]; variants: Id[] };
    variant?: { kind: { tuple?: Id[] } | "plain" };
    trait?: Trait;
    impl?: Impl;
    function?: Fn;
    constant?: { type: Type };
    assoc_const?: { type: Type };
    assoc_type?: { bounds: Bound[]; type: Type | null };
    type_alias?: { type: Type; generics: Generics };
  };
}

/** The compiler's own traits, which stable Rust can't name. */
const UNSTABLE_TRAITS = ["Freeze", "UnsafeUnpin", "StructuralPartialEq", "TrivialClone"];

export const lastSegment = (path: string): string => path.split("::").at(-1) ?? path;

export class Crate {
  /** Every path by which a caller can name an item, from the crate's root. */
  readonly paths = new Map<string, Item>();
  private readonly index: Record<Id, Item>;

  constructor(file: string) {
    const { index, root } = JSON.parse(readFileSync(file, "utf8"));
    this.index = index;
    this.enter(this.index[root], "");
  }

  private enter(module: Item, prefix: string): void {
    for (const entry of this.items(module.inner.module?.items)) {
      const { use } = entry.inner;
      const item = use ? this.index[use.id] : entry;
      if (use?.is_glob) {
        this.enter(item, prefix);
      } else {
        const path = prefix + (use ?? entry).name;
        this.paths.set(path, item);
        if (item.inner.module) this.enter(item, `${path}::`);
      }
    }
  }

  items(ids: (Id | null)[] = []): Item[] {
    return ids.filter((id) => id !== null).map((id) => this.index[id]);
  }

  /** The public fields of a struct. */
  fields({ kind }: Struct): Item[] {
    return kind === "unit" ? [] : this.items(kind.tuple ?? kind.plain?.fields);
  }

  /** The impls for a type that a caller can rely on, without those that every type has. */
  impls({ inner }: Item): (Impl & { isAutomatic: boolean })[] {
    return this.items((inner.struct ?? inner.enum)?.impls).flatMap(({ inner: { impl }, attrs }) => {
      if (!impl || impl.blanket_impl || impl.is_negative) return [];
      if (UNSTABLE_TRAITS.includes(impl.trait?.path ?? "")) return [];
      return { ...impl, isAutomatic: impl.is_synthetic || attrs.includes("automatically_derived") };
    });
  }
}
