package dispatch

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func open(t *testing.T, files map[string]string) (*spectest.Program, *Resolver) {
	program := spectest.Load(t, files)
	return program, New(ir.NewProgram(program.Types), typing.New(program.Program, program.Types), spec.NewResolver(program.Program, program.Types))
}

// isOrdinary reports whether the last expression of a file's last function does only what its declaration says.
func isOrdinary(r *Resolver, file *ast.SourceFile) bool {
	units := r.program.Units(file)
	var last *ir.Instr
	ir.Walk(r.program.Func(units[len(units)-1]).Body, func(in *ir.Instr) {
		if in.Op != ir.Return && in.Op != ir.Const {
			last = in
		}
	})
	methods, complete := r.Implicit(last)
	_, isAccessor := r.Accessor(last)
	switch {
	case len(methods) > 0 || !complete || isAccessor:
		return false
	case last.Op == ir.Call:
		return r.Callee(last).Contract != nil || len(r.Callee(last).Functions) > 0
	case last.Op == ir.Array:
		return r.TraitsAt(last.Args[0].Source, r.types.Of(last.Args[0].Source)).Shape.Is(typing.Builtin)
	case last.Op == ir.Object:
		return !r.MayRunGetters(last.Args[1].Node)
	}
	return true
}

// TestDefinitionsElsewhere puts each definition in a file that the use does not import.
func TestDefinitionsElsewhere(t *testing.T) {
	const (
		sized   = `export function f(x: { size: number }) { x.size }`
		getter  = `export class C { n = 0; get size() { return this.n } }`
		mapGet  = `export function f(x: Map<string, number>) { x.get("") }`
		lru     = `export class C<K, V> extends Map<K, V> { get(key: K) { return super.get(key) } }`
		statics = `export class K { static m() {} }; export function f() { K.m() }`
	)
	tests := []struct {
		use, other string
		ordinary   bool
	}{
		{sized, getter, false},
		{sized, `export const o = { get size() { return Math.random() } }`, false},
		{sized, `const key = "size"; export class C { get [key]() { return Math.random() } }`, false},
		{sized, `export class C { get size() { return 1 } }`, true},
		{sized, `export class C { constructor(readonly n: number) {} get size() { return this.n } }`, true},
		{sized, `export class C { n = ""; get size() { return this.n } }`, true},
		{sized, `export class C { set size(n: number) {} }`, true},
		{sized, `export function g(o: object) { Object.defineProperty(o, "size", { get: Math.random }) }`, false},
		{sized, `export const o = Object.create(null, { size: { get: Math.random } })`, false},
		{sized, `export const o = new Proxy({ size: 1 }, { get: Math.random })`, false},
		{sized, `export const o = new Proxy({ count: 1 }, { get: Math.random })`, true},
		{sized, `declare const d: any; export class C { @d accessor size = 1 }`, true},
		{sized, `const d: any = () => {}; export class C { @d accessor size = 1 }`, false},
		{sized, `const d: any = () => {}; export class C { @d size = 1 }`, true},
		{sized, `const d: any = (o: any, k: any) => Object.defineProperty(o, k, { get: Math.random }); export class C { @d size = 1 }`, false},
		{sized, `import * as all from "./barrel"; export const o = all`, false},
		{sized, `import * as all from "./barrel"; export const o = all.size`, true},
		{sized, `export * as all from "./variable"`, false},
		{sized, `export const o = import("./variable")`, false},
		{sized, `export namespace N { export let size = 1 }`, false},
		{sized, `export namespace N { export const size = 1 }`, true},
		{`import * as all from "./barrel"; export const o = all; export function f() { all.size }`, ``, true},
		{`import * as all from "./barrel"; export function f() { all.grow() }`, ``, true},
		{`import * as all from "./barrel"; export function f(x: typeof all) { x.grow() }`, ``, false},
		{`export class K { private p() {} m() { this.p() } }`, `import { K } from "./use"; new K()["p"] = () => {}`, false},
		{`export function f(x: { size: number }) { x["size"] }`, getter, false},
		{`export function f(x: { size: number; a?: 1 }, k: "size" | "a") { x[k] }`, getter, false},
		{`export function f(x: { size: number; unit: string }) { x.size }`, getter, true},
		{`export function f(x: { size: number; unit: string }) { x.size }`, getter + `export class D extends C { unit = "" }`, false},
		{`export function f(x: { size: number; kind: "a" }) { x.size }`, `export class C { readonly kind = "b"; get size() { return Math.random() } }`, true},
		{`export function f<T>(x: { size: T[] }) { x.size }`, `export class C<U> { get size(): U[] { return [] } }`, false},
		{`export function f(x: Set<string>) { x.size }`, getter, true},
		{`export function f(x: Set<string>) { x.size }`, `export class C extends Set<string> { get size() { return Math.random() } }`, false},
		{`export function f() { const x = { size: 1 }; x.size }`, getter, true},
		{`export class K { size = 1; m() { this.size } }`, getter, true},
		{`export function f(x: { size: number }) { ({ ...x }) }`, getter, true},
		{`export function f(x: { size: number }) { ({ ...x }) }`, `export const o = { get size() { return Math.random() } }`, false},
		{`export function f(x: Record<string, unknown>, k: string) { x[k] }`, `export const o = { get size() { return Math.random() } }`, false},
		{`export function f(x: Record<string, unknown>, k: string) { x[k] }`, `interface S { size: number }; export const o: S = { get size() { return Math.random() } }`, true},
		{sized, `const data = { value: 1 }; export function g(o: object) { Object.defineProperty(o, "size", data) }`, true},
		{`export function f(x: number[]) { x.length }`, `export const g = <T extends any[] | Record<string, any>>(o: T) => new Proxy(o, { get: Math.random })`, true},
		{`export function f(x: number[]) { x.pop() }`, `export const o = new Proxy([1], { get: Math.random })`, false},
		{mapGet, lru, false},
		{mapGet, `export class C extends Map<number, boolean> { get(key: number) { return true } }`, true},
		{mapGet, `export class B {} export class C extends B { get(key: string) { return 1 } }`, true},
		{mapGet, `Map.prototype.get = () => undefined; export {}`, false},
		{`export function f(x: Map<string, number>) { x.has("") }`, lru, true},
		{`export class K { private readonly x = new Map(); m() { this.x.get("") } }`, lru, true},
		{`export function f(x: Promise<number>) { x.catch(null) }`, `export class C<T> extends Promise<T> { then(): any {} }`, false},
		{`export function f(x: Set<number>) { [...x] }`, `export class C extends Set<number> { [Symbol.iterator](): any {} }`, false},
		{`export function f() { Math.random() }`, `Math.random = () => 2; export {}`, false},
		{`export function f(x: string) { x.trim() }`, `String.prototype.trim = () => "a"; export {}`, false},
		{statics, `import { K } from "./use"; K.m = () => {}`, false},
		{statics, `import { K } from "./use"; Object.assign(K, { m() {} })`, false},
		{statics, `export function g(o: { m(): void; other: 1 }) { o.m = () => {} }`, true},
		{`export class K { private p() {} m() { this.p() } }`, `import { K } from "./use"; for (const k of [""]) (K.prototype as any)[k] = () => {}`, false},
		{"export function f(x: { id: 1 }) { `${x}` }", `export class C { readonly id = 1; toString() { return "" } }`, false},
		{"export function f(x: { id: 1 }) { `${x}` }", `export class C { toString() { return "" } }`, true},
		{`export function f(x: { id: 1 }) { JSON.stringify(x) }`, `export class C { readonly id = 1; toJSON() { return "" } }`, false},
		{`export class K { static [Symbol.hasInstance]() { return true } }; export function f(x: {}) { x instanceof K }`, ``, false},
	}
	files := map[string]string{"apart.ts": sized}
	for i, test := range tests {
		files[fmt.Sprint(i, "/use.ts")], files[fmt.Sprint(i, "/other.ts")], files[fmt.Sprint(i, "/main.ts")] = test.use, test.other, `import "./use"; import "./other"`
		files[fmt.Sprint(i, "/variable.ts")], files[fmt.Sprint(i, "/barrel.ts")] = `export let size = 1; export function grow() { size++ }`, `export * from "./variable"`
	}
	program, r := open(t, files)
	for i, test := range tests {
		if isOrdinary(r, program.File(fmt.Sprint(i, "/use.ts"))) != test.ordinary {
			t.Errorf("want ordinary = %v for\n\t%s\ngiven\n\t%s", test.ordinary, test.use, test.other)
		}
	}
	if !isOrdinary(r, program.File("apart.ts")) {
		t.Error("a file that nothing links with a getter is affected by it")
	}
}

func TestPrivateMemberUsedByKeyElsewhere(t *testing.T) {
	for other, isLocal := range map[string]bool{`new K()["at"] = 9`: false, `new K()["at"]`: false, `({ at: 1 })["at"] = 9`: true} {
		program, r := open(t, map[string]string{"use.ts": `export class K { private at = 0 }`, "other.ts": `import { K } from "./use"; ` + other})
		if r.IsFileLocal(program.File("use.ts").Statements.Nodes[0].Members()[0]) != isLocal {
			t.Errorf("given %s, want local = %v", other, isLocal)
		}
	}
}

func TestRememberedAnswerIsConsultedAgain(t *testing.T) {
	program, r := open(t, map[string]string{
		"use.ts":   `export function f(x: Map<string, number>) { x.get("") }`,
		"other.ts": `import "./use"; export class B {} export class C extends B { get() {} }`,
	})
	use := program.File("use.ts")
	for range 2 {
		isOrdinary(r, use)
		if !slices.ContainsFunc(r.Consulted(use), func(node *ast.Node) bool {
			return strings.HasSuffix(ast.GetSourceFileOfNode(node).FileName(), "other.ts")
		}) {
			t.Error("the answer rests on what B extends")
		}
	}
}
