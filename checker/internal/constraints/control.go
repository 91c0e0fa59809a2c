package constraints

import (
	"maps"
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// body executes instructions until they end or cannot be reached.
func (x *executor) body(instrs []*ir.Instr) {
	for _, in := range instrs {
		if x.st == nil {
			return
		}
		x.spend(4)
		x.frame.values[in.ID] = x.instr(in)
	}
}

func (x *executor) arg(in *ir.Instr, i int) *value {
	if in.Args[i] == nil {
		return nil
	}
	return x.narrowed(x.frame.values[in.Args[i].ID])
}

func (x *executor) operands(in *ir.Instr) []*value {
	values := make([]*value, len(in.Args))
	for i := range values {
		values[i] = x.arg(in, i)
	}
	return values
}

func (x *executor) instr(in *ir.Instr) *value {
	switch in.Op {
	case ir.Block:
		x.body(in.Body)
		x.st = x.joinAll(append(x.frame.jumps[in], arrival{state: x.st})).state
		delete(x.frame.jumps, in)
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
	case ir.Throw:
		x.escape(x.arg(in, 0))
		x.noteAbruptRound()
		x.st = nil
	case ir.Declare:
		x.store(in)
	case ir.Store:
		x.requireStepped(in, x.arg(in, 0))
		x.store(in)
	case ir.SetField:
		x.requireStepped(in, x.arg(in, 1))
		x.setField(in)
	case ir.SetIndex:
		x.setIndex(in)
	case ir.Delete:
		x.deleteKey(in)
	case ir.Close:
		x.stepIterator(in, x.arg(in, 0))
	default:
		v := x.evaluate(in)
		if x.watch != nil {
			x.sight(in, v)
		}
		return v
	}
	return nil
}

// leave goes to the end of a block, or returns from the function if there is none.
func (x *executor) leave(target *ir.Instr, result *value) {
	if x.st != nil {
		if x.frame.jumps == nil {
			x.frame.jumps = map[*ir.Instr][]arrival{}
		}
		x.frame.jumps[target] = append(x.frame.jumps[target], arrival{x.st, result})
		x.st = nil
	}
}

func (x *executor) branch(in *ir.Instr) {
	taken := x.enc.Truthy(x.arg(in, 0).Value)
	if in.Op == ir.JumpUnless {
		taken = x.b.Not(taken)
	}
	x.noteComparison(taken, false)
	onward := x.st.fork()
	x.decide(taken)
	x.leave(in.Target, nil)
	x.st = onward
	x.decide(x.b.Not(taken))
}

// mayThrow is called after each change of state. Nearly anything can throw, so a handler must cope
// with every state that its block passes through.
func (x *executor) mayThrow() {
	if len(x.catchers) == 0 || x.st == nil {
		return
	}
	x.noteAbruptRound()
	throws, innermost := x.b.BoolVar("throws"), x.catchers[len(x.catchers)-1]
	x.at(x.st, func() {
		x.decide(throws)
		*innermost = append(*innermost, arrival{state: x.st})
	})
	x.decide(x.b.Not(throws))
}

// guarded runs an action, and returns the state in which an exception leaves it.
func (x *executor) guarded(action func()) *state {
	var thrown []arrival
	x.catchers = append(x.catchers, &thrown)
	x.mayThrow()
	action()
	x.catchers = x.catchers[:len(x.catchers)-1]
	return x.joinAll(thrown).state
}

func (x *executor) try(in *ir.Instr) {
	body, catch, finally := in.Body[0], in.Body[1], in.Body[2]
	if finally != nil && x.doesNothing(finally) {
		finally = nil
	}
	if finally == nil {
		x.tryCatch(body, catch)
		return
	}
	outer := x.frame.jumps
	x.frame.jumps = nil
	thrown := x.guarded(func() { x.tryCatch(body, catch) })
	pending, completed := x.frame.jumps, x.st
	x.frame.jumps = outer

	// The finalizer runs once for each way out.
	for _, target := range slices.SortedFunc(maps.Keys(pending), byID) {
		joined := x.joinAll(pending[target])
		x.st = joined.state
		before := x.st.heap
		x.body(finally.Body)
		if target == nil && in.Node != nil && x.checking() && x.st.heap != before {
			// What the result promises must hold when the function really returns.
			x.requireResult(in.Node.AsTryStatement().FinallyBlock, nil, joined.value)
		}
		x.leave(target, joined.value)
	}
	x.st = thrown
	x.mayThrow()
	x.body(finally.Body)
	x.st = completed
	x.body(finally.Body)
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
	thrown := x.guarded(func() { x.body(body.Body) })
	completed := x.st
	x.st = thrown
	x.mayThrow()
	x.body(catch.Body)
	x.st, _ = x.join(completed, x.st)
}

// doesNothing reports whether a finalizer only closes a built-in iterator.
func (x *executor) doesNothing(finally *ir.Instr) bool {
	if len(finally.Body) != 1 || finally.Body[0].Op != ir.Close {
		return false
	}
	in := finally.Body[0]
	return x.isBuiltinIterable(in, x.arg(in, 0))
}

// noteAbruptRound records that what a recursive call has changed stays changed when it throws.
func (x *executor) noteAbruptRound() {
	for f := x.frame; f != nil; f = f.outer {
		if f.recursion != nil {
			x.noteRound(f.recursion)
		}
	}
}
