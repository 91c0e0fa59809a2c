package infer

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// StaysFilled reports whether a variable or field may start as null or undefined, but is never set to either,
// as one that is initialized lazily is. Whatever code runs, it then keeps having a value once it has one.
func (g *Fields) StaysFilled(at *symbolic.Location) bool {
	declaration := at.Field
	if at.Cell != nil {
		declaration = at.Cell.Declaration
	}
	if declaration == nil {
		return false
	}
	stays, known := g.filled[declaration]
	if !known {
		mentions, complete := g.mentionsOf(declaration)
		stays = complete && !slices.ContainsFunc(mentions, g.mayEmpty)
		g.filled[declaration] = stays
	}
	return stays
}

// mentionsOf returns the uses of a `let` or a field that may lack a value, if this file shows every write after the first.
func (g *Fields) mentionsOf(declaration *ast.Node) (mentions []*ast.Node, complete bool) {
	switch {
	case isData(declaration) && !ir.IsPrivate(declaration) && g.Effects.KnowsProgram() && g.Types.Kinds(g.Types.Declared(declaration)).Meets(scalar.Nullish):
		// A base class's constructor could have a method fill the field before its initializer empties it.
		startsLate := func(member *ast.Node) bool {
			class := ir.OwnerOf(member)
			return class != nil && class.Flags&ast.SymbolFlagsClass != 0 && ast.GetClassExtendsHeritageElement(class.ValueDeclaration) != nil
		}
		if f := g.familyOf(declaration); f != nil && !slices.ContainsFunc(f.members, startsLate) {
			return f.mentions, true
		}
	case ast.GetSourceFileOfNode(declaration) != g.File:
	case declaration.Kind == ast.KindVariableDeclaration && declaration.Parent.Flags&ast.NodeFlagsLet != 0:
		v := g.Program.Declared(declaration)
		return v.Usage().References, ir.StartsUndefined(v) || g.Types.Kinds(g.Types.Declared(declaration)).Meets(scalar.Nullish)
	case declaration.Kind == ast.KindPropertyDeclaration && g.Types.Kinds(g.Types.Declared(declaration)).Meets(scalar.Nullish):
		// A base class's constructor could have a method fill the field before its initializer empties it.
		startsFirst := ast.IsPrivateIdentifier(declaration.Name()) || ast.GetClassExtendsHeritageElement(declaration.Parent) == nil
		if startsFirst && g.Effects.IsFileLocal(declaration) {
			return g.Effects.AccessesOf(declaration), true
		}
	}
	return nil, false
}

// mayEmpty reports whether a use of a variable or field may set it to null or undefined.
func (g *Fields) mayEmpty(mention *ast.Node) bool {
	if !ast.IsExpression(mention) || !ir.IsWritten(mention) {
		return false
	}
	assignment := mention.Parent
	if !ast.IsAssignmentExpression(assignment, false) || ast.IsAssignmentTarget(assignment) {
		return true
	}
	return !g.isPresent(assignment.AsBinaryExpression().Right)
}

// isPresent reports whether an expression is neither null nor undefined, without relying on a narrowing or a read that may miss.
func (g *Fields) isPresent(node *ast.Node) bool {
	node = ir.Innermost(node)
	t := g.Types.Of(node)
	switch node.Kind {
	case ast.KindIdentifier:
		v := g.Program.Variable(node)
		if v == nil || ast.GetRootDeclaration(v.Declaration).Kind != ast.KindParameter && v.Initializer() == nil || v.Usage().Reassigned || g.sites.MayMiss(node) {
			return false
		}
		if v.Declaration.Kind == ast.KindVariableDeclaration {
			return v.Declaration.End() <= node.Pos() && !v.Module && g.isPresent(v.Initializer())
		}
		t = g.Types.Declared(v.Declaration)
	case ast.KindAwaitExpression:
		if !g.isPresent(node.Expression()) {
			return false
		}
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression, ast.KindConditionalExpression, ast.KindBinaryExpression:
		return false
	}
	return !ast.IsOptionalChain(node) && !g.Types.Kinds(t).Meets(scalar.Nullish)
}
