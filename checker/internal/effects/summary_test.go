package effects

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func analyse(t *testing.T, files map[string]string) (*spectest.Program, *Analysis) {
	program := spectest.Load(t, files)
	return program, New(ir.NewProgram(program.Types), typing.New(program.Program, program.Types), spec.NewResolver(program.Program, program.Types))
}

func TestSummaries(t *testing.T) {
	bodies := map[string]string{
		"return xs.length":            "",
		"[...xs].sort().pop()":        "",
		"xs.map((n) => n + 1)":        "keeps",
		"xs.pop()":                    "changes",
		"xs.reverse().pop()":          "changes",
		"return [xs]":                 "keeps",
		"g()":                         "calls",
		"g.call(xs)":                  "keeps calls",
		"Array.from({ length: 1 })":   "",
		"JSON.stringify(xs, null, 2)": "",
		"Array.from({ *[Symbol.iterator]() {} })": "unknown",
		"Array.from({ ...items })":                "unknown",
		"const [] = items":                        "unknown",
		"const { ...rest } = lazy":                "unknown",
		"JSON.stringify(xs, (_, value) => value)": "unknown",
		"using held = { [Symbol.dispose]: g }":    "unknown",
		"for (using held of [null]);":             "unknown",
		"Reflect.set(xs, 'length', 0)":            "unknown",
		"Array.prototype.pop.call(xs)":            "unknown",
	}
	files, names := map[string]string{}, map[string]string{}
	for body := range bodies {
		names[body] = fmt.Sprintf("f%d.ts", len(files))
		files[names[body]] = "export function f(xs: number[], g: () => void, items: Iterable<number>, lazy: { get x(): number }) { " + body + " }"
	}
	program, a := analyse(t, files)
	for body, want := range bodies {
		summary := a.Summary(program.File(names[body]).Statements.Nodes[0])
		var got []string
		for i, count := range []int{len(summary.Changes), len(summary.Keeps), len(summary.Calls)} {
			if count > 0 {
				got = append(got, []string{"changes", "keeps", "calls"}[i])
			}
		}
		if summary.Unknown {
			got = []string{"unknown"}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}

func TestOperationThatIsNotListedMayDoAnything(t *testing.T) {
	program, a := analyse(t, map[string]string{"a.ts": "export function f(o: object) { throw o }"})
	for v := range a.Values.Graph(program.File("a.ts").Statements.Nodes[0]).Values {
		if v.Op == ir.Throw {
			v.Op = ^ir.Op(0)
			if op := a.Operation(v); !op.Unknown || !op.Shared || len(op.Escapes) != 1 {
				t.Errorf("got %+v", op)
			}
			return
		}
	}
	t.Fatal("no throw")
}
