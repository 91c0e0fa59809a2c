package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

func (t *tester) ofObject(typ *checker.Type, v string) string {
	if slices.Contains(t.open, typ) || t.Audit && len(t.open) >= auditDepth {
		return t.giveUp()
	}
	t.open = append(t.open, typ)
	defer func() { t.open = t.open[:len(t.open)-1] }()

	switch {
	case typ.IsTupleType():
		return t.ofTuple(typ, v)
	case t.Types.IsArrayType(typ):
		return and(t.isArray(typ, v), t.every(v, t.ofType(t.Types.GetTypeArguments(typ)[0], t.value)))
	case t.Types.TypeHasCallOrConstructSignatures(typ):
		return and(t.giveUp(), typeOf(v, "function"))
	case typ.ObjectFlags()&checker.ObjectFlagsMapped != 0 && t.mentionsTypeParameter(typ):
		return t.giveUp()
	}
	properties := t.Types.GetPropertiesOfType(typ)
	// Data is judged by its shape. The audit must accept any value of the right shape, as tsc does.
	if slices.ContainsFunc(properties, isHidden) || !t.Audit && slices.ContainsFunc(properties, isBehaviour) {
		if class, ok := t.classOf(typ); ok {
			return v + " instanceof " + class
		}
		if test, ok := t.ofUnloadedClass(typ, v); ok {
			return test
		}
	}
	tests := []string{v + " != null"}
	if t.Audit && len(properties) > auditProperties {
		properties, t.partial = properties[:auditProperties], true
	}
	for _, property := range properties {
		tests = append(tests, t.ofProperty(property, v))
	}
	for _, index := range t.Types.GetIndexInfosOfType(typ) {
		if t.Audit || index.KeyType() != t.Types.GetStringType() {
			t.giveUp()
		} else {
			tests = append(tests, typeOf(v, "object"), t.every("globalThis.Object.values("+v+")", t.ofType(index.ValueType(), t.value)))
		}
	}
	return and(tests...)
}

// mentionsTypeParameter reports whether a mapped type, such as Partial<T>, may have members that are not known yet.
func (t *tester) mentionsTypeParameter(typ *checker.Type) bool {
	return len(t.Types.GetPropertiesOfType(typ)) == 0 && len(t.Types.GetIndexInfosOfType(typ)) == 0 ||
		typ.Alias() != nil && slices.ContainsFunc(typ.Alias().TypeArguments(), func(argument *checker.Type) bool {
			return argument.Flags()&checker.TypeFlagsInstantiable != 0
		})
}

func isHidden(property *ast.Symbol) bool {
	declaration := property.ValueDeclaration
	return declaration != nil && (ast.HasSyntacticModifier(declaration, ast.ModifierFlagsNonPublicAccessibilityModifier) ||
		declaration.Name() != nil && ast.IsPrivateIdentifier(declaration.Name()))
}

func isBehaviour(property *ast.Symbol) bool {
	return property.Flags&(ast.SymbolFlagsMethod|ast.SymbolFlagsAccessor) != 0
}

func (t *tester) ofProperty(property *ast.Symbol, v string) string {
	if isHidden(property) || property.Flags&ast.SymbolFlagsAccessor != 0 || strings.HasPrefix(property.Name, ast.InternalSymbolNamePrefix) {
		return t.giveUp()
	}
	test := t.ofType(t.Types.GetTypeOfSymbol(property), t.value)
	if property.Flags&ast.SymbolFlagsOptional != 0 {
		test = or(typeOf(t.value, "undefined"), test)
	}
	if test == always {
		return always
	}
	return t.member(v, t.call(keyHelper, v, mangledKey(property.Name), quote(property.Name)), test)
}

// member applies a test of t.value to a property of v.
func (t *tester) member(v, key, test string) string {
	if test == always {
		return always
	}
	return t.call(memberHelper, v, key, "("+t.value+") => "+test)
}

// every applies a test of t.value to the elements of an array. The audit makes do with the first.
func (t *tester) every(array, test string) string {
	switch {
	case test == always:
		return always
	case t.Audit:
		t.partial = true
		return or("!(0 in "+array+")", t.member(array, "0", test))
	}
	return array + ".every((" + t.value + ") => " + test + ")"
}

// isArray is lenient under audit, since tsc takes anything with the methods of a ReadonlyArray for one.
func (t *tester) isArray(typ *checker.Type, v string) string {
	if t.Audit && typ.Symbol() != nil && typ.Symbol().Name == "ReadonlyArray" {
		return and(t.giveUp(), v+" != null", typeOf(v+".length", "number"))
	}
	return "globalThis.Array.isArray(" + v + ")"
}

func (t *tester) ofTuple(typ *checker.Type, v string) string {
	elements := t.Types.GetTypeArguments(typ)
	flags := typ.TargetTupleType().ElementFlags()
	tests := []string{t.isArray(typ, v)}
	for i, flag := range flags {
		test := t.ofType(elements[i], t.value)
		switch {
		case flag&checker.ElementFlagsRequired != 0:
			tests = append(tests, fmt.Sprintf("%d < %s.length", i, v), t.member(v, fmt.Sprint(i), test))
		case flag&checker.ElementFlagsOptional != 0:
			tests = append(tests, t.member(v, fmt.Sprint(i), or(typeOf(t.value, "undefined"), test)))
		case flag&checker.ElementFlagsRest != 0 && i == len(flags)-1:
			return and(append(tests, t.every(fmt.Sprintf("%s.slice(%d)", v, i), test))...)
		default:
			return and(append(tests, t.giveUp())...)
		}
	}
	return and(append(tests, fmt.Sprintf("%s.length <= %d", v, len(flags)))...)
}

// classOf returns the name of the constructor of a type's instances. `instanceof` says nothing of
// type arguments, so a test that uses it is partial unless they are any, unknown or the defaults.
func (t *tester) classOf(typ *checker.Type) (string, bool) {
	symbol := typ.Symbol()
	if symbol == nil || symbol.Flags&(ast.SymbolFlagsClass|ast.SymbolFlagsInterface) == 0 || symbol.Flags&ast.SymbolFlagsValue == 0 {
		return "", false
	}
	if symbol.Flags&ast.SymbolFlagsClass == 0 && t.Types.GetPropertyOfType(t.Types.GetTypeOfSymbol(symbol), "prototype") == nil {
		return "", false
	}
	name, ok := t.nameOf(symbol)
	t.partial = t.partial || ok && t.hasTypeArguments(typ)
	return name, ok
}

// hasTypeArguments reports whether a class or interface has a type argument other than any, unknown or the default.
func (t *tester) hasTypeArguments(typ *checker.Type) bool {
	if typ.ObjectFlags()&checker.ObjectFlagsReference == 0 {
		return false
	}
	arguments := t.Types.GetTypeArguments(typ)
	for i, parameter := range typ.TargetInterfaceType().TypeParameters() {
		if arguments[i].Flags()&checker.TypeFlagsAnyOrUnknown == 0 && arguments[i] != t.Types.GetDefaultFromTypeParameter(parameter) {
			return true
		}
	}
	return false
}
