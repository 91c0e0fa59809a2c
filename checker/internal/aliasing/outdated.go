package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkCast checks that what a cast has found of an object is not undone through a reference with the old type.
func (k *Checker) checkCast(cast *ir.Value) {
	object := cast.Arg(0)
	if object.Op != ir.Load || object.IsTemporary() || cast.Name == "target" || !k.Enabled(verdict.Variance) {
		return
	}
	k.checkOutdated(narrowing{at: cast, object: effects.Ref{Value: object}, holders: []*ir.Value{cast}}, k.Values.TypeOf(cast))
}

// isHeldAfter reports whether a value is kept somewhere, or is in a variable that is read after a write.
func (k *Checker) isHeldAfter(v, write *ir.Value) bool {
	return slices.ContainsFunc(k.Escape.Uses(v, "", escape.Sharing), func(u escape.Use) bool {
		if u.Kind == escape.Aliased {
			return slices.ContainsFunc(k.Effects.Loads(u.Cause.Var), func(load *ir.Value) bool { return mayFollow(write, load) })
		}
		return u.Kind == escape.Kept && (!k.Escape.IsLibraryCall(u.Cause) || len(k.Escape.Operation(u.Cause).Writes) > 0) && mayFollow(v, write)
	})
}

// narrowedReads returns the reads of a tested reference to which tsc gives another type than at the test.
func (k *Checker) narrowedReads(subject *ir.Value) (reads []*ir.Value) {
	if subject.Op == ir.Load && !subject.IsTemporary() {
		reads = k.Effects.Loads(subject.Var)
	} else if subject.Op == ir.GetField {
		reads = slices.Collect(subject.Graph.Values)
	}
	return slices.DeleteFunc(reads, func(read *ir.Value) bool {
		return read == subject || read.Node == nil || read.Op != subject.Op || !ir.SameReference(read, subject) || k.Values.Narrowed(read) == k.Values.Narrowed(subject)
	})
}

// checkGuard checks that the elements which `every` or a guard has narrowed stay so, for as long as tsc believes it.
// The rule `narrowing` answers for an object's named members, unless another variable or object has taken it.
func (k *Checker) checkGuard(call *ir.Value) {
	if call.Node.Kind != ast.KindCallExpression {
		return
	}
	signature := k.Types.GetResolvedSignature(call.Node)
	if signature.Declaration() == nil || ir.GuardOf(signature.Declaration()) == nil {
		return
	}
	predicate, position := k.Types.GetTypePredicateOfSignature(signature), 1
	if kind := predicate.Kind(); kind == checker.TypePredicateKindIdentifier || kind == checker.TypePredicateKindAssertsIdentifier {
		position = int(predicate.ParameterIndex()) + 2
	}
	if predicate.Type() == nil || position >= len(call.Args) || call.Args[position] == nil {
		return
	}
	subject, isContainer := call.Arg(position), k.Types.Container(predicate.Type()) != typing.NoContainer
	k.checkRegained(subject)
	found, old := predicate.Type(), k.Values.TypeOf(subject)
	if len(k.Types.Objects(old)) != 1 || len(k.Types.Objects(found)) != 1 {
		return
	}
	if reads := k.narrowedReads(subject); len(reads) > 0 {
		if !k.Types.IsTypeAssignableTo(found, old) {
			found = k.Values.Narrowed(reads[0]) // `this is { email: string }` adds to the old type
		}
		k.checkOutdated(narrowing{at: call, object: effects.Ref{Value: subject}, holders: reads, isReread: isContainer}, found)
	}
}

// checkFind checks the same of the elements that `find` or `filter` has picked by a guard.
func (k *Checker) checkFind(call *ir.Value) {
	name := call.Args[0].Name
	if name != "find" && name != "findLast" && name != "filter" || call.Args[1] == nil || k.Values.LibraryCallee(call) != name {
		return
	}
	elements, found := effects.Ref{Value: call.Arg(1), Path: access.PathOf(access.Element)}, k.Types.GetNonNullableType(k.Values.TypeOf(call))
	if name == "filter" {
		found = k.Types.Element(found, -1)
	}
	k.checkOutdated(narrowing{at: call, object: elements, holders: []*ir.Value{call}, isFiltered: name == "filter"}, found)
}

