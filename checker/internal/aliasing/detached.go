package aliasing

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// checkDetached checks a method that is read other than to call it at once. After `const size = counter.size`, `size()` has no `this`.
func (k *Checker) checkDetached(read *ir.Value) {
	if ir.IsOnlyCalled(read) && !isPrototype(read.Arg(0)) {
		return
	}
	if k.checkDetachedWriter(read); !k.Enabled(verdict.Variance) {
		return
	}
	if k.needsReceiver(read) {
		k.checkReceivers(read, "", read.Arg(0), k.Values.KeyAccessed(read))
	} else if read.Op == ir.GetIndex && k.Values.KeyAccessed(read) == access.Any {
		k.checkReceivers(read, "", read.Arg(0), k.Escape.UnboundUnder(k.Values.TypeOf(read.Arg(0)), k.Values.TypeOf(read.Arg(1)), true))
	}
}

// checkDetachedWriter checks `xs.push.bind(xs)` and the like, whose calls are held to nothing but TypeScript's type.
func (k *Checker) checkDetachedWriter(read *ir.Value) {
	contract := k.Effects.ContractOf(read)
	isForwarded := func(user *ir.Value) bool {
		return user.Op == ir.GetField && (user.Name == "call" || user.Name == "apply") ||
			user.Op == ir.Call && user.Arg(1) == read && (user.Args[0].Name == "call" || user.Args[0].Name == "apply")
	}
	if contract == nil || contract.Changed != "this" || !slices.ContainsFunc(read.Users, func(user *ir.Value) bool { return !isForwarded(user) }) {
		return
	}
	object := k.Views.Of(read.Arg(0))
	if rule := k.ruleAgainst(contract, object); rule != "" {
		k.Fail(rule, read.Node, fmt.Sprintf("%s must stay %s, but `%s` is taken off it, and may then change it unchecked", finding.Quote(finding.SyntaxOf(read, read.Arg(0))), k.Describe(object), read.Name),
			"call it in an arrow function")
	}
}

// checkHeldBuiltIn checks the calls of a built-in's method through a type of the program's, such as `{ pop(): unknown }`.
func (k *Checker) checkHeldBuiltIn(h handover, d views.Difference, method *ast.Node) {
	p := d.Path + access.PathOf(d.Key)
	if method.Kind == ast.KindMethodSignature && k.needsBuiltInReceiver(method, d.From.Type) {
		k.checkUnbound(h, p, method)
	}
	contract := library.Lookup(method.Parent.Name().Text(), string(d.Key))
	if contract == nil || contract.Changed != "this" {
		return
	}
	if rule := k.ruleAgainst(contract, d.From); rule != "" {
		if calls := callsOf(h, p); len(calls) > 0 {
			k.Fail(rule, h.node, fmt.Sprintf("%s must stay %s, but as %s its `%s` may change it unchecked", finding.DescribePart(h.node, d), k.Describe(d.From), k.Describe(d.To), d.Key),
				"hand over a copy, or keep its type", finding.Note(escape.NodeOf(calls[0].Cause), "it is called here"))
		}
	}
}

// ruleAgainst returns the rule that a built-in method may break by changing an object with no regard to its view, or "".
func (k *Checker) ruleAgainst(method *library.Contract, object views.View) verdict.Rule {
	switch {
	case object.IsReadOnly() || k.Views.IsFixed(object) && method.Returns() == "":
		return verdict.Immutability
	case object.Spec.IsRefined() || slices.ContainsFunc(k.Types.Keys(object.Type), func(key access.Key) bool { return k.Views.Member(object, key).Spec.IsRefined() }):
		return verdict.Refinement
	case checker.IsTupleType(k.Types.Core(object.Type)):
		return verdict.Variance
	}
	return ""
}

// checkListedMethods checks the methods that `Object.values` or `Object.entries` takes off a literal.
func (k *Checker) checkListedMethods(call *ir.Value) {
	if k.listsValues(call) && len(call.Arguments()) == 1 && k.Enabled(verdict.Variance) {
		p := access.PathOf(access.Element)
		if k.Values.LibraryCallee(call) == "entries" {
			p += p
		}
		k.checkReceivers(call, p, call.Arg(2), k.Escape.UnboundUnder(k.Values.TypeOf(call.Arg(2)), k.Types.GetStringType(), false))
	}
}

