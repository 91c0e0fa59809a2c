package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// Executing a callee in place gives its exact result, at the price of executing it at every call.
const (
	maxInlinedSize  = 160
	maxInlinedDepth = 3
	// maxInlinedTotal bounds what one run spends on callees whose obligations are checked elsewhere.
	maxInlinedTotal = 2500
	// A local closure is checked where it is called, so it is worth much more.
	maxClosureDepth = 10
	maxClosureTotal = 20000
)

func (x *executor) shouldInline(target *closure, call *invocation) bool {
	fn := target.fn
	if fn.Async || fn.Generator || fn.UsesArguments || x.isTrusted(fn) || len(x.overloads(fn)) > 1 && target.checked {
		return false
	}
	if running := x.running(target); running != nil {
		return x.probing == 0 && !fn.IsConstructor() && !hasSpread(call.args)
	}
	if x.probing > 0 && (x.plan(fn).hasLoops || x.frame.depth > maxClosureDepth) {
		return false
	}
	if target.frame != nil && x.follows == smallClosures {
		return x.frame.depth < maxInlinedDepth && fn.Size <= maxInlinedSize && x.inlined+fn.Size < maxClosureTotal
	}
	if target.frame != nil && (target.checked || !target.released) {
		return x.frame.depth < maxClosureDepth && x.inlined+fn.Size < maxClosureTotal
	}
	// The deeper a callee is, the less its result tends to matter.
	depth := x.silentDepth()
	if target.frame != nil {
		return depth < maxInlinedDepth && fn.Size <= 2*maxInlinedSize>>depth && x.inlined+fn.Size < maxInlinedTotal
	}
	if len(x.catchers) > 0 && !call.constructs && !x.Effects.Summary(fn.Node).IsPure() {
		// Each of its writes would be one more state for the handler to join.
		return false
	}
	return x.follows == callees && fn.Size <= maxInlinedSize>>depth && depth < maxInlinedDepth && x.inlined+fn.Size < maxInlinedTotal &&
		(call.constructs || x.annotated || !x.Effects.Summary(fn.Node).Unknown || x.givesScalar(call))
}

// givesScalar reports whether a call's result is a number or Boolean, which is worth knowing whatever else the callee does.
func (x *executor) givesScalar(call *invocation) bool {
	return call.signature != nil && x.Types.Kinds(x.Types.GetReturnTypeOfSignature(call.signature)).Within(scalar.Number|scalar.Boolean)
}

func (x *executor) silentDepth() (depth int) {
	for f := x.frame; f != nil; f = f.outer {
		if f.fn != nil && !f.checked {
			depth++
		}
	}
	return depth
}

// running returns the frame in which a function is already being executed in place, or nil.
func (x *executor) running(target *closure) *frame {
	for f := x.frame; f != nil && f.fn != nil; f = f.outer {
		// The first frame stands for every call, so a call from within it needs no head.
		if f.fn.Node == target.fn.Node && f.closure.frame == target.frame && f.checked == target.checked && f.outer.fn != nil {
			return f
		}
	}
	return nil
}

func (x *executor) newFrame(c *closure, this *value, args []*value) *frame {
	f := &frame{
		fn: c.fn, closure: c, outer: x.frame, owner: x, checked: c.checked, caller: x.frame.caller, depth: x.frame.depth + 1,
		values: make([]*value, c.fn.Size), this: this, args: args,
	}
	if c.fn.Node.Kind == ast.KindArrowFunction {
		if f.this = nil; c.frame != nil {
			f.this = c.frame.this
		}
	}
	if spread := slices.IndexFunc(args, func(v *value) bool { return v.spread }); spread >= 0 {
		x.escapeAll(args[spread:])
		f.args, f.more, f.given = args[:spread], true, spread
	}
	return f
}

// inline executes a callee in place, and returns its result.
func (x *executor) inline(target *closure, call *invocation) *value {
	if running := x.running(target); running != nil {
		return x.recur(running, call)
	}
	target.called = target.called || x.probing == 0
	x.inlined += target.fn.Size
	f := x.newFrame(target, call.this, call.args)
	slots, closures := len(x.slots), len(x.closures)
	result := x.activate(f)
	if len(x.closures) == closures && x.st != nil && x.probing == 0 && !slices.ContainsFunc(x.slots[slots:], func(s slotOwner) bool { return s.frame.depth < f.depth }) {
		x.slots, x.st.slots = x.slots[:slots], slices.Clip(x.st.slots[:min(slots, len(x.st.slots))])
	}
	return result
}

// activate runs a frame's function, and joins its returns.
func (x *executor) activate(f *frame) *value {
	x.frame = f
	x.enterRecursion(f)
	x.enterContract(f)
	if f.fn.Generator && f.unseenCaller {
		// Its body starts at the first `next()`, not at the call.
		x.runUnseenCode(f.fn.Node)
	}
	x.body(f.fn.Body)
	if f.fn.Node.Kind == ast.KindSourceFile || f.fn.Node.Kind == ast.KindPropertyDeclaration {
		x.leave(nil, x.undefined())
	}
	returned := x.joinAll(f.jumps[nil])
	x.st, x.frame = returned.state, f.outer
	if h := f.recursion; h != nil && x.st != nil {
		x.escape(returned.value)
		x.noteRound(h)
		h.returns = append(h.returns, x.observe(returned.value, nil))
	}
	if returned.value == nil {
		return x.undefined()
	}
	return returned.value
}

// callUnseen runs a function as any code might call it, at any time after it was made.
func (x *executor) callUnseen(c *closure, overload *ast.Node) {
	x.st = c.creation.fork()
	x.st.slots = nil
	if c.frame != nil {
		x.frame.caller = c.frame.caller
		var initialized []change
		for _, object := range c.frame.owner.raw {
			initialized = append(initialized, change{Change: effects.Change{Region: effects.Property, Initializes: true}, object: object})
		}
		x.record(&event{kind: clobber, node: c.fn.Node, everything: true, changes: initialized})
	}
	f := x.newFrame(c, nil, nil)
	f.more, f.overload, f.unseenCaller = true, overload, true
	switch node := c.fn.Node; {
	case c.fn.IsConstructor():
		f.this = x.newInstance(node, node)
	case node.Kind == ast.KindSourceFile, node.Kind == ast.KindArrowFunction:
	default:
		f.this = x.unknownThis(node)
	}
	x.escape(x.activate(f))
	x.finish(f.this)
	if x.st != nil {
		x.frame = f
		x.requireInvariants(c.fn.Node, nil)
	}
}
