package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// enterRecursion makes the start of a recursive function a head, with the arguments that change carried.
func (x *executor) enterRecursion(f *frame) {
	s := x.shapes[f.fn.Node]
	if s == nil || !s.recursive || f.outer.fn == nil || x.probing > 0 {
		return
	}
	count := len(f.args)
	if f.fn.Declaration != nil {
		count = max(count, len(ir.Parameters(f.fn.Declaration)))
	}
	operands := []*value{f.this}
	for i := range count {
		operands = append(operands, x.argument(f, i))
	}
	var values []*carried
	for position, v := range operands {
		if s.carried[position] != nil && v != nil {
			values = append(values, &carried{key: position, slot: -1, entry: v})
		}
	}
	h := x.enterCycle(f.fn.Node, values)
	for _, c := range values {
		operands[c.key.(int)] = c.value
	}
	f.recursion, f.this, f.args = h, operands[0], operands[1:]
	h.result = x.localGuess(h.mark, false, func() []observation { return h.returns })
}

// recur handles a call of a function from within itself: it goes back to the head, and then does whatever any round does.
func (x *executor) recur(f *frame, call *invocation) *value {
	s, h := x.shapeAt(f.fn.Node), f.recursion
	if h == nil {
		s.recursive, x.outgrown = true, true
		return x.unknown(nil)
	}
	var handedOn []*value
	for position, held := range append([]*value{f.this}, f.args...) {
		passed := x.undefined()
		if position == 0 {
			passed = call.this
		} else if position <= len(call.args) {
			passed = call.args[position-1]
		}
		switch {
		case position == 0 && (held == nil || !x.plan(f.fn).usesThis || f.fn.Node.Kind == ast.KindArrowFunction):
		case slices.ContainsFunc(h.carried, func(c *carried) bool { return c.key == position }):
			handedOn = append(handedOn, passed)
		case passed.Payload != held.Payload || passed.Tag != held.Tag && !passed.Kinds.Within(held.Kinds) || passed.Tag != held.Tag && passed.Tag.IsAtom():
			x.widen(s, position, passed)
			x.outgrown = true
		}
	}
	x.escapeAll(call.args[min(len(f.args), len(call.args)):])
	x.at(x.st, func() { x.comeBack(h, handedOn...) })
	x.forgetChanges(call.node, s)
	var t *typing.Type
	if call.signature != nil {
		t = x.Types.GetReturnTypeOfSignature(call.signature)
	}
	result := x.unknown(t)
	x.assumeGuess(h.result, result, nil)
	return result
}
