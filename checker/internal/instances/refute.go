package instances

import (
	"fmt"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// refutes says how a type argument goes against a presumption, if it does.
func (k *Checker) refutes(site, generic *ast.Node, instance typing.Instance, p presumptions.Presumption) (rule verdict.Rule, problem, help string) {
	argument := instance[p.Parameter]
	switch p.Kind {
	case presumptions.Copyable, presumptions.Cloneable:
		if p.Given != nil {
			argument, _ = k.Types.Under(argument, k.Types.KeyOf(instance.Of(p.Given[0])))
		}
		copied := []*typing.Type{argument}
		if p.Kind == presumptions.Cloneable {
			copied = append(copied, k.Types.Held(argument)...)
		}
		for _, t := range copied {
			if lost := k.lostInCopy(t); lost != nil && (p.Kind == presumptions.Copyable || !k.Views.IsBuiltIn(lost) && !k.Types.IsArray(t)) {
				return verdict.Variance, fmt.Sprintf("but a copy of it lacks `%s`", access.Key(ast.SymbolName(lost))), "hand over a plain object"
			}
		}
		if slices.ContainsFunc(k.Types.Objects(argument), k.Types.TypeHasCallOrConstructSignatures) {
			return verdict.Variance, "but a copy of it cannot be called", "hand over a plain object"
		}
	case presumptions.Spreadable:
		// tsc drops undefined from the result, and keeps the members of a string.
		if slices.ContainsFunc(argument.Distributed(), typing.IsPrimitive) && slices.ContainsFunc(argument.Distributed(), func(t *typing.Type) bool {
			return !typing.IsPrimitive(t) && len(k.Types.RequiredNames(t)) > 0 || k.Types.Kinds(t).Within(scalar.String|scalar.Number)
		}) {
			return verdict.Variance, "but a copy of what is no object has no members", "hand over an object"
		}
	case presumptions.Supplied:
		for _, name := range k.Types.RequiredNames(k.Types.Core(argument)) {
			if !slices.ContainsFunc(p.Given, func(other *typing.Type) bool { return k.Types.Member(instance.Of(other), name) != nil }) {
				return verdict.Variance, fmt.Sprintf("whose `%s` the result is taken to have, though the source may be undefined", name), "have the generic code test the source, or give it a default"
			}
		}
	case presumptions.Unrefined:
		if key := typing.ParameterIn(instance.Of(p.Given[0])); key != nil && generic.Contains(typing.Declaration(key.Symbol())) && p.Parameter.IsTypeParameter() {
			break // the call of the method or closure chooses the key
		}
		for _, key := range k.keysNamed(argument, instance.Of(p.Given[0]), p.Path) {
			if wanted := k.Views.Member(views.View{Type: argument}, key); views.HasPredicates(wanted.Spec) {
				return verdict.Refinement, fmt.Sprintf("whose `%s` must be %s, but the generic code may put any value there", key, k.Describe(wanted)), "write the member where its type is known"
			}
		}
	case presumptions.Replaceable:
		object, bound := views.View{Type: argument}, views.View{Type: p.Parameter}
		key, rest := p.Path.Split()
		for ; rest != ""; key, rest = rest.Split() {
			object, bound = k.Views.Member(object, key), k.Views.Member(bound, key)
		}
		return k.refutesReplacement(object.Type, bound, key, instance.Of(p.Given[0]))
	case presumptions.Mergeable:
		// A dictionary may have any member, and so may an `object`.
		if values := k.Types.OtherMembers(instance.Of(p.Given[0])); values != nil && instance.Of(p.Given[0]) != argument {
			for _, member := range k.Types.Fields(k.Types.Core(argument)) {
				if rule, problem, help = k.refutesReplacement(argument, views.View{Type: p.Given[0]}, access.Key(member.Name), values); problem != "" {
					return rule, problem, help
				}
			}
		}
		for _, member := range k.Types.Fields(k.Types.Core(instance.Of(p.Given[0]))) {
			if k.Types.Field(argument, access.Key(member.Name)) != member {
				if rule, problem, help = k.refutesReplacement(argument, views.View{Type: p.Given[0]}, access.Key(member.Name), k.Types.GetTypeOfSymbol(member)); problem != "" {
					break
				}
			}
		}
	case presumptions.Overriding:
		key, _ := p.Path.Split()
		given, _ := k.Types.Under(argument, key)
		if given != nil && k.Types.HasExactOptionals() {
			given = k.Types.RemoveMissingOrUndefinedType(given)
		} else if given != nil && k.Types.MakesOptional(k.Types.GetNonNullableType(p.Given[1])) {
			given = k.Types.Union([]*typing.Type{given, k.Types.GetUndefinedType()})
		}
		if given != nil && !k.Types.IsTypeAssignableTo(given, p.Given[0]) {
			return verdict.Variance, fmt.Sprintf("whose `%s` replaces one that is taken for %s", key, k.DescribeType(p.Given[0])), "have the generic code set the member after the spread, or `Omit` it"
		}
	case presumptions.Deletable:
		for _, key := range k.keysNamed(argument, instance.Of(p.Given[0]), p.Path) {
			if k.Views.Requires(views.View{Type: argument}, key) {
				return verdict.Variance, fmt.Sprintf("which must have `%s`, but that may be deleted", key), "have the generic code give its result a type without the member, as `Omit` does"
			}
		}
	case presumptions.Uniform:
		if len(p.Given) > 1 {
			argument = p.Given[1]
		}
		keys := k.keysNamed(argument, instance.Of(p.Given[0]), p.Path)
		for _, key := range keys {
			if wanted, _ := k.Types.Under(argument, key); slices.ContainsFunc(keys, func(other access.Key) bool {
				given, _ := k.Types.Under(argument, other)
				return !k.Types.IsTypeAssignableTo(given, wanted)
			}) {
				return verdict.Variance, fmt.Sprintf("whose `%s` may be given the value of another member", key), "tie the value to its key, as in `<K extends keyof T>(key: K, value: T[K])`"
			}
		}
	case presumptions.Shared:
		if site.Kind == ast.KindCallExpression {
			call := k.Values.ValueAt(site)
			for _, name := range k.Types.RequiredNames(k.Types.Core(k.Values.TypeOf(call))) {
				if k.Types.Member(argument, name) == nil && k.Types.GetStringIndexType(argument) != nil {
					return verdict.Variance, fmt.Sprintf("which need not have `%s`, but is returned as a type that does", name), "test for the key first, and build a new object"
				}
			}
			k.converts(call, argument)
		}
	case presumptions.Extensible:
		if name := k.clashOfMixin(p.At, argument, p.Parameter); name != "" {
			return verdict.Variance, fmt.Sprintf("whose `%s` the class that extends it replaces with something that it does not expect", name), "rename one of the two members"
		}
	case presumptions.Detachable:
		name, _ := p.Path.Split()
		if index := instance.Of(p.Given[0]); name == access.Any {
			name = k.Escape.UnboundUnder(argument, index, true)
		} else if method := typing.Declaration(k.Types.Field(argument, name)); method == nil || method.Kind != ast.KindMethodDeclaration || !k.Escape.IsUnbound(method) {
			name = ""
		}
		if name != "" {
			return verdict.Variance, fmt.Sprintf("whose method `%s` uses `this`, but is taken off its object", name), "make it an arrow function"
		}
	case presumptions.Callable:
		return k.refutesCall(instance, p)
	case presumptions.OneSignature:
		return k.refutesSignature(argument, p)
	case presumptions.Complete:
		if checker.IsTupleType(argument) && int(k.Types.Traits(argument).MinLength) < int(k.Types.FixedElements(argument)) {
			return verdict.Variance, "which may lack its optional elements, and then what follows them moves up", "make each element required, with `| undefined`"
		}
	case presumptions.Shrinkable:
		if k.Types.Traits(argument).MinLength > 0 {
			return verdict.Variance, "but the generic code may remove an element that it requires", "have it work on a copy that is typed as an array"
		}
	case presumptions.Patchable:
		return k.refutesPatch(generic, instance, p)
	case presumptions.NoArray:
		if item := k.Types.Apply(instance, p.Given[0]); !typing.IsGeneric(item) && k.generics.IsMistaken(p, item) {
			return verdict.Variance, "but the generic code adds the elements of an array and not the array", "have it wrap the item, as in `concat([item])`"
		}
	case presumptions.NoArrayInUnion, presumptions.NoFunctionInUnion, presumptions.NoInstanceInUnion, presumptions.NoKeyInUnion:
		isGiven := func(node *ast.Node) bool {
			return k.generics.IsMistaken(p, k.Types.Of(node)) && k.Types.IsTypeAssignableTo(k.Types.Of(node), argument)
		}
		// It does no harm that a `R | [K, V]` is a pair either way.
		isSibling := func(member *typing.Type) bool {
			found := k.Types.Match(member, argument)
			if len(found) == 0 {
				return !member.IsTypeParameter() && k.Types.IsTypeAssignableTo(argument, member)
			}
			maps.DeleteFunc(found, func(parameter, t *typing.Type) bool { return instance[parameter] == t })
			return !member.IsTypeParameter() && k.generics.IsMistaken(p, member) && len(found) == 0 && member.Symbol() == argument.Symbol()
		}
		if k.generics.IsMistaken(p, argument) && !slices.ContainsFunc(p.Given, isSibling) && (site.Kind != ast.KindCallExpression || slices.ContainsFunc(site.Arguments(), isGiven)) {
			return verdict.Variance, "which the generic code's test takes for the other member of its union", "wrap the value, so that it is that other member"
		}
	case presumptions.Assignable, presumptions.Present, presumptions.TextKeys:
		return k.refutesDependent(site, generic, instance, p)
	case presumptions.Settable:
		return k.refutesSetting(argument, k.keysNamed(argument, instance.Of(p.Given[0]), p.Path), !generic.Contains(typing.Declaration(p.Parameter.Symbol())))
	case presumptions.Keyed:
		return k.refutesKeyed(instance, p)
	case presumptions.Testable:
		if argument.ObjectFlags()&checker.ObjectFlagsReference != 0 && k.Types.HasNarrowerArgument(argument) {
			return verdict.Variance, "but the generic code's `instanceof` does not test its type arguments", "choose a type whose arguments are `unknown`"
		}
	case presumptions.OneKey:
		if key := k.misfitKey(site, generic, instance, p.Parameter); key != "" {
			return verdict.Variance, fmt.Sprintf("so the key may be `%s` while the value is one for another key", key), "test which key it is first"
		}
	}
	return rule, problem, help
}

// keysNamed returns the members of a type that an index may name. A path gives its key, where that is not generic.
func (k *Checker) keysNamed(t, index *typing.Type, p access.Path) []access.Key {
	written, _ := p.Split()
	return slices.DeleteFunc(slices.Clone(k.Types.Keys(t)), func(key access.Key) bool {
		return !written.Overlaps(key) || !k.Views.MayBeNamed(key, index)
	})
}

// clashOfMixin returns a member that a mixin declares, and that does not suit its base's of that name, or "". tsc compares it only with the bound's.
func (k *Checker) clashOfMixin(mixin *ast.Node, base, parameter *typing.Type) string {
	made := func(class *typing.Type) *typing.Type {
		if signatures := k.Types.GetConstructSignatures(k.Types.Apparent(class)); len(signatures) > 0 {
			return k.Types.GetReturnTypeOfSignature(signatures[0])
		}
		return nil
	}
	for _, member := range mixin.Members() {
		if name := k.misfitWrite(member, made(base)); name != "" {
			return name
		}
		if member.Name() == nil || ast.IsStatic(member) {
			continue
		}
		inherited := k.Types.Member(made(base), member.Symbol().Name)
		if inherited == nil {
			continue
		}
		own, wanted, declaration := k.Values.Declared(member), k.Types.GetTypeOfSymbol(inherited), typing.Declaration(inherited)
		// The base's constructor may call a method before the mixin's fields have their values.
		isEarly := typing.IsMethod(inherited) && k.Types.Member(made(parameter), inherited.Name) == nil && len(ir.FieldsOf(mixin.Symbol())) > 0 &&
			ast.IsClassLike(declaration.Parent) && len(k.Escape.OwnCalls(declaration.Parent)) > 0
		if isEarly || !k.Types.Proves(own, wanted) || !typing.IsMethod(inherited) && !k.Types.IsTypeAssignableTo(wanted, own) {
			return ast.SymbolName(inherited)
		}
	}
	return ""
}

// misfitWrite returns a member of a base type that a mixin's method gives a value which only the bound allows, or "".
func (k *Checker) misfitWrite(method *ast.Node, base *typing.Type) string {
	if method.Body() == nil || ast.IsStatic(method) || !ast.IsMethodOrAccessor(method) || base == nil {
		return ""
	}
	for _, write := range k.Escape.OwnAccesses(method, ir.SetField) {
		wanted, given := k.Views.Written(views.View{Type: base}, access.Named(write.Name)), k.Views.Operand(write, write.Arg(1))
		if wanted.Type != nil && (!k.Types.IsTypeAssignableTo(given.Type, wanted.Type) || !views.Implies(given.Spec, wanted.Spec)) {
			return write.Name
		}
	}
	return ""
}

// lostInCopy returns a member that a type requires, and that its objects have on their prototype or do not enumerate, or nil.
func (k *Checker) lostInCopy(t *typing.Type) *ast.Symbol {
	for _, object := range k.Types.Objects(t) {
		for _, member := range k.Types.GetPropertiesOfType(object) {
			if declaration := typing.Declaration(member); declaration != nil && member.Flags&ast.SymbolFlagsOptional == 0 &&
				(ast.IsMethodOrAccessor(declaration) && ast.IsClassLike(declaration.Parent) || checker.IsPrivateIdentifierSymbol(member) ||
					typing.IsMethod(member) && k.Types.IsLibrary(declaration) || k.Views.IsBuiltIn(member)) {
				return member
			}
		}
	}
	return nil
}

// refutesReplacement compares a member with what is put in it, by code that sees its object by a bound.
func (k *Checker) refutesReplacement(argument *typing.Type, bound views.View, key access.Key, given *typing.Type) (rule verdict.Rule, problem, help string) {
	for _, object := range k.Types.Objects(argument) {
		switch wanted := k.Views.Member(views.View{Type: object}, key); {
		case wanted.Type == nil || given == nil:
		case views.HasPredicates(wanted.Spec) && !views.Implies(k.Views.Member(bound, key).Spec, wanted.Spec):
			return verdict.Refinement, fmt.Sprintf("whose `%s` must be %s, but the generic code puts another value there", key, k.Describe(wanted)),
				"build the new object where its type is known"
		case !typing.IsGeneric(given) && !k.Types.IsTypeAssignableTo(given, wanted.Type):
			return verdict.Variance, fmt.Sprintf("which holds only %s%s, but the generic code puts %s there", k.Describe(wanted), finding.Under(key), k.DescribeType(given)),
				"give the argument a type whose member allows that, or have the generic code `Omit` the member"
		}
	}
	return rule, "", ""
}

func (k *Checker) refutesCall(instance typing.Instance, p presumptions.Presumption) (rule verdict.Rule, problem, help string) {
	for _, function := range k.Types.Objects(k.Views.At(views.View{Type: instance[p.Parameter]}, p.Path).Type) {
		own := k.Types.OnlySignature(function)
		if own == nil || len(own.TypeParameters()) > 0 {
			continue
		}
		for i, given := range p.Given {
			given = instance.Of(given)
			if (i < len(own.Parameters()) || own.HasRestParameter()) && !typing.IsGeneric(given) && !k.Types.IsTypeAssignableTo(given, k.Types.GetTypeAtPosition(own, i)) {
				return verdict.Variance, fmt.Sprintf("whose function takes only %s, but by its bound that is called with %s", k.DescribeType(k.Types.GetTypeAtPosition(own, i)), k.DescribeType(given)),
					"widen the function's parameter, or make that a type parameter too"
			}
		}
	}
	return rule, "", ""
}
