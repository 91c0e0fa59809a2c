package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Limits on how much of a type is taken apart. Past them, a value is not proven to have it.
const (
	maxCastDepth   = 3
	maxCastMembers = 200
	maxCastFields  = 32
)

// is returns a formula that implies that a value has the target type. Source is the type of its expression, or nil.
func (x *executor) is(v *value, source, target *typing.Type, depth int) *logic.Term {
	b := x.b
	if x.st == nil || x.proves(source, target) {
		return b.True
	}
	x.spend(200)
	v = x.narrowed(v)
	if !v.Kinds.Meets(x.Types.Kinds(target)) && !typing.IsTop(target) {
		return b.False
	}
	options := []*logic.Term{}
	for _, test := range x.tests[v.Payload] {
		if (test.tag == v.Tag || test.kinds.Meets(v.Kinds)) && x.proves(test.typ, target) {
			options = append(options, x.stillPasses(v, test, depth))
		}
	}
	if v.isSmallChoice() {
		return b.Or(append(options, x.byCase(v, func(leaf *value) *logic.Term { return x.is(leaf, source, target, depth) }))...)
	}
	known := compact([]*typing.Type{source, v.typ})
	if v.own != nil && v.own.site != nil && v.own.site.Kind == ast.KindObjectLiteralExpression && typing.IsTop(source) {
		known = []*typing.Type{nil}
	}
	tried := false
	for _, t := range known {
		if !typing.IsTop(t) {
			tried, options = true, append(options, x.isByCases(v, t, target, depth))
		}
	}
	if !tried {
		options = append(options, x.isByStructure(v, nil, target, depth))
	}
	return b.Or(options...)
}

// isByCases proves a type for each member of the value's own type that the path has not ruled out.
func (x *executor) isByCases(v *value, own, target *typing.Type, depth int) *logic.Term {
	if x.proves(own, target) {
		// A read that missed gives undefined, whatever its type says.
		return x.has(v, x.Types.Kinds(own))
	}
	members := own.Distributed()
	if constraint := x.Types.Constraint(own); len(members) == 1 && constraint.IsUnion() {
		members = constraint.Types()
	}
	if len(members) <= 1 || len(members) > maxCastMembers {
		return x.isByStructure(v, own, target, depth)
	}
	var goals []*logic.Term
	for _, member := range members {
		if x.proves(member, target) {
			continue
		}
		if possible := x.couldBe(v, member, members, 0); possible != x.b.False {
			goal := x.b.False
			if x.Types.Kinds(member).Meets(x.Types.Kinds(target)) && !x.Types.AreDisjoint(member, target) {
				// The member's type may only be relied on where the value has it.
				isMember := x.b.BoolVar("member")
				x.where(x.b.And(isMember, possible), func() { goal = x.b.Implies(isMember, x.isByStructure(x.narrowed(v), member, target, depth)) })
			}
			goals = append(goals, x.b.Implies(possible, goal))
		}
	}
	return x.b.And(goals...)
}

// isByStructure proves a type from what the path knows of the value and its parts.
func (x *executor) isByStructure(v *value, own, target *typing.Type, depth int) *logic.Term {
	b, flags := x.b, target.Flags()
	each := func(types []*typing.Type) (formulas []*logic.Term) {
		for _, t := range types[:min(len(types), maxCastMembers)] {
			switch {
			case x.proves(own, t):
				formulas = append(formulas, b.True)
			case v.Kinds.Meets(x.Types.Kinds(t)):
				formulas = append(formulas, b.Or(x.passedTest(v, t), x.isByStructure(v, own, t, depth)))
			default:
				formulas = append(formulas, b.False)
			}
		}
		return formulas
	}
	switch {
	case typing.IsTop(target):
		return b.True
	case target.IsUnion():
		return b.Or(each(target.Types())...)
	case target.IsIntersection():
		if base := x.Types.BrandBase(target); base != nil {
			return each([]*typing.Type{base})[0]
		}
		return b.And(each(target.Types())...)
	case typing.Literal(target) != nil:
		return x.same(v, x.literal(typing.Literal(target)))
	case flags&checker.TypeFlagsVoid != 0:
		return x.has(v, scalar.Undefined)
	case flags&(checker.TypeFlagsString|checker.TypeFlagsNumber|checker.TypeFlagsBigInt|checker.TypeFlagsESSymbol|checker.TypeFlagsNullable|checker.TypeFlagsNonPrimitive) != 0:
		return x.has(v, x.Types.Kinds(target))
	case flags&checker.TypeFlagsObject == 0 || depth >= maxCastDepth:
		return b.False
	}
	return x.isObject(v, own, target, depth)
}

