package erasure

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
)

// normalForm prints code in a normal form, in which only its meaning is left.
func normalForm(code string, loader api.Loader, options Options) (string, []api.Message) {
	config, _ := json.Marshal(map[string]any{"compilerOptions": map[string]bool{
		"verbatimModuleSyntax": options.VerbatimImports, "useDefineForClassFields": !options.AssignFields,
	}})
	result := api.Transform(code, api.TransformOptions{
		Loader: loader, TsconfigRaw: string(config), Format: api.FormatCommonJS,
		MinifyWhitespace: true, MinifySyntax: true, LegalComments: api.LegalCommentsNone,
	})
	return strings.ReplaceAll(string(result.Code), "};", "}"), result.Errors
}

// agreesWithEsbuild checks that erased JavaScript means what esbuild makes of the TypeScript.
func agreesWithEsbuild(t *testing.T, path, text string, options Options) (plain bool) {
	t.Helper()
	typed, untyped := api.LoaderTS, api.LoaderJS
	if strings.HasSuffix(path, ".tsx") {
		typed, untyped = api.LoaderTSX, api.LoaderJSX
	}
	module, err := Erase(Source{Path: path, Text: text}, options)
	if err != nil {
		t.Fatal(err)
	}
	want, errs := normalForm(text, typed, options)
	if module.TypeScript || len(errs) > 0 {
		return false
	}
	got, errs := normalForm(module.Code, untyped, options)
	if len(errs) > 0 {
		t.Errorf("%s: not JavaScript: %s at %+v", path, errs[0].Text, errs[0].Location)
	} else if got != want {
		at := 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		at = max(0, at-60)
		t.Errorf("%s: differs from esbuild\n got: %.200s\nwant: %.200s", path, got[at:], want[at:])
	}
	return true
}

func TestTypesAreRemoved(t *testing.T) {
	for _, text := range []string{
		"let a: number = 1, b!: string, c = a as unknown as string, d = <number>a, e = b!, f = {} satisfies object",
		"function f<T extends {a: 1},>(this: Window, a?: T, ...r: T[]): a is T { return g<T>(a) }",
		"function f(a: 1): void\nfunction f(a: any) {}\nexport default f",
		"abstract class A<T> extends B<T> implements C, D { private static readonly a?: T; b!: T; declare c: T\n" +
			" abstract d(): void; abstract e: T; [k: string]: any; m?<U>(): void {}; override get g(): T { return 1 } }",
		"class A { a = 1\n public [k]() {}\n b = 2\n private *g() {}\n get: 1\n x() {} }",
		"let a = b as T\n(c)",
		"let a = b\ntype T = 1\n[c].map(d)",
		"if (a) type T = 1; else b()",
		"type T = 1\n'use client'\nexport const a = 1",
		"const f = async <\nT\n>(a: T): {\na: T\n} => ({ a })",
		"function f() { return <\nT,\n>(a: T) => a }",
		"(a as any).b = 1; (a as any) = 2; a!++; a?.b!.c; a?.<T>(); new A<T>; t<T>`x`; const g = f<T>;",
		"try {} catch (e: unknown) {} for (const a: any of b) {}",
		"let é: 'é世😀' = 1; let x = a ? (b as T) : c",
		"import D, { a, T, type U } from 'a'; import * as N from 'n'; import 'e'; a(b as T, N, D)",
		"import { T, k } from 'a'; import { v } from 'v'; const { k: x } = { k: v.k }",
		"const a = 2; export const b = -a as number ** 2, f = () => <T>{ a: 1 }",
		"export {} from 'a'; export class A { constructor(private a: number) {} }",
		"declare const a: 1; declare global { var b: 1 } declare enum E {} namespace N { export type T = 1 } export const c = a",
		"const a = 1; type T = 1; export { a, type T }; export * from 'b'; export * as c from 'c'",
	} {
		for _, options := range []Options{{}, {VerbatimImports: true}} {
			if !agreesWithEsbuild(t, "a.ts", text, options) {
				t.Errorf("with %+v, this stayed TypeScript or does not compile:\n%s", options, text)
			}
		}
	}
	if !agreesWithEsbuild(t, "a.tsx", "import { B } from 'b'; export const a = <B<string> c={d as T}>e</B>", Options{}) {
		t.Error("JSX stayed TypeScript")
	}
}

func TestWhatDependsOnTheBuildStaysTypeScript(t *testing.T) {
	for _, text := range []string{
		"export enum E { A }",
		"@d class A {}",
		"import a = require('a'); a()",
		"export = 1",
		"export { MaybeAType } from 'a'",
		"import { MaybeAType } from 'a'; export { MaybeAType }",
		"import type { T } from 'a'; module.exports = 1",
		"import { h } from 'preact'; export const a = <b />",
		"declare global { /** @jsx h */ namespace JSX {} } export const a = <b />",
		"let a = (",
	} {
		path := "a.ts"
		if strings.Contains(text, "/>") {
			path = "a.tsx"
		}
		module, err := Erase(Source{Path: path, Text: text}, Options{AssignFields: true})
		if err != nil || !module.TypeScript || module.Code != text {
			t.Errorf("%s\ngave %+v, %v", text, module, err)
		}
	}
}

func TestRewritesMustFit(t *testing.T) {
	for _, rewrites := range [][]checker.Rewrite{{{Start: 2, End: 9}}, {{Start: 2, End: 3}, {Start: 1, End: 1}}} {
		if _, err := Erase(Source{Path: "a.ts", Text: "a + b", Rewrites: rewrites}, Options{}); err == nil {
			t.Errorf("%v was accepted", rewrites)
		}
	}
}
