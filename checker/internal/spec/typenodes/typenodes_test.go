package typenodes

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

func TestForms(t *testing.T) {
	cases := []struct {
		text string
		want syntax.Form
	}{
		{"(number)", syntax.Form{Kind: syntax.KeywordForm, Name: "number"}},
		{"`id${string}`", syntax.Form{Kind: syntax.KeywordForm, Name: "string"}},
		{"keyof Date", syntax.Form{Kind: syntax.KeywordForm, Name: "unknown"}},
		{"readonly string[]", syntax.Form{Kind: syntax.ArrayForm}},
		{"Map<string, 1>", syntax.Form{Kind: syntax.ReferenceForm}},
		{"-1", syntax.Form{Kind: syntax.LiteralForm}},
		{"1 extends 2 ? 3 : 4", syntax.Form{Kind: syntax.ComputedForm}},
	}
	var text strings.Builder
	for i, c := range cases {
		fmt.Fprintf(&text, "type T%d = %s;", i, c.text)
	}
	aliases := spectest.Load(t, map[string]string{"a.ts": text.String()}).File("a.ts").Statements.Nodes
	converter := New()
	for i, c := range cases {
		got := converter.Form(aliases[i].Type())
		if got.Kind != c.want.Kind || got.Name != c.want.Name {
			t.Errorf("%s: got kind %d and name %q", c.text, got.Kind, got.Name)
		}
		if converter.Form(aliases[i].Type()) != got {
			t.Errorf("%s: converted twice", c.text)
		}
	}
}
