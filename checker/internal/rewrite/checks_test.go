package rewrite

import "testing"

const (
	outOfRange = "index out of range"
	missing    = "unexpected null or undefined"
	tooShort   = "no element to destructure"
)

func TestIndices(t *testing.T) {
	verify(t, []example{
		{code: "const a = [1, 2]; return a[1]", want: "2"},
		{code: "const é = [1]; return é[1]", want: "23: " + outOfRange},
		{code: "const a = [1]; return a[-1]", want: outOfRange},
		{code: "const a = [1, 2]; return a[0.5]", want: outOfRange},
		{code: "return 'ab'[NaN]", want: outOfRange},
		{code: "const m = /(a)?(b)/.exec('b'); return m?.[2]", want: `"b"`},
		{code: "const m = /(a)?(b)/.exec('b'); return m && m[1]", want: outOfRange},
		{code: "return 'a-b'.split(/(,)?-/)[1]", want: outOfRange},
		{code: "const [, a] = 'a-b'.split(/(,)?-/); return a", want: "no element to destructure"},
		{code: "return [say('a', [[7]])[say('i', 0)][say('j', 0)], log]", want: `[7,["a","i","j"]]`},
		{code: "const o = { a: [5, 6], b: [1] }; return o.a[o.b[0]]", want: "6"},
		{code: "let a = [1, 2]; return a[(a = [], 1)]", want: "2"},
		{code: "const a = [1, 2]; return a[0, 1]", want: "2"},
		{code: "const a = [function (this: unknown) { return this === a }]; return a[0]()", want: "true"},
		{code: "const o = { a: [class { x = 1 }] }; return new o.a[0]().x", want: "1"},
		{code: "const a = [1]; a[1] = 2; return a", want: "[1,2]"},
		{code: "const a = [1]; a[2] = 2", want: outOfRange},
		{code: "const a = new Uint8Array(1); a[1] = 2", want: outOfRange},
		{code: "const a: [number] = [1], i: number = 1; a[i] = 2" + beyondAudit, want: outOfRange},
		{code: "const a = [1, 2]; a[1] = (a.length = 0)", want: outOfRange},
		{code: "const a = [0]; return [say('a', a)[say('i', 0)] = say('v', 3), a, log]", want: `[3,[3],["a","i","v"]]`},
		{code: "const a = [1]; let i = 0; a[i++] += 2; a[0]++; a[0] *= say('v', 2); return [a, i]", want: "[[8],1]"},
		{code: "const a = [1]; a[1] += 2", want: outOfRange},
		{code: "const a = [1]; a[1]++", want: outOfRange},
		{code: "const a = [1, 2]; a[1] += a.splice(0).length", want: outOfRange},
		{code: "const a = [1]; a[1] ??= 2; return a", want: "[1,2]"},
		{code: "const a = [1, 2]; [a[0], a[1]] = [a[1], a[0]]; return a", want: "[2,1]"},
		{code: "const a = [1]; ({ x: a[2] } = { x: 1 })", want: outOfRange},
		{code: "const a = [1]; for (a[1] of [4, 5]); return a", want: "[1,5]"},
		{code: "const a = [0]; let i = 1; a[0] = i++\n[5].length; return a", want: "[1]"},
		{code: "const a = [1]; return delete a[5]", want: "true", unchecked: true},
		{code: "const a = [1], k: any = '0'; return a[k]", want: "1"},

		{code: "const f = (a?: number[]) => a?.[say('i', 0)]; return [f(), f([4]), log]", want: `[null,4,["i"]]`},
		{code: "const f = (o?: { a: number[][] }) => o?.a[0][0].toFixed(); return [f(), f({ a: [[4]] })]", want: `[null,"4"]`},
		{code: "const f = (o?: { a: { b?: number[] }[] }) => o?.a[0].b?.[1]; return [f(), f({ a: [{}] })]", want: "[null,null]"},
		{code: "const f = (o?: { a: number[] }) => o?.a[1]; return f({ a: [4] })", want: outOfRange},

		{code: "const [a, , b] = say('xs', [1, 2, 3]); return [a, b, log]", want: `[1,3,["xs"]]`},
		{code: "const xs = [1]; const [a, b] = xs", want: tooShort},
		{code: "let a, b; const xs = [1]; [a, b] = xs", want: tooShort},
		{code: "const xs = [[1]]; for (const [a, b] of xs);", want: tooShort},
		{code: "const f = ([a]: number[]) => a; return [f([1]), f.length]", want: "[1,1]"},
		{code: "const f = <T>([a]: T[]) => a; return f([undefined])", want: "undefined", unchecked: true},
	})
}

