package e2e

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"
)

// lenient lets any program through, so that only its erasure is tested.
const lenient = "preset: casts\nrules: {cast: off, nonnull: off, guard: off, refinement: warn, type: off, annotation: off}\n"

// variants are the options that change how esbuild reads a module.
var variants = map[string]api.BuildOptions{
	"bundle":   {Bundle: true},
	"minify":   {Bundle: true, MinifySyntax: true, MinifyWhitespace: true, KeepNames: true, Format: api.FormatCommonJS},
	"verbatim": {Format: api.FormatESModule, TsconfigRaw: `{"compilerOptions": {"verbatimModuleSyntax": true}}`},
	"assign":   {Bundle: true, Target: api.ES2017, TsconfigRaw: `{"compilerOptions": {"useDefineForClassFields": false, "experimentalDecorators": true}}`},
}

// bundles builds entry points, and returns the outputs by name.
func (p *project) bundles(options api.BuildOptions, entries []string, plugins ...api.Plugin) map[string]string {
	p.t.Helper()
	options.AbsWorkingDir, options.EntryPoints, options.Outdir, options.Plugins = p.dir, entries, "out", plugins
	options.Platform = api.PlatformNode
	if options.Bundle {
		options.Packages = api.PackagesExternal
	}
	result := api.Build(options)
	p.built(0, result)
	outputs := map[string]string{}
	for _, file := range result.OutputFiles {
		outputs[file.Path] = string(file.Contents)
	}
	return outputs
}

// emptyStatement matches all that an erased statement may leave.
var emptyStatement = regexp.MustCompile(`(?m)^ *;\n`)

func (p *project) compare(got, want map[string]string) {
	p.t.Helper()
	for name, text := range want {
		if emptyStatement.ReplaceAllString(got[name], "") != emptyStatement.ReplaceAllString(text, "") {
			p.t.Errorf("%s is\n%s\nbut with esbuild alone\n%s", name, got[name], text)
		}
	}
}

// TestErasureOfNothing builds the files with no proofs in them that are under testdata/cases, or under
// $RSC_ERASURE_SOURCES, with rsc and without.
func TestErasureOfNothing(t *testing.T) {
	p := newProject(t, files{"rsc.yaml": lenient})
	sources := os.DirFS(cmp.Or(os.Getenv("RSC_ERASURE_SOURCES"), filepath.Join(root, "testdata", "cases")))
	proofs := regexp.MustCompile(`rsc-verify|/\*@|@rsc|from "\.`)
	var entries []string
	err := fs.WalkDir(sources, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".ts") || strings.HasSuffix(path, ".d.ts") {
			return err
		}
		text, err := fs.ReadFile(sources, path)
		if !proofs.Match(text) && len(api.Transform(string(text), api.TransformOptions{Loader: api.LoaderTS, Format: api.FormatCommonJS}).Errors) == 0 {
			p.write(files{path: string(text)})
			entries = append(entries, path)
		}
		return err
	})
	if err != nil || len(entries) == 0 {
		t.Fatal("no sources", err)
	}
	options := variants["bundle"]
	p.compare(p.bundles(options, entries, verifier), p.bundles(options, entries))
}

// TestErasureOfProofs builds modules with rsc, and with esbuild alone once each «proof» is written as ‹what stays›.
func TestErasureOfProofs(t *testing.T) {
	modules := []string{
		"const a = 2; console.log(-a as number ** 2, <any>{ a });",
		"export {} from './side'; export { type T } from './side'; import { unused } from './side';",
		"import { Colour } from './side'; class A { field?: 1; constructor(public b = Colour.Red) {} } console.log(new A());",
		"/*! licence */ namespace N { export const a = 1; } enum E { A = N.a } console.log(E);",
		"/* @__PURE__ */ «assume(true);»‹;›\nconsole.log('kept');",
		"/* #__PURE__ */ «assert(1 > 0)»‹;›\nnew Promise(() => console.log('kept'));",
		"/* @__NO_SIDE_EFFECTS__ */ «assume(true);»‹;›\nfunction f() { console.log('kept'); }\nf();",
		"export function f() { «assume(true);»‹;›\n'use strict'; return typeof this; }",
		"let a = console.log\n«assume(true);»‹;›\n[1].forEach(a)",
		"export function f(a: boolean) { if (a) «assume(a);»‹;› else console.log(a); }",
		"export const f = () => «assume(true)»‹void 0›;",
		"«assume(console.log('effect'), 'message')»‹void (console.log('effect'))›;",
		"import { limit } from './side'; «assume(limit > 0);»‹false && limit;› console.log('main');",
		"import * as side from './side'; «assume(side.limit);»‹false && side;›",
		"import { limit, type T } from './side'; export function f(limit: T) { «assume(limit as T);» }",
		"import { Colour } from './side'; export function f(a: unknown) { «assume(a as Colour);» }",
		"/** @rsc f :: () => number\n * @license kept */\nexport function f() { return 1; }",
		"export class A {\n«/*@ immutable */»\nsize = 1; }",
	}
	const side = "console.log('side'); export const limit = 1, unused = 2; export type T = 1; export const enum Colour { Red }"
	const header = "«import { assert, assume } from 'rsc-verify';»‹import type {} from 'rsc-verify';›\n"
	proof := regexp.MustCompile(`«([^»]*)»(?:‹([^›]*)›)?`)
	p := newProject(t, files{"rsc.yaml": lenient, "side.ts": side})
	spell := func(as string) (entries []string) {
		for i, module := range modules {
			name := string(rune('a'+i)) + ".ts"
			p.write(files{name: proof.ReplaceAllString(header+module, as)})
			entries = append(entries, name)
		}
		return entries
	}
	for _, options := range variants {
		want := p.bundles(options, spell("$2"))
		p.compare(p.bundles(options, spell("$1"), verifier), want)
	}
}
