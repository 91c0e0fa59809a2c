package effects

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Writes returns what a SetField, SetIndex or Delete may change in its object.
func (a *Analysis) Writes(in *ir.Instr) []Change {
	if in.Op == ir.SetField {
		changes := []Change{
			{Region: Property, Name: in.Name, Initializes: a.NeverChanges(a.types.Property(in.Node, in.Name))},
			{Region: Own, Grows: true},
		}
		if in.Name == "length" {
			changes = append(changes, Change{Region: Length}, Change{Region: Element})
		}
		return changes
	}
	name, named := in.Args[1].Literal.(string)
	shape := a.types.Traits(a.types.Subject(in.Node)).Shape
	if shape.Is(typing.Indexed) && !named && a.HasNumericKey(in) {
		if shape == typing.Typed {
			return nil
		}
		if a.MayAppend(in) {
			return []Change{{Region: Element}, {Region: Length, Grows: true}}
		}
		return []Change{{Region: Element}}
	}
	changes := []Change{{Region: Property, Name: name}, {Region: Own, Grows: in.Op != ir.Delete}}
	if t := a.types.Subject(in.Node); a.mayBeArray(t) || a.types.AdmitsLists(t) {
		changes = append(changes, Change{Region: Element}, Change{Region: Length})
	}
	return changes
}

func (a *Analysis) mayBeArray(t *typing.Type) bool {
	if typing.IsTop(t) || a.types.Traits(t).Shape.Meets(typing.Indexed) {
		return true
	}
	// tsc lets an array be a Record<string, any>, but no other kind of dictionary.
	values := a.types.GetStringIndexType(a.types.Apparent(t))
	if values != nil {
		return typing.IsAny(values)
	}
	return t.IsTypeParameter() || a.types.GetNumberIndexType(a.types.Apparent(t)) != nil || len(a.types.GetPropertiesOfType(a.types.Apparent(t))) == 0
}

// HasNumericKey reports whether an element access has a key that may be a number.
func (a *Analysis) HasNumericKey(in *ir.Instr) bool {
	if in.Node.Kind != ast.KindElementAccessExpression {
		_, numeric := in.Args[1].Literal.(float64)
		return numeric
	}
	return a.types.Kinds(a.types.Of(in.Node.AsElementAccessExpression().ArgumentExpression)).Meets(scalar.Number)
}

// MayAppend reports whether an element write is allowed to add to its array: the index is a length,
// or the array started as a literal. Any other write must be in range, and so keeps the length.
func (a *Analysis) MayAppend(in *ir.Instr) bool {
	return in.Op == ir.SetIndex && a.MayAppendAt(in.Node)
}

// MayAppendAt is MayAppend for an element access that is written.
func (a *Analysis) MayAppendAt(access *ast.Node) bool {
	if traits := a.types.Traits(a.types.Subject(access)); traits.Shape != typing.Array || traits.MaxLength >= 0 {
		return false
	}
	written := func(node *ast.Node) *ast.Node {
		node = ir.Innermost(node)
		var declaration *ast.Node
		if v := a.VariableAt(node); v != nil {
			declaration = v.Declaration
		}
		if declaration != nil && declaration.Kind == ast.KindVariableDeclaration && declaration.Initializer() != nil &&
			ast.GetSourceFileOfNode(declaration) == ast.GetSourceFileOfNode(node) {
			return ir.Innermost(declaration.Initializer())
		}
		return node
	}
	key := written(access.AsElementAccessExpression().ArgumentExpression)
	return key.Kind == ast.KindPropertyAccessExpression && key.Name().Text() == "length" ||
		written(access.Expression()).Kind == ast.KindArrayLiteralExpression && assignmentOperator(access) == ast.KindEqualsToken
}

func assignmentOperator(target *ast.Node) ast.Kind {
	if parent := ir.Outermost(target).Parent; parent.Kind == ast.KindBinaryExpression {
		return parent.AsBinaryExpression().OperatorToken.Kind
	}
	return ast.KindUnknown
}

// Iterated returns the traits of what an instruction iterates.
func (a *Analysis) Iterated(in *ir.Instr) *typing.Traits {
	return a.TraitsAt(in.Source, a.IteratedType(in))
}

// IteratedType returns the type of what an instruction iterates.
func (a *Analysis) IteratedType(in *ir.Instr) *typing.Type {
	if in.Node != nil && in.Node.Kind == ast.KindBindingElement && in.Source == nil {
		return a.types.Subject(in.Node)
	}
	if in.Op == ir.Unpack && in.Source == nil && in.Node != nil && in.Node.Parent.Kind == ast.KindArrayLiteralExpression {
		return a.types.Assigned(in.Node.Parent)
	}
	return a.types.Of(in.Source)
}

// SpreadsAccessors reports whether an object literal copies an object with getters.
func (a *Analysis) SpreadsAccessors(literal *ir.Instr) bool {
	return slices.ContainsFunc(literal.Node.Properties(), func(property *ast.Node) bool {
		return property.Kind == ast.KindSpreadAssignment && (a.copiesAccessors(a.types.Of(property.Expression())) || a.MayRunGetters(property.Expression()))
	})
}

// RestRunsGetters reports whether the `...rest` of a pattern copies an object with getters.
func (a *Analysis) RestRunsGetters(rest *ir.Instr) bool {
	t := a.types.Of(rest.Args[0].Node)
	if rest.Node.Kind == ast.KindBindingElement {
		t = a.types.Subject(rest.Node)
	}
	return a.copiesAccessors(t) || a.MayHoldGetters(rest.Node, t)
}

// copiesAccessors reports whether copying an object runs a getter. A class's are on its prototype, and are not copied.
func (a *Analysis) copiesAccessors(t *typing.Type) bool {
	return a.types.HasAccessors(t) && (t.Symbol() == nil || t.Symbol().Flags&ast.SymbolFlagsClass == 0)
}
