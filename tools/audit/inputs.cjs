// Calls a random program's `main` with awkward arguments: edge numbers, short arrays,
// aliases of one another, and a callback that changes whatever it can reach.

const INPUTS = 24;
const PROBES = 6;
const STOCK = 2000;

const NATURALS = [0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 32, 256, 2 ** 31, 2 ** 32, 2 ** 32 + 1];
const INTEGERS = [...NATURALS, -0, -1, -1, -2, -3, -(2 ** 31) - 1, 1e21];
const NUMBERS = [...INTEGERS, 0.5, 0.5, -0.5, 1.5, 1 - 2 ** -53, 5e-324, -1e-20, 2 ** 52 - 0.5, NaN, NaN, Infinity, -Infinity];

/**
 * Makes the source text of one input, so that a failure can show it.
 * @param {() => number} random
 * @returns {Record<string, string>} an expression for each parameter, which may use the earlier ones
 */
function drawInput(random) {
  /** @type {<T>(choices: T[]) => T} */
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  /** @type {(choices: number[]) => string} */
  const number = (choices) => {
    const value = pick(choices);
    return Object.is(value, -0) ? "-0" : String(value);
  };
  /** @type {(element: () => string) => string} */
  const arrayOf = (element) => `[${Array.from({ length: pick([0, 1, 1, 2, 2, 3, 4]) }, element).join(", ")}]`;
  const array = () => arrayOf(() => number(pick([NATURALS, NUMBERS])));
  const alias = () => pick(["a", "b", array(), array()]);
  const value = () => pick(["null", "undefined", "0", "1", "NaN", '""', '"1"', '"a"']);
  const box = () => `{ items: ${alias()}, at: ${number(NUMBERS)}, value: ${value()} }`;
  const map = () => `new Map(${arrayOf(() => pick(['["a", 0]', '["b", 1]']))})`;
  const shape = () => pick(['{ kind: "dot" }', '{ kind: "disc", size: 1 }', '{ kind: "line", size: 1, points: a }']);
  const mischief = () =>
    pick([
      "a.pop(); b.length = 0",
      "a.length = 0",
      "box.items = []; box.at = -1; box.value = null",
      "map.clear(); shapes.reverse(); rows.reverse()",
      "poke(-1)",
      "poke(0.5)",
      "a.pop(); throw 0",
    ]);
  return {
    a: array(),
    b: pick(["a", array(), array()]),
    list: alias(),
    x: number(NUMBERS),
    y: number(NUMBERS),
    n: number(INTEGERS),
    m: number(INTEGERS),
    k: number(NATURALS),
    s: JSON.stringify(pick(["", "a", "ab", " a ", "12", "ß", "😀"])),
    key: JSON.stringify(pick(["a", "a", "b", "", "constructor"])),
    u: value(),
    mystery: pick([value(), value(), "a", '[1, "a"]', "[]", "{ at: 1 }", '{ at: "a" }', "new Map()", "() => 0"]),
    box: box(),
    other: pick(["box", box()]),
    map: map(),
    twin: pick(["map", map()]),
    bytes: `new Uint8Array(${array()})`,
    shape: shape(),
    shapes: arrayOf(shape),
    rows: arrayOf(alias),
    hook: `() => { ${mischief()}; return ${number(NUMBERS)}; }`,
  };
}

// `map` leaves holes if its callback shortens the array. Proofs assume that none does, so the run ends there.
const builtInMap = Array.prototype.map;
// oxlint-disable-next-line no-extend-native -- the programs must call it unawares
Array.prototype.map = function (callback) {
  const before = Object.keys(this).length;
  const result = builtInMap.call(this, callback);
  if (result.includes(undefined) && Object.keys(result).length < before) over = true;
  return result;
};

/** @type {Map<number, { declarations: string, make: Function }>} */
const compiled = new Map();

/**
 * Programs draw from one stock of inputs, since compiling an input costs more than running a program on it.
 * @param {number} number
 */
function stockInput(number) {
  if (!compiled.has(number)) {
    const expressions = drawInput(seeded(number));
    const declarations = Object.entries(expressions).map(([name, text]) => `${name} = ${text}`).join(", ");
    compiled.set(number, { declarations, make: new Function("poke", `const ${declarations}; return { ${Object.keys(expressions)} };`) });
  }
  return compiled.get(number);
}

/**
 * @param {() => Record<string, Function>} load
 * @param {() => number} random
 */
function* runs(load, random) { // oxlint-disable-line no-unused-vars -- the trial script is appended, and calls it
  /** @type {string[] | undefined} */
  let names;
  for (let i = 0; i < INPUTS; i++) {
    const { declarations, make } = stockInput(Math.floor(random() * STOCK));
    for (let probe = 0; probe < PROBES; probe++) {
      const act = () => {
        globalThis.probe = probe;
        const module = load();
        const { main } = module;
        const values = make((x) => Object.entries(module).forEach(([name, poke]) => name.startsWith("poke") && poke(x)));
        names ??= /\((.*?)\)/.exec(main.toString())[1].split(", ");
        // The second call meets the state that the first one left, even if that one threw.
        try {
          main(...names.map((name) => values[name]));
        } catch (error) {
          if (error instanceof TypeError) throw error;
        }
        main(...names.map((name) => values[name]));
      };
      yield { act, input: `probe = ${probe}, ${declarations}` };
    }
  }
}
