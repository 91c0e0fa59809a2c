package refine

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// maxNesting bounds how deep into a value its refinements are checked. Deeper ones are not proven.
const maxNesting = 6

// Give requires that a value, whose expression has type source, meets the refinements of the place
// that it goes to: those declared there, and those that come with the place's TypeScript type.
func (x *Refiner) Give(v *symbolic.Value, target symbolic.Refined, source, targetType *typing.Type, site obligations.Site, claim obligations.Claim) {
	if !x.Annotated || !x.Checking() {
		return
	}
	implied := symbolic.Refined{Type: x.RefinementsOf(targetType), Scope: &symbolic.Scope{Frame: x.Frame}}
	lost, losesContract := loss{Refiner: x}, false
	if x.checksCalls(target) {
		losesContract = lost.inArguments(source, targetType, 0)
	} else {
		losesContract = lost.between(source, targetType, 0)
	}
	if !target.Matters() && !implied.Matters() && !losesContract {
		return
	}
	claim.Value, claim.Refinement = v.Value, target.Type
	if !target.Matters() {
		claim.Refinement = implied.Type
	} else if target.Type.Text == "" {
		claim.Refinement = named(target)
	}
	if claim.Refinement != nil {
		claim.Origin = claim.Refinement.Origin
	}
	x.Record.RequireBuilt(site, claim, func(claim *obligations.Claim) *logic.Term {
		claim.Context = x.shownBy(target, v)
		if target.Type.MentionsLength() && v.Kinds.Within(scalar.Object|scalar.String) {
			claim.Length = x.Length(v, source)
		}
		goal := x.B.And(x.Satisfies(v, target, source, claim, 0), x.B.Bool(!losesContract))
		if target.Type == nil || target.Type.Named == nil && target.Type.Fields == nil && target.Type.Function == nil {
			goal = x.B.And(goal, x.Satisfies(v, implied, source, claim, 0))
		}
		if lost.unmet {
			claim.Refinement = &rtype.Type{Text: x.Types.TypeToString(targetType)}
		} else if losesContract {
			claim.Problem, claim.Type = obligations.LosesContract, targetType
		}
		return goal
	})
	if target.Type != nil && len(target.Type.Predicates) > 0 {
		shallow := &rtype.Type{Predicates: target.Type.Predicates, Nullish: target.Type.Nullish}
		if fact := x.Learned(func() { x.assumePredicates(v, target.Part(shallow)) }); fact != x.B.False {
			x.Assume(fact)
		}
	}
}

// checksCalls reports whether proving a type compares a function's preconditions with the type's own.
func (x *Refiner) checksCalls(r symbolic.Refined) bool {
	return r.Type != nil && (r.Type.Function != nil && r.Matters() || slices.ContainsFunc(r.Type.Alternatives, func(a rtype.Alternative) bool {
		return x.checksCalls(r.Part(a.Type))
	}))
}

func (x *Refiner) assumePredicates(v *symbolic.Value, r symbolic.Refined) {
	x.Where(x.B.Not(x.B.And(x.B.Bool(r.Type.Nullish), x.Has(v, scalar.Nullish))), func() {
		for _, predicate := range r.Type.Predicates {
			x.Assume(x.Truth(predicate, r.Scope.WithSelf(v), Assuming))
		}
	})
}

// RefinementsOf returns the refinements that every value of a TypeScript type is taken to have.
func (g *Refiner) RefinementsOf(t *typing.Type) *rtype.Type {
	if typing.IsTop(t) {
		return nil
	}
	found, known := g.named[t]
	if !known {
		found = g.Specs.FromType(t)
		g.named[t] = found
	}
	return found
}

