package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/refine"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// summarize applies what a call may do, going by its targets' summaries.
func (x *executor) summarize(call *symbolic.Call, target *symbolic.Closure, agreed *refine.Contract) {
	targets := call.Targets
	if target != nil {
		targets = []*ast.Node{target.Func.Node}
	}
	if len(targets) == 0 && call.Written && !call.Constructs {
		// What a candidate gets is out of sight, and what it has captured may be any call's.
		if targets = x.Effects.Candidates(call.Node); len(targets) > 0 {
			x.EscapeAll(append([]*symbolic.Value{call.This}, call.Args...))
		}
	}
	changes, callbacks, unseen := x.summariesAt(call, targets)
	changes = append(changes, x.refine.Initializations(call, agreed, unseen)...)
	if unseen || slices.ContainsFunc(callbacks, func(f *symbolic.Value) bool { return f == nil || !x.isCallable(f) }) {
		x.Escape(call.This)
		for position, argument := range call.Args {
			if !x.isLent(call, targets, position) {
				x.Escape(argument)
			}
		}
		x.RunUnseenCode(call.Node)
		if x.State != nil {
			x.State.Heap.Overridable = call.Overridable
		}
		x.Clobber(call.Node, slices.DeleteFunc(changes, func(c symbolic.Change) bool { return !c.Initializes }))
		return
	}
	x.refine.RequireInvariants(call.Node, nil)
	if x.Clobber(call.Node, changes); len(changes) > 0 && x.State != nil {
		x.State.Heap.Settled = true
	}
	callbacks = slices.DeleteFunc(symbolic.Distinct(callbacks), func(f *symbolic.Value) bool { return !f.Kinds.Meets(scalar.Function) })
	if len(callbacks) > 0 {
		x.callRepeatedly(call.Node, callbacks, changes)
	}
}

// summariesAt puts a call's operands into the summaries of its targets, and lets those escape that the targets keep.
// A callback is nil if it may be any function that has escaped.
func (x *executor) summariesAt(call *symbolic.Call, targets []*ast.Node) (changes []symbolic.Change, callbacks []*symbolic.Value, unseen bool) {
	unseen = len(targets) == 0
	for _, node := range targets {
		summary := x.Effects.Summary(node)
		unseen = unseen || summary.Unknown
		for _, root := range summary.Keeps {
			x.Escape(x.rootValue(call, node, root))
		}
		for _, c := range summary.Changes {
			object := x.rootValue(call, node, c.On)
			if c.On = (effects.Root{}); object == nil || object.Kinds.Meets(scalar.Reference) {
				changes = append(changes, symbolic.Change{Change: c, Object: object})
			}
		}
		for _, root := range summary.Calls {
			callbacks = append(callbacks, x.rootValue(call, node, root))
		}
		if fn := x.Program.Func(node); fn.Declaration == nil || ir.TakesRest(fn.Declaration) || symbolic.HasSpread(call.Args) {
			x.EscapeAll(call.Args)
		}
	}
	return changes, callbacks, unseen
}

// isLent reports whether an argument is a list of this function's that the callee only reads, though it runs unseen code.
func (x *executor) isLent(call *symbolic.Call, targets []*ast.Node, position int) bool {
	list := call.Args[position]
	return list.Own != nil && !list.Own.IsShared() && list.Shape.Is(typing.Array|typing.Collection) && len(targets) > 0 && !symbolic.HasSpread(call.Args) &&
		!slices.ContainsFunc(targets, func(target *ast.Node) bool { return !x.References.OnlyReads(target, position) })
}

// adoptIfNew makes a summarized call's result the caller's own, if it is a list that the callee has made and let go of.
func (x *executor) adoptIfNew(call *symbolic.Call, result *symbolic.Value) *symbolic.Value {
	if x.State == nil || x.Annotated || !x.Checking() || result.Kinds != scalar.Object || result.Shape != typing.Array || result.Doubt != nil || len(call.Targets) == 0 ||
		slices.ContainsFunc(call.Targets, func(target *ast.Node) bool { return !x.References.ReturnsNew(target) }) {
		return result
	}
	return x.Adopt(call.Node, result)
}

// isCallable reports whether it is known what calling a value does.
func (x *executor) isCallable(f *symbolic.Value) bool {
	return x.Probing == 0 && (!f.Kinds.Meets(scalar.Function) || f.Own != nil && f.Own.Closure != nil || f.Function != nil && f.Function.Body() != nil)
}

// callRepeatedly calls the callbacks of a summarized function, on any arguments, between its own changes.
func (x *executor) callRepeatedly(node *ast.Node, callbacks []*symbolic.Value, changes []symbolic.Change) {
	x.infer.Repeat(node, nil, func([]*symbolic.Value) []*symbolic.Value {
		for _, f := range callbacks {
			x.Either(x.B.BoolVar("called"), func() *symbolic.Value {
				result := x.invoke(&symbolic.Call{Node: node, Function: f, This: x.Unknown(nil), Args: []*symbolic.Value{x.UnknownArguments()}})
				x.Escape(result)
				x.Clobber(node, changes)
				return nil
			}, func() *symbolic.Value { return nil })
		}
		return nil
	})
}

// rootValue returns the object that a callee's summary names, or nil if it may be any that has escaped.
func (x *executor) rootValue(call *symbolic.Call, callee *ast.Node, root effects.Root) *symbolic.Value {
	switch {
	case root.This && callee.Kind != ast.KindArrowFunction:
		return call.This
	case root.Param == 0, symbolic.HasSpread(call.Args[:min(root.Param, len(call.Args))]):
		return nil
	case root.Param > len(call.Args):
		return x.Undefined()
	}
	return call.Args[root.Param-1]
}
