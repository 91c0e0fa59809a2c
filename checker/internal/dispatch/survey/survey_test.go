package survey

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
)

func TestDigest(t *testing.T) {
	others := []string{`export const o = { size: 1 }`, `export const o = { size: 2 }; o.size = 3`, `export const o = { get size() { return 1 } }`}
	files := map[string]string{}
	for i, other := range others {
		files[fmt.Sprint(i, "/use.ts")], files[fmt.Sprint(i, "/other.ts")] = `export {}`, `import "./use";`+other
	}
	program := spectest.Load(t, files)
	sums := Take(program.Program, &library.Catalog{}).Digest()
	if plain := sums[program.File("0/use.ts")]; plain != sums[program.File("1/use.ts")] || plain == sums[program.File("2/use.ts")] {
		t.Error("the digest must change with a linked file's definitions, and only with those")
	}
}

func TestIndirectWritesPatchOnlyTheNamesThatReachThem(t *testing.T) {
	for text, want := range map[string][]string{
		`for (const key of ["has", "size"] as const) cache[key] = value`:                           {"has"},
		`const names = { probe: "has", other: "get" } as const; cache[names.probe] = value`:        {"has"},
		`function set<T>(o: T, key: keyof T) { o[key] = value } set(cache, "get"); set({}, "has")`: {"get"},
		`const stubs = { clear() {}, get: 1 }; Object.assign(cache, stubs)`:                        {"clear"},
		`const stubs = { clear() {} }; Object.assign({}, stubs)`:                                   nil,
		`function put(key: string) { cache[key] = value } put("has")`:                              nil,
	} {
		var got []string
		for _, d := range Take(spectest.Load(t, map[string]string{"a.ts": text}).Program, &library.Catalog{}).definitions {
			got = append(got, d.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
