package hazards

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

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

var mark = regexp.MustCompile(`// (expect|allow): ([\w|]+)\s*$`)

func everyRule(verdict.Rule) bool { return true }

func newChecker(program *spectest.Program) *Checker {
	return New(program.Program, program.Types, spec.NewResolver(program.Program, program.Types))
}

// judge checks that files have findings on their marked lines and no others. A line that expects
// a `refinement` finding is the prover's, unless ownsRefinement says otherwise.
func judge(t *testing.T, files map[string]string, ownsRefinement func(name string) bool) {
	program := spectest.Load(t, files)
	c := newChecker(program)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		text, file := files[name], program.File(name)
		program.Types.GetDiagnostics(context.Background(), file)
		enabled := func(rule verdict.Rule) bool {
			return rule != verdict.Variance && rule != verdict.Any && !strings.HasPrefix(text, "// preset: casts") || strings.HasPrefix(text, "// preset: strict")
		}
		found := map[int][]verdict.Site{}
		for _, site := range c.File(file, enabled) {
			if line := scanner.GetECMALineOfPosition(file, site.Span.Start); !site.Proven {
				found[line] = append(found[line], site)
			}
		}
		above, _, _ := strings.Cut(strings.ReplaceAll(text, "async function witness", "function witness"), "export function witness")
		for i, line := range strings.Split(above, "\n") {
			var rules []string
			match := mark.FindStringSubmatch(line)
			if match != nil {
				rules = strings.Split(match[2], "|")
			}
			for _, site := range found[i] {
				if !slices.Contains(rules, string(site.Rule)) || site.Help == "" {
					t.Errorf("%s:%d: false alarm: %s: %s %s", name, i+1, site.Rule, site.Message, notesOf(site))
				}
			}
			ours := len(rules) > 0 && (slices.Contains([]string{"immutability", "init", "variance", "any"}, rules[0]) && !strings.HasPrefix(name, "wrong-proofs") || rules[0] == "refinement" && ownsRefinement(name))
			// It takes the prover to see that a tuple gets too short.
			shortens := ours && rules[0] == "variance" && strings.Contains(name, "tuple") && strings.Contains(line, ".pop()")
			if ours && !shortens && match[1] == "expect" && found[i] == nil {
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

func read(t *testing.T, pattern string) map[string]string {
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("no files match %s", pattern)
	}
	files := map[string]string{}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(filepath.Dir(path))+"/"+filepath.Base(path)] = string(text)
	}
	return files
}

func TestCases(t *testing.T) {
	judge(t, read(t, "../../../testdata/cases/*/*.ts"), func(name string) bool { return strings.HasPrefix(name, "aliases/") })
}

// TestIdioms runs files of many small functions, most of them ordinary code that must pass.
func TestIdioms(t *testing.T) {
	judge(t, read(t, "testdata/*.ts"), func(string) bool { return true })
}

func TestAcrossFiles(t *testing.T) {
	program := spectest.Load(t, map[string]string{
		"lib.ts": `export interface P { x: number }
			export function show(p: P) { return p.x }
			export function bump(p: P) { p.x++ }
			export function unrelated(p: P) { p.x = 0 }`,
		"use.ts": `import { type P, show, bump } from "./lib";
			export function f(p: Readonly<P>) { show(p); bump(p) }`,
	})
	c := newChecker(program)
	sites := c.File(program.File("use.ts"), everyRule)
	if len(sites) != 2 || !sites[0].Proven || sites[1].Proven || !strings.HasPrefix(notesOf(sites[1]), "[lib.ts:3 it is written here]") {
		t.Errorf("want the reader proven, and the writer reported with a note at its write; got %+v", sites)
	}
	var consulted []string
	for _, node := range c.Consulted() {
		if ast.IsFunctionDeclaration(node) {
			consulted = append(consulted, nameOf(node))
		}
	}
	if !slices.Equal(consulted, []string{"show", "bump"}) {
		t.Errorf("consulted %q", consulted)
	}
}

func TestSubclassInAnotherFile(t *testing.T) {
	program := spectest.Load(t, map[string]string{
		"base.ts": `export class Base { size: number; constructor() { this.size = this.measure() } measure() { return 0 } }`,
		"heir.ts": `import { Base } from "./base"; export class Heir extends Base { unit = 1; override measure() { return this.unit } }`,
	})
	c, base := newChecker(program), program.File("base.ts")
	if !slices.ContainsFunc(c.File(base, everyRule), func(site verdict.Site) bool { return site.Rule == verdict.Init && !site.Proven }) {
		t.Error("the override reads its field too early")
	}
	if !slices.Equal(c.Ancestors(), []*ast.SourceFile{base}) {
		t.Errorf("the cache must learn that subclasses of Base matter; got %v", c.Ancestors())
	}
}

func TestLongChainIsNotProven(t *testing.T) {
	var text strings.Builder
	for i := range 2 * maxHolders {
		fmt.Fprintf(&text, "function f%d(p: { x: number }) { f%d(p) }\n", i, i+1)
	}
	fmt.Fprintf(&text, "function f%d(p: { x: number }) { p.x++ }\nexport function g(p: { readonly x: number }) { f0(p) }", 2*maxHolders)
	program := spectest.Load(t, map[string]string{"a.ts": text.String()})
	if sites := newChecker(program).File(program.File("a.ts"), everyRule); len(sites) != 1 || sites[0].Proven {
		t.Errorf("want one finding, got %+v", sites)
	}
}

func TestLateMemberOfWideTypeIsCompared(t *testing.T) {
	var members strings.Builder
	for i := range 2 * maxLocated {
		fmt.Fprintf(&members, "a%d: number; ", i)
	}
	judge(t, map[string]string{"a.ts": fmt.Sprintf(`function f(p: { %[1]s y: number; z: { x: number } }) { p.y++ }
		function g(p: { %[1]s y: number; z: { x: number } }) { p.z.x++ }
		export function h(p: { %[1]s readonly y: number; z: { readonly x: number } }) {
			f(p) // expect: immutability
			g(p) // expect: immutability
		}`, &members)}, nil)
}
