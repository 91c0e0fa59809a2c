package aliasing

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// tsc takes a generic `object[key]` to find a member. That holds if the key's type is a few names, which the object's type declares.
// Where a type argument makes it `string`, or the object a dictionary or array, the read needs the proof that any other would.

// ReadProver tries that proof for a read in generic code, as reached from the place that chooses its types.
type ReadProver func(read, site *ast.Node) verdict.Site

// lookup is what a presumption of the kind `closed` is about.
type lookup struct {
	object, key, value *typing.Type
	// indices lead from the type parameter to the type that matters, as the K in `T[K]` does.
	indices []*typing.Type
	// isReturned says that each call of the function answers for the read, as a site of its own.
	isReturned bool
}

// presumeOfLookup covers a read under a generic key, and a call that makes one.
func (k *Checker) presumeOfLookup(v *ir.Value, add func(presumption)) {
	var object, key *ir.Value
	if v.Op == ir.GetIndex {
		object, key = v.Arg(0), v.Arg(1)
	} else if !slices.ContainsFunc(v.Node.Arguments(), func(argument *ast.Node) bool { return typing.IsGeneric(k.types.ElementOrSelf(k.types.Of(argument))) }) {
		return
	} else if form := k.types.LookupFormOf(k.types.GetResolvedSignature(v.Node).Declaration()); form != nil && max(form.Key, form.Object) < len(v.Arguments()) {
		if key = v.Arg(form.Key + 2); form.Object >= 0 {
			object = v.Arg(form.Object + 2)
		}
	} else {
		return
	}
	l := lookup{object: k.types.GetNeverType(), key: k.types.ElementOrSelf(k.values.TypeOf(key)), value: k.types.GetNeverType()}
	if !typing.IsGeneric(l.key) {
		return
	}
	if object != nil {
		l.object = k.types.GetNonNullableType(k.values.TypeOf(object))
	}
	bound := k.types.Constraint(l.object)
	// A read through an index signature is a site where it stands, and tsc has an optional member tested.
	if typing.IsAny(l.object) || k.types.GetStringIndexType(k.types.Apparent(l.object)) != nil || v.Op == ir.GetIndex && k.types.IsArray(bound) && k.types.KeyOf(l.key).IsIndex() || k.makesOptional(bound) {
		return
	}
	if alias := bound.Alias(); alias != nil && alias.Symbol().Name == "Record" && len(alias.TypeArguments()) == 2 {
		l.value = alias.TypeArguments()[1]
	}
	l.isReturned = k.isReturnedLookup(v, object, key)
	k.presumeClosed(l.key, v.Node, l, add)
	k.presumeClosed(l.object, v.Node, l, add)
}

// makesOptional reports whether a type is a generic `Partial<T>` or the like.
func (k *Checker) makesOptional(t *typing.Type) bool {
	if !k.isGenericMapping(t) {
		return false
	}
	mark := typing.Declaration(t.Symbol()).AsMappedTypeNode().QuestionToken
	return mark != nil && mark.Kind != ast.KindMinusToken
}

// isReturnedLookup reports whether a read is the one that its function's signature speaks of, and only goes to the caller.
func (k *Checker) isReturnedLookup(read, object, key *ir.Value) bool {
	function := read.Graph.Node
	use, target := ir.UseOf(read.Node)
	if use != ir.Passed || target.Parent.Kind != ast.KindReturnStatement && target.Parent != function {
		return false
	}
	isParameter := func(v *ir.Value, position int) bool {
		return v != nil && v.Op == ir.Load && v.Var.Declaration == ir.Parameters(function)[position] && !v.Var.Usage().Reassigned
	}
	form := k.types.LookupFormOf(function)
	return form != nil && form.Direct && isParameter(key, form.Key) && (form.Object < 0 || isParameter(object, form.Object))
}

