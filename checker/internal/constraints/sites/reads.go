package sites

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Access is the way in which a read or write finds its member.
type Access uint8

// The ways.
const (
	// ByKey is the default: nothing says that the member is there.
	ByKey Access = iota
	// ByIndex takes an element of a list.
	ByIndex
	// ByName takes a member that the type declares, whichever value the key has.
	ByName
	// ByTypeParameter is `object[key]` of type `T[K]`.
	ByTypeParameter
	// OnAny gives `any`.
	OnAny
)

// AccessOf classifies an access to an object of type t.
func (g *Finder) AccessOf(in *ir.Instr, t *typing.Type) Access {
	name, named := in.Name, in.Op == ir.GetField
	if !named {
		name, named = in.Args[1].Literal.(string)
	}
	switch {
	case typing.IsTop(t):
		return OnAny
	case in.Op != ir.GetField && in.Node.Kind != ast.KindPropertyAccessExpression && g.isListAccess(in, t):
		return ByIndex
	case named && g.declares(t, name) && (in.Op == ir.GetField || !slices.Contains(ir.InheritedKeys, name) || g.indexSignature(t, g.Types.GetStringType()) == nil):
		return ByName
	}
	key := g.keyType(in)
	switch {
	case !named && g.DeclaresAll(t, key):
		return ByName
	case g.IndexedType(in, t) == nil && typing.IsAny(g.Types.Of(in.Node)):
		return OnAny
	case typing.IsGeneric(key) && !g.OpenKeys && g.indexSignature(t, key) == nil:
		return ByTypeParameter
	}
	return ByKey
}

func (g *Finder) isListAccess(in *ir.Instr, t *typing.Type) bool {
	shape := g.Types.Traits(t).Shape
	if name, named := in.Args[1].Literal.(string); named {
		return shape.Meets(typing.Indexed) && ir.IsNumericKey(name)
	}
	if g.Effects.HasNumericKey(in) {
		return shape.Meets(typing.Indexed)
	}
	key := g.Types.Traits(g.keyType(in))
	return shape.Is(typing.Array|typing.Typed|typing.String) && key.Kinds.Meets(scalar.String) &&
		(key.Literals == nil || slices.ContainsFunc(key.Literals, func(literal any) bool { return ir.IsNumericKey(ir.KeyName(literal)) }))
}

func (g *Finder) keyType(in *ir.Instr) *typing.Type {
	if key := ir.KeyOf(in.Node); key != nil {
		return g.Types.Of(key)
	}
	if in.Op == ir.GetField {
		return g.Types.GetStringType()
	}
	if name := in.Node.PropertyNameOrName(); name != nil && name.Kind == ast.KindComputedPropertyName {
		return g.Types.Of(name.Expression())
	}
	if _, numeric := in.Args[1].Literal.(float64); numeric {
		return g.Types.GetNumberType()
	}
	return g.Types.GetStringType()
}

// isWholeMember reports whether a property is declared by every member of its object's type.
func isWholeMember(property *ast.Symbol) bool {
	return property != nil && property.CheckFlags&ast.CheckFlagsWritePartial == 0
}

func (g *Finder) declares(t *typing.Type, name string) bool {
	property := g.Types.Member(t, name)
	// A tuple in a union declares "2" for its shorter fellows too.
	return isWholeMember(property) || property != nil && typing.AcceptsUndefined(g.Types.GetTypeOfSymbol(property))
}

// DeclaresAll reports whether every key of some type names a member that another type declares.
func (g *Finder) DeclaresAll(t, key *typing.Type) bool {
	if key = g.Types.Constraint(key); g.Types.IsOpenEnum(key) {
		return false
	}
	return !slices.ContainsFunc(key.Distributed(), func(one *typing.Type) bool {
		switch literals := g.Types.Traits(one).Literals; {
		case one.Flags()&checker.TypeFlagsNever != 0:
			return false
		case len(literals) == 1:
			return !g.declares(t, ir.KeyName(literals[0]))
		}
		return one.Flags()&checker.TypeFlagsUniqueESSymbol == 0 || g.indexSignature(t, one) != nil
	})
}

