package membership

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/constraints/heap"
	"github.com/rsc-verify/rsc/checker/internal/constraints/sites"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// TypeTest is a test of a value's type that the code has made.
type TypeTest struct {
	// Passed implies that the value has the type.
	Passed *logic.Term
	Type   *typing.Type
	// Exact says that, where made holds, every value of the type passes.
	Exact bool
	Made  *logic.Term
	// Over is the type that the value had before a guard was called on it.
	Over *typing.Type
	// byClass says that it is `instanceof`, which goes by descent and not by structure.
	byClass bool
	// tag and kinds tell the value from others that have its payload.
	tag   *logic.Term
	kinds scalar.Kinds
}

// NoteTest records a test that the code makes of a value.
func (x *Tester) NoteTest(v *symbolic.Value, test TypeTest) {
	if test.Type == nil {
		return
	}
	test.tag, test.kinds = v.Tag, v.Kinds
	if test.Made == nil {
		test.Made = x.B.True
	}
	if !slices.Contains(x.Tests[v.Payload], test) {
		x.Tests[v.Payload] = append(x.Tests[v.Payload], test)
	}
	if v.IsSmallChoice() {
		for i, leaf := range []*symbolic.Value{v.Either.Then, v.Either.Otherwise} {
			here := x.B.Iff(v.Either.Condition, x.B.Bool(i == 0))
			if leaf.Payload != v.Payload {
				x.NoteTest(leaf, TypeTest{Passed: x.B.And(here, test.Passed), Type: test.Type, Over: test.Over, Exact: test.Exact, byClass: test.byClass, Made: x.B.And(here, test.Made)})
			}
		}
	}
}

// stillPasses returns the formula that a value passed a test, and that no write has undone what the test found.
func (x *Tester) stillPasses(v *symbolic.Value, test TypeTest, depth int) *logic.Term {
	passes := x.B.And(test.Passed, x.B.Eq(test.tag, v.Tag))
	for _, property := range x.sites.NarrowedProperties(test.Over, test.Type) {
		if depth >= MaxCastDepth {
			return x.B.False
		}
		x.Where(passes, func() {
			wanted := x.Types.GetTypeOfSymbol(x.Types.Member(test.Type, property.Name))
			passes = x.B.And(passes, x.Is(x.Member(v, property, property.Name), x.Types.GetTypeOfSymbol(property), wanted, depth+1))
		})
	}
	return passes
}

// AssumeProperties records what a guard's type says of an object's writable properties, as they are now.
func (x *Tester) AssumeProperties(object *symbolic.Value, test TypeTest) {
	for _, property := range x.sites.NarrowedProperties(test.Over, test.Type) {
		field, t := x.Member(object, property, property.Name), x.Types.GetTypeOfSymbol(x.Types.Member(test.Type, property.Name))
		x.Assume(x.Has(field, x.Types.Kinds(t)))
		x.NoteTest(field, TypeTest{Passed: test.Passed, Type: t})
	}
}

// InstanceOfExpression is InstanceOf for the class that an expression names.
func (x *Tester) InstanceOfExpression(v *symbolic.Value, class *ast.Node) *logic.Term {
	var identity any = x.B.IntVar("class")
	if variable := x.Effects.VariableAt(class); variable != nil && (!variable.Usage().Reassigned || x.Types.IsLibrary(variable.Declaration)) && variable.Module {
		identity = x.Types.GetMergedSymbol(variable.Declaration.Symbol())
	}
	return x.InstanceOf(v, identity, x.Types.Of(class))
}

// InstanceOf is `instanceof`, for a class with some identity and the type of its constructor.
func (x *Tester) InstanceOf(v *symbolic.Value, identity any, constructor *typing.Type) *logic.Term {
	prototype := x.Types.Member(constructor, "prototype")
	if custom := slices.ContainsFunc(x.Types.GetPropertiesOfType(x.Types.Apparent(constructor)), func(property *ast.Symbol) bool {
		return checker.IsKnownSymbol(property) && !x.Types.IsLibrary(property.ValueDeclaration) && property.Flags&ast.SymbolFlagsMethod != 0
	}); custom || typing.IsAny(constructor) {
		return x.B.BoolVar("instance")
	}
	passed := x.B.And(x.Has(v, scalar.Reference), x.Predicate("instanceof", identity, v.Payload))
	if prototype != nil {
		t := x.Types.GetTypeOfSymbol(prototype)
		if x.Types.Traits(t).Shape == typing.Array && x.Types.IsPlainArray(t) {
			return x.B.And(passed, x.IsArray(v))
		}
		x.NoteTest(v, TypeTest{Passed: passed, Type: t, byClass: true, Exact: !typing.IsTop(t) && x.Types.Kinds(t).Within(scalar.Reference)})
	}
	return passed
}

// Tests holds, for each value of a file's runs, the type tests that the code has made of it.
type Tests map[*logic.Term][]TypeTest

// Tester proves that values have types.
type Tester struct {
	*heap.Heap
	sites   *sites.Finder
	Tests   Tests
	origins map[*logic.Term][]origin
	// asking is how deep Is has called itself, and parts how often, for the present question.
	asking, parts int
}

// New returns a tester for one run.
func New(m *heap.Heap, found *sites.Finder, tests Tests) *Tester {
	return &Tester{Heap: m, sites: found, Tests: tests}
}

// Vouched returns the value of an expression, less the doubt that tests of it have removed.
func (x *Tester) Vouched(v *symbolic.Value, expression *ast.Node) *symbolic.Value {
	if v.Doubt == nil || len(x.Tests[v.Payload]) == 0 || expression == nil || typing.IsTop(x.Types.Of(expression)) {
		return v
	}
	v = v.Copy()
	v.Doubt = x.B.And(v.Doubt, x.B.Not(x.PassedTest(v, x.Types.Of(expression))))
	return v
}

// Known returns a type that tests on this very path have shown an untyped value to have, or nil.
func (x *Tester) Known(v *symbolic.Value) *typing.Type {
	for _, primitive := range []*typing.Type{x.Types.GetStringType(), x.Types.GetNumberType(), x.Types.GetBooleanType()} {
		if v.Kinds.Within(x.Types.Kinds(primitive)) {
			return primitive
		}
	}
	for _, test := range x.Tests[v.Payload] {
		if x.Knows(test.Passed) {
			return test.Type
		}
	}
	if x.Knows(x.IsArray(v)) {
		return x.Types.GetDeclaredTypeOfSymbol(x.Types.GetGlobalSymbol("Array", ast.SymbolFlagsType, nil))
	}
	return nil
}
