package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Uncast returns the value that casts and `!` pass on.
func Uncast(v *Value) *Value {
	for v.Op == Cast || v.Op == NonNull {
		v = v.Arg(0)
	}
	return v
}

// SameReference reports whether two values are read from the same variable, or the same member of one.
func SameReference(a, b *Value) bool {
	switch a, b = Uncast(a), Uncast(b); {
	case a == b:
		return true
	case a.Op != b.Op || a.Name != b.Name:
		return false
	case a.Op == GetField:
		return SameReference(a.Arg(0), b.Arg(0))
	case a.Op == GetIndex:
		return SameReference(a.Arg(0), b.Arg(0)) && SameReference(a.Arg(1), b.Arg(1))
	}
	return a.Op == This || a.Op == Load && a.Var == b.Var || a.Op == Const && a.Literal == b.Literal
}

// IsOnlyCalled reports whether a member that is read is called on its object or tested, and goes nowhere else.
func IsOnlyCalled(read *Value) bool {
	return !slices.ContainsFunc(read.Users, func(user *Value) bool {
		return (user.Op != Call || user.Arg(0) != read || HasCommaCallee(user)) && user.Op != Binary && user.Op != Unary && user.Op != JumpIf && user.Op != JumpUnless
	})
}

// HasCommaCallee reports whether a call is like `(0, o.method)()`, which passes no receiver.
func HasCommaCallee(call *Value) bool {
	return ast.IsCallExpression(call.Node) && ast.IsCommaExpression(Innermost(call.Node.Expression()))
}
