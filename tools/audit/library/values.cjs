// Draws receivers and arguments of the types that TypeScript declares.

let state = 1;
/** @type {<T>(choices: readonly T[]) => T} */
const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];

const TYPED_ARRAYS = ["Uint8Array", "Int8Array", "Uint8ClampedArray", "Uint16Array", "Int16Array", "Uint32Array", "Int32Array", "Float32Array", "Float64Array"];
const AWKWARD = [-0, 0.5, -0.5, 1.5, -1.5, 1 - 2 ** -53, 5e-324, 10, 36, 255, 65536, 2 ** 33, 2 ** 33 + 1, -(2 ** 31) - 1, 2 ** 53, 1e21, 1e308, NaN, Infinity, -Infinity];
const PIECES = ["a", "a", "b", " ", ",", "1", "-", "ß", "İ", "ﬃ", "😀", "\ud83d", "9".repeat(400)];

/** @type {<T>(element: () => T) => T[]} */
const list = (element) => Array.from({ length: pick([0, 1, 1, 2, 3, 4]) }, element);
const number = () => pick(pick([[-5, -2, -1, 0, 0, 1, 1, 2, 3, 4, 5], [0, 1, 2], AWKWARD]));
const string = () => pick([() => list(() => pick(PIECES)).join(""), () => pick(["", "a", "a", "b", "ab", "a,b", "utf-8", "NFD", "en", "[1]"])])();
const pattern = () => pick([/a/, /a/g, /(?:)/, /(a)|b/g, /[^]*/, /$/, /(?:)/gu]);
const object = () => pick([() => ({ a: 1 }), () => ({ a: {} }), () => [{}], () => ({}), () => list(number)])();
const element = () => pick([number, number, object, string])();
const anything = () => pick([number, string, object, () => undefined, () => null])();
const pair = () => [object(), element()];

/** Each draws a receiver. An interface that is named after a global object or its constructor needs no entry. */
const RECEIVERS = {
  global: () => globalThis,
  String: string,
  Number: number,
  Boolean: () => pick([true, false]),
  BigInt: () => pick([0n, -7n]),
  Symbol: () => Symbol("a"),
  Object: object,
  RegExp: pattern,
  Function: () => () => {},
  Array: () => list(element),
  Map: () => new Map(list(() => [element(), element()])),
  Set: () => new Set(list(element)),
  WeakMap: () => new WeakMap(list(pair)),
  WeakSet: () => new WeakSet(list(object)),
  MapIterator: () => new Map(list(pair)).keys(),
  IteratorObject: () => list(element).values(),
  WeakRef: () => new WeakRef(object()),
  ReadonlySetLike: () => new Set(list(element)),
  PropertyDescriptor: () => ({ value: element() }),
  PropertyDescriptorMap: () => ({ b: { value: element() } }),
  Promise: () => new Promise(() => {}),
  Date: () => new Date(pick([0, -1, NaN, 8.64e15, -8.64e15, 1e12 + 999])),
  ArrayBuffer: () => new ArrayBuffer(pick([0, 8, 32])),
  DataView: () => new DataView(new Uint8Array(12).map(() => pick([0, 127, 128, 255])).buffer),
  Console: () => new console.Console(new (require("node:stream").Writable)({ write() {} })),
  ...Object.fromEntries(TYPED_ARRAYS.map((name) => [name, () => new globalThis[name](list(number))])),
};

/** @type {(owner: string) => (() => unknown) | undefined} */
function receiverOf(owner) { // oxlint-disable-line no-unused-vars -- judge.cjs is appended, and calls it
  const global = globalThis[owner.replace(/Constructor$/, "")];
  const isNamespace = owner.endsWith("Constructor") || typeof global === "object";
  return RECEIVERS[owner.replace(/^(Readonly|Callable)/, "")] ?? (isNamespace && global ? () => global : undefined);
}

/**
 * @param {string} type its source text
 * @param {{ callback: () => Function, iterable: (items: unknown[]) => Iterable<unknown> }} spies make the values that run code
 * @returns {unknown}
 */
function drawValue(type, spies) {
  type = type.trim();
  if (/^\{ raw\b/.test(type)) return { raw: list(string) };
  if (splitOutside(type, " => ").length > 1 || /^(Function|TimerHandler|\w+Callback|VoidFunction)$/.test(type)) return spies.callback();
  const members = splitOutside(type, " | ");
  if (members.length > 1) return drawValue(pick(members), spies);
  if (/^\(.*\)$/s.test(type)) return drawValue(type.slice(1, -1), spies);
  if (/^(readonly )?\[/.test(type)) return pair();
  const [, container, inner] = /^(Iterable|\w*Array|ArrayLike)<(.*)>$/s.exec(type) ?? /^(?:readonly )?()(.*)\[\]$/s.exec(type) ?? [];
  if (inner !== undefined && !TYPED_ARRAYS.includes(container)) {
    const items = list(() => drawValue(inner, spies));
    return container === "Iterable" ? pick([items, new Set(items), spies.iterable(items)]) : items;
  }
  if (/^".*"$/.test(type)) return JSON.parse(type);
  if (/^(null|undefined)$/.test(type)) return type === "null" ? null : undefined;
  if (/Buffer(Like|Source)?\b/.test(type) && !container) return RECEIVERS.ArrayBuffer();
  if (type.includes("[Symbol.")) return pattern();
  if (/^([A-Z]|any|unknown)$/.test(type)) return anything();
  if (type === "PropertyKey") return string();
  const name = /^\w*/.exec(type)[0].replace(/^\w/, (first) => first.toUpperCase());
  return (RECEIVERS[name] ?? object)();
}

/** @type {(parameters: { Type: string, Optional: boolean, Rest: boolean }[], spies: Parameters<typeof drawValue>[1]) => unknown[]} */
function drawArguments(parameters, spies) { // oxlint-disable-line no-unused-vars -- judge.cjs is appended, and calls it
  const args = [];
  for (const { Type, Optional, Rest } of parameters) {
    if (Optional && pick([true, false, false])) break;
    args.push(...(Rest ? [drawValue(Type, spies)].flat() : [Optional && pick([1, 0, 0, 0, 0, 0]) ? undefined : drawValue(Type, spies)]));
  }
  return args;
}
