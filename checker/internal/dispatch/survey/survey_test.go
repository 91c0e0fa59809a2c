package survey

import (
	"fmt"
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
