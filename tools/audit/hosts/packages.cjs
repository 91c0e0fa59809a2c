// The world of the packages that have contracts. Before it, hosts.go declares `modules`, the folder that holds them.

/** @type {(name: string) => any} */
const load = (name) => require(`${modules}/${name}`);

const watched = () => []; // oxlint-disable-line no-unused-vars -- probe.cjs is appended, and calls it
const reset = () => {}; // oxlint-disable-line no-unused-vars -- as above
const settle = () => Promise.resolve(); // oxlint-disable-line no-unused-vars -- as above

/** A date that tells when it is changed. */
function date() {
  const made = new Date(2024, small(), 28 + small());
  for (const name of Object.getOwnPropertyNames(Date.prototype).filter((member) => member.startsWith("set"))) {
    Object.defineProperty(made, name, { value: () => ran.push("a setter of its argument") });
  }
  return made;
}

Object.assign(RECEIVERS, { LoDashStatic: () => load("lodash"), exports: () => load("date-fns") });
Object.assign(ARGUMENTS, {
  x: () => pick([null, undefined, number(), text(), plain(), [2, 1], new Map([[1, 2]]), CALLBACK]),
  list: () => pick([[], [3, 0, 3], [plain(), null]]),
  object: plain,
  path: () => pick(["a", "a[0]", ["a", "b"]]),
  fallback: plain,
  characters: text,
  prefix: text,
  date,
  a: date,
  b: date,
  "format.text": () => "yyyy-MM-dd",
  "parseISO.text": () => pick(["2024-02-29", "a"]),
});