func TestNonNull(t *testing.T) {
	verify(t, []example{
		{code: "const x = say('x', 0); return(x)!", want: "0"},
		{code: "const m = new Map(); return m.get(1)!", want: "29: " + missing},
		{code: "const o = { n: 1, f() { return this.n } }; return [say('o', o).f!(), (o.f)!(), log]", want: `[1,1,["o"]]`},
		{code: "const o: { f?(): void } = {}; o.f!()", want: missing},
		{code: "class A { #f? = function (this: A) { return this }; g() { return this.#f!() === this } }; return new A().g()", want: "true"},
		{code: "const a = [function (this: unknown) { return this === a }]; return [a][0][0]!()", want: "true"},
		{code: "const C = class { x = 1 }; return new C!().x", want: "1"},
		{code: "const f = (o?: { p?: { q: 1 } }) => o?.p!.q; return [f(), f({ p: { q: 1 } })]", want: "[null,1]"},
		{code: "const f = (o?: { p?: { q: 1 } }) => o?.p!.q; return f({})", want: missing},
		{code: "const f = (o?: { p: 1 }) => o?.p!; return f()", want: missing},
		{code: "const f = (o?: { n: 1, g?(): 1 }) => o?.g!(); return [f(), f({ n: 1, g() { return this.n } })]", want: "[null,1]"},
		{code: "const f = (o?: { p: { n: 1, g?(): 1 } }) => o?.p.g!(); return [f(), f({ p: { n: 1, g() { return this.n } } })]", want: "[null,1]"},
		{code: "const o: { n?: number } = { n: 1 }, a = [1]; o.n! += 2; a[0]!++; a[0]! += say('v', 1); return [o, a]", want: `[{"n":3},[3]]`},
		{code: "const o: { n?: number } = {}; o.n! += 2", want: missing},
		{code: "let n: number | undefined = 1\nn!++\nreturn n", want: "2"},
		{code: "let n: number | undefined; n!++", want: missing},
	})
}

func TestCasts(t *testing.T) {
	const json = "const p = JSON.parse; "
	verify(t, []example{
		{code: json + "return p('1') as number", want: "1"},
		{code: json + "return p('1') as string", want: "30: the value is not of type string"},
		{code: json + "return <'a' | null | -1 | true>p('-1')", want: "-1"},
		{code: json + `return p('"c"') as 'a' | '"</script>'`, want: `the value is not of type 'a' | '"</script>'`},
		{code: json + "enum E { A, B }; return p('2') as E", want: "the value is not of type E"},
		{code: json + "enum F { A = 1, B = 2, C = 8 }; return [p('11') as F, p('0') as F | null]", want: "[11,0]"},
		{code: json + "enum F { A = 1 << 0, B = 1 << 1, AB = A | B, C = 1 << 2 }; return p('7') as F", want: "7"},
		{code: json + "enum F { A = 1, B = 2, C = 8 }; return p('4') as F", want: "the value is not of type F"},
		{code: json + "enum F { A = 1, B = 2, C = 8 }; return p('3') as F.A | F.B", want: "the value is not of type F.A | F.B"},
		{code: json + "enum E { A = 1, B = 2, C = 3, D = 4 }; return p('5') as E", want: "the value is not of type E"},
		{code: json + "enum E { A, B, C }; return p('3') as E", want: "the value is not of type E"},
		{code: json + `return p('{"a":[1],"c":{}}') as { a: number[]; b?: string; c: object }`, want: `{"a":[1],"c":{}}`},
		{code: json + `return p('{"b":1}') as { b?: string }`, want: "the value is not of type { b?: string }"},
		{code: json + `return p('[1,"x"]') as number[]` + beyondAudit, want: "the value is not of type number[]"},
		{code: json + `return p('[1,"x","y"]') as [number, ...string[]]`, want: `[1,"x","y"]`},
		{code: json + "return p('[1]') as [number, number]", want: "the value is not of type [number, number]"},
		{code: json + `return p('{"a":"x"}') as Record<string, number>` + beyondAudit, want: "the value is not of type Record<string, number>"},
		{code: json + `return p('"x"') as string & { brand: 1 }`, want: `"x"`},
		{code: json + "return p('-1') as nat", want: "the value is not of type nat"},
		{code: json + "class A { #a = 1 }; return p('{}') as A", want: "the value is not of type A"},
		{code: "class A { m() {} }; const Array = 1, x: unknown = [new A()]; return x as A[]", want: "[{}]"},
		{code: "const x: unknown = new Uint8Array(1); return (x as Uint8Array).length", want: "1"},
		{code: json + "const x = p('1') as number\n(say)('a', 0); return [x, log]", want: `[1,["a"]]`},

		{code: json + "const f = <T>() => p('1') as T; return f()", want: "1", unchecked: true},
		{code: json + "const f = <T>() => p('1') as Partial<T>; return f()", want: "1", unchecked: true},
		{code: json + "return p('1') as () => void", want: "1", unchecked: true},
		{code: json + "return p('1') as Map<string, number>", want: "1", unchecked: true},
		{code: json + "type L = { next?: L }; return p('1') as L", want: "1", unchecked: true},
		{code: json + "return p('1') as `a${string}`", want: "1", unchecked: true},
		{code: json + "return p('1') as nat[]", want: "1", unchecked: true},
		{code: json + "class A { #a = 1 }; type B = A; { const A = 1; return p('1') as B }", want: "1", unchecked: true},
	})
}