// checkFromAny checks the same of a variable that is `any`, or holds some, and goes on under a type with no cast.
func (k *Checker) checkFromAny(h handover, from views.View) {
	c := h.conversion
	if c.Value.Op != ir.Load || c.Value.IsTemporary() || c.Spread != "" || h.isCast() || c.Kind == conversions.Argument || k.Types.IsOpaque(h.to.Type) {
		return
	}
	if from.Type.Flags()&checker.TypeFlagsUnknown != 0 {
		from.Type = k.Values.FromNarrowed(*c)
	} else if made := k.Escape.Named(c.Value); !made.IsLiteral() && made.Op != ir.New {
		return // the rule `any` proves nothing of an object that it did not see made
	}
	if typing.IsAny(from.Type) || k.Types.HidesAny(from.Type, h.to.Type) {
		k.checkWritesUnder(narrowing{at: c.Value, object: effects.Ref{Value: c.Value}, holders: []*ir.Value{c.Value}}, from.Type, h.to.Type)
	}
}

func mayFollow(first, second *ir.Value) bool {
	return first.Graph != second.Graph || first.Precedes(second, nil)
}

// checkOutdated looks for a write that goes against a type which an instruction has found an object to have.
func (k *Checker) checkOutdated(n narrowing, found *typing.Type) {
	if old := k.Views.At(views.View{Type: k.Values.TypeOf(n.object.Value)}, n.object.Path).Type; k.mayBeOutdated(old, found) {
		k.checkWritesUnder(n, old, found)
	}
}

// mayBeOutdated reports whether one type, which may be nil, says more of an object's members than another, and does not just pick a member of a union.
func (k *Checker) mayBeOutdated(old, found *typing.Type) bool {
	return k.Enabled(verdict.Variance) && old != nil && found != nil && found != old && len(k.Types.Objects(old)) == 1 && len(k.Types.Objects(found)) == 1 && k.Types.IsTypeAssignableTo(found, old)
}

// checkWritesUnder looks for such a write among those that the old type allows, and the found one does not.
func (k *Checker) checkWritesUnder(n narrowing, old, found *typing.Type) {
	at, object := n.at, n.object
	isRelied := func(write *ir.Value) bool { return k.isReliedOnAfter(n, write) }
	for _, d := range k.Views.Compare(views.View{Type: found}, views.View{Type: old}) {
		claim := escape.Claim{Kind: escape.Unwritten, Key: d.Key, Deep: d.Deep, Lenient: true}
		switch d.Kind {
		case views.Wider, views.Resizable:
			claim.Only = func(u escape.Use) bool {
				return k.breaks(handover{}, d, u) && isRelied(u.At) && !k.isDoubted(n, d, u.At)
			}
		case views.Erased:
			claim.Deep, claim.Only = true, func(u escape.Use) bool {
				return u.IsExact() && len(k.violations(handover{}, k.Views.At(d.From, u.Below), u)) > 0 && isRelied(u.At)
			}
		default:
			continue
		}
		part := effects.Ref{Value: object.Value, Path: object.Path + d.Path}
		write := k.Escape.Check(part, at, claim)
		if write == nil {
			if d.Kind == views.Wider && !d.Deep && !d.Subtyped && !d.Unlocking && k.checkOutlived(n, d) {
				return
			}
			continue
		}
		what := "hold only " + k.Describe(k.Views.Member(d.From, d.Key)) + finding.Under(d.Key)
		if d.Kind != views.Wider {
			what = "be " + k.Describe(d.From)
		}
		k.Fail(verdict.Variance, at.Node, fmt.Sprintf("%s is found to %s, but is later written as %s", finding.DescribePart(finding.SyntaxOf(at, object.Value), views.Difference{Path: part.Path}), what, k.Describe(d.To)),
			"make a copy once it has passed, or test it again after the write", finding.Note(write.Node, "it is written here"))
		return
	}
}