// indexSignature returns one through which a key may go, or nil.
func (g *Finder) indexSignature(t, key *typing.Type) *checker.IndexInfo {
	var found *checker.IndexInfo
	for _, info := range g.Types.GetIndexInfosOfType(g.Types.Apparent(t)) {
		kinds, taken := g.Types.Kinds(key), g.Types.Kinds(info.KeyType())
		if taken.Meets(kinds) && (found == nil || kinds.Within(taken)) || found == nil && taken == scalar.String && kinds.Meets(scalar.Number) {
			found = info
		}
	}
	return found
}

// IndexedType returns the type of what a read ByKey finds, before narrowing, or nil if that is not plain.
func (g *Finder) IndexedType(in *ir.Instr, t *typing.Type) *typing.Type {
	if typing.IsTop(t) {
		return nil
	}
	key := g.keyType(in)
	info := g.indexSignature(t, key)
	var types []*typing.Type
	if info != nil {
		types = append(types, info.ValueType())
	}
	for _, one := range g.Types.Constraint(key).Distributed() {
		if literal := typing.Literal(one); literal != nil && g.Types.Member(t, ir.KeyName(literal)) != nil {
			types = append(types, g.Types.GetTypeOfSymbol(g.Types.Member(t, ir.KeyName(literal))))
		}
	}
	return g.Types.Union(types)
}

// EnumKeys returns the members of a numeric enum that key a read, if its object declares them all.
func (g *Finder) EnumKeys(in *ir.Instr, t *typing.Type) (keys []any) {
	if key := g.Types.Constraint(g.keyType(in)); g.Types.IsOpenEnum(key) {
		for _, one := range key.Types() {
			if literal := typing.Literal(one); literal != nil && g.declares(t, ir.KeyName(literal)) {
				keys = append(keys, literal)
			}
		}
	}
	return keys
}

// MayInherit reports whether a read may find what a visibly plain object inherits, and go on to use it:
//
//	const groups: Record<string, string[]> = {};
//	(groups[word] ??= []).push(word); // fails for "constructor"
func (g *Finder) MayInherit(in *ir.Instr) bool {
	if in.Node.Kind == ast.KindBindingElement && in.Node.PropertyNameOrName().Kind == ast.KindComputedPropertyName {
		source := in.Node.Parent.Parent
		return g.enabled(verdict.Key) && source.Kind == ast.KindVariableDeclaration && source.Initializer() != nil &&
			g.mayBeInherited(in.Node.PropertyName().Expression()) && g.isPlainObject(source.Initializer())
	}
	key := ir.KeyOf(in.Node)
	return key != nil && g.UsesInherited(in) && g.mayBeInherited(key) && !typing.IsTop(g.Types.Of(in.Node)) && g.isPlainObject(in.Node.Expression())
}

// UsesInherited reports whether the rule `key` minds what a read finds: the code does more than test it.
func (g *Finder) UsesInherited(in *ir.Instr) bool {
	return g.enabled(verdict.Key) && (!ir.IsTested(in.Node) || !isDropped(ir.Outermost(in.Node)) || ir.IsWritten(in.Node))
}

// CastsInherited reports whether a read that may find an inherited member is cast, at once or from its variable.
func (g *Finder) CastsInherited(in *ir.Instr) bool {
	isCast := func(node *ast.Node) bool {
		return ast.IsAssertionExpression(ast.WalkUpParenthesizedExpressions(node.Parent))
	}
	if key := ir.KeyOf(in.Node); key == nil || !g.mayBeInherited(key) {
		return false
	}
	if use, name := ir.UseOf(in.Node); use == ir.Stored && g.VariableNamed(name) != nil {
		return slices.ContainsFunc(g.VariableNamed(name).Usage().References, isCast)
	}
	return isCast(in.Node)
}

