package typing

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// leniencyDepth is how deep Proves compares two different types before it gives up and says no.
const leniencyDepth = 6

// Proves reports whether every value of type source is a target. That is assignability, less the
// cases where tsc is lenient: `any`, a number as an enum, a method that takes less, and an optional member that source does not mention.
func (ts *Types) Proves(source, target *Type) bool {
	switch {
	case IsTop(target):
		return true
	case IsAny(source):
		return false
	case source == target:
		return true
	}
	pair := [2]*Type{source, target}
	proves, known := ts.proves[pair]
	if !known {
		proves = ts.IsTypeAssignableTo(source, target) && (&comparison{ts: ts}).strict(source, target, 0)
		ts.proves[pair] = proves
	}
	return proves
}

// comparison looks for leniency in a pair of types that tsc finds assignable.
type comparison struct {
	ts *Types
	// assumed holds the pairs being compared, so that recursive types end.
	assumed map[[2]*Type]bool
	steps   int
	// inherited is positive within a type that is declared to extend the other. The `variance` rule checks its methods.
	inherited int
}

const maxComparisonSteps = 2000

func (c *comparison) strict(source, target *Type, depth int) bool {
	ts := c.ts
	c.steps++
	switch {
	case source == target, IsTop(target), target.Flags()&checker.TypeFlagsVoid != 0, source != nil && source.Flags()&checker.TypeFlagsNever != 0:
		return true
	case IsAny(source), depth > leniencyDepth, c.steps > maxComparisonSteps:
		return false
	case depth == 0 && ts.IsOpenEnum(source) && ts.Traits(target).Literals != nil:
		return false // the enum may hold any number
	case source.IsUnion():
		return all(source.Types(), func(member *Type) bool { return c.strict(member, target, depth) })
	case target.IsUnion():
		for _, member := range target.Types() {
			if ts.IsTypeAssignableTo(source, member) && c.strict(source, member, depth) {
				return true
			}
		}
		constraint := ts.Constraint(source)
		return constraint != source && c.strict(constraint, target, depth+1)
	case target.IsIntersection():
		return all(target.Types(), func(member *Type) bool { return c.strict(source, member, depth) })
	case target.Flags()&checker.TypeFlagsIndexedAccess != 0 && !IsGeneric(source):
		return ParameterIn(target.AsIndexedAccessType().ObjectType()) == nil // the member of a T may be narrower than the bound's
	case target.Flags()&checker.TypeFlagsIndex != 0 && !IsGeneric(source):
		name, _ := Literal(source).(string)
		member := ts.Member(ts.Apparent(target.AsIndexType().Target()), name)
		return ParameterIn(target.AsIndexType().Target()) == nil || member != nil && member.Flags&ast.SymbolFlagsOptional == 0
	case target.Flags()&checker.TypeFlagsEnumLike != 0:
		return source.Flags()&checker.TypeFlagsNumber == 0
	case target.Flags()&checker.TypeFlagsNonPrimitive != 0:
		// A primitive can have a type such as {}.
		return ts.Kinds(source).Within(scalar.Reference) || source.Flags()&checker.TypeFlagsObject == 0 && !source.IsIntersection()
	case target.Flags()&checker.TypeFlagsObject == 0:
		return true
	}
	pair := [2]*Type{source, target}
	if c.assumed[pair] {
		return true
	}
	if c.assumed == nil {
		c.assumed = map[[2]*Type]bool{}
	}
	c.assumed[pair] = true
	defer delete(c.assumed, pair)
	return c.strictObject(source, target, depth+1)
}

func all[T any](items []T, test func(T) bool) bool {
	for _, item := range items {
		if !test(item) {
			return false
		}
	}
	return true
}

