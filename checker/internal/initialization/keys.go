package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	tsc "github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

func constantName(key *ir.Instr) string {
	if key != nil {
		switch key.Literal.(type) {
		case string, float64:
			return ir.KeyName(key.Literal)
		}
	}
	return ""
}

// nameOf returns the property that an access names, or "".
func nameOf(access *ir.Instr) string {
	if access.Op == ir.GetIndex || access.Op == ir.SetIndex {
		return constantName(access.Args[1])
	}
	return access.Name
}

// keyOf is nameOf, which also knows the key that a constant stands for.
func (c *checker) keyOf(access *ir.Instr) string {
	if name := nameOf(access); name != "" || len(access.Args) < 2 || access.Args[1].Node == nil {
		return name
	}
	return c.constantKey(access.Args[1].Node)
}

func (c *checker) constantKey(key *ast.Node) string {
	if t := c.Types.Of(key); tsc.IsTypeUsableAsPropertyName(t) {
		return tsc.GetPropertyNameFromType(t)
	}
	return ""
}

// spelling returns a field's name, as tsc knows it.
func (c *checker) spelling(field *ast.Node) string {
	if name := field.Name(); name.Kind == ast.KindComputedPropertyName {
		return c.constantKey(name.Expression())
	}
	return field.Name().Text()
}

// fieldName returns a field's name, as instructions have it.
func (c *checker) fieldName(field *ast.Node) string {
	if field.Name().Kind == ast.KindComputedPropertyName {
		return c.spelling(field)
	}
	return ir.PropertyName(field.Name())
}

// label returns a field's name for a message.
func label(field *ast.Node) string {
	if field.Name().Kind == ast.KindComputedPropertyName {
		return scanner.GetTextOfNode(field.Name())
	}
	return field.Name().Text()
}

// mayName reports whether a key's type lets it name a field.
func (c *checker) mayName(key, field *ast.Node) bool {
	if key == nil || field.Name().Kind == ast.KindPrivateIdentifier {
		return false
	}
	t := c.Types.Of(key)
	if tsc.IsTypeUsableAsPropertyName(t) {
		return tsc.GetPropertyNameFromType(t) == c.spelling(field)
	}
	if literals := c.Types.Traits(t).Literals; literals != nil {
		return slices.ContainsFunc(literals, func(literal any) bool { return ir.KeyName(literal) == c.spelling(field) })
	}
	// Any other key goes through an index signature, and is the rule `key`'s to judge.
	return typing.IsGeneric(t) && !ir.IsPrivate(field)
}

// readsByKey returns the file's reads under a computed key that may be of a field of some other object than `this`.
func (c *checker) readsByKey(field *ast.Node) []*ast.Node {
	return slices.DeleteFunc(slices.Clone(c.Program.Index(c.file).Sites), func(access *ast.Node) bool {
		if key := ir.KeyOf(access); key == nil || ast.IsStringLiteralLike(key) || !c.mayName(key, field) || isOnThisOf(access.Expression(), field) {
			return true
		}
		subject := c.Types.Subject(access)
		return typing.IsTop(subject) || c.Types.IsDictionary(subject) || !c.Types.IsTypeAssignableTo(c.instanceType(field.Parent), c.Types.Constraint(subject))
	})
}

// namesOf returns the members that a key's type spells out.
func (c *checker) namesOf(key *ast.Node) (names []string) {
	for _, t := range c.Types.Constraint(c.Types.Of(key)).Distributed() {
		if tsc.IsTypeUsableAsPropertyName(t) {
			names = append(names, tsc.GetPropertyNameFromType(t))
		}
	}
	return names
}
