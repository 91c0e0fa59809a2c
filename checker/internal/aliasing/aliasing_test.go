package aliasing

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

var mark = regexp.MustCompile(`// expect: ([\w|]+)\s*$`)

func newChecker(program *spectest.Program) *Checker {
	specs := spec.NewResolver(program.Program, program.Types)
	analysis := effects.New(ir.NewProgram(program.Types), typing.New(program.Program, program.Types), specs)
	return New(analysis, escape.New(analysis, specs), true)
}

// check returns a file's sites under every rule, and what they rest on in other files.
func check(t *testing.T, k *Checker, file *ast.SourceFile) ([]verdict.Site, []*ast.Node) {
	for _, problem := range k.Types.GetDiagnostics(context.Background(), file) {
		t.Errorf("%s:%d: tsc: %s", filepath.Base(file.FileName()), scanner.GetECMALineOfPosition(file, problem.Pos())+1, problem.String())
	}
	sites := k.Section(k.Values.Sections(file)[0], func(verdict.Rule) bool { return true }, func(_, _ *ast.Node) verdict.Site { return verdict.Site{Proven: true} })
	return sites, k.Effects.Consulted(file)
}

// judge checks that files have findings on their marked lines and no others.
func judge(t *testing.T, files map[string]string) {
	program := spectest.Load(t, files)
	k := newChecker(program)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, found := program.File(name), map[int][]verdict.Site{}
		sites, _ := check(t, k, file)
		for _, site := range sites {
			if line := scanner.GetECMALineOfPosition(file, site.Span.Start); !site.Proven {
				found[line] = append(found[line], site)
			}
		}
		for i, line := range strings.Split(files[name], "\n") {
			var rules []string
			if match := mark.FindStringSubmatch(line); match != nil {
				rules = strings.Split(match[1], "|")
			}
			for _, site := range found[i] {
				if !slices.Contains(rules, string(site.Rule)) || site.Help == "" {
					t.Errorf("%s:%d: false alarm: %s: %s %s", name, i+1, site.Rule, site.Message, notesOf(site))
				}
			}
			if rules != nil && found[i] == nil {
				t.Errorf("%s:%d: missed: %s", name, i+1, strings.TrimSpace(line))
			}
		}
	}
}

func notesOf(site verdict.Site) (text string) {
	for _, note := range site.Notes {
		text += fmt.Sprintf("[%s:%d %s]", filepath.Base(note.Span.File.FileName()), scanner.GetECMALineOfPosition(note.Span.File, note.Span.Start)+1, note.Text)
	}
	return text
}

// TestIdioms runs files of many small functions, most of them ordinary code that must pass.
func TestIdioms(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.ts*")
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		// Each is a program of its own, since one with no annotation takes shorter ways.
		t.Run(filepath.Base(path), func(t *testing.T) { judge(t, map[string]string{filepath.Base(path): string(text)}) })
	}
}

func TestAcrossFiles(t *testing.T) {
	const use = `import { type P, show, bump } from "./lib";
		export function f(p: Readonly<P>) { show(p); bump(p) }`
	program := spectest.Load(t, map[string]string{
		"lib.ts": `export interface P { x: number }
			export function show(p: P) { return p.x }
			export function bump(p: P) { p.x++ }
			export function unrelated(p: P) { p.x = 0 }`,
		"first.ts": use, "second.ts": use,
	})
	k := newChecker(program)
	// The second file must not get the first one's answers without their grounds.
	for _, name := range []string{"first.ts", "second.ts"} {
		sites, nodes := check(t, k, program.File(name))
		if len(sites) != 2 || !sites[0].Proven || sites[1].Proven || !strings.HasPrefix(notesOf(sites[1]), "[lib.ts:3 it is written here]") {
			t.Errorf("want the reader proven, and the writer reported with a note at its write; got %+v", sites)
		}
		var consulted []string
		for _, node := range nodes {
			if ast.IsFunctionDeclaration(node) {
				consulted = append(consulted, node.Name().Text())
			}
		}
		if slices.Sort(consulted); !slices.Equal(consulted, []string{"bump", "show"}) {
			t.Errorf("%s consulted %q", name, consulted)
		}
	}
}