// presumeClosed adds a presumption for each type parameter that decides which keys a type is, or has.
func (k *Checker) presumeClosed(t *typing.Type, at *ast.Node, l lookup, add func(presumption)) {
	switch flags := t.Flags(); {
	case len(l.indices) > maxRenamings:
	case t.IsTypeParameter():
		add(presumption{kind: closed, parameter: t, at: at, path: access.PathOf(access.Position(len(l.indices))), lookup: &l})
		if bound := k.types.GetConstraintOfTypeParameter(t); bound != nil && bound.Flags()&checker.TypeFlagsIndex != 0 && bound.AsIndexType().Target() != t {
			k.presumeClosed(bound.AsIndexType().Target(), at, l, add)
		}
	case flags&checker.TypeFlagsIndex != 0:
		k.presumeClosed(t.AsIndexType().Target(), at, l, add)
	case flags&checker.TypeFlagsIndexedAccess != 0:
		l.indices = append([]*typing.Type{t.AsIndexedAccessType().IndexType()}, l.indices...)
		k.presumeClosed(t.AsIndexedAccessType().ObjectType(), at, l, add)
	case flags&checker.TypeFlagsUnionOrIntersection != 0:
		for _, member := range t.Types() {
			k.presumeClosed(member, at, l, add)
		}
	case flags&checker.TypeFlagsConditional != 0 && t.Alias() != nil, k.isGenericMapping(t) && t.Alias() != nil:
		// As in `Extract<keyof T, string>`, `Readonly<T>` and `Record<K, V>`.
		for _, argument := range t.Alias().TypeArguments()[:min(1, len(t.Alias().TypeArguments()))] {
			k.presumeClosed(argument, at, l, add)
		}
	}
}

// passOnLookup takes over a callee's presumption, for the type parameters in what the callee is given.
func (k *Checker) passOnLookup(p presumption, instance typing.Instance, add func(presumption)) {
	if l := p.lookup; instance[p.parameter] != nil && !l.isReturned {
		passed := lookup{object: instance.Of(l.object), key: instance.Of(l.key), value: instance.Of(l.value)}
		for _, index := range l.indices {
			passed.indices = append(passed.indices, instance.Of(index))
		}
		k.presumeClosed(instance[p.parameter], p.at, passed, add)
	}
}

// checkLookup has a generic read proven, if some type arguments let it miss. It reports whether that failed.
func (k *Checker) checkLookup(site *ast.Node, instance typing.Instance, p presumption, isValue bool) bool {
	if !k.enabled(verdict.Key) || p.lookup.isReturned && !isValue || !k.mayMiss(instance, p) {
		return false
	}
	read := k.proveRead(p.at, site)
	if !read.Proven {
		k.fail(verdict.Key, site, fmt.Sprintf("%s is %s here, so the generic code's %s may find nothing", k.describeType(p.parameter), k.describeType(instance[p.parameter]), quote(p.at)),
			"have the generic code test for the key, or choose a type that lists its keys", note(p.at, read.Message))
	}
	return !read.Proven
}

// mayMiss reports whether a type argument leaves a read's key open, while its result has no room for undefined.
func (k *Checker) mayMiss(instance typing.Instance, p presumption) bool {
	l, t := p.lookup, instance[p.parameter]
	for _, index := range l.indices {
		var members []*typing.Type
		for _, key := range instance.Of(index).Distributed() {
			if member, _ := k.types.Under(t, k.types.KeyOf(key)); member != nil {
				members = append(members, member)
			}
		}
		if t = k.types.Union(members); t == nil {
			return false
		}
	}
	// `{ [K in keyof T]: string }` keeps the optional members of T, though tsc reads a string from it.
	if l.object.Alias() == nil && k.types.DerivedFrom(l.object) != nil && slices.ContainsFunc(k.types.Fields(k.types.Core(instance.Of(l.object))), func(member *ast.Symbol) bool {
		return member.Flags&ast.SymbolFlagsOptional != 0 && k.views.MayBeNamed(access.Key(member.Name), instance.Of(l.key))
	}) {
		return true
	}
	isTested := func(info *checker.IndexInfo) bool { return typing.AcceptsUndefined(info.ValueType()) }
	if typing.AcceptsUndefined(instance.Of(l.value)) || slices.ContainsFunc(k.types.GetIndexInfosOfType(instance.Of(l.object)), isTested) {
		return false
	}
	return slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
		switch {
		case member.Flags()&(checker.TypeFlagsUnit|checker.TypeFlagsNever|checker.TypeFlagsAnyOrUnknown) != 0, typing.IsGeneric(member) && !typing.IsPrimitive(member):
			return false // what is generic is checked where it is chosen in its turn
		case typing.IsPrimitive(member):
			return true
		}
		return slices.ContainsFunc(k.types.GetIndexInfosOfType(member), func(info *checker.IndexInfo) bool { return !isTested(info) }) &&
			slices.ContainsFunc(instance.Of(l.key).Distributed(), func(key *typing.Type) bool {
				return key.Flags()&checker.TypeFlagsUnit == 0 || k.types.Member(member, string(k.types.KeyOf(key))) == nil
			})
	})
}
