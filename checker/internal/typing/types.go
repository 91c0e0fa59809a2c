// Package typing answers the prover's questions about TypeScript's types, and remembers the answers.
package typing

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/jsnum"

	"github.com/rsc-verify/rsc/checker/internal/scalar"
)

// Type is a TypeScript type. A nil one is not known.
type Type = checker.Type

// Types wraps one type checker.
type Types struct {
	*checker.Checker
	program     *compiler.Program
	ofNode      map[*ast.Node]*Type
	properties  map[*ast.Node]*ast.Symbol
	traits      []*Traits // by the ID of a type
	proves      map[[2]*Type]bool
	hides       map[[2]*Type]bool
	accessors   map[*Type]bool
	names       map[*Type]string
	shortNames  map[*Type]string
	nonNullable map[*Type]*Type
	promised    map[*Type]*Type
	aligned     map[[2]*checker.Signature]*checker.Signature
	// doubtful holds the uses of each name in a long function, less those found not to narrow it.
	doubtful map[*ast.Node]map[string][]*ast.Node
}

// New wraps a type checker.
func New(program *compiler.Program, types *checker.Checker) *Types {
	return &Types{
		Checker: types, program: program, ofNode: map[*ast.Node]*Type{}, properties: map[*ast.Node]*ast.Symbol{},
		proves: map[[2]*Type]bool{}, hides: map[[2]*Type]bool{}, accessors: map[*Type]bool{}, names: map[*Type]string{},
		nonNullable: map[*Type]*Type{}, promised: map[*Type]*Type{}, shortNames: map[*Type]string{},
		aligned:  map[[2]*checker.Signature]*checker.Signature{},
		doubtful: map[*ast.Node]map[string][]*ast.Node{},
	}
}

// Forget drops what is remembered about syntax, which is seldom asked for again once a file is done.
func (ts *Types) Forget() {
	clear(ts.ofNode)
	clear(ts.properties)
	clear(ts.doubtful)
}

// Of returns the type of an expression, narrowed as tsc narrows it, or of a declaration.
func (ts *Types) Of(node *ast.Node) *Type {
	if node == nil {
		return nil
	}
	t, known := ts.ofNode[node]
	if !known {
		if node.Kind == ast.KindIdentifier && node.Parent.Kind == ast.KindShorthandPropertyAssignment && node.Parent.Name() == node {
			t = ts.GetTypeAtLocation(node.Parent)
		} else if t = ts.unnarrowed(node); t == nil {
			t = ts.GetTypeAtLocation(node)
		}
		ts.ofNode[node] = t
	}
	return t
}

// Declared returns the type that a variable, parameter or field is declared with.
func (ts *Types) Declared(declaration *ast.Node) *Type {
	if declaration == nil || declaration.Symbol() == nil {
		return nil
	}
	return ts.GetTypeOfSymbol(declaration.Symbol())
}

// Subject returns the type of the object that an access, pattern element or field initializer applies to.
func (ts *Types) Subject(node *ast.Node) *Type {
	switch node.Kind {
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		return ts.Of(node.Expression())
	case ast.KindBindingElement:
		return ts.Of(node.Parent)
	case ast.KindPropertyAssignment, ast.KindShorthandPropertyAssignment:
		return ts.Assigned(node.Parent)
	}
	return nil
}

// Property returns the member that an access, pattern element or field initializer names. It is nil
// for a member of `any` and under an index signature.
func (ts *Types) Property(node *ast.Node, name string) *ast.Symbol {
	if node == nil {
		return nil
	}
	symbol, known := ts.properties[node]
	if known {
		return symbol
	}
	switch node.Kind {
	case ast.KindPropertyAccessExpression:
		symbol = ts.GetSymbolAtLocation(node)
	case ast.KindPropertyDeclaration:
		symbol = node.Symbol()
	case ast.KindParameter:
		_, symbol = ts.GetSymbolsOfParameterPropertyDeclaration(node, name)
	default:
		symbol = ts.Member(ts.Subject(node), name)
	}
	if symbol != nil && (symbol.Name == ast.InternalSymbolNameIndex || ts.IsUnknownSymbol(symbol) || symbol.CheckFlags&ast.CheckFlagsIndexSymbol != 0) {
		symbol = nil
	}
	ts.properties[node] = symbol
	return symbol
}