// Satisfies returns the formula that a value has a refined type. It may assume what it learns on the way.
func (x *Refiner) Satisfies(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	b := x.B
	switch {
	case !r.Matters() || x.State == nil:
		return b.True
	case depth > maxNesting:
		return b.False
	}
	x.Spend(200)
	v = x.Narrowed(v)
	if x.settle(v, r, claim); v.Refined.Type != nil && sameType(v.Refined, r) && len(r.Type.Predicates) == 0 && r.Type.Function != nil {
		return b.Or(b.Bool(r.Type.Nullish), b.Not(x.Has(v, scalar.Nullish)))
	}
	if v.IsSmallChoice() && v.Kinds.Meets(scalar.Reference) {
		return x.ByCase(v, func(leaf *symbolic.Value) *logic.Term { return x.Satisfies(leaf, r, source, claim, depth) })
	}
	present := b.True
	if r.Type.Nullish {
		present = b.Not(x.Has(v, scalar.Nullish))
	}
	if present == b.False {
		return b.True
	}
	var goals []*logic.Term
	x.Where(present, func() { goals = x.demands(x.Narrowed(v), r, source, claim, depth) })
	return b.Implies(present, b.And(goals...))
}

func (x *Refiner) demands(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) (goals []*logic.Term) {
	t := r.Type
	if r.IsLost() {
		claim.Problem = obligations.Unfollowed
		return []*logic.Term{x.B.False}
	}
	if argument, bound := r.Scope.TypeArguments[t.Parameter]; bound && argument.Inferred != nil {
		seen, inferred := x.Infer.Observe(v, nil), argument.Inferred.(*inferredArgument)
		x.Record.Commit(func(*obligations.Result) { inferred.inflow = append(inferred.inflow, seen) })
	} else if bound {
		goals = append(goals, x.Satisfies(v, argument.Refined, source, claim, depth))
	}
	for _, predicate := range t.Predicates {
		goals = append(goals, x.Truth(predicate, r.Scope.WithSelf(v).Momentary(), proving))
	}
	if len(t.Alternatives) > 0 {
		goals = append(goals, x.satisfiesUnion(v, r, source, claim, depth))
	}
	if typing.IsTop(source) {
		source = v.Type
	}
	if t.Function != nil && t.Arguments == nil && (t.Function.IsRefined() || r.Part(&rtype.Type{Function: t.Function}).Matters()) {
		goals = append(goals, x.satisfiesFunction(v, r, source, claim, depth))
	}
	if v.Refined == r || !v.Kinds.Meets(scalar.Reference) {
		return goals
	}
	goals = append(goals, x.satisfiesElements(v, r, source, claim, depth))
	for _, name := range slices.Sorted(maps.Keys(t.Fields)) {
		inObject := *r.Scope
		inObject.This = v
		goals = append(goals, x.satisfiesField(v, name, symbolic.Refined{Type: t.Fields[name], Scope: &inObject}, source, claim, depth))
	}
	if t.Named != nil {
		goals = append(goals, x.satisfiesNamed(v, r, source, claim, depth))
	}
	return goals
}

func (x *Refiner) satisfiesElements(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	b := x.B
	if r.Type == nil {
		return b.True
	}
	var goals []*logic.Term
	for position, t := range r.Type.Tuple {
		index := x.Integer(b.Int(int64(position)))
		exists := x.InRange(index, x.Length(v, source))
		x.Where(exists, func() {
			goals = append(goals, b.Implies(exists, x.Satisfies(x.Element(v, source, index), r.Part(t), x.Types.Element(source, position), claim, depth+1)))
		})
	}
	element := r.Part(r.Type.Element)
	if !element.Matters() {
		return b.And(goals...)
	}
	if !x.ShapeOf(v, source).Is(typing.Indexed) {
		return x.satisfiesValues(v, element, source, claim, depth)
	}
	if n, constant := x.Length(v, source).Const(); constant && v.Own != nil && n <= maxCheckedItems && v.Own.Items != nil {
		for position := int64(len(r.Type.Tuple)); position < n; position++ {
			item := x.Element(v, source, x.Integer(b.Int(position)))
			goals = append(goals, x.Satisfies(item, element, x.Types.Element(source, int(position)), claim, depth+1))
		}
		return b.And(goals...)
	}
	item, exists := x.AnyElement(v, source)
	x.Where(exists, func() {
		goals = append(goals, b.Implies(exists, x.Satisfies(item, element, x.Types.Element(source, -1), claim, depth+1)))
	})
	return b.And(goals...)
}

// maxCheckedItems bounds the literals whose elements are checked one by one.
const maxCheckedItems = 512