// checkReceivers follows an object's method, which is at a path in what an instruction reads. With no name, there is none.
func (k *Checker) checkReceivers(read *ir.Value, p access.Path, object *ir.Value, name access.Key) {
	if name == "" {
		return
	}
	// What `hasOwnProperty` or a descriptor's `get` needs of its receiver, no type says. So any will do.
	method := typing.Declaration(k.Types.Member(k.Types.Core(k.Values.TypeOf(object)), string(name)))
	isBorrowed := k.Types.IsLibrary(method) && method.Parent.Kind == ast.KindInterfaceDeclaration && slices.Contains(borrowable, method.Parent.Name().Text())
	isLent := method != nil && ast.IsClassLike(method.Parent) && !ast.IsStatic(method) && slices.ContainsFunc(read.Users, func(user *ir.Value) bool {
		return user.Op == ir.Object && k.Types.Extends(k.Types.Core(cmp.Or(k.Types.GetContextualType(user.Node, 0), k.Types.GetUnknownType())), method.Parent.Symbol())
	})
	for _, u := range k.Escape.Uses(read, p, escape.Calls) {
		var problem string
		switch {
		case isBorrowed && (u.Kind != escape.Called || u.Call.Receiver != nil && u.Call.Receiver.Op != ir.Const):
			continue
		case u.Kind == escape.Called && u.Call.Function == u.Operand && (ir.HasCommaCallee(u.Cause) || !k.mayStandFor(u.Call.Receiver, object)):
			problem = "it is called here without its object"
		case isLent && (u.Kind == escape.Called || u.Kind == escape.Escaped):
			problem = "it is then a method of an object that no constructor has made"
		case u.Kind == escape.Escaped && !k.Types.IsOpaque(u.View.Type) && !k.takesAnything(u) && !k.staysOn(u.Cause, read) &&
			!slices.ContainsFunc(u.Cause.Args, func(in *ir.Instr) bool {
				// `emitter.on("tick", this.tick, this)` is given the object too.
				return in != nil && u.Cause.Op == ir.Call && in != u.Cause.Args[1] && ir.SameReference(u.Cause.Graph.Of(in), object)
			}):
			problem = "code that cannot be seen gets it here"
		default:
			continue
		}
		k.Fail(verdict.Variance, read.Node, fmt.Sprintf("the method `%s` uses `this`, but is taken off its object", name),
			"call it in an arrow function, or `bind` it", finding.Note(u.Node(), problem))
		return
	}
}

// isPrototype reports whether a value is a class's prototype, which tsc takes for an instance.
func isPrototype(v *ir.Value) bool { return v.Op == ir.GetField && v.Name == "prototype" }

// takesAnything reports whether unseen code gets a value as a T of no bound, as in `expect(logger.error)`, and so cannot call it.
func (k *Checker) takesAnything(u escape.Use) bool {
	if u.Call == nil || u.Cause.Op != ir.Call || k.Views.Called(u.Cause) == nil {
		return false
	}
	parameters, i := ir.Parameters(k.Views.Called(u.Cause)), slices.Index(u.Cause.Arguments(), u.Operand.Instr)
	return i >= 0 && i < len(parameters) && u.Call.IsDirect() && k.Types.IsOpaque(k.Values.Declared(parameters[i]))
}

// staysOn reports whether an instruction stores a method where it is still a method: `this.min = this.gte`, or `o.run = original`.
func (k *Checker) staysOn(store, read *ir.Value) bool {
	return (store.Op == ir.SetField || store.Op == ir.SetIndex) && (isPrototype(store.Arg(0)) || k.mayStandFor(store.Arg(0), read.Arg(0)))
}

