package models

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// requireStored checks what a call puts into a refined array or collection, and the functions that it keeps.
func (c *libraryCall) requireStored() {
	if !c.Annotated || !c.Checking() {
		return
	}
	for position, v := range c.Args {
		name, node := c.contract.NameAt(position), symbolic.ArgumentNode(c.Call, position)
		site := obligations.Site{Rule: verdict.Refinement, Node: node}
		if node == nil {
			site.Node = c.Node
		}
		claim := obligations.Claim{Problem: obligations.Assigned, At: c.Node, Subject: node}
		if c.contract.Changed == "this" && slices.Contains(c.contract.Keeps, name) && !v.Spread {
			c.refine.RequireAlternatives(c.in.Args[0].Node, node, position, v)
		}
		switch shape := c.ShapeOf(c.This, c.thisType()); {
		case c.in.Args[0].Name == "bind" && position > 0 && !v.Spread:
			if bound := c.refine.OnlySignature(c.Types.Subject(c.in.Args[0].Node)); bound != nil {
				c.refine.Give(v, symbolic.Refined{}, c.Types.Of(node), c.Types.GetTypeAtPosition(bound, position-1), site, claim)
			}
		case !slices.Contains(c.contract.Keeps, name):
			if node != nil && !v.Spread && name != c.contract.Callback && c.Signature != nil && c.Signature.Target() != nil {
				c.requireRetyped(position, site, claim)
			}
		case c.contract.Changed == "this" && shape == typing.Array && v.Spread:
			c.At(c.State, func() {
				item, exists := c.AnyElement(v, nil)
				c.Assume(exists)
				c.refine.RequireElement(c.Node, nil, c.This, c.thisType(), c.Integer(c.B.IntVar("index")), item)
			})
		case c.contract.Changed == "this" && shape == typing.Array:
			c.refine.RequireElement(c.Node, node, c.This, c.thisType(), c.Integer(c.B.IntVar("index")), v)
		case c.Signature != nil && !v.Spread:
			for _, storage := range symbolic.LeavesOf(c.This) {
				target := symbolic.Refined{}
				if c.contract.Changed == "this" {
					target = storage.Refined.Argument(position)
				}
				c.refine.Give(v, target, c.Types.Of(node), c.Types.GetTypeAtPosition(c.Signature, position), site, claim)
			}
		}
	}
}

// requireRetyped checks an argument of which a generic call hands something back under another type, as `new Set<User>([{ age: -1 }])` does.
func (c *libraryCall) requireRetyped(position int, site obligations.Site, claim obligations.Claim) {
	generic, source := c.Signature.Target(), c.Types.Of(site.Node)
	given := c.Effects.Values.Types.Match(c.Types.GetTypeAtPosition(generic, position), source)
	isLiteral := ast.IsArrayLiteralExpression(ir.Innermost(site.Node)) || ast.IsObjectLiteralExpression(ir.Innermost(site.Node))
	for _, parameter := range generic.TypeParameters() {
		own, chosen := given[parameter], c.Types.Chosen(parameter, c.Signature)
		if own == chosen && !isLiteral {
			continue
		}
		if own != nil && own != source && (!isLiteral && c.Types.Traits(source).Shape != typing.Array || c.refine.LosesPrecondition(own, chosen)) {
			c.refine.Give(c.Unknown(own), symbolic.Refined{}, own, chosen, site, claim)
		}
		targets := c.Types.GetTypeAtPosition(c.Signature, position).Distributed()
		if i := slices.IndexFunc(targets, func(t *typing.Type) bool { return c.Types.IsTypeAssignableTo(source, t) }); i >= 0 {
			c.refine.Give(c.Args[position], symbolic.Refined{}, source, targets[i], site, claim)
		}
	}
}
