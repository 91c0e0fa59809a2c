package escape

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// IsUnbound reports whether a function uses `this`, and nothing binds it.
func (a *Analysis) IsUnbound(function *ast.Node) bool {
	if function.Body() == nil || !a.UsesThis(function) {
		return false
	}
	// `this.tick = this.tick.bind(this)`, or a decorator that does the like.
	return function.Name() == nil || !ast.IsMemberName(function.Name()) || function.Kind != ast.KindMethodDeclaration ||
		len(function.Decorators()) == 0 && !slices.ContainsFunc(a.effects.AccessesOf(function), func(access *ast.Node) bool {
			return ir.IsWritten(access) && (ir.ObjectOf(access) != nil && ir.ObjectOf(access).Kind == ast.KindThisKeyword || typing.Declaration(a.Views.Types.Property(access, "")) == function)
		})
}

// UnboundUnder returns a method of a type that needs its object, and that an index may name, or "". A class's count if inherited is set.
func (a *Analysis) UnboundUnder(t, index *typing.Type, inherited bool) access.Key {
	for _, object := range a.Views.Types.Objects(t) {
		for _, member := range a.Views.Types.GetPropertiesOfType(object) {
			method := typing.Declaration(member)
			if method != nil && method.Kind == ast.KindPropertyAssignment {
				method = method.Initializer()
			}
			if method != nil && (method.Kind == ast.KindFunctionExpression || method.Kind == ast.KindMethodDeclaration && (inherited || !ast.IsClassLike(method.Parent))) &&
				a.Views.MayBeNamed(access.Key(member.Name), index) && a.IsUnbound(method) {
				return access.Key(member.Name)
			}
		}
	}
	return ""
}

// OwnWrite returns a write by which a method or getter, which may be nil, alters its receiver.
// If isFrozen is set, only those that `Object.freeze` forbids count.
func (a *Analysis) OwnWrite(function *ast.Node, deep, isFrozen bool) *Use {
	if function == nil || function.Body() == nil {
		return nil
	}
	for _, u := range a.ReceiverUses(function, "", Deep) {
		if u.Kind == Written && u.At.Op != ir.Return && a.AltersReceiver(u, deep) && (!isFrozen || u.Below == "" && !ir.IsOfPrivateName(u.Cause)) {
			return &u
		}
	}
	return nil
}

// AltersReceiver reports whether a use changes a receiver's state: its fields, and the collections that they hold.
func (a *Analysis) AltersReceiver(u Use, deep bool) bool {
	switch u.Kind {
	case Written:
		return deep || u.Below == "" || u.Below.Len() == 1 && (u.Write.Touches(access.Element) || u.Write.Key == access.MapKey)
	case Escaped:
		return u.View.Type != nil && (u.Below == "" || deep) && a.Views.MayWrite(u.View, access.Any)
	}
	return false
}

// IsBareCall reports whether a use is a call of a function with no `this`.
func IsBareCall(u Use) bool {
	return u.Kind == Called && u.Call.Function == u.Operand && (u.Call.Receiver == nil || u.Call.Receiver.Op == ir.Const)
}
