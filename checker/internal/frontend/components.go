package frontend

import (
	"path"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/tspath"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// IsComponent reports whether a path names a file of a framework's own.
func IsComponent(name string) bool { return component.Is(name) || path.Ext(name) == ".astro" }

// withScripts lists the scripts of components, so that a project holds those that lie among its TypeScript files.
type withScripts struct {
	vfs.FS
}

func (f withScripts) GetAccessibleEntries(folder string) vfs.Entries {
	entries := f.FS.GetAccessibleEntries(folder)
	for _, name := range slices.Clone(entries.Files) {
		for _, script := range component.ScriptNames(name) {
			if component.Is(name) && f.FileExists(disk.Join(folder, script)) {
				entries.Files = append(entries.Files, script)
			}
		}
	}
	return entries
}

// linkScripts points each import of a component past its stub, at its script.
func (p *Program) linkScripts() {
	for _, imports := range p.GetResolvedModules() {
		for key, resolved := range imports {
			name, isStub := p.loader.snapshot.Stubbed(resolved.ResolvedFileName)
			if script := p.loader.snapshot.Checked(name); isStub && script != name && p.GetSourceFile(script) != nil {
				redirected := *resolved
				redirected.ResolvedFileName, redirected.Extension = script, tspath.TryGetExtensionFromPath(script)
				imports[key] = &redirected
			}
		}
	}
}

// standingFor returns the file that stands in a program for one that a build takes.
func (l *loader) standingFor(path string) string {
	if !component.Is(path) {
		return path
	}
	for _, name := range append(component.ScriptNames(path), component.StubName(path)) {
		if l.recorder.FileExists(name) {
			return name
		}
	}
	return path
}

// unusedCodes holds the codes of tsc's errors about what is never used. Only a framework's own checker can tell that.
var unusedCodes = []int32{6133, 6192, 6196, 6198, 6199, 6205}

// comesFromTranslation reports whether an error says nothing of the component as it is written.
func comesFromTranslation(diagnostic *ast.Diagnostic) bool {
	file := diagnostic.File()
	return file != nil && component.IsScript(file.FileName()) && (slices.Contains(unusedCodes, diagnostic.Code()) ||
		len(file.Diagnostics()) == 0 && component.IsGlue(file.Text(), diagnostic.Pos(), diagnostic.End()))
}

// blamesComponent reports whether an error is on the import of a component, or on a name whose type rsc does not know:
// the component itself, or any export of one with no script that rsc reads.
func (t *Types) blamesComponent(file *ast.SourceFile, diagnostic *ast.Diagnostic) bool {
	node := nodeAt(file, diagnostic.Pos(), diagnostic.End())
	if specifierAround(node) == nil && ast.IsIdentifier(node) {
		if symbol := t.GetSymbolAtLocation(node); symbol != nil && len(symbol.Declarations) > 0 {
			node = symbol.Declarations[0]
		}
	}
	specifier := specifierAround(node)
	if specifier == nil || !slices.Contains(file.Imports(), specifier) || !IsComponent(specifier.Text()) {
		return false
	}
	resolved := t.program.GetResolvedModuleFromModuleSpecifier(file, specifier)
	if !resolved.IsResolved() {
		return true
	}
	_, isStub := t.program.loader.snapshot.Stubbed(resolved.ResolvedFileName)
	return isStub || component.IsScript(resolved.ResolvedFileName) && node.Kind == ast.KindImportClause
}

// specifierAround returns the module's name in the import or export that a node is part of, or nil.
func specifierAround(node *ast.Node) *ast.Node {
	if ast.IsStringLiteral(node) {
		return node
	}
	for ; node != nil; node = node.Parent {
		if ast.IsImportDeclaration(node) || ast.IsExportDeclaration(node) {
			return node.ModuleSpecifier()
		}
	}
	return nil
}

// nodeAt returns the smallest node that covers a range.
func nodeAt(file *ast.SourceFile, start, end int) *ast.Node {
	found := file.AsNode()
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		covers := node.Pos() <= start && end <= node.End()
		if covers {
			found = node
			node.ForEachChild(visit)
		}
		return covers
	}
	found.ForEachChild(visit)
	return found
}