func (c *comparison) strictObject(source, target *Type, depth int) bool {
	ts := c.ts
	if source.IsIntersection() && !ts.HidesAny(source, target) {
		for _, member := range source.Types() {
			if ts.IsTypeAssignableTo(member, target) && c.strict(member, target, depth) {
				return true
			}
		}
	}
	if constraint := ts.Constraint(source); constraint != source && constraint.IsUnion() {
		return c.strict(constraint, target, depth)
	}
	if source = ts.Apparent(source); ts.hidesSent(source, target) {
		return false
	}
	if sources, targets, same := ts.sameGeneric(source, target); same {
		for i, argument := range targets {
			// An argument that is only assignable the other way round is a parameter of something.
			if ts.IsTypeAssignableTo(sources[i], argument) && !c.strict(sources[i], argument, depth) {
				return false
			}
		}
		return true
	}
	if ts.Traits(target).Shape == Array && ts.libraryName(target) != "" || checker.IsTupleType(target) {
		for position := -1; position < ts.Traits(target).MinLength; position++ {
			if !c.strict(ts.Element(source, position), ts.Element(target, position), depth) {
				return false
			}
		}
		return true
	}
	if target.Symbol() != nil && ts.Extends(source, target.Symbol()) {
		if ts.isPlatformClass(source) && ts.isPlatformClass(target) {
			return true // the DOM's hundreds of members would use up the steps
		}
		c.inherited++
		defer func() { c.inherited-- }()
	}
	return c.strictMembers(source, target, depth) && c.strictSignatures(source, target, depth)
}

// isPlatformClass reports whether a type is a class of the library with no type parameters, as HTMLElement is.
func (ts *Types) isPlatformClass(t *Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0 && t.Symbol().Flags&ast.SymbolFlagsVariable != 0 && ts.IsLibrary(Declaration(t.Symbol())) &&
		len(t.AsInterfaceType().TypeParameters()) == 0
}

// sameGeneric returns the arguments of two instances of one class or interface, or of a collection and its read-only view.
func (ts *Types) sameGeneric(source, target *Type) (sources, targets []*Type, same bool) {
	if source.ObjectFlags()&target.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return nil, nil, false
	}
	if source.Target() != target.Target() && (ts.libraryName(source) == "" || "Readonly"+ts.libraryName(source) != ts.libraryName(target)) {
		return nil, nil, false
	}
	count := len(target.TargetInterfaceType().TypeParameters())
	return ts.GetTypeArguments(source)[:count], ts.GetTypeArguments(target)[:count], true
}

func (c *comparison) strictMembers(source, target *Type, depth int) bool {
	ts := c.ts
	// A literal's type lists all its members.
	exact := source.ObjectFlags()&checker.ObjectFlagsObjectLiteral != 0 && source.ObjectFlags()&checker.ObjectFlagsContainsSpread == 0
	for _, wanted := range ts.GetPropertiesOfType(target) {
		found, wantedType := ts.GetPropertyOfType(source, wanted.Name), ts.GetTypeOfSymbol(wanted)
		switch {
		case found == nil && !exact && !IsTop(wantedType):
			return false
		case found == nil, found == wanted:
		case wanted.Flags&ast.SymbolFlagsMethod != 0 && ts.IsLibrary(wanted.ValueDeclaration) && ts.GetNumberIndexType(target) != nil:
			// The methods of a built-in list follow from its elements, which are compared below.
		case !c.strict(ts.GetTypeOfSymbol(found), wantedType, depth):
			return false
		}
	}
	// `{ length: 2 }` is an `ArrayLike<string>` to tsc.
	if ts.Traits(target).Shape == ArrayLike && ts.GetNumberIndexType(source) == nil && !AcceptsUndefined(ts.GetNumberIndexType(target)) {
		return false
	}
	for _, index := range ts.GetIndexInfosOfType(target) {
		if found := ts.GetIndexInfoOfType(source, index.KeyType()); found != nil && !c.strict(found.ValueType(), index.ValueType(), depth) {
			return false
		} else if found == nil && !all(ts.GetPropertiesOfType(source), func(property *ast.Symbol) bool {
			return c.strict(ts.GetTypeOfSymbol(property), index.ValueType(), depth)
		}) {
			return false
		}
	}
	return true
}

func (c *comparison) strictSignatures(source, target *Type, depth int) bool {
	ts := c.ts
	for _, kind := range []checker.SignatureKind{checker.SignatureKindCall, checker.SignatureKindConstruct} {
		found := ts.GetSignaturesOfType(source, kind)
		for _, wanted := range ts.GetSignaturesOfType(target, kind) {
			if c.inherited == 0 && ts.handsOutAny(ts.Answering(found, wanted), wanted) {
				return false
			}
			result := ts.GetReturnTypeOfSignature(wanted)
			if all(found, func(signature *checker.Signature) bool { return c.inherited == 0 && ts.takesLess(signature, wanted) }) || !all(found, func(signature *checker.Signature) bool {
				given := ts.GetReturnTypeOfSignature(ts.Aligned(signature, wanted))
				return !ts.IsTypeAssignableTo(given, result) || c.strict(given, result, depth)
			}) {
				return false
			}
		}
	}
	return true
}

