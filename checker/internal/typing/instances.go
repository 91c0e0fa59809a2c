package typing

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// Instance gives what each type parameter stands for, and each type derived from one.
type Instance map[*Type]*Type

// maxMatchDepth bounds how far inside a type its parameters are looked for.
const maxMatchDepth = 4

// InstanceOf returns the type arguments with which a generic signature is another, as far as its parameters and result show them.
func (m *Members) InstanceOf(generic, resolved *checker.Signature) Instance {
	found := Instance{}
	m.matchSignatures(found, generic, resolved, 0)
	return found
}

// Match returns the type arguments with which a generic type is another.
func (m *Members) Match(generic, given *Type) Instance {
	found := Instance{}
	m.match(found, generic, given, 0)
	return found
}

func (m *Members) matchSignatures(into Instance, generic, given *checker.Signature, depth int) {
	// The result comes first, since a parameter such as `T | T[]` can be read in two ways.
	m.match(into, m.GetReturnTypeOfSignature(generic), m.GetReturnTypeOfSignature(given), depth)
	for i, parameter := range generic.Parameters()[:min(len(generic.Parameters()), len(given.Parameters()))] {
		m.match(into, m.GetTypeOfSymbol(parameter), m.GetTypeOfSymbol(given.Parameters()[i]), depth)
	}
}

func (m *Members) match(into Instance, generic, given *Type, depth int) {
	pairwise := func(generics, givens []*Type) {
		for i := range min(len(generics), len(givens)) {
			m.match(into, generics[i], givens[i], depth+1)
		}
	}
	if given != nil && generic != given && into[generic] == nil && m.DerivedFrom(generic) != nil {
		into[generic] = given
	}
	switch {
	case generic == nil, given == nil, generic == given, depth > maxMatchDepth:
	case generic.IsTypeParameter():
		if into[generic] == nil {
			into[generic] = given
		}
	case generic.Alias() != nil && given.Alias() != nil && generic.Alias().Symbol() == given.Alias().Symbol():
		pairwise(generic.Alias().TypeArguments(), given.Alias().TypeArguments())
	case generic.IsUnion():
		m.matchUnion(into, generic, given, depth)
	case generic.ObjectFlags()&given.ObjectFlags()&checker.ObjectFlagsReference != 0 && generic.Target() == given.Target():
		pairwise(m.GetTypeArguments(generic), m.GetTypeArguments(given))
	case generic.Flags()&given.Flags()&checker.TypeFlagsObject == 0:
	case m.OnlySignature(generic) != nil && m.OnlySignature(given) != nil:
		m.matchSignatures(into, m.OnlySignature(generic), m.OnlySignature(given), depth+1)
	default:
		for _, member := range m.Fields(generic) {
			if other := m.GetPropertyOfType(given, member.Name); other != nil {
				m.match(into, m.GetTypeOfSymbol(member), m.GetTypeOfSymbol(other), depth+1)
			}
		}
	}
}

// matchUnion pairs the members that come of one declaration. A bare type parameter gets what is left.
func (m *Members) matchUnion(into Instance, generic, given *Type, depth int) {
	left := slices.DeleteFunc(slices.Clone(given.Distributed()), func(t *Type) bool { return slices.Contains(generic.Types(), t) })
	for _, member := range generic.Types() {
		i := slices.IndexFunc(left, func(t *Type) bool { return member.Symbol() != nil && t.Symbol() == member.Symbol() })
		if i >= 0 && !member.IsTypeParameter() && !slices.Contains(given.Distributed(), member) {
			m.match(into, member, left[i], depth+1)
			left = slices.Delete(left, i, i+1)
		}
	}
	if i := slices.IndexFunc(generic.Types(), (*Type).IsTypeParameter); i >= 0 {
		m.match(into, generic.Types()[i], m.Union(left), depth)
	}
}

// ParameterIn returns the type parameter that a type is, or that it narrows or adds members to, or nil.
func ParameterIn(t *Type) *Type {
	if t == nil {
		return nil
	}
	if t.IsTypeParameter() && !t.AsTypeParameter().IsThisType() {
		return t
	}
	if t.Flags()&checker.TypeFlagsUnionOrIntersection != 0 {
		for _, member := range t.Types() {
			if found := ParameterIn(member); found != nil {
				return found
			}
		}
	}
	return nil
}

// Of returns what a type parameter stands for, and any other type as it is.
func (i Instance) Of(t *Type) *Type {
	if given := i[t]; given != nil {
		return given
	}
	return t
}

// BoundedArgument is what a type parameter with a bound stands for.
type BoundedArgument struct{ Parameter, Bound, Argument *Type }

// HasBounds reports whether a function or class has a type parameter with a bound.
func HasBounds(generic *ast.Node) bool {
	return slices.ContainsFunc(generic.TypeParameters(), func(parameter *ast.Node) bool { return parameter.AsTypeParameterDeclaration().Constraint != nil })
}

// BoundedArguments returns those of a call or `new`, in order. It leaves out the standard library's, and bounds that are generic themselves.
func (m *Members) BoundedArguments(call *ast.Node) []BoundedArgument {
	if !ast.IsCallOrNewExpression(call) || ast.IsImportCall(call) {
		return nil
	}
	resolved := m.GetResolvedSignature(call)
	generic := resolved.Declaration()
	if generic != nil && generic.Kind == ast.KindConstructor {
		generic = generic.Parent
	}
	if resolved.Target() == nil || generic == nil || !HasBounds(generic) || m.IsLibrary(generic) {
		return nil
	}
	return m.BoundedIn(m.GetSignatureFromDeclaration(resolved.Declaration()), resolved)
}

// BoundedIn is BoundedArguments for a generic signature that is taken for another.
func (m *Members) BoundedIn(declared, resolved *checker.Signature) (found []BoundedArgument) {
	if len(declared.TypeParameters()) == 0 {
		return nil
	}
	instance := m.InstanceOf(declared, resolved)
	for _, parameter := range declared.TypeParameters() {
		if bound := m.GetConstraintOfTypeParameter(parameter); bound != nil && instance[parameter] != nil && Declaration(parameter.Symbol()) != nil &&
			(IsAny(instance[parameter]) && !IsGeneric(bound) || !m.MentionsTypeParameter(Declaration(parameter.Symbol()))) {
			found = append(found, BoundedArgument{parameter, bound, instance[parameter]})
		}
	}
	return found
}

// MentionsTypeParameter reports whether some syntax names a type parameter as a type.
func (ts *Types) MentionsTypeParameter(node *ast.Node) bool {
	return node.Kind == ast.KindTypeReference && ts.GetTypeFromTypeNode(node).IsTypeParameter() || node.ForEachChild(ts.MentionsTypeParameter)
}

// HasNarrowerArgument reports whether an instance of a class says more of some type parameter than its bound does.
func (ts *Types) HasNarrowerArgument(t *Type) bool {
	for i, parameter := range t.TargetInterfaceType().TypeParameters() {
		if argument := ts.GetTypeArguments(t)[i]; !IsTop(argument) && !IsGeneric(argument) && !ts.IsTypeAssignableTo(ts.Constraint(parameter), argument) {
			return true
		}
	}
	return false
}
