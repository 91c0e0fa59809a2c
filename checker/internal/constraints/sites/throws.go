package sites

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// mayThrow reports whether a call has a precondition that its constant arguments do not settle, and that no `catch` stands ready for.
func (g *Finder) mayThrow(call *ir.Instr) bool {
	if !g.enabled(verdict.Throws) || !ast.IsCallOrNewExpression(call.Node) {
		return false
	}
	name := calleeName(call)
	if typing.IsTypedArray(name) {
		name = "TypedArray"
	}
	if !library.MayRequire(name) {
		return false
	}
	contract := g.Effects.Callee(call).Contract
	if contract == nil || len(contract.Requires) == 0 || IsCaught(call.Node) {
		return false
	}
	known := library.Call{This: library.Unknown{}}
	for _, argument := range call.Arguments() {
		switch {
		case argument.Op == ir.Spread:
			return true
		case argument.Op == ir.Array:
			known.Arguments = append(known.Arguments, library.List(len(argument.Args)))
		case argument.Literal == ir.Undefined{}:
			known.Arguments = append(known.Arguments, nil)
		case argument.Op == ir.Const && argument.Literal != ir.Null{}:
			known.Arguments = append(known.Arguments, argument.Literal)
		default:
			known.Arguments = append(known.Arguments, library.Unknown{})
		}
	}
	holds, _ := contract.Admits(known)
	return !holds
}

// calleeName returns the name by which a call reaches its function, or "".
func calleeName(call *ir.Instr) string {
	switch callee := call.Args[0]; callee.Op {
	case ir.Load:
		return callee.Var.Name
	case ir.GetField:
		return callee.Name
	}
	return ""
}

// IsCaught reports whether a node is in a `try` with a `catch`, within its own function.
func IsCaught(node *ast.Node) bool {
	for ; node.Parent != nil && !ast.IsFunctionLike(node) && !ast.IsClassLike(node); node = node.Parent {
		if try := node.Parent; try.Kind == ast.KindTryStatement && try.AsTryStatement().TryBlock == node && try.AsTryStatement().CatchClause != nil {
			return true
		}
	}
	return false
}