// takesLess reports whether some parameter of a signature is narrower than another's, which tsc allows of methods.
func (ts *Types) takesLess(signature, other *checker.Signature) bool {
	for position := range min(len(signature.Parameters()), len(other.Parameters())) {
		taken, given := ts.GetTypeAtPosition(signature, position), ts.GetTypeAtPosition(other, position)
		if !ts.IsTypeAssignableTo(given, taken) && ts.IsTypeAssignableTo(taken, given) {
			return true
		}
	}
	return false
}

// IsNominal reports whether only a class's own instances, or built-in objects, can have an object type.
func (ts *Types) IsNominal(t *Type) bool {
	for _, property := range ts.GetPropertiesOfType(t) {
		if checker.IsPrivateIdentifierSymbol(property) ||
			checker.GetDeclarationModifierFlagsFromSymbol(property)&ast.ModifierFlagsNonPublicAccessibilityModifier != 0 {
			return true
		}
	}
	return false
}

// BrandBase returns the primitive member of a branded type such as `string & {brand: "id"}`, or nil.
func (ts *Types) BrandBase(t *Type) *Type {
	var base *Type
	for _, member := range t.Types() {
		switch {
		case member.Flags()&checker.TypeFlagsObject != 0:
		case base != nil || ts.Kinds(member).Meets(scalar.Reference):
			return nil
		default:
			base = member
		}
	}
	return base
}

// AreDisjoint reports whether two types plainly share no value: their kinds or shapes differ, or a
// property that both require has different literal types.
func (ts *Types) AreDisjoint(s, t *Type) bool {
	if t.IsUnion() {
		return all(t.Types(), func(member *Type) bool { return ts.AreDisjoint(s, member) })
	}
	first, second := ts.Traits(s), ts.Traits(t)
	if !first.Kinds.Meets(second.Kinds) || first.Shape.Is(Builtin) && second.Shape.Is(Builtin) && !first.Shape.Meets(second.Shape) || areApart(first, second) {
		return true
	}
	if first.Kinds != scalar.Object || second.Kinds != scalar.Object {
		return false
	}
	return !all(ts.GetPropertiesOfType(ts.Apparent(t)), func(property *ast.Symbol) bool {
		wanted := ts.Traits(ts.GetTypeOfSymbol(property))
		if wanted.Literals == nil {
			return true
		}
		other := ts.Member(s, property.Name)
		return other == nil || !areApart(ts.Traits(ts.GetTypeOfSymbol(other)), wanted)
	})
}

func areApart(s, t *Traits) bool {
	return s.Literals != nil && t.Literals != nil && !(s.Kinds & t.Kinds).Meets(scalar.Nullish) &&
		!slices.ContainsFunc(s.Literals, func(literal any) bool { return slices.Contains(t.Literals, literal) })
}

// ExcludesArrays reports whether an object type requires a member that arrays do not have.
func (ts *Types) ExcludesArrays(t *Type) bool {
	array := ts.GetDeclaredTypeOfSymbol(ts.GetGlobalSymbol("Array", ast.SymbolFlagsType, nil))
	return !all(ts.GetPropertiesOfType(ts.Apparent(t)), func(property *ast.Symbol) bool {
		return property.Flags&ast.SymbolFlagsOptional != 0 || ts.GetPropertyOfType(array, property.Name) != nil
	})
}

// AdmitsLists reports whether an array or tuple can have an object type that only speaks of numbered members.
func (ts *Types) AdmitsLists(t *Type) bool {
	if IsTop(t) || ts.Traits(t).Shape != Other || ts.GetStringIndexType(ts.Apparent(t)) != nil {
		return false
	}
	return all(ts.GetPropertiesOfType(ts.Apparent(t)), func(property *ast.Symbol) bool {
		return property.Flags&ast.SymbolFlagsOptional != 0 || property.Name == "length" || strings.Trim(property.Name, "0123456789") == ""
	})
}

