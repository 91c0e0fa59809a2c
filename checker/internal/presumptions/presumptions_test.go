package presumptions

import (
	"context"
	"slices"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func TestEachBodyHasItsPresumptions(t *testing.T) {
	program := spectest.Load(t, map[string]string{"main.ts": `
		export function same<T>(t: T): T { return t; }
		export function copy<T extends object>(t: T): T { return { ...t }; }
		export function passOn<U extends object>(u: U): U { return copy(u); }
		export function clear<T extends { name: string }>(t: T): T { t.name = ""; return t; }
		export function list<T>(x: T | T[]): T[] { return Array.isArray(x) ? x : [x]; }
		export function again<T>(t: T, n: number): T { return n > 0 ? again(t, n - 1) : t; }`})
	want := map[string][]Kind{"same": nil, "copy": {Spreadable, Copyable}, "passOn": {Spreadable, Copyable}, "clear": {Replaceable}, "list": {NoArrayInUnion}, "again": nil}

	file, specs := program.File("main.ts"), spec.NewResolver(program.Program, program.Types)
	analysis := effects.New(ir.NewProgram(program.Types), typing.New(program.Program, program.Types), specs)
	if problems := program.Types.GetDiagnostics(context.Background(), file); len(problems) > 0 {
		t.Fatal(problems[0].String())
	}
	finder := New(analysis, escape.New(analysis, specs), func(escape.Use) *typing.Type { return program.Types.GetStringType() })
	finder.Enter(analysis.Values.Sections(file)[0])
	for _, function := range file.Statements.Nodes {
		var got []Kind
		for _, p := range finder.Of(function) {
			got = append(got, p.Kind)
		}
		if name := function.Name().Text(); !slices.Equal(got, want[name]) {
			t.Errorf("%s presumes %v, want %v", name, got, want[name])
		}
	}
}
