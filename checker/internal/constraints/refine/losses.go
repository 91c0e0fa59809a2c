package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// LosesPrecondition reports whether giving a value another type lets a function in it be called
// without its precondition being proven.
func (x *Refiner) LosesPrecondition(source, target *typing.Type) bool {
	return (&loss{Refiner: x}).between(source, target, 0)
}

// loss is one search for a lost precondition.
type loss struct {
	*Refiner
	seen map[[2]*typing.Type]bool
	// unmet says that what was found is a promise of the target's, and no demand of the source's.
	unmet bool
}

const (
	// plainDepth is how deep a type is searched though it shows no refinement, as one with overloads does not.
	plainDepth = 2
	// maxLossPairs bounds a search in types that grow as they are unfolded. Past it, a precondition counts as lost.
	maxLossPairs = 1000
)

func (l *loss) between(source, target *typing.Type, depth int) bool {
	if typing.IsTop(source) || typing.IsTop(target) || source == target || !l.Types.Kinds(source).Meets(scalar.Reference) {
		return false
	}
	if depth > plainDepth {
		pair := [2]*typing.Type{source, target}
		if l.seen[pair] || !l.RefinementsOf(source).IsRefined() {
			return false
		}
		if l.seen == nil {
			l.seen = map[[2]*typing.Type]bool{}
		}
		if l.seen[pair] = true; len(l.seen) > maxLossPairs {
			return true
		}
	}
	if source.IsUnion() {
		return slices.ContainsFunc(source.Types(), func(member *typing.Type) bool { return l.between(member, target, depth) })
	}
	if target.IsUnion() {
		return !slices.Contains(target.Types(), source) && slices.ContainsFunc(target.Types(), func(member *typing.Type) bool {
			return l.Types.Kinds(member).Meets(scalar.Reference) && l.between(source, member, depth) && l.Types.IsTypeAssignableTo(source, member)
		})
	}
	if wanted := l.OnlySignature(target); wanted != nil {
		if l.inArguments(source, target, depth) {
			return true
		}
		if d := wanted.Declaration(); d != nil && !l.Types.IsLibrary(d) && l.Specs.Signature(d).IsRefined() {
			return false
		}
		return slices.ContainsFunc(l.Types.GetCallSignatures(l.Types.Apparent(source)), func(offered *checker.Signature) bool {
			return l.asksMore(offered, wanted) || l.between(l.Types.GetReturnTypeOfSignature(offered), l.Types.GetReturnTypeOfSignature(wanted), max(depth+1, plainDepth))
		})
	}
	if wanted := l.Types.GetConstructSignatures(l.Types.Apparent(target)); len(wanted) == 1 && l.constructorAsksMore(source, wanted[0]) {
		return true
	}
	if l.unmet = l.breaksPromise(source, target); l.unmet {
		return true
	}
	if views.IsClassObject(source) && views.IsClassObject(target) {
		return l.inMembers(source, target, depth)
	}
	return l.Types.Kinds(target).Meets(scalar.Object) && l.inParts(source, target, depth)
}

// breaksPromise reports whether an object takes the type of a constructor or a module, and lacks the refinements of its exports or instances.
func (l *loss) breaksPromise(source, target *typing.Type) bool {
	lacks := func(held, promised *rtype.Type, t *typing.Type) bool {
		if promised.IsLoose() {
			return !views.Implies(held, promised)
		}
		return promised.IsRefined() && promised.Named != nil && !l.derives(t, promised.Named)
	}
	if wanted := l.Types.GetConstructSignatures(l.Types.Apparent(target)); len(wanted) > 0 {
		promised := l.RefinementsOf(l.Types.GetReturnTypeOfSignature(wanted[0]))
		for _, made := range l.Types.GetConstructSignatures(l.Types.Apparent(source)) {
			if lacks(nil, promised, l.Types.GetReturnTypeOfSignature(made)) && !l.Types.IsLibrary(typing.Declaration(promised.Named)) {
				return true
			}
		}
	}
	if symbol := target.Symbol(); symbol == nil || !views.IsClassObject(target) && (symbol.Flags&ast.SymbolFlagsValueModule == 0 || target != l.Types.GetTypeOfSymbol(symbol)) {
		return false
	}
	return slices.ContainsFunc(l.Types.GetPropertiesOfType(target), func(wanted *ast.Symbol) bool {
		offered := l.Types.Member(source, wanted.Name)
		if offered == nil || wanted.Flags&ast.SymbolFlagsPrototype != 0 {
			return false
		}
		own, seen := typing.Declaration(l.Types.SkipAlias(offered)), typing.Declaration(l.Types.SkipAlias(wanted))
		if own == seen || seen == nil || own != nil && slices.Contains(l.Specs.Overridden(own), seen) {
			return false
		}
		held, promised, t := l.Specs.Declared(own), l.Specs.Contract(seen), l.Types.GetTypeOfSymbol(offered)
		if call := l.OnlySignature(t); call != nil && promised != nil && promised.Function != nil {
			return lacks(l.Specs.Signature(call.Declaration()).Result, promised.Function.Result, l.Types.GetReturnTypeOfSignature(call))
		}
		return lacks(held, promised, t)
	})
}

