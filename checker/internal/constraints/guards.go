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

// typeTest is a test of a value's type that the code has made.
type typeTest struct {
	// passed implies that the value has the type.
	passed *logic.Term
	typ    *typing.Type
	// exact says that, where made holds, every value of the type passes.
	exact bool
	made  *logic.Term
	// over is the type that the value had before a guard was called on it.
	over *typing.Type
	// byClass says that it is `instanceof`, which goes by descent and not by structure.
	byClass bool
	// tag and kinds tell the value from others that have its payload.
	tag   *logic.Term
	kinds scalar.Kinds
}

func (x *executor) noteTest(v *value, test typeTest) {
	if test.typ == nil {
		return
	}
	test.tag, test.kinds = v.Tag, v.Kinds
	if test.made == nil {
		test.made = x.b.True
	}
	if !slices.Contains(x.tests[v.Payload], test) {
		x.tests[v.Payload] = append(x.tests[v.Payload], test)
	}
	if v.isSmallChoice() {
		for i, leaf := range []*value{v.either.then, v.either.otherwise} {
			here := x.b.Iff(v.either.condition, x.b.Bool(i == 0))
			if leaf.Payload != v.Payload {
				x.noteTest(leaf, typeTest{passed: x.b.And(here, test.passed), typ: test.typ, over: test.over, exact: test.exact, byClass: test.byClass, made: x.b.And(here, test.made)})
			}
		}
	}
}

// stillPasses returns the formula that a value passed a test, and that no write has undone what the test found.
func (x *executor) stillPasses(v *value, test typeTest, depth int) *logic.Term {
	passes := x.b.And(test.passed, x.b.Eq(test.tag, v.Tag))
	for _, property := range x.narrowedProperties(test.over, test.typ) {
		if depth >= maxCastDepth {
			return x.b.False
		}
		x.where(passes, func() {
			wanted := x.Types.GetTypeOfSymbol(x.Types.Member(test.typ, property.Name))
			passes = x.b.And(passes, x.is(x.member(v, property, property.Name), x.Types.GetTypeOfSymbol(property), wanted, depth+1))
		})
	}
	return passes
}

// assumeProperties records what a guard's type says of an object's writable properties, as they are now.
func (x *executor) assumeProperties(object *value, test typeTest) {
	for _, property := range x.narrowedProperties(test.over, test.typ) {
		field, t := x.member(object, property, property.Name), x.Types.GetTypeOfSymbol(x.Types.Member(test.typ, property.Name))
		x.assume(x.has(field, x.Types.Kinds(t)))
		x.noteTest(field, typeTest{passed: test.passed, typ: t})
	}
}

func (x *executor) instanceOfExpression(v *value, class *ast.Node) *logic.Term {
	var identity any = x.b.IntVar("class")
	if variable := x.Effects.VariableAt(class); variable != nil && (!variable.Usage().Reassigned || x.Types.IsLibrary(variable.Declaration)) && variable.Module {
		identity = x.Types.GetMergedSymbol(variable.Declaration.Symbol())
	}
	return x.instanceOf(v, identity, x.Types.Of(class))
}

// instanceOf is `instanceof`, for a class with some identity and the type of its constructor.
func (x *executor) instanceOf(v *value, identity any, constructor *typing.Type) *logic.Term {
	prototype := x.Types.Member(constructor, "prototype")
	if custom := slices.ContainsFunc(x.Types.GetPropertiesOfType(x.Types.Apparent(constructor)), func(property *ast.Symbol) bool {
		return checker.IsKnownSymbol(property) && !x.Types.IsLibrary(property.ValueDeclaration) && property.Flags&ast.SymbolFlagsMethod != 0
	}); custom || typing.IsAny(constructor) {
		return x.b.BoolVar("instance")
	}
	passed := x.b.And(x.has(v, scalar.Reference), x.predicate("instanceof", identity, v.Payload))
	if prototype != nil {
		t := x.Types.GetTypeOfSymbol(prototype)
		if x.Types.Traits(t).Shape == typing.Array && x.Types.IsPlainArray(t) {
			return x.b.And(passed, x.isArray(v))
		}
		x.noteTest(v, typeTest{passed: passed, typ: t, byClass: true, exact: !typing.IsTop(t) && x.Types.Kinds(t).Within(scalar.Reference)})
	}
	return passed
}

