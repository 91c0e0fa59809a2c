package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// This file resolves the parts of a predicate that read an object, which may change.

const stateHelp = "Say it of a parameter or a result, or of an `Immutable<...>` value."

// mayRead reports whether a predicate may read a part of an object that is not declared immutable, and notes on what terms.
// A type that speaks of its value's read-only members makes the value immutable, unless a signature says it in place.
func (e *evaluation) mayRead(read *rtype.Expr, object value, readOnly bool, s *scope) bool {
	switch {
	case object.frozen || object.shallow:
	case readOnly && object.expr.Op == rtype.Self && (!e.moment || s.depth > 0):
		e.freezes, read.Momentary = true, true
	case e.moment || object.isArgument:
		read.Momentary = true
	default:
		return false
	}
	return true
}

func isReadOnly(property *ast.Symbol) bool {
	if property.CheckFlags&(ast.CheckFlagsMapped|ast.CheckFlagsSynthetic) != 0 {
		return property.CheckFlags&ast.CheckFlagsReadonly != 0
	}
	return property.ValueDeclaration != nil && ast.HasSyntacticModifier(property.ValueDeclaration, ast.ModifierFlagsReadonly)
}

// ofState completes a read of an object's keys or size.
func (e *evaluation) ofState(read *rtype.Expr, object value, result *checker.Type) value {
	if read.HasOp(rtype.Name) {
		return anyValue
	}
	if !e.mayRead(read, object, false, nil) {
		e.fail(stateHelp, "`%s` may change, so it cannot be an invariant", read)
	}
	return value{expr: read, typ: result}
}

func (e *evaluation) isCollection(t *checker.Type) bool {
	if t == nil {
		return false
	}
	symbol := e.types.GetNonNullableType(t).Symbol()
	return symbol != nil && e.DeclaredByLibrary(symbol) && slices.Contains([]string{"Map", "Set", "ReadonlyMap", "ReadonlySet"}, symbol.Name)
}

func (e *evaluation) in(x *rtype.Expr, s *scope) value {
	key, object := e.value(x.Args[0], s), e.value(x.Args[1], s)
	read := rtype.BinaryOf("in", key.expr, object.expr)
	if object.typ != nil && !slices.Contains(e.TagsOf(object.typ), "object") {
		e.fail("Only objects have keys.", "`%s` needs an object, but `%s` is a `%s`", read, object.expr, e.types.TypeToString(object.typ))
	}
	return e.ofState(read, object, e.types.GetBooleanType())
}

func (e *evaluation) item(x *rtype.Expr, s *scope) value {
	list := e.value(x.Args[0], s)
	if e.fault != nil || list.expr.HasOp(rtype.Name) {
		return anyValue
	}
	read, result := &rtype.Expr{Op: rtype.Item, Number: x.Number, Args: []*rtype.Expr{list.expr}}, value{frozen: list.frozen}
	isTuple := false
	if list.typ != nil {
		t := e.types.GetNonNullableType(list.typ)
		if !e.types.IsArrayLikeType(t) {
			e.fail("Only arrays and tuples have them.", "`%s` has no elements: its type is `%s`", list.expr, e.types.TypeToString(t))
		} else if isTuple = checker.IsTupleType(t); isTuple && int(x.Number) < t.TargetTupleType().FixedLength() {
			result.typ = e.types.GetTypeArguments(t)[int(x.Number)]
		}
	}
	if !e.mayRead(read, list, isTuple || !e.moment, s) {
		e.fail(stateHelp, "`%s` may change, so it cannot be an invariant", read)
	}
	result.expr = read
	return result
}

// declaresMember reports whether a node lies in a member of an interface, or of an alias's object type.
func declaresMember(symbol *ast.Symbol, node *ast.Node) bool {
	member := ast.FindAncestor(node, ast.IsTypeElement)
	return member != nil && slices.ContainsFunc(symbol.Declarations, func(declaration *ast.Node) bool {
		return declaration == member.Parent || declaration.Kind == ast.KindTypeAliasDeclaration && declaration.Type() == member.Parent
	})
}

// ownParameter returns the parameter that a declaration is, or is a plain member of, if a node lies in a
// property of that parameter's object type. That is so of `items` in `({ items, i }: { items: T[]; i: idx<typeof items> })`.
func ownParameter(declaration, node *ast.Node) *ast.Node {
	parameter := declaration
	if declaration.Kind == ast.KindBindingElement {
		if declaration.Initializer() != nil || declaration.AsBindingElement().DotDotDotToken != nil || declaration.Parent.Kind != ast.KindObjectBindingPattern {
			return nil
		}
		parameter = declaration.Parent.Parent
	}
	member := ast.FindAncestor(node, ast.IsTypeElement)
	if parameter.Kind != ast.KindParameter || member == nil || member.Kind != ast.KindPropertySignature || member.Parent != parameter.Type() {
		return nil
	}
	return parameter
}

// sibling resolves a name for which ownParameter is not nil.
func (e *evaluation) sibling(declaration *ast.Node, s *scope) value {
	literal := ownParameter(declaration, s.at).Type()
	whole := value{expr: &rtype.Expr{Op: rtype.This, Declaration: literal}, typ: e.types.GetTypeFromTypeNode(literal), isArgument: true}
	if declaration.Kind == ast.KindParameter {
		return whole
	}
	name, _ := ast.TryGetTextOfPropertyName(declaration.PropertyNameOrName())
	return e.fieldOf(whole, name, s)
}
