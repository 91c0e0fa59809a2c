package constraints

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// maxContextTicks bounds the work on inferred preconditions in one file.
const maxContextTicks = 60_000

// InContext returns the obligations of the first focused unit where the caller reaches it through the others.
func (g *Generator) InContext(caller *ast.Node, focus []*ast.Node) *obligations.Result {
	key := fmt.Sprintf("%p", caller)
	for _, unit := range focus {
		key += fmt.Sprintf(" %p", unit)
	}
	if g.contexts[key] != nil {
		return g.contexts[key]
	}
	result := obligations.NewResult()
	g.contexts[key] = result
	// The clock ticks with nearly every step, so it measures work the same on any machine.
	if result.Incomplete = g.contextTicks > maxContextTicks || g.costly[caller]; result.Incomplete {
		return result
	}
	start := g.Clock
	g.Effects.Consult(caller)
	g.execute(caller, result, focus)
	g.contextTicks += g.Clock - start
	g.costly[caller] = result.Failure != "" && len(focus) == 1
	return result
}

// checkFocused collects a focused unit's obligations for this call's arguments. That is what an
// inferred precondition amounts to: the unit's sites hold if they hold at each of its calls.
func (x *executor) checkFocused(call *symbolic.Call) {
	if len(x.focus) == 0 || !x.Checking() {
		return
	}
	for _, node := range x.focus {
		if !slices.Contains(call.Targets, node) && (call.Signature == nil || !isSignatureOf(call.Signature.Declaration(), node)) {
			continue
		}
		x.focusedCalls++
		target := &symbolic.Closure{Func: x.Program.Func(node), Checked: true}
		running := x.running(target)
		if target.Func.UsesArguments || len(x.sites.Overloads(target.Func)) > 1 || x.Frame.Depth > maxClosureDepth || running != nil && symbolic.HasSpread(call.Args) ||
			x.mixesInstances(target, call, false) {
			x.record.Commit(func(r *obligations.Result) { r.Incomplete = true })
			continue
		}
		// The callee runs in a side branch. What it does to the caller is accounted for as for any call.
		catchers := x.Catchers
		x.Catchers = nil
		x.At(x.State, func() {
			if running != nil {
				x.recur(running, call)
				return
			}
			if target.Func.Generator || target.Func.Async {
				x.EscapeAll(append([]*symbolic.Value{call.This}, call.Args...))
			}
			f := x.newFrame(target, call.This, call.Args)
			if f.Caller == nil {
				f.Caller = call.Node
			}
			x.Escape(x.activate(f))
		})
		x.Catchers = catchers
	}
}

// requireCalledBack gives up on the focus if a library call that is handed one of its functions was not seen to call it.
func (x *executor) requireCalledBack(call *ir.Instr, before int) {
	if x.focusedCalls == before && x.Checking() && slices.ContainsFunc(x.focus, func(routine *ast.Node) bool {
		calls, _ := x.Effects.CallersThrough(routine)
		return slices.Contains(calls, call.Node)
	}) {
		x.record.Commit(func(r *obligations.Result) { r.Incomplete = true })
	}
}

func isSignatureOf(declaration, unit *ast.Node) bool {
	return declaration != nil && (declaration == unit || declaration.Kind == ast.KindConstructor && declaration.Parent == unit)
}

// lastOfInterest returns the last instruction of a caller that can come before one of its calls of the focus, or nil if
// that is not known. A closure may make its call at any time, and a constructor is judged by how it ends.
func (x *executor) lastOfInterest(fn *ir.Func) (last *ir.Instr) {
	if fn.IsConstructor() {
		return nil
	}
	var calls []*ast.Node
	for _, unit := range x.focus {
		if ast.IsNodeDescendantOf(fn.Node, unit) {
			return nil
		}
		all, _ := x.Effects.CallersThrough(unit)
		for _, call := range all {
			if ast.IsNodeDescendantOf(call, fn.Node) {
				calls = append(calls, call)
			}
		}
	}
	met := map[*ast.Node]bool{}
	var search func(body []*ir.Instr)
	search = func(body []*ir.Instr) {
		for _, in := range body {
			if in.Op == ir.Block {
				search(in.Body)
				continue
			}
			ir.Walk([]*ir.Instr{in}, func(inner *ir.Instr) {
				if (inner.Op == ir.Call || inner.Op == ir.New) && slices.Contains(calls, inner.Node) {
					last, met[inner.Node] = in, true
				}
			})
		}
	}
	search(fn.Body)
	if slices.ContainsFunc(calls, func(call *ast.Node) bool { return !met[call] }) {
		return nil
	}
	return last
}
