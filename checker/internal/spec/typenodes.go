package spec

import (
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

var keywordNames = map[ast.Kind]string{
	ast.KindNumberKeyword: "number", ast.KindStringKeyword: "string", ast.KindBooleanKeyword: "boolean",
	ast.KindBigIntKeyword: "bigint", ast.KindSymbolKeyword: "symbol", ast.KindObjectKeyword: "object",
	ast.KindAnyKeyword: "any", ast.KindUnknownKeyword: "unknown", ast.KindNeverKeyword: "never",
	ast.KindVoidKeyword: "void", ast.KindNullKeyword: "null", ast.KindUndefinedKeyword: "undefined",
	ast.KindTemplateLiteralType: "string", ast.KindBigIntLiteral: "bigint",
}

// formOf returns the form of a TypeScript type node, or nil for none.
func (r *Resolver) formOf(node *ast.Node) *syntax.Form {
	if node == nil {
		return nil
	}
	f, ok := r.forms[node]
	if !ok {
		if f = r.convert(node); f.Node == nil {
			f.Node = node
		}
		r.forms[node] = f
	}
	return f
}

func (r *Resolver) formsOf(nodes ...*ast.Node) []*syntax.Form {
	forms := make([]*syntax.Form, len(nodes))
	for i, node := range nodes {
		forms[i] = r.formOf(node)
	}
	return forms
}

func (r *Resolver) convert(node *ast.Node) *syntax.Form {
	if name, ok := keywordNames[node.Kind]; ok {
		return &syntax.Form{Kind: syntax.KeywordForm, Name: name}
	}
	switch node.Kind {
	case ast.KindParenthesizedType:
		return r.formOf(node.Type())
	case ast.KindTypeReference, ast.KindExpressionWithTypeArguments, ast.KindImportType:
		if name := referenceName(node); name != nil {
			return &syntax.Form{Kind: syntax.ReferenceForm, Value: dottedName(name), Parts: r.formsOf(node.TypeArguments()...)}
		}
	case ast.KindThisType:
		return &syntax.Form{Kind: syntax.ReferenceForm, Value: &rtype.Expr{Op: rtype.This}}
	case ast.KindTypeQuery:
		return &syntax.Form{Kind: syntax.QueryForm, Value: dottedName(node.AsTypeQueryNode().ExprName)}
	case ast.KindLiteralType:
		return literalType(node.AsLiteralTypeNode().Literal)
	case ast.KindArrayType:
		return &syntax.Form{Kind: syntax.ArrayForm, Parts: r.formsOf(node.AsArrayTypeNode().ElementType)}
	case ast.KindTupleType:
		return r.tupleType(node)
	case ast.KindUnionType:
		return &syntax.Form{Kind: syntax.UnionForm, Parts: r.formsOf(node.AsUnionTypeNode().Types.Nodes...)}
	case ast.KindIntersectionType:
		return &syntax.Form{Kind: syntax.BothForm, Parts: r.formsOf(node.AsIntersectionTypeNode().Types.Nodes...)}
	case ast.KindIndexedAccessType:
		access := node.AsIndexedAccessTypeNode()
		return &syntax.Form{Kind: syntax.IndexedForm, Parts: r.formsOf(access.ObjectType, access.IndexType)}
	case ast.KindTypeOperator:
		if node.AsTypeOperatorNode().Operator == ast.KindReadonlyKeyword {
			return r.formOf(node.Type())
		}
		return &syntax.Form{Kind: syntax.KeywordForm, Name: "unknown"}
	case ast.KindTypePredicate:
		f := &syntax.Form{Kind: syntax.KeywordForm, Name: "boolean"}
		if node.Type() != nil {
			f.Parts = r.formsOf(node.Type())
		}
		return f
	case ast.KindTypeLiteral:
		return r.objectType(node)
	default:
		if ast.IsFunctionLike(node) {
			return r.functionType(node)
		}
	}
	return &syntax.Form{Kind: syntax.ComputedForm}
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

func dottedName(name *ast.Node) *rtype.Expr {
	switch name.Kind {
	case ast.KindQualifiedName:
		return rtype.FieldOf(dottedName(name.AsQualifiedName().Left), name.AsQualifiedName().Right.Text())
	case ast.KindPropertyAccessExpression:
		return rtype.FieldOf(dottedName(name.Expression()), name.Name().Text())
	}
	return syntax.Word(name.Text())
}

func literalType(literal *ast.Node) *syntax.Form {
	sign := 1.0
	if literal.Kind == ast.KindPrefixUnaryExpression {
		sign, literal = -1, literal.AsPrefixUnaryExpression().Operand
	}
	switch literal.Kind {
	case ast.KindNumericLiteral:
		number, _ := strconv.ParseFloat(literal.Text(), 64) // the scanner has normalized it
		return &syntax.Form{Kind: syntax.LiteralForm, Value: &rtype.Expr{Op: rtype.Number, Number: sign * number}}
	case ast.KindStringLiteral, ast.KindNoSubstitutionTemplateLiteral:
		return &syntax.Form{Kind: syntax.LiteralForm, Value: &rtype.Expr{Op: rtype.String, Text: literal.Text()}}
	case ast.KindTrueKeyword, ast.KindFalseKeyword:
		return &syntax.Form{Kind: syntax.LiteralForm, Value: syntax.Word(strconv.FormatBool(literal.Kind == ast.KindTrueKeyword))}
	}
	return &syntax.Form{Kind: syntax.KeywordForm, Name: keywordNames[literal.Kind]}
}

func (r *Resolver) tupleType(node *ast.Node) *syntax.Form {
	f := &syntax.Form{Kind: syntax.TupleForm}
	for _, element := range node.Elements() {
		m := syntax.Member{Optional: element.Kind == ast.KindOptionalType, Rest: element.Kind == ast.KindRestType}
		if element.Kind == ast.KindNamedTupleMember {
			named := element.AsNamedTupleMember()
			m.Optional, m.Rest = named.QuestionToken != nil, named.DotDotDotToken != nil
		}
		if m.Optional || m.Rest || element.Kind == ast.KindNamedTupleMember {
			element = element.Type()
		}
		m.Form = r.formOf(element)
		f.Members = append(f.Members, m)
	}
	return f
}

func (r *Resolver) objectType(node *ast.Node) *syntax.Form {
	f := &syntax.Form{Kind: syntax.ObjectForm}
	for _, element := range node.Members() {
		m := syntax.Member{Node: element, Name: declaredName(element), Optional: isOptional(element), Form: r.formOf(element.Type())}
		switch element.Kind {
		case ast.KindIndexSignature:
			m.Kind = syntax.IndexMember
		case ast.KindCallSignature, ast.KindConstructSignature:
			m.Kind, m.Form = syntax.CallMember, r.formOf(element)
		case ast.KindMethodSignature:
			m.Form = r.formOf(element)
		}
		f.Members = append(f.Members, m)
	}
	return f
}

func (r *Resolver) functionType(node *ast.Node) *syntax.Form {
	f := &syntax.Form{Kind: syntax.FunctionForm, Parts: r.formsOf(node.Type())}
	for _, parameter := range node.Parameters() {
		if ast.IsThisParameter(parameter) {
			f.This = r.formOf(parameter.Type())
		} else {
			f.Members = append(f.Members, syntax.Member{
				Node: parameter, Name: declaredName(parameter), Form: r.formOf(parameter.Type()),
				Optional: isOptional(parameter), Rest: parameter.AsParameterDeclaration().DotDotDotToken != nil,
			})
		}
	}
	return f
}

func isOptional(declaration *ast.Node) bool { return ast.HasQuestionToken(declaration) }

// sourceOf returns the form as written.
func sourceOf(f *syntax.Form) string {
	if f.Node == nil {
		return f.Text
	}
	return originOf(f.Node).Text()
}
