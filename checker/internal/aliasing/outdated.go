package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkCast checks that what a cast has found of an object is not undone through a reference with the old type.
func (k *Checker) checkCast(cast *ir.Value) {
	object := cast.Arg(0)
	if object.Op != ir.Load || object.IsTemporary() || cast.Name == "target" || !k.enabled(verdict.Variance) {
		return
	}
	k.checkOutdated(cast, object, k.values.TypeOf(cast), func(write *ir.Value) bool {
		// Its result must be held on to.
		return slices.ContainsFunc(cast.Users, func(user *ir.Value) bool {
			return user.Op == ir.Declare && !user.IsTemporary() && slices.ContainsFunc(k.effects.Loads(user.Var), func(load *ir.Value) bool { return mayFollow(write, load) })
		})
	})
}

// checkGuard checks that the elements which `every` or a guard has narrowed stay so, for as long as tsc believes it.
// The rule `narrowing` answers for an object's named members.
func (k *Checker) checkGuard(call *ir.Value) {
	if call.Node.Kind != ast.KindCallExpression || len(call.Arguments()) == 0 || !k.enabled(verdict.Variance) {
		return
	}
	signature := k.types.GetResolvedSignature(call.Node)
	if signature.Declaration() == nil || ir.GuardOf(signature.Declaration()) == nil {
		return
	}
	predicate, position := k.types.GetTypePredicateOfSignature(signature), 1
	if kind := predicate.Kind(); kind == checker.TypePredicateKindIdentifier || kind == checker.TypePredicateKindAssertsIdentifier {
		position = int(predicate.ParameterIndex()) + 2
	}
	if predicate.Type() == nil || position >= len(call.Args) || k.types.Container(predicate.Type()) == typing.NoContainer {
		return
	}
	list := call.Arg(position)
	k.checkOutdated(call, list, predicate.Type(), func(write *ir.Value) bool {
		for later := range call.Graph.Values {
			if later != list && later.Node != nil && later.Op == list.Op && sameReference(later, list) && mayFollow(write, later) && k.values.Narrowed(later) != k.values.Narrowed(list) {
				return true
			}
		}
		return false
	})
}

func mayFollow(first, second *ir.Value) bool {
	return first.Graph != second.Graph || first.Precedes(second, nil)
}

// checkOutdated looks for a write in sight that goes against a type which an instruction has found an object to have.
// isRelied reports whether the type is still relied on after a write.
func (k *Checker) checkOutdated(at, object *ir.Value, found *typing.Type, isRelied func(write *ir.Value) bool) {
	old := k.values.TypeOf(object)
	if len(k.types.Objects(old)) != 1 || len(k.types.Objects(found)) != 1 || !k.types.IsTypeAssignableTo(found, old) {
		return
	}
	for _, d := range k.views.Compare(views.View{Type: found}, views.View{Type: old}) {
		if d.Kind != views.Wider || d.Path != "" {
			continue
		}
		undoes := func(u escape.Use) bool { return k.breaks(handover{}, d, u) && isRelied(u.At) }
		if write := k.escape.Check(effects.Ref{Value: object}, at, escape.Claim{Kind: escape.Unwritten, Key: d.Key, Lenient: true, Only: undoes}); write != nil {
			k.fail(verdict.Variance, at.Node, fmt.Sprintf("%s is found to hold only %s%s, but is later written as %s", quote(syntaxOf(at, object)), k.describe(k.views.Member(d.From, d.Key)), under(d.Key), k.describe(d.To)),
				"make a copy once it has passed, or test it again after the write", note(write.Node, "it is written here"))
			return
		}
	}
}
