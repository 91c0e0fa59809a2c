package aliasing

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// instantiationAt returns the syntax that an instruction's signature is resolved for, or nil if it calls nothing.
func instantiationAt(v *ir.Value) *ast.Node {
	switch {
	case v.Op == ir.Unknown && ir.IsJSX(v.Node):
		return openingOf(v.Node)
	case (v.Op == ir.Call || v.Op == ir.New) && v.Name != "super" && (ast.IsCallOrNewExpression(v.Node) || v.Node.Kind == ast.KindTaggedTemplateExpression):
		return v.Node
	}
	return nil
}

// instanceAt returns the generic function or class of the program that a call instantiates, or nil.
func (k *Checker) instanceAt(call *ast.Node) (generic *ast.Node, instance typing.Instance) {
	if call.Kind == ast.KindNewExpression {
		return k.instanceOfClass(k.types.Result(call))
	}
	signature := k.types.GetResolvedSignature(call)
	if generic, instance = k.instanceOfSignature(signature); generic == signature.Declaration() && generic != nil {
		for i, written := range call.TypeArguments()[:min(len(call.TypeArguments()), len(generic.TypeParameters()))] {
			instance[k.types.GetDeclaredTypeOfSymbol(generic.TypeParameters()[i].Symbol())] = k.types.GetTypeFromTypeNode(written)
		}
	}
	return generic, instance
}

func (k *Checker) instanceOfSignature(signature *checker.Signature) (generic *ast.Node, instance typing.Instance) {
	if generic = implementationOf(signature.Declaration()); generic == nil || len(k.types.GetSignatureFromDeclaration(generic).TypeParameters()) == 0 || len(k.presumptionsOf(generic)) == 0 {
		return nil, nil
	}
	return generic, k.types.InstanceOf(k.types.GetSignatureFromDeclaration(generic), signature)
}

// implementationOf returns the function behind a generic signature: itself, an overload's body, or the value of the constant that it types.
func implementationOf(signature *ast.Node) *ast.Node {
	if function := bodyOf(signature); function != nil && len(signature.TypeParameters()) > 0 {
		return function
	}
	return nil
}

// bodyOf is implementationOf for any signature.
func bodyOf(signature *ast.Node) *ast.Node {
	switch {
	case signature == nil || signature.Flags&ast.NodeFlagsAmbient != 0 || !ast.IsFunctionLike(signature):
		return nil
	case signature.Body() != nil:
		return signature
	case signature.Parent.Kind == ast.KindVariableDeclaration && signature.Parent.Initializer() != nil && signature.Parent.Initializer().Body() != nil:
		return signature.Parent.Initializer()
	}
	if i := slices.IndexFunc(signature.Symbol().Declarations, func(other *ast.Node) bool { return ast.IsFunctionLike(other) && other.Body() != nil }); i >= 0 {
		return signature.Symbol().Declarations[i]
	}
	return nil
}

// checkGenericValue checks a generic function that is taken for one with the types filled in, as in `rows.map(copy)`.
func (k *Checker) checkGenericValue(h handover, own, seen *checker.Signature) {
	for _, chosen := range k.types.BoundedIn(own, seen) {
		if typing.IsAny(chosen.Argument) && !k.types.IsOpaque(chosen.Bound) && !h.isCast() {
			k.fail(verdict.Any, h.node, fmt.Sprintf("%s is given `any` for %s, which it takes for %s", quote(h.node), k.describeType(chosen.Parameter), k.describeType(chosen.Bound)),
				"call it in an arrow function, after a test")
		}
	}
	if generic := implementationOf(own.Declaration()); generic != nil && len(seen.TypeParameters()) == 0 && len(k.presumptionsOf(generic)) > 0 {
		k.checkInstance(h.node, generic, k.types.InstanceOf(k.types.GetSignatureFromDeclaration(generic), seen), true)
	}
}

func (k *Checker) instanceOfClass(t *typing.Type) (class *ast.Node, instance typing.Instance) {
	if class = typing.Declaration(t.Symbol()); class == nil || !ast.IsClassLike(class) || class.Flags&ast.NodeFlagsAmbient != 0 || len(class.TypeParameters()) == 0 {
		return nil, nil
	}
	declared := k.types.GetDeclaredTypeOfSymbol(t.Symbol())
	instance = k.types.Match(declared, t)
	// Only its fields show what a type such as `Readonly<T>` has become.
	for _, p := range k.presumptionsOf(class) {
		for _, field := range k.types.Fields(declared) {
			if instance[p.parameter] == nil && k.types.GetTypeOfSymbol(field) == p.parameter && k.types.Member(t, field.Name) != nil {
				instance[p.parameter] = k.types.GetTypeOfSymbol(k.types.Member(t, field.Name))
			}
		}
	}
	return class, instance
}

