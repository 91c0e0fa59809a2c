// Writes prelude/contracts/webidl.txt: the contracts of the operations in operations.txt, as their Web IDL gives them.
// With --check, it fails if that file is out of date.

import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

/** @typedef {{ keeps: boolean, reads: boolean }} Handling */
/** @typedef {{ owners: string[], header: string, clauses: string[] }} Entry */

const require = createRequire(new URL("../../testdata/packages/", import.meta.url));
const output = new URL("../../prelude/contracts/webidl.txt", import.meta.url);

/**
 * The definitions of each name, partial ones included.
 * @type {Map<string, any[]>}
 */
const definitions = new Map();
for (const definition of Object.values(await require("@webref/idl").parseAll()).flat()) {
  const name = definition.name ?? definition.target;
  definitions.set(name, [...(definitions.get(name) ?? []), definition]);
}

/** @type {(name: string) => any[]} */
const membersOf = (name) => (definitions.get(name) ?? []).flatMap((definition) => definition.members ?? []);

/** The interfaces that TypeScript declares in place of one in Web IDL, or beside it. */
const ALIASES = {
  CSSStyleDeclaration: ["CSSStyleDeclarationBase"],
  Document: ["DocumentOrShadowRoot"],
  HTMLCollection: ["HTMLCollectionOf"],
  NonElementParentNode: ["Document", "DocumentFragment"],
  Window: ["global"],
};

/**
 * The methods that each of TypeScript's interfaces declares. Many declare an inherited one again, with other types.
 * @type {Map<string, Set<string>>}
 */
