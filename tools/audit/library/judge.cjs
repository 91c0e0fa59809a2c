// Calls each member, and holds what happens against its clauses.

const { inspect } = require("node:util");

/** @type {(value: unknown) => boolean} */
const isObject = (value) => Object(value) === value;
/** @type {(a: unknown, b: unknown) => boolean} */
const same = (a, b) => a === b || Object.is(a, b);

/** @type {(value: any) => { length?: number, elements: unknown[], members: unknown[], values: unknown[], properties: unknown[] }} */
function snapshot(value) {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  const isCollection = value instanceof Map || value instanceof Set;
  return {
    length: isList ? value.length : isCollection ? value.size : undefined,
    elements: isList ? Array.prototype.slice.call(value, 0, 1000) : [],
    members: isCollection ? [...value.keys()] : [],
    values: isCollection ? [...value.values()] : [],
    properties: value !== globalThis && Object.prototype.toString.call(value) === "[object Object]" ? Object.entries(value).flat() : [],
  };
}

/** @type {(before: ReturnType<typeof snapshot>, after: ReturnType<typeof snapshot>, allowed: string[]) => string | undefined} */
function forbiddenChange(before, after, allowed) {
  const may = (...parts) => parts.some((part) => allowed.includes(part));
  if (may("properties")) return undefined;
  if (after.length < before.length ? !may("length") : after.length > before.length && !may("length", "growth")) return "length";
  if (!may("elements", "bytes") && before.elements.some((item, i) => i < after.length && !same(item, after.elements[i]))) return "elements";
  if (!may("members") && before.members.some((key) => !after.members.includes(key))) return "members";
  if (!may("members", "additions") && after.members.some((key) => !before.members.includes(key))) return "members";
  if (before.properties.length !== after.properties.length || before.properties.some((item, i) => !same(item, after.properties[i]))) return "properties";
  return undefined;
}

/** @type {(value: unknown) => unknown[]} */
const holdings = (value) => Object.values(snapshot(value)).flat();

/** What each kind of callback argument must be, when the callback is called. */
const ROLES = {
  _: () => true,
  this: (value, call) => value === call.receiver,
  index: (value, call) => Number.isInteger(value) && value >= 0 && !(value >= call.initial.length),
  // `find` visits the places that its callback has removed. Proofs assume that no such hole is read.
  element: (value, call) => (call.meddled && value === undefined) || [...call.initial.elements, ...snapshot(call.receiver).elements].includes(value),
  key: (value, call) => call.receiver.has(value),
  entry: (value, call) => snapshot(call.receiver).values.includes(value),
  total: (value, call) => [...call.args, ...call.initial.elements, ...call.answers].includes(value),
};

/** One call of a member. Half of the callbacks resize the receiver, which must not make an `ensures` false. */
class Call {
  /** @type {string[]} */
  problems = [];
  /** @type {unknown[]} */
  answers = [];
  /** @type {number[]} */
  visited = [];
  meddled = false;
  passedHole = false;

  /**
   * @param {Contract} contract
   * @param {any} receiver
   * @param {Parameters<typeof drawArguments>[0]} parameters
   */
  constructor(contract, receiver, parameters) {
    this.contract = contract;
    this.receiver = receiver;
    this.args = drawArguments(parameters, { callback: () => this.callback(), iterable: (items) => this.iterable(items) });
    this.initial = snapshot(receiver);
    this.text = `on ${inspect(receiver, { depth: 1 }).slice(0, 80)} with ${inspect(this.args, { maxStringLength: 20, breakLength: Infinity })}`;
  }

  /** @type {(index: number) => string | undefined} */
  nameOf(index) {
    const { parameters } = this.contract;
    return (parameters[index] ?? parameters.findLast((name) => name.startsWith("...")))?.replace("...", "");
  }

  /**
   * The words of each clause of a kind.
   * @type {(keyword: string) => string[][]}
   */
  words(keyword) {
    return this.contract.clauses.filter((clause) => clause.keyword === keyword).map((clause) => clause.text.match(/\w+/g) ?? []);
  }

  /** Whether there are `requires` clauses, and the call meets them with sizes that proofs take for possible. */
  meetsRequirements() {
    const { contract, receiver, args } = this;
    const clauses = contract.clauses.filter(({ keyword }) => keyword === "requires");
    const spell = (/** @type {string} */ text) =>
      text.replaceAll("width(v)", String(receiver.BYTES_PER_ELEMENT)).replace(/passed\((\w+)\)/, (_, name) => String(contract.parameters.indexOf(name) < args.length));
    const isHuge = args.some((arg) => Number.isFinite(arg) && arg >= 2 ** 20);
    return clauses.length > 0 && !isHuge && clauses.every(({ text }) => compile(spell(text), contract.parameters).apply(receiver, args)(undefined));
  }