// checkInstance checks the type arguments of a call, an element or a base class against what the generic code presumes of them.
// If isValue is set, the site is a generic function that goes on to be called elsewhere.
func (k *Checker) checkInstance(site, generic *ast.Node, instance typing.Instance, isValue bool) {
	isReported := func(other verdict.Site) bool {
		return !other.Proven && other.Rule == verdict.Variance && other.Node.Parent == site
	}
	if generic == nil || slices.ContainsFunc(k.sites, isReported) {
		return
	}
	at := site
	if ast.IsCallOrNewExpression(site) {
		at = site.Expression()
	}
	for _, p := range k.presumptionsOf(generic) {
		argument := instance[p.parameter]
		// A type parameter is checked where it is chosen in its turn.
		if typing.IsTop(argument) || argument.IsTypeParameter() || k.types.DerivedFrom(argument) != nil {
			continue
		}
		if p.kind == closed {
			if k.checkLookup(site, instance, p, isValue) {
				return
			}
		} else if rule, problem, help := k.refutes(site, generic, instance, p); problem != "" && k.enabled(rule) {
			k.fail(rule, at, fmt.Sprintf("%s is %s here, %s", k.describeType(p.parameter), k.describeType(argument), problem), help, note(p.at, "the generic code does that here"))
			return
		}
	}
}

