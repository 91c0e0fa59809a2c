// Holds where a call has put existing objects against its `flows` clauses, and those that other clauses imply.

/** @typedef {{ root: string, path: string[] }} Place */

/**
 * What a value holds, each with its key as a place spells it. An iterator is used up.
 * @type {(value: any) => [string, unknown][]}
 */
function contents(value) {
  if (value instanceof Map) return [...value].flatMap(([key, item]) => [["[key]", key], ["[]", item]]);
  if (value instanceof WeakRef) return [["[]", value.deref()]];
  if (ArrayBuffer.isView(value)) return [[".buffer", value.buffer]];
  if (Array.isArray(value)) return Array.prototype.slice.call(value, 0, 100).flatMap((item) => [["[]", item]]);
  if (value instanceof Set) return [...value].map((item) => ["[]", item]);
  const isData = value instanceof Error || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  return isData && value !== globalThis ? Object.entries(Object.getOwnPropertyDescriptors(value)).map(([key, { value: item }]) => [`.${key}`, item]) : [];
}

/**
 * Calls visit with each object in a value, and with its path. It goes into those for which visit returns true.
 * @type {(value: unknown, visit: (object: object, path: string[]) => boolean, path?: string[]) => void}
 */
function walk(value, visit, path = []) {
  if (typeof value !== "object" || value === null || path.length > 4 || !visit(value, path)) return;
  for (const [key, item] of contents(value)) walk(item, visit, [...path, key]);
}

/** @type {(text: string) => Place[]} */
function parsePlace(text) {
  const [, root, keys, flat] = /^(\w+(?:\(.?\))?)(.*?)(\?)?$/.exec(text);
  const path = keys.match(/\[\w*\]|\.[\w*]+/g) ?? [];
  return flat ? [{ root, path }, { root, path: path.slice(0, -1) }] : [{ root, path }];
}

/** @type {(contract: Contract) => [Place, Place][]} */
function flowsOf({ clauses }) {
  const texts = clauses.flatMap(({ keyword, text }) => {
    const [name, ...roles] = text.match(/\w+/g) ?? [];
    if (keyword === "calls") return roles.map((role, i) => `${{ this: "this", key: "this[] this[key]", _: "_", index: "_", total: "_" }[role] ?? "this[]"} -> ${name}(${i})`);
    return { flows: [text.split(" unless ")[0]], copies: [`${text}[] -> v[]`], result: text === name ? [`${text} -> v`] : [] }[keyword] ?? [];
  });
  return texts.flatMap((text) => {
    const [sources, targets] = text.split(" -> ").map((side) => side.split(" ").flatMap(parsePlace));
    return sources.flatMap((from) => targets.map((to) => [from, to]));
  });
}

/**
 * What is left of a path after a place's, or undefined if it does not go that way.
 * @type {(place: Place, root: string, path: string[]) => string[] | undefined}
 */
function after(place, root, path) {
  // An array is an object too, so `[]` and `.*` may each be the other.
  const matches = (key, i) => i < path.length && (key === path[i] || (key === ".*" && path[i] !== "[key]") || (key === "[]" && /^\.\d/.test(path[i])));
  return (place.root === root || place.root === root.replace(/\(\d\)/, "(*)")) && place.path.every(matches) ? path.slice(place.path.length) : undefined;
}

/** Where the objects of one call were before it, and where they turn up. */
class Traffic { // oxlint-disable-line no-unused-vars -- judge.cjs is appended, and uses it
  /** @type {Map<object, Place[]>} */
  origins = new Map();
  /** @type {string[]} */
  problems = [];

  /**
   * @param {Contract} contract
   * @param {{ value: unknown, name?: string }[]} operands
   */
  constructor(contract, operands) {
    this.flows = flowsOf(contract);
    this.operands = operands.filter(({ name }) => name !== undefined);
    for (const { value, name } of this.operands) this.record(name, value);
  }

  /** @type {(root: string, value: unknown) => void} */
  record(root, value) {
    walk(value, (object, path) => !!this.origins.set(object, [...(this.origins.get(object) ?? []), { root, path }]));
  }

  /**
   * Makes an object for a callback to return.
   * @param {string} name
   */
  answer(name) {
    const object = {};
    this.record(`${name}()`, object);
    return object;
  }

  /** @type {(name: string, position: number, value: unknown) => void} */
  passed(name, position, value) {
    // Only the roles and flows of the first few parameters are written down.
    if (this.flows.some(([, to]) => to.root === `${name}(${position})`)) this.explain(`${name}(${position})`, value);
  }

  /** @type {(root: string, value: unknown) => void} */
  explain(root, value) {
    walk(value, (object, path) => {
      const origins = this.origins.get(object);
      if (origins === undefined) return true;
      const stayed = origins.some((origin) => origin.root === root && origin.path.length === path.length);
      const flowed = this.flows.some(([from, to]) => origins.some((origin) => {
        const [source, target] = [after(from, origin.root, origin.path), after(to, root, path)];
        return source !== undefined && target !== undefined && source.length === target.length;
      }));
      if (!stayed && !flowed) this.problems.push(`no flow takes ${origins[0].root}${origins[0].path.join("")} to ${root}${path.join("")}`);
      // What an object has been given is judged where the object was an operand.
      return path.length === 0 && stayed;
    });
  }

  /** @type {(v: any) => string[]} */
  unexplained(v) {
    // `RegExp(r)` is r, of which no proof knows anything that could change.
    if (!(v instanceof RegExp)) this.explain("v", v?.[Symbol.toStringTag]?.includes("Iterator") ? [...v] : v);
    for (const { value, name } of this.operands) this.explain(name, value);
    return this.problems;
  }
}
