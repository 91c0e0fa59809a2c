package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// enterRecursion makes the start of a recursive function a head, with the arguments that change carried.
func (x *executor) enterRecursion(f *symbolic.Frame) {
	s := x.shapes[f.Func.Node]
	if s == nil || !s.Recursive || f.Outer.Func == nil || x.Probing > 0 {
		return
	}
	count := len(f.Args)
	if f.Func.Declaration != nil {
		count = max(count, len(ir.Parameters(f.Func.Declaration)))
	}
	takesRest := f.Func.Declaration != nil && ir.TakesRest(f.Func.Declaration)
	if takesRest {
		count = len(ir.Parameters(f.Func.Declaration)) - 1
	}
	operands := []*symbolic.Value{f.This}
	for i := range count {
		operands = append(operands, x.Argument(f, i))
	}
	if takesRest {
		// Each round may be given any number of them.
		x.EscapeAll(f.Args[min(count, len(f.Args)):])
		f.More, f.Given = true, count
	}
	var values []*infer.Carried
	for position, v := range operands {
		if s.Carried[position] != nil && v != nil {
			values = append(values, &infer.Carried{Key: position, Slot: -1, Entry: v})
		}
	}
	h := &recursion{Head: x.infer.EnterCycle(f.Func.Node, values)}
	for _, c := range values {
		operands[c.Key.(int)] = c.Value
	}
	x.recursions[f], f.This, f.Args = h, operands[0], operands[1:]
	h.result = x.infer.LocalGuess(h.Mark, false, func() []infer.Observation { return h.returns })
}

// recur handles a call of a function from within itself: it goes back to the head, and then does whatever any round does.
func (x *executor) recur(f *symbolic.Frame, call *symbolic.Call) *symbolic.Value {
	s, h := x.infer.ShapeAt(f.Func.Node), x.recursions[f]
	if h == nil {
		s.Recursive, x.infer.Outgrown = true, true
		return x.Unknown(nil)
	}
	var handedOn []*symbolic.Value
	for position, held := range append([]*symbolic.Value{f.This}, f.Args...) {
		passed := x.Undefined()
		if position == 0 {
			passed = call.This
		} else if position <= len(call.Args) {
			passed = call.Args[position-1]
		}
		switch {
		case position == 0 && (held == nil || !x.sites.Plan(f.Func).UsesThis || f.Func.Node.Kind == ast.KindArrowFunction):
		case slices.ContainsFunc(h.Carried, func(c *infer.Carried) bool { return c.Key == position }):
			handedOn = append(handedOn, passed)
		case !isHandedOnAsIs(passed, held):
			x.infer.Widen(s, position, passed)
			x.infer.Outgrown = true
		}
	}
	x.EscapeAll(call.Args[min(len(f.Args), len(call.Args)):])
	x.At(x.State, func() { x.infer.ComeBack(h.Head, handedOn...) })
	x.infer.ForgetChanges(call.Node, s)
	var t *typing.Type
	if call.Signature != nil {
		t = x.Types.GetReturnTypeOfSignature(call.Signature)
	}
	if t != nil && t.IsTypeParameter() && !typing.IsTop(f.Result) && f.Func.Declaration != nil &&
		t == x.Types.GetReturnTypeOfSignature(x.Types.GetSignatureFromDeclaration(f.Func.Declaration)) {
		t = f.Result // the type argument is the first call's
	}
	result := x.Unknown(t)
	x.infer.AssumeGuess(h.result, result, nil)
	return result
}

// isHandedOnAsIs reports whether a recursive call passes the value that its round was given. A test may have settled its tag.
func isHandedOnAsIs(passed, held *symbolic.Value) bool {
	return passed.Payload == held.Payload && (passed.Tag == held.Tag || passed.Kinds.Within(held.Kinds) && !passed.Tag.IsAtom())
}

// recursion is the start of a function that calls itself, while it is executed in place.
type recursion struct {
	*infer.Head
	// result guesses what the function returns.
	result  *infer.Guess
	returns []infer.Observation
}