// refutes says how a type argument goes against a presumption, if it does.
func (k *Checker) refutes(site, generic *ast.Node, instance typing.Instance, p presumption) (rule verdict.Rule, problem, help string) {
	argument := instance[p.parameter]
	switch p.kind {
	case copyable, cloneable:
		if p.given != nil {
			argument, _ = k.types.Under(argument, k.types.KeyOf(instance.Of(p.given[0])))
		}
		copied := []*typing.Type{argument}
		if p.kind == cloneable {
			copied = append(copied, k.types.Held(argument)...)
		}
		for _, t := range copied {
			if lost := k.lostInCopy(t); lost != nil && (p.kind == copyable || !k.views.IsBuiltIn(lost) && !k.types.IsArray(t)) {
				return verdict.Variance, fmt.Sprintf("but a copy of it lacks `%s`", access.Key(ast.SymbolName(lost))), "hand over a plain object"
			}
		}
		if slices.ContainsFunc(k.types.Objects(argument), k.types.TypeHasCallOrConstructSignatures) {
			return verdict.Variance, "but a copy of it cannot be called", "hand over a plain object"
		}
	case spreadable:
		// tsc drops undefined from the result, and keeps the members of a string.
		if slices.ContainsFunc(argument.Distributed(), typing.IsPrimitive) && slices.ContainsFunc(argument.Distributed(), func(t *typing.Type) bool {
			return !typing.IsPrimitive(t) && len(k.types.RequiredNames(t)) > 0 || k.types.Kinds(t).Within(scalar.String|scalar.Number)
		}) {
			return verdict.Variance, "but a copy of what is no object has no members", "hand over an object"
		}
	case supplied:
		for _, name := range k.types.RequiredNames(k.types.Core(argument)) {
			if !slices.ContainsFunc(p.given, func(other *typing.Type) bool { return k.types.Member(instance.Of(other), name) != nil }) {
				return verdict.Variance, fmt.Sprintf("whose `%s` the result is taken to have, though the source may be undefined", name), "have the generic code test the source, or give it a default"
			}
		}
	case unrefined:
		for _, key := range k.keysNamed(argument, instance.Of(p.given[0]), p.path) {
			if wanted := k.views.Member(views.View{Type: argument}, key); views.HasPredicates(wanted.Spec) {
				return verdict.Refinement, fmt.Sprintf("whose `%s` must be %s, but the generic code may put any value there", key, k.describe(wanted)), "write the member where its type is known"
			}
		}
	case replaceable:
		object, bound := views.View{Type: argument}, views.View{Type: p.parameter}
		key, rest := p.path.Split()
		for ; rest != ""; key, rest = rest.Split() {
			object, bound = k.views.Member(object, key), k.views.Member(bound, key)
		}
		return k.refutesReplacement(object.Type, bound, key, instance.Of(p.given[0]))
	case mergeable:
		// A dictionary may have any member, and so may an `object`.
		if values := k.types.OtherMembers(instance.Of(p.given[0])); values != nil && instance.Of(p.given[0]) != argument {
			for _, member := range k.types.Fields(k.types.Core(argument)) {
				if rule, problem, help = k.refutesReplacement(argument, views.View{Type: p.given[0]}, access.Key(member.Name), values); problem != "" {
					return rule, problem, help
				}
			}
		}
		for _, member := range k.types.Fields(k.types.Core(instance.Of(p.given[0]))) {
			if k.types.Field(argument, access.Key(member.Name)) != member {
				if rule, problem, help = k.refutesReplacement(argument, views.View{Type: p.given[0]}, access.Key(member.Name), k.types.GetTypeOfSymbol(member)); problem != "" {
					break
				}
			}
		}
	case overriding:
		key, _ := p.path.Split()
		given, _ := k.types.Under(argument, key)
		if given != nil && k.types.HasExactOptionals() {
			given = k.types.RemoveMissingOrUndefinedType(given)
		} else if given != nil && k.makesOptional(k.types.GetNonNullableType(p.given[1])) {
			given = k.types.Union([]*typing.Type{given, k.types.GetUndefinedType()})
		}
		if given != nil && !k.types.IsTypeAssignableTo(given, p.given[0]) {
			return verdict.Variance, fmt.Sprintf("whose `%s` replaces one that is taken for %s", key, k.describeType(p.given[0])), "have the generic code set the member after the spread, or `Omit` it"
		}
	case deletable:
		for _, key := range k.keysNamed(argument, instance.Of(p.given[0]), p.path) {
			if k.views.Requires(views.View{Type: argument}, key) {
				return verdict.Variance, fmt.Sprintf("which must have `%s`, but that may be deleted", key), "have the generic code give its result a type without the member, as `Omit` does"
			}
		}
	case uniform:
		keys := k.keysNamed(argument, instance.Of(p.given[0]), p.path)
		for _, key := range keys {
			if wanted, _ := k.types.Under(argument, key); slices.ContainsFunc(keys, func(other access.Key) bool {
				given, _ := k.types.Under(argument, other)
				return !k.types.IsTypeAssignableTo(given, wanted)
			}) {
				return verdict.Variance, fmt.Sprintf("whose `%s` may be given the value of another member", key), "tie the value to its key, as in `<K extends keyof T>(key: K, value: T[K])`"
			}
		}
	case shared:
		if site.Kind == ast.KindCallExpression {
			call := k.values.ValueAt(site)
			for _, name := range k.types.RequiredNames(k.types.Core(k.values.TypeOf(call))) {
				if k.types.Member(argument, name) == nil && k.types.GetStringIndexType(argument) != nil {
					return verdict.Variance, fmt.Sprintf("which need not have `%s`, but is returned as a type that does", name), "test for the key first, and build a new object"
				}
			}
			h := handover{node: site, to: k.views.Of(call), uses: func(p access.Path, mode escape.Mode) []escape.Use { return k.escape.Uses(call, p, mode|escape.Visible) }}
			k.checkDifferences(h, k.views.Compare(views.View{Type: argument}, h.to))
		}
	case extensible:
		if name := k.clashOfMixin(p.at, argument, p.parameter); name != "" {
			return verdict.Variance, fmt.Sprintf("whose `%s` the class that extends it replaces with something that it does not expect", name), "rename one of the two members"
		}
	case detachable:
		name, _ := p.path.Split()
		if index := instance.Of(p.given[0]); name == access.Any {
			name = k.unboundUnder(argument, index, true)
		} else if method := typing.Declaration(k.types.Field(argument, name)); method == nil || method.Kind != ast.KindMethodDeclaration || !k.isUnbound(method) {
			name = ""
		}
		if name != "" {
			return verdict.Variance, fmt.Sprintf("whose method `%s` uses `this`, but is taken off its object", name), "make it an arrow function"
		}
	case callable:
		return k.refutesCall(instance, p)
	case complete:
		if checker.IsTupleType(argument) && int(k.types.Traits(argument).MinLength) < int(k.types.FixedElements(argument)) {
			return verdict.Variance, "which may lack its optional elements, and then what follows them moves up", "make each element required, with `| undefined`"
		}
	case noArray:
		if k.isMistaken(p, argument) {
			return verdict.Variance, "but `concat` adds the elements of an array and not the array", "have the generic code wrap the item, as in `concat([item])`"
		}
	case noArrayInUnion, noFunctionInUnion, noInstanceInUnion, noKeyInUnion:
		isGiven := func(node *ast.Node) bool {
			return k.isMistaken(p, k.types.Of(node)) && k.types.IsTypeAssignableTo(k.types.Of(node), argument)
		}
		// It does no harm that a `R | [K, V]` is a pair either way.
		isSibling := func(member *typing.Type) bool {
			found := k.types.Match(member, argument)
			if len(found) == 0 {
				return !member.IsTypeParameter() && k.types.IsTypeAssignableTo(argument, member)
			}
			maps.DeleteFunc(found, func(parameter, t *typing.Type) bool { return instance[parameter] == t })
			return !member.IsTypeParameter() && k.isMistaken(p, member) && len(found) == 0 && member.Symbol() == argument.Symbol()
		}
		if k.isMistaken(p, argument) && !slices.ContainsFunc(p.given, isSibling) && (site.Kind != ast.KindCallExpression || slices.ContainsFunc(site.Arguments(), isGiven)) {
			return verdict.Variance, "which the generic code's test takes for the other member of its union", "wrap the value, so that it is that other member"
		}
	case oneKey:
		if key := k.misfitKey(site, generic, instance, p.parameter); key != "" {
			return verdict.Variance, fmt.Sprintf("so the key may be `%s` while the value is one for another key", key), "test which key it is first"
		}
	}
	return rule, problem, help
}

