package freezing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
)

// maxHelpers bounds a chain of functions that hand an object on to be frozen.
const maxHelpers = 2

// frozenPart is what a function freezes of one of its arguments.
type frozenPart struct {
	position int
	path     access.Path
}

// CheckHelper treats a call of a function or a constructor, which may be nil, that freezes some of its arguments like Object.freeze itself.
func (k *Checker) CheckHelper(call *ir.Value, helper *ast.Node) {
	if helper = presumptions.BodyOf(helper); helper == nil || helper.Contains(call.Node) {
		return
	}
	for _, part := range k.frozenBy(helper, 0) {
		for _, object := range k.argumentsAt(call, helper, part) {
			if k.CheckFreeze(call, object); object.Path == "" && k.namesItself(helper) {
				k.checkDeepFreeze(call, object.Value)
			}
		}
	}
}

// argumentsAt returns the objects that a call gives for a part.
func (k *Checker) argumentsAt(call *ir.Value, helper *ast.Node, part frozenPart) (objects []effects.Ref) {
	isRest := ir.IsRest(ir.Parameters(helper)[part.position])
	if isRest && part.path == "" {
		return nil
	}
	for i := part.position; i < len(call.Arguments()) && (isRest || i == part.position); i++ {
		path := part.path
		if isRest && call.Args[i+2].Op != ir.Spread {
			_, path = path.Split()
		}
		objects = append(objects, effects.Ref{Value: call.Arg(i + 2), Path: path})
	}
	return objects
}

// frozenBy returns what a function, a closure in it or a helper of its file freezes.
func (k *Checker) frozenBy(function *ast.Node, depth int) (parts []frozenPart) {
	if function == nil || function.Body() == nil || len(function.Parameters()) == 0 {
		return nil
	}
	if !k.IsHere(function) {
		k.Effects.ConsultMentions(function, "freeze")
	}
	if _, freezes := ast.GetSourceFileOfNode(function).Identifiers["freeze"]; !freezes {
		return nil
	}
	k.Effects.Consult(function)
	add := func(object effects.Ref) {
		if part, found := k.trace(function, object, 0); found && !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	bodies := []*ast.Node{function}
	if ast.IsConstructorDeclaration(function) {
		bodies[0] = function.Parent
	}
	for i := 0; i < len(bodies); i++ {
		for v := range k.Values.Graph(bodies[i]).Values {
			switch {
			case v.Op == ir.Closure:
				bodies = append(bodies, v.Node)
			case v.Op != ir.Call && v.Op != ir.New || len(v.Arguments()) == 0:
			case k.Views.Freezes(v):
				add(effects.Ref{Value: v.Arg(2)})
			case v.Op == ir.Call && v.Args[2].Op == ir.GetField && v.Args[2].Name == "freeze" && k.Escape.IsLibraryCall(v):
				add(effects.Ref{Value: v.Arg(1), Path: access.PathOf(access.Element)})
			case depth < maxHelpers:
				helper := presumptions.BodyOf(k.Views.Called(v))
				if helper == nil || helper == function || ast.GetSourceFileOfNode(helper) != ast.GetSourceFileOfNode(function) {
					continue
				}
				for _, part := range k.frozenBy(helper, depth+1) {
					for _, object := range k.argumentsAt(v, helper, part) {
						add(object)
					}
				}
			}
		}
	}
	return parts
}

// trace follows an object back, by constants, reads and the library's callbacks, to a parameter of a function.
func (k *Checker) trace(function *ast.Node, object effects.Ref, steps int) (part frozenPart, found bool) {
	within := func(holder *ir.Value, key access.Key) (frozenPart, bool) {
		return k.trace(function, effects.Ref{Value: holder, Path: access.PathOf(key) + object.Path}, steps+1)
	}
	switch v := ir.Uncast(object.Value); {
	case steps > escape.MaxRenamings || object.Path.Len() > 1:
	case v.Op == ir.GetField, v.Op == ir.GetIndex:
		return within(v.Arg(0), k.Values.KeyAccessed(v))
	case v.Op == ir.Next, v.Op == ir.Unpack:
		return within(v.Arg(0), access.Element)
	case v.Op == ir.Param && (v.Graph.Node == function || v.Graph.Node == function.Parent):
		return frozenPart{int(v.Index), object.Path}, int(v.Index) < len(ir.Parameters(function))
	case v.Op != ir.Load || v.IsTemporary():
	case slices.Contains(ir.Parameters(function), v.Var.Declaration):
		return frozenPart{slices.Index(ir.Parameters(function), v.Var.Declaration), object.Path}, true
	case v.Var.Declaration.Kind == ast.KindParameter && ast.IsFunctionExpressionOrArrowFunction(v.Var.Declaration.Parent):
		calls, _ := k.Effects.CallSites(v.Var.Declaration.Parent)
		if len(calls) == 1 && len(calls[0].Arguments) > 0 && calls[0].Arguments[0].From.Value != nil && v.Var.Declaration.Parent.Parameters()[0] == v.Var.Declaration {
			from := calls[0].Arguments[0].From
			return k.trace(function, effects.Ref{Value: from.Value, Path: from.Path + object.Path}, steps+1)
		}
	case k.Escape.Constant(v) != nil:
		return k.trace(function, effects.Ref{Value: k.Escape.Constant(v), Path: object.Path}, steps+1)
	}
	return part, false
}
