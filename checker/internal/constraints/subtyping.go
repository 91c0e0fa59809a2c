package constraints

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// maxNesting bounds how deep into a value its refinements are checked. Deeper ones are not proven.
const maxNesting = 6

// give requires that a value, whose expression has type source, meets the refinements of the place
// that it goes to: those declared there, and those that come with the place's TypeScript type.
func (x *executor) give(v *value, target refined, source, targetType *typing.Type, site Site, claim Claim) {
	if !x.annotated || !x.checking() {
		return
	}
	implied := refined{x.refinementsOf(targetType), &scope{frame: x.frame}}
	losesContract := !typing.IsTop(targetType) && (target.t == nil || target.t.Function == nil) && x.losesPrecondition(source, targetType, 0)
	if !target.matters() && !implied.matters() && !losesContract {
		return
	}
	claim.Value, claim.Refinement = v.Value, target.t
	if !target.matters() {
		claim.Refinement = implied.t
	}
	if claim.Refinement != nil {
		claim.Origin = claim.Refinement.Origin
	}
	x.requireBuilt(site, claim, func(claim *Claim) *logic.Term {
		claim.Context = x.shownBy(target, v)
		if target.t.MentionsLength() && v.Kinds.Within(scalar.Object|scalar.String) {
			claim.Length = x.length(v, source)
		}
		goal := x.b.And(x.satisfies(v, target, source, claim, 0), x.b.Bool(!losesContract))
		if target.t == nil || target.t.Named == nil && target.t.Fields == nil && target.t.Function == nil {
			goal = x.b.And(goal, x.satisfies(v, implied, source, claim, 0))
		}
		if losesContract {
			claim.Problem, claim.Type = LosesContract, targetType
		}
		return goal
	})
	if target.t != nil && len(target.t.Predicates) > 0 {
		shallow := &spec.Type{Predicates: target.t.Predicates, Nullish: target.t.Nullish}
		if fact := x.learned(func() { x.assumePredicates(v, target.part(shallow)) }); fact != x.b.False {
			x.assume(fact)
		}
	}
}

func (x *executor) assumePredicates(v *value, r refined) {
	x.where(x.b.Not(x.b.And(x.b.Bool(r.t.Nullish), x.has(v, scalar.Nullish))), func() {
		for _, predicate := range r.t.Predicates {
			x.assume(x.truth(predicate, r.scope.withSelf(v), assuming))
		}
	})
}

