package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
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

func (x *executor) shouldInline(target *symbolic.Closure, call *symbolic.Call) bool {
	fn := target.Func
	if fn.Async || fn.Generator || fn.UsesArguments || x.sites.IsTrusted(fn) || x.sites.Overloads(fn)[0] != nil && target.Checked {
		return false
	}
	if running := x.running(target); running != nil {
		return x.Probing == 0 && !fn.IsConstructor() && !symbolic.HasSpread(call.Args)
	}
	if x.Probing > 0 && (x.sites.Plan(fn).HasLoops || x.Frame.Depth > maxClosureDepth) || x.mixesInstances(target, call, true) {
		return false
	}
	if target.Frame != nil && x.follows == smallClosures {
		return x.Frame.Depth < maxInlinedDepth && fn.Size <= maxInlinedSize && x.inlined+fn.Size < maxClosureTotal
	}
	if target.Frame != nil && (target.Checked || !target.Released) {
		return x.Frame.Depth < maxClosureDepth && x.inlined+fn.Size < maxClosureTotal
	}
	// The deeper a callee is, the less its result tends to matter.
	depth := x.silentDepth()
	if target.Frame != nil {
		return depth < maxInlinedDepth && fn.Size <= 2*maxInlinedSize>>depth && x.inlined+fn.Size < maxInlinedTotal
	}
	if len(x.Catchers) > 0 && !call.Constructs && !x.Effects.Summary(fn.Node).IsPure() {
		// Each of its writes would be one more state for the handler to join.
		return false
	}
	return x.follows == callees && fn.Size <= maxInlinedSize>>depth && depth < maxInlinedDepth && x.inlined+fn.Size < maxInlinedTotal &&
		(call.Constructs || x.Annotated || !x.Effects.Summary(fn.Node).Unknown || x.isTelling(fn, call))
}

// isTelling reports whether a callee is worth following though it runs unseen code: it sets what a `!` relies on, or
// gives a number, a Boolean, a pattern or a part of one.
func (x *executor) isTelling(fn *ir.Func, call *symbolic.Call) bool {
	if call.Signature == nil {
		return false
	}
	result := x.Types.GetReturnTypeOfSignature(call.Signature)
	switch kinds := x.Types.Kinds(result); {
	case kinds.Within(scalar.Number | scalar.Boolean), x.sites.SetsAsserted(fn):
		return true
	case kinds == scalar.String:
		return x.sites.IsInPattern(call.Node)
	}
	return x.Types.IsRegExp(x.Types.GetNonNullableType(result))
}

func (x *executor) silentDepth() (depth int) {
	for f := x.Frame; f != nil; f = f.Outer {
		if f.Func != nil && !f.Checked {
			depth++
		}
	}
	return depth
}

// running returns the frame in which a function is already being executed in place, or nil.
func (x *executor) running(target *symbolic.Closure) *symbolic.Frame {
	for f := x.Frame; f != nil && f.Func != nil; f = f.Outer {
		// The first frame stands for every call, so a call from within it needs no head.
		if f.Func.Node == target.Func.Node && f.Closure.Frame == target.Frame && f.Checked == target.Checked && f.Outer.Func != nil {
			return f
		}
	}
	return nil
}

func (x *executor) newFrame(c *symbolic.Closure, this *symbolic.Value, args []*symbolic.Value) *symbolic.Frame {
	f := &symbolic.Frame{
		Func: c.Func, Closure: c, Outer: x.Frame, Owner: x.Machine, Checked: c.Checked, Caller: x.Frame.Caller, Depth: x.Frame.Depth + 1,
		Values: make([]*symbolic.Value, c.Func.Size), This: this, Args: args,
	}
	if c.Func.Node.Kind == ast.KindArrowFunction {
		if f.This = nil; c.Frame != nil {
			f.This = c.Frame.This
		}
	}
	if spread := slices.IndexFunc(args, func(v *symbolic.Value) bool { return v.Spread }); spread >= 0 {
		x.EscapeAll(args[spread:])
		f.Args, f.More, f.Given = args[:spread], true, spread
	}
	return f
}