// keysNamed returns the members of a type that an index may name. A path gives its key, where that is not generic.
func (k *Checker) keysNamed(t, index *typing.Type, p access.Path) []access.Key {
	written, _ := p.Split()
	return slices.DeleteFunc(slices.Clone(k.types.Keys(t)), func(key access.Key) bool {
		return !written.Overlaps(key) || !k.views.MayBeNamed(key, index)
	})
}

// clashOfMixin returns a member that a mixin declares, and that does not suit its base's of that name, or "". tsc compares it only with the bound's.
func (k *Checker) clashOfMixin(mixin *ast.Node, base, parameter *typing.Type) string {
	made := func(class *typing.Type) *typing.Type {
		if signatures := k.types.GetConstructSignatures(k.types.Apparent(class)); len(signatures) > 0 {
			return k.types.GetReturnTypeOfSignature(signatures[0])
		}
		return nil
	}
	for _, member := range mixin.Members() {
		if member.Name() == nil || ast.IsStatic(member) {
			continue
		}
		inherited := k.types.Member(made(base), member.Symbol().Name)
		if inherited == nil {
			continue
		}
		own, wanted, declaration := k.values.Declared(member), k.types.GetTypeOfSymbol(inherited), typing.Declaration(inherited)
		// The base's constructor may call a method before the mixin's fields have their values.
		isEarly := typing.IsMethod(inherited) && k.types.Member(made(parameter), inherited.Name) == nil && len(ir.FieldsOf(mixin.Symbol())) > 0 &&
			ast.IsClassLike(declaration.Parent) && len(k.escape.OwnCalls(declaration.Parent)) > 0
		if isEarly || !k.types.Proves(own, wanted) || !typing.IsMethod(inherited) && !k.types.IsTypeAssignableTo(wanted, own) {
			return ast.SymbolName(inherited)
		}
	}
	return ""
}

// checkPatch reports `{ ...t, ...patch }`, where the patch is a `Partial<T>` or the like. Its members may be there, and undefined.
func (k *Checker) checkPatch(literal *ast.Node) {
	isPatched := false
	for _, part := range literal.Properties() {
		if isPatched && k.isLooselyKeyed(part) && k.types.GetContextualType(literal, 0) != nil && k.goesOnAsGeneric(literal) {
			k.fail(verdict.Variance, literal, fmt.Sprintf("%s may replace a member with a value of another type, but the result keeps its type", quote(part.Name())),
				"tie the value to its key, as in `<K extends keyof T>(key: K, value: T[K])`")
			return
		}
		if part.Kind != ast.KindSpreadAssignment {
			continue
		}
		if isPatched && k.reportsPatch(literal, part.Expression()) {
			return
		}
		isPatched = isPatched || k.hasGenericMembers(k.types.GetNonNullableType(k.types.Of(part.Expression())))
	}
}

