package constraints

import (
	"testing"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

func TestRemakesItself(t *testing.T) {
	functions := map[rune]*ast.Node{}
	// Each letter is a closure, made by running the one before it. Those with one letter are of one function.
	for chain, want := range map[string]bool{"a": false, "abc": false, "abb": true, "abcb": true, "aba": true, "aab": false} {
		makers := map[*symbolic.Closure]*symbolic.Closure{}
		var last *symbolic.Closure
		for _, name := range chain {
			if functions[name] == nil {
				functions[name] = &ast.Node{}
			}
			made := &symbolic.Closure{Func: &ir.Func{Node: functions[name]}}
			makers[made], last = last, made
		}
		if remakesItself(last, makers) != want {
			t.Errorf("%s: want %v", chain, want)
		}
	}
}
