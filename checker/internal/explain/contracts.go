package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
	"github.com/rsc-verify/rsc/checker/internal/spec/syntax"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Draft is a contract that is being inferred. It starts with every candidate, each list from weakest to strongest.
type Draft struct {
	Function *ast.Node
	// Name is where the function is named.
	Name   verdict.Span
	Params [][]*rtype.Expr
	Result []*rtype.Expr

	types *typing.Types
	name  string
}

// maxDraftParams bounds the functions that get a draft, since the candidates relate parameters in pairs.
const maxDraftParams = 6

// NewDraft returns the candidates for a function's contract, or nil if no annotation could stand before it.
func NewDraft(types *typing.Types, function *ast.Node) *Draft {
	if !ast.IsFunctionLikeDeclaration(function) || function.Body() == nil || ast.IsAccessor(function) || function.Kind == ast.KindConstructor {
		return nil
	}
	name, parameters := function.Name(), ir.Parameters(function)
	if ast.IsFunctionExpressionOrArrowFunction(function) {
		if function.Parent.Kind != ast.KindVariableDeclaration || function.Parent.Type() != nil {
			return nil
		}
		name = function.Parent.Name()
	}
	if name == nil || !ast.IsMemberName(name) || len(parameters) > maxDraftParams || len(function.Symbol().Declarations) > 1 {
		return nil
	}
	d := &Draft{Function: function, Name: SpanOf(name), types: types, name: name.Text(), Params: make([][]*rtype.Expr, len(parameters))}
	var numbers, lists []string
	for _, parameter := range parameters {
		switch d.sortOf(parameter) {
		case scalar.Number:
			numbers = append(numbers, parameter.Name().Text())
		case scalar.Object:
			lists = append(lists, parameter.Name().Text())
		}
	}
	for position, parameter := range parameters {
		switch d.sortOf(parameter) {
		case scalar.Number:
			// Only later numbers are compared with, so that the candidates can all hold at once.
			d.Params[position] = numberCandidates(lists, numbers[slices.Index(numbers, parameter.Name().Text())+1:])
		case scalar.Object:
			others := slices.DeleteFunc(slices.Clone(lists), func(list string) bool { return list == parameter.Name().Text() })
			d.Params[position] = slices.Concat(parsed("0 < len(v)"), parsed("1 < len(v)"), parsed("len(%s) <= len(v)", others...))
		}
	}
	switch result := d.resultType(); {
	case types.Kinds(result).Within(scalar.Number):
		d.Result = slices.Concat(parsed("-1 <= v"), numberCandidates(lists, numbers), parsed("%s <= v", numbers...))
	case d.isList(result):
		d.Result = slices.Concat(parsed("0 < len(v)"), parsed("len(v) <= len(%s)", lists...), parsed("len(v) === len(%s)", lists...), parsed("len(v) === %s", numbers...))
	}
	return d
}

func (d *Draft) resultType() *typing.Type {
	return d.types.GetReturnTypeOfSignature(d.types.GetSignatureFromDeclaration(d.Function))
}

func (d *Draft) isList(t *typing.Type) bool {
	return d.types.Traits(t).Shape.Is(typing.Array|typing.Typed|typing.String) && !d.types.Kinds(t).Meets(scalar.Nullish)
}

// sortOf returns Number for a parameter that is a number, Object for one with a length, and otherwise zero.
func (d *Draft) sortOf(parameter *ast.Node) scalar.Kinds {
	switch t := d.types.Declared(parameter); {
	case !ast.IsIdentifier(parameter.Name()) || parameter.Name().Text() == "v" || parameter.Initializer() != nil || parameter.AsParameterDeclaration().DotDotDotToken != nil:
	case d.types.Kinds(t).Within(scalar.Number):
		return scalar.Number
	case d.isList(t):
		return scalar.Object
	}
	return 0
}