// Member returns a type's property, or nil.
func (ts *Types) Member(t *Type, name string) *ast.Symbol {
	if t == nil {
		return nil
	}
	return ts.GetPropertyOfType(ts.Apparent(t), name)
}

// Apparent returns the type whose members a value of type t has, unless it is null or undefined.
func (ts *Types) Apparent(t *Type) *Type {
	if t.Flags()&checker.TypeFlagsObject != 0 {
		return t
	}
	return ts.GetApparentType(ts.GetNonNullableType(ts.Constraint(t)))
}

// GetNonNullableType is tsc's, which goes through a union each time.
func (ts *Types) GetNonNullableType(t *Type) *Type {
	if ts.nonNullable[t] == nil {
		ts.nonNullable[t] = ts.Checker.GetNonNullableType(t)
	}
	return ts.nonNullable[t]
}

// GetPromisedTypeOfPromise is tsc's, which remembers no answer of nil.
func (ts *Types) GetPromisedTypeOfPromise(t *Type) *Type {
	promised, known := ts.promised[t]
	if !known {
		promised = ts.Checker.GetPromisedTypeOfPromise(t)
		ts.promised[t] = promised
	}
	return promised
}

// Constraint returns the most that is known of a generic type, and any other type as it is.
func (ts *Types) Constraint(t *Type) *Type {
	if t.Flags()&(checker.TypeFlagsInstantiable|checker.TypeFlagsUnionOrIntersection) == 0 {
		return t
	}
	if constraint := ts.GetBaseConstraintOfType(t); constraint != nil {
		return constraint
	}
	return ts.GetUnknownType()
}

// IsLibrary reports whether a declaration is part of TypeScript's default libraries.
func (ts *Types) IsLibrary(declaration *ast.Node) bool {
	return declaration != nil && declaration.Flags&ast.NodeFlagsAmbient != 0 &&
		ts.program.IsSourceFileDefaultLibrary(ast.GetSourceFileOfNode(declaration).Path())
}

// IsInPackage reports whether a declaration is a package's, and not the project's own.
func (ts *Types) IsInPackage(declaration *ast.Node) bool {
	file := ast.GetSourceFileOfNode(declaration)
	if !file.IsDeclarationFile {
		return ts.program.IsSourceFileFromExternalLibrary(file)
	}
	// For declarations, tsc's answer depends on which of two files that lead to them is parsed first.
	return strings.Contains(strings.TrimPrefix(file.FileName(), ts.program.GetCurrentDirectory()), "/node_modules/")
}

// Constant returns the value of an enum member: a float64, a string or nil.
func (ts *Types) Constant(symbol *ast.Symbol) any {
	if symbol == nil || symbol.Flags&ast.SymbolFlagsEnumMember == 0 || symbol.ValueDeclaration == nil {
		return nil
	}
	return plainLiteral(ts.GetConstantValue(symbol.ValueDeclaration))
}

// Literal returns the only value of a literal type: a float64, a string, a bool or nil.
func Literal(t *Type) any {
	if t.Flags()&checker.TypeFlagsLiteral == 0 || t.IsUnion() {
		return nil
	}
	return plainLiteral(t.AsLiteralType().Value())
}

func plainLiteral(value any) any {
	switch value := value.(type) {
	case jsnum.Number:
		return float64(value)
	case string, bool:
		return value
	}
	return nil
}

// IsAny reports whether t is `any`, or is not known.
func IsAny(t *Type) bool { return t == nil || t.Flags()&checker.TypeFlagsAny != 0 }

// IsTop reports whether t allows every value.
func IsTop(t *Type) bool { return t == nil || t.Flags()&checker.TypeFlagsAnyOrUnknown != 0 }

// AcceptsUndefined reports whether a type says that its value may be undefined. A type parameter does not.
func AcceptsUndefined(t *Type) bool {
	if t == nil {
		return false
	}
	for _, member := range t.Distributed() {
		if member.Flags()&(checker.TypeFlagsAnyOrUnknown|checker.TypeFlagsUndefined|checker.TypeFlagsVoid) != 0 {
			return true
		}
	}
	return false
}

// Kinds returns the kinds that a value of type t can have.
func (ts *Types) Kinds(t *Type) scalar.Kinds { return ts.Traits(t).Kinds }

// Result returns the type of a call's result.
func (ts *Types) Result(call *ast.Node) *Type {
	if call == nil || !ast.IsCallLikeExpression(call) {
		return nil
	}
	if call.Kind == ast.KindCallExpression && ast.IsImportCall(call) {
		return ts.Of(call)
	}
	return ts.GetReturnTypeOfSignature(ts.GetResolvedSignature(call))
}

