package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

// A class's member promises as much when tsc infers its type as when that is written:
//
//	class Bag<T> { items = new Array<T>(); all() { return this.items } }
//
// The `items` of a Bag<nat> take only a `nat`, and so does what `all` returns. This file reads such types off tsc's.

// unwrittenField returns the type of an instance field that has none written.
func (r *Resolver) unwrittenField(field *ast.Node) *rtype.Type {
	if !r.Any() || field.Kind != ast.KindPropertyDeclaration || field.Type() != nil || !isInInterface(field) || symbols.FunctionOf(field) != nil {
		return nil
	}
	return inference{r, field.Parent, r.TypeParameters(field.Parent)}.read(r.typeOf(field), 0)
}

// unwrittenResult returns the result of an instance's method, getter or function field that has none written.
func (r *Resolver) unwrittenResult(function *ast.Node) *rtype.Type {
	member := function
	if symbols.FunctionOf(function.Parent) == function && function.Parent.Type() == nil {
		member = function.Parent
	}
	if !r.Any() || function.Type() != nil || function.Body() == nil || !ast.IsClassElement(member) || !ast.IsClassLike(member.Parent) || !isInInterface(member) ||
		member.Kind == ast.KindConstructor || member.Kind == ast.KindSetAccessor {
		return nil
	}
	parameters := r.TypeParameters(member.Parent)
	if len(parameters) == 0 && len(function.TypeParameters()) > 0 {
		return nil // see IsFollowed
	}
	result := r.types.GetReturnTypeOfSignature(r.types.GetSignatureFromDeclaration(function))
	return inference{r, member.Parent, slices.Concat(parameters, r.TypeParameters(function))}.read(result, 0)
}

// isInInterface reports whether other code can use a member through an instance.
func isInInterface(member *ast.Node) bool {
	return !ast.IsStatic(member) && !ast.HasSyntacticModifier(member, ast.ModifierFlagsPrivate) && (member.Name() == nil || !ast.IsPrivateIdentifier(member.Name()))
}

// inference reads the types that tsc infers inside a class.
type inference struct {
	*Resolver
	class *ast.Node
	// parameters holds the type parameters that are in scope.
	parameters []*ast.Node
}

// read is FromType that also finds where the type parameters are. Where it cannot tell, they are all Hidden.
func (i inference) read(t *checker.Type, depth int) *rtype.Type {
	symbol := t.Symbol()
	switch {
	case len(i.parameters) == 0 || t.Flags()&(checker.TypeFlagsStructuredType|checker.TypeFlagsInstantiable) == 0:
		return i.FromType(t)
	case t.IsTypeParameter():
		if symbol == nil || !slices.Contains(i.parameters, symbol.Declarations[0]) {
			return nil
		}
		return i.typeParameter(symbol.Declarations[0])
	case depth > maxTypeDepth:
	case t.IsUnion() || t.IsIntersection():
		return i.combination(t, depth)
	case i.types.IsArrayType(t):
		return rtype.ArrayOf(i.read(i.types.GetTypeArguments(t)[0], depth+1))
	case checker.IsTupleType(t):
		if elements := i.types.GetTypeArguments(t); t.TargetTupleType().FixedLength() == len(t.TargetTupleType().ElementInfos()) {
			return rtype.Seal(rtype.Type{Tuple: i.each(elements[:t.TargetTupleType().FixedLength()], depth)})
		}
	case t.ObjectFlags()&checker.ObjectFlagsReference != 0 && symbol != nil:
		return i.named(symbol, i.each(i.ownArguments(t), depth))
	case t.Flags()&checker.TypeFlagsObject == 0 || t.ObjectFlags()&checker.ObjectFlagsMapped != 0:
	case t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0:
		return i.FromType(t)
	case len(i.types.GetCallSignatures(t)) == 0:
		return i.object(t, depth)
	default:
		// A function's type is known if the class spells the function out.
		if calls := i.types.GetCallSignatures(t); len(calls) == 1 && ast.IsNodeDescendantOf(calls[0].Declaration(), i.class) {
			signature := *i.Signature(calls[0].Declaration())
			if calls[0].Declaration().Type() == nil {
				signature.Result = i.read(i.types.GetReturnTypeOfSignature(calls[0]), depth+1)
			}
			return rtype.FunctionOf(&signature)
		}
	}
	return rtype.Merge(i.FromType(t), &rtype.Type{Hidden: i.parameters})
}

// each returns nil if none of the types says anything.
func (i inference) each(types []*checker.Type, depth int) (parts []*rtype.Type) {
	for _, t := range types {
		parts = append(parts, i.read(t, depth+1))
	}
	if !slices.ContainsFunc(parts, func(part *rtype.Type) bool { return part != nil }) {
		return nil
	}
	return parts
}

// combination reads a union or an intersection.
func (i inference) combination(t *checker.Type, depth int) *rtype.Type {
	// tsc writes a T that was tested as `T & {}`.
	members := slices.DeleteFunc(slices.Clone(t.Types()), func(member *checker.Type) bool {
		return member.Flags()&(checker.TypeFlagsVoidLike|checker.TypeFlagsNull) != 0 || t.IsIntersection() && i.types.IsEmptyAnonymousObjectType(member)
	})
	if len(members) == 1 && t.IsUnion() {
		return i.read(members[0], depth+1).OrNullish()
	} else if len(members) == 1 {
		return i.read(members[0], depth+1)
	}
	var hidden []*ast.Node
	for _, part := range i.each(members, depth) {
		hidden = part.TypeParameters(hidden)
	}
	return rtype.Merge(i.FromType(t), rtype.Seal(rtype.Type{Hidden: hidden}))
}

func (i inference) object(t *checker.Type, depth int) *rtype.Type {
	result := rtype.Type{Fields: map[string]*rtype.Type{}}
	for _, property := range i.types.GetPropertiesOfType(t) {
		if field := i.read(i.types.GetTypeOfSymbol(property), depth+1); len(field.TypeParameters(nil)) > 0 {
			result.Fields[property.Name] = field
		}
	}
	for _, info := range i.types.GetIndexInfosOfType(t) {
		result.Element = i.read(info.ValueType(), depth+1)
	}
	return rtype.Merge(i.FromType(t), rtype.Seal(result))
}

// ownArguments returns the type arguments of a class or interface, less those of the functions around it.
func (r *Resolver) ownArguments(t *checker.Type) []*checker.Type {
	target := t.TargetInterfaceType()
	return r.types.GetTypeArguments(t)[len(target.OuterTypeParameters()):len(target.TypeParameters())]
}
