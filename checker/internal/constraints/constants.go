package constraints

import (
	"math"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/pattern"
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

// enumeration returns the object of an enum whose members are all strings, and so has no other keys.
// It is nil for any other name, and where only a member is wanted.
func (x *executor) enumeration(name *ast.Node) *symbolic.Value {
	if name == nil || !ast.IsIdentifier(name) || name.Parent.Kind == ast.KindPropertyAccessExpression || !ir.IsValueNode(name) {
		return nil
	}
	enum := x.Types.GetSymbolAtLocation(name)
	if enum != nil && enum.Flags&ast.SymbolFlagsAlias != 0 {
		enum = x.Types.GetAliasedSymbol(enum)
	}
	if enum == nil || len(enum.Declarations) != 1 || enum.Declarations[0].Kind != ast.KindEnumDeclaration || enum.Declarations[0].Flags&ast.NodeFlagsAmbient != 0 {
		return nil
	}
	declaration := enum.Declarations[0]
	var names []string
	members := map[string]*symbolic.Value{}
	for _, member := range declaration.Members() {
		text, isText := x.Types.Constant(member.Symbol()).(string)
		if !isText {
			return nil
		}
		names, members[member.Symbol().Name] = append(names, member.Symbol().Name), x.Text(text)
	}
	object := x.ClosedObject(declaration, names, members)
	result := x.Viewed(object, &symbolic.View{Heap: x.State.Heap, Kept: escape.AllKept})
	result.Type = x.Types.GetTypeOfSymbol(enum)
	return result
}

// withFixedPattern adds its pattern to the value of a field that always holds the same regular expression.
func (x *executor) withFixedPattern(in *ir.Instr, field *ast.Symbol, v *symbolic.Value) *symbolic.Value {
	declaration := field.ValueDeclaration
	if v.Pattern != nil || !x.sites.HoldsOnePattern(in, field) {
		return v
	}
	x.Effects.ConsultFile(declaration)
	if found := x.generator.patternOf(declaration); found != nil {
		return v.With(func(e *symbolic.Extras) { e.Pattern = found })
	}
	return v
}

// patternOf returns the pattern of a field's initializer, or nil.
func (g *Generator) patternOf(field *ast.Node) *pattern.Pattern {
	if initializer := field.Initializer(); initializer.Kind == ast.KindRegularExpressionLiteral {
		return pattern.Parse(initializer.Text())
	}
	if _, known := g.patterns[field]; !known && ast.IsStatic(field) {
		g.patterns[field] = nil // an initializer may lead back to its field
		g.run(&job{result: obligations.NewResult()}, func(x *executor) {
			f := x.newFrame(&symbolic.Closure{Func: x.Program.Func(field)}, nil, nil)
			x.activate(f)
			if write := f.Func.Body[len(f.Func.Body)-1]; x.State != nil && write.Op == ir.SetField {
				g.patterns[field] = f.Values[write.Args[1].ID].Pattern
			}
		})
	}
	return g.patterns[field]
}

// libraryConstants are the numbers that the standard library's declarations only call `number`.
var libraryConstants = map[string]float64{
	"Infinity": math.Inf(1), "NaN": math.NaN(),
	"POSITIVE_INFINITY": math.Inf(1), "NEGATIVE_INFINITY": math.Inf(-1),
	"MAX_SAFE_INTEGER": 1<<53 - 1, "MIN_SAFE_INTEGER": -(1<<53 - 1), "MAX_VALUE": math.MaxFloat64, "EPSILON": 0x1p-52,
	"PI": math.Pi, "E": math.E, "LN2": math.Ln2, "LN10": math.Ln10, "SQRT2": math.Sqrt2,
}