// implements is `impl(v, T)`. It is proven from what is known of v, and assumed as a test that v passed.
func (x *executor) implements(v *value, symbol *ast.Symbol, p polarity) *logic.Term {
	t := x.Types.GetDeclaredTypeOfSymbol(symbol)
	known := x.predicate("impl", symbol, v.Payload)
	x.noteTest(v, typeTest{passed: known, typ: t})
	if p != proving {
		return known
	}
	if x.derives(v.typ, symbol) {
		return x.b.True
	}
	if v.own == nil {
		return x.b.Or(known, x.passedTest(v, t))
	}
	fits := x.is(v, v.typ, t, 0)
	if v.own != nil && !typing.IsAny(v.typ) && x.Types.IsTypeAssignableTo(v.typ, t) {
		// No cast is written, so tsc's view of a literal is believed.
		fits = x.b.True
	}
	// The members may have invariants that speak of `impl` again.
	if fits == x.b.False || x.implementing >= maxCastDepth {
		return known
	}
	x.implementing++
	defer func() { x.implementing-- }()
	return x.b.Or(known, x.b.And(fits, x.satisfiesMembers(v, symbol, v.typ, &Claim{}, 1)))
}

// assumeGuard records what a call of a type guard or assertion function says about its argument.
func (x *executor) assumeGuard(call *invocation, result *value) {
	if call.signature == nil || x.st == nil {
		return
	}
	predicate := x.Types.GetTypePredicateOfSignature(call.signature)
	if predicate == nil || hasSpread(call.args) {
		return
	}
	subject, kind := call.this, predicate.Kind()
	if kind == checker.TypePredicateKindIdentifier || kind == checker.TypePredicateKindAssertsIdentifier {
		if position := int(predicate.ParameterIndex()); position >= 0 && position < len(call.args) {
			subject = call.args[position]
		} else {
			return
		}
	}
	if predicate.Type() == nil {
		x.assume(x.enc.Truthy(subject.Value))
		return
	}
	made := x.b.BoolVar("tested")
	x.assume(made)
	test := typeTest{passed: made, typ: predicate.Type(), over: subject.typ, made: made}
	if kind == checker.TypePredicateKindIdentifier || kind == checker.TypePredicateKindThis {
		test.passed = x.b.And(made, x.enc.Truthy(result.Value))
		test.exact = x.removesMembers(call.signature.Declaration(), predicate)
	}
	traits := x.Types.Traits(test.typ)
	x.where(test.passed, func() {
		x.assume(x.b.And(x.has(subject, traits.Kinds), x.literalFact(subject, traits)))
		x.assumeProperties(subject, test)
		if traits.Shape == typing.Array && !traits.Kinds.Meets(scalar.Nullish) {
			x.assume(x.isArray(subject))
			if traits.MinLength > 0 && subject.own == nil {
				x.assume(x.b.Le(x.b.Int(int64(traits.MinLength)), x.length(subject, test.typ)))
			}
		}
		if declaration := call.signature.Declaration(); x.annotated && declaration != nil && guardNode(declaration) != nil && guardNode(declaration).Type() != nil {
			if t := x.Specs.FromNode(guardNode(declaration).Type()); t != nil && isClosed(t) {
				x.assumeRefined(subject, refined{t, &scope{}})
			}
		}
	})
	if test.exact && traits.Literals == nil && x.Types.IsPrimitive(test.typ) {
		x.assume(x.b.Implies(x.has(subject, traits.Kinds), test.passed))
	}
	x.noteTest(subject, test)
}

