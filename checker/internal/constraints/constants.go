package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// moduleConstant is what the initializer of a module's constant shows.
type moduleConstant struct {
	value *symbolic.Value
	fact  *logic.Term
}

// moduleValue returns the value of a module's constant, function or class.
func (x *executor) moduleValue(f *symbolic.Frame, v *ir.Var) *symbolic.Value {
	x.Effects.Consult(v.Declaration)
	if initializer := v.Initializer(); initializer != nil && ir.IsUnit(initializer) && (initializer.Body() != nil || ast.IsClassLike(initializer)) {
		return x.functionValue(initializer)
	}
	bound := x.Bound(f, v)
	if bound != nil && (!bound.Kinds.Meets(scalar.Object) || !v.Usage().Captured && !v.Usage().Exported && x.Frame.Func.Node == v.Owner && x.Frame.Depth == 1) {
		return x.Narrowed(bound)
	}
	c := x.generator.constant(v)
	if bound != nil && (c.value.View == nil || c.value.View.Kept == escape.Exposed) {
		return x.Narrowed(bound)
	}
	x.Assume(c.fact)
	return x.Narrowed(c.value)
}

func (g *Generator) constant(v *ir.Var) *moduleConstant {
	if c := g.constants[v]; c != nil {
		return c
	}
	c := &moduleConstant{}
	evaluate := func(body func(x *executor) *symbolic.Value) {
		g.run(&job{result: obligations.NewResult()}, func(x *executor) {
			start := x.State.Path
			if result := body(x); x.State != nil {
				c.value, c.fact = result, x.Since(start)
			}
		})
	}
	// The declared type serves if the initializer throws, or leads back to the constant.
	evaluate(func(x *executor) *symbolic.Value {
		if n, known := libraryConstants[v.Name]; known && x.Types.IsLibrary(v.Declaration) {
			return x.Literal(n)
		}
		return x.unknownVariable(nil, v)
	})
	g.constants[v] = c
	if g.isWorthEvaluating(v) {
		declared := *c
		evaluate(func(x *executor) *symbolic.Value {
			x.Happen(&symbolic.Event{Kind: symbolic.Clobber, Everything: true})
			result := x.activate(x.newFrame(&symbolic.Closure{Func: x.Program.Func(v.Declaration)}, nil, nil))
			if x.State != nil && result.IsDubious() {
				return x.refine.Declared(x.published(v, x.UnknownFrom(result, x.Types.Declared(v.Declaration))), v, nil)
			}
			if x.State == nil || !result.Kinds.Within(declared.value.Kinds) {
				x.Assume(declared.fact)
				return declared.value
			}
			return x.refine.Declared(x.published(v, result), v, nil)
		})
	}
	return c
}

func (g *Generator) isWorthEvaluating(v *ir.Var) bool {
	if v.Declaration.Kind != ast.KindVariableDeclaration || v.Initializer() == nil {
		return false
	}
	initializer, traits := ir.Innermost(v.Initializer()), g.Types.Traits(g.Types.Declared(v.Declaration))
	switch {
	case traits.Kinds == scalar.Function:
		return false
	case initializer.Kind == ast.KindCallExpression && traits.Shape.Meets(typing.Other) && traits.Kinds.Meets(scalar.Reference):
		return g.Effects.ContractAt(initializer) != nil
	}
	return true
}

// published returns the view of a constant's value.
func (x *executor) published(v *ir.Var, object *symbolic.Value) *symbolic.Value {
	like, declared := &symbolic.View{Heap: x.State.Heap}, x.Types.Declared(v.Declaration)
	if made := object.Own; made != nil && made.EscapedAt == 0 && made.Class == nil {
		initializer := v.Initializer()
		contract := x.Effects.ContractAt(ir.Innermost(initializer))
		if ast.IsConstAssertion(ast.SkipParentheses(initializer)) && v.Declaration.Type() == nil {
			like.Kept = escape.AllKept
		} else if uses, complete := x.sites.UsesOfTable(v); complete {
			like.Kept = x.References.ConfinementOf(uses...)
			like.KeysKept = like.Kept < escape.ContentKept && x.sites.KeepsKeys(ir.Innermost(initializer), made.Names, uses)
		}
		if x.Types.IsReadonlyArray(declared) || x.Types.IsReadonlyCollection(declared) {
			like.Kept = max(like.Kept, escape.ContentKept)
		}
		if contract != nil && contract.Name == "freeze" && len(ir.Innermost(initializer).Arguments()) == 1 && object.Shape != typing.Collection {
			like.Kept, initializer = max(like.Kept, escape.ContentKept), ir.Innermost(initializer).Arguments()[0]
		}
		like.Tree = x.References.IsLiteralTree(initializer)
	}
	result := x.Viewed(object, like)
	if result.View != nil && result.View.Object == object && !typing.IsTop(declared) && object.Doubt == nil {
		result.Type = declared
	}
	if object.Shape == typing.Typed {
		result = result.With(func(e *symbolic.Extras) { e.Elements = x.sites.TableRange(v) })
	}
	return result
}
