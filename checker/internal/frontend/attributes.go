package frontend

import (
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// dataModules declares, by path below the root, what a file that is imported as data exports.
// `export =` gives a default import under every module format.
var dataModules = map[string]string{
	dataModule("", bundler.Text) + tspath.ExtensionDts:  "declare const text: string; export = text;",
	dataModule("", bundler.Bytes) + tspath.ExtensionDts: "declare const bytes: Uint8Array<ArrayBuffer>; export = bytes;",
}

// dataModule returns the path, with no extension, of a built-in module on the same volume as a file.
func dataModule(file string, data bundler.Data) string {
	return file[:tspath.GetRootLength(file)] + preludeFolder + "/built-in-" + string(data)
}

// redirectData points each `import a from "./a.ts" with { type: "text" }` at a built-in module.
// TypeScript reads no attributes, and would take it for an import of the code.
func redirectData(file *ast.SourceFile) {
	for _, specifier := range file.Imports() {
		if data := bundler.Data(attributesOf(specifier)["type"]); data == bundler.Text || data == bundler.Bytes {
			specifier.LiteralLikeData().Text = dataModule(file.FileName(), data) + ".js"
		}
	}
}

// attributesOf returns the `with` clause of an import, or of an `import()` that spells it out.
func attributesOf(specifier *ast.Node) map[string]string {
	var pairs []*ast.Node
	switch parent := specifier.Parent; {
	case ast.IsImportCall(parent) && len(parent.Arguments()) > 1:
		for _, option := range propertiesOf(parent.Arguments()[1]) {
			if option.Name().Text() == "with" {
				pairs = propertiesOf(option.Initializer())
			}
		}
	case ast.IsImportDeclaration(parent), ast.IsExportDeclaration(parent):
		parent.ForEachChild(func(child *ast.Node) bool {
			if child.Kind == ast.KindImportAttributes {
				pairs = child.AsImportAttributes().Attributes.Nodes
			}
			return false
		})
	}
	var attributes map[string]string
	for _, pair := range pairs {
		pair.ForEachChild(func(value *ast.Node) bool {
			if value != pair.Name() && ast.IsStringLiteralLike(value) {
				if attributes == nil {
					attributes = map[string]string{}
				}
				attributes[pair.Name().Text()] = value.Text()
			}
			return false
		})
	}
	return attributes
}

// propertiesOf returns the plain `name: value` members of an object literal.
func propertiesOf(object *ast.Node) (properties []*ast.Node) {
	if ast.IsObjectLiteralExpression(object) {
		for _, property := range object.Properties() {
			if ast.IsPropertyAssignment(property) && property.Name().Kind != ast.KindComputedPropertyName {
				properties = append(properties, property)
			}
		}
	}
	return properties
}