// removesMembers reports whether a guard's false answer was proven, or is declared: it is for a parameter of union type.
func (x *executor) removesMembers(declaration *ast.Node, predicate *checker.TypePredicate) bool {
	if declaration == nil || predicate.Kind() == checker.TypePredicateKindThis || !ast.IsFunctionLike(declaration) {
		return false
	}
	parameters := ir.Parameters(declaration)
	position := int(predicate.ParameterIndex())
	if position >= len(parameters) {
		return false
	}
	t := x.parameterType(parameters[position])
	return t != nil && t.IsUnion() && !slices.ContainsFunc(predicate.Type().Distributed(), func(member *typing.Type) bool { return !slices.Contains(t.Types(), member) })
}

// guardNode returns a function's written type predicate, or nil.
func guardNode(declaration *ast.Node) *ast.Node {
	if declaration != nil && ast.IsFunctionLike(declaration) && declaration.Type() != nil && declaration.Type().Kind == ast.KindTypePredicate {
		return declaration.Type()
	}
	return nil
}

// requireGuard checks that a `return` justifies its function's type predicate.
func (x *executor) requireGuard(in *ir.Instr, result *value) {
	b, f := x.b, x.frame
	declaration := f.fn.Declaration
	if f.overload != nil {
		declaration = f.overload
	}
	node := guardNode(declaration)
	if node == nil {
		return
	}
	predicate := x.Types.GetTypePredicateOfSignature(x.Types.GetSignatureFromDeclaration(declaration))
	subject, declared, name := f.this, (*typing.Type)(nil), "this"
	if position := int(predicate.ParameterIndex()); predicate.Kind() == checker.TypePredicateKindIdentifier || predicate.Kind() == checker.TypePredicateKindAssertsIdentifier {
		if position < 0 {
			return
		}
		subject, declared, name = x.argument(f, position), x.parameterType(ir.Parameters(declaration)[position]), predicate.ParameterName()
	}
	if subject == nil {
		subject = x.unknown(nil)
	}
	site, target := Site{verdict.Guard, in.Node}, predicate.Type()
	asserts, holds := node.AsTypePredicateNode().AssertsModifier != nil, x.enc.Truthy(result.Value)
	if asserts {
		holds = b.True
	}
	x.requireBuilt(site, Claim{Problem: GuardHolds, Name: name, Type: target, Value: subject.Value}, func(claim *Claim) *logic.Term {
		if x.decide(holds); x.st == nil || target == nil {
			return x.enc.Truthy(subject.Value)
		}
		goal := x.is(subject, declared, target, 0)
		if x.annotated {
			goal = b.And(goal, x.satisfies(subject, refined{x.Specs.FromNode(node.Type()), &scope{frame: f}}, declared, &Claim{}, 0))
		}
		return goal
	})
	if asserts || declared == nil {
		return
	}
	if !declared.IsUnion() {
		declared = x.Types.Constraint(declared)
	}
	if !declared.IsUnion() {
		return
	}
	x.requireBuilt(site, Claim{Problem: GuardFails, Name: name, Type: target, Value: subject.Value}, func(*Claim) *logic.Term {
		var excluded []*logic.Term
		var remaining []*typing.Type
		members := declared.Types()
		if x.decide(b.Not(holds)); x.st != nil {
			for _, member := range members {
				if x.Types.IsTypeAssignableTo(member, target) {
					excluded = append(excluded, b.Not(x.couldBe(x.narrowed(subject), member, members, 0)))
				} else {
					remaining = append(remaining, member)
				}
			}
		}
		if len(remaining) == 0 || x.st == nil {
			return b.And(excluded...)
		}
		// A value that has a removed type is harmless if it has a remaining one too.
		return b.Or(b.And(excluded...), x.is(subject, nil, x.Types.Union(remaining), maxCastDepth))
	})
}
