package frontend

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/parser"
	"github.com/microsoft/typescript-go/rsc/tspath"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/substitute"
)

// generated is a file that the linker adds to a program. It lies beside the one that it is made from, so
// that its imports resolve alike.
type generated struct {
	text string
	// code is the file that runs in its place, from which the build resolves its imports. It may be empty.
	code string
	// links resolves its imports, if they name no real module.
	links map[string]string
}

// withGenerated shows the generated files to typescript-go, which reads them from the loader.
type withGenerated struct {
	vfs.FS
	files map[string]generated
}

func (f withGenerated) FileExists(path string) bool {
	_, ok := f.files[path]
	return ok || f.FS.FileExists(path)
}

// declarations returns a file that declares an import's module, whose code is in another file, or unknown.
// It prefers declarations that were built with that code to ones that are written now, from the source.
func (l *linker) declarations(program *Program, e edge, code string) string {
	if ast.IsJsonSourceFile(e.to) {
		return e.to.FileName()
	}
	built := []string{e.resolved.ResolvedFileName}
	if tspath.HasJSFileExtension(code) {
		built = slices.Insert(built, 0, sibling(code, ""))
	}
	// Within a package that was bundled into one file, that file holds the code of all the modules.
	code = cmp.Or(code, l.codeWithin(e))
	for _, path := range built {
		switch {
		case !IsDeclaration(path) || !l.recorder.FileExists(path):
		case program.GetParseFileRedirect(path) == "":
			return path
		default: // under its own name, the output of a referenced project stands for its source
			return l.generate(sibling(path, ".built"), code, func() string { return tidy(l.recorder.Read(path).Text, false) })
		}
	}
	return l.generate(sibling(e.to.FileName(), ".declared"), code, func() string { return tidy(l.emit(program, e.to), code != "") })
}

// codeWithin returns the code of an import's own module, if the import is not found from there.
func (l *linker) codeWithin(e edge) string {
	if l.answers[e.request].Opaque {
		return ""
	}
	return l.generated[e.from.FileName()].code
}

// sibling names a declaration file beside a file, in the same format of module.
func sibling(path, mark string) string {
	return tspath.RemoveFileExtension(path) + mark + ".d" + sourceExtension(path)
}

func sourceExtension(path string) string {
	if format := path[len(path)-len(".mts"):]; slices.Contains([]string{".mts", ".mjs", ".cts", ".cjs"}, format) {
		return format[:2] + "ts"
	}
	return ".ts"
}

func (l *linker) generate(path, code string, text func() string) string {
	if _, ok := l.generated[path]; !ok {
		l.generated[path] = generated{text: text(), code: code}
	}
	return path
}

// emit writes a source file's declarations, as `tsc --declaration` does. If it cannot, the module has no exports.
func (l *linker) emit(program *Program, file *ast.SourceFile) (text string) {
	defer func() {
		if recover() != nil || text == "" {
			text, l.emitter = "export {};", nil
		}
	}()
	if l.emitter == nil || l.emitter.program.GetSourceFile(file.FileName()) == nil {
		// A file that is reached through node_modules is emitted only if it is a root.
		roots := slices.Clone(l.roots)
		for _, source := range program.SourceFiles() {
			if !source.IsDeclarationFile && program.IsSourceFileFromExternalLibrary(source) {
				roots = append(roots, source.FileName())
			}
		}
		l.emitter = l.load(slices.DeleteFunc(roots, func(root string) bool { return program.GetSourceFile(root) == nil })).NewTypes()
	}
	l.emitter.program.Emit(context.WithValue(context.Background(), callersChecker{}, l.emitter.Checker), compiler.EmitOptions{
		TargetSourceFile: l.emitter.program.GetSourceFile(file.FileName()),
		EmitOnly:         compiler.EmitOnlyForcedDts,
		WriteFile: func(_, written string, _ *compiler.WriteFileData) error {
			text = written
			return nil
		},
	})
	return text
}

// tidy removes from declarations what their source, which stays in the program, already adds to other modules
// and to the globals. For stale code it also forgets numbers: `const n = 1` is the source's value, not a promise.
func tidy(text string, stale bool) string {
	const name = "/module.d.ts"
	var changes substitute.Changes
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		switch {
		case ast.IsAmbientModule(node):
			changes = append(changes, substitute.Change{Start: node.Pos(), End: node.End()})
		case stale && (ast.IsVariableDeclaration(node) || ast.IsPropertyDeclaration(node)) && node.Initializer() != nil &&
			(ast.IsNumericLiteral(node.Initializer()) || ast.IsPrefixUnaryExpression(node.Initializer())):
			changes = append(changes, substitute.Change{Start: node.Name().End(), End: node.Initializer().End(), Text: ": number"})
		default:
			return node.ForEachChild(visit)
		}
		return false
	}
	visit(parser.ParseSourceFile(ast.SourceFileParseOptions{FileName: name, Path: name}, text, core.ScriptKindTS).AsNode())
	return changes.Apply(text)
}

// withTypesOf returns a module that has a target's exports, and the types that only the expected module exports.
// A mock need not repeat the interfaces of what it replaces.
func (l *linker) withTypesOf(program *Program, expected *ast.SourceFile, target string) string {
	file := program.GetSourceFile(target)
	if file == nil || file.Symbol == nil || expected.Symbol == nil || builtIn(target) || target == sibling(expected.FileName(), ".declared") ||
		file.Symbol.Exports[ast.InternalSymbolNameExportEquals] != nil || !mayExportMore(expected.Symbol, file.Symbol) {
		return target
	}
	text := `export * from "rsc:bundled"; export type * from "rsc:expected";`
	if file.Symbol.Exports[ast.InternalSymbolNameDefault] != nil {
		text += ` export { default } from "rsc:bundled";`
	}
	path := fmt.Sprintf("%s.%.8s%s", tspath.RemoveFileExtension(expected.FileName()), digest.Of(disk.Relative(l.project.Dir, target)), sourceExtension(expected.FileName()))
	l.generated[path] = generated{text: text, links: map[string]string{"rsc:bundled": target, "rsc:expected": expected.FileName()}}
	return l.need(path)
}

func mayExportMore(module, other *ast.Symbol) bool {
	for name := range module.Exports {
		if name == ast.InternalSymbolNameExportStar || other.Exports[name] == nil {
			return true
		}
	}
	return false
}
