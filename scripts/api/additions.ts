// Lists what is public in one version of core and not in another: `additions.ts OLD.json NEW.json`.

import { Crate, type Item, lastSegment } from "./rustdoc.ts";

/** An item's fields, variants, methods and traits, each as it is written after the item's path. */
function members(crate: Crate, item: Item): string[] {
  const { struct, enum: enumeration, trait } = item.inner;
  const impls = crate.impls(item).filter((impl) => !impl.is_synthetic);
  const fields = struct ? crate.fields(struct) : [];
  const inherent = impls.filter((impl) => !impl.trait).flatMap((impl) => impl.items);
  const named = crate.items([...(enumeration?.variants ?? []), ...(trait?.items ?? []), ...inherent]);
  return [
    ...fields.map(({ name }) => `.${name}`),
    ...named.map(({ name }) => `::${name}`),
    ...impls.flatMap((impl) => (impl.trait ? `: ${lastSegment(impl.trait.path)}` : [])),
  ];
}

function surface(file: string): Set<string> {
  const crate = new Crate(file);
  const names = [...crate.paths].flatMap(([path, item]) => [
    path,
    ...members(crate, item).map((member) => path + member),
  ]);
  return new Set(names.sort());
}

const [released, current] = process.argv.slice(2).map(surface);
for (const name of current) if (!released.has(name)) console.log(name);
