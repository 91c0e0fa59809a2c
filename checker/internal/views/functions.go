package views

import (
	"iter"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// NarrowerMethods returns the methods that take less in one type than in another, which tsc lets pass.
func (r *Resolver) NarrowerMethods(from, to *typing.Type) (names []access.Key) {
	ts := r.Types
	generic := to.ObjectFlags()&checker.ObjectFlagsReference != 0 && len(to.TargetInterfaceType().TypeParameters()) > 0
	if ts.IsLibrary(typing.Declaration(from.Symbol())) && ts.IsLibrary(typing.Declaration(to.Symbol())) || !generic && r.extendsLibrary(from, to) && !IsClassObject(from) {
		return nil
	}
	for pair := range r.counterparts(from, to) {
		method, property := pair.own, pair.seen
		if len(method.Declarations) == 0 || !typing.IsMethod(method) && !typing.IsMethod(property) {
			continue
		}
		declaration := method.Declarations[len(method.Declarations)-1]
		if typing.IsMethod(method) && (!ast.IsFunctionLike(declaration) || len(declaration.Parameters()) == 0 || ts.IsLibrary(declaration) && ts.IsLibrary(typing.Declaration(property)) ||
			!generic && slices.Contains(r.Specs.Overridden(declaration), typing.Declaration(property))) {
			continue
		}
		own, seen := r.OwnSignature(method), ts.OnlySignature(pair.seenType(ts))
		for i := 0; own != nil && seen != nil && i < len(seen.Parameters()) && (i < len(own.Parameters()) || own.HasRestParameter()); i++ {
			if r.IsNarrower(ts.GetTypeAtPosition(own, i), ts.GetTypeAtPosition(seen, i)) {
				names = append(names, access.Key(method.Name))
				break
			}
		}
	}
	return names
}

// extendsLibrary reports whether a type is declared to extend one of the standard library's, which has hundreds of members to compare.
func (r *Resolver) extendsLibrary(from, to *typing.Type) bool {
	return r.Types.IsLibrary(typing.Declaration(to.Symbol())) && r.Extends(from, to)
}

// counterpart is an object's member, and what another type sees it as: a member of its own, or else the value of its index signature.
type counterpart struct {
	own, seen *ast.Symbol
	indexed   *typing.Type
}

func (c counterpart) seenType(ts *typing.Members) *typing.Type {
	if c.seen == nil {
		return c.indexed
	}
	return ts.GetTypeOfSymbol(c.seen)
}

// counterparts yields the members of one type that another sees by a declaration of its own.
func (r *Resolver) counterparts(from, to *typing.Type) iter.Seq[counterpart] {
	ts := r.Types
	return func(yield func(counterpart) bool) {
		for _, seen := range ts.GetPropertiesOfType(to) {
			if own := ts.GetPropertyOfType(from, seen.Name); own != nil && own != seen && !yield(counterpart{own: own, seen: seen}) {
				return
			}
		}
		if len(ts.GetIndexInfosOfType(to)) == 0 || ts.Container(from) != typing.NoContainer || ts.Container(to) != typing.NoContainer {
			return
		}
		for _, own := range ts.GetPropertiesOfType(from) {
			if ts.GetPropertyOfType(to, own.Name) != nil || ts.IsLibrary(typing.Declaration(own)) {
				continue
			}
			if indexed, _ := ts.Under(to, access.Key(own.Name)); !typing.IsTop(indexed) && !yield(counterpart{own: own, indexed: indexed}) {
				return
			}
		}
	}
}

// OwnSignature returns the one signature of a member's function, or nil. That of a method with overloads is its body's.
func (r *Resolver) OwnSignature(member *ast.Symbol) *checker.Signature {
	if n := len(member.Declarations); n > 1 && typing.IsMethod(member) && member.Declarations[n-1].Body() != nil && member.Declarations[n-1].Parent == member.Declarations[0].Parent {
		return r.Types.GetSignatureFromDeclaration(member.Declarations[n-1])
	}
	return r.Types.OnlySignature(r.Types.GetTypeOfSymbol(member))
}

// IsNarrower reports whether a parameter of type taken refuses some argument of type given.
func (r *Resolver) IsNarrower(taken, given *typing.Type) bool {
	return given != taken && !typing.IsAny(given) && !IsThis(given) && !r.Types.IsTypeAssignableTo(given, taken) && r.Types.IsTypeAssignableTo(taken, given)
}

// IsClassObject reports whether a type is that of a class itself, and not of its instances.
func IsClassObject(t *typing.Type) bool {
	return t.ObjectFlags()&checker.ObjectFlagsAnonymous != 0 && t.Symbol() != nil && t.Symbol().Flags&ast.SymbolFlagsClass != 0
}

// retyped adds the functions of the program that an object holds, and that the new view sees by another signature.
// A member that is declared to stand for another is compared with it there.
func (c *comparison) retyped(from, to View, p access.Path) {
	ts := c.Types
	add := func(key access.Key, own, seen *typing.Type, isMethod bool) {
		if a, b := ts.OnlySignature(own), ts.OnlySignature(seen); a != nil && a != b &&
			(isMethod || b != nil && (len(a.Parameters()) > 0 || a.ThisParameter() != nil || spec.IsAssertion(b.Declaration()) || len(ts.Objects(ts.GetReturnTypeOfSignature(b))) > 0)) {
			c.add(Retyped, from, to, p, key)
		}
	}
	if ts.Container(to.Type) != typing.NoContainer || len(ts.GetIndexInfosOfType(to.Type)) > 0 {
		keys := []access.Key{access.Element}
		if checker.IsTupleType(to.Type) {
			keys = ts.Keys(to.Type)
		}
		for _, key := range keys {
			add(key, c.Member(from, key).Type, c.Member(to, key).Type, false)
		}
		// What a generator returns comes out of `next`.
		if own, seen := ts.Argument(from.Type, 1), ts.Argument(to.Type, 1); own != nil && own != seen && len(ts.Objects(seen)) > 0 && ts.Field(to.Type, "next") != nil {
			add("next", c.Member(from, "next").Type, c.Member(to, "next").Type, true)
		}
		if ts.Container(from.Type) != typing.NoContainer || ts.Container(to.Type) != typing.NoContainer {
			return
		}
	}
	if from.Type.Symbol() == to.Type.Symbol() {
		c.reinstantiated(from, to, p)
		return
	}
	if c.extendsLibrary(from.Type, to.Type) {
		return
	}
	for pair := range c.counterparts(from.Type, to.Type) {
		key, declaration, seen := access.Key(pair.own.Name), typing.Declaration(pair.own), typing.Declaration(pair.seen)
		if c.IsBuiltIn(pair.own) && !ts.IsLibrary(seen) {
			c.add(Retyped, from, to, p, key)
		}
		switch {
		case declaration == nil || declaration == seen || declaration.Flags&ast.NodeFlagsAmbient != 0:
		case c.Specs.IsHeldTo(declaration, seen):
			c.overridden(from, to, p, pair)
		default:
			add(key, ts.GetTypeOfSymbol(pair.own), pair.seenType(ts), declaration.Kind == ast.KindMethodDeclaration)
		}
	}
}

// overridden is retyped for a method and the one that it overrides. Its class has compared them, but cannot tell what callers do with what they are given.
func (c *comparison) overridden(from, to View, p access.Path, pair counterpart) {
	ts := c.Types
	if ir.IsInDeclarationFile(typing.Declaration(pair.seen)) {
		return
	}
	seen := ts.OnlySignature(pair.seenType(ts))
	own := ts.Aligned(ts.OnlySignature(ts.GetTypeOfSymbol(pair.own)), seen)
	if own == nil || seen == nil {
		return
	}
	if c.GivesOtherObjects(own, seen, to.Type) {
		c.found = append(c.found, Difference{Kind: Retyped, Path: p, Key: access.Key(pair.own.Name), From: from, To: to, IsOverride: true})
	}
}

// GivesOtherObjects reports whether an override returns an object, or hands one to a callback, that callers of a base type's method see by other members.
func (r *Resolver) GivesOtherObjects(own, seen *checker.Signature, base *typing.Type) bool {
	for range r.WidenedCallbacks(own, seen) {
		return true
	}
	given, taken := r.Types.Core(r.Types.GetReturnTypeOfSignature(own)), r.Types.Core(r.Types.GetReturnTypeOfSignature(seen))
	return taken.Symbol() != base.Symbol() && r.seesOtherwise(given, taken)
}

// seesOtherwise is seesOtherMembers, with the methods that take less.
func (r *Resolver) seesOtherwise(from, to *typing.Type) bool {
	return from != to && (r.seesOtherMembers(from, to) || len(r.Types.Objects(to)) == 1 && len(r.NarrowerMethods(r.Types.Core(from), r.Types.Core(to))) > 0)
}

// Sides returns the parts of an intersection, or else the type itself. Each part's methods may be called by their own signatures.
func Sides(t *typing.Type) []*typing.Type {
	if t.IsIntersection() {
		return t.Types()
	}
	return []*typing.Type{t}
}

// reinstantiated is retyped for a `Source<Dog>` as a `Source<Animal>`, whose functions give or take them. A class's fields show that by themselves.
func (c *comparison) reinstantiated(from, to View, p access.Path) {
	ts, declaration := c.Types, typing.Declaration(to.Type.Symbol())
	if declaration == nil || declaration.Flags&ast.NodeFlagsAmbient != 0 || ast.IsClassLike(declaration) {
		return
	}
	isList := func(typed *ast.Node) bool {
		return typed.Type() != nil && c.MayWrite(View{Type: ts.GetTypeFromTypeNode(typed.Type())}, access.Element)
	}
	widens := c.widensArgument(from.Type, to.Type)
	for _, member := range ts.GetPropertiesOfType(to.Type) {
		function := typing.Declaration(member)
		if function != nil && function.Type() != nil && ast.IsFunctionLike(function.Type()) && !ast.IsFunctionLike(function) {
			function = function.Type()
		}
		if function == nil || !ast.IsFunctionLike(function) {
			continue
		}
		// Working out both signatures costs much, and a library's interface may have hundreds.
		mayGive := isList(function) || widens && len(function.TypeParameters()) == 0
		if !mayGive && !slices.ContainsFunc(function.Parameters(), isList) {
			continue
		}
		own, seen := ts.OnlySignature(c.Member(from, access.Key(member.Name)).Type), ts.OnlySignature(ts.GetTypeOfSymbol(member))
		if own == nil || seen == nil {
			continue
		}
		differs := mayGive && c.ChangesResult(own, seen) && (isList(function) || ts.Core(ts.GetReturnTypeOfSignature(seen)).Symbol() != to.Type.Symbol())
		for range c.WidenedCallbacks(own, seen) {
			differs = true
		}
		for i := range own.Parameters() {
			differs = differs || c.TakesWiderList(own, seen, i)
		}
		if differs {
			c.add(Retyped, from, to, p, access.Key(member.Name))
		}
	}
}

// widensArgument reports whether two instances of a generic type have objects for an argument, and see their members by different types.
func (r *Resolver) widensArgument(from, to *typing.Type) bool {
	own, seen := r.arguments(from), r.arguments(to)
	for i := range min(len(own), len(seen)) {
		if r.seesOtherMembers(own[i], seen[i]) {
			return true
		}
	}
	return len(own) != len(seen)
}

// seesOtherMembers reports whether an object's two types differ in one of its members. It looks no deeper.
func (r *Resolver) seesOtherMembers(from, to *typing.Type) bool {
	if from == to || len(r.Types.Objects(from)) == 0 || len(r.Types.Objects(to)) == 0 {
		return false
	}
	return slices.ContainsFunc(r.Types.Keys(to), func(key access.Key) bool {
		own, seen := r.Member(View{Type: from}, key).Type, r.Member(View{Type: to}, key).Type
		isFreer := r.Forbids(View{Type: from}, key) && r.MayWrite(View{Type: to}, key) || r.Annotated && r.Member(View{Type: from}, key).Spec.IsRefined()
		return own != nil && (own != seen || isFreer) && !typing.IsMethod(r.Types.Field(to, key))
	})
}

// WidenedCallbacks yields each parameter that is a callback, with the position of an object that it takes by another type than it is given.
func (r *Resolver) WidenedCallbacks(own, seen *checker.Signature) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		if own == seen || len(own.TypeParameters()) > 0 {
			return
		}
		for position := range min(len(own.Parameters()), len(seen.Parameters())) {
			given, taken := r.Types.OnlySignature(r.Types.GetTypeAtPosition(own, position)), r.Types.OnlySignature(r.Types.GetTypeAtPosition(seen, position))
			for at := 0; given != nil && taken != nil && at < min(len(given.Parameters()), len(taken.Parameters())); at++ {
				if r.seesOtherwise(r.Types.GetTypeAtPosition(given, at), r.Types.GetTypeAtPosition(taken, at)) && !yield(position, at) {
					return
				}
			}
		}
	}
}

