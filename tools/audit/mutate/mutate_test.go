package mutate

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/tools/internal/trial"
)

func TestEveryOperatorIsDrawnAndParses(t *testing.T) {
	const source = "function f(a: number[], i: number) {\n  log(i)\n  if (i < a.length) {\n    log(a[i])\n  }\n}\n"
	random := rand.New(rand.NewPCG(1, 1))
	var drawn strings.Builder
	for range 400 {
		edit, ok := Near(source, strings.Index(source, "a[i]"), random)
		mutant := edit.Apply(source)
		if !ok || mutant == source || len(trial.Parse(mutant).Diagnostics()) > 0 {
			t.Fatalf("%+v, %v gives\n%s", edit, ok, mutant)
		}
		drawn.WriteString(mutant)
	}
	for _, want := range []string{"if (0 < 1)", "if (!(i < a.length))", "i <= a.length", "a[((i) + 1)]", "};\n  log(i);", ";a.pop(); log(a[i])", ";i++; if"} {
		if !strings.Contains(drawn.String(), want) {
			t.Errorf("no mutant has %q", want)
		}
	}
}
