package instances

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/access"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// refutesDependent puts the type arguments into what generic code takes for granted of a type such as `T["id"]`.
func (k *Checker) refutesDependent(site, generic *ast.Node, instance typing.Instance, p presumptions.Presumption) (rule verdict.Rule, problem, help string) {
	if k.isUnusedDefault(site, instance, p) {
		return rule, "", ""
	}
	problem, help = k.dependentProblem(instance, p)
	// `never` stands for an argument that is yet to be chosen, as in a builder's first step.
	if problem == "" || instance[p.Parameter].Flags()&checker.TypeFlagsNever != 0 {
		return rule, "", ""
	}
	// A union of keys stands for one of them. Whether each value goes with that one is another question.
	for _, key := range k.Types.DependsOn(k.Types.Union(p.Given)) {
		if keys := instance[key]; keys != nil && keys.IsUnion() && typing.IsPrimitive(keys) && !slices.ContainsFunc(keys.Types(), func(one *typing.Type) bool {
			single := maps.Clone(instance)
			single[key] = one
			found, _ := k.dependentProblem(single, p)
			return found != ""
		}) {
			p.Kind, p.Parameter = presumptions.OneKey, key
			return k.refutes(site, generic, instance, p)
		}
	}
	return verdict.Variance, problem, help
}

// isUnusedDefault reports whether a presumption is of a parameter's default that a call replaces, or that only goes past the end of a list of parameters.
func (k *Checker) isUnusedDefault(site *ast.Node, instance typing.Instance, p presumptions.Presumption) bool {
	if p.Kind != presumptions.Assignable || p.At.Parent.Kind != ast.KindParameter {
		return false
	}
	if list := p.Given[1]; list.Flags()&checker.TypeFlagsIndexedAccess != 0 {
		if tuple := k.Types.Apply(instance, list.AsIndexedAccessType().ObjectType()); typing.TupleLength(tuple) >= 0 && k.Types.KeyOf(list.AsIndexedAccessType().IndexType()).Position() >= typing.TupleLength(tuple) {
			return true
		}
	}
	position := slices.Index(ir.Parameters(p.At.Parent.Parent), p.At.Parent)
	return site.Kind == ast.KindCallExpression && k.Types.GetResolvedSignature(site).Declaration() == p.At.Parent.Parent && position < len(site.Arguments()) &&
		!slices.ContainsFunc(site.Arguments(), ast.IsSpreadElement) && typing.RulesOutUndefined(k.Views.OutlineOf(site.Arguments()[position]))
}

func (k *Checker) dependentProblem(instance typing.Instance, p presumptions.Presumption) (problem, help string) {
	given := make([]*typing.Type, len(p.Given))
	for i, t := range p.Given {
		// What is still generic is checked where it is chosen in its turn.
		if given[i] = k.Types.Apply(instance, t); typing.IsTop(given[i]) && i == 0 || typing.IsGeneric(given[i]) || len(k.Types.DependsOn(given[i])) > 0 {
			return "", ""
		}
	}
	key, _ := p.Path.Split()
	switch p.Kind {
	case presumptions.Assignable:
		if !k.Types.IsTypeAssignableTo(given[0], given[1]) {
			return fmt.Sprintf("so %s is %s, but the generic code gives it %s", k.DescribeType(p.Given[1]), k.DescribeType(given[1]), k.DescribeType(given[0])),
				"have the generic code use the bound's own type there, or take the value from its caller"
		}
	case presumptions.TextKeys:
		if k.hasNumericKeys(given[0]) {
			return "whose keys are taken for numbers, but `for in` gives strings", "have the generic code take the key for a `string`"
		}
	case presumptions.Present:
		help = "have the generic code test the value first"
		if k.Types.Kinds(given[0]).Meets(scalar.Nullish) {
			return fmt.Sprintf("so %s may be missing, but the generic code uses it", k.DescribeType(p.Given[0])), help
		}
		if key == "" || len(k.Types.GetIndexInfosOfType(given[0])) > 0 && k.Types.IsArrayType(given[0]) {
			break
		}
		for _, t := range given[0].Distributed() {
			member := k.Types.GetPropertyOfType(k.Types.Apparent(t), string(key))
			if t.Flags()&checker.TypeFlagsNever != 0 || member == nil && k.Types.GetPropertyOfType(k.Types.Apparent(p.Given[0]), string(key)) == nil {
				continue // a read through an index signature is a site of its own
			}
			if member == nil || !typing.IsMethod(member) && k.Types.OnlySignature(given[1]) == nil && !k.Types.Kinds(k.Types.GetTypeOfSymbol(member)).Within(k.Types.Kinds(given[1])) {
				return fmt.Sprintf("so %s need not have the `%s` that the generic code reads", k.DescribeType(p.Given[0]), key), help
			}
		}
	}
	return "", ""
}