  callback() {
    let meddles = pick([0, 2]);
    const spy = (...received) => {
      const name = this.nameOf(this.args.indexOf(spy));
      const roles = this.words("calls").find(([callee]) => callee === name)?.slice(1);
      if (roles === undefined && !this.words("keeps").flat().includes(name)) this.problems.push(`it calls ${name}`);
      received.forEach((value, i) => this.traffic.passed(name, i, value));
      if (roles?.includes("index")) this.visited.push(received[roles.indexOf("index")]);
      this.passedHole ||= roles?.includes("element") && Array.isArray(this.receiver) && this.visited.length > 0 && !(this.visited.at(-1) in this.receiver);
      roles?.forEach((role, i) => ROLES[role](received[i], this) || this.problems.push(`${name} is given ${inspect(received[i])} as ${role}`));
      if (meddles-- > 0 && Array.isArray(this.receiver)) {
        this.meddled = true;
        this.receiver[pick(["pop", "push", "shift"])](7);
      }
      this.answers.push(pick([0, 1, -1, this.traffic.answer(name)]));
      return this.answers.at(-1);
    };
    return spy;
  }

  /** @param {unknown[]} items */
  iterable(items) {
    const spy = {
      [Symbol.iterator]: () => {
        const name = this.nameOf(this.args.indexOf(spy));
        if (!this.words("iterates").flat().includes(name)) this.problems.push(`it iterates ${name}`);
        return items.values();
      },
    };
    return spy;
  }

  /**
   * @param {string} member
   * @param {{ clause: Clause, holds: Function, applies: Function, applied: number }[]} claims the `result` and `ensures` clauses
   * @returns {boolean} whether the member returned
   */
  run(member, claims) {
    const { receiver, args } = this;
    const operands = [receiver, ...args].map((value, i) => ({ value, name: i === 0 ? "this" : this.nameOf(i - 1), before: snapshot(value) }));
    const known = operands.flatMap(({ value }) => [value, ...holdings(value)]);
    this.traffic = new Traffic(this.contract, operands);
    const observe = (action) => {
      try {
        return action();
      } catch (error) {
        if (error !== UNOBSERVABLE) this.problems.push(`a clause cannot be evaluated: ${error}`);
        return undefined;
      }
    };
    const pending = claims.map(({ holds, applies }) => observe(() => [holds.apply(receiver, args), applies.apply(receiver, args)]));
    const admitted = observe(() => this.meetsRequirements());
    let v;
    try {
      v = member === "new" ? new receiver(...args) : member === "call" ? receiver(...args) : receiver[member](...args);
    } catch (error) {
      // Other errors are about an argument's type, which is for tsc to check.
      if (admitted && !this.meddled && (error instanceof RangeError || member === "call" || /empty array/.test(error.message))) this.problems.push(`its requirements hold, but it throws ${error}`);
      return false;
    }
    // A boxed result, as of `Object.assign(1, x)`, counts as its primitive, as it does for tsc.
    pending.forEach((steps, i) => {
      if (steps === undefined) return;
      const { keyword, text } = claims[i].clause;
      if (observe(() => (keyword === "result" ? same(steps[0](v), v instanceof Number || v instanceof String ? v.valueOf() : v) : !!steps[0](v))) === false) this.problems.push(`${keyword} ${text}`);
      if (observe(() => steps[1](v))) claims[i].applied++;
    });
    if (this.words("fresh").length > 0 && (!isObject(v) || known.includes(v))) this.problems.push("fresh");
    if (!this.meddled) this.judgeEffects(operands, v);
    this.judgeHoles(v);
    if (!this.meddled && this.words("shared").length === 0) this.problems.push(...this.traffic.unexplained(v));
    return true;
  }

  /** @type {(v: unknown) => void} */
  judgeHoles(v) {
    const visits = this.words("visits").flat();
    if (visits.includes("all") && !this.meddled && (this.visited.some((index, i) => index !== i) || (this.visited.length > 0 && this.visited.length < this.initial.length))) this.problems.push("visits all");
    if (!visits.includes("holes") && this.passedHole) this.problems.push("it visits holes");
    // An argument that comes back is not made here, and `defineProperty` hides its element from `Object.keys`.
    const hasHole = Array.isArray(v) && !this.args.includes(v) && v.length < 1000 && Object.keys(v).length < v.length;
    if (hasHole && !this.meddled && this.words("sparse").length === 0) this.problems.push("its result is sparse");
  }

