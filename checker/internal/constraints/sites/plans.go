package sites

import (
	"slices"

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

// IsTrusted reports whether a function's contract is taken without proof.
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
	// Assigns holds the names of the fields, and of the variables from outside it, that it assigns.
	Assigns []string

	// The rest is only found for the file's own functions. The first two cover the functions in them too.
	// HasObligations says that some instruction has no Reason to be skipped. In most functions all have one.
	HasObligations bool
	WritesStorage  bool
	// Sites holds the rule of each instruction that is one.
	Sites map[*ir.Instr]verdict.Rule
	// AnyUses holds the uses that each instruction makes of an `any`, or that are made of its result.
	AnyUses map[*ir.Instr][]AnyUse
	// GroupUses holds the expression of each result that goes on as strings, but may hold a match's groups.
	GroupUses map[*ir.Instr]*ast.Node
	// References holds the accesses to each path that tsc narrows.
	References map[*ir.Instr]*Reference
	// Unguarded holds, for a read that a guard on its object has narrowed, the property as it is declared.
	Unguarded map[*ir.Instr]*ast.Symbol
	// Vouched holds the declared type of each object that is used whole after a guard has narrowed its properties.
	Vouched map[*ir.Instr]*typing.Type
	// Filters holds the types that objects may have only because `filter` or `find` called a guard on them, with their former types.
	Filters map[*typing.Type]*typing.Type
}

// Plan returns the plan of a function.
func (g *Finder) Plan(fn *ir.Func) *Plan {
	if p := g.plans[fn]; p != nil {
		return p
	}
	if g.relied != nil && g.isUnaffected(fn.Node) {
		g.plans[fn] = g.excusing.Plan(fn)
		return g.plans[fn]
	}
	p := &Plan{WritesStorage: fn.IsConstructor()}
	g.plans[fn] = p
	own := ast.GetSourceFileOfNode(fn.Node) == g.file
	ir.Walk(fn.Body, func(in *ir.Instr) {
		switch in.Op {
		case ir.Loop:
			p.HasLoops = true
		case ir.This:
			p.UsesThis = true
		case ir.SetField:
			p.WritesStorage, p.Assigns = true, append(p.Assigns, in.Name)
		case ir.Object:
			p.WritesStorage = p.WritesStorage || g.Effects.KnowsProgram()
		case ir.Call:
			p.WritesStorage = p.WritesStorage || in.Args[1].Op == ir.GetField && g.IsResized(in.Args[1].Node)
		case ir.Store, ir.Declare:
			p.WritesStorage = p.WritesStorage || own && in.Var.Usage().Shared
			if in.Op == ir.Store && in.Var.Declaration != nil && in.Var.Owner != fn.Node {
				p.Assigns = append(p.Assigns, in.Var.Name)
			}
		case ir.Closure:
			if !ir.IsUnit(in.Node) {
				inner := g.Plan(g.Program.Func(in.Node))
				p.UsesThis = p.UsesThis || inner.UsesThis
				p.HasObligations, p.WritesStorage = p.HasObligations || inner.HasObligations, p.WritesStorage || inner.WritesStorage
			}
		}
	})
	if own && fn.Node.Kind != ast.KindVariableDeclaration {
		g.findObligations(fn, p)
	}
	return p
}

func (g *Finder) findObligations(fn *ir.Func, p *Plan) {
	p.Sites, p.AnyUses, p.GroupUses = map[*ir.Instr]verdict.Rule{}, map[*ir.Instr][]AnyUse{}, map[*ir.Instr]*ast.Node{}
	needs := func(needed bool) { p.HasObligations = p.HasObligations || needed }
	ir.Walk(fn.Body, func(in *ir.Instr) {
		class := g.Classify(in)
		if in.Op == ir.Cast || in.Op == ir.NonNull || in.Op == ir.GetIndex || in.Op == ir.SetIndex || in.Op == ir.Delete {
			g.lowered[in.Node] = true
		}
		if needs(class.Reason == ""); class.Rule != "" {
			p.Sites[in] = class.Rule
		}
		if in.Op == ir.Class {
			p.AnyUses[in] = g.anyOverrides(in.Node)
		}
	})
	graph := g.values.Graph(fn.Node)
	list, _ := g.values.In(graph) // the alias rules report the forms that are not listed
	if uses := g.anyOverloads(fn); uses != nil {
		p.AnyUses[fn.Body[0]] = append(p.AnyUses[fn.Body[0]], uses...)
	}
	if g.findAnyUses(graph, list, p); g.enabled(verdict.Variance) {
		g.findGroupUses(graph, list, p)
	}
	for _, uses := range p.AnyUses {
		needs(slices.ContainsFunc(uses, func(use AnyUse) bool { return !use.Settled }))
	}
	if g.enabled(verdict.Narrowing) {
		p.References, p.Unguarded, p.Filters = map[*ir.Instr]*Reference{}, map[*ir.Instr]*ast.Symbol{}, g.filtersByGuard(fn.Node)
		p.Vouched = map[*ir.Instr]*typing.Type{}
		g.findNarrowed(fn, p)
	}
	needs(g.annotated || g.Exhaustive || len(p.GroupUses)+len(p.References)+len(p.Vouched) > 0 || p.Filters != nil || ir.GuardOf(fn.Declaration) != nil || len(g.Specs.Assertions(fn.Declaration)) > 0 ||
		g.Overloads(fn)[0] != nil && (g.enabled(verdict.Overload) || g.enabled(verdict.Guard)))
}
