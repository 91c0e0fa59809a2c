package spec

import (
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"
)

var keywordNames = map[ast.Kind]string{
	ast.KindNumberKeyword: "number", ast.KindStringKeyword: "string", ast.KindBooleanKeyword: "boolean",
	ast.KindBigIntKeyword: "bigint", ast.KindSymbolKeyword: "symbol", ast.KindObjectKeyword: "object",
	ast.KindAnyKeyword: "any", ast.KindUnknownKeyword: "unknown", ast.KindNeverKeyword: "never",
	ast.KindVoidKeyword: "void", ast.KindNullKeyword: "null", ast.KindUndefinedKeyword: "undefined",
	ast.KindTemplateLiteralType: "string", ast.KindBigIntLiteral: "bigint",
}

// formOf returns the form of a TypeScript type node, or nil for none.
func (r *Resolver) formOf(node *ast.Node) *form {
	if node == nil {
		return nil
	}
	f, ok := r.forms[node]
	if !ok {
		if f = r.convert(node); f.node == nil {
			f.node = node
		}
		r.forms[node] = f
	}
	return f
}

func (r *Resolver) formsOf(nodes ...*ast.Node) []*form {
	forms := make([]*form, len(nodes))
	for i, node := range nodes {
		forms[i] = r.formOf(node)
	}
	return forms
}

func (r *Resolver) convert(node *ast.Node) *form {
	if name, ok := keywordNames[node.Kind]; ok {
		return &form{kind: keywordForm, name: name}
	}
	switch node.Kind {
	case ast.KindParenthesizedType:
		return r.formOf(node.Type())
	case ast.KindTypeReference, ast.KindExpressionWithTypeArguments, ast.KindImportType:
		if name := referenceName(node); name != nil {
			return &form{kind: referenceForm, value: dottedName(name), parts: r.formsOf(node.TypeArguments()...)}
		}
	case ast.KindThisType:
		return &form{kind: referenceForm, value: &Expr{Op: This}}
	case ast.KindTypeQuery:
		return &form{kind: queryForm, value: dottedName(node.AsTypeQueryNode().ExprName)}
	case ast.KindLiteralType:
		return literalType(node.AsLiteralTypeNode().Literal)
	case ast.KindArrayType:
		return &form{kind: arrayForm, parts: r.formsOf(node.AsArrayTypeNode().ElementType)}
	case ast.KindTupleType:
		return r.tupleType(node)
	case ast.KindUnionType:
		return &form{kind: unionForm, parts: r.formsOf(node.AsUnionTypeNode().Types.Nodes...)}
	case ast.KindIntersectionType:
		return &form{kind: bothForm, parts: r.formsOf(node.AsIntersectionTypeNode().Types.Nodes...)}
	case ast.KindIndexedAccessType:
		access := node.AsIndexedAccessTypeNode()
		return &form{kind: indexedForm, parts: r.formsOf(access.ObjectType, access.IndexType)}
	case ast.KindTypeOperator:
		if node.AsTypeOperatorNode().Operator == ast.KindReadonlyKeyword {
			return r.formOf(node.Type())
		}
		return &form{kind: keywordForm, name: "unknown"}
	case ast.KindTypePredicate:
		f := &form{kind: keywordForm, name: "boolean"}
		if node.Type() != nil {
			f.parts = r.formsOf(node.Type())
		}
		return f
	case ast.KindTypeLiteral:
		return r.objectType(node)
	default:
		if ast.IsFunctionLike(node) {
			return r.functionType(node)
		}
	}
	return &form{kind: computedForm}
}

// referenceName returns the name in a node that refers to a type, or nil for any other node.
func referenceName(node *ast.Node) *ast.Node {
	switch node.Kind {
	case ast.KindTypeReference:
		return node.AsTypeReferenceNode().TypeName
	case ast.KindExpressionWithTypeArguments:
		if ast.IsEntityNameExpression(node.Expression()) {
			return node.Expression()
		}
	case ast.KindImportType:
		if imported := node.AsImportTypeNode(); !imported.IsTypeOf {
			return imported.Qualifier
		}
	}
	return nil
}

func dottedName(name *ast.Node) *Expr {
	switch name.Kind {
	case ast.KindQualifiedName:
		return field(dottedName(name.AsQualifiedName().Left), name.AsQualifiedName().Right.Text())
	case ast.KindPropertyAccessExpression:
		return field(dottedName(name.Expression()), name.Name().Text())
	}
	return word(name.Text())
}

func literalType(literal *ast.Node) *form {
	sign := 1.0
	if literal.Kind == ast.KindPrefixUnaryExpression {
		sign, literal = -1, literal.AsPrefixUnaryExpression().Operand
	}
	switch literal.Kind {
	case ast.KindNumericLiteral:
		number, _ := strconv.ParseFloat(literal.Text(), 64) // the scanner has normalized it
		return &form{kind: literalForm, value: &Expr{Op: Number, Number: sign * number}}
	case ast.KindStringLiteral, ast.KindNoSubstitutionTemplateLiteral:
		return &form{kind: literalForm, value: &Expr{Op: String, Text: literal.Text()}}
	case ast.KindTrueKeyword, ast.KindFalseKeyword:
		return &form{kind: literalForm, value: word(strconv.FormatBool(literal.Kind == ast.KindTrueKeyword))}
	}
	return &form{kind: keywordForm, name: keywordNames[literal.Kind]}
}

func (r *Resolver) tupleType(node *ast.Node) *form {
	f := &form{kind: tupleForm}
	for _, element := range node.Elements() {
		m := member{optional: element.Kind == ast.KindOptionalType, rest: element.Kind == ast.KindRestType}
		if element.Kind == ast.KindNamedTupleMember {
			named := element.AsNamedTupleMember()
			m.optional, m.rest = named.QuestionToken != nil, named.DotDotDotToken != nil
		}
		if m.optional || m.rest || element.Kind == ast.KindNamedTupleMember {
			element = element.Type()
		}
		m.form = r.formOf(element)
		f.members = append(f.members, m)
	}
	return f
}

func (r *Resolver) objectType(node *ast.Node) *form {
	f := &form{kind: objectForm}
	for _, element := range node.Members() {
		m := member{node: element, name: declaredName(element), optional: isOptional(element), form: r.formOf(element.Type())}
		switch element.Kind {
		case ast.KindIndexSignature:
			m.kind = indexMember
		case ast.KindCallSignature, ast.KindConstructSignature:
			m.kind, m.form = callMember, r.formOf(element)
		case ast.KindMethodSignature:
			m.form = r.formOf(element)
		}
		f.members = append(f.members, m)
	}
	return f
}

func (r *Resolver) functionType(node *ast.Node) *form {
	f := &form{kind: functionForm, parts: r.formsOf(node.Type())}
	for _, parameter := range node.Parameters() {
		if ast.IsThisParameter(parameter) {
			f.this = r.formOf(parameter.Type())
		} else {
			f.members = append(f.members, member{
				node: parameter, name: declaredName(parameter), form: r.formOf(parameter.Type()),
				optional: isOptional(parameter), rest: parameter.AsParameterDeclaration().DotDotDotToken != nil,
			})
		}
	}
	return f
}

func isOptional(declaration *ast.Node) bool { return ast.HasQuestionToken(declaration) }

// source returns the form as written.
func (f *form) source() string {
	if f.node == nil {
		return f.text
	}
	return originOf(f.node).text()
}