func (g *Finder) mayBeInherited(key *ast.Node) bool {
	traits := g.Types.Traits(g.Types.Of(key))
	isInherited := func(literal any) bool { return slices.Contains(ir.InheritedKeys, ir.KeyName(literal)) }
	return traits.Kinds.Meets(scalar.String) && (traits.Literals == nil || slices.ContainsFunc(traits.Literals, isInherited)) && !hasForeignPart(key)
}

// hasForeignPart reports whether a key is built around text that no inherited name holds, as `id:${n}` is.
func hasForeignPart(key *ast.Node) bool {
	switch key.Kind {
	case ast.KindStringLiteral, ast.KindTemplateHead, ast.KindTemplateMiddle, ast.KindTemplateTail:
		return !slices.ContainsFunc(ir.InheritedKeys, func(name string) bool { return strings.Contains(name, key.Text()) })
	case ast.KindTemplateSpan:
		return hasForeignPart(key.AsTemplateSpan().Literal)
	case ast.KindBinaryExpression:
		return key.AsBinaryExpression().OperatorToken.Kind == ast.KindPlusToken && key.ForEachChild(hasForeignPart)
	}
	return (key.Kind == ast.KindTemplateExpression || key.Kind == ast.KindParenthesizedExpression) && key.ForEachChild(hasForeignPart)
}

// isPlainObject reports whether a variable, field or running result of `reduce` starts as a literal with the usual prototype.
func (g *Finder) isPlainObject(object *ast.Node) bool {
	var declaration *ast.Node
	if object = ir.Innermost(object); g.Effects.VariableAt(object) != nil {
		declaration = g.Effects.VariableAt(object).Declaration
	} else if object.Kind == ast.KindPropertyAccessExpression {
		declaration = typing.Declaration(g.Types.Property(object, ""))
	}
	if declaration != nil && ast.IsVariableLike(declaration) && declaration.Kind != ast.KindShorthandPropertyAssignment {
		g.Effects.Consult(declaration)
		if object = declaration.Initializer(); declaration.Kind == ast.KindParameter {
			object = g.seedOf(declaration)
		}
	}
	if object == nil {
		return false
	}
	object = ir.Innermost(object)
	if c := g.Effects.ContractAt(object); c != nil && c.Name == "fromEntries" {
		return true
	}
	return object.Kind == ast.KindObjectLiteralExpression && !slices.ContainsFunc(object.Properties(), func(property *ast.Node) bool {
		return property.Kind == ast.KindPropertyAssignment && property.Name().Kind != ast.KindComputedPropertyName && property.Name().Text() == "__proto__"
	})
}

// seedOf returns the first value of the running result that a parameter is, or nil.
func (g *Finder) seedOf(parameter *ast.Node) *ast.Node {
	call := parameter.Parent.Parent
	if call.Kind != ast.KindCallExpression || len(call.Arguments()) != 2 || parameter.Parent.Parameters()[0] != parameter {
		return nil
	}
	if c := g.Effects.ContractAt(call); c != nil && c.Position("seed") == 1 {
		return call.Arguments()[1]
	}
	return nil
}

// IsUsedInPlace reports whether a value is read from a local variable that only its own function uses, and only for its members or in a loop.
func (g *Finder) IsUsedInPlace(load *ir.Instr) bool {
	if load.Op != ir.Load || load.IsTemporary() || load.Var.Declaration.Kind != ast.KindVariableDeclaration || load.Var.Usage().Captured || load.Var.Usage().Exported {
		return false
	}
	return !slices.ContainsFunc(load.Var.Usage().References, func(reference *ast.Node) bool {
		return !ast.IsAccessExpression(reference.Parent) && !ast.IsForInOrOfStatement(reference.Parent)
	})
}
