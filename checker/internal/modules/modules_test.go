package modules

import (
	"path"
	"slices"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
)

func TestLinked(t *testing.T) {
	program := spectest.Load(t, map[string]string{
		"main.ts": `import "./a"; import "./b"`, "a.ts": `import "./shared"`, "b.ts": ``, "other.ts": `import type {} from "./shared"`, "shared.ts": ``,
	})
	g := New(program.Program)
	for pair, want := range map[[2]string]bool{{"a", "b"}: true, {"main", "shared"}: true, {"other", "shared"}: true, {"other", "a"}: false, {"b", "shared"}: true} {
		if got := g.Linked(program.File(pair[0]+".ts"), program.File(pair[1]+".ts")); got != want {
			t.Errorf("%v: linked is %v", pair, got)
		}
	}
}

func TestOrders(t *testing.T) {
	const a, b = `import { b } from "./b"; export const a = () => b`, `import { a } from "./a"; export const b = () => a`
	tests := map[string]struct {
		files map[string]string
		want  []string
	}{
		"no-importer":  {map[string]string{}, []string{"ab", "ba"}},
		"first-import": {map[string]string{"main": `import "./a"; import "./b"`}, []string{"ba"}},
		"two-entries":  {map[string]string{"main": `import "./a"`, "tool": `export * from "./b"`}, []string{"ab", "ba"}},
		"unused":       {map[string]string{"main": `import { a } from "./a"; import "./b"; let x: typeof a`}, []string{"ab"}},
		"type-only":    {map[string]string{"b": `import type { a } from "./a"; export const b = 1`}, nil},
		"dynamic":      {map[string]string{"main": `void import("./b")`}, []string{"ab"}},
		"loaded":       {map[string]string{"main": `import "./a"; void import("./b")`}, []string{"ba"}},
	}
	files := map[string]string{}
	for name, test := range tests {
		files[name+"/a.ts"], files[name+"/b.ts"] = a, b
		for file, text := range test.files {
			files[name+"/"+file+".ts"] = text
		}
	}
	program := spectest.Load(t, files)
	g := New(program.Program)
	for name, test := range tests {
		var got []string
		for _, order := range g.Orders(program.File(name + "/a.ts")) {
			got = append(got, path.Base(order[0].FileName())[:1]+path.Base(order[1].FileName())[:1])
		}
		if slices.Sort(got); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}
