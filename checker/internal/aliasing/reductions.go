package aliasing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/escape"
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

// checkJoinedCallback covers `lists.forEach((item) => ...)` on a union of arrays, where the item has one type for all.
func (k *Checker) checkJoinedCallback(call *ir.Value) {
	if len(call.Arguments()) == 0 || call.Args[2].Op != ir.Closure || call.Args[1].Op == ir.Const || len(k.types.Objects(k.values.TypeOf(call.Arg(1)))) < 2 {
		return
	}
	contract, callback := k.effects.Callee(call.Instr).Contract, call.Args[2].Node
	if contract == nil {
		return
	}
	position := slices.Index(contract.CallbackArguments, "element")
	if position < 0 || position >= len(ir.Parameters(callback)) {
		return
	}
	parameter := ir.Parameters(callback)[position]
	h := handover{node: parameter.Name(), to: views.View{Type: k.values.Declared(parameter)}, declaration: parameter}
	h.uses = func(p access.Path, mode escape.Mode) []escape.Use {
		return k.escape.ParameterUses(callback, position, p, mode, true)
	}
	for _, list := range k.types.Objects(k.values.Narrowed(call.Arg(1))) {
		if item := k.views.Member(views.View{Type: list}, access.Element); item.Type != nil && !typing.IsTop(h.to.Type) && ast.IsIdentifier(h.node) {
			k.checkDifferences(h, k.views.Compare(item, h.to))
		}
	}
}
