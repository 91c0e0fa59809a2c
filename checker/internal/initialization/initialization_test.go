package initialization

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// check wants findings on the lines that end in `// expect: init`, and on no others.
func check(t *testing.T, files map[string]string) map[string]*verdict.File {
	t.Helper()
	program := spectest.Load(t, files)
	s := Stages{Program: ir.NewProgram(program.Types), Types: typing.New(program.Program, program.Types), Specs: spec.NewResolver(program.Program, program.Types)}
	s.Dispatch = dispatch.New(s.Program, s.Types, s.Specs)
	verdicts := map[string]*verdict.File{}
	for name, text := range files {
		file, out := program.File(name), &verdict.File{}
		program.Types.GetDiagnostics(context.Background(), file)
		s.Check(file, out)
		out.Ancestors = s.Dispatch.Ancestors()
		out.Consulted, verdicts[name] = s.Dispatch.Consulted(file), out
		found := map[int]string{}
		for _, site := range out.Sites {
			if !site.Proven {
				found[scanner.GetECMALineOfPosition(file, site.Span.Start)] = site.Message
			}
		}
		for i, line := range strings.Split(text, "\n") {
			if strings.HasSuffix(line, "// expect: init") != (found[i] != "") || strings.Contains(found[i], "internal fault") {
				t.Errorf("%s:%d: got %q for %s", name, i+1, found[i], strings.TrimSpace(line))
			}
		}
	}
	return verdicts
}

// TestIdioms runs files of many small programs, most of them ordinary code that must pass.
func TestIdioms(t *testing.T) {
	files := map[string]string{}
	for _, name := range []string{"fields.ts", "variables.ts", "order.ts"} {
		text, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		files[name] = string(text)
	}
	if assumed := check(t, files)["order.ts"].Assumed; len(assumed) != 1 {
		t.Errorf("the one field that a decorator fills must be counted as assumed; got %v", assumed)
	}
}

func TestCycles(t *testing.T) {
	files := map[string]string{}
	// Each cycle is entered at a, so b runs first.
	for i, pair := range [][2]string{
		{`export const n = 1`, `import { n } from "./a"; export const m = n // expect: init`},
		{`export const n = 1`, `import { n } from "./a"; export const m = () => n`},
		{`export function f() { return 1 }`, `import { f } from "./a"; export const m = f()`},
		{`const n = 1; export function f() { return n }`, `import { f } from "./a"; export const m = f() // expect: init`},
		{`export class A {}`, `import { A } from "./a"; export class m extends A {} // expect: init`},
		{`export class A {}`, `import { A } from "./a"; export class m implements A { a?: A }`},
		{`export const n = 1`, `import * as a from "./a"; export const m = a.n // expect: init`},
		{`export default { n: 1 }`, `import a from "./a"; export const m = a.n // expect: init`},
		{`function f() {} export default f`, `import f from "./a"; export const m = f() // expect: init`},
		{`export default function () {}`, `import f from "./a"; export const m = f()`},
		{`export enum E { A }`, `import { E } from "./a"; export const m = E[0] // expect: init`},
		{`export namespace N { export function f() {} }`, `import { N } from "./a"; export const m = N.f() // expect: init`},
		{`export const n = 1`, `import { n } from "./a"; export class m { static first = n } // expect: init`},
		{`export const n = m`, `import { n } from "./a"; export const m = 1, get = () => n`},
	} {
		files[fmt.Sprint(i, "/main.ts")] = `import "./a"; import "./b"`
		files[fmt.Sprint(i, "/a.ts")] = `import { m } from "./b"; export const useB = () => m;` + pair[0]
		files[fmt.Sprint(i, "/b.ts")] = pair[1]
	}
	if consulted := check(t, files)["3/b.ts"].Consulted; len(consulted) == 0 {
		t.Error("the cache must learn that the body of f matters")
	}
}

func TestSubclassInAnotherFile(t *testing.T) {
	verdicts := check(t, map[string]string{
		"base.ts": `export class Base { size: number; constructor() { this.size = this.measure() } measure() { return 0 } } // expect: init`,
		"sub.ts":  `import { Base } from "./base"; export class Sub extends Base { unit = 1; override measure() { return this.unit } }`,
	})
	if len(verdicts["base.ts"].Ancestors) != 1 {
		t.Error("the cache must learn that the subclasses of Base matter")
	}
}

func TestTooMuchWorkIsNotProven(t *testing.T) {
	var text strings.Builder
	for i := range 30 {
		fmt.Fprintf(&text, "function f%d(run: () => void) { f%d(() => run()); f%[2]d(() => run()) }\n", i, i+1)
	}
	text.WriteString("function f30(run: () => void) {}\nf0(() => late) // expect: init\nconst late = 1")
	check(t, map[string]string{"a.ts": text.String()})
}