const declared = new Map();
for (const [, name, body] of readFileSync(require.resolve("typescript/lib/lib.dom.d.ts"), "utf8").matchAll(/^interface (\w+).*\r?\n([^]*?)^\}/gm)) {
  declared.set(name, new Set([...(declared.get(name) ?? []), ...Array.from(body.matchAll(/^ {4}(\w+)(?:<.*?>)?\(/gm), (match) => match[1])]));
}

/** @type {(name: string, operation: string) => string[]} */
function ownersOf(name, operation) {
  if (name === "EventTarget") return ["global", ...[...declared].filter(([, methods]) => methods.has(operation)).map(([owner]) => owner)];
  return [name, ...(ALIASES[name] ?? []).filter((alias) => alias === "global" || declared.get(alias)?.has(operation))];
}

const PRIMITIVE = /^(undefined|boolean|bigint|byte|octet|(unsigned |unrestricted )?(short|long|long long|float|double)|\w+String)$/;

/** @type {(parts: Handling[]) => Handling} */
const combined = (parts) => ({ keeps: parts.some((part) => part.keeps), reads: parts.some((part) => part.reads) });

/**
 * Says whether an argument of a type may be stored, and whether converting it reads its properties or items.
 * @type {(type: any, seen?: string[]) => Handling}
 */
function handlingOf({ idlType, generic }, seen = []) {
  if (Array.isArray(idlType)) return combined([{ keeps: false, reads: generic !== "" }, ...idlType.map((part) => handlingOf(part, seen))]);
  const definition = definitions.get(idlType)?.find(({ partial, type }) => !partial && type !== "includes");
  if (PRIMITIVE.test(idlType) || definition?.type === "enum" || seen.includes(idlType)) return { keeps: false, reads: false };
  if (definition?.type === "typedef") return handlingOf(definition.idlType, seen);
  if (definition?.type === "dictionary") {
    const types = [...membersOf(idlType).map((member) => member.idlType), ...(definition.inheritance ? [{ idlType: definition.inheritance }] : [])];
    return { ...combined(types.map((type) => handlingOf(type, [...seen, idlType]))), reads: true };
  }
  return { keeps: true, reads: idlType === "any" || idlType === "object" };
}

const RANGES = { octet: "0 <= v && v <= 255", "unsigned short": "0 <= v && v <= 65535", "unsigned long": "0 <= v && v <= 4294967295", short: "-32768 <= v && v <= 32767" };

/** @type {(type: any) => string[]} */
function resultClauses(type) {
  if (type?.generic === "sequence" && !type.nullable) return ["fresh"];
  return type !== undefined && !type.nullable && Object.hasOwn(RANGES, type.idlType) ? [`ensures isInt(v) && ${RANGES[type.idlType]}`] : [];
}

/** @type {(name: string, operation: string, stateful: boolean) => Entry} */
function describeOperation(name, operation, stateful) {
  const overloads = membersOf(name).filter((member) => (operation === "new" ? member.type === "constructor" : member.type === "operation" && member.name === operation));
  if (overloads.length === 0) throw new Error(`Web IDL has no operation ${operation} of ${name}`);
  const longest = overloads.map((overload) => overload.arguments).reduce((a, b) => (b.length > a.length ? b : a));
  const parameters = longest.map(({ name: parameter, variadic }, position) => ({
    name: parameter,
    variadic,
    ...combined(overloads.flatMap((overload) => overload.arguments.slice(position, position + 1).map(({ idlType }) => handlingOf(idlType)))),
  }));
  /** @type {(keyword: string, chosen: typeof parameters) => string[]} */
  const clause = (keyword, chosen) => (chosen.length > 0 ? [`${keyword} ${chosen.map((parameter) => parameter.name).join(" ")}`] : []);
  const isStatic = operation === "new" || overloads[0].special === "static";
  return {
    owners: isStatic ? [`${name}Constructor`] : ownersOf(name, operation),
    header: `${operation}(${parameters.map((parameter) => (parameter.variadic ? "..." : "") + parameter.name).join(", ")})`,
    clauses: [
      ...(overloads.some(({ extAttrs }) => extAttrs.some((attribute) => attribute.name === "CEReactions")) ? ["reacts"] : []),
      ...(stateful ? [`changes platform properties${/^(Element|DOMTokenList|CSSStyleDeclaration)$/.test(name) && !operation.startsWith("scroll") ? " keys" : ""}`] : []),
      ...clause("keeps", parameters.filter(({ keeps }) => keeps)),
      ...clause("reads", parameters.filter(({ keeps, reads }) => keeps && reads)),
      ...resultClauses(overloads[0].idlType).filter((text) => overloads.every(({ idlType }) => resultClauses(idlType).includes(text))),
    ],
  };
}

/** The interfaces whose read-only counts and codes get their ranges. */
const COUNTED = ["CharacterData", "Event", "FileReader", "HTMLImageElement", "HTMLVideoElement", "MouseEvent", "Node", "ParentNode", "Selection", "Storage", "AbstractRange"];

/** @type {(name: string) => Entry[]} */
const describeCounts = (name) =>
  membersOf(name)
    .filter(({ type, readonly, idlType }) => type === "attribute" && readonly && String(idlType.idlType).startsWith("unsigned") && resultClauses(idlType).length > 0)
    .map((attribute) => ({ owners: [name], header: attribute.name, clauses: resultClauses(attribute.idlType) }));

/** @returns {Entry[]} */
function describeAll() {
  let stateful = false;
  const operations = readFileSync(new URL("operations.txt", import.meta.url), "utf8").split(/\r?\n/).flatMap((line) => {
    if (line.startsWith("[")) stateful = line === "[stateful]";
    const [name, ...listed] = /^\w/.test(line) ? line.split(" ") : [];
    return listed.map((operation) => describeOperation(name, operation, stateful));
  });
  return [...operations, ...COUNTED.flatMap(describeCounts)];
}

/** @type {(entries: Entry[]) => string} */
function print(entries) {
  /** @type {Map<string, string>} */
  const sections = new Map();
  for (const { owners, header, clauses } of entries) {
    const section = `[${owners.join(" ")}]`;
    sections.set(section, `${sections.get(section) ?? ""}${[header, ...clauses].join("\n  ")}\n`);
  }
  const body = [...sections.keys()].sort().map((section) => `${section}\n${sections.get(section)}`);
  return ["# Code generated by tools/webidl/generate.mjs. DO NOT EDIT.\n", "from lib.dom\n", ...body].join("\n");
}

const text = print(describeAll());
if (!process.argv.includes("--check")) {
  writeFileSync(output, text);
} else if (readFileSync(output, "utf8") !== text) {
  throw new Error("prelude/contracts/webidl.txt is out of date; run node tools/webidl/generate.mjs");
}