func (x *executor) passedTest(v *value, t *typing.Type) *logic.Term {
	var options []*logic.Term
	for _, test := range x.tests[v.Payload] {
		if x.proves(test.typ, t) {
			options = append(options, x.stillPasses(v, test, 0))
		}
	}
	return x.b.Or(options...)
}

func (x *executor) isObject(v *value, own, target *typing.Type, depth int) (goal *logic.Term) {
	b, traits := x.b, x.Types.Traits(target)
	switch {
	case traits.Kinds == scalar.Function:
		return b.And(x.has(v, scalar.Function), b.Bool(x.Types.IsAnyFunction(target)))
	case traits.Shape == typing.Array && x.Types.IsPlainArray(target):
		return x.isList(v, own, target, depth)
	case traits.Shape.Meets(typing.Builtin), x.Types.IsNominal(target), x.Types.IsGenericMapped(target):
		return b.False
	}
	for _, index := range x.Types.GetIndexInfosOfType(target) {
		if !typing.IsTop(index.ValueType()) {
			return b.False
		}
	}
	properties := x.Types.GetPropertiesOfType(target)
	isObject := x.has(v, scalar.Reference)
	if len(properties) == 0 && len(x.Types.GetIndexInfosOfType(target)) == 0 {
		return x.has(v, traits.Kinds)
	}
	if len(properties) > maxCastFields || isObject == b.False {
		return b.False
	}
	x.where(isObject, func() {
		goal = isObject
		for _, property := range properties {
			if goal != b.False {
				goal = b.And(goal, x.hasProperty(v, own, property, depth))
			}
		}
	})
	return goal
}

func (x *executor) hasProperty(v *value, own *typing.Type, property *ast.Symbol, depth int) *logic.Term {
	b, wanted := x.b, x.Types.GetTypeOfSymbol(property)
	optional := property.Flags&ast.SymbolFlagsOptional != 0
	declared := x.Types.Member(own, property.Name)
	if declared != nil && (optional || declared.Flags&ast.SymbolFlagsOptional == 0) && x.proves(x.Types.GetTypeOfSymbol(declared), wanted) || optional && typing.IsTop(wanted) {
		return b.True
	}
	if checker.IsKnownSymbol(property) {
		return b.False
	}
	field, t := x.readNamed(v, own, property.Name)
	goal := x.is(field, t, wanted, depth+1)
	if !optional && typing.AcceptsUndefined(wanted) {
		goal = b.And(goal, b.Or(x.b.Not(x.has(field, scalar.Undefined)), x.hasKey(v, x.text(property.Name))))
	}
	return goal
}

func (x *executor) isList(v *value, own, target *typing.Type, depth int) (goal *logic.Term) {
	b, traits := x.b, x.Types.Traits(target)
	isArray := x.isArray(v)
	if x.Types.Traits(own).Shape == typing.Array {
		isArray = x.has(v, scalar.Object)
	} else if v.shape != typing.Array {
		v = v.copy()
		v.shape, own = typing.Array, nil
	}
	if isArray == b.False {
		return b.False
	}
	x.where(isArray, func() {
		length := x.length(v, own)
		goals := []*logic.Term{isArray, b.Le(b.Int(int64(traits.MinLength)), length)}
		fixed := x.Types.FixedElements(target)
		if traits.MaxLength >= 0 {
			goals = append(goals, b.Le(length, b.Int(int64(traits.MaxLength))))
		}
		for position := range fixed {
			index := x.integer(b.Int(int64(position)))
			exists := x.inRange(index, length)
			x.where(exists, func() {
				goals = append(goals, b.Implies(exists, x.is(x.element(v, own, index), x.Types.Element(own, position), x.Types.Element(target, position), depth+1)))
			})
		}
		if rest := x.Types.RestElement(target); traits.MaxLength < 0 && !x.proves(x.Types.Element(own, -1), rest) {
			item, exists := x.anyElement(v, own)
			x.where(exists, func() { goals = append(goals, b.Implies(exists, x.is(item, x.Types.Element(own, -1), rest, depth+1))) })
		}
		goal = b.And(goals...)
	})
	return goal
}