func (k *Checker) hasNumericKeys(t *typing.Type) bool {
	if k.Types.GetNumberIndexType(t) != nil && k.Types.GetStringIndexType(t) == nil {
		return true
	}
	return slices.ContainsFunc(k.Types.GetPropertiesOfType(t), func(member *ast.Symbol) bool {
		name, declaration := k.Types.GetNameTypeOfSymbol(member), typing.Declaration(member)
		return name != nil && name.Flags()&checker.TypeFlagsNumberLike != 0 || declaration != nil && declaration.Name() != nil && declaration.Name().Kind == ast.KindNumericLiteral
	})
}

// refutesSetting checks a generic write under some keys. If isHeld is set, the object is no argument of the call, which would be followed.
func (k *Checker) refutesSetting(object *typing.Type, keys []access.Key, isHeld bool) (rule verdict.Rule, problem, help string) {
	members := k.Types.Objects(object)
	for _, key := range keys {
		if isHeld && k.Views.Forbids(views.View{Type: object}, key) || k.Views.IsGetter(views.View{Type: object}, key) {
			return verdict.Immutability, fmt.Sprintf("whose `%s` is read-only, but the generic code writes it", key), "have the generic code make a new object"
		}
		all, _ := k.Types.Under(object, key)
		if len(members) > 1 && len(keys) == 1 && slices.ContainsFunc(members, func(member *typing.Type) bool {
			wanted, _ := k.Types.Under(member, key)
			return wanted != nil && !k.Types.IsTypeAssignableTo(all, wanted)
		}) {
			return verdict.Variance, fmt.Sprintf("whose `%s` may be given the value for another member of the union", key), "test which member of the union it is first"
		}
	}
	return rule, "", ""
}

// refutesKeyed checks a write or a copy under a K, of an object whose type is known. tsc allows a read-only member, and a value for any member of a union.
func (k *Checker) refutesKeyed(instance typing.Instance, p presumptions.Presumption) (rule verdict.Rule, problem, help string) {
	index, isWrite := instance[p.Parameter], ast.IsAssignmentExpression(p.At, true)
	objects := k.Types.Objects(k.Types.Apply(instance, p.Given[0]))
	for _, one := range index.Distributed() {
		isReadOnly := func(member *typing.Type) bool {
			object, key := views.View{Type: member}, k.Types.KeyOf(one)
			return k.Views.Forbids(object, key) || k.Views.IsGetter(object, key)
		}
		if isWrite && one.Flags()&checker.TypeFlagsUnit != 0 && slices.ContainsFunc(objects, isReadOnly) {
			return verdict.Immutability, "which is read-only, but the generic code writes it", "leave that key out of the type parameter's bound"
		}
	}
	if index.Flags()&checker.TypeFlagsUnit == 0 {
		return rule, "", "" // the kind OneKey has the values for a union of keys
	}
	key, value := k.Types.KeyOf(index), k.Types.Apply(instance, p.Given[1])
	for _, member := range objects {
		object := views.View{Type: member}
		if wanted := k.Views.Written(object, key).Type; wanted != nil && !typing.IsGeneric(value) && !typing.IsGeneric(wanted) && !k.Types.IsTypeAssignableTo(value, wanted) {
			return verdict.Variance, fmt.Sprintf("so the generic code may put %s where %s holds only %s", k.DescribeType(value), k.DescribeType(member), k.DescribeType(wanted)),
				"build the new object where its type is known"
		}
	}
	return rule, "", ""
}

// refutesSignature checks a function that generic code calls by its `Parameters`, or whose result it takes for its `ReturnType`.
// Of a union those give what suits any one member, and of overloads the last.
func (k *Checker) refutesSignature(function *typing.Type, p presumptions.Presumption) (rule verdict.Rule, problem, help string) {
	const wrap = "hand over an arrow function that makes the call"
	var first *checker.Signature
	for _, member := range function.Distributed() {
		signatures := k.Types.GetCallSignatures(member)
		if len(signatures) == 0 {
			continue
		}
		last := signatures[len(signatures)-1]
		if last.ThisParameter() != nil && last.Declaration().Body() != nil && k.Escape.UsesThis(last.Declaration()) {
			return verdict.Variance, "which needs a `this` that the generic code does not give it", wrap
		}
		for i, given := range p.Given {
			if len(signatures) > 1 && len(last.TypeParameters()) == 0 && i < len(last.Parameters()) && !typing.IsGeneric(given) && !k.Types.IsTypeAssignableTo(given, k.Types.GetTypeAtPosition(last, i)) {
				return verdict.Variance, "whose result is taken for that of its last overload, which the generic code does not call", wrap
			}
		}
		first = cmp.Or(first, last)
		for i := range max(len(first.Parameters()), len(last.Parameters())) {
			if a, b := k.Types.GetTypeAtPosition(first, i), k.Types.GetTypeAtPosition(last, i); p.Given == nil && (!k.Types.IsTypeAssignableTo(a, b) || !k.Types.IsTypeAssignableTo(b, a)) {
				return verdict.Variance, "so the arguments for one of these functions may go to another", "test which function it is first"
			}
		}
	}
	return rule, "", ""
}
