package aliasing

import (
	"cmp"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// presumption is something that generic code takes for granted of a type parameter, and that its bound does not promise.
// tsc checks the code against the bound alone, so each instantiation is checked against these (instances.go).
type presumption struct {
	kind      presumptionKind
	parameter *typing.Type
	// at is the code that presumes it.
	at *ast.Node
	// path leads to the member that is replaced or called, and given holds the types that it gets.
	path  access.Path
	given []*typing.Type
	// lookup is set for the kind `closed`.
	lookup *lookup
}

type presumptionKind uint8

const (
	copyable          presumptionKind = iota // `{ ...t }` is a T
	spreadable                               // and has all that a T has, though that be undefined or a string
	supplied                                 // `Object.assign({}, a, b)` needs no b, where given holds the types of the other sources
	cloneable                                // and so is `structuredClone(t)`
	replaceable                              // `{ ...t, name: null }` is a T
	mergeable                                // `{ ...t, ...u }` is a T, where given holds the U
	overriding                               // `{ id: "a", ...t }` has a string for its id, where given holds that type and the spread's
	deletable                                // a T is still one after `delete t.name`
	unrefined                                // `partial[key] = value` needs no proof, where given holds the type of key
	shared                                   // a T may be returned as a `Partial<T>`
	uniform                                  // `t[a] = t[b]` suits whichever members those are, where given holds the type of a and b
	extensible                               // `class extends Base` suits whichever class a T is
	callable                                 // `t.put(1)` is a call that T's own `put` takes
	complete                                 // `f(...args, 1)` has the 1 after every element that an A lists
	noArray                                  // `list.concat(t)` adds one element
	noArrayInUnion                           // `Array.isArray(x)` tells a `T[]` from a T
	noFunctionInUnion                        // `typeof x === "function"` tells a `() => T` from a T
	noInstanceInUnion                        // `x instanceof Box` tells a `Box<T>` from a T
	noKeyInUnion                             // `"error" in x` tells a `{ error: string }` from a T
	detachable                               // `t[key]` needs no T to be called on, where given holds the type of key
	oneKey                                   // `table[key]` is of one member, whichever a K is
	closed                                   // `object[key]` finds a member (lookups.go)
)

// presumptionsOf returns those of a generic function or class, with those of the generic code that it hands its parameters to.
func (k *Checker) presumptionsOf(generic *ast.Node) []presumption {
	known := k.presumed[generic]
	if known == nil || known.section != nil && known.section != k.section {
		known = &presumptions{section: k.section}
		k.presumed[generic] = known // recursion adds nothing
		outer, searched := k.effects.Record(&known.basis), k.searched
		defer func() {
			k.effects.Record(outer)
			k.effects.RelyOn(&known.basis)
		}()
		k.searched = false
		if known.list = k.findPresumptions(generic); !k.searched {
			known.section = nil
		}
		k.searched = k.searched || searched
		return known.list
	}
	k.searched = k.searched || known.section != nil
	k.effects.RelyOn(&known.basis)
	return known.list
}

// presumptions is what is known of one generic function or class.
type presumptions struct {
	list  []presumption
	basis dispatch.Basis
	// section is set if the list holds only while that is checked: it rests on a search by package escape, or on a list that was not yet whole.
	section *ir.Section
}

func (k *Checker) findPresumptions(generic *ast.Node) (found []presumption) {
	k.effects.Consult(generic)
	var parameters []*typing.Type
	if ast.IsClassLike(generic) {
		parameters = k.types.GetLocalTypeParametersOfClassOrInterfaceOrTypeAlias(generic.Symbol())
	} else {
		parameters = k.types.GetSignatureFromDeclaration(generic).TypeParameters()
	}
	add := func(p presumption) {
		if slices.Contains(parameters, cmp.Or(k.types.DerivedFrom(p.parameter), p.parameter)) &&
			!slices.ContainsFunc(found, func(q presumption) bool {
				return q.at == p.at && q.kind == p.kind && q.parameter == p.parameter && q.path == p.path
			}) {
			found = append(found, p)
		}
	}
	functions := []*ast.Node{generic}
	if ast.IsClassLike(generic) {
		functions = ir.Members(generic)
	}
	isBounded := slices.ContainsFunc(parameters, func(t *typing.Type) bool { return !typing.IsTop(k.types.Constraint(t)) })
	for i := 0; i < len(functions); i++ {
		for v := range k.values.Graph(functions[i]).Values {
			switch {
			case v.Op == ir.Closure:
				functions = append(functions, v.Node)
			case v.Op == ir.Object && slices.Contains(v.Args, nil):
				k.presumeOfSpread(v.Node, add)
			case ir.IsJSX(v.Node) && v.Op == ir.Unknown:
				k.presumeOfSpread(ir.Attributes(v.Node), add)
			case v.Op == ir.Unary && v.Name == "typeof":
				k.presumeOfTest(v, v.Arg(0), noFunctionInUnion, add)
			case v.Op == ir.Binary && v.Name == "instanceof" && v.Args[1].Op == ir.Load && v.Args[1].Var.Name == "Function":
				k.presumeOfTest(v, v.Arg(0), noFunctionInUnion, add)
			case v.Op == ir.Binary && v.Name == "in" && v.Node != nil && ast.IsStringLiteralLike(v.Node.AsBinaryExpression().Left):
				k.presumeOfTest(v, v.Arg(1), noKeyInUnion, add)
			case v.Op == ir.Binary && v.Name == "instanceof":
				k.presumeOfTest(v, v.Arg(0), noInstanceInUnion, add)
			case isBounded && (v.Op == ir.GetField || v.Op == ir.GetIndex) && !isOnlyCalled(v):
				k.presumeOfRead(v, add)
			case v.Op == ir.Spread && v.Node != nil && v.Node.Kind == ast.KindSpreadElement && k.keepsPositionsAfter(v.Node):
				add(presumption{kind: complete, parameter: typing.ParameterIn(k.values.TypeOf(v.Arg(0))), at: v.Node})
			case v.IsObjectRest():
				add(presumption{kind: copyable, parameter: k.types.GenericIn(k.values.TypeOf(v.Arg(0))), at: v.Node})
			case (v.Op == ir.SetIndex || v.Op == ir.Delete) && ast.IsAccessExpression(v.Node):
				k.presumeOfWrite(generic, v, add)
			case v.Op == ir.Return && v.Source != nil && ast.IsFunctionLike(v.Graph.Node) && v.Graph.Node.Type() != nil:
				k.presumeOfResult(v, add)
			case v.Op == ir.Class && ast.GetClassExtendsHeritageElement(v.Node) != nil:
				add(presumption{kind: extensible, parameter: typing.ParameterIn(k.types.Of(ast.GetClassExtendsHeritageElement(v.Node).Expression())), at: v.Node})
			case v.Op == ir.Call && v.Node.Kind == ast.KindCallExpression:
				k.presumeOfCall(v, isBounded, add)
			}
			if isBounded && v.Node != nil && slices.Contains([]ir.Op{ir.Param, ir.RestParams, ir.Call, ir.GetField, ir.GetIndex, ir.Next, ir.Object}, v.Op) {
				k.presumeOfValue(generic, v, add)
			}
			if v.Op == ir.GetIndex && v.Node != nil || v.Op == ir.Call && v.Node.Kind == ast.KindCallExpression && !ast.IsImportCall(v.Node) {
				k.presumeOfLookup(v, add)
			}
			if site := instantiationAt(v); site != nil {
				k.presumeOfCallee(site, add)
			}
		}
	}
	return found
}

// keepsPositionsAfter reports whether something follows a spread in a call or a tuple, where each position has a type of its own.
func (k *Checker) keepsPositionsAfter(spread *ast.Node) bool {
	switch list := spread.Parent; {
	case ast.IsCallOrNewExpression(list):
		return list.Arguments()[len(list.Arguments())-1] != spread && !k.types.IsLibrary(k.types.GetResolvedSignature(list).Declaration())
	case ast.IsArrayLiteralExpression(list):
		return list.Elements()[len(list.Elements())-1] != spread && checker.IsTupleType(k.types.Of(list))
	}
	return false
}

func openingOf(element *ast.Node) *ast.Node {
	if element.Kind == ast.KindJsxElement {
		return element.AsJsxElement().OpeningElement
	}
	return element
}

// presumeOfSpread covers a literal or the attributes of an element, where tsc takes the copy of a T for a T.
func (k *Checker) presumeOfSpread(literal *ast.Node, add func(presumption)) {
	var copied []*typing.Type
	earlier := map[string]*typing.Type{}
	for i, part := range literal.Properties() {
		if part.Kind != ast.KindSpreadAssignment && part.Kind != ast.KindJsxSpreadAttribute {
			if name := part.Name(); ast.IsIdentifier(name) || ast.IsStringLiteral(name) {
				earlier[name.Text()] = k.types.GetWidenedLiteralType(k.values.Declared(part))
			}
			for _, parameter := range copied {
				if name := part.Name(); ast.IsIdentifier(name) || ast.IsStringLiteral(name) {
					add(presumption{replaceable, parameter, part, access.PathOf(access.Named(name.Text())), []*typing.Type{k.values.Declared(part)}, nil})
				}
			}
			continue
		}
		source := k.types.Of(part.Expression())
		k.presumeOfOverride(literal, part, source, earlier, func(p presumption) {
			name, _ := p.path.Split()
			if !slices.ContainsFunc(literal.Properties()[i:], func(later *ast.Node) bool { return later.Symbol() != nil && later.Symbol().Name == string(name) }) {
				add(p)
			}
		})
		for _, parameter := range copied {
			add(presumption{kind: mergeable, parameter: parameter, at: part, given: []*typing.Type{source}})
		}
		if parameter := k.types.GenericIn(source); parameter != nil && k.goesOnAsGeneric(literal) {
			if source == parameter {
				add(presumption{kind: spreadable, parameter: parameter, at: part})
			}
			add(presumption{kind: copyable, parameter: parameter, at: part})
			copied = append(copied, parameter)
		} else if source.Flags()&checker.TypeFlagsIndexedAccess != 0 && k.goesOnAsGeneric(literal) {
			member := source.AsIndexedAccessType()
			add(presumption{kind: copyable, parameter: member.ObjectType(), at: part, given: []*typing.Type{member.IndexType()}})
		}
	}
}

// presumeOfOverride covers a part of a merge that is a T, and may so replace any earlier member. It adds the part's own to those.
func (k *Checker) presumeOfOverride(merge, part *ast.Node, source *typing.Type, earlier map[string]*typing.Type, add func(presumption)) {
	present := k.types.GetNonNullableType(source)
	if parameter := cmp.Or(typing.ParameterIn(source), typing.ParameterIn(unmapped(present, "Readonly", "Required", "Partial", "Omit"))); parameter != nil {
		expected := k.types.GetContextualType(merge, 0)
		for _, name := range slices.Sorted(maps.Keys(earlier)) {
			wanted := earlier[name]
			if expected != nil && !typing.IsGeneric(expected) && k.types.Member(expected, name) != nil {
				wanted = k.types.GetTypeOfSymbol(k.types.Member(expected, name))
			}
			// What the bound says of a member, the prover has compared.
			if k.types.Member(source, name) == nil && !k.isOmitted(present, name) && !typing.IsGeneric(wanted) && !ast.IsAssertionExpression(merge.Parent) {
				add(presumption{kind: overriding, parameter: parameter, at: part, path: access.PathOf(access.Named(name)), given: []*typing.Type{wanted, source}})
			}
		}
	} else if !typing.IsTop(source) {
		for _, member := range k.types.Fields(k.types.Core(source)) {
			earlier[member.Name] = k.types.GetTypeOfSymbol(member)
		}
	}
}

// hasGenericMembers reports whether a type requires members that its caller chooses.
func (k *Checker) hasGenericMembers(t *typing.Type) bool {
	return typing.IsGeneric(t) || k.types.GenericIn(t) != nil && !k.makesOptional(k.types.GenericIn(t))
}

// unmapped returns the T of a type such as `Readonly<T>`, if its alias has one of some names, and otherwise the type itself.
func unmapped(t *typing.Type, aliases ...string) *typing.Type {
	for t.Alias() != nil && slices.Contains(aliases, t.Alias().Symbol().Name) && len(t.Alias().TypeArguments()) > 0 {
		t = t.Alias().TypeArguments()[0]
	}
	return t
}

// isOmitted reports whether a type is an `Omit` that leaves out a member.
func (k *Checker) isOmitted(t *typing.Type, name string) bool {
	t = unmapped(t, "Readonly", "Required", "Partial")
	return unmapped(t, "Omit") != t && (k.views.MayBeNamed(access.Key(name), t.Alias().TypeArguments()[len(t.Alias().TypeArguments())-1]) || k.isOmitted(t.Alias().TypeArguments()[0], name))
}

// goesOnAsGeneric reports whether a literal keeps its generic type. A cast is the rule `cast`'s to prove.
func (k *Checker) goesOnAsGeneric(literal *ast.Node) bool {
	if outer := literal.Parent; outer.Kind == ast.KindParenthesizedExpression || outer.Kind == ast.KindSatisfiesExpression || ast.IsConstAssertion(outer) {
		return k.goesOnAsGeneric(outer)
	}
	expected := k.types.GetContextualType(literal, 0)
	return ir.Outermost(literal) == literal && (expected == nil || k.hasGenericMembers(k.types.Awaited(expected)))
}

// givesBack reports whether generic code may hand out a T again. What it does to its caller's own object, checkBound finds too.
func (k *Checker) givesBack(generic *ast.Node, parameter *typing.Type) bool {
	return ast.IsClassLike(generic) || typing.ParameterIn(k.types.Awaited(k.views.Result(generic).Type)) == parameter
}

// presumeOfValue covers all that is written in a T, which tsc holds only to the bound.
func (k *Checker) presumeOfValue(generic *ast.Node, v *ir.Value, add func(presumption)) {
	t := k.values.TypeOf(v)
	if checker.IsTupleType(t) && len(t.TargetTupleType().ElementFlags()) == 1 && t.TargetTupleType().ElementFlags()[0]&checker.ElementFlagsVariable&^checker.ElementFlagsRest != 0 {
		t = k.types.GetTypeArguments(t)[0] // `[...T]`
	}
	parameter := typing.ParameterIn(t)
	if parameter == nil || k.types.IsOpaque(t) || typing.IsPrimitive(k.types.Constraint(t)) || v.Op == ir.Param && !k.givesBack(generic, parameter) {
		return
	}
	k.searched = true
	for _, u := range k.escape.Uses(v, "", escape.Deep|escape.Visible) {
		// What callers do with the result is no part of this code, nor is a subclass, which has a type of its own for the object.
		isOwn := u.Kind == escape.Written && u.At.Op != ir.Return && (generic.Contains(u.Cause.Graph.Node) || !ast.IsClassLike(generic) || ast.GetContainingClass(u.Cause.Graph.Node) == nil)
		if write := u.Write; isOwn && u.IsExact() && write.Stored.Value != nil && !write.Copies && write.Key != access.Any {
			add(presumption{replaceable, parameter, escape.NodeOf(u.Cause), u.Below + access.PathOf(write.Key), []*typing.Type{k.stored(handover{}, u, views.View{}, write.Key).Type}, nil})
		} else if isOwn && u.Below == "" && write.Stored.Value == nil && write.Key == access.Element && !write.Deletes {
			// A T may be a tuple, whose elements are then moved.
			add(presumption{uniform, parameter, escape.NodeOf(u.Cause), access.PathOf(access.Element), []*typing.Type{k.types.GetNumberType()}, nil})
		}
	}
}

// presumeOfWrite covers a `delete`, and a write under a generic key.
func (k *Checker) presumeOfWrite(generic *ast.Node, write *ir.Value, add func(presumption)) {
	object := k.values.TypeOf(write.Arg(0))
	p := presumption{parameter: typing.ParameterIn(object), at: escape.NodeOf(write), path: access.PathOf(k.values.KeyAccessed(write))}
	p.given = []*typing.Type{k.values.TypeOf(write.Arg(1))}
	switch {
	case write.Op == ir.Delete && k.givesBack(generic, p.parameter):
		p.kind = deletable
		add(p)
	case write.Op == ir.SetIndex:
		add(presumption{kind: oneKey, parameter: typing.ParameterIn(p.given[0]), at: write.Node})
		if k.views.Annotated {
			add(presumption{kind: unrefined, parameter: k.types.DerivedFrom(object), at: p.at, path: p.path, given: p.given})
		}
		stored := uncast(write.Arg(2))
		if held := k.escape.Constant(stored); held != nil {
			stored = uncast(held)
		}
		if stored.Op == ir.GetIndex && !sameReference(stored.Arg(1), write.Arg(1)) && typing.IsGeneric(p.given[0]) || stored.Op == ir.Param && p.given[0].Flags()&checker.TypeFlagsIndex != 0 {
			p.kind = uniform
			add(p)
		}
	}
}

// presumeOfRead covers a member of a T that goes on without it.
func (k *Checker) presumeOfRead(read *ir.Value, add func(presumption)) {
	object := k.values.TypeOf(read.Arg(0))
	parameter := cmp.Or(typing.ParameterIn(object), k.types.DerivedFrom(object))
	if parameter == nil || slices.ContainsFunc(read.Users, func(user *ir.Value) bool { return user.Op == ir.GetField || user.Op == ir.SetIndex }) {
		return
	}
	p := presumption{detachable, parameter, read.Node, access.PathOf(k.values.KeyAccessed(read)), []*typing.Type{k.types.GetStringType()}, nil}
	if read.Op == ir.GetIndex {
		// A loop over `keyof T` meets no method of a class.
		if p.given[0] = k.values.TypeOf(read.Arg(1)); !p.given[0].IsTypeParameter() {
			return
		}
	}
	add(p)
}

// presumeOfResult covers a T that is returned as a `Partial<T>`, and a value that is a `T["name"]` only by the bound.
func (k *Checker) presumeOfResult(exit *ir.Value, add func(presumption)) {
	switch result := k.types.Awaited(k.views.Result(exit.Graph.Node).Type); {
	case k.isGenericMapping(result) && exit.Args[0].Op == ir.Load:
		add(presumption{kind: shared, parameter: typing.ParameterIn(k.values.TypeOf(exit.Arg(0))), at: exit.Node})
	case result.Flags()&checker.TypeFlagsIndexedAccess != 0 && !typing.IsGeneric(result.AsIndexedAccessType().IndexType()) && uncast(exit.Arg(0)).Op != ir.GetField && exit.Args[0].Op != ir.GetIndex && exit.Args[0].Op != ir.Cast:
		member := result.AsIndexedAccessType()
		add(presumption{replaceable, member.ObjectType(), exit.Node, access.PathOf(k.types.KeyOf(member.IndexType())), []*typing.Type{k.types.Of(exit.Source)}, nil})
	}
}

// presumeOfTest covers a test that tells the members of a union such as `T | T[]` apart.
func (k *Checker) presumeOfTest(test, subject *ir.Value, kind presumptionKind, add func(presumption)) {
	t := k.values.TypeOf(subject)
	p := presumption{kind: kind, parameter: typing.ParameterIn(t), at: test.Node}
	if p.parameter != nil && t.IsUnion() && slices.ContainsFunc(t.Types(), func(member *typing.Type) bool { return !member.IsTypeParameter() && k.isMistaken(p, member) }) {
		p.given = t.Types()
		add(p)
	}
}

// isMistaken reports whether some value of a type passes the test that a presumption is about.
func (k *Checker) isMistaken(p presumption, t *typing.Type) bool {
	switch p.kind {
	case noFunctionInUnion:
		return slices.ContainsFunc(k.types.Objects(t), k.types.TypeHasCallOrConstructSignatures)
	case noKeyInUnion:
		return slices.ContainsFunc(k.types.Objects(t), func(object *typing.Type) bool {
			return k.types.Member(object, p.at.AsBinaryExpression().Left.Text()) != nil
		})
	case noInstanceInUnion:
		prototype := k.types.Member(k.types.Of(p.at.AsBinaryExpression().Right), "prototype")
		return prototype != nil && slices.ContainsFunc(t.Distributed(), func(member *typing.Type) bool {
			return member.Symbol() != nil && k.types.Extends(member, k.types.GetTypeOfSymbol(prototype).Symbol())
		})
	}
	return k.types.IsArray(t) && t == k.types.Awaited(t)
}

func (k *Checker) presumeOfCall(call *ir.Value, isBounded bool, add func(presumption)) {
	callee := k.views.Called(call)
	switch method := k.values.LibraryCallee(call); {
	case !k.types.IsLibrary(callee):
		if isBounded {
			k.presumeOfBound(call, add)
		}
	case k.isAssignedCopy(call):
		earlier := map[string]*typing.Type{}
		for i, copied := range call.Node.Arguments() {
			k.presumeOfOverride(call.Node, copied, k.types.Of(copied), earlier, add)
			parameter := k.types.GenericIn(k.types.Of(copied))
			add(presumption{kind: copyable, parameter: parameter, at: call.Node})
			if t := k.types.Of(copied); t == parameter {
				add(presumption{kind: spreadable, parameter: parameter, at: copied})
			} else if parameter != nil && typing.AcceptsUndefined(t) {
				p := presumption{kind: supplied, parameter: parameter, at: copied}
				for _, other := range call.Node.Arguments() {
					if !typing.AcceptsUndefined(k.types.Of(other)) {
						p.given = append(p.given, k.types.Of(other))
					}
				}
				add(p)
			}
			for _, later := range call.Node.Arguments()[i+1:] {
				add(presumption{kind: mergeable, parameter: parameter, at: later, given: []*typing.Type{k.types.Of(later)}})
			}
		}
	case method == "structuredClone" && len(call.Arguments()) > 0:
		add(presumption{kind: cloneable, parameter: typing.ParameterIn(k.types.ElementOrSelf(k.values.TypeOf(call.Arg(2)))), at: call.Node})
	case method == "isArray" && len(call.Arguments()) == 1:
		k.presumeOfTest(call, call.Arg(2), noArrayInUnion, add)
	case method == "concat" && k.types.IsArray(k.values.TypeOf(call)):
		for i := range call.Arguments() {
			if t := k.values.Narrowed(call.Arg(i + 2)); t.IsTypeParameter() && !k.types.IsArray(t) {
				add(presumption{kind: noArray, parameter: t, at: call.Node})
			}
		}
	}
}

// presumeOfCallee takes over what a generic callee presumes of the type parameters that it is given.
func (k *Checker) presumeOfCallee(call *ast.Node, add func(presumption)) {
	generic, instance := k.instanceAt(call)
	if generic == nil {
		return
	}
	for _, p := range k.presumptionsOf(generic) {
		if p.kind == closed {
			k.passOnLookup(p, instance, add)
			continue
		}
		if p.parameter = instance[p.parameter]; p.parameter != nil && p.parameter.IsIntersection() && (p.kind == copyable || p.kind == cloneable) {
			p.parameter = typing.ParameterIn(p.parameter)
		}
		if p.parameter != nil && (p.parameter.IsTypeParameter() || k.types.DerivedFrom(p.parameter) != nil) {
			p.given = slices.Clone(p.given)
			for i, t := range p.given {
				p.given[i] = instance.Of(t)
			}
			add(p)
		}
	}
}

// presumeOfBound covers a call of a function that only a bound gives a type: one that a T holds, or that a K looks up.
func (k *Checker) presumeOfBound(call *ir.Value, add func(presumption)) {
	var path access.Path
	for v, steps := call.Arg(0), 0; steps < maxRenamings; steps++ {
		v = uncast(v.Sources()[0])
		if t := k.values.TypeOf(v); path != "" && t.IsTypeParameter() {
			p := presumption{kind: callable, parameter: typing.ParameterIn(t), at: call.Node, path: path}
			for i := 0; i < len(call.Arguments()) && call.Args[i+2].Op != ir.Spread; i++ {
				p.given = append(p.given, k.operandView(call, call.Arg(i+2)).Type)
			}
			add(p)
			return
		}
		switch v.Op {
		case ir.Load:
			if v.IsTemporary() || k.escape.Constant(v) == nil {
				return
			}
			v = k.escape.Constant(v)
			continue
		case ir.GetIndex:
			if key := k.values.TypeOf(v.Arg(1)); key.Flags()&checker.TypeFlagsTypeParameter != 0 && len(call.Arguments()) > 0 {
				add(presumption{kind: oneKey, parameter: typing.ParameterIn(key), at: call.Node})
			}
			fallthrough
		case ir.GetField:
			path = access.PathOf(k.values.KeyAccessed(v)) + path
		case ir.Next, ir.Unpack:
			path = access.PathOf(access.Element) + path
		default:
			return
		}
		v = v.Arg(0)
	}
}
