package typing

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// maxHidingDepth bounds how far inside a value `any` is looked for.
const maxHidingDepth = 5

// AcceptsAny reports whether a type makes no demand of its values.
func (ts *Types) AcceptsAny(t *Type) bool {
	return IsTop(t) || t.Flags()&checker.TypeFlagsVoid != 0 || t.IsUnion() && ts.IsTypeAssignableTo(ts.GetUnknownType(), t)
}

// HidesAny reports whether tsc takes one type for another only because of an `any` in it, at any depth:
//
//	const user: Promise<User> = response.json();
//	emitter.on("data", (chunk: Buffer) => {}); // the listener is given `any`
func (ts *Types) HidesAny(from, to *Type) bool {
	if from == nil || from == to || ts.AcceptsAny(to) {
		return false
	}
	pair := [2]*Type{from, to}
	hides, known := ts.hides[pair]
	if !known {
		hides = anySearch{Types: ts, seen: map[[2]*Type]int{}}.hides(from, to, 0)
		ts.hides[pair] = hides
	}
	return hides
}

// HoldsAny is HidesAny for what a value holds or returns, and not for what its functions may be given.
func (ts *Types) HoldsAny(from, to *Type) bool {
	return ts.HidesAny(from, to) && anySearch{ts, map[[2]*Type]int{}, true}.hides(from, to, 0)
}

// GivesAny reports whether a function, or each in an array, is taken for one whose callers may pass `any` where it takes less.
func (ts *Types) GivesAny(from, to *Type) bool {
	if IsTop(from) || IsTop(to) {
		return false
	}
	if ts.IsArrayType(from) && ts.IsArrayType(to) {
		from, to = ts.Element(from, -1), ts.Element(to, -1)
	}
	from, to = ts.GetNonNullableType(from), ts.GetNonNullableType(to)
	overloads, signatures := ts.GetCallSignatures(from), ts.GetCallSignatures(to)
	if len(signatures) == 0 {
		overloads, signatures = ts.GetConstructSignatures(from), slices.DeleteFunc(slices.Clone(ts.GetConstructSignatures(to)), ts.takesAnything)
	}
	if len(signatures) != 1 || len(overloads) == 0 || overloads[0].Declaration() == signatures[0].Declaration() && len(overloads[0].TypeParameters()) > 0 {
		return false
	}
	own, seen := ts.Answering(overloads, signatures[0]), signatures[0]
	for i := 0; own != nil && i < len(own.Parameters()); i++ {
		isGiven := i < len(seen.Parameters())
		if last := len(seen.Parameters()) - 1; seen.HasRestParameter() {
			rest := ts.GetTypeOfSymbol(seen.Parameters()[last])
			isGiven = !checker.IsTupleType(rest) || i < last+ts.Traits(rest).MinLength
		}
		if isGiven && ts.HidesAny(ts.GetTypeAtPosition(seen, i), ts.GetTypeAtPosition(own, i)) {
			return true
		}
	}
	return false
}

// handsOutAny reports whether a function, which may be nil, gives `any` to a callback, or is a guard for it, where another signature says more.
func (ts *Types) handsOutAny(own, seen *checker.Signature) bool {
	for i := 0; own != nil && i < min(len(own.Parameters()), len(seen.Parameters())); i++ {
		if ts.GivesAny(ts.GetTypeAtPosition(seen, i), ts.GetTypeAtPosition(own, i)) {
			return true
		}
	}
	return own != nil && ts.HidesAny(ts.guarded(own), ts.guarded(seen))
}

// hidesSent reports whether a generator that must be sent values is taken for an iterable, whose loops send none.
func (ts *Types) hidesSent(from, to *Type) bool {
	return RulesOutUndefined(ts.Argument(from, 2)) && ts.Argument(to, 0) != nil && IsAny(ts.Argument(to, 2))
}

// RulesOutUndefined reports whether a type, which may be nil, has values, and says itself that undefined is none of them.
func RulesOutUndefined(t *Type) bool {
	return t != nil && !AcceptsUndefined(t) && t.Flags()&(checker.TypeFlagsNever|checker.TypeFlagsInstantiable) == 0
}

