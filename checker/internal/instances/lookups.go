package instances

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// tsc takes a generic `object[key]` to find a member. That holds if the key's type is a few names, which the object's type declares.
// Where a type argument makes it `string`, or the object a dictionary or array, the read needs the proof that any other would.

// ReadProver tries that proof for a read in generic code, as reached from the place that chooses its types.
type ReadProver func(read, site *ast.Node) verdict.Site

// checkLookup has a generic read proven, if some type arguments let it miss. It reports whether that failed.
func (k *Checker) checkLookup(site *ast.Node, instance typing.Instance, p presumptions.Presumption, isValue bool) bool {
	if !k.Enabled(verdict.Key) || p.Lookup.IsReturned && !isValue || !k.mayMiss(instance, p) {
		return false
	}
	read := k.ProveRead(p.At, site)
	if !read.Proven {
		k.Fail(verdict.Key, site, fmt.Sprintf("%s is %s here, so the generic code's %s may find nothing", k.DescribeType(p.Parameter), k.DescribeType(instance[p.Parameter]), finding.Quote(p.At)),
			"have the generic code test for the key, or choose a type that lists its keys", finding.Note(p.At, read.Message))
	}
	return !read.Proven
}

// mayMiss reports whether a type argument leaves a read's key open, while its result has no room for undefined.
func (k *Checker) mayMiss(instance typing.Instance, p presumptions.Presumption) bool {
	l, t := p.Lookup, instance[p.Parameter]
	for _, index := range l.Indices {
		var members []*typing.Type
		for _, key := range instance.Of(index).Distributed() {
			if member, _ := k.Types.Under(t, k.Types.KeyOf(key)); member != nil {
				members = append(members, member)
			}
		}
		if t = k.Types.Union(members); t == nil {
			return false
		}
	}
	// `{ [K in keyof T]: string }` keeps the optional members of T, though tsc reads a string from it.
	if l.Object.Alias() == nil && k.Types.DerivedFrom(l.Object) != nil && slices.ContainsFunc(k.Types.Fields(k.Types.Core(instance.Of(l.Object))), func(member *ast.Symbol) bool {
		return member.Flags&ast.SymbolFlagsOptional != 0 && k.Views.MayBeNamed(access.Key(member.Name), instance.Of(l.Key))
	}) {
		return true
	}
	isTested := func(info *checker.IndexInfo) bool { return typing.AcceptsUndefined(info.ValueType()) }
	if typing.AcceptsUndefined(instance.Of(l.Value)) || slices.ContainsFunc(k.Types.GetIndexInfosOfType(instance.Of(l.Object)), isTested) {
		return false
	}
	return slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
		switch {
		case member.Flags()&(checker.TypeFlagsUnit|checker.TypeFlagsNever|checker.TypeFlagsAnyOrUnknown) != 0, typing.IsGeneric(member) && !typing.IsPrimitive(member):
			return false // what is generic is checked where it is chosen in its turn
		case typing.IsPrimitive(member):
			return true
		}
		return slices.ContainsFunc(k.Types.GetIndexInfosOfType(member), func(info *checker.IndexInfo) bool { return !isTested(info) }) &&
			slices.ContainsFunc(instance.Of(l.Key).Distributed(), func(key *typing.Type) bool {
				return key.Flags()&checker.TypeFlagsUnit == 0 || k.Types.Member(member, string(k.Types.KeyOf(key))) == nil
			})
	})
}