// TakesWiderList reports whether a function may store more in the list at a position than the callers of another signature allow.
func (r *Resolver) TakesWiderList(own, seen *checker.Signature, position int) bool {
	taken, given := View{Type: r.Types.GetTypeAtPosition(own, position)}, View{Type: r.Types.GetTypeAtPosition(seen, position)}
	if taken.Type == given.Type || !r.MayWrite(taken, access.Element) || r.Types.Container(r.Types.Core(taken.Type)) == typing.NoContainer {
		return false
	}
	stored, held := r.Member(taken, access.Element).Type, r.Member(given, access.Element).Type
	return !typing.IsTop(stored) && held != nil && r.IsNarrower(held, stored)
}

// HidesParameters reports whether a function takes arguments of which the type that it is seen by says nothing.
func HidesParameters(own, seen *checker.Signature) bool {
	return !seen.HasRestParameter() && (len(own.Parameters()) > len(seen.Parameters()) || own.HasRestParameter()) && (len(own.TypeParameters()) == 0 || slices.Equal(own.TypeParameters(), seen.TypeParameters()))
}

// RelaxesParameters reports whether a function needs more arguments than the type that it is seen by.
func RelaxesParameters(own, seen *checker.Signature) bool {
	return seen.HasRestParameter() && own.MinArgumentCount() > seen.MinArgumentCount()
}