// anySearch compares two types part by part. It remembers the depth at which it met each pair.
type anySearch struct {
	*Types
	seen map[[2]*Type]int
	// skipsParameters leaves out what functions are given.
	skipsParameters bool
}

func (s anySearch) hides(from, to *Type, depth int) bool {
	switch {
	case from == nil, from == to, s.AcceptsAny(to):
		return false
	case IsAny(from):
		return from != s.GetErrorType()
	case from.IsTypeParameter() && depth <= maxHidingDepth:
		// A T holds whatever its bound does, which matters unless it goes on as a T.
		return !IsGeneric(to) && !IsTop(s.Constraint(from)) && s.hides(s.Constraint(from), to, depth+1)
	case depth > maxHidingDepth, from.Flags()&checker.TypeFlagsStructuredType == 0:
		return false
	case from.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0 && isDeclared(from.Symbol()) && !s.isUsers(to):
		return false // between two types of packages, such as JSX.Element and ReactNode, `any` is their own business
	}
	if earlier, met := s.seen[[2]*Type{from, to}]; met && earlier <= depth {
		return false
	}
	s.seen[[2]*Type{from, to}] = depth
	switch {
	case from.IsUnion():
		return slices.ContainsFunc(from.Types(), func(member *Type) bool { return s.hides(member, to, depth) })
	case to.IsUnion():
		fitting := slices.DeleteFunc(slices.Clone(to.Types()), func(member *Type) bool { return !s.IsTypeAssignableTo(from, member) })
		return len(fitting) > 0 && all(fitting, func(member *Type) bool { return s.hides(from, member, depth) })
	}
	if values := s.MappedValue(from); values != nil && (to.IsTypeParameter() && IsAny(values) || s.MappedValue(to) != nil && s.hides(values, s.MappedValue(to), depth+1)) {
		return true
	}
	return to.Flags()&checker.TypeFlagsStructuredType != 0 && s.hidesInside(from, to, depth+1)
}

func (s anySearch) hidesInside(from, to *Type, depth int) bool {
	if sources, targets, same := s.sameGeneric(from, to); same || s.Argument(from, 0) != nil && s.Argument(to, 0) != nil {
		if name := s.libraryName(to); !same || name != "" && !strings.HasSuffix(name, "Map") {
			// The library's other arguments are what an iterator returns, where `any` is the default, and what it is sent.
			returned := s.Argument(to, 1)
			return s.hides(s.Argument(from, 0), s.Argument(to, 0), depth) || s.hidesSent(from, to) ||
				strings.HasSuffix(name, "Generator") && returned != nil && slices.ContainsFunc(returned.Distributed(), RulesOutUndefined) && s.hides(s.Argument(from, 1), returned, depth)
		}
		for i := range targets {
			if s.hides(sources[i], targets[i], depth) && (!IsAny(sources[i]) || !s.isBound(to, i, targets[i])) {
				return true
			}
		}
		return false
	}
	if s.Traits(from).Shape == Array && s.Argument(to, 0) != nil {
		return s.hides(s.Element(from, -1), s.Argument(to, 0), depth)
	}
	isDerived := to.Symbol() != nil && to.ObjectFlags()&checker.ObjectFlagsClassOrInterface != 0 && s.Extends(from, to.Symbol())
	if isDerived && isDeclared(to.Symbol()) {
		return false
	}
	for _, wanted := range s.GetPropertiesOfType(to) {
		found := s.GetPropertyOfType(from, wanted.Name)
		if own := Declaration(found); isDerived && own != nil && ast.GetContainingClass(own) != nil && s.Extends(s.GetDeclaredTypeOfSymbol(ast.GetContainingClass(own).Symbol()), to.Symbol()) {
			continue // a class compares its own members where it is declared
		}
		if found == nil && wanted.Flags&ast.SymbolFlagsOptional != 0 && !isDeclared(wanted) && s.hides(s.GetStringIndexType(from), s.GetTypeOfSymbol(wanted), depth) {
			return true
		}
		if found != nil && found != wanted && !s.IsLibrary(Declaration(found)) && (!isDeclared(found) || s.isGivenAny(found) || !isDeclared(wanted) && IsAny(s.GetTypeOfSymbol(found))) &&
			s.hides(s.GetTypeOfSymbol(found), s.GetTypeOfSymbol(wanted), depth) {
			return true
		}
	}
	for _, index := range s.GetIndexInfosOfType(to) {
		if found := s.GetIndexInfoOfType(from, index.KeyType()); found != nil && s.hides(found.ValueType(), index.ValueType(), depth) ||
			found == nil && slices.ContainsFunc(s.GetPropertiesOfType(from), func(p *ast.Symbol) bool { return s.hides(s.GetTypeOfSymbol(p), index.ValueType(), depth) }) {
			return true
		}
	}
	return s.hidesInCall(from, to, depth)
}

