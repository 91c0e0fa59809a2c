package census

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// literal covers the members of an object literal that its type does not trace to where their values come from.
func (c *census) literal(node *ast.Node) {
	t := c.types.Of(node)
	// What the literal's own type leaves out may land in an optional member of its target.
	overwriteTarget := func(key access.Key) {
		if target := c.types.GetContextualType(node, checker.ContextFlagsNone); target != nil {
			c.overwrite(target, key)
		}
	}
	for i, part := range node.Properties() {
		switch {
		case part.Kind == ast.KindSpreadAssignment:
			c.spreadOver(t, c.types.Of(part.Expression()), i > 0, len(node.Properties()) > 1)
			if values := c.types.GetStringIndexType(c.types.Core(c.types.Of(part.Expression()))); values != nil {
				overwriteTarget(access.Any)
				c.open(c.given, values)
			}
		case part.Name().Kind == ast.KindComputedPropertyName:
			if key := c.types.KeyOf(c.types.Of(part.Name().Expression())); key == access.Any || key == access.Element {
				c.overwrite(t, key)
				overwriteTarget(key)
				c.open(c.given, c.types.Of(part))
			}
		}
		if function := functionIn(part); function != nil && function.Kind != ast.KindArrowFunction && function.Flags&ast.NodeFlagsContainsThis != 0 && ast.IsMemberName(part.Name()) {
			for _, how := range []world.Status{world.Detached, world.Copied} {
				c.open(world.Claim{Status: how, ID: c.id(node), Name: part.Name().Text()}, t, c.types.GetContextualType(node, checker.ContextFlagsNone))
			}
		}
	}
}

func functionIn(member *ast.Node) *ast.Node {
	if member.Kind == ast.KindPropertyAssignment {
		member = ir.Innermost(member.Initializer())
	}
	if ast.IsFunctionLikeDeclaration(member) {
		return member
	}
	return nil
}

// spreadOver covers a spread into a literal of some type, which may come after other members, and may have any beside it.
func (c *census) spreadOver(literal, source *typing.Type, isLater, hasOthers bool) {
	if hasOthers && slices.ContainsFunc(source.Distributed(), c.isGeneric) {
		c.open(c.given, literal, source)
	}
	for _, object := range c.types.Objects(source) {
		for _, info := range c.types.GetIndexInfosOfType(object) {
			if isLater {
				c.overwrite(literal, access.Any)
				c.open(c.given, info.ValueType())
			}
		}
		for _, member := range c.types.GetPropertiesOfType(object) {
			if declaration := typing.Declaration(member); declaration != nil && dispatch.Owner(declaration) != nil && len(c.types.GetCallSignatures(c.types.GetTypeOfSymbol(member))) > 0 {
				c.detach(world.Copied, member)
			}
		}
	}
	if isLater && c.saysNothing(source) {
		c.overwrite(literal, access.Any)
	}
}

// overwrite records that the members under a key may have values of unknown origin.
func (c *census) overwrite(t *typing.Type, key access.Key) {
	if slices.ContainsFunc(t.Distributed(), c.isGeneric) {
		c.open(c.given, t)
	}
	for _, object := range c.types.Objects(t) {
		for _, member := range c.types.GetPropertiesOfType(object) {
			if key.Overlaps(access.Named(member.Name)) {
				c.exposeMember(c.given, world.Supplied, member)
			}
		}
	}
}

// detach records that a member's function may be called with another `this`.
func (c *census) detach(how world.Status, member *ast.Symbol) {
	if _, all := dispatch.Owners(member); all {
		c.mark(c.given, how, member)
	} else {
		c.facts.Imply(c.given, world.Claim{Status: how, Name: member.Name})
	}
}

// isDetached reports whether a function that is read from an object may be called with another `this`.
func isDetached(read *ast.Node) bool {
	if !ast.IsAccessExpression(read) {
		return true
	}
	parent := ir.Outermost(read).Parent
	if parent.Kind == ast.KindPropertyAccessExpression && parent.Parent.Kind == ast.KindCallExpression && len(parent.Parent.Arguments()) > 0 {
		// `this.run.bind(this)` keeps it.
		return read.Expression().Kind != ast.KindThisKeyword || parent.Parent.Arguments()[0].Kind != ast.KindThisKeyword
	}
	return !ir.IsTested(read) && (parent.Kind != ast.KindCallExpression || parent.Expression() != ir.Outermost(read))
}
