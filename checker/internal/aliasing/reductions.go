package aliasing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Where tsc works out a union itself, it drops each member that is a subtype of another. That converts the value with no target in sight.

// checkJoinedVariable covers `let list; if (flag) list = names; else list = namesOrNulls`.
func (k *Checker) checkJoinedVariable(c conversions.Conversion) {
	store := c.User
	if c.Kind != conversions.Variable || c.Value.IsLiteral() || !conversions.IsAuto(store.Var.Declaration) || len(k.Types.Objects(k.Values.From(c))) == 0 {
		return
	}
	from := views.View{Type: k.Values.FromNarrowed(c)}
	for _, load := range store.Graph.Mentions(store.Var) {
		if load.Op != ir.Load || load.Node == nil || !store.Reaches(load, store.Var) {
			continue
		}
		if to := k.Values.Narrowed(load); !k.Types.IsOpaque(to) && k.Types.IsTypeAssignableTo(from.Type, to) {
			h := k.handoverOf(c)
			h.to, h.declaration = views.View{Type: to}, store.Var.Declaration
			h.uses = func(p access.Path, mode escape.Mode) []escape.Use { return k.Escape.Uses(load, p, mode) }
			k.checkDifferences(h, k.Views.Compare(from, h.to))
		}
	}
}

// checkJoinedCallback covers `lists.forEach((item, i, list) => ...)` on a tuple or a union of arrays. tsc gives the item one
// type for all, and takes the list for a plain array.
func (k *Checker) checkJoinedCallback(call *ir.Value) {
	if len(call.Arguments()) == 0 || call.Args[1].Op == ir.Const {
		return
	}
	if lists := k.Types.Objects(k.Values.TypeOf(call.Arg(1))); len(lists) < 2 && !slices.ContainsFunc(lists, checker.IsTupleType) {
		return
	}
	lists, op := k.Types.Objects(k.Values.Narrowed(call.Arg(1))), k.Escape.Operation(call)
	for i, invocation := range op.Calls {
		if invocation.IsDirect() || invocation.Function == nil {
			continue
		}
		callbacks, _ := k.Effects.Targets(&op.Calls[i])
		for _, argument := range invocation.Arguments {
			if argument.From.Value != call.Arg(1) || argument.From.Path != "" && len(lists) < 2 {
				continue
			}
			for _, callback := range callbacks {
				k.checkJoinedArgument(call, call.Syntax(invocation.Function), callback, argument, lists)
			}
		}
	}
}

// checkJoinedArgument compares what each of some lists passes to a callback, which is written or named at a node, with its parameter.
func (k *Checker) checkJoinedArgument(call *ir.Value, at, callback *ast.Node, argument effects.Argument, lists []*typing.Type) {
	parameters := ir.Parameters(callback)
	if at == nil || argument.Position >= len(parameters) && !ir.TakesRest(callback) {
		return
	}
	h := handover{node: at, declaration: parameters[min(argument.Position, len(parameters)-1)]}
	if h.to.Type = k.Types.GetTypeAtPosition(k.Types.GetSignatureFromDeclaration(callback), argument.Position); at == callback {
		h.node = h.declaration.Name()
	} else if argument.From.Path == "" {
		h.node = finding.SyntaxOf(call, call.Arg(1))
	}
	h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
		return k.Escape.ParameterUses(callback, argument.Position, p, mode, true)
	}
	for _, list := range lists {
		if given := k.Views.At(views.View{Type: list}, argument.From.Path); given.Type != nil {
			k.checkDifferences(h, k.Views.Compare(given, h.to))
		}
	}
}

// checkOtherCallees covers an argument of a union of functions. tsc may check it against only one of their signatures.
func (k *Checker) checkOtherCallees(h handover, from views.View) {
	call := h.call()
	if call.Op != ir.Call || h.conversion.Spread != "" || len(k.Types.Objects(k.Values.TypeOf(call.Arg(0)))) < 2 || k.Escape.IsLibraryCall(call) {
		return
	}
	uses, chosen := h.uses, h.to.Type
	for _, callee := range k.Types.Objects(k.Values.Narrowed(call.Arg(0))) {
		signature := k.Types.OnlySignature(callee)
		if signature == nil || len(signature.TypeParameters()) > 0 {
			continue
		}
		taken := views.View{Type: k.Types.GetTypeAtPosition(signature, h.conversion.Position)}
		if taken.Type == chosen || k.Types.IsOpaque(taken.Type) || !k.Types.IsTypeAssignableTo(from.Type, taken.Type) {
			continue
		}
		h.to, h.declaration = taken, signature.Declaration()
		h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
			found := uses(p, mode)
			for i, u := range found {
				if seen := k.Views.At(taken, p); u.Kind == escape.Escaped && u.Cause == call && seen.Type != nil {
					found[i].View = seen
				}
			}
			return found
		}
		k.checkDifferences(h, permissions(k.Views.Compare(from, taken)))
	}
}
