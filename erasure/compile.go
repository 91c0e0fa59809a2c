package erasure

import (
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/parser"
	"github.com/microsoft/typescript-go/rsc/tspath"
)

// compile has esbuild remove a module's types. It reports false if a bundler might read the result
// otherwise than it would read the TypeScript.
func compile(path, code string, options Options) (string, bool) {
	loader := api.LoaderTS
	if filepath.Ext(path) == ".tsx" {
		loader = api.LoaderTSX
	}
	typed := parse(code, loader)
	// Pragmas are lost with the other comments, and enums are inlined across modules.
	if strings.Contains(code, "@jsx") || contains(typed.AsNode(), func(node *ast.Node) bool {
		return ast.IsDecorator(node) || ast.IsEnumDeclaration(node) && node.Flags&ast.NodeFlagsAmbient == 0 || mayExportImportedType(typed, node)
	}) {
		return "", false
	}
	plain, ok := transform(path, code, loader, options)
	if !ok || ast.IsExternalModule(typed) && !ast.IsExternalModule(parse(plain, loader)) {
		return "", false
	}
	// An import that seems unused may be of the factory that tsconfig.json names.
	if !options.VerbatimImports && contains(typed.AsNode(), isJSX) {
		options.VerbatimImports = true
		verbatim, _ := transform(path, code, loader, options)
		return plain, plain == verbatim
	}
	return plain, true
}

func transform(path, code string, loader api.Loader, options Options) (string, bool) {
	settings := api.TransformOptions{
		Sourcefile: (&url.URL{Path: filepath.Base(path)}).String(), Loader: loader,
		JSX: api.JSXPreserve, Charset: api.CharsetUTF8, LegalComments: api.LegalCommentsInline,
		TsconfigRaw: fmt.Sprintf(`{"compilerOptions": {"verbatimModuleSyntax": %t, "useDefineForClassFields": %t}}`,
			options.VerbatimImports, !options.AssignFields),
	}
	if options.SourceMap {
		settings.Sourcemap = api.SourceMapInline
	}
	result := api.Transform(code, settings)
	return string(result.Code), len(result.Errors) == 0
}

func parse(code string, loader api.Loader) *ast.SourceFile {
	name := "/module.ts"
	if loader == api.LoaderTSX {
		name = "/module.tsx"
	}
	return parser.ParseSourceFile(ast.SourceFileParseOptions{FileName: name, Path: tspath.Path(name)}, code, core.GetScriptKindFromFileName(name))
}

func contains(node *ast.Node, matches func(*ast.Node) bool) bool {
	return matches(node) || node.ForEachChild(func(child *ast.Node) bool { return contains(child, matches) })
}

func isJSX(node *ast.Node) bool {
	return node.Kind == ast.KindJsxElement || node.Kind == ast.KindJsxSelfClosingElement || node.Kind == ast.KindJsxFragment
}

// mayExportImportedType reports whether a node exports a name of another module, and does not say `type`.
func mayExportImportedType(file *ast.SourceFile, node *ast.Node) bool {
	if node.Kind != ast.KindExportSpecifier || node.IsTypeOnly() || node.Parent.Parent.IsTypeOnly() {
		return false
	}
	name := node.PropertyNameOrName().Text()
	return node.Parent.Parent.ModuleSpecifier() != nil || slices.ContainsFunc(file.Statements.Nodes, func(statement *ast.Node) bool {
		return ast.IsImportDeclaration(statement) && contains(statement, func(part *ast.Node) bool { return ast.IsIdentifier(part) && part.Text() == name })
	})
}
