package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/scalar"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// checkDecorated assumes that a framework fills a field, unless a decorator itself says that it may not, and code may read it.
func (c *checker) checkDecorated(field *ast.Node) {
	for _, decorator := range field.Decorators() {
		if help := c.whyEmpty(decorator.Expression(), field); help != "" && (c.isExported(field) || c.isNamedInFile(field)) {
			c.fail(field.Name(), fmt.Sprintf("the field `%s` may have no value, though its type needs one", label(field)), help, note(decorator, "this lets it be missing"))
			return
		}
	}
	c.out.Assumed = append(c.out.Assumed, verdict.SpanOf(field.Name()))
}

func (c *checker) isNamedInFile(field *ast.Node) bool {
	return slices.ContainsFunc(c.Dispatch.AccessesOf(field), func(access *ast.Node) bool {
		member := c.Types.Property(access, c.spelling(field))
		return member != nil && slices.Contains(member.Declarations, field)
	})
}

// whyEmpty returns what to do about a decorator that lets a field be missing, or "" for any other.
func (c *checker) whyEmpty(call, field *ast.Node) string {
	t := c.Types.GetTypeAtLocation(field)
	if call.Kind != ast.KindCallExpression || c.Types.Kinds(t).Meets(scalar.Null) {
		return ""
	}
	options, areKnown := optionsOf(call)
	switch source, name := c.Dispatch.ExportAt(call.Expression()); {
	case source == "class-validator" && name == "IsOptional":
		return "declare it optional, or give it a default"
	case !areKnown || options["default"] != nil:
	case source == "typeorm" && (name == "DeleteDateColumn" || name == "Column" && options["nullable"] != nil && options["nullable"].Kind == ast.KindTrueKeyword):
		return "add `| null` to its type"
	case source == "@nestjs/mongoose" && name == "Prop" && (options["required"] == nil || options["required"].Kind == ast.KindFalseKeyword):
		// Mongoose starts a list empty, and a schema may keep its own id and times.
		if c.Types.Traits(t).Shape != typing.Array && !slices.Contains([]string{"_id", "createdAt", "updatedAt"}, label(field)) {
			return "add `required: true` or a `default`, or declare it optional"
		}
	}
	return ""
}

// optionsOf returns the members of the literals that a call is given. They are not known if an argument may hold others.
func optionsOf(call *ast.Node) (options map[string]*ast.Node, known bool) {
	options = map[string]*ast.Node{}
	for _, argument := range call.Arguments() {
		if ast.IsStringLiteralLike(argument) {
			continue
		}
		if argument.Kind != ast.KindObjectLiteralExpression {
			return nil, false
		}
		for _, member := range argument.Properties() {
			if member.Kind != ast.KindPropertyAssignment || member.Name().Kind == ast.KindComputedPropertyName {
				return nil, false
			}
			options[member.Name().Text()] = ir.Innermost(member.Initializer())
		}
	}
	return options, true
}

// runInitializers runs what a member's decorators hand to `addInitializer`, and the functions by which a field's change its value.
func (k *construction) runInitializers(member *ast.Node) {
	if ast.IsStatic(member) || k.Types.Program().Options().ExperimentalDecorators.IsTrue() {
		return
	}
	for _, decorator := range member.Decorators() {
		if function := functionIn(k.Types.GetResolvedSignature(decorator).Declaration()); function != nil {
			k.initialized = k.self
			result := k.invoke(&task{referent: referent{function: function}, arguments: []value{{{function: functionIn(member)}}}}, decorator.Expression(), false)
			if k.initialized = nil; member.Kind == ast.KindPropertyDeclaration {
				k.mayInvoke(bind(result, k.self), decorator.Expression())
			}
		}
	}
}
