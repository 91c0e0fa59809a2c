package symbols

import (
	"slices"
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
)

func TestTable(t *testing.T) {
	program := spectest.Load(t, map[string]string{"a.ts": `
		let kept = 1, stepped = 1; var hoisted = 1;
		function step(kept: number) { kept++; stepped++ }
		interface Named {} class Base implements Named {} class Leaf extends Base {}
		type Mixed = (string & { brand: 1 }) | (() => void) | null`})
	table, file := New(program.Program, program.Types), program.File("a.ts").AsNode()

	for name, want := range map[string]bool{"kept": false, "stepped": true, "hoisted": true} {
		if got := table.IsReassigned(table.Lookup(name, ast.SymbolFlagsValue, file)); got != want {
			t.Errorf("IsReassigned(%s) = %v", name, got)
		}
	}
	typeNamed := func(name string) *ast.Symbol { return table.Lookup(name, ast.SymbolFlagsType, file) }
	if !slices.Equal(table.Ancestors(typeNamed("Leaf")), []*ast.Symbol{typeNamed("Base"), typeNamed("Named")}) {
		t.Error("the ancestors of Leaf are Base, and then Named")
	}
	tags := slices.Sorted(slices.Values(table.TagsOf(table.InstanceType(typeNamed("Mixed")))))
	if want := []string{"function", "null", "string"}; !slices.Equal(tags, want) {
		t.Errorf("got tags %q, want %q", tags, want)
	}
}
