package constraints

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// plan is what a look at a function's instructions shows, without executing them.
type plan struct {
	hasLoops, usesThis bool

	// The rest is only found for the file's own functions, and covers the functions in them.
	// hasObligations says that executing it may give a check. Most functions have none.
	hasObligations bool
	writesHolder   bool
	// references holds the accesses to each path that tsc narrows.
	references map[*ir.Instr]*reference
	// unguarded holds, for a read that a guard on its object has narrowed, the property as it is declared.
	unguarded map[*ir.Instr]*ast.Symbol
}

func (g *Generator) plan(fn *ir.Func) *plan {
	if p := g.plans[fn]; p != nil {
		return p
	}
	p := &plan{}
	g.plans[fn] = p
	own := ast.GetSourceFileOfNode(fn.Node) == g.file
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch in.Op {
		case ir.Loop:
			p.hasLoops = true
		case ir.This:
			p.usesThis = true
		case ir.SetField:
			p.writesHolder = true
		case ir.Call:
			p.writesHolder = p.writesHolder || own && in.Args[1].Op == ir.GetField && g.isResized(in.Args[1].Node)
		case ir.Store, ir.Declare:
			p.writesHolder = p.writesHolder || own && in.Var.Usage().Shared
		case ir.Closure:
			if !ir.IsUnit(in.Node) {
				inner := g.plan(g.Program.Func(in.Node))
				p.usesThis = p.usesThis || inner.usesThis
				p.hasObligations, p.writesHolder = p.hasObligations || inner.hasObligations, p.writesHolder || inner.writesHolder
			}
		}
		p.hasObligations = p.hasObligations || own && g.mayNeedProof(in)
	})
	p.writesHolder = p.writesHolder || fn.IsConstructor()
	if own {
		if g.enabled(verdict.Narrowing) {
			p.references, p.unguarded = map[*ir.Instr]*reference{}, map[*ir.Instr]*ast.Symbol{}
			g.findNarrowed(fn, p)
		}
		p.hasObligations = p.hasObligations || g.annotated || len(p.references) > 0 || guardNode(fn.Declaration) != nil ||
			g.overloads(fn)[0] != nil && (g.enabled(verdict.Overload) || g.enabled(verdict.Guard))
	}
	return p
}

func (g *Generator) mayNeedProof(in *ir.Instr) bool {
	switch in.Op {
	case ir.Load:
		return in.Var.Declaration != nil && !in.Var.Module && in.Var.Usage().Captured && len(g.missSources(in.Var)) > 0
	case ir.Cast:
		return !g.isPlainCast(in)
	case ir.Call:
		return g.shortestTuple(in) > 0
	case ir.SetField, ir.Store:
		return g.steppedLiterals(in) != nil
	}
	rule := g.ruleAt(in)
	return rule != "" && g.enabled(rule)
}

// ruleAt returns the rule under which an instruction is a site whether or not it is ever reached, or "".
func (g *Generator) ruleAt(in *ir.Instr) verdict.Rule {
	switch in.Op {
	case ir.Cast:
		return verdict.Cast
	case ir.NonNull:
		return verdict.NonNull
	case ir.Unpack:
		if !typing.IsAny(g.Effects.IteratedType(in)) {
			return verdict.Bounds
		}
	case ir.GetIndex, ir.SetIndex, ir.Delete:
		if in.Node.Kind == ast.KindPropertyAccessExpression {
			break
		}
		t := g.Types.Subject(in.Node)
		if g.isListAccess(in, t) {
			return verdict.Bounds
		}
		if in.Op == ir.GetIndex && !g.Types.Traits(t).Shape.Meets(typing.Indexed) && g.indexSignature(in, t) != nil {
			return verdict.Key
		}
	case ir.GetField:
		if g.Types.Property(in.Node, in.Name) == nil {
			if t := g.Types.Subject(in.Node); g.Types.Member(t, in.Name) == nil && g.indexSignature(in, t) != nil {
				return verdict.Key
			}
		}
	}
	return ""
}

// declareSites lists the sites of a function and of those in it, so that each is counted even if it is never reached.
func (g *Generator) declareSites(fn *ir.Func, result *Result) {
	if g.isTrusted(fn) {
		result.Assumed = append(result.Assumed, fn.Declaration)
		return
	}
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch rule := g.ruleAt(in); {
		case rule != "":
			o := result.obligation(Site{rule, in.Node})
			o.Handled, o.Appends = o.Handled || in.Op == ir.Delete, o.Appends || g.Effects.MayAppend(in)
		case in.Op == ir.Closure && !ir.IsUnit(in.Node):
			g.declareSites(g.Program.Func(in.Node), result)
		case in.Op == ir.Call && g.annotated:
			g.declareCall(in, result)
		}
	})
}

// shortestTuple returns the least length of a tuple that a call may shorten, or zero. Its type is believed afterwards, so it must still fit.
func (g *Generator) shortestTuple(call *ir.Instr) int {
	if callee := call.Args[0]; callee.Op == ir.GetField && (callee.Name == "pop" || callee.Name == "shift" || callee.Name == "splice") {
		return g.Types.Traits(g.Types.Subject(callee.Node)).MinLength
	}
	return 0
}