func (s anySearch) hidesInCall(from, to *Type, depth int) bool {
	for _, wanted := range s.GetCallSignatures(to) {
		if own := s.Answering(s.GetCallSignatures(from), wanted); own != nil && s.hidesInSignature(own, wanted, depth) {
			return true
		}
	}
	for _, wanted := range s.GetConstructSignatures(to) {
		search := s
		search.skipsParameters = s.skipsParameters || s.takesAnything(wanted)
		if own := s.Answering(s.GetConstructSignatures(from), wanted); own != nil && search.hidesInSignature(own, wanted, depth) {
			return true
		}
	}
	return false
}

// guarded returns the type that a signature is a guard for, or nil.
func (ts *Types) guarded(signature *checker.Signature) *Type {
	if predicate := ts.GetTypePredicateOfSignature(signature); predicate != nil {
		return predicate.Type()
	}
	return nil
}

// takesAnything reports whether a signature ends in `...args: any[]`. As a constructor's, that stands for any class, and each `new` of it is checked.
func (ts *Types) takesAnything(signature *checker.Signature) bool {
	return signature.HasRestParameter() && IsAny(ts.GetTypeAtPosition(signature, len(signature.Parameters())-1))
}

func (s anySearch) hidesInSignature(own, wanted *checker.Signature, depth int) bool {
	for position := range own.Parameters() {
		if !s.skipsParameters && (position < len(wanted.Parameters()) || wanted.HasRestParameter()) &&
			s.hides(s.GetTypeAtPosition(wanted, position), s.GetTypeAtPosition(own, position), depth) {
			return true
		}
	}
	return s.hides(s.GetReturnTypeOfSignature(own), s.GetReturnTypeOfSignature(wanted), depth) || s.hides(s.guarded(own), s.guarded(wanted), depth)
}

func isDeclared(symbol *ast.Symbol) bool {
	declaration := Declaration(symbol)
	return declaration != nil && ast.GetSourceFileOfNode(declaration).IsDeclarationFile
}

// isUsers reports whether an object type, or one of its arguments, is declared in the program's sources.
func (s anySearch) isUsers(t *Type) bool {
	isOwn := func(t *Type) bool {
		return t.Flags()&checker.TypeFlagsObject != 0 && t.Symbol() != nil && !isDeclared(t.Symbol())
	}
	return slices.ContainsFunc(t.Distributed(), func(member *Type) bool {
		return isOwn(member) || member.ObjectFlags()&checker.ObjectFlagsReference != 0 && slices.ContainsFunc(s.GetTypeArguments(member), isOwn)
	})
}

// isGivenAny reports whether a package's member is `any` because its user chose that, as in `Response<any>`, and has no bound.
func (s anySearch) isGivenAny(member *ast.Symbol) bool {
	written := s.Declared(Declaration(member))
	return IsAny(s.GetTypeOfSymbol(member)) && written != nil && written.IsTypeParameter() && IsTop(s.Constraint(written))
}

// isBound reports whether a generic type's argument is all that its parameter allows, so that `any` can stand for nothing else.
func (s anySearch) isBound(generic *Type, position int, argument *Type) bool {
	symbol := generic.Symbol()
	if alias := generic.Alias(); alias != nil {
		symbol = alias.Symbol()
	}
	declaration := Declaration(symbol)
	if declaration == nil || !ast.IsClassOrInterfaceLike(declaration) && !ast.IsTypeAliasDeclaration(declaration) || position >= len(declaration.TypeParameters()) {
		return false
	}
	bound := declaration.TypeParameters()[position].AsTypeParameterDeclaration().Constraint
	return bound != nil && s.IsTypeAssignableTo(s.GetTypeFromTypeNode(bound), argument)
}
