// Turns a fenced example of the lecture into an element with its picture inside.

import type { Setup } from "../app/web/setup.ts";
import { escaped } from "./page.ts";

export type Painter = (setup: Setup) => Promise<string>;

/** As `alphagamma export html` writes it, except that all the elements link to one style sheet. */
export async function embed(
  source: string,
  attributes: string,
  stylesheet: string,
  paint: Painter,
): Promise<string> {
  const has = (flag: string): boolean => attributes.split(" ").includes(flag);
  const value = (name: string): string | undefined => new RegExp(` ${name}="([^"]*)"`).exec(attributes)?.[1];
  const view = value("view");
  const fields = [value("state"), view && `view=${view}`];
  const still = await paint({
    compact: true,
    small: false,
    readonly: has("readonly"),
    predict: has("predict"),
    tabs: has("tabs"),
    site: "index.html",
    source,
    state: fields.filter(Boolean).join("&"),
  });
  const shadow = `<link rel="stylesheet" href="${stylesheet}"><div class="ag auto">${still}</div>`;
  const inside = `<template shadowrootmode="open">${shadow}</template><pre>${escaped(source)}</pre>`;
  return `<alpha-gamma${attributes.replaceAll("&", "&amp;")}>${inside}</alpha-gamma>\n`;
}
