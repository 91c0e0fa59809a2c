package rewrite

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// ofClassShape tests for an instance of a class that cannot be named at run time, since its import is elided.
// It looks for a prototype with just the class's methods, and for the class's fields. There is no such test
// if instances of another class of the program would pass it without being of the type.
func (t *tester) ofClassShape(typ *checker.Type, v string) (string, bool) {
	if t.Audit || t.Sources == nil || typ.Symbol() == nil || typ.Symbol().Flags&ast.SymbolFlagsClass == 0 {
		return "", false
	}
	class := typ.Symbol().ValueDeclaration
	methods, ok := prototypeNames(class)
	if !ok || class.Flags&ast.NodeFlagsAmbient != 0 || t.hasTypeArguments(typ) {
		return "", false
	}
	var fields []string
	for _, property := range t.Types.GetPropertiesOfType(typ) {
		if isAlwaysSet(property.ValueDeclaration) {
			fields = append(fields, property.Name)
		}
	}
	t.searchedClasses = true
	if len(methods)+len(fields) == 0 || slices.ContainsFunc(t.classes(), func(other *ast.Node) bool {
		instance := t.Types.GetDeclaredTypeOfSymbol(t.Types.GetMergedSymbol(other.Symbol()))
		return t.hasPrototype(instance, methods) && !t.Types.IsTypeAssignableTo(instance, typ) &&
			!slices.ContainsFunc(fields, func(name string) bool { return t.Types.GetPropertyOfType(instance, name) == nil })
	}) {
		return "", false
	}
	return t.call(instanceHelper, v, keyList(methods), keyList(fields)), true
}

func keyList(names []string) string {
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = "[" + mangledKey(name) + ", " + quote(name) + "]"
	}
	return "[" + strings.Join(keys, ", ") + "]"
}

// prototypeNames returns the sorted names of a class's own methods and accessors, if its text settles them.
func prototypeNames(class *ast.Node) (names []string, ok bool) {
	ok = !ast.HasDecorators(class)
	for _, member := range class.Members() {
		onPrototype := member.Body() != nil && member.Name() != nil || ast.HasAccessorModifier(member)
		switch name := member.Name(); {
		case !onPrototype || ast.IsStatic(member) || ast.IsPrivateIdentifier(name):
		case name.Kind != ast.KindComputedPropertyName:
			names = append(names, name.Text())
		case !isWellKnownSymbol(name.Expression()):
			ok = false
		}
	}
	slices.Sort(names)
	return slices.Compact(names), ok
}

func isWellKnownSymbol(key *ast.Node) bool {
	return ast.IsPropertyAccessExpression(key) && ast.IsIdentifier(key.Expression()) && key.Expression().Text() == "Symbol"
}

// isAlwaysSet reports whether every finished instance has a field, whatever useDefineForClassFields is.
func isAlwaysSet(field *ast.Node) bool {
	return field != nil && field.Name() != nil && ast.IsIdentifier(field.Name()) &&
		(ast.IsParameterDeclaration(field) || ast.IsPropertyDeclaration(field) && field.Initializer() != nil)
}

// hasPrototype reports whether a class, or one that it extends, may have just these methods.
func (t *tester) hasPrototype(instance *checker.Type, methods []string) bool {
	symbol := instance.Symbol()
	if symbol == nil || symbol.Flags&ast.SymbolFlagsClass == 0 {
		return false
	}
	names, ok := prototypeNames(symbol.ValueDeclaration)
	return !ok || slices.Equal(names, methods) ||
		slices.ContainsFunc(t.Types.GetBaseTypes(t.Types.GetDeclaredTypeOfSymbol(symbol)), func(base *checker.Type) bool { return t.hasPrototype(base, methods) })
}

// classes returns every class of the program's sources.
func (r *rewriter) classes() []*ast.Node {
	if r.allClasses != nil {
		return r.allClasses
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsClassLike(node) {
			r.allClasses = append(r.allClasses, node)
		}
		return node.ForEachChild(visit)
	}
	for _, file := range r.Sources {
		if !file.IsDeclarationFile {
			visit(file.AsNode())
		}
	}
	return r.allClasses
}
