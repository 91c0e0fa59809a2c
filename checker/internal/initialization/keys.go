package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch"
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

// mayName reports whether a key's type lets it name a field.
func (c *checker) mayName(key, field *ast.Node) bool {
	if key == nil || field.Name().Kind == ast.KindPrivateIdentifier {
		return false
	}
	t := c.Types.Of(key)
	if literals := c.Types.Traits(t).Literals; literals != nil {
		return slices.ContainsFunc(literals, func(literal any) bool { return ir.KeyName(literal) == field.Name().Text() })
	}
	// Any other key goes through an index signature, and is the rule `key`'s to judge.
	return typing.IsGeneric(t) && !dispatch.IsPrivate(field)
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