// ChangesResult reports whether a function is taken to return an object by another type than its own.
func (r *Resolver) ChangesResult(own, seen *checker.Signature) bool {
	ts := r.Types
	taken := ts.GetReturnTypeOfSignature(seen)
	if len(seen.TypeParameters()) > 0 && len(own.TypeParameters()) > 0 || len(ts.Objects(taken)) == 0 && taken.Flags()&(checker.TypeFlagsNonPrimitive|checker.TypeFlagsUnknown) == 0 {
		return false
	}
	given := ts.GetReturnTypeOfSignature(own)
	if given == taken || len(ts.Objects(given)) == 0 {
		return false
	}
	// A result that depends on type arguments is whatever the new type makes it.
	return len(own.TypeParameters()) == 0 || !ts.IsLibrary(own.Declaration()) && !typing.IsGeneric(given) && ts.IsTypeAssignableTo(given, taken)
}

// IsBuiltIn reports whether a member, which may be nil, is one of a built-in class's. None of those is enumerable.
func (r *Resolver) IsBuiltIn(member *ast.Symbol) bool {
	declaration := typing.Declaration(member)
	return r.Types.IsLibrary(declaration) && declaration.Parent.Kind == ast.KindInterfaceDeclaration &&
		r.Types.GetMergedSymbol(declaration.Parent.Symbol()).Flags&ast.SymbolFlagsVariable != 0
}