// refinementsOf returns the refinements that every value of a TypeScript type is taken to have.
func (g *Generator) refinementsOf(t *typing.Type) *spec.Type {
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

// satisfies returns the formula that a value has a refined type. It may assume what it learns on the way.
func (x *executor) satisfies(v *value, r refined, source *typing.Type, claim *Claim, depth int) *logic.Term {
	b := x.b
	switch {
	case !r.matters() || x.st == nil:
		return b.True
	case depth > maxNesting:
		return b.False
	}
	x.spend(200)
	v = x.narrowed(v)
	if v.isSmallChoice() && v.Kinds.Meets(scalar.Reference) {
		return x.byCase(v, func(leaf *value) *logic.Term { return x.satisfies(leaf, r, source, claim, depth) })
	}
	present := b.True
	if r.t.Nullish {
		present = b.Not(x.has(v, scalar.Nullish))
	}
	if present == b.False {
		return b.True
	}
	var goals []*logic.Term
	x.where(present, func() { goals = x.demands(x.narrowed(v), r, source, claim, depth) })
	return b.Implies(present, b.And(goals...))
}

// byCase proves a formula of each side of a join.
func (x *executor) byCase(v *value, formula func(*value) *logic.Term) *logic.Term {
	var then, otherwise *logic.Term
	x.where(v.either.condition, func() { then = formula(v.either.then) })
	x.where(x.b.Not(v.either.condition), func() { otherwise = formula(v.either.otherwise) })
	return x.b.And(x.b.Implies(v.either.condition, then), x.b.Implies(x.b.Not(v.either.condition), otherwise))
}

func (x *executor) demands(v *value, r refined, source *typing.Type, claim *Claim, depth int) (goals []*logic.Term) {
	t := r.t
	if argument, bound := r.scope.typeArguments[t.Parameter]; bound && argument.guess != nil {
		seen := x.observe(v, nil)
		x.commit(func(*Result) { *argument.inflow = append(*argument.inflow, seen) })
	} else if bound {
		goals = append(goals, x.satisfies(v, argument.refined, source, claim, depth))
	}
	for _, predicate := range t.Predicates {
		goals = append(goals, x.truth(predicate, r.scope.withSelf(v).momentary(), proving))
	}
	if len(t.Alternatives) > 0 {
		goals = append(goals, x.satisfiesUnion(v, r, source, claim, depth))
	}
	if typing.IsTop(source) {
		source = v.typ
	}
	if t.Function != nil && (t.Function.IsRefined() || r.part(&spec.Type{Function: t.Function}).matters()) {
		goals = append(goals, x.satisfiesFunction(v, r, source, claim, depth))
	}
	if v.refined == r || !v.Kinds.Meets(scalar.Reference) {
		return goals
	}
	goals = append(goals, x.satisfiesElements(v, r, source, claim, depth), x.satisfiesArguments(v, r, source, claim, depth))
	for _, name := range slices.Sorted(maps.Keys(t.Fields)) {
		inObject := *r.scope
		inObject.this = v
		goals = append(goals, x.satisfiesField(v, name, refined{t.Fields[name], &inObject}, source, claim, depth))
	}
	if t.Named != nil {
		goals = append(goals, x.satisfiesNamed(v, t.Named, source, claim, depth))
	}
	return goals
}

// momentary returns the scope for proving a predicate, when all lengths count as they are.
func (s *scope) momentary() *scope {
	s.lasting = false
	return s
}

// satisfiesUnion proves a union. An object is used as whichever members its type fits, so it must meet all of those.
func (x *executor) satisfiesUnion(v *value, r refined, source *typing.Type, claim *Claim, depth int) *logic.Term {
	if v.Kinds == scalar.Object && v.own == nil && spec.Equal(x.refinementsOf(source), r.t) {
		return x.b.True
	}
	goal := x.alternatives(v, r, func(part refined) *logic.Term {
		if part.t != nil && part.t.Named != nil {
			return x.b.True
		}
		return x.satisfies(v, part, source, claim, depth+1)
	})
	for _, alternative := range r.t.Alternatives {
		if t := alternative.Type; t != nil && t.Named != nil && x.mayBeUsedAs(source, t.Named) {
			x.where(x.has(v, scalar.Reference), func() {
				goal = x.b.And(goal, x.b.Implies(x.has(v, scalar.Reference), x.satisfies(v, r.part(t), x.memberFitting(source, t.Named), claim, depth+1)))
			})
		}
	}
	return goal
}

// memberFitting returns the members of a type that have all that a class or interface requires.
func (x *executor) memberFitting(t *typing.Type, symbol *ast.Symbol) *typing.Type {
	if typing.IsTop(t) || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 {
		return t
	}
	wanted := x.Types.GetDeclaredTypeOfSymbol(symbol)
	return x.Types.Union(slices.DeleteFunc(slices.Clone(t.Distributed()), func(member *typing.Type) bool {
		return slices.ContainsFunc(x.Types.GetPropertiesOfType(wanted), func(property *ast.Symbol) bool {
			found, literals := x.Types.Member(member, property.Name), x.Types.Traits(x.Types.GetTypeOfSymbol(property)).Literals
			if found == nil {
				return property.Flags&ast.SymbolFlagsOptional == 0
			}
			given := x.Types.Traits(x.Types.GetTypeOfSymbol(found)).Literals
			return literals != nil && given != nil && !slices.ContainsFunc(given, func(l any) bool { return slices.Contains(literals, l) })
		})
	}))
}

func (x *executor) mayBeUsedAs(t *typing.Type, symbol *ast.Symbol) bool {
	return typing.IsTop(t) || x.memberFitting(t, symbol) != nil
}

func (x *executor) satisfiesElements(v *value, r refined, source *typing.Type, claim *Claim, depth int) *logic.Term {
	b := x.b
	var goals []*logic.Term
	for position, t := range r.t.Tuple {
		index := x.integer(b.Int(int64(position)))
		exists := x.inRange(index, x.length(v, source))
		x.where(exists, func() {
			goals = append(goals, b.Implies(exists, x.satisfies(x.element(v, source, index), r.part(t), x.Types.Element(source, position), claim, depth+1)))
		})
	}
	element := r.part(r.t.Element)
	if !element.matters() {
		return b.And(goals...)
	}
	if !x.shapeOf(v, source).Is(typing.Indexed) {
		return x.satisfiesValues(v, element, source, claim, depth)
	}
	if n, constant := x.length(v, source).Const(); constant && v.own != nil && n <= maxCheckedItems && v.own.items != nil {
		for position := int64(len(r.t.Tuple)); position < n; position++ {
			item := x.element(v, source, x.integer(b.Int(position)))
			goals = append(goals, x.satisfies(item, element, x.Types.Element(source, int(position)), claim, depth+1))
		}
		return b.And(goals...)
	}
	item, exists := x.anyElement(v, source)
	x.where(exists, func() {
		goals = append(goals, b.Implies(exists, x.satisfies(item, element, x.Types.Element(source, -1), claim, depth+1)))
	})
	return b.And(goals...)
}

// maxCheckedItems bounds the literals whose elements are checked one by one.
const maxCheckedItems = 512

// satisfiesValues proves the refinement of a dictionary's values.
func (x *executor) satisfiesValues(v *value, r refined, source *typing.Type, claim *Claim, depth int) (goal *logic.Term) {
	var t *typing.Type
	if source != nil {
		t = x.Types.GetStringIndexType(x.Types.Apparent(source))
	}
	key := plain(x.enc.Fresh("key", scalar.String))
	exists := x.hasKey(v, key)
	x.where(exists, func() {
		goal = x.satisfies(x.read(location{region: effects.Property, object: v, key: key, typ: t}), r, t, claim, depth+1)
	})
	return x.b.Implies(exists, goal)
}

// satisfiesArguments proves the refinements of type arguments, as in Map<string, nat>.
func (x *executor) satisfiesArguments(v *value, r refined, source *typing.Type, claim *Claim, depth int) *logic.Term {
	b := x.b
	var goals []*logic.Term
	for position := range r.t.Arguments {
		wanted, held := r.argument(position), v.refined.argument(position)
		switch {
		case !wanted.matters():
		case position == 0 && x.shapeOf(v, source) == typing.Array && x.Types.IsLibrary(r.t.Named.Declarations[0]):
			// An array is given as an Iterable, or the like.
			goals = append(goals, x.satisfiesElements(v, r.part(spec.ArrayOf(wanted.t)), source, claim, depth))
		case x.shapeOf(v, source) == typing.Collection && x.Types.Traits(source).Shape != typing.Array:
			key := x.unknown(x.Types.Argument(source, 0))
			exists := x.hasMember(v, key)
			x.where(exists, func() {
				item := x.assumeRefined(key, v.refined.argument(0))
				if position == 1 {
					item = x.entry(v, source, key)
				}
				goals = append(goals, b.Implies(exists, x.satisfies(item, wanted, x.Types.Argument(source, position), claim, depth+1)))
			})
		case v.refined.t != nil && v.refined.t.Named == r.t.Named && spec.Equal(wanted.t, held.t) && isClosed(wanted.t):
		case !wanted.t.Mentions(func(*spec.Expr) bool { return true }) && source != nil && spec.Equal(x.refinementsOf(source), r.t):
		default:
			goals = append(goals, b.False)
		}
	}
	return b.And(goals...)
}

// isClosed reports whether a type means the same everywhere.
func isClosed(t *spec.Type) bool {
	return t.Parameter == nil && !t.Mentions(func(e *spec.Expr) bool { return e.Op == spec.Parameter || e.Op == spec.This || e.Op == spec.Variable })
}

func (x *executor) satisfiesField(v *value, name string, r refined, source *typing.Type, claim *Claim, depth int) *logic.Term {
	if !r.matters() {
		return x.b.True
	}
	field, t := x.readNamed(v, source, name)
	return x.satisfies(field, r, t, claim, depth+1)
}

// readNamed reads a property of a value of some type, and returns the property's type too.
func (x *executor) readNamed(v *value, t *typing.Type, name string) (*value, *typing.Type) {
	symbol := x.Types.Member(t, name)
	switch {
	case symbol == nil:
		return x.read(location{region: effects.Property, object: v, name: name}), nil
	case x.Types.IsAccessor(symbol), symbol.Flags&ast.SymbolFlagsMethod != 0 && (v.own == nil || !v.own.literal):
		return x.unknown(x.Types.GetTypeOfSymbol(symbol)), x.Types.GetTypeOfSymbol(symbol)
	case name == "length" && x.shapeOf(v, t).Is(typing.Indexed):
		return x.integer(x.length(v, t)), nil
	}
	return x.member(v, symbol, name), x.Types.GetTypeOfSymbol(symbol)
}

// flow checks a value that takes its context's type.
func (x *executor) flow(in *ir.Instr) *value {
	v := x.arg(in, 0)
	if x.annotated && x.checking() {
		claim := Claim{Problem: Assigned, Subject: in.Node}
		x.give(v, x.yieldedRefinement(in.Node), x.Types.Of(in.Node), x.Types.GetContextualType(in.Node, 0), Site{verdict.Refinement, in.Node}, claim)
		if attribute := in.Node.Parent.Parent; attribute.Kind == ast.KindJsxAttribute && attribute.Name().Kind == ast.KindIdentifier {
			props := x.Types.Member(x.Types.GetContextualType(attribute.Parent, 0), attribute.Name().Text())
			x.requireField(in.Node, in.Node, x.unknown(nil), props, attribute.Name().Text(), v)
		}
	}
	return v
}

// yieldedRefinement returns what a generator's result type demands of the operand of a `yield`.
func (x *executor) yieldedRefinement(operand *ast.Node) refined {
	if operand.Parent.Kind != ast.KindYieldExpression || x.frame.contract == nil || len(x.frame.contract.clauses) == 0 {
		return refined{}
	}
	own := x.frame.contract.clauses[0]
	yielded := refined{own.Result, own.scope}.argument(0)
	if operand.Parent.AsYieldExpression().AsteriskToken != nil && yielded.matters() {
		if x.Types.Traits(x.Types.Of(operand)).Shape == typing.Array {
			return yielded.part(spec.ArrayOf(yielded.t))
		}
		return yielded.part(own.Result)
	}
	return yielded
}
