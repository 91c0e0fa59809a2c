package membership

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Limits on how much of a type is taken apart. Past them, a value is not proven to have it.
const (
	MaxCastDepth   = 3
	maxCastMembers = 200
	maxCastFields  = 32
	// maxCastParts bounds all the parts of one question, since the others multiply.
	maxCastParts = 2000
)

// Is returns a formula that implies that a value has the target type. Source is the type of its expression, or nil.
func (x *Tester) Is(v *symbolic.Value, source, target *typing.Type, depth int) *logic.Term {
	if x.asking++; x.asking == 1 {
		x.parts = 0
	}
	defer func() { x.asking-- }()
	if x.parts++; x.parts > maxCastParts {
		return x.B.False
	}
	return x.is(v, source, target, depth)
}

func (x *Tester) is(v *symbolic.Value, source, target *typing.Type, depth int) *logic.Term {
	b := x.B
	if v.Doubt != nil && x.State != nil && !typing.IsTop(source) && !typing.IsTop(target) {
		var byType *logic.Term
		x.Where(x.Sure(v), func() { byType = x.Is(v.Trusted(), source, target, depth) })
		return b.Or(b.And(x.Sure(v), byType), x.Is(v, nil, target, depth))
	}
	if x.State == nil || x.proves(source, target) {
		return b.True
	}
	x.Spend(200)
	v = x.Narrowed(v)
	if !v.Kinds.Meets(x.Types.Kinds(target)) && !typing.IsTop(target) {
		return b.False
	}
	options := []*logic.Term{}
	for _, test := range x.Tests[v.Payload] {
		if (test.tag == v.Tag || test.kinds.Meets(v.Kinds)) && x.proves(test.Type, target) {
			options = append(options, x.stillPasses(v, test, depth))
		}
	}
	if v.IsSmallChoice() {
		return b.Or(append(options, x.ByCase(v, func(leaf *symbolic.Value) *logic.Term { return x.Is(leaf, source, target, depth) }))...)
	}
	known := symbolic.Distinct([]*typing.Type{source, v.Type})
	if v.Own != nil && v.Own.Site != nil && v.Own.Site.Kind == ast.KindObjectLiteralExpression && typing.IsTop(source) {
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
func (x *Tester) isByCases(v *symbolic.Value, own, target *typing.Type, depth int) *logic.Term {
	if x.proves(own, target) {
		// A read that missed gives undefined, whatever its type says.
		return x.Has(v, x.Types.Kinds(own))
	}
	members := own.Distributed()
	if x.Types.IsOpenEnum(own) && x.Types.Traits(target).Literals != nil {
		return x.isByStructure(v, nil, target, depth)
	}
	if constraint := x.Types.Constraint(own); len(members) == 1 && constraint.IsUnion() {
		if slices.ContainsFunc(target.Distributed(), func(t *typing.Type) bool { return t.IsIntersection() && slices.Contains(t.Types(), own) }) {
			// No member of its bound proves a type parameter.
			return x.isByStructure(v, own, target, depth)
		}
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
		if possible := x.CouldBe(v, member, members, 0); possible != x.B.False {
			goal := x.B.False
			if x.Types.Kinds(member).Meets(x.Types.Kinds(target)) && !x.Types.AreDisjoint(member, target) {
				// The member's type may only be relied on where the value has it.
				isMember := x.B.BoolVar("member")
				x.Where(x.B.And(isMember, possible), func() { goal = x.B.Implies(isMember, x.isByStructure(x.Narrowed(v), member, target, depth)) })
			}
			goals = append(goals, x.B.Implies(possible, goal))
		}
	}
	return x.B.And(goals...)
}

// isByStructure proves a type from what the path knows of the value and its parts.
func (x *Tester) isByStructure(v *symbolic.Value, own, target *typing.Type, depth int) *logic.Term {
	b, flags := x.B, target.Flags()
	each := func(types []*typing.Type) (formulas []*logic.Term) {
		for _, t := range types[:min(len(types), maxCastMembers)] {
			switch {
			case x.proves(own, t):
				formulas = append(formulas, b.True)
			case v.Kinds.Meets(x.Types.Kinds(t)):
				formulas = append(formulas, b.Or(x.PassedTest(v, t), x.isByStructure(v, own, t, depth)))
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
		options := each(target.Types())
		if x.Types.Proves(x.Types.GetBooleanType(), target) {
			// tsc spells it `true | false`, and a test of the tag does not say which.
			options = append(options, x.Has(v, scalar.Boolean))
		}
		return b.Or(options...)
	case target.IsIntersection():
		if base := x.Types.BrandBase(target); base != nil {
			return each([]*typing.Type{base})[0]
		}
		return x.isEach(v, own, target, depth, each)
	case typing.Literal(target) != nil:
		return x.Same(v, x.Literal(typing.Literal(target)))
	case flags&checker.TypeFlagsVoid != 0:
		return x.Has(v, scalar.Undefined)
	case flags&(checker.TypeFlagsString|checker.TypeFlagsNumber|checker.TypeFlagsBigInt|checker.TypeFlagsESSymbol|checker.TypeFlagsNullable|checker.TypeFlagsNonPrimitive) != 0:
		return x.Has(v, x.Types.Kinds(target))
	case flags&checker.TypeFlagsIndexedAccess != 0:
		return x.isMemberOf(v, target)
	case flags&checker.TypeFlagsConditional != 0:
		return x.isExcluding(v, own, target)
	case flags&checker.TypeFlagsObject == 0 || depth >= MaxCastDepth:
		return b.False
	}
	return x.isObject(v, own, target, depth)
}

// isExcluding proves `Exclude<T, U>` of a T that is of no kind that a U can be. Its own member of T then cannot be a U.
func (x *Tester) isExcluding(v *symbolic.Value, own, target *typing.Type) *logic.Term {
	alias := target.Alias()
	if alias == nil || alias.Symbol().Name != "Exclude" || !x.Types.IsLibrary(typing.Declaration(alias.Symbol())) {
		return x.B.False
	}
	whole, removed := alias.TypeArguments()[0], alias.TypeArguments()[1]
	if own != whole || !whole.IsTypeParameter() || !x.Types.IsPrimitive(removed) {
		return x.B.False
	}
	return x.B.Not(x.Has(v, x.Types.Kinds(removed)))
}

// isEach proves the members of an intersection, but for a brand that the file never reads.
func (x *Tester) isEach(v *symbolic.Value, own, target *typing.Type, depth int, each func([]*typing.Type) []*logic.Term) *logic.Term {
	goal := x.B.True
	for _, member := range target.Types() {
		switch {
		case goal == x.B.False:
		case typing.IsBrand(x.Types.Checker, member) && len(x.Program.Index(x.File).Accesses[x.Types.GetPropertiesOfType(member)[0].Name]) == 0:
			goal = x.B.And(goal, x.B.Not(x.Has(v, scalar.Nullish)))
		case own != nil && !own.IsUnion() && x.Types.Constraint(own).IsUnion() && !x.proves(own, member):
			goal = x.B.And(goal, x.B.Or(x.PassedTest(v, member), x.isByCases(v, own, member, depth)))
		default:
			goal = x.B.And(goal, each([]*typing.Type{member})[0])
		}
	}
	return goal
}

// PassedTest returns the formula that some test has shown a value to have a type.
func (x *Tester) PassedTest(v *symbolic.Value, t *typing.Type) *logic.Term {
	var options []*logic.Term
	for _, test := range x.Tests[v.Payload] {
		if x.proves(test.Type, t) {
			options = append(options, x.stillPasses(v, test, 0))
		}
	}
	return x.B.Or(options...)
}

func (x *Tester) isObject(v *symbolic.Value, own, target *typing.Type, depth int) (goal *logic.Term) {
	b, traits := x.B, x.Types.Traits(target)
	switch {
	case traits.Kinds == scalar.Function:
		return b.And(x.Has(v, scalar.Function), b.Bool(x.Types.IsAnyFunction(target)))
	case traits.Shape == typing.Array && x.Types.IsPlainArray(target):
		return x.isList(v, own, target, depth)
	case traits.Shape == typing.Array && x.Types.ReadonlyOf(target) != nil:
		return x.isByStructure(v, own, x.Types.ReadonlyOf(target), depth)
	case traits.Shape == typing.Collection && v.Own != nil && v.Own.EscapedAt == 0 && v.Own.Site != nil && x.isNewCollection(v.Own.Site, target):
		return b.Eq(x.Length(v, own), b.Int(0))
	case x.Types.NodeTypeOf(own, target) != 0:
		kind, _ := x.ReadNamed(v, own, "nodeType")
		return b.And(x.Has(v, scalar.Object), x.Same(kind, x.Literal(x.Types.NodeTypeOf(own, target))))
	case traits.Shape.Meets(typing.Builtin), x.Types.IsNominal(target), x.Types.IsGenericMapped(target):
		return b.False
	}
	for _, index := range x.Types.GetIndexInfosOfType(target) {
		if !typing.IsTop(index.ValueType()) {
			return b.False
		}
	}
	properties := x.Types.GetPropertiesOfType(target)
	isObject := x.Has(v, scalar.Reference)
	if len(properties) == 0 && len(x.Types.GetIndexInfosOfType(target)) == 0 {
		return x.Has(v, traits.Kinds)
	}
	if len(properties) > maxCastFields {
		properties = x.leftToProve(v, properties)
	}
	if len(properties) > maxCastFields || isObject == b.False {
		return b.False
	}
	x.Where(isObject, func() {
		goal = isObject
		for _, property := range properties {
			if goal != b.False {
				goal = b.And(goal, x.hasProperty(v, own, property, depth))
			}
		}
	})
	return goal
}

// isNewCollection reports whether an expression makes a built-in Map or Set of some type's class, and is cast at once.
func (x *Tester) isNewCollection(site *ast.Node, target *typing.Type) bool {
	if site.Kind != ast.KindNewExpression || !ast.IsAssertionExpression(site.Parent) || !x.Types.IsLibrary(typing.Declaration(target.Symbol())) {
		return false
	}
	made := x.Types.Of(site)
	return x.Types.IsLibrary(typing.Declaration(made.Symbol())) && strings.TrimPrefix(target.Symbol().Name, "Readonly") == made.Symbol().Name
}

func (x *Tester) hasProperty(v *symbolic.Value, own *typing.Type, property *ast.Symbol, depth int) *logic.Term {
	b, wanted := x.B, x.Types.GetTypeOfSymbol(property)
	optional := property.Flags&ast.SymbolFlagsOptional != 0
	declared := x.Types.Member(own, property.Name)
	if declared != nil && (optional || declared.Flags&ast.SymbolFlagsOptional == 0) && x.proves(x.Types.GetTypeOfSymbol(declared), wanted) || optional && typing.IsTop(wanted) {
		return b.True
	}
	if checker.IsKnownSymbol(property) {
		return b.False
	}
	field, t := x.ReadNamed(v, own, property.Name)
	goal := x.Is(field, t, wanted, depth+1)
	if optional && goal != b.True && v.Own == nil && (typing.IsTop(own) || len(x.Types.GetPropertiesOfType(own)) == 0) {
		return b.Or(goal, b.Not(x.HasKey(v, x.Text(property.Name))))
	}
	if !optional && typing.AcceptsUndefined(wanted) {
		goal = b.And(goal, b.Or(x.B.Not(x.Has(field, scalar.Undefined)), x.HasKey(v, x.Text(property.Name))))
	}
	return goal
}

func (x *Tester) isList(v *symbolic.Value, own, target *typing.Type, depth int) (goal *logic.Term) {
	b, traits := x.B, x.Types.Traits(target)
	isArray := x.IsArray(v)
	if x.Types.Traits(own).Shape == typing.Array {
		isArray = x.Has(v, scalar.Object)
	} else if v.Shape != typing.Array {
		v = v.Copy()
		v.Shape, own = typing.Array, nil
	}
	if isArray == b.False {
		return b.False
	}
	x.Where(isArray, func() {
		length := x.Length(v, own)
		goals := []*logic.Term{isArray, b.Le(b.Int(int64(traits.MinLength)), length)}
		fixed := x.Types.FixedElements(target)
		if traits.MaxLength >= 0 {
			goals = append(goals, b.Le(length, b.Int(int64(traits.MaxLength))))
		}
		for position := range fixed {
			index := x.Integer(b.Int(int64(position)))
			exists := x.InRange(index, length)
			x.Where(exists, func() {
				goals = append(goals, b.Implies(exists, x.Is(x.Element(v, own, index), x.Types.Element(own, position), x.Types.Element(target, position), depth+1)))
			})
		}
		if rest := x.Types.RestElement(target); traits.MaxLength < 0 && !x.proves(x.Types.Element(own, -1), rest) {
			item, exists := x.AnyElement(v, own)
			x.Where(exists, func() { goals = append(goals, b.Implies(exists, x.Is(item, x.Types.Element(own, -1), rest, depth+1))) })
		}
		goal = b.And(goals...)
	})
	return goal
}

// proves is Types.Proves, but knows that a body's type parameters are its overload's, when they are named alike.
func (x *Tester) proves(source, target *typing.Type) bool {
	if x.Types.Proves(source, target) {
		return true
	}
	if !x.UnderOverload() || typing.IsTop(source) || !x.sharesTypeParameters() {
		return false
	}
	names := x.typeNames(target)
	return !slices.ContainsFunc(source.Distributed(), func(member *typing.Type) bool {
		name := x.Types.FullName(member)
		return !x.Types.Proves(member, target) && !slices.Contains(names, name) && !slices.Contains(names, "readonly "+name)
	})
}

func (x *Tester) typeNames(t *typing.Type) (names []string) {
	for _, member := range t.Distributed() {
		names = append(names, x.Types.FullName(member))
	}
	return names
}

// sharesTypeParameters reports whether the overload's arguments fit the body's parameters when type parameters of one name are the same.
func (x *Tester) sharesTypeParameters() bool {
	f := x.Frame
	if len(f.Func.Declaration.TypeParameters()) == 0 || len(f.Overload.TypeParameters()) == 0 {
		return false
	}
	own := ir.Parameters(f.Func.Declaration)
	for position, parameter := range ir.Parameters(f.Overload) {
		if position >= len(own) {
			break
		}
		given, taken := x.ParameterType(parameter), x.ParameterType(own[position])
		names := x.typeNames(taken)
		if !x.Types.Proves(given, taken) && slices.ContainsFunc(x.typeNames(given), func(name string) bool {
			return !slices.Contains(names, name) && !slices.Contains(names, "readonly "+name)
		}) {
			return false
		}
	}
	return true
}