// satisfiesValues proves the refinement of a dictionary's values.
func (x *Refiner) satisfiesValues(v *symbolic.Value, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) (goal *logic.Term) {
	var t *typing.Type
	if source != nil {
		t = x.Types.GetStringIndexType(x.Types.Apparent(source))
	}
	key := symbolic.Plain(x.Enc.Fresh("key", scalar.String))
	exists := x.HasKey(v, key)
	x.Where(exists, func() {
		goal = x.Satisfies(x.Read(symbolic.Location{Region: effects.Property, Object: v, Key: key, Type: t}), r, t, claim, depth+1)
	})
	return x.B.Implies(exists, goal)
}

// IsClosed reports whether a type means the same everywhere.
func IsClosed(t *rtype.Type) bool {
	return t.Parameter == nil && !t.Mentions(isOpen)
}

func isOpen(e *rtype.Expr) bool {
	return e.Op == rtype.Parameter || e.Op == rtype.This || e.Op == rtype.Variable
}

func (x *Refiner) satisfiesField(v *symbolic.Value, name string, r symbolic.Refined, source *typing.Type, claim *obligations.Claim, depth int) *logic.Term {
	if !r.Matters() {
		return x.B.True
	}
	field, t := x.ReadNamed(v, source, name)
	if getter := accessorOf(x.Types.Member(source, name), ast.KindGetAccessor); getter != nil {
		field = x.AssumeRefined(field, symbolic.Refined{Type: x.Specs.Signature(getter).Result, Scope: &symbolic.Scope{This: v, TypeArguments: x.typeArgumentsOf(v, getter)}})
	}
	return x.Satisfies(field, r, t, claim, depth+1)
}

// Flow checks a value that takes its context's type. Those in JSX are checked with their element.
func (x *Refiner) Flow(in *ir.Instr) *symbolic.Value {
	v := x.Arg(in, 0)
	if x.Annotated && x.Checking() && !isInJSX(in.Node) {
		x.giveToContext(in.Node, v, x.yieldedRefinement(in.Node))
	}
	return v
}

func (x *Refiner) giveToContext(node *ast.Node, v *symbolic.Value, target symbolic.Refined) {
	claim := obligations.Claim{Problem: obligations.Assigned, Subject: node}
	expected := x.Types.GetContextualType(node, 0)
	if function := x.Frame.Func.Declaration; node.Parent.Kind == ast.KindYieldExpression && function != nil && function.Type() == nil {
		// tsc infers one type for all that is yielded, and drops those that another includes.
		if expected = x.Types.Argument(x.Types.GetReturnTypeOfSignature(x.Types.GetSignatureFromDeclaration(function)), 0); node.Parent.AsYieldExpression().AsteriskToken != nil && expected != nil {
			element := x.RefinementsOf(expected)
			expected, target = nil, symbolic.Refined{Type: rtype.ArrayOf(element), Scope: &symbolic.Scope{Frame: x.Frame}}
			if given := x.Types.Of(node); x.Types.Traits(given).Shape != typing.Array && x.RefinementsOf(x.Types.Argument(given, 0)) == element {
				return
			}
		}
	}
	x.Give(v, target, x.Types.Of(node), expected, obligations.Site{Rule: verdict.Refinement, Node: node}, claim)
}

// yieldedRefinement returns what a generator's result type demands of the operand of a `yield`.
func (x *Refiner) yieldedRefinement(operand *ast.Node) symbolic.Refined {
	if operand.Parent.Kind != ast.KindYieldExpression || x.contracts[x.Frame] == nil || len(x.contracts[x.Frame].clauses) == 0 {
		return symbolic.Refined{}
	}
	// It may be that of the method which the generator overrides, or of the type that it is written for.
	clauses := x.contracts[x.Frame].clauses
	own := clauses[max(0, slices.IndexFunc(clauses, func(c clause) bool { return symbolic.Refined{Type: c.Result, Scope: c.scope}.Argument(0).Matters() }))]
	yielded := symbolic.Refined{Type: own.Result, Scope: own.scope}.Argument(0)
	if operand.Parent.AsYieldExpression().AsteriskToken != nil && yielded.Matters() {
		if x.Types.Traits(x.Types.Of(operand)).Shape == typing.Array {
			return yielded.Part(rtype.ArrayOf(yielded.Type))
		}
		return yielded.Part(own.Result)
	}
	return yielded
}