// IsAnyFunction reports whether every function has a type: Function, or one that takes anything and promises nothing.
func (ts *Types) IsAnyFunction(t *Type) bool {
	if ts.libraryName(t) == "Function" {
		return true
	}
	signatures := ts.GetCallSignatures(t)
	if len(signatures) != 1 || len(ts.GetConstructSignatures(t))+len(ts.GetPropertiesOfType(t)) > 0 || len(signatures[0].Parameters()) != 1 || !signatures[0].HasRestParameter() {
		return false
	}
	result, argument := ts.GetReturnTypeOfSignature(signatures[0]), ts.GetTypeAtPosition(signatures[0], 0)
	return (IsTop(result) || result.Flags()&checker.TypeFlagsVoid != 0) && argument.Flags()&(checker.TypeFlagsAny|checker.TypeFlagsNever) != 0
}

// TakesAnything reports whether every function has a type through which it can be called with any arguments.
func (ts *Types) TakesAnything(t *Type) bool {
	return !IsTop(t) && ts.IsAnyFunction(t) && len(ts.GetCallSignatures(t)) == 1 && IsAny(ts.GetTypeAtPosition(ts.GetCallSignatures(t)[0], 0))
}

// IsPlainArray reports whether a type is an array or tuple, with no members of its own and no generic length.
func (ts *Types) IsPlainArray(t *Type) bool {
	if !checker.IsTupleType(t) {
		return builtinShapes[ts.libraryName(t)] == Array
	}
	flags := t.TargetTupleType().ElementFlags()
	return len(flags) == ts.FixedElements(t) || len(flags) == ts.FixedElements(t)+1 && flags[len(flags)-1]&checker.ElementFlagsRest != 0
}

// FixedElements returns how many elements a tuple type gives a position.
func (ts *Types) FixedElements(t *Type) int {
	if !checker.IsTupleType(t) {
		return 0
	}
	return t.TargetTupleType().FixedLength()
}

// RestElement returns the type of a plain array's elements after its fixed ones.
func (ts *Types) RestElement(t *Type) *Type {
	fixed := ts.FixedElements(t)
	if arguments := ts.GetTypeArguments(t); checker.IsTupleType(t) && fixed < len(t.TargetTupleType().ElementFlags()) {
		return arguments[fixed]
	}
	return ts.Element(t, -1)
}

// IsGenericMapped reports whether a type is mapped over keys that are not known, as Partial<T> is.
func (ts *Types) IsGenericMapped(t *Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && len(ts.GetPropertiesOfType(t))+len(ts.GetIndexInfosOfType(t)) == 0 ||
		t.ObjectFlags()&checker.ObjectFlagsMapped != 0 && t.Alias() != nil && slices.ContainsFunc(t.Alias().TypeArguments(), func(argument *Type) bool {
			return argument.Flags()&checker.TypeFlagsInstantiable != 0 && argument != ts.GetStringIndexType(t)
		})
}

// IsPrimitive reports whether a type has every value of its kinds, as `string | null` does.
func (ts *Types) IsPrimitive(t *Type) bool {
	return all(t.Distributed(), func(member *Type) bool {
		return member.Flags()&(checker.TypeFlagsString|checker.TypeFlagsNumber|checker.TypeFlagsBigInt|checker.TypeFlagsESSymbol|checker.TypeFlagsNullable) != 0
	})
}

// Extends reports whether an object type is a class or interface, or is declared to extend it.
func (ts *Types) Extends(t *Type, base *ast.Symbol) bool {
	if t.ObjectFlags()&checker.ObjectFlagsReference != 0 {
		t = t.Target()
	}
	if t.ObjectFlags()&checker.ObjectFlagsClassOrInterface == 0 {
		return false
	}
	return t.Symbol() == base || slices.ContainsFunc(ts.GetBaseTypes(t), func(parent *Type) bool { return ts.Extends(parent, base) })
}

// Tuples returns those among the members of a union or intersection, or the type itself if it is one.
func (ts *Types) Tuples(t *Type) (tuples []*Type) {
	switch {
	case t == nil:
	case checker.IsTupleType(t):
		return []*Type{t}
	case t.IsUnion() || t.IsIntersection():
		for _, member := range t.Types() {
			tuples = append(tuples, ts.Tuples(member)...)
		}
	}
	return tuples
}
