package typing

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// typescript-go exports no way to put arguments into a type, so these are reached by their names.
// TestSubstitution fails if a new version changes them.

//go:linkname instantiateType github.com/microsoft/typescript-go/internal/checker.(*Checker).instantiateType
func instantiateType(c *checker.Checker, t *Type, mapper unsafe.Pointer) *Type

//go:linkname newTypeMapper github.com/microsoft/typescript-go/internal/checker.newTypeMapper
func newTypeMapper(sources, targets []*Type) unsafe.Pointer

//go:linkname isSignatureAssignableTo github.com/microsoft/typescript-go/internal/checker.(*Checker).isSignatureAssignableTo
func isSignatureAssignableTo(c *checker.Checker, source, target *checker.Signature, ignoreResults bool) bool

//go:linkname instantiateInContext github.com/microsoft/typescript-go/internal/checker.(*Checker).instantiateSignatureInContextOf
func instantiateInContext(c *checker.Checker, generic, context *checker.Signature, inference unsafe.Pointer, compare func()) *checker.Signature

//go:linkname templateOf github.com/microsoft/typescript-go/internal/checker.(*Checker).getTemplateTypeFromMappedType
func templateOf(c *checker.Checker, mapped *Type) *Type

var mapperField, _ = reflect.TypeFor[checker.Signature]().FieldByName("mapper")

// Chosen returns what a type parameter in scope at a signature's declaration stands for in that instance of it.
func (ts *Types) Chosen(parameter *Type, signature *checker.Signature) *Type {
	if signature.Target() == nil {
		return parameter
	}
	mapper := reflect.ValueOf(signature).Elem().FieldByIndex(mapperField.Index).UnsafePointer()
	return instantiateType(ts.Checker, ts.Chosen(parameter, signature.Target()), mapper)
}

// Apply returns a type with an instance's arguments in place of its type parameters.
func (ts *Types) Apply(instance Instance, t *Type) *Type {
	var parameters, arguments []*Type
	for parameter, argument := range instance {
		if parameter.IsTypeParameter() && argument != nil {
			parameters, arguments = append(parameters, parameter), append(arguments, argument)
		}
	}
	if len(parameters) == 0 {
		return t
	}
	return instantiateType(ts.Checker, t, newTypeMapper(parameters, arguments))
}

// Aligned returns the instance of a signature, which may be generic or nil, that answers the calls of another. The two then speak of the same types.
func (ts *Types) Aligned(own, seen *checker.Signature) *checker.Signature {
	if own == nil || seen == nil || own == seen || len(own.TypeParameters()) == 0 || slices.Equal(own.TypeParameters(), seen.TypeParameters()) {
		return own
	}
	pair := [2]*checker.Signature{own, seen}
	if ts.aligned[pair] == nil {
		ts.aligned[pair] = instantiateInContext(ts.Checker, own, seen, nil, nil)
	}
	return ts.aligned[pair]
}

// Answering returns the first of a function's signatures that tsc takes for another, aligned with it, or nil.
func (ts *Types) Answering(overloads []*checker.Signature, seen *checker.Signature) *checker.Signature {
	for _, own := range overloads {
		if len(overloads) == 1 || isSignatureAssignableTo(ts.Checker, own, seen, false) {
			return ts.Aligned(own, seen)
		}
	}
	return nil
}

// MappedValue returns the type of each member of a mapped type whose keys are generic, as the V of a `Record<K, V>`, or nil.
func (ts *Types) MappedValue(t *Type) *Type {
	if t.ObjectFlags()&checker.ObjectFlagsMapped == 0 || len(ts.GetPropertiesOfType(t))+len(ts.GetIndexInfosOfType(t)) > 0 {
		return nil
	}
	return templateOf(ts.Checker, t)
}

// GivesOther reports whether a function takes the arguments of another signature, but need not give its result. Neither's type parameters are erased.
func (ts *Types) GivesOther(own, seen *checker.Signature) bool {
	return isSignatureAssignableTo(ts.Checker, own, seen, true) && !isSignatureAssignableTo(ts.Checker, own, seen, false)
}

// maxDependentDepth bounds how far inside a type its dependent parts are looked for.
const maxDependentDepth = 3

// DependsOn returns the type parameters that a type is computed from, as `T["id"]`, `keyof T` and `Pick<T, "id">` are.
// tsc takes such a type for what it is of the bound, which it need not be of any other argument.
func (m *Members) DependsOn(t *Type) (parameters []*Type) {
	var visit func(t *Type, isOperand bool, depth int)
	each := func(types []*Type, isOperand bool, depth int) {
		for _, t := range types {
			visit(t, isOperand, depth)
		}
	}
	visit = func(t *Type, isOperand bool, depth int) {
		switch flags := t.Flags(); {
		case t.IsTypeParameter():
			if isOperand && !slices.Contains(parameters, t) {
				parameters = append(parameters, t)
			}
		case depth > maxDependentDepth:
		case flags&checker.TypeFlagsUnionOrIntersection != 0:
			each(t.Types(), isOperand, depth)
		case flags&checker.TypeFlagsIndex != 0:
			visit(t.AsIndexType().Target(), true, depth+1)
		case flags&checker.TypeFlagsIndexedAccess != 0:
			each([]*Type{t.AsIndexedAccessType().ObjectType(), t.AsIndexedAccessType().IndexType()}, true, depth+1)
		case flags&checker.TypeFlagsConditional != 0:
			each([]*Type{t.AsConditionalType().CheckType(), t.AsConditionalType().ExtendsType()}, true, depth+1)
		case t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && t.Alias() != nil:
			each(t.Alias().TypeArguments(), true, depth+1)
		case t.ObjectFlags()&checker.ObjectFlagsMapped != 0:
			if declaration := Declaration(t.Symbol()); declaration != nil {
				visit(m.GetTypeFromTypeNode(declaration.AsMappedTypeNode().TypeParameter.AsTypeParameterDeclaration().Constraint), true, depth+1)
			}
		case t.ObjectFlags()&checker.ObjectFlagsReference != 0:
			each(m.GetTypeArguments(t), isOperand, depth+1)
		case flags&checker.TypeFlagsObject != 0 && depth < 2 && Declaration(t.Symbol()) != nil && Declaration(t.Symbol()).Kind == ast.KindTypeLiteral:
			for _, member := range m.Fields(t) {
				visit(m.GetTypeOfSymbol(member), isOperand, depth+1)
			}
		case depth == 0 && m.OnlySignature(t) != nil && len(m.OnlySignature(t).TypeParameters()) == 0:
			signature := m.OnlySignature(t)
			visit(m.GetReturnTypeOfSignature(signature), false, depth+1)
			for _, parameter := range signature.Parameters() {
				visit(m.GetTypeOfSymbol(parameter), false, depth+1)
			}
		}
	}
	if t != nil {
		visit(t, false, 0)
	}
	return parameters
}