  /** @type {(operands: { value: unknown, name?: string, before: ReturnType<typeof snapshot> }[], v: unknown) => void} */
  judgeEffects(operands, v) {
    const heldBefore = operands.flatMap(({ before }) => Object.values(before).flat());
    const heldAfter = [v, ...operands.map(({ value }) => value)].flatMap(holdings);
    const mayKeep = [...this.words("keeps"), ...this.words("result"), ...this.words("flows")].flat();
    for (const { value, name, before } of operands) {
      if (name === undefined && this.words("opaque").length > 0) continue;
      const allowed = this.words("changes").flatMap(([changed, ...parts]) => (changed === name ? parts : []));
      const change = forbiddenChange(before, snapshot(value), allowed);
      if (change !== undefined) this.problems.push(`it changes the ${change} of ${name ?? "an argument"}`);
      // `RegExp(r)` is r, of which no proof knows anything that could change.
      if (isObject(value) && !(value instanceof RegExp) && !mayKeep.includes(name) && !heldBefore.includes(value) && (v === value || heldAfter.includes(value))) {
        this.problems.push(`it keeps or returns ${name ?? "an argument"}`);
      }
      if (this.words("copies").flat().includes(name) && !snapshot(v).elements.every((item) => before.elements.includes(item))) {
        this.problems.push(`copies ${name}`);
      }
    }
  }
}

const KEYWORDS = ["requires", "result", "ensures", "fresh", "copies", "changes", "keeps", "iterates", "calls", "model", "flows", "shared", "opaque", "names", "sparse", "visits", "deletes"];

/** @type {{ Contracts: string, Declared: Record<string, Record<string, any[][]>>, Calls: number }} */
const request = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const result = { Members: 0, Calls: 0, Absent: [], Failures: [] };

/** @type {(contract: Contract, owner: string, member: string, claims: Parameters<Call["run"]>[1], fail: (problem: string, detail?: string) => void) => number} */
function testMember(contract, owner, member, claims, fail) {
  let returned = 0;
  for (let i = 0; i < request.Calls; i++) {
    const call = new Call(contract, receiverOf(owner)(), pick(request.Declared[owner][member]));
    if (contract.name === "*" && call.args.some((arg) => typeof arg === "function")) continue;
    if (call.run(member, claims)) returned++;
    for (const problem of call.problems) fail(`${member}: ${problem}`, `, for ${owner} ${call.text}`);
  }
  return returned;
}

const contracts = parseContracts(request.Contracts);
for (const contract of contracts) {
  const failures = new Map();
  const fail = (problem, detail = "") => failures.has(problem) || failures.set(problem, `[${contract.owners.join(" ")}] ${problem}${detail}`);
  for (const { keyword } of contract.clauses) if (!KEYWORDS.includes(keyword)) fail(`${contract.name}: ${keyword} is not a clause that is known here`);
  const claims = contract.clauses
    .filter(({ keyword }) => keyword === "result" || keyword === "ensures")
    .map((clause) => {
      const [premise, conclusion] = splitOutside(clause.text, " => ");
      return { clause, holds: compile(clause.text, contract.parameters), applies: compile(conclusion ? premise : "true", contract.parameters), applied: 0 };
    });
  let returned = 0;
  let absent = false;
  for (const listed of contract.owners) {
    const named = contracts.filter(({ owners }) => owners.includes(listed)).map(({ name }) => name);
    for (const owner of listed.startsWith("TypedArray") ? TYPED_ARRAYS.map((name) => listed.replace("TypedArray", name)) : [listed]) {
      if (receiverOf(owner) === undefined) {
        fail(`there is no way to draw a receiver of ${owner}`);
        continue;
      }
      for (const member of Object.keys(request.Declared[owner] ?? {})) {
        if (contract.name === "*" ? named.includes(member) : member !== contract.name) continue;
        if (member !== "new" && member !== "call" && receiverOf(owner)()[member] === undefined) {
          if (contract.name !== "*") result.Absent.push(`${owner}.${member}`);
          absent = true;
          continue;
        }
        const calls = testMember(contract, owner, member, claims, fail);
        result.Members += Math.sign(calls);
        returned += calls;
      }
    }
  }
  result.Calls += returned;
  if (returned === 0 && !absent) fail(`${contract.name}: it is not declared, or no call returned`);
  for (const { clause, applied } of claims) if (applied === 0 && returned > 0) fail(`${contract.name}: no call met the premise of ${clause.text}`);
  result.Failures.push(...failures.values());
}
process.stdout.write(JSON.stringify(result), () => process.exit(0));
