package initialization

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	tsc "github.com/microsoft/typescript-go/rsc/checker"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// maxExportedTypes bounds the search through what a file exports. Past it, every class counts as handed out.
const maxExportedTypes = 2000

// isHandedOut reports whether the types of the file's exports lead to a field, or to a member of an interface that it may stand for.
func (c *checker) isHandedOut(field *ast.Node) bool {
	if ir.IsPrivate(field) || c.file.Symbol == nil {
		return false
	}
	var queue []*typing.Type
	seen := map[*typing.Type]bool{}
	add := func(t *typing.Type) {
		if t != nil && !seen[t] {
			seen[t], queue = true, append(queue, t)
		}
	}
	for _, export := range c.Types.GetExportsOfModule(c.Types.GetMergedSymbol(c.file.Symbol)) {
		if export = c.Types.SkipAlias(export); export.ValueDeclaration != nil && ast.GetSourceFileOfNode(export.ValueDeclaration) == c.file {
			add(c.Types.GetTypeOfSymbol(export))
		}
	}
	for i := 0; i < len(queue); i++ {
		t := queue[i]
		switch {
		case i == maxExportedTypes || c.mayBeHolder(t, field):
			return true
		case t.IsUnion() || t.IsIntersection():
			for _, member := range t.Types() {
				add(member)
			}
		case t.Flags()&tsc.TypeFlagsObject != 0:
			c.eachExposed(t, add)
		}
	}
	return false
}

// eachExposed visits the types that the holder of an object or function can get at. Of a package's type, those are its arguments.
func (c *checker) eachExposed(t *typing.Type, visit func(*typing.Type)) {
	if t.ObjectFlags()&tsc.ObjectFlagsReference != 0 {
		for _, argument := range c.Types.GetTypeArguments(t) {
			visit(argument)
		}
	}
	if declaration := typing.Declaration(t.Symbol()); declaration != nil && ast.IsClassOrInterfaceLike(declaration) && declaration.Flags&ast.NodeFlagsAmbient != 0 {
		return
	}
	for _, signature := range slices.Concat(c.Types.GetCallSignatures(t), c.Types.GetConstructSignatures(t)) {
		visit(c.Types.GetReturnTypeOfSignature(signature))
		for _, parameter := range signature.Parameters() {
			// A callback is handed its own parameters.
			for _, callback := range c.Types.GetCallSignatures(c.Types.GetNonNullableType(c.Types.GetTypeOfSymbol(parameter))) {
				for _, given := range callback.Parameters() {
					visit(c.Types.GetTypeOfSymbol(given))
				}
			}
		}
	}
	for _, member := range c.Types.GetPropertiesOfType(t) {
		if declaration := typing.Declaration(member); declaration == nil || !ir.IsPrivate(declaration) && !c.Types.IsLibrary(declaration) {
			visit(c.Types.GetTypeOfSymbol(member))
		}
	}
	for _, info := range c.Types.GetIndexInfosOfType(t) {
		visit(info.ValueType())
	}
}

// mayBeHolder reports whether a type takes a field, or an interface's member that it may stand for, to have a value.
func (c *checker) mayBeHolder(t *typing.Type, field *ast.Node) bool {
	if t.Flags()&tsc.TypeFlagsObject == 0 {
		return false
	}
	member := c.Types.GetPropertyOfType(t, c.spelling(field))
	if typing.Declaration(member) == nil || typing.AcceptsUndefined(c.Types.GetTypeOfSymbol(member)) {
		return false
	}
	return slices.Contains(member.Declarations, field) || typing.Declaration(member).Kind == ast.KindPropertySignature && !c.Types.IsLibrary(typing.Declaration(member)) &&
		c.Types.IsTypeAssignableTo(c.instanceType(field.Parent), t)
}