// inline executes a callee in place, and returns its result.
func (x *executor) inline(target *symbolic.Closure, call *symbolic.Call) *symbolic.Value {
	if running := x.running(target); running != nil {
		return x.recur(running, call)
	}
	target.Called = target.Called || x.Probing == 0
	x.inlined += target.Func.Size
	f := x.newFrame(target, call.This, call.Args)
	if call.Signature != nil {
		f.Result = x.Types.GetReturnTypeOfSignature(call.Signature)
	}
	slots, closures := len(x.Slots), len(x.closures)
	result := x.activate(f)
	if len(x.closures) == closures && x.State != nil && x.Probing == 0 && !slices.ContainsFunc(x.Slots[slots:], func(owner *symbolic.Frame) bool { return owner.Depth < f.Depth }) {
		x.Slots, x.State.Slots = x.Slots[:slots], slices.Clip(x.State.Slots[:min(slots, len(x.State.Slots))])
	}
	return result
}

// activate runs a frame's function, and joins its returns.
func (x *executor) activate(f *symbolic.Frame) *symbolic.Value {
	x.Frame = f
	x.enterRecursion(f)
	x.refine.EnterContract(f)
	body := f.Func.Body
	if f.Func.Generator {
		// Its preconditions hold at the call, but its body starts at the first `next()`.
		start := 0
		for i, in := range body {
			if in.Op == ir.Param || in.Op == ir.RestParams {
				start = i + 1
			}
		}
		x.body(body[:start])
		x.RunUnseenCode(f.Func.Node)
		body = body[start:]
	}
	x.body(body)
	if f.Func.Node.Kind == ast.KindSourceFile || f.Func.Node.Kind == ast.KindPropertyDeclaration {
		x.leave(nil, x.Undefined())
	}
	returned := x.JoinAll(f.Jumps[nil])
	x.State, x.Frame = returned.State, f.Outer
	if h := x.recursions[f]; h != nil && x.State != nil {
		x.Escape(returned.Value)
		x.infer.Settle(f.Func.Node)
		x.infer.NoteRound(h.Head)
		h.returns = append(h.returns, x.infer.Observe(returned.Value, nil))
	}
	if returned.Value == nil {
		return x.Undefined()
	}
	return returned.Value
}

// callUnseen runs a function as any code might call it, at any time after it was made.
func (x *executor) callUnseen(c *symbolic.Closure, overload *ast.Node) {
	x.State = c.Creation.Fork()
	x.State.Slots = nil
	if c.Frame != nil {
		x.Frame.Caller = c.Frame.Caller
		var initialized []symbolic.Change
		for _, object := range c.Frame.Owner.Raw {
			initialized = append(initialized, symbolic.Change{Change: effects.Change{Region: effects.Property, Initializes: true}, Object: object})
		}
		x.Happen(&symbolic.Event{Kind: symbolic.Clobber, Node: c.Func.Node, Everything: true, Changes: initialized})
	}
	f := x.newFrame(c, nil, nil)
	f.More, f.Overload, f.UnseenCaller = true, overload, true
	switch node := c.Func.Node; {
	case c.Func.IsConstructor():
		f.This = x.refine.NewInstance(node, node)
	case node.Kind == ast.KindSourceFile, node.Kind == ast.KindArrowFunction:
	default:
		f.This = x.unknownThis(node)
	}
	x.library.AssumePassed(f)
	if x.focus != nil {
		x.last = x.lastOfInterest(c.Func)
	}
	x.Escape(x.activate(f))
	x.refine.Finish(f.This)
	if x.State != nil {
		x.Frame = f
		x.refine.RequireInvariants(c.Func.Node, nil)
	}
}

// Inline executes a callee in place. It returns nil if that is not worth it.
func (x *executor) Inline(target *symbolic.Closure, call *symbolic.Call) *symbolic.Value {
	if !x.shouldInline(target, call) {
		return nil
	}
	return x.inline(target, call)
}
