package directives

import (
	"slices"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
)

func TestTargets(t *testing.T) {
	// Each text has one annotation. It gives the text of its target, or its fault after a "!".
	for text, want := range map[string]string{
		"/*@ f :: (n: nat) => nat */ const f = (n: number) => n": "(n: number) => n",
		"/*@ b :: nat */ const a = 1, b = 2":                     "b = 2",
		"class C { /*@ immutable */ size = 1 }":                  "size = 1",
		"class C { /*@ invariant this.size > 0 */ }":             "class C { /*@ invariant this.size > 0 */ }",
		"/*@ g :: nat */ const f = 1":                            "!this annotation names `g`, but the declaration after it is `f`",
		"/*@ trusted */ const f = 1":                             "!`trusted` must stand before a function",
	} {
		file := Read(spectest.Load(t, map[string]string{"a.ts": text}).File("a.ts"))
		var got string
		if d := file.All[0]; d.Fault != nil {
			got = "!" + d.Fault.Message
		} else if slices.Contains(file.About[d.Target], d) {
			got = rtype.OriginOf(d.Target).Text()
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