// areInstances reports whether two types are instances of one generic type of the program's, with no `any` for an argument.
func (r *Resolver) areInstances(from, to *typing.Type) bool {
	symbol := to.Symbol()
	if to.Alias() != nil && from.Alias() != nil {
		if symbol = to.Alias().Symbol(); from.Alias().Symbol() != symbol {
			return false
		}
	} else if from.Symbol() != symbol {
		return false
	}
	declaration := typing.Declaration(symbol)
	return declaration != nil && declaration.Flags&ast.NodeFlagsAmbient == 0 && len(r.arguments(to)) > 0 && !slices.ContainsFunc(slices.Concat(r.arguments(from), r.arguments(to)), typing.IsAny)
}

// arguments returns the type arguments of an instance of a generic class, interface or alias.
func (r *Resolver) arguments(t *typing.Type) []*typing.Type {
	if t.ObjectFlags()&checker.ObjectFlagsReference != 0 {
		return r.Types.GetTypeArguments(t)[:len(t.TargetInterfaceType().TypeParameters())]
	}
	return t.Alias().TypeArguments()
}

// isUnrelated reports whether one instance lacks a member of another that tsc takes it for, or has something else in it.
func (r *Resolver) isUnrelated(from, to View, key access.Key) bool {
	ts := r.Types
	own, seen := r.Member(from, key).Type, r.Member(to, key).Type
	if own == seen || seen == nil {
		return false
	}
	// Comparing all members would cost much. Only one whose type is chosen by a condition can hold other objects.
	isChosen := func(t *typing.Type) bool { return t != nil && t.Flags()&checker.TypeFlagsConditional != 0 }
	switch {
	case isChosen(own) || isChosen(ts.Declared(typing.Declaration(ts.Field(from.Type, key)))):
		if ts.IsTypeAssignableTo(own, seen) || typing.IsGeneric(seen) {
			return false
		}
	case slices.ContainsFunc(slices.Concat(r.arguments(from.Type), r.arguments(to.Type)), typing.IsGeneric),
		own == nil && !r.Requires(to, key), own != nil && (!typing.IsPrimitive(own) || ts.IsTypeAssignableTo(own, seen)):
		return false
	}
	return ts.IsTypeAssignableTo(from.Type, to.Type)
}
