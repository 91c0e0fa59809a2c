package initialization

import (
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func (c *checker) checkFields(class *ast.Node) {
	reported := map[*ast.Node]bool{}
	own := c.newConstruction(class, class, c.unassigned(class, class), reported)
	fields := own.now
	own.construct()
	if c.usesThis(class) || slices.ContainsFunc(class.Members(), ast.HasDecorators) || c.adder(class) != "" {
		c.checkPrivates(class, class)
		for _, subclass := range c.Dispatch.Subclasses(class.Symbol()) {
			if slices.Contains(c.bases(subclass), class) {
				c.Dispatch.Consult(subclass)
				c.newConstruction(class, subclass, c.unassigned(class, subclass), reported).constructAll(subclass)
				c.checkPrivates(class, subclass)
			}
		}
	}
	for _, field := range fields {
		i := slices.IndexFunc(own.root.exits, func(e exit) bool { return e.pending.has(field) })
		switch {
		case i < 0 || reported[field] || c.admitsUndefined(field) || c.isCheckedByTsc(field):
		case own.assigned[field]:
			c.reportUnassigned(field, own.root.exits[i].at)
			continue
		default:
			c.checkLateField(class, field, reported)
		}
		if !reported[field] && field.Kind == ast.KindPropertyDeclaration && field.Initializer() == nil {
			c.prove(field.Name())
		}
	}
	for _, field := range fieldsOf(class) {
		if c.isFilledByDecorator(field) && !c.admitsUndefined(field) {
			c.checkDecorated(field)
		}
	}
}

// fieldsOf returns the instance fields of a class that exist at run time.
func fieldsOf(class *ast.Node) []*ast.Node {
	var fields []*ast.Node
	for _, member := range class.Members() {
		switch member.Kind {
		case ast.KindConstructor:
			fields = append(fields, member.Parameters()...)
		case ast.KindPropertyDeclaration:
			fields = append(fields, member)
		}
	}
	return slices.DeleteFunc(fields, func(field *ast.Node) bool {
		return field.Kind == ast.KindParameter && !ast.IsParameterPropertyDeclaration(field, field.Parent) ||
			ast.HasSyntacticModifier(field, ast.ModifierFlagsStatic|ast.ModifierFlagsAmbient|ast.ModifierFlagsAbstract)
	})
}

func hasInitializer(field *ast.Node) bool {
	return field.Kind == ast.KindParameter || field.Initializer() != nil
}

// unassigned returns the fields that could mislead a reader when a class's constructor starts on an instance of actual.
func (c *checker) unassigned(class, actual *ast.Node) (fields pending) {
	for _, owner := range append(c.subclassesTo(class, actual), class) {
		for _, field := range fieldsOf(owner) {
			if (!c.admitsUndefined(field) || hasInitializer(field) && c.Specs.IsImmutableField(field)) && !c.isInherited(class, field) && !c.isFilledByDecorator(field) {
				fields = append(fields, field)
			}
		}
	}
	return fields
}

// isInherited reports whether a field redeclares one that a base of class has given a value.
func (c *checker) isInherited(class, field *ast.Node) bool {
	return (hasInitializer(field) || !c.Types.Program().Options().GetUseDefineForClassFields()) && slices.ContainsFunc(c.Specs.Overridden(field), func(base *ast.Node) bool {
		return (base.Kind == ast.KindPropertyDeclaration || base.Kind == ast.KindParameter) && !ast.HasAbstractModifier(base) &&
			slices.Contains(c.bases(class), ast.GetContainingClass(base))
	})
}

// isFilledByDecorator reports whether a field is left to a framework, as `@Column() name!: string` is.
func (c *checker) isFilledByDecorator(field *ast.Node) bool {
	return !hasInitializer(field) && ast.HasDecorators(field) && !slices.ContainsFunc(c.Dispatch.AccessesOf(field), func(access *ast.Node) bool {
		return ast.IsAccessExpression(access) && ir.IsWritten(access) && ir.Container(access) == field.Parent
	})
}

// isCheckedByTsc reports whether tsc itself rejects a constructor that leaves the field unassigned.
func (c *checker) isCheckedByTsc(field *ast.Node) bool {
	options := c.Types.Program().Options()
	return options.GetStrictOptionValue(options.StrictPropertyInitialization) && field.PostfixToken() == nil && ast.IsMemberName(field.Name())
}

// usesThis reports whether construction does more with `this` than assign its fields.
func (c *checker) usesThis(class *ast.Node) (uses bool) {
	ir.Walk(c.Program.Func(class).Body, func(in *ir.Instr) {
		if in.Op == ir.Closure {
			_, captured := c.Program.Captures(c.Program.Func(in.Node))
			uses = uses || captured
		}
		for i, operand := range in.Args {
			uses = uses || operand != nil && operand.Op == ir.This && (in.Op != ir.SetField || i > 0 || c.mayBeSetter(in)) && in.Name != "super"
		}
	})
	return uses
}

// mayBeSetter reports whether a write may run code, in this class or a subclass. tsc lets no accessor override a plain field.
func (c *checker) mayBeSetter(write *ir.Instr) bool {
	member := typing.Declaration(c.Types.Property(write.Node, write.Name))
	return member != nil && ast.IsAccessExpression(write.Node) && (ast.IsAccessor(member) || ast.HasAccessorModifier(member) || ast.HasAbstractModifier(member) || member.Kind == ast.KindPropertySignature)
}

func (c *checker) reportUnassigned(field, at *ast.Node) {
	if ast.IsClassLike(at) {
		at = field.Name()
	}
	c.fail(at, fmt.Sprintf("the constructor may end here without assigning the field `%s`", label(field)),
		"assign it on every path, or declare it optional", note(field, "the field is declared here"))
	if site := &c.out.Sites[len(c.out.Sites)-1]; at.Kind == ast.KindBlock {
		site.Span.Start = site.Span.End - 1
	}
}
