package aliasing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkTypeArguments compares each type argument of a call or `new` with its bound, by which the generic code reads it.
// tsc lets a dictionary meet the bound `Record<"id", string>`, as it does any other target.
func (k *Checker) checkTypeArguments(call *ir.Value) {
	for _, chosen := range k.Types.BoundedArguments(call.Node) {
		bound := views.View{Type: chosen.Bound}
		k.checkDifferences(handover{node: call.Node, to: bound, declaration: typing.Declaration(chosen.Parameter.Symbol())},
			slices.DeleteFunc(slices.Clone(k.Views.Compare(views.View{Type: chosen.Argument}, bound)), func(d views.Difference) bool {
				return d.Kind != views.Misread && (d.Kind != views.Missing || d.Key == access.Any)
			}))
	}
}

// checkBound checks an argument whose parameter has the type T, or holds some T. The call gives T the argument's own type,
// but tsc lets `function reset<T extends { at: number }>(o: T)` write whatever the bound allows.
func (k *Checker) checkBound(h handover, from views.View) {
	if h.declaration == nil || h.declaration.Kind != ast.KindParameter || h.declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return // a callee that cannot be seen is taken at its word: that it works for any T
	}
	declared := views.View{Type: k.Values.Declared(h.declaration)}
	if h.declaration.AsParameterDeclaration().DotDotDotToken != nil {
		declared = k.Views.Member(declared, access.Element)
	}
	if declared.Type == nil || declared.Type == h.to.Type {
		return
	}
	k.checkAbstractValue(handover{node: h.node, to: declared}, from)
	var differences []views.Difference
	compare := func(from, bound views.View, p access.Path) {
		if parameter := k.Types.DerivedFrom(k.Types.GenericIn(bound.Type)); parameter != nil {
			bound.Type = parameter
		}
		if from.Type == nil || bound.Type == nil || !slices.ContainsFunc(bound.Type.Distributed(), (*checker.Type).IsTypeParameter) {
			return
		}
		for _, d := range k.Views.Compare(from, bound) {
			if d.Kind == views.Erased || d.Kind == views.Unrefined || (d.Kind < views.Erased || d.Kind == views.Uncompared) && !k.Types.IsOpaque(bound.Type) {
				d.Path = p + d.Path
				differences = append(differences, d)
			}
		}
	}
	if compare(from, declared, ""); k.Types.Container(declared.Type) != typing.NoContainer && !declared.Type.IsTypeParameter() {
		compare(k.Views.Member(from, access.Element), k.Views.Member(declared, access.Element), access.PathOf(access.Element))
	}
	call, position := h.call(), h.conversion.Position
	h.to, h.generic = declared, true
	h.uses = func(p access.Path, mode escape.Mode) (uses []escape.Use) {
		if h.conversion.Spread != "" {
			_, p = p.Split()
		}
		for _, function := range k.Escape.Callees(call) {
			// The result has the caller's type again.
			for _, u := range k.Escape.ParameterUses(function, position, p, mode, false) {
				u.At = call
				uses = append(uses, u)
			}
			if class := boundedClassOf(h.declaration); class != nil && mode&(escape.Visible|escape.Calls) == 0 {
				// Others find it in a public field by the caller's type, but the class's own code does by the bound.
				for _, u := range k.Escape.ParameterUses(function, position, p, mode|escape.Visible, false) {
					if u.At = call; u.Kind == escape.Written && class.Contains(u.Cause.Graph.Node) {
						uses = append(uses, u)
					}
				}
			}
		}
		return uses
	}
	k.checkDifferences(h, located(*h.conversion, differences))
}

// hasBoundedParameter reports whether a declaration, which may be nil, is a parameter of a function or class with a bounded type parameter.
func (k *Checker) hasBoundedParameter(parameter *ast.Node) bool {
	return parameter != nil && parameter.Kind == ast.KindParameter && (typing.HasBounds(parameter.Parent) || boundedClassOf(parameter) != nil)
}

// boundedClassOf returns the class whose constructor or method has a parameter, if it has a bounded type parameter, and otherwise nil.
func boundedClassOf(parameter *ast.Node) *ast.Node {
	if class := parameter.Parent.Parent; ast.IsClassLike(class) && typing.HasBounds(class) {
		return class
	}
	return nil
}