// checkAssignedPatch is checkPatch for `Object.assign({}, t, patch)`.
func (k *Checker) checkAssignedPatch(call *ir.Value) {
	if !k.isAssignedCopy(call) || !k.enabled(verdict.Variance) {
		return
	}
	isPatched := false
	for _, argument := range call.Node.Arguments() {
		if isPatched && k.reportsPatch(call.Node, argument) {
			return
		}
		isPatched = isPatched || k.hasGenericMembers(k.types.Of(argument))
	}
}

func (k *Checker) isAssignedCopy(call *ir.Value) bool {
	return call.Node.Kind == ast.KindCallExpression && len(call.Arguments()) > 1 && call.Args[2].Op == ir.Object && k.values.LibraryCallee(call) == "assign" && k.goesOnAsGeneric(call.Node)
}

func (k *Checker) reportsPatch(merge, patch *ast.Node) bool {
	source := k.types.GetNonNullableType(k.types.Of(patch))
	if !k.makesOptional(source) || k.types.HasExactOptionals() || !k.goesOnAsGeneric(merge) {
		return false
	}
	k.fail(verdict.Variance, merge, fmt.Sprintf("%s may copy undefined into any member, but the result keeps its type", quote(patch)),
		"copy only the members that are defined, or turn on `exactOptionalPropertyTypes`")
	return true
}

// isLooselyKeyed reports whether a part of a literal is `[key]: value`, where the key may name any member and the value is no `T[K]`.
func (k *Checker) isLooselyKeyed(part *ast.Node) bool {
	if part.Kind != ast.KindPropertyAssignment || part.Name().Kind != ast.KindComputedPropertyName {
		return false
	}
	key, value := k.types.Of(part.Name().Expression()), k.types.Of(part.Initializer())
	isTied := value.Flags()&checker.TypeFlagsIndexedAccess != 0 && !k.isGenericMapping(value.AsIndexedAccessType().ObjectType())
	return (typing.IsGeneric(key) || key == k.types.GetStringType()) && !isTied && !typing.IsAny(value)
}

// lostInCopy returns a member that a type requires, and that its objects have on their prototype or do not enumerate, or nil.
func (k *Checker) lostInCopy(t *typing.Type) *ast.Symbol {
	for _, object := range k.types.Objects(t) {
		for _, member := range k.types.GetPropertiesOfType(object) {
			if declaration := typing.Declaration(member); declaration != nil && member.Flags&ast.SymbolFlagsOptional == 0 &&
				(ast.IsMethodOrAccessor(declaration) && ast.IsClassLike(declaration.Parent) || checker.IsPrivateIdentifierSymbol(member) ||
					typing.IsMethod(member) && k.types.IsLibrary(declaration) || k.views.IsBuiltIn(member)) {
				return member
			}
		}
	}
	return nil
}

// refutesReplacement compares a member with what is put in it, by code that sees its object by a bound.
func (k *Checker) refutesReplacement(argument *typing.Type, bound views.View, key access.Key, given *typing.Type) (rule verdict.Rule, problem, help string) {
	for _, object := range k.types.Objects(argument) {
		switch wanted := k.views.Member(views.View{Type: object}, key); {
		case wanted.Type == nil || given == nil:
		case views.HasPredicates(wanted.Spec) && !views.Implies(k.views.Member(bound, key).Spec, wanted.Spec):
			return verdict.Refinement, fmt.Sprintf("whose `%s` must be %s, but the generic code puts another value there", key, k.describe(wanted)),
				"build the new object where its type is known"
		case !typing.IsGeneric(given) && !k.types.IsTypeAssignableTo(given, wanted.Type):
			return verdict.Variance, fmt.Sprintf("which holds only %s%s, but the generic code puts %s there", k.describe(wanted), under(key), k.describeType(given)),
				"give the argument a type whose member allows that, or have the generic code `Omit` the member"
		}
	}
	return rule, "", ""
}

func (k *Checker) refutesCall(instance typing.Instance, p presumption) (rule verdict.Rule, problem, help string) {
	for _, function := range k.types.Objects(k.views.At(views.View{Type: instance[p.parameter]}, p.path).Type) {
		own := k.types.OnlySignature(function)
		if own == nil || len(own.TypeParameters()) > 0 {
			continue
		}
		for i, given := range p.given {
			given = instance.Of(given)
			if (i < len(own.Parameters()) || own.HasRestParameter()) && !typing.IsGeneric(given) && !k.types.IsTypeAssignableTo(given, k.types.GetTypeAtPosition(own, i)) {
				return verdict.Variance, fmt.Sprintf("whose function takes only %s, but by its bound that is called with %s", k.describeType(k.types.GetTypeAtPosition(own, i)), k.describeType(given)),
					"widen the function's parameter, or make that a type parameter too"
			}
		}
	}
	return rule, "", ""
}