func TestOverrideInAnotherFile(t *testing.T) {
	program := spectest.Load(t, map[string]string{
		"base.ts": `export class Base { take(p: { x: number }) { return p.x } }
			export function f(base: Base, p: { readonly x: number }) { base.take(p) }`,
		"sub.ts": `import { Base } from "./base"; export class Sub extends Base { override take(p: { x: number }) { return p.x++ } }`,
	})
	k, base := newChecker(program), program.File("base.ts")
	if sites := k.Section(k.Values.Sections(base)[0], func(verdict.Rule) bool { return true }, func(_, _ *ast.Node) verdict.Site { return verdict.Site{Proven: true} }); len(sites) != 1 || sites[0].Proven {
		t.Errorf("the override writes; got %+v", sites)
	}
	if !slices.Equal(k.Effects.Ancestors(), []*ast.SourceFile{base}) {
		t.Errorf("the cache must learn that subclasses of Base matter; got %v", k.Effects.Ancestors())
	}
}

func TestPackageKeepsToTheFieldsOfItsOptions(t *testing.T) {
	program := spectest.Load(t, map[string]string{
		"lib.d.ts": `export function connect(options: { port?: number | string }, hosts: (string | null)[]): void;`,
		"use.ts": `import { connect } from "./lib";
			export function f(options: { port: number }, hosts: string[]) { connect(options, hosts) }`,
	})
	if sites, _ := check(t, newChecker(program), program.File("use.ts")); len(sites) != 1 || !strings.HasPrefix(sites[0].Message, "`hosts`") {
		t.Errorf("want only the array reported, got %+v", sites)
	}
}

func TestLongChainIsFollowed(t *testing.T) {
	const length = 200
	var text strings.Builder
	for i := range length {
		fmt.Fprintf(&text, "function f%d(p: { x: number; y: number }) { f%d(p) }\n", i, i+1)
	}
	fmt.Fprintf(&text, `function f%d(p: { x: number; y: number }) { p.x++ }
		export function g(p: { readonly x: number; y: number }, q: { x: number; readonly y: number }) {
			f0(p) // expect: immutability
			f0(q)
		}`, length)
	judge(t, map[string]string{"a.ts": text.String()})
}

func TestLateMemberOfWideTypeIsCompared(t *testing.T) {
	var members strings.Builder
	for i := range 800 {
		fmt.Fprintf(&members, "a%d: number; ", i)
	}
	judge(t, map[string]string{"a.ts": fmt.Sprintf(`function f(p: { %[1]s y: number; z: { x: number } }) { p.y++ }
		function g(p: { %[1]s y: number; z: { x: number } }) { p.z.x++ }
		export function h(p: { %[1]s readonly y: number; z: { readonly x: number } }) {
			f(p) // expect: immutability
			g(p) // expect: immutability
		}`, &members)})
}

func TestFreezingReachesOtherFiles(t *testing.T) {
	judge(t, map[string]string{
		"limits.ts": `export function lock(object: object) { Object.freeze(object) }
			export const OPEN = { size: 1 };
			Object.freeze(OPEN); // expect: immutability
			export const CLOSED: { readonly size: number } = { size: 1 };
			Object.freeze(CLOSED);
			export let count = 0;`,
		"main.ts": `import { lock } from "./limits";
			export function late() {
				const options = { size: 1 };
				lock(options);
				options.size = 2; // expect: immutability
			}
			export function early() {
				const options = { size: 1 };
				options.size = 2;
				lock(options);
			}
			export async function reset() {
				(await import("./limits")).count = 1; // expect: immutability
			}`,
	})
}
