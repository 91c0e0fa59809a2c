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
	if c.Kind != conversions.Variable || c.Value.IsLiteral() || !conversions.IsAuto(store.Var.Declaration) || len(k.types.Objects(k.values.From(c))) == 0 {
		return
	}
	from := views.View{Type: k.values.FromNarrowed(c)}
	for _, load := range store.Graph.Mentions(store.Var) {
		if load.Op != ir.Load || load.Node == nil || !store.Reaches(load, store.Var) {
			continue
		}
		if to := k.values.Narrowed(load); !k.types.IsOpaque(to) && k.types.IsTypeAssignableTo(from.Type, to) {
			h := k.handoverOf(c)
			h.to, h.declaration = views.View{Type: to}, store.Var.Declaration
			h.uses = func(p access.Path, mode escape.Mode) []escape.Use { return k.escape.Uses(load, p, mode) }
			k.checkDifferences(h, k.views.Compare(from, h.to))
		}
	}
}

// checkJoinedCallback covers `lists.forEach((item, i, list) => ...)` on a tuple or a union of arrays. tsc gives the item one
// type for all, and takes the list for a plain array.
func (k *Checker) checkJoinedCallback(call *ir.Value) {
	if len(call.Arguments()) == 0 || call.Args[1].Op == ir.Const {
		return
	}
	if lists := k.types.Objects(k.values.TypeOf(call.Arg(1))); len(lists) < 2 && !slices.ContainsFunc(lists, checker.IsTupleType) {
		return
	}
	lists, op := k.types.Objects(k.values.Narrowed(call.Arg(1))), k.escape.Operation(call)
	for i, invocation := range op.Calls {
		if invocation.IsDirect() || invocation.Function == nil {
			continue
		}
		callbacks, _ := k.effects.Targets(&op.Calls[i])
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
	if h.to.Type = k.types.GetTypeAtPosition(k.types.GetSignatureFromDeclaration(callback), argument.Position); at == callback {
		h.node = h.declaration.Name()
	} else if argument.From.Path == "" {
		h.node = finding.SyntaxOf(call, call.Arg(1))
	}
	h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
		return k.escape.ParameterUses(callback, argument.Position, p, mode, true)
	}
	for _, list := range lists {
		if given := k.views.At(views.View{Type: list}, argument.From.Path); given.Type != nil {
			k.checkDifferences(h, k.views.Compare(given, h.to))
		}
	}
}
