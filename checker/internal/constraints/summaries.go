package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// summarize applies what a call may do, going by its targets' summaries.
func (x *executor) summarize(call *invocation, target *closure, agreed *contract) {
	targets := call.targets
	if target != nil {
		targets = []*ast.Node{target.fn.Node}
	}
	unseen := len(targets) == 0
	var changes []change
	var callbacks []*value
	for _, node := range targets {
		summary := x.Effects.Summary(node)
		unseen = unseen || summary.Unknown
		for _, root := range summary.Keeps {
			x.escape(x.rootValue(call, node, root))
		}
		for _, c := range summary.Changes {
			object := x.rootValue(call, node, c.On)
			if c.On = (effects.Root{}); object == nil || object.Kinds.Meets(scalar.Reference) {
				changes = append(changes, change{Change: c, object: object})
			}
		}
		for _, root := range summary.Calls {
			callbacks = append(callbacks, x.rootValue(call, node, root))
		}
		if fn := x.Program.Func(node); fn.Declaration == nil || takesRest(fn.Declaration) || hasSpread(call.args) {
			x.escapeAll(call.args)
		}
	}
	changes = append(changes, x.initializations(call, agreed, unseen)...)
	if unseen || slices.ContainsFunc(callbacks, func(f *value) bool { return f == nil || !x.isCallable(f) }) {
		x.escapeAll(append([]*value{call.this}, call.args...))
		x.runUnseenCode(call.node)
		if x.st != nil {
			x.st.heap.overridable = call.overridable
		}
		x.clobber(call.node, slices.DeleteFunc(changes, func(c change) bool { return !c.Initializes }))
		return
	}
	x.requireInvariants(call.node, nil)
	x.clobber(call.node, changes)
	callbacks = slices.DeleteFunc(compact(callbacks), func(f *value) bool { return !f.Kinds.Meets(scalar.Function) })
	if len(callbacks) > 0 {
		x.callRepeatedly(call.node, callbacks, changes)
	}
}

func takesRest(function *ast.Node) bool {
	parameters := function.Parameters()
	return len(parameters) > 0 && parameters[len(parameters)-1].AsParameterDeclaration().DotDotDotToken != nil
}

func hasSpread(args []*value) bool {
	return slices.ContainsFunc(args, func(v *value) bool { return v.spread })
}

// isCallable reports whether it is known what calling a value does.
func (x *executor) isCallable(f *value) bool {
	return x.probing == 0 && (!f.Kinds.Meets(scalar.Function) || f.own != nil && f.own.closure != nil || f.function != nil && f.function.Body() != nil)
}

// callRepeatedly calls the callbacks of a summarized function, on any arguments, between its own changes.
func (x *executor) callRepeatedly(node *ast.Node, callbacks []*value, changes []change) {
	x.repeat(node, nil, func([]*value) []*value {
		for _, f := range callbacks {
			x.either(x.b.BoolVar("called"), func() *value {
				result := x.invoke(&invocation{node: node, function: f, this: x.unknown(nil), args: []*value{x.unknownArguments()}})
				x.escape(result)
				x.clobber(node, changes)
				return nil
			}, func() *value { return nil })
		}
		return nil
	})
}

// unknownArguments stands for any arguments that the callee's signature allows.
func (x *executor) unknownArguments() *value {
	return x.newArray(nil, x.freshLength(), nil).with(func(e *extras) { e.spread, e.unchecked = true, true })
}

// rootValue returns the object that a callee's summary names, or nil if it may be any that has escaped.
func (x *executor) rootValue(call *invocation, callee *ast.Node, root effects.Root) *value {
	switch {
	case root.This && callee.Kind != ast.KindArrowFunction:
		return call.this
	case root.Param == 0, hasSpread(call.args[:min(root.Param, len(call.args))]):
		return nil
	case root.Param > len(call.args):
		return x.undefined()
	}
	return call.args[root.Param-1]
}
