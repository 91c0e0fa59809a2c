package rewrite

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
)

// ofUnloadedClass tests for an instance of a class that cannot be named at run time, since its import is elided.
// It looks for the class's members on an object that some class has made. There is no such test if another class
// of the program has all those members, and is not of the type.
func (t *tester) ofUnloadedClass(typ *checker.Type, v string) (string, bool) {
	if t.Audit || t.Sources == nil || typ.Symbol() == nil || typ.Symbol().Flags&ast.SymbolFlagsClass == 0 || t.hasTypeArguments(typ) {
		return "", false
	}
	var names, keys []string
	for _, member := range t.Types.GetPropertiesOfType(typ) {
		if t.isAlwaysPresent(member) {
			names, keys = append(names, member.Name), append(keys, t.call(keyHelper, v, mangledKey(member.Name), quote(member.Name)))
		}
	}
	t.searchedClasses = true
	if len(names) == 0 || slices.ContainsFunc(t.classes(), func(class *ast.Symbol) bool { return t.isLookAlike(class, typ, names) }) {
		return "", false
	}
	return t.call(instanceHelper, v, "["+strings.Join(keys, ", ")+"]"), true
}

// isAlwaysPresent reports whether `in` finds a member on every finished instance, whatever useDefineForClassFields is.
func (t *tester) isAlwaysPresent(member *ast.Symbol) bool {
	declaration := member.ValueDeclaration
	return declaration != nil && declaration.Name() != nil && ast.IsIdentifier(declaration.Name()) && member.Flags&ast.SymbolFlagsOptional == 0 &&
		(isBehaviour(member) || declaration.PostfixToken() == nil && !t.mayBeUndefined(t.Types.GetTypeOfSymbol(member)))
}

func (t *tester) isLookAlike(class *ast.Symbol, typ *checker.Type, names []string) bool {
	// A class that declares none of the names can be one only if the class that it extends is.
	if !slices.ContainsFunc(names, func(name string) bool { return class.Members[name] != nil }) {
		return false
	}
	instance := t.Types.GetDeclaredTypeOfSymbol(class)
	return !slices.ContainsFunc(names, func(name string) bool { return t.Types.GetPropertyOfType(instance, name) == nil }) &&
		!t.Types.IsTypeAssignableTo(instance, typ)
}

// classes returns every class of the program. The built-in ones are declared as an interface and a variable.
func (r *rewriter) classes() []*ast.Symbol {
	if r.allClasses != nil {
		return r.allClasses
	}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if ast.IsClassLike(node) || ast.IsInterfaceDeclaration(node) {
			if symbol := r.Types.GetMergedSymbol(node.Symbol()); symbol != nil && symbol.Flags&ast.SymbolFlagsValue != 0 {
				r.allClasses = append(r.allClasses, symbol)
			}
		}
		return !ast.IsInterfaceDeclaration(node) && node.ForEachChild(visit)
	}
	for _, file := range r.Sources {
		visit(file.AsNode())
	}
	return r.allClasses
}