func numberCandidates(lists, numbers []string) []*rtype.Expr {
	return slices.Concat(parsed("isInt(v)"), parsed("0 <= v"), parsed("0 < v"),
		parsed("v <= len(%s)", lists...), parsed("v < len(%s)", lists...), parsed("v <= %s", numbers...), parsed("v < %s", numbers...))
}

// parsed returns a predicate, or if it has a %s, one for each name.
func parsed(format string, names ...string) (predicates []*rtype.Expr) {
	if !strings.Contains(format, "%s") {
		names = []string{""}
	}
	for _, name := range names {
		if predicate, err := syntax.ParseExpr(strings.ReplaceAll(format, "%s", name)); err == nil {
			predicates = append(predicates, predicate)
		}
	}
	return predicates
}

// Annotation returns the comment that states the contract, or "" if it says nothing.
func (d *Draft) Annotation() string {
	if len(slices.Concat(d.Params...))+len(d.Result) == 0 {
		return ""
	}
	var params []string
	for position, parameter := range ir.Parameters(d.Function) {
		var head string
		if parameter.AsParameterDeclaration().DotDotDotToken != nil {
			head = "..."
		}
		if ast.IsIdentifier(parameter.Name()) && parameter.QuestionToken() != nil {
			head += parameter.Name().Text() + "?: "
		} else if ast.IsIdentifier(parameter.Name()) {
			head += parameter.Name().Text() + ": "
		}
		text := d.typeText(parameter.Type(), d.types.Declared(parameter))
		if d.Params != nil {
			text = refinedText(text, d.Params[position])
		}
		params = append(params, head+text)
	}
	result := refinedText(d.typeText(d.Function.Type(), d.resultType()), d.Result)
	return fmt.Sprintf("/*@ %s :: (%s) => %s */", d.name, strings.Join(params, ", "), result)
}

// typeText returns a type as a comment can spell it. `any` fits every type.
func (d *Draft) typeText(written *ast.Node, t *typing.Type) string {
	text := "any"
	if written != nil {
		text = strings.Join(strings.Fields(ast.GetSourceFileOfNode(written).Text()[written.Pos():written.End()]), " ")
	} else if inferred := d.types.TypeToString(t); slices.Contains([]string{"number", "string", "boolean", "void"}, strings.TrimSuffix(inferred, "[]")) {
		text = inferred
	}
	if strings.Contains(text, "*/") || !syntax.IsType(text) {
		return "any"
	}
	return text
}

// refinedText adds predicates to a type, less those that others imply, and with the prelude's names where they fit.
func refinedText(base string, predicates []*rtype.Expr) string {
	var texts []string
	for _, predicate := range predicates {
		texts = append(texts, predicate.String())
	}
	has := func(text string) bool { return slices.Contains(texts, text) }
	kept := slices.DeleteFunc(slices.Clone(texts), func(text string) bool {
		return strings.Contains(text, "<=") && (has(strings.Replace(text, "<=", "<", 1)) || has(strings.Replace(text, "<=", "===", 1))) ||
			text == "-1 <= v" && has("0 <= v") || text == "0 < len(v)" && has("1 < len(v)")
	})
	take := func(text string) bool {
		before := len(kept)
		kept = slices.DeleteFunc(kept, func(other string) bool { return other == text })
		return len(kept) < before
	}
	switch isIndex := func(text string) bool { return strings.HasPrefix(text, "v < len(") }; {
	case base != "number" || !take("isInt(v)"):
	case take("0 < v"):
		base = "pos"
	case !take("0 <= v"):
		base = "int"
	case slices.ContainsFunc(kept, isIndex):
		bound := kept[slices.IndexFunc(kept, isIndex)]
		take(bound)
		base = "idx<" + strings.TrimSuffix(strings.TrimPrefix(bound, "v < len("), ")") + ">"
	default:
		base = "nat"
	}
	if len(kept) == 0 {
		return base
	}
	return "{v: " + base + " | " + strings.Join(kept, " && ") + "}"
}
