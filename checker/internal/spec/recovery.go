package spec

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
)

// FromType returns the refinements that can be found from a TypeScript type alone: those written on
// the declarations of its classes, interfaces and members. tsc has erased all others.
func (r *Resolver) FromType(t *checker.Type) *rtype.Type {
	if found, known := r.checkedTypes[t]; known {
		return found
	}
	r.deepTypes = 0
	return r.fromType(t, 0)
}

const (
	// maxTypeDepth is how deep a type is unfolded before it is asked whether any refinement is in it.
	maxTypeDepth = 6
	// maxDeepTypes bounds the types that are unfolded further, since some grow without end. Past it, their refinements are Lost.
	maxDeepTypes = 500
)

func (r *Resolver) fromType(t *checker.Type, depth int) *rtype.Type {
	if t == nil || !r.Any() || t.Flags()&checker.TypeFlagsStructuredType == 0 {
		return nil
	}
	found, ok := r.checkedTypes[t]
	if !ok && depth > maxTypeDepth {
		if !r.typeReaches(t) {
			return nil
		}
		if r.deepTypes++; r.deepTypes > maxDeepTypes {
			return Unfollowable(&rtype.Type{Text: r.types.TypeToString(t)})
		}
	}
	if !ok {
		r.checkedTypes[t] = nil
		if found = r.recover(t, depth+1); found != nil && found.Text == "" {
			labelled := *found
			labelled.Text = r.types.TypeToString(t)
			found = &labelled
		}
		r.checkedTypes[t] = found
	}
	return found
}

func (r *Resolver) recover(t *checker.Type, depth int) (found *rtype.Type) {
	each := func(types []*checker.Type) (parts []*rtype.Type) {
		for _, part := range types {
			parts = append(parts, r.fromType(part, depth))
		}
		if slices.ContainsFunc(parts, (*rtype.Type).IsRefined) {
			return parts
		}
		return nil
	}
	switch symbol := t.Symbol(); {
	case t.IsUnion():
		if present := r.types.GetNonNullableType(t); present != t {
			return r.fromType(present, depth).OrNullish()
		}
		var alternatives []rtype.Alternative
		for i, part := range each(t.Types()) {
			alternatives = append(alternatives, rtype.AlternativesOf(part, r.TagsOf(t.Types()[i]), t.Types()[i])...)
		}
		return rtype.Seal(rtype.Type{Alternatives: alternatives})
	case t.IsIntersection():
		for _, part := range each(t.Types()) {
			found = (&evaluation{Resolver: r}).intersect(found, part)
		}
		return found
	case r.types.IsArrayType(t):
		return rtype.Seal(rtype.Type{Element: r.fromType(r.types.GetTypeArguments(t)[0], depth)})
	case checker.IsTupleType(t):
		return rtype.Seal(rtype.Type{Tuple: each(r.types.GetTypeArguments(t)[:t.TargetTupleType().FixedLength()])})
	case t.ObjectFlags()&checker.ObjectFlagsReference != 0 && symbol != nil:
		return r.named(symbol, each(r.ownArguments(t)))
	case t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0:
		return r.named(symbol, nil)
	case symbol != nil && symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsModule|ast.SymbolFlagsEnum) != 0:
		return nil
	case symbol != nil && symbol.Flags&ast.SymbolFlagsTypeLiteral != 0 && len(symbol.Declarations) > 0 && r.inRecursiveAlias(symbol.Declarations[0]) && t.ObjectFlags()&checker.ObjectFlagsMapped == 0:
		return r.named(symbol, nil)
	}
	return r.recoverMembers(t, depth)
}

func (r *Resolver) recoverMembers(t *checker.Type, depth int) *rtype.Type {
	var result rtype.Type
	if symbol := t.Symbol(); symbol != nil && len(symbol.Declarations) == 1 && symbol.Declarations[0].Kind == ast.KindTypeLiteral {
		result.Literal = symbol.Declarations[0]
	}
	for _, property := range r.types.GetPropertiesOfType(t) {
		if len(property.Declarations) > 0 && r.IsLibrary(ast.GetSourceFileOfNode(property.Declarations[0])) && symbols.IsMethod(property.Declarations[0]) {
			continue
		}
		actual := r.types.GetTypeOfSymbol(property)
		declared := r.ofMember(property)
		if declared.IsRefined() && r.keepsType(property.Declarations[0], actual) {
			if t.ObjectFlags()&checker.ObjectFlagsMapped != 0 || t.Symbol() != property.Declarations[0].Parent.Symbol() {
				declared = declared.Rewrite(forgetThis) // a copy may lack the members that it speaks of
			}
			if r.types.IsNullableType(actual) || property.Flags&ast.SymbolFlagsOptional != 0 {
				declared = declared.OrNullish()
			}
		} else {
			declared = r.fromType(actual, depth)
		}
		if declared.IsRefined() {
			if result.Fields == nil {
				result.Fields = map[string]*rtype.Type{}
			}
			result.Fields[property.Name] = declared
		}
	}
	for _, info := range r.types.GetIndexInfosOfType(t) {
		result.Element = r.fromType(info.ValueType(), depth)
	}
	if calls := r.types.GetCallSignatures(t); len(calls) == 1 {
		result.Function = r.recoverSignature(calls[0], depth)
	}
	return rtype.Seal(result)
}

// recoverSignature returns a function's contract, with the result that tsc infers if none is written, or nil if it says nothing.
func (r *Resolver) recoverSignature(call *checker.Signature, depth int) *rtype.Signature {
	declaration := call.Declaration()
	signature := r.Signature(declaration)
	if declaration != nil && declaration.Body() != nil && signature.Result == nil {
		if result := r.fromType(r.types.GetReturnTypeOfSignature(call), depth); result.IsRefined() {
			completed := *signature
			completed.Result, signature = result, &completed
		}
	}
	if !signature.IsRefined() {
		return nil
	}
	return signature
}

// keepsType reports whether a mapped type left a member with the kind of values that its declaration gives it.
func (r *Resolver) keepsType(declaration *ast.Node, actual *checker.Type) bool {
	original := r.types.GetNonNullableType(r.types.GetTypeOfSymbol(declaration.Symbol()))
	actual = r.types.GetNonNullableType(actual)
	return original == actual || r.types.IsTypeAssignableTo(original, actual) && slices.Equal(r.TagsOf(original), r.TagsOf(actual))
}
