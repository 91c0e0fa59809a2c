package syntax

import (
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// FuzzParser checks that no text crashes or hangs the parser, and that what it reads, it prints as it read it.
func FuzzParser(f *testing.F) {
	for _, seed := range usages {
		f.Add(seed)
	}
	f.Add(`a => b <=> !(c ? -1 : x.y["z z"]) /\ v >>> 2 >= 0x1f && impl(this, A.B) == null`)
	f.Add(`f :: <T>(a?: [x: 1, ...T[]], b: {readonly k: T | null; m(): void}) => idx<(a + 1) * 2>`)
	f.Fuzz(func(t *testing.T, text string) {
		if len(ParseComment(text, nil)) == 0 {
			t.Fatal("a comment gave neither an annotation nor an error")
		}
		parsed, err := ParseExpr(text)
		if err != nil || len(parsed.String()) > maxNesting {
			return
		}
		if again, err := ParseExpr(parsed.String()); err != nil || !rtype.Equal(&rtype.Type{Predicates: []*rtype.Expr{parsed}}, &rtype.Type{Predicates: []*rtype.Expr{again}}) {
			t.Fatalf("%q prints as %q, which reads as %v (%v)", text, parsed, again, err)
		}
	})
}