// needsReceiver reports whether a member is a function that uses `this`, and that nothing binds.
func (k *Checker) needsReceiver(read *ir.Value) bool {
	symbol, object := k.Values.MemberRead(read), read.Arg(0)
	method := typing.Declaration(symbol)
	switch {
	case method == nil, isPrototype(object) && k.Types.IsLibrary(method):
		return false
	case method.Kind == ast.KindPropertySignature && method.Flags&ast.NodeFlagsAmbient == 0 && method.Parent.Kind == ast.KindInterfaceDeclaration:
		// A class may implement it with a method.
		if k.Types.OnlySignature(k.Types.GetTypeOfSymbol(symbol)) == nil {
			return false
		}
	case !typing.IsMethod(symbol) && (method.Kind != ast.KindPropertyAssignment || method.Initializer().Kind != ast.KindFunctionExpression):
		return false
	case k.Types.IsLibrary(method):
		return k.needsBuiltInReceiver(method, k.Values.TypeOf(object))
	}
	functions, _ := k.Effects.Targets(&effects.Invocation{Site: read, Function: read})
	return slices.ContainsFunc(functions, func(function *ast.Node) bool {
		return k.Escape.IsUnbound(function) || isPrototype(object) && function.Body() != nil && k.Escape.UsesThis(function)
	})
}

// needsBuiltInReceiver reports whether a method of the standard library, taken from an object of some type, may need its `this`.
func (k *Checker) needsBuiltInReceiver(method *ast.Node, object *typing.Type) bool {
	if method.Parent.Kind != ast.KindInterfaceDeclaration {
		return false // a static method of the DOM
	}
	switch owner, name := method.Parent.Name().Text(), ast.SymbolName(method.Symbol()); {
	case strings.HasSuffix(owner, "Constructor"):
		// These construct their `this`.
		return owner == "PromiseConstructor" || typing.IsTypedArray(strings.TrimSuffix(owner, "Constructor")) && (name == "from" || name == "of")
	case slices.Contains(freeFunctions, owner), slices.Contains(freeFunctions, owner+"."+name):
		return false
	}
	// With no receiver, a method of the global object finds that itself.
	return k.Types.Member(k.Types.Core(object), "queueMicrotask") == nil
}

// freeFunctions lists the interfaces and members of the standard library that work with no receiver, or that tsc holds to one.
var freeFunctions = []string{
	"Math", "JSON", "Atomics", "Console", "ProxyHandler", "CallableFunction", "NewableFunction",
	"Object.toString", "Collator.compare", "NumberFormat.format", "DateTimeFormat.format",
}

// borrowable lists the interfaces whose methods are meant to be called on other objects.
var borrowable = []string{"Object", "Function", "PropertyDescriptor", "ClassAccessorDecoratorTarget"}

// checkLiteralMethod checks a function of an object literal whose type does not lead back to it.
func (k *Checker) checkLiteralMethod(h handover) {
	if c := h.conversion; c.Kind == conversions.Part && !c.Inferred && c.User.Op != ir.Array && c.Node.Kind != ast.KindArrowFunction {
		if _, seen := k.Values.To(c.Target); seen != nil && !c.User.Node.Contains(seen) {
			k.checkUnbound(h, "", c.Node)
		}
	}
}

// checkUnbound checks the calls of a method, which may be nil, behind a type that does not say that it needs its object.
func (k *Checker) checkUnbound(h handover, p access.Path, method *ast.Node) {
	if method == nil || !k.Enabled(verdict.Variance) || !k.Views.IsBuiltIn(method.Symbol()) && !k.Escape.IsUnbound(method) {
		return
	}
	for _, u := range append(callsOf(h, p), k.callsOutOfSight(h, p)...) {
		if escape.IsBareCall(u) {
			at := h.node
			if at == method && method.Name() != nil {
				at = method.Name()
			}
			k.Fail(verdict.Variance, at, fmt.Sprintf("%s uses `this`, but through its new type it is taken off its object", finding.DescribePart(at, views.Difference{Path: p})),
				"make it an arrow function, or call it on its object", finding.Note(escape.NodeOf(u.Cause), "it is called here without its object"))
			return
		}
	}
}

