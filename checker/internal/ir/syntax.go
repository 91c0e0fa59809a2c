package ir

import (
	"bytes"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/jsnum"
	"github.com/microsoft/typescript-go/rsc/scanner"
)

func KeyOf(node *ast.Node) *ast.Node {
	if node.Kind == ast.KindElementAccessExpression {
		return node.AsElementAccessExpression().ArgumentExpression
	}
	return nil
}

func ObjectOf(node *ast.Node) *ast.Node {
	if ast.IsAccessExpression(node) {
		return node.Expression()
	}
	return nil
}

// GuardOf returns a function's written type predicate, or nil.
func GuardOf(declaration *ast.Node) *ast.Node {
	if declaration != nil && ast.IsFunctionLike(declaration) && declaration.Type() != nil && declaration.Type().Kind == ast.KindTypePredicate {
		return declaration.Type()
	}
	return nil
}

func KeyName(literal any) string {
	switch literal := literal.(type) {
	case float64:
		return jsnum.Number(literal).String()
	case bool:
		return strconv.FormatBool(literal)
	}
	return literal.(string)
}

// StartsUndefined reports whether a variable is declared with no value. tsc lets functions read it all the same.
func StartsUndefined(v *Var) bool {
	declaration := v.Declaration
	return declaration.Kind == ast.KindVariableDeclaration && declaration.Initializer() == nil &&
		declaration.Flags&ast.NodeFlagsAmbient == 0 && declaration.Parent.Parent.Kind == ast.KindVariableStatement
}

// OwnerOf returns the class or interface that declares a field, or nil.
func OwnerOf(field *ast.Node) *ast.Symbol {
	owner := field.Parent
	if field.Kind == ast.KindParameter {
		owner = owner.Parent
	}
	if !ast.IsClassOrInterfaceLike(owner) || ast.IsStatic(field) {
		return nil
	}
	return owner.Symbol()
}

// IsValueNode reports whether the type of a node is that of a value that it computes or binds.
func IsValueNode(node *ast.Node) bool {
	return ast.IsExpression(node) || node.Kind == ast.KindBindingElement
}

func TakesRest(function *ast.Node) bool {
	parameters := function.Parameters()
	return len(parameters) > 0 && parameters[len(parameters)-1].AsParameterDeclaration().DotDotDotToken != nil
}

// unwrapped joins lines, without the spaces and the last comma that an expression would not have on one line.
func unwrapped(source string) string {
	var text []byte
	for line := range strings.Lines(source) {
		line = strings.TrimSpace(line)
		member := strings.TrimPrefix(line, "?")
		switch {
		case line == "", len(text) == 0, text[len(text)-1] == '(', text[len(text)-1] == '[':
		case line[0] == ')', line[0] == ']':
			text = bytes.TrimSuffix(text, []byte(","))
		case !strings.HasPrefix(member, ".") || strings.HasPrefix(member, ".."):
			text = append(text, ' ')
		}
		text = append(text, line...)
	}
	return string(text)
}

// TextOf returns a node's source on one line, shortened if it is long.
func TextOf(node *ast.Node) string {
	// Only so many bytes at each end can show.
	const maxLength, end = 48, 480
	source := scanner.GetTextOfNode(node)
	if len(source) <= maxLength && !strings.ContainsFunc(source, unicode.IsSpace) && utf8.ValidString(source) {
		return source
	}
	if len(source) > 2*end {
		source = strings.ToValidUTF8(source[:end]+source[len(source)-end:], "")
	}
	if strings.Contains(source, "\n") {
		source = unwrapped(source)
	}
	text := []rune(strings.Join(strings.Fields(source), " "))
	if len(text) > maxLength {
		return string(text[:maxLength/2]) + "…" + string(text[len(text)-maxLength/2+1:])
	}
	return string(text)
}

// FieldsOf returns the declarations of a class's own instance fields.
func FieldsOf(class *ast.Symbol) (fields []*ast.Node) {
	if class == nil || class.ValueDeclaration == nil || !ast.IsClassLike(class.ValueDeclaration) {
		return nil
	}
	for _, member := range class.ValueDeclaration.Members() {
		switch {
		case member.Kind == ast.KindPropertyDeclaration && !ast.IsStatic(member) && member.Name().Kind != ast.KindComputedPropertyName:
			fields = append(fields, member)
		case member.Kind == ast.KindConstructor:
			for _, parameter := range member.Parameters() {
				if ast.IsParameterPropertyDeclaration(parameter, member) && parameter.Name().Kind == ast.KindIdentifier {
					fields = append(fields, parameter)
				}
			}
		}
	}
	return fields
}

// InheritedKeys holds the names that every plain object has.
var InheritedKeys = []string{
	"constructor", "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf",
	"__proto__", "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__",
}

// IsJSX reports whether a node is a JSX element or fragment.
func IsJSX(node *ast.Node) bool {
	return node != nil && (node.Kind == ast.KindJsxElement || node.Kind == ast.KindJsxSelfClosingElement || node.Kind == ast.KindJsxFragment)
}

// ChainOf returns the whole optional chain that goes on from an expression, as `a[i]?.b.c` does from `a[i]`, or nil.
func ChainOf(node *ast.Node) (chain *ast.Node) {
	for node = Outermost(node); ast.IsOptionalChain(node.Parent) && node.Parent.Expression() == node; node = node.Parent {
		if node.Parent.Kind != ast.KindNonNullExpression {
			chain = node.Parent
		}
	}
	return chain
}

// IsNumericKey reports whether a property's name is how some number is spelled, as "0" is.
func IsNumericKey(name string) bool { return name != "" && jsnum.FromString(name).String() == name }

// IsObjectRest reports whether an instruction makes the object for `...rest` in a pattern, from Args[0].
func (in *Instr) IsObjectRest() bool {
	return in.Op == Opaque && in.Node != nil && in.Name == "" && len(in.Args) == 1 &&
		(in.Node.Kind == ast.KindBindingElement || in.Node.Parent.Kind == ast.KindSpreadAssignment && ast.IsAssignmentTarget(in.Node.Parent.Parent))
}

// OpeningOf returns the tag of a JSX element that has its attributes.
func OpeningOf(element *ast.Node) *ast.Node {
	if element.Kind == ast.KindJsxElement {
		return element.AsJsxElement().OpeningElement
	}
	return element
}
