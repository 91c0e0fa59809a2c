// Calls each member, and holds what happens against its clauses.

/** @type {(value: unknown) => boolean} */
const isObject = (value) => Object(value) === value;

/** @type {(object: object) => string[]} */
function propertyNames(object) {
  const names = [];
  for (const name in object) names.push(name);
  return names;
}

/** @type {(object: any, name: string) => unknown} */
function read(object, name) {
  try {
    return object[name];
  } catch {
    return undefined;
  }
}

/** These change with the time, or are a new object at each read. */
const RESTLESS = /^(lastModified|timeStamp|memory|currentTime|event|activeViewTransition)$/;

/** @type {(object: any) => { properties: Map<string, unknown>, keys: string[] }} */
function snapshot(object) {
  const isKeyed = object instanceof URLSearchParams || object instanceof Headers || object instanceof FormData;
  const names = object === globalThis || typeof object === "function" ? [] : propertyNames(object).filter((name) => !name.startsWith("_") && !RESTLESS.test(name));
  return {
    properties: new Map(names.map((name) => [name, read(object, name)]).filter(([name, value]) => Object.is(value, read(object, name)))),
    keys: isKeyed ? [...object.keys()] : (object.getAttributeNames?.() ?? (object.getItem ? Object.keys(object) : [])),
  };
}

/** One call of a member, or one read of a property. */
class Probe {
  /** @type {string[]} */
  problems = [];
  running = false;

  /** @type {(contract: Contract, owner: string, receiver: any) => void} */
  constructor(contract, owner, receiver) {
    Object.assign(this, { contract, receiver, names: contract.parameters.map((name) => name.replace("...", "")) });
    // Optional parameters come last, so some calls stop early.
    const count = pick([true, false]) ? this.names.length : pick([...this.names.keys(), this.names.length]);
    this.args = this.names.slice(0, count).map((name) => {
      const draw = [`${owner}.${contract.name}.${name}`, `${contract.name}.${name}`, `${owner}.${name}`, name].map((key) => Object.hasOwn(ARGUMENTS, key) && ARGUMENTS[key]).find(Boolean) ?? number;
      const value = draw();
      return value === CALLBACK ? this.callback(name) : value;
    });
  }

  /** @type {(keyword: string, first?: string) => string[]} */
  words(keyword, first) {
    const clauses = this.contract.clauses.filter((clause) => clause.keyword === keyword).map((clause) => clause.text.split(" "));
    return first === undefined ? clauses.flat() : clauses.filter((words) => words[0] === first).flatMap((words) => words.slice(1));
  }

  /** @type {(keyword: string) => boolean} */
  says(keyword) {
    return this.contract.clauses.some((clause) => clause.keyword === keyword);
  }

  /** @param {string} name */
  callback(name) {
    const passes = this.contract.clauses.find(({ keyword }) => keyword === "passes")?.text.match(/^\w+\((.*?)\) (.*)/);
    return (...received) => {
      if (!this.words(this.running ? "calls" : "keeps").includes(name)) this.problems.push(`it calls ${name} ${this.running ? "at once" : "later"}`);
      if (passes && !compile(passes[2], passes[1].split(","))(...received)()) this.problems.push(`passes ${passes[0]}`);
      this.calledBack = true;
    };
  }

  perform() {
    const { contract: { name, isProperty }, receiver, args } = this;
    if (name === "Symbol.iterator") return [...receiver];
    if (isProperty) return receiver[name];
    return name === "new" ? new receiver(...args) : receiver[name](...args);
  }

  /**
   * @param {{ clause: Clause, holds: Function, applies: Function, applied: number }[]} claims the `result` and `ensures` clauses
   * @returns {boolean} whether the member returned
   */
  run(claims) {
    const { receiver, args } = this;
    const operands = [receiver, ...args].map((value, i) => ({ value, name: i === 0 ? "this" : this.names[i - 1] }));
    const objects = [...operands, ...watched().map((value) => ({ value, name: "another object" }))].filter(({ value }) => isObject(value));
    const before = objects.map(({ value }) => snapshot(value));
    let v;
    ran.length = 0;
    try {
      this.running = true;
      v = this.perform();
    } catch {
      return false;
    } finally {
      this.running = false;
      for (const what of new Set(ran)) if (what !== "a custom element" || !this.says("reacts")) this.problems.push(`it runs ${what}`);
    }
    objects.forEach(({ value, name }, i) => this.judgeChanges(name, value, before[i]));
    this.judgeResult(v, claims, objects);
    if (this.says("passes")) observe(v);
    if (/^set(Timeout|Interval)$/.test(this.contract.name)) setTimeout(() => clearInterval(v), 5);
    return true;
  }