// callsOutOfSight stands in for the calls of a handed-over object's member, once the object cannot be followed.
// Whatever is taken off an object of its new type may then be that member. It looks in this file, and in the type's.
func (k *Checker) callsOutOfSight(h handover, p access.Path) (calls []escape.Use) {
	seen := k.memberAt(h, p)
	if seen == nil || seen.Kind != ast.KindPropertySignature && seen.Kind != ast.KindMethodSignature || !ast.IsMemberName(seen.Name()) {
		return nil
	}
	name := seen.Name().Text()
	reads := k.Values.Index(k.File).Accesses[name]
	if !k.IsHere(seen) && !ir.IsInDeclarationFile(seen) {
		reads = slices.Concat(reads, k.Effects.AccessesOf(seen))
	}
	for _, node := range reads {
		if ast.IsCallExpressionTarget(node, false, false) || typing.Declaration(k.Types.Property(node, name)) != seen {
			continue
		}
		k.Effects.Consult(ir.Unit(node))
		for read := range k.Values.Graph(ir.Container(node)).Values {
			if read.Node == node && (read.Op == ir.GetField || read.Op == ir.GetIndex) {
				calls = append(calls, k.Escape.Uses(read, "", escape.Calls)...)
			}
		}
	}
	if !slices.ContainsFunc(calls, escape.IsBareCall) || !slices.ContainsFunc(h.uses(p, escape.Calls|escape.Outside), func(u escape.Use) bool { return u.Kind == escape.Escaped }) {
		return nil
	}
	return calls
}

// memberAt returns the declaration by which a handover's target knows the member at a path, or nil.
func (k *Checker) memberAt(h handover, p access.Path) (declaration *ast.Node) {
	if p == "" && h.conversion != nil && h.conversion.Kind == conversions.Part && len(h.results) == 0 {
		_, declaration = k.Values.To(h.conversion.Target)
	}
	if h.conversion != nil && h.conversion.Spread != "" && h.conversion.Spread != access.Any {
		_, p = p.Split()
	}
	for t := h.to.Type; p != ""; {
		var key access.Key
		key, p = p.Split()
		t, declaration = k.Types.Under(t, key)
	}
	return declaration
}

// mayStandFor reports whether a call's receiver, which may be nil, is of the type of the object that a method was read from.
func (k *Checker) mayStandFor(receiver, object *ir.Value) bool {
	if receiver == nil || receiver.Op == ir.Const || isPrototype(receiver) {
		return false
	}
	t := k.Values.Narrowed(ir.Uncast(receiver))
	if ir.SameReference(receiver, object) || typing.IsAny(t) {
		return ir.SameReference(receiver, object) || ir.Uncast(receiver).Op == ir.This
	}
	// An object that only has the same members has other invariants, and may have narrower members, which the method writes.
	own, wanted := k.Types.Core(t), k.Types.Core(k.Values.TypeOf(object))
	isKin := func(part *typing.Type) bool {
		return part == wanted || part.Symbol() == wanted.Symbol() || k.Views.Extends(part, wanted) || wanted.Symbol() == nil || k.Types.IsLibrary(typing.Declaration(wanted.Symbol()))
	}
	return k.Types.IsTypeAssignableTo(own, wanted) && (slices.ContainsFunc(own.Distributed(), isKin) || own.IsIntersection() && slices.ContainsFunc(own.Types(), isKin))
}

// checkThisParameter checks a function that declares its `this`, and that becomes a member of an object under a signature that does not.
func (k *Checker) checkThisParameter(at *ast.Node, own, seen *checker.Signature, holder *typing.Type) {
	if own == nil || seen == nil || own.ThisParameter() == nil || seen.ThisParameter() != nil || holder == nil || own.Declaration() == nil || own.Declaration().Body() == nil {
		return
	}
	taken := k.Types.GetTypeOfSymbol(own.ThisParameter())
	if !k.Types.AcceptsAny(taken) && !typing.IsGeneric(taken) && !k.Types.IsTypeAssignableTo(holder, taken) && k.Escape.UsesThis(own.Declaration()) {
		k.Fail(verdict.Variance, at, fmt.Sprintf("a function here takes its `this` for %s, but through its new type it is called on %s", k.DescribeType(taken), k.DescribeType(holder)),
			"`bind` it, or declare the same `this` in the receiving type", finding.Note(own.Declaration(), "the function is here"))
	}
}

// holderOf returns the type of the object that a converted value becomes a member of, or nil.
func (k *Checker) holderOf(c *conversions.Conversion) *typing.Type {
	switch {
	case c.Kind == conversions.Part && c.User.Op != ir.Array && c.Spread == "":
		return k.Types.GetWidenedType(k.Values.TypeOf(c.User))
	case c.Kind == conversions.Member && (c.User.Op == ir.SetField || c.User.Op == ir.SetIndex) && !isPrototype(c.User.Arg(0)):
		return k.Values.Narrowed(c.User.Arg(0))
	}
	return nil
}
