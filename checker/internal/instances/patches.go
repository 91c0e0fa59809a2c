package instances

import (
	"fmt"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/presumptions"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// CheckPatch reports `{ ...t, ...patch }`, where the patch is a `Partial<T>` or the like. Its members may be there, and undefined.
func (k *Checker) CheckPatch(literal *ast.Node) {
	isPatched := false
	for _, part := range literal.Properties() {
		if isPatched && k.isLooselyKeyed(part) && k.Types.GetContextualType(literal, 0) != nil && k.generics.GoesOnAsGeneric(literal) {
			k.Fail(verdict.Variance, literal, fmt.Sprintf("%s may replace a member with a value of another type, but the result keeps its type", finding.Quote(part.Name())),
				"tie the value to its key, as in `<K extends keyof T>(key: K, value: T[K])`")
			return
		}
		if part.Kind != ast.KindSpreadAssignment {
			continue
		}
		if isPatched && k.reportsPatch(literal, part.Expression()) {
			return
		}
		isPatched = isPatched || k.generics.HasGenericMembers(k.Types.GetNonNullableType(k.Types.Of(part.Expression())))
	}
}

// CheckAssignedPatch is CheckPatch for `Object.assign({}, t, patch)`.
func (k *Checker) CheckAssignedPatch(call *ir.Value) {
	if !k.generics.IsAssignedCopy(call) || !k.Enabled(verdict.Variance) {
		return
	}
	isPatched := false
	for _, argument := range call.Node.Arguments() {
		if isPatched && k.reportsPatch(call.Node, argument) {
			return
		}
		isPatched = isPatched || k.generics.HasGenericMembers(k.Types.Of(argument))
	}
}

func (k *Checker) reportsPatch(merge, patch *ast.Node) bool {
	source := k.Types.GetNonNullableType(k.Types.Of(patch))
	if !k.Types.MakesOptional(source) || k.Types.HasExactOptionals() || !k.generics.GoesOnAsGeneric(merge) {
		return false
	}
	k.Fail(verdict.Variance, merge, fmt.Sprintf("%s may copy undefined into any member, but the result keeps its type", finding.Quote(patch)),
		"copy only the members that are defined, or turn on `exactOptionalPropertyTypes`")
	return true
}

// isLooselyKeyed reports whether a part of a literal is `[key]: value`, where the key may name any member and the value is no `T[K]`.
func (k *Checker) isLooselyKeyed(part *ast.Node) bool {
	if part.Kind != ast.KindPropertyAssignment || part.Name().Kind != ast.KindComputedPropertyName {
		return false
	}
	key, value := k.Types.Of(part.Name().Expression()), k.Types.Of(part.Initializer())
	isTied := value.Flags()&checker.TypeFlagsIndexedAccess != 0 && !k.Types.IsKeylessMapping(value.AsIndexedAccessType().ObjectType())
	return (typing.IsGeneric(key) || key == k.Types.GetStringType()) && !isTied && !typing.IsAny(value)
}

// refutesPatch compares the value in a generic `{ ...t, [key]: value }` with each member that the key may name.
func (k *Checker) refutesPatch(generic *ast.Node, instance typing.Instance, p presumptions.Presumption) (rule verdict.Rule, problem, help string) {
	argument, index, value := instance[p.Parameter], k.Types.Apply(instance, p.Given[0]), k.Types.Apply(instance, p.Given[1])
	isTied := p.Given[0].IsTypeParameter() && p.Given[1].Flags()&checker.TypeFlagsIndexedAccess != 0 && p.Given[1].AsIndexedAccessType().IndexType() == p.Given[0]
	// CheckKeyedArgument has the value itself, where an object of the class gives the T.
	if typing.IsAny(index) || typing.IsGeneric(index) || typing.IsGeneric(value) || isTied && !generic.Contains(typing.Declaration(p.Parameter.Symbol())) {
		return rule, "", ""
	}
	if rule, problem, help = k.refutesSetting(argument, k.keysNamed(argument, index, p.Path), false); rule == verdict.Variance {
		return rule, problem, help
	}
	for _, key := range k.keysNamed(argument, index, p.Path) {
		if wanted, _ := k.Types.Under(argument, key); wanted != nil && !k.Types.IsTypeAssignableTo(value, wanted) {
			return verdict.Variance, fmt.Sprintf("which holds only %s%s, but the generic code may put %s there", k.DescribeType(wanted), finding.Under(key), k.DescribeType(value)),
				"tie the value to one key, as in `<K extends keyof T>(key: K, value: T[K])`"
		}
	}
	return "", "", ""
}
