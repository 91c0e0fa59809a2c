package constraints

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/infer"
	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// body executes instructions until they end or cannot be reached.
func (x *executor) body(instrs []*ir.Instr) {
	for _, in := range instrs {
		if x.isPast {
			x.State = nil
		}
		if x.State == nil {
			return
		}
		x.Spend(4)
		if !x.Checking() {
			x.Frame.Values[in.ID] = x.instr(in)
			continue
		}
		plan := x.sites.Plan(x.Frame.Func)
		x.rules.RequireOperandsOf(in, plan)
		x.rules.RequireNumber(in, plan)
		x.rules.RequireReliance(in)
		x.rules.RequireRoom(in)
		v := x.instr(in)
		x.isPast = x.isPast || in == x.last && x.Frame.UnseenCaller && x.recursions[x.Frame] == nil
		if x.Frame.Values[in.ID] = v; x.State == nil {
			return
		}
		if v != nil {
			x.rules.RequireConversions(in, v, plan)
		}
		switch in.Op {
		case ir.Call, ir.SetField:
			x.rules.RequireTuple(in)
		case ir.SetIndex:
			x.rules.RequirePosition(in)
			x.rules.RequireNamedMembers(in)
		case ir.Delete:
			x.rules.RequireNamedMembers(in)
		}
		if rule := plan.Sites[in]; rule != "" {
			x.record.Close(obligations.Site{Rule: rule, Node: in.Node})
		}
	}
}

func (x *executor) instr(in *ir.Instr) *symbolic.Value {
	switch in.Op {
	case ir.Block:
		x.body(in.Body)
		x.State = x.JoinAll(append(x.Frame.Jumps[in], symbolic.Arrival{State: x.State})).State
		delete(x.Frame.Jumps, in)
	case ir.Loop:
		x.loop(in)
	case ir.Jump:
		x.leave(in.Target, nil)
	case ir.JumpIf, ir.JumpUnless:
		x.branch(in)
	case ir.Try:
		x.try(in)
	case ir.Return:
		x.leave(nil, x.returned(in))
		x.forgetEscapes()
	case ir.Throw:
		x.Escape(x.Arg(in, 0))
		x.throw(in.Node)
		x.forgetEscapes()
	case ir.Declare:
		x.store(in)
	case ir.Store:
		x.rules.RequireStepped(in, x.Arg(in, 0))
		x.store(in)
	case ir.SetField:
		x.rules.RequireStepped(in, x.Arg(in, 1))
		x.setField(in)
		x.runHiddenAccessor(in)
	case ir.SetIndex:
		x.setIndex(in)
		x.runHiddenAccessor(in)
	case ir.Delete:
		x.deleteKey(in)
	case ir.Close:
		x.stepIterator(in, x.Arg(in, 0))
	default:
		if x.runImplicit(in); x.State == nil {
			return x.Undefined()
		}
		v := x.evaluate(in)
		if x.generator.watch != nil {
			x.sight(in, v)
		}
		return v
	}
	return nil
}

// leave goes to the end of a block, or returns from the function if there is none.
func (x *executor) leave(target *ir.Instr, result *symbolic.Value) {
	if x.State != nil {
		if x.Frame.Jumps == nil {
			x.Frame.Jumps = map[*ir.Instr][]symbolic.Arrival{}
		}
		x.Frame.Jumps[target] = append(x.Frame.Jumps[target], symbolic.Arrival{State: x.State, Value: result})
		x.State = nil
		x.noteJump(target)
	}
}

func (x *executor) branch(in *ir.Instr) {
	taken := x.Enc.Truthy(x.Arg(in, 0).Value)
	if in.Op == ir.JumpUnless {
		taken = x.B.Not(taken)
	}
	x.NoteComparison(taken, false)
	onward := x.State.Fork()
	x.Decide(taken)
	x.leave(in.Target, nil)
	x.State = onward
	x.Decide(x.B.Not(taken))
}