  /** @type {(operand: string, object: any, before: ReturnType<typeof snapshot>) => void} */
  judgeChanges(operand, object, before) {
    const after = snapshot(object);
    const platform = this.words("changes", "platform");
    const isData = Array.isArray(object) || ArrayBuffer.isView(object) || Object.getPrototypeOf(object) === Object.prototype;
    for (const name of new Set([...before.properties.keys(), ...after.properties.keys()])) {
      // Proofs take these to change at any time.
      const isVolatile = object instanceof URL || object instanceof URLSearchParams;
      const isAllowed = isData ? this.words("changes", operand).includes("bytes") : isVolatile || platform.includes("properties") || platform.includes(`.${name}`);
      if (!Object.is(before.properties.get(name), after.properties.get(name)) && (!isAllowed || constants.some(([type, constant]) => constant === name && object instanceof type))) {
        this.problems.push(`it changes ${isData ? "the contents" : name} of ${operand}`);
      }
    }
    if (!platform.includes("keys") && before.keys.some((name) => !after.keys.includes(name))) this.problems.push(`it removes a key of ${operand}`);
    if (!platform.includes("keys") && !platform.includes("additions") && after.keys.some((name) => !before.keys.includes(name))) this.problems.push(`it adds a key to ${operand}`);
  }

  /** @type {(v: any, claims: Parameters<Probe["run"]>[0], objects: { value: unknown }[]) => void} */
  judgeResult(v, claims, objects) {
    const { receiver, args } = this;
    for (const claim of claims) {
      const { keyword, text: clause } = claim.clause;
      const value = claim.holds.apply(receiver, args)(v);
      if (keyword === "result" ? !Object.is(value, v) : !value) this.problems.push(`${keyword} ${clause}`);
      if (claim.applies.apply(receiver, args)(v)) claim.applied++;
    }
    if (this.says("fresh") && (!isObject(v) || objects.some(({ value }) => value === v) || v === this.perform())) this.problems.push("fresh");
    if (this.says("constant") && !Object.is(v, this.perform())) this.problems.push("constant");
    if (this.words("model").includes("heldKeys") && !v.every((name) => FUNCTIONS.holds(receiver, name))) this.problems.push("model heldKeys");
  }
}

/**
 * The properties that no call may change, each with its class.
 * @type {[Function, string][]}
 */
const constants = [];

/** @type {(owner: string) => (() => any) | undefined} */
function receiverOf(owner) {
  const name = owner.replace(/Constructor$/, "");
  const global = globalThis[name] ?? Intl[name];
  return RECEIVERS[owner] ?? (global && (name !== owner || typeof global === "object") ? () => global : undefined);
}

/** @type {(contract: Contract, calls: number, result: Result) => Promise<void>} */
async function probeContract(contract, calls, result) {
  const problems = new Set();
  const claims = contract.clauses
    .filter(({ keyword }) => keyword === "result" || keyword === "ensures")
    .map((clause) => {
      const [premise, conclusion] = splitOutside(clause.text, " => ");
      return { clause, holds: compile(clause.text, contract.parameters), applies: compile(conclusion ? premise : "true", contract.parameters), applied: 0 };
    });
  reset();
  const isPresent = (owner) => contract.name === "new" || contract.name === "Symbol.iterator" || contract.name in Object(receiverOf(owner)());
  const owners = contract.owners.filter((owner) => receiverOf(owner) !== undefined && isPresent(owner));
  const probes = [];
  const isTested = () => probes.some(({ returned }) => returned) && claims.every(({ applied }) => applied > 0);
  // A member that takes narrow arguments gets more tries.
  for (let i = 0; owners.length > 0 && (i < calls || (i < calls + 300 && !isTested())); i++) {
    const owner = owners[i % owners.length];
    reset();
    const probe = new Probe(contract, owner, receiverOf(owner)());
    probes.push(Object.assign(probe, { returned: probe.run(claims) }));
  }
  if (contract.parameters.some((name) => name === "f" || name === "callback")) await settle();
  for (const probe of probes) for (const problem of probe.problems) problems.add(problem);
  const returned = probes.filter((probe) => probe.returned).length;
  if (owners.length === 0) result.Absent.push(`${contract.owners[0]}.${contract.name}`);
  else if (returned === 0) problems.add("no call returned");
  else for (const { clause, applied } of claims) if (applied === 0) problems.add(`no call met the premise of ${clause.text}`);
  if (probes[0]?.says("passes") && !probes.some(({ calledBack }) => calledBack)) problems.add("nothing was called back");
  result.Members += Math.sign(returned);
  result.Calls += returned;
  result.Failures.push(...Array.from(problems, (problem) => `[${contract.owners.slice(0, 3).join(" ")}] ${contract.name}: ${problem}`));
}

/** @typedef {{ Members: number, Calls: number, Absent: string[], Failures: string[] }} Result */

/** @type {(text: string, calls: number) => Promise<Result>} */
async function probeAll(contractText, calls) { // oxlint-disable-line no-unused-vars -- hosts.go appends the call
  const result = { Members: 0, Calls: 0, Absent: [], Failures: [] };
  await Promise.all(awaited);
  const contracts = parseContracts(contractText);
  for (const { owners, name, clauses } of contracts) {
    if (clauses.some(({ keyword }) => keyword === "constant")) constants.push(...owners.filter((owner) => owner in globalThis).map((owner) => [globalThis[owner], name]));
  }
  for (const contract of contracts) await probeContract(contract, calls, result);
  return result;
}
