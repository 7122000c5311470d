// The rule of core's floors: each imports only from itself and from those below it.

/** From the bottom up. */
const FLOORS = ["language", "theory", "evidence", "report", "figure"];
const BESIDE_THE_FLOORS = ["lib.rs", "released.rs"];

/** `figure` adds the picture to a report, but the function that does so was released as `report::analyze`. */
const RELEASED_ALIAS = { file: "report/mod.rs", line: "pub use crate::figure::analyze;" };

interface Token {
  text: string;
  line: number;
}

/** Line comments, block comments (which may nest once), raw strings, strings and characters. */
const NOT_CODE = [
  /\/\/.*/,
  /\/\*(?:\/\*[\s\S]*?\*\/|[\s\S])*?\*\//,
  /\b[bc]?r(#*)"[\s\S]*?"\1/,
  /"(?:\\[\s\S]|[^"\\])*"/,
  /'(?:\\.|[^'\\])'/,
];
const ANY_NOT_CODE = new RegExp(NOT_CODE.map((pattern) => pattern.source).join("|"), "gu");

/** An attribute such as serde's `with` names a path in a string. */
const QUOTED_PATH = /^"(crate|super)(::\w+)+"$/;

function tokens(source: string): Token[] {
  const code = source.replace(ANY_NOT_CODE, (text) =>
    QUOTED_PATH.test(text) ? text : text.replace(/[^\n]/g, " "),
  );
  return code.split("\n").flatMap((text, at) => {
    const words = text.match(/\w+|::|\S/g) ?? [];
    return words.map((word) => ({ text: word, line: at + 1 }));
  });
}

/** Takes one path off the front of `rest`. A group gives several: `a::{b, c}` is `a::b` and `a::c`. */
function takePaths(rest: Token[], prefix: Token[] = []): Token[][] {
  const [first] = rest.splice(0, 1);
  if (first.text !== "{") {
    const path = [...prefix, first];
    if (rest[0]?.text !== "::") return [path];
    rest.shift();
    return takePaths(rest, path);
  }
  const paths: Token[][] = [];
  while (rest[0].text !== "}") {
    if (rest[0].text === ",") rest.shift();
    else if (rest[0].text === "as") rest.splice(0, 2);
    else paths.push(...takePaths(rest, prefix));
  }
  rest.shift();
  return paths;
}

/** The rule that a path breaks, if any. `depth` counts the modules from the crate's root to the path. */
function brokenRule(path: string[], floor: string, depth: number): string | undefined {
  if (path[0] !== "crate") {
    const climbed = path.filter((word) => word === "super").length;
    return climbed >= depth ? `climbs out of ${floor}/; write crate::<floor>::…` : undefined;
  }
  const target = path[1];
  if (!FLOORS.includes(target)) return "does not start with a floor; write crate::<floor>::…";
  if (target === "report" && path[2] === "analyze") return "is only an alias; write crate::figure::analyze";
  if (FLOORS.indexOf(target) > FLOORS.indexOf(floor)) return `is in ${target}/, which is above ${floor}/`;
  return undefined;
}

/** What is wrong with one file, each as `FILE:LINE: RULE`. `file` is its path from `core/src`. */
export function floorFaults(file: string, source: string): string[] {
  if (BESIDE_THE_FLOORS.includes(file)) return [];
  const floor = file.split("/")[0];
  if (!FLOORS.includes(floor)) {
    return [`${file}:1: only ${BESIDE_THE_FLOORS.join(" and ")} may stand outside the floors`];
  }
  const fileDepth = file.replace(/\/mod\.rs$/, "").split("/").length;
  const faults: string[] = [];
  const openBraces: ("module" | "block")[] = [];
  const rest = tokens(file === RELEASED_ALIAS.file ? source.replace(RELEASED_ALIAS.line, "") : source);
  while (rest.length > 0) {
    const [first, third] = [rest[0].text, rest[2]?.text];
    if (first === "(" && third === ")") {
      // The brackets of `pub(crate)` and `pub(super)` hold no import.
      rest.splice(0, 3);
    } else if (first === "mod" && third === "{") {
      openBraces.push("module");
      rest.splice(0, 3);
    } else if (first === "crate" || first === "super") {
      const depth = fileDepth + openBraces.filter((brace) => brace === "module").length;
      for (const path of takePaths(rest)) {
        const words = path.map((token) => token.text);
        const rule = brokenRule(words, floor, depth);
        if (rule) faults.push(`${file}:${path.at(-1)?.line}: ${words.join("::")} ${rule}`);
      }
    } else {
      if (first === "{") openBraces.push("block");
      if (first === "}") openBraces.pop();
      rest.shift();
    }
  }
  return faults;
}
