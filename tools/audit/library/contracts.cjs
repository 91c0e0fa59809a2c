// Reads a file of contracts, and translates its expressions to JavaScript.

/** @typedef {{ keyword: string, text: string }} Clause */
/** @typedef {{ owners: string[], name: string, parameters: string[], isProperty: boolean, clauses: Clause[] }} Contract */

/** @type {(text: string) => Contract[]} */
function parseContracts(text) { // oxlint-disable-line no-unused-vars -- judge.cjs is appended, and calls it
  const contracts = [];
  let owners = [];
  let clauses = [];
  for (const line of text.split(/\r?\n/)) {
    if (line.startsWith("[")) {
      owners = line.match(/[\w/]+/g);
    } else if (/^\s+\w/.test(line)) {
      const [, keyword, rest] = /^\s+(\w+)\s*(.*)/.exec(line);
      clauses.push({ keyword, text: rest });
    } else if (/^[\w*]/.test(line) && !line.startsWith("from ")) {
      clauses = [];
      for (const [, name, parameters] of line.matchAll(/([\w.]+|\*)(?:\((.*?)\))?/g)) {
        contracts.push({ owners, name, parameters: parameters?.match(/[.\w]+/g) ?? [], isProperty: parameters === undefined && name !== "*", clauses });
      }
    }
  }
  return contracts;
}

/**
 * Splits at each separator that no bracket encloses.
 * @type {(text: string, separator: string) => string[]}
 */
function splitOutside(text, separator) {
  const parts = [];
  let depth = 0;
  for (const piece of text.split(separator)) {
    parts.push(depth > 0 ? parts.pop() + separator + piece : piece);
    depth += (piece.match(/[([{]|<(?=\w)/g)?.length ?? 0) - (piece.match(/[)\]}]|(?<=[\w\]>])>/g)?.length ?? 0);
  }
  return parts;
}

/**
 * Rewrites `=>`, `<=>` and `=`, and moves the operand of each `old` to `olds`.
 * @type {(text: string, olds: string[]) => string}
 */
function toJavaScript(text, olds) {
  const [left, ...equivalents] = splitOutside(text, " <=> ");
  if (equivalents.length > 0) return `!(${toJavaScript(left, olds)}) === !(${toJavaScript(equivalents.join(" <=> "), olds)})`;
  const [premise, ...conclusions] = splitOutside(text, " => ");
  if (conclusions.length > 0) return `!(${toJavaScript(premise, olds)}) || (${toJavaScript(conclusions.join(" => "), olds)})`;
  const open = text.indexOf("(");
  if (open < 0) return text.replaceAll(" = ", " === ");
  let close = open;
  for (let depth = 1; depth > 0; ) depth += { "(": 1, ")": -1, undefined: NaN }[text[++close]] ?? 0;
  const [head, inner, tail] = [text.slice(0, open), text.slice(open + 1, close), text.slice(close + 1)].map((part) => toJavaScript(part, olds));
  return /\bold$/.test(head) ? `${head}[${olds.push(inner) - 1}]${tail}` : `${head}(${inner})${tail}`;
}

/** Thrown by an expression about the size of a weak collection. */
const UNOBSERVABLE = Symbol();

const FUNCTIONS = {
  min: Math.min,
  max: Math.max,
  pow: Math.pow,
  trunc: Math.trunc,
  isInt: Number.isInteger,
  isFinite: Number.isFinite,
  count: (rest) => rest.length,
  isPosition: (x) => x === undefined || Number.isInteger(x),
  position: (x, n, fallback) => (x === undefined ? fallback : x < 0 ? Math.max(n + x, 0) : Math.min(x, n)),
  contains: (text, part) => text.includes(part),
  isList: (x) => Array.isArray(x) || ArrayBuffer.isView(x),
  isBuffer: (x) => x instanceof ArrayBuffer,
  width: (x) => x.BYTES_PER_ELEMENT,
  only: (rest) => (rest.length === 1 ? rest[0] : undefined),
  inRange: (x, low, high) => low <= (Math.trunc(x) || 0) && (Math.trunc(x) || 0) <= high,
  isCount: (x) => FUNCTIONS.inRange(x, 0, Number.MAX_VALUE),
  hasElement: (list) => list.some(() => true),
  isDigits: (x) => typeof x === "string" && /^(-?\d+|0x[\da-f]+)$/i.test(x),
  bytes: (x) => x.byteLength,
  isWindow: () => false,
  holds(x, key) {
    if (x instanceof Date) return !Number.isNaN(x.getTime());
    // Not `has` or `get`, whose clauses are being tested.
    if ("attributes" in x) return x.getAttributeNode(key) !== null;
    if ("getItem" in x) return Object.hasOwn(x, key);
    return [...x.keys()].includes(x instanceof Headers ? key.toLowerCase() : key.toWellFormed());
  },
  len(x) {
    if (x instanceof WeakMap || x instanceof WeakSet) throw UNOBSERVABLE;
    return x.length ?? x.size;
  },
};

/**
 * Compiles an expression in two steps: call the result before the member, and what that returns after it.
 * @type {(text: string, parameters: string[]) => (this: unknown, ...args: unknown[]) => (v: unknown) => unknown}
 */
function compile(text, parameters) { // oxlint-disable-line no-unused-vars -- judge.cjs is appended, and calls it
  const olds = [];
  const body = toJavaScript(text, olds);
  const source = `"use strict"; return function (${parameters}) { const old = [${olds}]; return (v) => ${body}; };`;
  return new Function(...Object.keys(FUNCTIONS), source)(...Object.values(FUNCTIONS));
}
