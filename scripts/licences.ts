// Gathers the licence notices of everything in the site, from the packages' own files.
//
// cargo names the crates that are linked into the WebAssembly, and esbuild the npm packages that it bundled.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FONT_PACKAGES } from "./fonts.ts";

interface Package {
  name: string;
  version: string;
  license: string;
  authors?: string[];
  folder: string;
}

const NOTICE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;

function cargo(...words: string[]): string {
  return execFileSync("cargo", [...words, "--locked"], { maxBuffer: 1 << 28, encoding: "utf8" });
}

/** Macros run only in the compiler, so they are left out. */
function crates(): Package[] {
  const target = "wasm32-unknown-unknown";
  const tree = cargo(
    "tree",
    "-p",
    "alphagamma-app",
    "--target",
    target,
    "-e",
    "normal,no-proc-macro",
    "--prefix",
    "none",
  );
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version", "1", "--filter-platform", target),
  ) as {
    packages: (Package & { source: string | null; manifest_path: string })[];
  };
  const linked = new Set(tree.split("\n").map((line) => line.split(" ").slice(0, 2).join(" ")));
  return packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
}

function npmPackages(bundled: Set<string>): Package[] {
  const folders = new Set(FONT_PACKAGES.map((name) => `node_modules/${name}`));
  for (const file of bundled) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file) ?? [];
    if (folder) folders.add(folder);
  }
  return [...folders]
    .sort()
    .map((folder) => ({ ...JSON.parse(readFileSync(`${folder}/package.json`, "utf8")), folder }));
}

/** The MIT licence, with other holders in its copyright line. */
function mitLicence(holders: string): string {
  const own = readFileSync("LICENSE", "utf8").trim();
  return `Copyright (c) ${holders}\n\n${own.slice(own.indexOf("Permission is hereby"))}`;
}

/** Some crates ship no such file. They name their licence, and so far each allows MIT. */
function noticesOf({ name, license, authors, folder }: Package): string[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name));
  if (files.length > 0) return files.map((file) => readFileSync(join(folder, file.name), "utf8").trim());
  if (!/\bMIT\b/.test(license) || license.includes(" AND ")) throw new Error(`${name} has no licence file.`);
  const holders = authors?.map((author) => author.replace(/ *<.*>/, "")).join(", ");
  return [mitLicence(holders || `the authors of ${name}`)];
}

/** Each notice stands once, under the packages that have it. */
export function licences(bundled: Set<string>): string {
  const notices = new Map([
    [readFileSync("LICENSE", "utf8").trim(), ["Alphagamma"]],
    [mitLicence("The Rust Project Contributors"), ["Rust’s standard library (MIT OR Apache-2.0)"]],
  ]);
  for (const each of [...crates(), ...npmPackages(bundled)]) {
    for (const notice of noticesOf(each)) {
      notices.set(notice, [...(notices.get(notice) ?? []), `${each.name} ${each.version} (${each.license})`]);
    }
  }
  const rule = "=".repeat(80);
  const sections = [...notices].map(
    ([notice, names]) => `${rule}\n${names.join("\n")}\n${rule}\n\n${notice}\n`,
  );
  // The byte-order mark makes a browser read it as UTF-8, whatever the server says.
  return `\ufeffThe licences of Alphagamma, and of the code and fonts that it holds.\n\n${sections.join("\n")}`;
}