// misfitKey returns a key that a K may be, and that does not go with some `Table[K]` which generic code takes in, or "".
// A value that is a parameter of its own is for checkKeyedArgument.
func (k *Checker) misfitKey(site, generic *ast.Node, instance typing.Instance, key *typing.Type) access.Key {
	if !instance[key].IsUnion() {
		return ""
	}
	s := keySearch{Checker: k, instance: instance, key: key, keys: instance[key]}
	if ast.IsClassLike(generic) {
		s.inputs(k.types.GetDeclaredTypeOfSymbol(generic.Symbol()), nil, false, 0)
		return s.found
	}
	s.inputs(k.views.Result(generic).Type, nil, false, 0)
	for i, parameter := range ir.Parameters(generic) {
		declared := k.values.Declared(parameter)
		if site.Kind == ast.KindJsxOpeningElement || site.Kind == ast.KindJsxSelfClosingElement {
			s.inputs(declared, k.types.Of(site.Attributes()), true, 0)
		} else if site.Kind != ast.KindCallExpression {
			s.inputs(declared, nil, true, 0)
		} else if i < len(site.Arguments()) && declared.Flags()&checker.TypeFlagsIndexedAccess == 0 {
			// Each member of a discriminated union has its own key.
			for _, given := range k.types.Of(site.Arguments()[i]).Distributed() {
				s.keys = cmp.Or(k.types.Match(declared, given)[key], instance[key])
				s.inputs(declared, given, true, 0)
			}
		}
	}
	return s.found
}

// keySearch looks through a generic type for the places where a `Table[K]` goes in.
type keySearch struct {
	*Checker
	instance typing.Instance
	// key is the K, and keys what it stands for.
	key, keys *typing.Type
	found     access.Key
}

// inputs searches a type whose values go into the generic code if goesIn is set, and otherwise come out. Given is theirs, or nil.
func (s *keySearch) inputs(declared, given *typing.Type, goesIn bool, depth int) {
	if s.found != "" || declared == nil || depth > views.MaxDepth {
		return
	}
	if declared.Flags()&checker.TypeFlagsIndexedAccess != 0 && declared.AsIndexedAccessType().IndexType() == s.key && goesIn {
		s.compare(s.instance.Of(declared.AsIndexedAccessType().ObjectType()), given)
	}
	if typing.IsGeneric(declared) && !declared.IsUnion() {
		return
	}
	if signature := s.types.OnlySignature(declared); signature != nil {
		var result *typing.Type
		if own := s.types.OnlySignature(given); own != nil {
			result = s.types.GetReturnTypeOfSignature(own)
		}
		s.inputs(s.types.GetReturnTypeOfSignature(signature), result, goesIn, depth+1)
		for _, parameter := range signature.Parameters() {
			s.inputs(s.types.GetTypeOfSymbol(parameter), nil, !goesIn, depth+1)
		}
		return
	}
	for _, object := range s.types.Objects(declared) {
		keys := []access.Key{access.Element}
		if s.types.Container(object) == typing.NoContainer && !s.types.IsHostClass(object) {
			for _, member := range s.types.GetPropertiesOfType(object) {
				keys = append(keys, access.Key(member.Name))
			}
		}
		for _, key := range keys {
			inner, _ := s.types.Under(object, key)
			part, _ := s.types.Under(given, key)
			s.inputs(inner, part, goesIn, depth+1)
		}
	}
}

// compare notes a key under which a table cannot hold a value. With no type, that is the value for any of the keys.
func (s *keySearch) compare(table, given *typing.Type) {
	var wanted []*typing.Type
	for _, key := range s.keys.Distributed() {
		t, _ := s.types.Under(table, s.types.KeyOf(key))
		wanted = append(wanted, cmp.Or(t, s.types.GetUnknownType()))
	}
	if i := slices.IndexFunc(wanted, func(t *typing.Type) bool { return !s.types.IsTypeAssignableTo(cmp.Or(given, s.types.Union(wanted)), t) }); i >= 0 {
		s.found = s.types.KeyOf(s.keys.Distributed()[i])
	}
}
