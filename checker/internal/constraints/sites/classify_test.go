package sites_test

import (
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/constraintstest"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

const declarations = `declare const list: number[], pair: [number, string], user: { name: string }, loose: any, i: number, word: string;
declare const byId: Record<string & { brand: 1 }, number>, id: string & { brand: 1 }, side: "left" | "right", sides: { left: 1; right: 2 };
`

func TestClassify(t *testing.T) {
	tests := []struct {
		code string
		want sites.Class
	}{
		{"list[i]", sites.Class{Rule: verdict.Bounds}},
		{`list["0"]`, sites.Class{Rule: verdict.Bounds}},
		{"pair[i]", sites.Class{Rule: verdict.Bounds}},
		{"word[i]", sites.Class{Rule: verdict.Bounds}},
		{"byId[id]", sites.Class{Rule: verdict.Key}},
		{"sides[side]", sites.Class{Reason: sites.DeclaredMember}},
		{"user.name", sites.Class{Reason: sites.DeclaredMember}},
		{"loose[word]", sites.Class{Reason: sites.Untyped}},
		{"side as string", sites.Class{Rule: verdict.Cast, Reason: sites.Assignable}},
		{"loose as string", sites.Class{Rule: verdict.Cast}},
		{"user!", sites.Class{Rule: verdict.NonNull}},
		{"word.trim()", sites.Class{Reason: sites.Unrefined}},
		{"pair.pop()", sites.Class{}},
	}
	source := declarations
	for _, test := range tests {
		source += test.code + ";\n"
	}
	x := constraintstest.New(t, source)
	got := map[string]sites.Class{}
	ir.Walk(x.Program.Func(x.File.AsNode()).Body, func(in *ir.Instr) {
		if in.Node != nil && in.Node.Parent != nil && in.Node.Parent.Kind == ast.KindExpressionStatement {
			got[ir.TextOf(in.Node)] = x.Sites.Classify(in)
		}
	})
	for _, test := range tests {
		if class, found := got[test.code]; !found || class != test.want {
			t.Errorf("%s: got %+v, want %+v", test.code, class, test.want)
		}
	}
}

func TestAnUnknownOperationIsExecuted(t *testing.T) {
	if class := constraintstest.New(t, "").Sites.Classify(&ir.Instr{Op: 255}); class.Reason != "" {
		t.Errorf("it is skipped, because %s", class.Reason)
	}
}
