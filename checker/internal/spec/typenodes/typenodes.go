package typenodes

import (
	"strconv"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/symbols"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
)

var keywordNames = map[ast.Kind]string{
	ast.KindNumberKeyword: "number", ast.KindStringKeyword: "string", ast.KindBooleanKeyword: "boolean",
	ast.KindBigIntKeyword: "bigint", ast.KindSymbolKeyword: "symbol", ast.KindObjectKeyword: "object",
	ast.KindAnyKeyword: "any", ast.KindUnknownKeyword: "unknown", ast.KindNeverKeyword: "never",
	ast.KindVoidKeyword: "void", ast.KindNullKeyword: "null", ast.KindUndefinedKeyword: "undefined",
	ast.KindTemplateLiteralType: "string", ast.KindBigIntLiteral: "bigint",
}

// IsKeyword reports whether a type node is one word, such as `number`, or stands for one, as a template does.
func IsKeyword(node *ast.Node) bool { return keywordNames[node.Kind] != "" }

// Converter gives each type node one Form, which callers must not change.
type Converter struct{ forms map[*ast.Node]*syntax.Form }

// New returns a converter.
func New() *Converter { return &Converter{forms: map[*ast.Node]*syntax.Form{}} }

// Form returns the form of a TypeScript type node, or nil for none.
func (c *Converter) Form(node *ast.Node) *syntax.Form {
	if node == nil {
		return nil
	}
	f, ok := c.forms[node]
	if !ok {
		if f = c.convert(node); f.Node == nil {
			f.Node = node
		}
		c.forms[node] = f
	}
	return f
}

// Forms returns the Form of each node.
func (c *Converter) Forms(nodes ...*ast.Node) []*syntax.Form {
	forms := make([]*syntax.Form, len(nodes))
	for i, node := range nodes {
		forms[i] = c.Form(node)
	}
	return forms
}

func (c *Converter) convert(node *ast.Node) *syntax.Form {
	if name, ok := keywordNames[node.Kind]; ok {
		return &syntax.Form{Kind: syntax.KeywordForm, Name: name}
	}
	switch node.Kind {
	case ast.KindParenthesizedType:
		return c.Form(node.Type())
	case ast.KindTypeReference, ast.KindExpressionWithTypeArguments, ast.KindImportType:
		if name := symbols.ReferenceName(node); name != nil {
			return &syntax.Form{Kind: syntax.ReferenceForm, Value: dottedName(name), Parts: c.Forms(node.TypeArguments()...)}
		}
	case ast.KindThisType:
		return &syntax.Form{Kind: syntax.ReferenceForm, Value: &rtype.Expr{Op: rtype.This}}
	case ast.KindTypeQuery:
		return &syntax.Form{Kind: syntax.QueryForm, Value: dottedName(node.AsTypeQueryNode().ExprName)}
	case ast.KindLiteralType:
		return Literal(node.AsLiteralTypeNode().Literal)
	case ast.KindArrayType:
		return &syntax.Form{Kind: syntax.ArrayForm, Parts: c.Forms(node.AsArrayTypeNode().ElementType)}
	case ast.KindTupleType:
		return c.tupleType(node)
	case ast.KindUnionType:
		return &syntax.Form{Kind: syntax.UnionForm, Parts: c.Forms(node.AsUnionTypeNode().Types.Nodes...)}
	case ast.KindIntersectionType:
		return &syntax.Form{Kind: syntax.BothForm, Parts: c.Forms(node.AsIntersectionTypeNode().Types.Nodes...)}
	case ast.KindIndexedAccessType:
		access := node.AsIndexedAccessTypeNode()
		return &syntax.Form{Kind: syntax.IndexedForm, Parts: c.Forms(access.ObjectType, access.IndexType)}
	case ast.KindTypeOperator:
		if node.AsTypeOperatorNode().Operator == ast.KindReadonlyKeyword {
			return c.Form(node.Type())
		}
		return &syntax.Form{Kind: syntax.KeywordForm, Name: "unknown"}
	case ast.KindTypePredicate:
		f := &syntax.Form{Kind: syntax.KeywordForm, Name: "boolean"}
		if node.Type() != nil {
			f.Parts = c.Forms(node.Type())
		}
		return f
	case ast.KindTypeLiteral:
		return c.objectType(node)
	default:
		if ast.IsFunctionLike(node) {
			return c.functionType(node)
		}
	}
	return &syntax.Form{Kind: syntax.ComputedForm}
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

// Literal returns the form of a literal, which may be a negated number.
func Literal(literal *ast.Node) *syntax.Form {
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

func (c *Converter) tupleType(node *ast.Node) *syntax.Form {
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
		m.Form = c.Form(element)
		f.Members = append(f.Members, m)
	}
	return f
}

func (c *Converter) objectType(node *ast.Node) *syntax.Form {
	f := &syntax.Form{Kind: syntax.ObjectForm}
	for _, element := range node.Members() {
		m := syntax.Member{Node: element, Name: symbols.DeclaredName(element), Optional: ast.HasQuestionToken(element), Form: c.Form(element.Type())}
		switch element.Kind {
		case ast.KindIndexSignature:
			m.Kind = syntax.IndexMember
		case ast.KindCallSignature, ast.KindConstructSignature:
			m.Kind, m.Form = syntax.CallMember, c.Form(element)
		case ast.KindMethodSignature:
			m.Form = c.Form(element)
		}
		f.Members = append(f.Members, m)
	}
	return f
}

func (c *Converter) functionType(node *ast.Node) *syntax.Form {
	f := &syntax.Form{Kind: syntax.FunctionForm, Parts: c.Forms(node.Type())}
	for _, parameter := range node.Parameters() {
		if ast.IsThisParameter(parameter) {
			f.This = c.Form(parameter.Type())
		} else {
			f.Members = append(f.Members, syntax.Member{
				Node: parameter, Name: symbols.DeclaredName(parameter), Form: c.Form(parameter.Type()),
				Optional: ast.HasQuestionToken(parameter), Rest: parameter.AsParameterDeclaration().DotDotDotToken != nil,
			})
		}
	}
	return f
}

// Source returns the form as written.
func Source(f *syntax.Form) string {
	if f.Node == nil {
		return f.Text
	}
	return rtype.OriginOf(f.Node).Text()
}