// TypeToString is tsc's, which builds a syntax tree each time.
func (ts *Types) TypeToString(t *Type) string {
	if ts.shortNames[t] == "" {
		ts.shortNames[t] = ts.Checker.TypeToString(t)
	}
	return ts.shortNames[t]
}

// FullName spells a type out, with nothing cut short.
func (ts *Types) FullName(t *Type) string {
	if ts.names[t] == "" {
		ts.names[t] = ts.TypeToStringEx(t, nil, checker.TypeFormatFlagsNoTruncation|checker.TypeFormatFlagsUseFullyQualifiedType, nil)
	}
	return ts.names[t]
}

// HasExactOptionals reports whether tsc keeps an explicit undefined out of optional members.
func (ts *Types) HasExactOptionals() bool {
	return ts.program.Options().ExactOptionalPropertyTypes.IsTrue()
}

// IsGroups reports whether a type is that of a match's named groups.
func (ts *Types) IsGroups(t *Type) bool {
	if IsTop(t) {
		return false
	}
	literal := Declaration(ts.Apparent(t).Symbol())
	return ts.IsLibrary(literal) && literal.Kind == ast.KindTypeLiteral && literal.Parent.Name() != nil && literal.Parent.Name().Text() == "groups"
}

// IsOpenEnum reports whether a type holds a whole numeric enum, into which tsc lets any number.
func (ts *Types) IsOpenEnum(t *Type) bool {
	return t != nil && t.IsUnion() && ts.Traits(t).Literals == nil && ts.holdsWholeNumericEnum(t)
}

// IsDictionary reports whether a type speaks for every member that its values have: by an index signature, or as an enum does.
func (ts *Types) IsDictionary(t *Type) bool {
	return all(ts.Constraint(t).Distributed(), func(member *Type) bool {
		return len(ts.GetIndexInfosOfType(member)) > 0 || member.Symbol() != nil && member.Symbol().Flags&(ast.SymbolFlagsEnum|ast.SymbolFlagsObjectLiteral) != 0
	})
}

// RequiredNames returns the names of the members that every value of an object type has.
func (ts *Types) RequiredNames(t *Type) (names []string) {
	for _, property := range ts.GetPropertiesOfType(t) {
		if property.Flags&ast.SymbolFlagsOptional == 0 {
			names = append(names, property.Name)
		}
	}
	return names
}

// PlainSignature returns the signature of a type that is just one function, with no type parameter, `this` or rest parameter.
func (ts *Types) PlainSignature(t *Type) *checker.Signature {
	if t.Flags()&checker.TypeFlagsObject == 0 || len(ts.GetPropertiesOfType(t))+len(ts.GetConstructSignatures(t)) > 0 {
		return nil
	}
	if calls := ts.GetCallSignatures(t); len(calls) == 1 && len(calls[0].TypeParameters()) == 0 && calls[0].ThisParameter() == nil && !calls[0].HasRestParameter() {
		return calls[0]
	}
	return nil
}

// ReadonlyOf returns the T of the library's `Readonly<T>`, or nil.
func (ts *Types) ReadonlyOf(t *Type) *Type {
	if alias := t.Alias(); alias != nil && alias.Symbol().Name == "Readonly" && ts.IsLibrary(alias.Symbol().Declarations[0]) {
		return alias.TypeArguments()[0]
	}
	return nil
}

// IsRegExp reports whether a type is that of a regular expression.
func (ts *Types) IsRegExp(t *Type) bool { return t != nil && ts.libraryName(t) == "RegExp" }

// nodeTypes holds the `nodeType` that only one class of the DOM, and its subclasses, have.
var nodeTypes = map[string]float64{"Element": 1, "Text": 3, "Comment": 8, "Document": 9, "DocumentFragment": 11}

// NodeTypeOf returns the `nodeType` that shows a node of the DOM to be of some class, or zero.
func (ts *Types) NodeTypeOf(node, class *Type) float64 {
	kind := nodeTypes[ts.libraryName(class)]
	if kind == 0 || IsTop(node) || ts.libraryName(node) == "" || !ts.Extends(node, ts.GetGlobalSymbol("Node", ast.SymbolFlagsType, nil)) {
		return 0
	}
	return kind
}