// inArguments searches what the callers of a function type pass, which a function of another type takes by its own.
func (l *loss) inArguments(source, target *typing.Type, depth int) bool {
	offered, wanted := l.OnlySignature(source), l.OnlySignature(target)
	if offered == nil || wanted == nil || len(offered.TypeParameters()) > 0 {
		return false
	}
	for position := range min(len(offered.Parameters()), len(wanted.Parameters())) {
		if l.between(l.Types.GetTypeAtPosition(wanted, position), l.Types.GetTypeAtPosition(offered, position), max(depth, plainDepth)+1) {
			return true
		}
	}
	return false
}

// inParts searches what an object holds.
func (l *loss) inParts(source, target *typing.Type, depth int) bool {
	if depth >= plainDepth && !l.RefinementsOf(source).IsRefined() {
		return false
	}
	from, to := l.Types.Apparent(source), l.Types.Apparent(target)
	if l.Types.Traits(target).Shape == typing.Array {
		for position := range l.Types.FixedElements(to) {
			if l.between(l.Types.Element(source, position), l.Types.Element(target, position), depth+1) {
				return true
			}
		}
		return l.Types.FixedElements(to) <= 0 && l.between(l.Types.Element(source, -1), l.Types.Element(target, -1), depth+1)
	}
	if l.Types.Traits(target).Shape != typing.Other || l.Types.Argument(to, 0) != nil && from.Symbol() == to.Symbol() {
		// In the library's types, only the arguments may differ.
		return l.RefinementsOf(source).IsRefined() && (l.between(l.Types.Argument(from, 0), l.Types.Argument(to, 0), depth+1) || l.between(l.Types.Argument(from, 1), l.Types.Argument(to, 1), depth+1))
	}
	if to.Symbol() != nil && l.derives(source, to.Symbol()) && (from.Symbol() != to.Symbol() || !l.RefinementsOf(source).IsRefined()) {
		return from.Symbol() != to.Symbol() && !l.Types.IsLibrary(typing.Declaration(to.Symbol())) && l.inRedeclared(source, to, depth)
	}
	if values := l.Types.GetStringIndexType(to); values != nil && (l.between(l.Types.GetStringIndexType(from), values, depth+1) ||
		slices.ContainsFunc(l.Types.GetPropertiesOfType(from), func(offered *ast.Symbol) bool { return l.between(l.Types.GetTypeOfSymbol(offered), values, depth+1) })) {
		return true
	}
	return l.inMembers(source, target, depth)
}

func (l *loss) inMembers(source, target *typing.Type, depth int) bool {
	return slices.ContainsFunc(l.Types.GetPropertiesOfType(l.Types.Apparent(target)), func(wanted *ast.Symbol) bool {
		offered := l.Types.Member(source, wanted.Name)
		return offered != nil && wanted.Flags&ast.SymbolFlagsPrototype == 0 && (l.losesDemands(typing.Declaration(offered), typing.Declaration(wanted)) ||
			l.losesSetter(offered, wanted) || l.between(l.Types.GetTypeOfSymbol(offered), l.Types.GetTypeOfSymbol(wanted), depth+1))
	})
}

// inRedeclared is inMembers for a type and its base. A method is held to the contract that it overrides, but what it returns or a field holds is not.
func (l *loss) inRedeclared(source, base *typing.Type, depth int) bool {
	return slices.ContainsFunc(l.Types.GetPropertiesOfType(base), func(wanted *ast.Symbol) bool {
		offered := l.Types.Member(source, wanted.Name)
		if offered == nil || typing.Declaration(offered) == typing.Declaration(wanted) {
			return false
		}
		own, seen := l.Types.GetTypeOfSymbol(offered), l.Types.GetTypeOfSymbol(wanted)
		if !typing.IsMethod(offered) {
			return l.losesSetter(offered, wanted) || l.between(own, seen, depth+1)
		}
		given, taken := l.OnlySignature(own), l.OnlySignature(seen)
		return given != nil && taken != nil && l.between(l.Types.GetReturnTypeOfSignature(given), l.Types.GetReturnTypeOfSignature(taken), max(depth+1, plainDepth))
	})
}

// losesSetter reports whether a setter has a precondition that a write to another member need not meet.
func (x *Refiner) losesSetter(offered, wanted *ast.Symbol) bool {
	if setterOf(offered) == nil || !isPrecondition(x.takenBy(offered)) || len(wanted.Declarations) == 0 {
		return false
	}
	isReadOnly := wanted.Flags&ast.SymbolFlagsAccessor != 0 && setterOf(wanted) == nil || ast.HasSyntacticModifier(wanted.Declarations[0], ast.ModifierFlagsReadonly)
	return !isReadOnly && !rtype.Equal(x.takenBy(offered), x.takenBy(wanted))
}

// takenBy returns what a write to a field or a setter must meet.
func (x *Refiner) takenBy(member *ast.Symbol) *rtype.Type {
	if setter := setterOf(member); setter != nil && len(x.Specs.Signature(setter).Params) > 0 {
		return x.Specs.Signature(setter).Params[0].Type
	}
	return x.Specs.Declared(typing.Declaration(member))
}

func setterOf(member *ast.Symbol) *ast.Node { return accessorOf(member, ast.KindSetAccessor) }

// accessorOf returns a member's setter, if it may have one, or its getter, if it certainly has.
func accessorOf(member *ast.Symbol, kind ast.Kind) *ast.Node {
	if member == nil || member.CheckFlags&ast.CheckFlagsSynthetic != 0 && kind == ast.KindGetAccessor {
		return nil
	}
	if i := slices.IndexFunc(member.Declarations, func(node *ast.Node) bool { return node.Kind == kind }); i >= 0 {
		return member.Declarations[i]
	}
	return nil
}
