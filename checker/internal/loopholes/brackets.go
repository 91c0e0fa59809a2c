package loopholes

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkBracketCall reports a call of the library such as `list[front ? "shift" : "pop"]()`, where some rule rests on its contract.
// Only a member that is named after a dot has one.
func (f *finder) checkBracketCall(call *ir.Value) {
	callee := ir.Uncast(call.Arg(0))
	if callee.Op != ir.GetIndex || call.Node.Kind != ast.KindCallExpression {
		return
	}
	object := f.Views.Operand(call, call.Arg(1))
	for _, key := range f.Values.KeysAccessed(callee) {
		member := typing.Declaration(f.Types.Member(object.Type, string(key)))
		if key == access.Any || key.IsIndex() || !f.Types.IsLibrary(member) {
			continue
		}
		if rule := f.ruleAtStake(object, member, string(key)); rule != "" {
			f.Fail(rule, callee.Node, fmt.Sprintf("rsc does not check what `%s` does when it is named in brackets", key), fmt.Sprintf("write `.%s`, with one call for each member", key))
			return
		}
	}
}

// ruleAtStake returns a rule that a call of the library's member could break on an object, or "".
func (f *finder) ruleAtStake(object views.View, member *ast.Node, name string) verdict.Rule {
	owner := f.Types.Apparent(object.Type).Symbol()
	if owner != nil && (owner.Name == "ObjectConstructor" || owner.Name == "Reflect") || slices.Contains([]string{"match", "matchAll", "exec"}, name) {
		return verdict.Variance
	}
	contract := library.Lookup(cmp.Or(member.Parent.Symbol(), member.Symbol()).Name, name)
	switch {
	case contract == nil || contract.Changed == "" && contract.Callback == "":
		return ""
	case len(f.Types.Tuples(object.Type)) > 0:
		return verdict.Variance
	case f.Views.Annotated && (object.Spec.IsRefined() || f.Views.Member(object, access.Element).Spec.IsRefined()):
		return verdict.Refinement
	}
	return ""
}