func (x *executor) try(in *ir.Instr) {
	body, catch, finally := in.Body[0], in.Body[1], in.Body[2]
	if finally != nil && x.doesNothing(finally) {
		finally = nil
	}
	if catch != nil || finally != nil {
		x.exits.trying++
		defer func() { x.exits.trying-- }()
	}
	if finally == nil {
		x.tryCatch(body, catch)
		return
	}
	outer := x.Frame.Jumps
	x.Frame.Jumps = nil
	thrown := x.Guarded(func() { x.tryCatch(body, catch) })
	pending, completed := x.Frame.Jumps, x.State
	x.Frame.Jumps = outer

	// The finalizer runs once for each way out.
	for _, target := range slices.SortedFunc(maps.Keys(pending), byID) {
		joined := x.JoinAll(pending[target])
		x.State = joined.State
		before := x.State.Heap
		x.body(finally.Body)
		if target == nil && in.Node != nil && x.Checking() && x.State.Heap != before {
			// What the result promises must hold when the function really returns.
			x.refine.RequireResult(in.Node.AsTryStatement().FinallyBlock, nil, joined.Value)
		}
		x.leave(target, joined.Value)
	}
	x.State = thrown
	x.MayThrow()
	if x.body(finally.Body); x.State != nil && in.Node != nil {
		x.throw(in.Node.AsTryStatement().FinallyBlock)
	}
	x.State = completed
	x.body(finally.Body)
}

// throw leaves for a handler, which may be other code's.
func (x *executor) throw(at *ast.Node) {
	x.refine.RequireInvariants(at, nil)
	x.noteAbruptRound()
	x.State = nil
}

func byID(a, b *ir.Instr) int {
	id := func(in *ir.Instr) int {
		if in == nil {
			return -1
		}
		return int(in.ID)
	}
	return id(a) - id(b)
}

func (x *executor) tryCatch(body, catch *ir.Instr) {
	if catch == nil {
		x.body(body.Body)
		return
	}
	thrown := x.Guarded(func() { x.body(body.Body) })
	completed := x.State
	x.State = thrown
	x.MayThrow()
	x.body(catch.Body)
	x.State, _ = x.Join(completed, x.State)
}

// doesNothing reports whether a finalizer only closes a built-in iterator.
func (x *executor) doesNothing(finally *ir.Instr) bool {
	if len(finally.Body) != 1 || finally.Body[0].Op != ir.Close {
		return false
	}
	in := finally.Body[0]
	return x.isBuiltinIterable(in, x.Arg(in, 0))
}

// noteAbruptRound records that what a recursive call has changed stays changed when it throws.
func (x *executor) noteAbruptRound() {
	for f := x.Frame; f != nil; f = f.Outer {
		if x.recursions[f] != nil {
			x.infer.NoteRound(x.recursions[f].Head)
		}
	}
}

func (x *executor) loop(in *ir.Instr) {
	var assigned []*infer.Carried
	ir.Walk(in.Body, func(store *ir.Instr) {
		if store.Op != ir.Store {
			return
		}
		slot, known := x.Frame.Slots[store.Var]
		if known && x.State.Slot(slot) != nil && !slices.ContainsFunc(assigned, func(c *infer.Carried) bool { return c.Slot == slot }) {
			assigned = append(assigned, &infer.Carried{Key: store.Var, Slot: slot, Entry: x.Narrowed(x.State.Slot(slot))})
		}
	})
	h := x.infer.EnterCycle(in.Node, assigned)
	x.body(in.Body)
	x.infer.ComeBack(h)
}

// returned checks a `return`, and gives its value.
func (x *executor) returned(in *ir.Instr) *symbolic.Value {
	v, f := x.Arg(in, 0), x.Frame
	if !x.Checking() {
		return v
	}
	if f.Func.IsConstructor() {
		x.refine.LeaveConstructor(in.Node, f.This)
		v = f.This
	}
	x.rules.RequireGuard(in, v)
	x.rules.RequireOverloadResult(in, v)
	x.refine.RequireResult(in.Node, in.Source, v)
	return v
}
