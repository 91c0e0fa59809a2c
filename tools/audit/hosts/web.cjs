// The receivers and arguments that both hosts have. node.cjs or dom.cjs is appended, and adds its own.

let state = 1;
/** @type {<T>(choices: readonly T[]) => T} */
const pick = (choices) => choices[(state = (state * 48271) % 2147483647) % choices.length];

/**
 * What the spies have seen since it was last emptied.
 * @type {string[]}
 */
const ran = [];

/**
 * What must have happened before the first call.
 * @type {Promise<unknown>[]}
 */
const awaited = []; // oxlint-disable-line no-unused-vars -- probe.cjs is appended, and reads it

const small = () => pick([0, 0, 1, 1, 2, 3, 4, 8]);
const number = () => pick([small(), small(), small(), -1, 0.5, 300]);
const text = () => pick(["", "a", "b", "A", "a b", "ß😀"]);
const key = () => pick(["a", "b", "A", "title"]);
const bytes = () => new Uint8Array(pick([0, 4, 16])).fill(pick([0, 128, 255]));
const blob = () => new Blob(["a"]);
const plain = () => pick([{}, { a: [1] }]);

/** Stands for a callback. The probe puts a spy in its place. */
const CALLBACK = Symbol("callback");

/** @type {<T extends EventTarget>(target: T, types: string[]) => T} */
function listening(target, types) {
  for (const type of types) target.addEventListener(type, () => ran.push(`a listener for ${type}`), true);
  return target;
}

/** A body whose source is a spy. */
const stream = () => new ReadableStream({ pull: (controller) => (ran.push("a stream's source"), controller.close()) }, { highWaterMark: 0 });

/**
 * Each draws a receiver. A constructor or a global namespace needs no entry.
 * @type {Record<string, () => any>}
 */
const RECEIVERS = {
  global: () => globalThis,
  WindowOrWorkerGlobalScope: () => globalThis,
  URL: () => new URL("file:///a?a=1"),
  URLSearchParams: () => pick([new URLSearchParams("a=1&b=2&a=3"), RECEIVERS.URL().searchParams]),
  Headers: () => pick([new Headers({ a: "1" }), new Request("data:,", { mode: "no-cors" }).headers]),
  FormData() {
    const data = new FormData();
    data.append("a", "1");
    return data;
  },
  URLSearchParamsIterator: () => RECEIVERS.URLSearchParams().keys(),
  HeadersIterator: () => RECEIVERS.Headers().keys(),
  FormDataIterator: () => RECEIVERS.FormData().keys(),
  Blob: blob,
  TextEncoder: () => new TextEncoder(),
  TextDecoder: () => new TextDecoder(),
  AbortSignal: () => listening(new AbortController().signal, ["abort"]),
  Event: () => new Event("a", { cancelable: true }),
  Performance: () => performance,
  Crypto: () => crypto,
  Locale: () => new Intl.Locale("en"),
  DisplayNames: () => new Intl.DisplayNames("en", { type: "region" }),
  Segments: () => new Intl.Segmenter().segment("ab"),
  ...Object.fromEntries(["Collator", "DateTimeFormat", "NumberFormat", "PluralRules", "RelativeTimeFormat", "ListFormat", "Segmenter"].map((name) => [name, () => new Intl[name]("en")])),
};

/**
 * Each draws an argument. The key is `Owner.member.parameter`, `member.parameter`, `Owner.parameter` or `parameter`.
 * Any other parameter gets a number.
 * @type {Record<string, () => unknown>}
 */
const ARGUMENTS = { // oxlint-disable-line no-unused-vars -- probe.cjs is appended, and reads it
  f: () => CALLBACK,
  rest: plain,
  text,
  type: () => "a",
  name: key,
  key,
  value: () => pick(["1", "a"]),
  filename: () => undefined,
  options: () => undefined,
  init: () => pick([undefined, {}]),
  id: () => 0,
  blob,
  bytes,
  array: bytes,
  reason: plain,
  signals: () => [RECEIVERS.AbortSignal()],
  source: () => pick([{ a: "1" }, [["a", "1"]], undefined]),
  parts: () => ["a", bytes()],
  label: () => "utf-8",
  locales: () => "en",
  tag: () => "en",
  unit: () => "day",
  list: () => ["a", "b"],
  code: () => "DE",
  "atob.text": () => "YQ==",
  "structuredClone.value": plain,
  "encodeInto.target": bytes,
  "fetch.input": () => "data:,a",
  "fetch.init": () => pick([undefined, { method: "POST", body: stream(), duplex: "half" }]),
  "URLConstructor.text": () => "file:///a",
  "URLConstructor.base": () => undefined,
  "RequestConstructor.body": () => pick(["data:,", new Request("data:,", { method: "POST", body: stream(), duplex: "half" })]),
  "ResponseConstructor.body": () => pick(["a", stream()]),
  "json.data": plain,
  "redirect.url": () => "file:///a",
  "redirect.status": () => 302,
  // A fraction aborts Node 20.
  "Blob.start": small,
  "Blob.end": small,
  "measure.start": () => undefined,
  "measure.end": () => undefined,
  "supportedValuesOf.key": () => "calendar",
  "DisplayNamesConstructor.options": () => ({ type: "region" }),
  "ListFormat.value": () => ["a", "b"],
  ...Object.fromEntries(["DateTimeFormat", "NumberFormat", "RelativeTimeFormat"].map((name) => [`${name}.value`, number])),
};
