package refine

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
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
	if views.IsClassObject(source) && views.IsClassObject(target) {
		return l.inMembers(source, target, depth)
	}
	return l.Types.Kinds(target).Meets(scalar.Object) && l.inParts(source, target, depth)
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
		return false // an override is held to the contract that it overrides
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

// constructorAsksMore is asksMore for the construct signatures of a type. It is also true of one whose objects were never held to the wanted class.
func (x *Refiner) constructorAsksMore(source *typing.Type, wanted *checker.Signature) bool {
	return slices.ContainsFunc(x.Types.GetConstructSignatures(x.Types.Apparent(source)), func(offered *checker.Signature) bool {
		made := x.RefinementsOf(x.Types.GetReturnTypeOfSignature(wanted))
		return offered.Declaration() != nil && x.asksMore(offered, wanted) ||
			made.IsRefined() && made.Named != nil && made.Named.Flags&ast.SymbolFlagsClass != 0 && !x.derives(x.Types.GetReturnTypeOfSignature(offered), made.Named)
	})
}

// requireBoundKeeps checks an argument of a type parameter against its bound, by which the callee's body goes.
func (x *Refiner) requireBoundKeeps(call *symbolic.Call, position int, node *ast.Node) {
	if node == nil || call.Signature == nil || call.Signature.Target() == nil || call.Signature.Declaration() == nil || call.Signature.Declaration().Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	source, declared := x.Types.Of(node), x.Types.GetNonNullableType(x.Types.GetTypeAtPosition(call.Signature.Target(), position))
	if x.Types.Traits(declared).Shape == typing.Array && !declared.IsTypeParameter() {
		source, declared = x.Types.Element(source, -1), x.Types.Element(declared, -1)
	}
	if declared == nil || !declared.IsTypeParameter() {
		return
	}
	bound := x.Types.Constraint(declared)
	// A bound such as `(...args: never[]) => void` only lets the function's own arguments through.
	if wanted := x.OnlySignature(bound); wanted != nil && wanted.HasRestParameter() && x.Types.GetTypeAtPosition(wanted, 0).Flags()&(checker.TypeFlagsAny|checker.TypeFlagsNever) != 0 {
		return
	}
	if x.LosesPrecondition(source, bound) {
		x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node, Type: bound})
	}
}

// asksMore reports whether a function may demand more of an argument than callers of another signature give.
func (x *Refiner) asksMore(offered, wanted *checker.Signature) bool {
	c := x.contractOf(offered.Declaration(), nil, nil)
	for position := range offered.Parameters() {
		taken, given := x.Types.GetTypeAtPosition(offered, position), x.Types.GetTypeAtPosition(wanted, position)
		demanded, declared := x.RefinementsOf(taken), c.parameter(position).Type
		switch {
		case offered.Declaration() != wanted.Declaration() && isPrecondition(declared) && (declared.IsLoose() || !rtype.Equal(demanded, x.RefinementsOf(given))):
			return true
		case !demanded.IsRefined() || position >= len(wanted.Parameters()) || rtype.Equal(demanded, x.RefinementsOf(given)):
		case demanded.Named == nil && demanded.Fields != nil, demanded.Named != nil && demanded.Arguments == nil && !x.derives(given, demanded.Named):
			return true
		}
	}
	return offered.Declaration() != wanted.Declaration() && c.requirement().Type != nil
}

// losesDemands reports whether a field's declaration has demands that only its refined type shows, and another field's has none.
func (x *Refiner) losesDemands(offered, wanted *ast.Node) bool {
	declared := func(field *ast.Node) symbolic.Refined {
		return symbolic.Refined{Type: x.Specs.Declared(field), Scope: &symbolic.Scope{}}
	}
	return offered != wanted && !x.keeps(declared(offered), declared(wanted))
}

func isPrecondition(t *rtype.Type) bool {
	return t != nil && t.Function == nil && (len(t.Predicates) > 0 || t.Named == nil && t.Mentions(func(*rtype.Expr) bool { return true }))
}

// hasPrecondition reports whether a function demands more of some argument than its TypeScript type does.
func (x *Refiner) hasPrecondition(declaration *ast.Node) bool {
	c := x.contractOf(declaration, nil, nil)
	for position := range c.arity() {
		if isPrecondition(c.parameter(position).Type) {
			return true
		}
	}
	return c.requirement().Type != nil
}

// RequireCalledInSight rejects the uses of a function with a precondition through which its calls could not be checked.
func (x *Refiner) RequireCalledInSight(node *ast.Node, v *symbolic.Value) {
	if !x.Annotated || v.Kinds != scalar.Function {
		return
	}
	signature, outer := x.OnlySignature(x.Types.Of(node)), ir.Outermost(node)
	switch parent := outer.Parent; {
	case signature == nil, !x.hasPrecondition(signature.Declaration()), ast.IsCallOrNewExpression(parent) && parent.Expression() == outer:
		return
	case parent.Kind == ast.KindPropertyAccessExpression:
		if !slices.Contains([]string{"call", "apply", "bind"}, parent.Name().Text()) {
			return
		}
	case parent.Kind == ast.KindConditionalExpression, parent.Kind == ast.KindArrayLiteralExpression, ast.IsLogicalOrCoalescingBinaryExpression(parent):
		if expected := x.OnlySignature(x.Types.GetContextualType(outer, 0)); expected != nil && x.hasPrecondition(expected.Declaration()) {
			return
		}
	case parent.Kind == ast.KindCallExpression:
		if contract := x.Effects.ContractAt(parent); contract == nil || contract.Owner != "global" {
			return
		}
	default:
		return
	}
	x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node})
}
