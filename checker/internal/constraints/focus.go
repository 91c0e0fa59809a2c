package constraints

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// maxContextTicks bounds the work on inferred preconditions in one file.
const maxContextTicks = 60_000

// InContext returns the obligations of the first focused unit where the caller reaches it through the others.
func (g *Generator) InContext(caller *ast.Node, focus []*ast.Node) *Result {
	result := newResult()
	// The clock ticks with nearly every step, so it measures work the same on any machine.
	if result.Incomplete = g.contextTicks > maxContextTicks || g.costly[caller]; result.Incomplete {
		return result
	}
	start := g.clock
	g.execute(caller, result, focus)
	g.contextTicks += g.clock - start
	g.costly[caller] = result.Failure != "" && len(focus) == 1
	return result
}

// wants reports whether this run is to collect a site's checks.
func (x *executor) wants(site Site) bool {
	return x.checking() && (x.focus == nil || x.focus[0].Pos() <= site.Node.Pos() && site.Node.End() <= x.focus[0].End())
}

// checkFocused collects a focused unit's obligations for this call's arguments. That is what an
// inferred precondition amounts to: the unit's sites hold if they hold at each of its calls.
func (x *executor) checkFocused(call *invocation) {
	if len(x.focus) == 0 || !x.checking() {
		return
	}
	for _, node := range x.focus {
		if !slices.Contains(call.targets, node) && (call.signature == nil || !isSignatureOf(call.signature.Declaration(), node)) {
			continue
		}
		target := &closure{fn: x.Program.Func(node), checked: true}
		running := x.running(target)
		if target.fn.UsesArguments || len(x.overloads(target.fn)) > 1 || x.frame.depth > maxClosureDepth || running != nil && hasSpread(call.args) {
			x.commit(func(r *Result) { r.Incomplete = true })
			continue
		}
		// The callee runs in a side branch. What it does to the caller is accounted for as for any call.
		catchers := x.catchers
		x.catchers = nil
		x.at(x.st, func() {
			if running != nil {
				x.recur(running, call)
				return
			}
			if target.fn.Generator || target.fn.Async {
				x.escapeAll(append([]*value{call.this}, call.args...))
			}
			if target.fn.Generator {
				x.runUnseenCode(call.node)
			}
			f := x.newFrame(target, call.this, call.args)
			if f.caller == nil {
				f.caller = call.node
			}
			x.escape(x.activate(f))
		})
		x.catchers = catchers
	}
}

func isSignatureOf(declaration, unit *ast.Node) bool {
	return declaration != nil && (declaration == unit || declaration.Kind == ast.KindConstructor && declaration.Parent == unit)
}
