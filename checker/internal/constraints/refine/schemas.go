package refine

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/logic"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// assumeParsed assumes what a schema has tested of the value that it gives. Those are facts about the value as it is
// now, like those of any test, and no invariant.
func (x *Refiner) assumeParsed(call *ast.Node, result *symbolic.Value, awaited bool) *symbolic.Value {
	parse := x.Specs.Schemas.ParseAt(call)
	if parse == nil || parse.Async != awaited || x.State == nil || result.IsDubious() {
		return result
	}
	t := result.Type
	if parse.Fresh || parse.Field != "" {
		result = x.Adopt(call, result)
	}
	if parse.Field == "" {
		x.assumeNow(x.B.True, result, t, parse.Output)
		return x.Narrowed(result)
	}
	success, _ := x.ReadNamed(result, t, "success")
	x.assumeFieldNow(x.Enc.Truthy(success.Value), result, x.successful(t), parse.Field, parse.Output)
	return result
}

// successful returns the member of a `safeParse` result's type whose `success` is true.
func (x *Refiner) successful(t *typing.Type) *typing.Type {
	for _, member := range t.Distributed() {
		if success := x.Types.Member(member, "success"); success != nil && typing.Literal(x.Types.GetTypeOfSymbol(success)) == true {
			return member
		}
	}
	return t
}

// assumeNow assumes, where a condition holds, a closed type of a value and of its parts as they are now.
func (x *Refiner) assumeNow(condition *logic.Term, v *symbolic.Value, t *typing.Type, refined *rtype.Type) {
	if refined == nil || x.State == nil {
		return
	}
	x.Spend(200)
	x.Where(condition, func() { x.assumePredicates(v, symbolic.Refined{Type: refined, Scope: &symbolic.Scope{}}) })
	if !v.Kinds.Meets(scalar.Object) || typing.IsTop(t) {
		return
	}
	condition, v, t = x.B.And(condition, x.Has(v, scalar.Object)), x.Restricted(v, scalar.Object), x.Types.GetNonNullableType(t)
	if refined.Element != nil {
		x.LearnEach(v, func(_, item *symbolic.Value) *logic.Term {
			return x.Learned(func() { x.assumeNow(condition, item, x.Types.Element(t, -1), refined.Element) })
		})
	}
	for _, name := range slices.Sorted(maps.Keys(refined.Fields)) {
		x.assumeFieldNow(condition, v, t, name, refined.Fields[name])
	}
}

func (x *Refiner) assumeFieldNow(condition *logic.Term, object *symbolic.Value, t *typing.Type, name string, refined *rtype.Type) {
	var field *symbolic.Value
	x.Where(condition, func() { field, t = x.ReadNamed(object, t, name) })
	x.assumeNow(condition, field, t, refined)
}

// requireUnconditional refuses a schema a callback with a precondition, which its declaration may take for any function.
func (x *Refiner) requireUnconditional(call *symbolic.Call) {
	if !call.Written || !x.Specs.Schemas.IsLibraryCall(call.Node) {
		return
	}
	for _, node := range call.Node.Arguments() {
		if signature := x.OnlySignature(x.Types.Of(node)); signature != nil && x.hasPrecondition(signature.Declaration()) {
			x.Record.Require(obligations.Site{Rule: verdict.Refinement, Node: node}, x.B.False, obligations.Claim{Problem: obligations.LosesContract, Subject: node})
		}
	}
}

// requireTest proves that the function from which a call makes a schema lets through only values of the schema's type.
func (x *Refiner) requireTest(call *symbolic.Call) {
	test := x.Specs.InstanceAt(call.Node).Test
	if test == nil || !call.Written {
		return
	}
	site, node := obligations.Site{Rule: verdict.Refinement, Node: call.Node.Expression()}, symbolic.ArgumentNode(call, 0)
	claim := obligations.Claim{Problem: obligations.Argument, At: call.Node, Subject: node, Refinement: test, Origin: test.Origin}
	if node == nil || call.Args[0].Kinds != scalar.Function {
		x.Record.Require(site, x.B.False, claim)
		return
	}
	x.Give(call.Args[0], symbolic.Refined{Type: test, Scope: &symbolic.Scope{}}, x.Types.Of(node), nil, site, claim)
}
