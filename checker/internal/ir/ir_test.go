package ir

import (
	"strings"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
)

// lower returns the first function of a source.
func lower(t *testing.T, source string) (*Program, *Func) {
	loaded := spectest.Load(t, map[string]string{"a.ts": source})
	program := NewProgram(loaded.Types)
	return program, program.Func(program.Units(loaded.File("a.ts"))[1])
}

func TestOrderOfEvaluation(t *testing.T) {
	for statement, want := range map[string]string{
		"a()[b()] = c();":                 "a b c",
		"a()[b()] += c();":                "a b c",
		"[a().x, b().x = c()] = d();":     "d a b c",
		"({ [a()]: b().x } = c());":       "c a b",
		"a().m(b(), ...c());":             "a b c",
		"for (a(); b(); c()) d();":        "a b d c",
		"switch (a()) { case b(): c(); }": "a b c",
	} {
		_, fn := lower(t, "export function f(a: any, b: any, c: any, d: any) { "+statement+" }")
		var called []string
		Walk(fn.Body, func(in *Instr) {
			if in.Op == Call && in.Args[0].Op == Load {
				called = append(called, in.Args[0].Var.Name)
			}
		})
		if got := strings.Join(called, " "); got != want {
			t.Errorf("%s calls %s, want %s\n%s", statement, got, want, fn)
		}
	}
}

func TestUsage(t *testing.T) {
	program, fn := lower(t, `export function f(kept: number, moved: number, read: number, shared: number) {
		moved++;
		return () => { shared = read; };
	}`)
	for i, want := range [][3]bool{{false, false, false}, {true, false, false}, {false, true, false}, {true, true, true}} {
		v := program.Declared(fn.Declaration.Parameters()[i])
		if u := v.Usage(); [3]bool{u.Reassigned, u.Captured, u.Shared} != want {
			t.Errorf("%s: got %+v, want reassigned, captured and shared to be %v", v.Name, u, want)
		}
	}
}

func TestUseOfARead(t *testing.T) {
	for statement, want := range map[string]Use{
		"xs[0] + 1;": Consumed, "xs[0] ?? 1;": Tested, "xs[0] === 1;": Tested, "xs[0] < 1;": Consumed,
		"(xs[0])!;": Asserted, "return xs[0];": Passed, "const x = true ? xs[0] : 1;": Stored,
	} {
		program, fn := lower(t, "export function f(xs: number[]) { "+statement+" }")
		for _, site := range program.Index(ast.GetSourceFileOfNode(fn.Node)).Sites {
			if got, _ := UseOf(site); site.Kind == ast.KindElementAccessExpression && got != want {
				t.Errorf("%s: got use %d, want %d", statement, got, want)
			}
		}
	}
}

func TestEveryOperationHasAName(t *testing.T) {
	if len(opNames) != int(Throw)+1 || Closure.String() != "closure" {
		t.Errorf("%d names for %d operations", len(opNames), Throw+1)
	}
}
