package constraints

import (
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

// withLiteralLength returns a call's result as the new array that it is, if every `return` of the callee spells one out.
// Where some give a call's tuple, it only adds the least length.
func (x *executor) withLiteralLength(call *symbolic.Call, target *symbolic.Closure, result *symbolic.Value) *symbolic.Value {
	if target == nil || call.Constructs || x.State == nil || result.Shape != typing.Array || result.Doubt != nil || x.Types.Traits(result.Type).MaxLength >= 0 {
		return result
	}
	returned, isArray := x.sites.ReturnedBy(target.Func), x.Has(result, scalar.Object)
	if returned.Least > 0 {
		x.Assume(x.B.Implies(x.B.And(x.Lenient(), isArray), x.B.Le(x.B.Int(int64(returned.Least)), x.Length(result, result.Type))))
	}
	if returned.Lengths == nil {
		return result
	}
	array := x.Adopt(call.Node, x.Restricted(result, scalar.Object))
	var options []*logic.Term
	for _, n := range returned.Lengths {
		options = append(options, x.B.Eq(x.Length(array, result.Type), x.B.Int(int64(n))))
	}
	x.Assume(x.B.Or(options...))
	return x.Choose(isArray, array, x.Restricted(result, scalar.Nullish))
}
