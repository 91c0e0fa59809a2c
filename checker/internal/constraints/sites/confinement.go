package sites

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// maxAliasDepth bounds the chains of constants that are followed.
const maxAliasDepth = 2

func (g *Finder) ConfinementOfAll(references []*ast.Node, aliases int) Confinement {
	least := AllKept
	for _, reference := range references {
		if least = min(least, g.ConfinementOf(reference, aliases)); least == Exposed {
			break
		}
	}
	return least
}

// ConfinementOf classifies the use of an expression's value.
func (g *Finder) ConfinementOf(node *ast.Node, aliases int) Confinement {
	if !g.Types.Kinds(g.Types.Of(node)).Meets(scalar.Reference) {
		return AllKept
	}
	if use, _ := ir.UseOf(node); use == ir.Tested && isDropped(ir.Outermost(node)) {
		return AllKept
	}
	node = ir.Outermost(node)
	switch parent := node.Parent; parent.Kind {
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		if parent.Expression() == node {
			return g.confinementOfAccess(parent, aliases)
		}
	case ast.KindForOfStatement, ast.KindForInStatement, ast.KindSpreadElement, ast.KindSpreadAssignment:
		return ContentKept
	case ast.KindBinaryExpression:
		if parent.AsBinaryExpression().OperatorToken.Kind == ast.KindInKeyword {
			return AllKept
		}
	case ast.KindVariableDeclaration:
		return g.ConfinementOfBinding(parent, aliases)
	case ast.KindCallExpression, ast.KindNewExpression:
		if position := slices.Index(parent.Arguments(), node); position >= 0 {
			return g.confinementOfArgument(parent, position)
		}
	}
	return Exposed
}

// isDropped reports whether a tested value goes no further.
func isDropped(node *ast.Node) bool {
	parent := node.Parent
	return !ast.IsAccessExpression(parent) && !ast.IsCallOrNewExpression(parent) && !ast.IsLogicalOrCoalescingBinaryExpression(parent) &&
		!ast.IsAssignmentExpression(parent, false) && parent.Kind != ast.KindConditionalExpression && parent.Kind != ast.KindAwaitExpression &&
		!ast.IsCommaExpression(parent)
}

func (g *Finder) ConfinementOfBinding(declaration *ast.Node, aliases int) Confinement {
	if declaration.Name().Kind != ast.KindIdentifier {
		return ContentKept
	}
	g.Effects.Consult(declaration)
	usage := g.Program.Declared(declaration).Usage()
	if usage.Exported || usage.Reassigned || aliases >= maxAliasDepth {
		return Exposed
	}
	return g.ConfinementOfAll(usage.References, aliases+1)
}

func (g *Finder) confinementOfAccess(access *ast.Node, aliases int) Confinement {
	outer := ir.Outermost(access)
	switch {
	case ir.IsWritten(access):
		if access.Kind == ast.KindElementAccessExpression && g.Types.Traits(g.Types.Subject(access)).Shape.Is(typing.Array|typing.Typed) &&
			g.Types.Kinds(g.Types.Of(ir.KeyOf(access))).Within(scalar.Number) && !g.Effects.MayAppendAt(access) {
			return LengthKept
		}
		return Exposed
	case outer.Parent.Kind == ast.KindCallExpression && outer.Parent.Expression() == outer:
		return g.confinementInLibraryCall(outer.Parent, "this", aliases)
	case g.Types.HasAccessors(g.Types.Subject(access)):
		return Exposed
	}
	return min(ContentKept+g.ConfinementOf(access, aliases), AllKept)
}

func (g *Finder) confinementInLibraryCall(call *ast.Node, name string, aliases int) Confinement {
	contract := g.Effects.ContractAt(call)
	if contract == nil || slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement) && name != "this" {
		return Exposed
	}
	result := ContentKept
	// A built-in iterator only reads what it keeps.
	if contract.Retains(name) && (name != "this" || !slices.Contains([]string{"keys", "values", "entries"}, contract.Name)) || name == "this" && seesReceiver(call, contract) {
		return Exposed
	}
	if contract.Changed == name {
		if len(contract.Changes) > 1 || contract.Changes[0] != "elements" {
			return Exposed
		}
		result = LengthKept
	}
	if contract.Returns() == name {
		result = min(result, g.ConfinementOf(call, aliases))
	}
	return result
}

// seesReceiver reports whether a callback may take the argument that is the whole array.
func seesReceiver(call *ast.Node, contract *library.Contract) bool {
	position, at := slices.Index(contract.CallbackArguments, "this"), contract.Position(contract.Callback)
	if position < 0 || at >= len(call.Arguments()) {
		return false
	}
	callback := call.Arguments()[at]
	return callback.Kind != ast.KindArrowFunction || len(callback.Parameters()) > position || ir.TakesRest(callback)
}

func (g *Finder) confinementOfArgument(call *ast.Node, position int) Confinement {
	if contract := g.Effects.ContractAt(call); contract != nil {
		return g.confinementInLibraryCall(call, contract.NameAt(position), 0)
	}
	function := g.Effects.FunctionAt(call)
	if function == nil || ir.TakesRest(function) || slices.ContainsFunc(call.Arguments(), ast.IsSpreadElement) {
		return Exposed
	}
	summary, root, result := g.Effects.Summary(function), effects.Root{Param: position + 1}, ContentKept
	if summary.Retains(root) {
		return Exposed
	}
	for _, c := range summary.Changes {
		if c.On == root && c.Region == effects.Element {
			result = min(result, LengthKept)
		} else if c.On == root {
			return Exposed
		}
	}
	return result
}

// IsNewArray reports whether an expression makes an array that nothing else refers to.
func (g *Finder) IsNewArray(node *ast.Node) bool {
	switch node = ir.Innermost(node); {
	case node.Kind == ast.KindArrayLiteralExpression:
		return true
	case !ast.IsCallOrNewExpression(node):
		return false
	}
	contract := g.Effects.ContractAt(node)
	if contract != nil && contract.Returns() == "this" && contract.Callback == "" {
		return g.IsNewArray(ir.Innermost(node.Expression()).Expression())
	}
	return contract != nil && contract.Fresh
}

// IsLiteralTree reports whether every object in an expression's value is a literal written in it.
func (g *Finder) IsLiteralTree(node *ast.Node) bool {
	switch node = ir.Innermost(node); node.Kind {
	case ast.KindArrayLiteralExpression:
		return !slices.ContainsFunc(node.Elements(), func(element *ast.Node) bool { return ast.IsSpreadElement(element) || !g.IsLiteralTree(element) })
	case ast.KindObjectLiteralExpression:
		return !slices.ContainsFunc(node.Properties(), func(property *ast.Node) bool {
			return property.Kind != ast.KindPropertyAssignment || !g.IsLiteralTree(property.Initializer())
		})
	case ast.KindNumericLiteral, ast.KindStringLiteral:
		return true
	}
	return !g.Types.Kinds(g.Types.Of(node)).Meets(scalar.Object)
}

// Confinement says how much of an object a use of it leaves unchanged and unshared. Each level of
// nesting counts two: one for the length, and one for the rest.
type Confinement int

const (
	Exposed     Confinement = 0
	LengthKept  Confinement = 1
	ContentKept Confinement = 2
	AllKept     Confinement = 1 << 10
)

// IsNewValue reports whether an expression makes an array or object that nothing else refers to.
func (g *Finder) IsNewValue(node *ast.Node) bool {
	return ir.Innermost(node).Kind == ast.KindObjectLiteralExpression || g.IsNewArray(node)
}
