package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// castOperand returns the expression on whose type a cast is judged, looking through casts to `any` and `unknown`.
func (g *Generator) castOperand(cast *ast.Node) *ast.Node {
	operand := ast.SkipParentheses(cast.Expression())
	for ast.IsAssertionExpression(operand) && !ast.IsConstAssertion(operand) && typing.IsTop(g.Types.GetTypeFromTypeNode(operand.Type())) {
		operand = ast.SkipParentheses(operand.Expression())
	}
	return operand
}

// isPlainCast reports whether types alone prove a cast.
func (g *Generator) isPlainCast(in *ir.Instr) bool {
	target := g.Types.GetTypeFromTypeNode(in.Node.Type())
	if target == g.Types.GetErrorType() {
		return false
	}
	return typing.IsTop(target) || in.Name != "target" && g.Types.Proves(g.operandType(g.castOperand(in.Node)), target)
}

// operandType returns the type that tsc gives a cast's operand, unless it may have narrowed it wrongly.
func (g *Generator) operandType(operand *ast.Node) *typing.Type {
	initializer := operand
	if operand.Kind == ast.KindIdentifier {
		if v := g.Program.Variable(operand); v != nil && !v.Module && v.Declaration.Kind == ast.KindVariableDeclaration && v.Declaration.Initializer() != nil {
			initializer = v.Declaration.Initializer()
		}
	}
	if ast.IsOptionalChain(initializer) && !typing.AcceptsUndefined(g.Types.Of(initializer)) {
		// The chain may stop at a read that missed, which tsc does not expect.
		return g.Types.Union([]*typing.Type{g.Types.Of(operand), g.Types.GetUndefinedType()})
	}
	if operand.Kind == ast.KindIdentifier {
		v := g.Program.Variable(operand)
		if n := g.narrowersOf(v); n.misleading() || n.guard && g.narrowedProperties(g.Types.Declared(v.Declaration), g.Types.Of(operand)) != nil {
			return g.Types.Declared(v.Declaration)
		}
	}
	if operand.Kind == ast.KindPropertyAccessExpression && slices.ContainsFunc(g.Program.Index(g.file).Accesses[operand.Name().Text()], g.isLooselyCompared) {
		if property := g.Types.Property(operand, ""); property != nil && !ast.IsOptionalChain(operand) {
			return g.Types.GetTypeOfSymbol(property)
		}
	}
	return g.Types.Of(operand)
}

func (x *executor) cast(in *ir.Instr) *value {
	v, target := x.arg(in, 0), x.Types.GetTypeFromTypeNode(in.Node.Type())
	operand := x.castOperand(in.Node)
	var source *typing.Type
	written := refined{nil, &scope{frame: x.frame}}
	if x.annotated {
		written.t = x.Specs.FromNode(in.Node.Type())
	}
	switch {
	case typing.IsTop(target) && !written.matters():
		return v
	case in.Name == "target":
		source, target = target, x.Types.Of(operand)
	case x.checking():
		source = x.operandType(operand)
	}
	x.requireBuilt(Site{verdict.Cast, in.Node}, Claim{Problem: HasType, Subject: operand, Type: target, Value: v.Value}, func(claim *Claim) *logic.Term {
		goal := x.is(v, source, target, 0)
		if written.matters() {
			claim.Refinement = written.t
			goal = x.b.And(goal, x.satisfies(v, written, source, claim, 0))
		}
		return x.b.And(goal, x.b.Bool(!x.annotated || written.t != nil && written.t.Function != nil || !x.losesPrecondition(source, target, 0)))
	})
	if in.Name == "target" {
		return v
	}
	return x.assumeRefined(x.asType(v, target), written)
}

// asType returns a value as it is once a cast has been believed. A value that plainly cannot have the
// type gives way to one that does, since believing it would make all later code dead.
func (x *executor) asType(v *value, t *typing.Type) *value {
	traits := x.Types.Traits(t)
	if typing.IsTop(t) || t.Flags()&checker.TypeFlagsNever != 0 {
		return v
	}
	if !v.Kinds.Meets(traits.Kinds) {
		x.escape(v)
		return x.unknown(t)
	}
	if v.Kinds.Meets(scalar.Number) && traits.Kinds.Meets(scalar.Number) && traits.Literals == nil {
		traits = &typing.Traits{Kinds: traits.Kinds | scalar.Number, Shape: traits.Shape}
	}
	if x.checking() {
		x.assume(x.has(v, traits.Kinds))
		if fact := x.literalFact(v, traits); fact != x.b.False {
			x.assume(fact)
		}
	}
	v = x.restricted(v, traits.Kinds)
	if x.checking() && traits.MinLength > 0 && v.own == nil && v.Kinds == scalar.Object {
		x.assume(x.b.Le(x.b.Int(int64(traits.MinLength)), x.length(v, t)))
	}
	if x.checking() && !x.Types.Proves(v.typ, t) {
		// A second cast of the value is not reported again.
		believed := x.b.BoolVar("cast")
		x.assume(believed)
		x.noteTest(v, typeTest{passed: believed, typ: t})
	}
	return v
}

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

