package sites

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// IsInTrusted reports whether a node is in a function whose body is not checked.
func (g *Finder) IsInTrusted(node *ast.Node) bool {
	return g.annotated && ast.FindAncestor(node, func(n *ast.Node) bool { return ast.IsFunctionLikeDeclaration(n) && g.Specs.Signature(n).Trusted }) != nil
}

// IsResized reports whether an access is `this.items` in a call such as `this.items.pop()`.
func (g *Finder) IsResized(access *ast.Node) bool {
	method := access.Parent
	if access.Kind != ast.KindPropertyAccessExpression || method.Kind != ast.KindPropertyAccessExpression || !ast.IsCallExpressionTarget(method, false, false) {
		return false
	}
	contract := g.Effects.ContractAt(method.Parent)
	return contract != nil && contract.Owner == "Array" && contract.Changed == "this" && contract.Returns() == ""
}

func (g *Finder) IsTrusted(fn *ir.Func) bool {
	return g.annotated && fn.Declaration != nil && g.Specs.Signature(fn.Declaration).Trusted
}

// Overloads returns the signatures under which a function's body is checked. A lone nil stands for its own.
func (g *Finder) Overloads(fn *ir.Func) []*ast.Node {
	var signatures []*ast.Node
	if declaration := fn.Declaration; declaration != nil && declaration.Symbol() != nil {
		for _, other := range declaration.Symbol().Declarations {
			if other.Kind == declaration.Kind && other.Body() == nil && other.Parent == declaration.Parent && !ast.IsAccessor(other) {
				signatures = append(signatures, other)
			}
		}
	}
	if len(signatures) == 0 {
		return []*ast.Node{nil}
	}
	return signatures
}

// Plan is what a look at a function's instructions shows, without executing them.
type Plan struct {
	HasLoops, UsesThis bool

	// The rest is only found for the file's own functions, and covers the functions in them.
	// hasObligations says that executing it may give a check. Most functions have none.
	HasObligations bool
	WritesHolder   bool
	// References holds the accesses to each path that tsc narrows.
	References map[*ir.Instr]*Reference
	// Unguarded holds, for a read that a guard on its object has narrowed, the property as it is declared.
	Unguarded map[*ir.Instr]*ast.Symbol
}

func (g *Finder) Plan(fn *ir.Func) *Plan {
	if p := g.plans[fn]; p != nil {
		return p
	}
	p := &Plan{}
	g.plans[fn] = p
	own := ast.GetSourceFileOfNode(fn.Node) == g.file
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch in.Op {
		case ir.Loop:
			p.HasLoops = true
		case ir.This:
			p.UsesThis = true
		case ir.SetField:
			p.WritesHolder = true
		case ir.Call:
			p.WritesHolder = p.WritesHolder || own && in.Args[1].Op == ir.GetField && g.IsResized(in.Args[1].Node)
		case ir.Store, ir.Declare:
			p.WritesHolder = p.WritesHolder || own && in.Var.Usage().Shared
		case ir.Closure:
			if !ir.IsUnit(in.Node) {
				inner := g.Plan(g.Program.Func(in.Node))
				p.UsesThis = p.UsesThis || inner.UsesThis
				p.HasObligations, p.WritesHolder = p.HasObligations || inner.HasObligations, p.WritesHolder || inner.WritesHolder
			}
		}
		p.HasObligations = p.HasObligations || own && g.mayNeedProof(in)
	})
	p.WritesHolder = p.WritesHolder || fn.IsConstructor()
	if own {
		if g.enabled(verdict.Narrowing) {
			p.References, p.Unguarded = map[*ir.Instr]*Reference{}, map[*ir.Instr]*ast.Symbol{}
			g.findNarrowed(fn, p)
		}
		p.HasObligations = p.HasObligations || g.annotated || len(p.References) > 0 || ir.GuardOf(fn.Declaration) != nil ||
			g.Overloads(fn)[0] != nil && (g.enabled(verdict.Overload) || g.enabled(verdict.Guard))
	}
	return p
}

func (g *Finder) mayNeedProof(in *ir.Instr) bool {
	switch in.Op {
	case ir.Load:
		return in.Var.Declaration != nil && !in.Var.Module && in.Var.Usage().Captured && len(g.MissSources(in.Var)) > 0
	case ir.Cast:
		return !g.isPlainCast(in)
	case ir.Call:
		return g.ShortestTuple(in) > 0
	case ir.SetField, ir.Store:
		return g.SteppedLiterals(in) != nil
	}
	rule := g.RuleAt(in)
	return rule != "" && g.enabled(rule)
}

// RuleAt returns the rule under which an instruction is a site whether or not it is ever reached, or "".
func (g *Finder) RuleAt(in *ir.Instr) verdict.Rule {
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
		if g.IsListAccess(in, t) {
			return verdict.Bounds
		}
		if in.Op == ir.GetIndex && !g.Types.Traits(t).Shape.Meets(typing.Indexed) && g.IndexSignature(in, t) != nil {
			return verdict.Key
		}
	case ir.GetField:
		if g.Types.Property(in.Node, in.Name) == nil {
			if t := g.Types.Subject(in.Node); g.Types.Member(t, in.Name) == nil && g.IndexSignature(in, t) != nil {
				return verdict.Key
			}
		}
	}
	return ""
}

// ShortestTuple returns the least length of a tuple that a call may shorten, or zero. Its type is believed afterwards, so it must still fit.
func (g *Finder) ShortestTuple(call *ir.Instr) int {
	if callee := call.Args[0]; callee.Op == ir.GetField && (callee.Name == "pop" || callee.Name == "shift" || callee.Name == "splice") {
		return g.Types.Traits(g.Types.Subject(callee.Node)).MinLength
	}
	return 0
}
