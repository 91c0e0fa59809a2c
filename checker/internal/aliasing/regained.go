package aliasing

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkRegained checks what is done with a read-only object once a test has made tsc take it for a writable one,
// as `Array.isArray`, `instanceof` and `in` do.
func (k *Checker) checkRegained(subject *ir.Value) {
	if subject = ir.Uncast(subject); !k.Enabled(verdict.Immutability) || !slices.ContainsFunc(k.Types.Objects(k.Values.TypeOf(subject)), k.forbidsSome) {
		return
	}
	members := slices.DeleteFunc(slices.Clone(k.Types.Objects(k.Values.Narrowed(subject))), func(t *typing.Type) bool { return !k.forbidsSome(t) })
	for _, read := range k.narrowedReads(subject) {
		narrowed := k.Values.Narrowed(read)
		if !slices.ContainsFunc(members, func(t *typing.Type) bool { return k.isTakenFor(t, narrowed) }) {
			continue
		}
		uses := slices.Clip(k.Escape.Uses(read, "", escape.Visible))
		for _, user := range read.Users {
			if user.Op == ir.Call && user.Arg(1) == read {
				uses = append(uses, k.Escape.CallUses(user, "", 0)...)
			}
		}
		for _, u := range uses {
			// A write in place is reported where it stands.
			if u.Kind == escape.Written && (u.Write.Object != read || !k.isReadOnlyArray(read)) && !ir.IsOfPrivateName(u.Cause) &&
				k.Escape.Check(effects.Ref{Value: read}, u.At, escape.Claim{Kind: escape.Unshared, Unfrozen: true}) != nil {
				k.Fail(verdict.Immutability, read.Node, finding.Quote(read.Node)+" may be read-only, which a test has made tsc forget, but it is written", "make a copy, and change that",
					finding.UseNote(u), finding.Note(subject.Node, "it is tested here"))
				break
			}
		}
	}
}

// forbidsSome reports whether a type is a read-only collection, or a `Readonly<T>` or the like.
func (k *Checker) forbidsSome(t *typing.Type) bool {
	if k.Types.Container(t) != typing.NoContainer {
		return !k.Views.MayWrite(views.View{Type: t}, access.Element)
	}
	return k.Views.ForbidsAdding(views.View{Type: t})
}

// isTakenFor reports whether an object of a read-only type may have a narrowed one that lets it be written.
func (k *Checker) isTakenFor(t, narrowed *typing.Type) bool {
	if k.Types.Container(t) != typing.NoContainer {
		// A member is out of the question if the narrowed type is of another kind of collection.
		return k.Views.MayWrite(views.View{Type: narrowed}, access.Element) && k.Types.Traits(t).Shape.Meets(k.Types.Traits(narrowed).Shape|typing.Other|typing.ArrayLike)
	}
	return slices.ContainsFunc(k.Types.Objects(narrowed), func(seen *typing.Type) bool { return !k.forbidsSome(seen) && k.Types.IsTypeAssignableTo(seen, t) })
}