func TestRefinements(t *testing.T) {
	const at = "function at<T>(xs: readonly T[], i: idx<typeof xs>) { return i }\n"
	const box = "class B { readonly n: number = 2; i: Refined<number, 'v < this.n'> = 0; m(k: Refined<number, 'v < this.n'>) { return k } }\n"
	verify(t, []example{
		{code: at + "return [at(say('xs', [1, 2]), §say('i', 1)), log]", want: `[1,["xs","i"]]`},
		{code: at + "return at([1, 2], §2)", want: "i is not of type idx<typeof xs>"},
		{code: at + "return at([1, 2], §0.5)", want: "i is not of type idx<typeof xs>"},
		{code: "const f = <T>(xs: NEArray<T>) => 1; f(§[])", want: "xs is not of type NEArray<T>"},
		{code: "const f = (a?: nat, b: nat = 1) => b; return f(§undefined, §undefined)", want: "1"},
		{code: "function f(n: number): Refined<number, 'v > n'> { return §n + 1 }; return f(1)", want: "2"},
		{code: "function f(n: number): Refined<number, 'v > n'> { return §n }; f(1)", want: `the result is not of type Refined<number, 'v > n'>`},
		{code: "const n: nat = §-1", want: "the value is not of type nat"},
		{code: "let n: nat | undefined = 1; n = §undefined; return n", want: "undefined"},
		{code: "let n: nat = 1; §n--; §n += 2; return n", want: "2"},
		{code: "let n: nat = 0; §n--", want: "the value is not of type nat"},
		{code: "const a: nat[] = [1]; a[0] = §-1", want: "the value is not of type nat"},
		{code: box + "const b = new B(); b.i = §1; return b.m(§1)", want: "1"},
		{code: box + "const b = new B(); b.i = §2", want: "the value is not of type Refined<number, 'v < this.n'>"},
		{code: "const max = say('max', 3); const n: Refined<number, 'v > 0 => v <= max'> = §4", want: "the value is not of type Refined<number, 'v > 0 => v <= max'>"},
		{code: "assert(§say('p', true)); return log", want: `["p"]`},
		{code: "assert(§1 > 2, 'no')", want: "assertion failed: no"},

		{code: "const xs = [-1]; const a: nat[] = §xs; return a", want: "[-1]", unchecked: true},
		{code: "const f = (g: (n: number) => nat) => 1, g = () => -1; return f(§g)", want: "1", unchecked: true},
		{code: "const xs: nat[] = []; return xs.push(§-1)", want: "1", unchecked: true},
		{code: box + "return new B().m(§5)", want: "5", unchecked: true},
		{code: "function f(n: number): Refined<number, 'v > n'> { n = 0; return §1 }; return f(5)", want: "1", unchecked: true},
	})
}