// couldBe returns a formula that holds if a value has one member of its union type.
func (x *executor) couldBe(v *value, member *typing.Type, union []*typing.Type, depth int) *logic.Term {
	b, traits := x.b, x.Types.Traits(member)
	if literal := typing.Literal(member); literal != nil {
		// A numeric enum may hold any number, which then counts as each of its members.
		if _, numeric := literal.(float64); numeric && member.IsEnumLiteral() && x.Types.Traits(x.Types.Union(union)).Literals == nil && depth == 0 {
			return b.Or(x.same(v, x.literal(literal)), b.And(x.has(v, scalar.Number), b.Not(x.isAnyLiteral(v, union))))
		}
		return x.same(v, x.literal(literal))
	}
	kinds := traits.Kinds
	if kinds.Meets(scalar.Int) {
		kinds |= scalar.Number
	}
	possible := x.has(v, kinds)
	for _, test := range x.tests[v.Payload] {
		if test.exact && x.Types.IsTypeAssignableTo(member, test.typ) && (!test.byClass || x.Types.Extends(member, test.typ.Symbol())) {
			possible = b.And(possible, b.Or(test.passed, b.Not(test.made)))
		} else if test.exact && x.excludes(test.typ, member, union) {
			possible = b.And(possible, b.Not(test.passed))
		}
	}
	if possible == b.False || !kinds.Meets(scalar.Reference) || member.Flags()&checker.TypeFlagsInstantiable != 0 && typing.IsTop(x.Types.Constraint(member)) {
		return possible
	}
	switch isArray := x.isArray(v); {
	case traits.Shape == typing.Array:
		possible = b.And(possible, isArray)
	case traits.Shape.Is(typing.Builtin), x.Types.ExcludesArrays(member) && slices.ContainsFunc(union, func(t *typing.Type) bool { return x.Types.Traits(t).Shape == typing.Array }):
		possible = b.And(possible, b.Not(isArray))
	}
	if traits.Shape == typing.Array && (traits.MinLength > 0 || traits.MaxLength >= 0) {
		x.where(possible, func() {
			list := v.copy()
			list.typ, list.shape = nil, typing.Array
			length := x.length(list, nil)
			possible = b.And(possible, b.Le(b.Int(int64(traits.MinLength)), length), b.Or(b.Bool(traits.MaxLength < 0), b.Le(length, b.Int(int64(traits.MaxLength)))))
		})
	}
	for _, name := range x.inspected[v.Payload] {
		if depth < maxCastDepth {
			possible = b.And(possible, x.couldHave(v, member, name, union, depth))
		}
	}
	return possible
}

func (x *executor) isAnyLiteral(v *value, union []*typing.Type) *logic.Term {
	var options []*logic.Term
	for _, member := range union {
		if literal := typing.Literal(member); literal != nil {
			options = append(options, x.same(v, x.literal(literal)))
		}
	}
	return x.b.Or(options...)
}

// excludes reports whether passing a test rules out a member of a union, as tsc has it: when the test picks out other members.
func (x *executor) excludes(tested, member *typing.Type, union []*typing.Type) bool {
	return !x.Types.IsTypeAssignableTo(tested, member) && member.Flags()&checker.TypeFlagsInstantiable == 0 && x.Types.AreDisjoint(member, tested) &&
		slices.ContainsFunc(union, func(other *typing.Type) bool { return x.Types.IsTypeAssignableTo(other, tested) })
}

// couldHave returns a formula about one property, which the code has looked at, that holds if a value has a member's type.
func (x *executor) couldHave(v *value, member *typing.Type, name string, union []*typing.Type, depth int) *logic.Term {
	b, property := x.b, x.Types.Member(member, name)
	if property == nil {
		// Only a key that tells the members apart is taken to be absent from those that do not declare it.
		if x.Types.GetStringIndexType(x.Types.Apparent(member)) == nil && slices.ContainsFunc(union, func(other *typing.Type) bool { return x.Types.Member(other, name) != nil }) {
			return b.Not(x.hasKey(v, x.text(name)))
		}
		return b.True
	}
	possible := b.True
	if property.Flags&ast.SymbolFlagsOptional == 0 {
		possible = x.hasKey(v, x.text(name))
	}
	t := x.Types.GetTypeOfSymbol(property)
	if x.Types.IsAccessor(property) || typing.IsTop(t) || len(t.Distributed()) > maxCastFields || name == "length" || name == "size" {
		return possible
	}
	at := x.fieldLocation(v, property, name)
	at.field = nil
	field := x.read(at)
	var options []*logic.Term
	for _, option := range t.Distributed() {
		if option.IsEnumLiteral() && x.Types.Traits(t).Literals == nil {
			return possible
		}
		options = append(options, x.couldBe(field, option, t.Distributed(), depth+1))
	}
	return b.And(possible, b.Or(options...))
}

// inspect records that the code has looked at a property of an object.
func (x *executor) inspect(object *value, name string) {
	const maxInspected = 8
	if names := x.inspected[object.Payload]; name != "" && object.own == nil && len(names) < maxInspected && !slices.Contains(names, name) {
		x.inspected[object.Payload] = append(names, name)
	}
}
