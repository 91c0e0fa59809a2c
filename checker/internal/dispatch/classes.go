package dispatch

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// IsSealed reports whether all subclasses of a class are in its own file.
func (r *Resolver) IsSealed(class *ast.Node) bool {
	return remember(r, r.sealed, class, func() bool {
		r.sealed[class] = answer[bool]{} // classes may extend each other, in a program with type errors
		return r.keepsToFile(class)
	})
}

func (r *Resolver) keepsToFile(class *ast.Node) bool {
	if class.Kind != ast.KindClassDeclaration || class.Name() == nil || class.Flags&ast.NodeFlagsAmbient != 0 || len(class.Decorators()) > 0 {
		return false
	}
	usage := r.program.Declared(class).Usage()
	if usage.Exported || usage.Reassigned || r.handsItselfOut(class) {
		return false
	}
	for _, reference := range usage.References {
		switch parent := reference.Parent; parent.Kind {
		case ast.KindNewExpression, ast.KindPropertyAccessExpression:
			if parent.Expression() != reference || parent.Kind == ast.KindPropertyAccessExpression && parent.Name().Text() == "prototype" {
				return false
			}
		case ast.KindBinaryExpression:
			if !ast.IsInstanceOfExpression(parent) {
				return false
			}
		case ast.KindExpressionWithTypeArguments:
			if parent.Parent.Kind != ast.KindHeritageClause || !r.IsSealed(parent.Parent.Parent) {
				return false
			}
		default:
			return false
		}
	}
	return true
}

// handsItselfOut reports whether a static member, a class's own or inherited, uses `this` as a value, as in `new this()`.
func (r *Resolver) handsItselfOut(class *ast.Node) bool {
	return slices.ContainsFunc(append(r.Bases(class), class), func(owner *ast.Node) bool {
		for _, member := range owner.Members() {
			if owner != class && ast.IsStatic(member) {
				r.Consult(member)
			}
		}
		return slices.ContainsFunc(r.program.Index(ast.GetSourceFileOfNode(owner)).ThisUses, func(this *ast.Node) bool {
			member, use := ast.GetThisContainer(this, false, false), ir.Outermost(this)
			isTested := ast.IsInstanceOfExpression(use.Parent) || ast.IsAccessExpression(use.Parent) && use.Parent.Expression() == use
			return member.Parent == owner && ast.IsStatic(member) && !isTested
		})
	})
}

// HasNoImpostors reports whether other files cannot pass an object of their own for a sealed class.
func (r *Resolver) HasNoImpostors(class *ast.Node) bool {
	closed, known := r.closed[class]
	if !known {
		closed = r.types.IsNominal(r.types.GetDeclaredTypeOfSymbol(class.Symbol())) || !r.isNamedByExports(class)
		r.closed[class] = closed
	}
	return closed
}

// isNamedByExports reports whether the types that the file exports lead to a declaration, going by names alone.
func (r *Resolver) isNamedByExports(class *ast.Node) bool {
	file := ast.GetSourceFileOfNode(class)
	named := map[string]bool{}
	var visit func(*ast.Node) bool
	visit = func(node *ast.Node) bool {
		if node.Kind == ast.KindIdentifier && !named[node.Text()] {
			named[node.Text()] = true
			if symbol := file.AsNode().Locals()[node.Text()]; symbol != nil {
				for _, declaration := range symbol.Declarations {
					declaration.ForEachChild(visit)
				}
			}
		}
		// A body's types are not exported, but its result's may be if that is inferred.
		if node.Parent.Body() != node || node.Parent.Kind == ast.KindModuleDeclaration || node.Parent.Type() == nil {
			node.ForEachChild(visit)
		}
		return false
	}
	for _, statement := range file.Statements.Nodes {
		if ast.HasSyntacticModifier(statement, ast.ModifierFlagsExport) || statement.Kind == ast.KindExportDeclaration || statement.Kind == ast.KindExportAssignment {
			statement.ForEachChild(visit)
		}
	}
	return named[class.Name().Text()]
}

// MemberOf returns the implementation of a member in the instances that `new class` makes, or nil.
func (r *Resolver) MemberOf(class *ast.Node, name string, kind ast.Kind) *ast.Node {
	symbol := r.types.GetPropertyOfType(r.types.GetDeclaredTypeOfSymbol(class.Symbol()), name)
	if symbol == nil {
		return nil
	}
	for _, declaration := range symbol.Declarations {
		if declaration.Kind == kind && declaration.Body() != nil && ast.IsMemberName(declaration.Name()) && ast.IsClassLike(declaration.Parent) {
			if r.mayBeReplaced(declaration) || r.isReachedByKey(declaration) || declaration.Parent != class && !r.hasKnownBases(class) {
				break
			}
			return declaration
		}
	}
	return nil
}
