package schemas

import (
	"fmt"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

const declarations = `
	interface Schema { int(): Schema; min(n: number): Schema; transform(f: Function): Schema; parse(input: unknown): number }
	export function number(): Schema`

func TestParseAt(t *testing.T) {
	program := spectest.Load(t, map[string]string{"node_modules/zod/index.d.ts": declarations, "a.ts": `
		import * as z from "zod";
		const least = 1, count = z.number().int();
		count.min(least).parse(0);
		count.transform(Math.sqrt).parse(0);
		JSON.parse("0");`})
	reader := NewReader(program.Types, symbols.New(program.Program, program.Types), nil)
	parseAt := func(statement int) *Parse {
		return reader.ParseAt(program.File("a.ts").Statements.Nodes[statement].Expression())
	}
	if got, want := fmt.Sprint(parseAt(2).Output.Predicates), "[v === v isInt(v) v >= 1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if parseAt(3).Output != nil {
		t.Error("nothing is known after a step that is not listed")
	}
	if parseAt(4) != nil {
		t.Error("JSON.parse is no schema's")
	}
}
