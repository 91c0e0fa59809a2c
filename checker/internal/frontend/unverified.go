package frontend

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/tsoptions"
	"github.com/microsoft/typescript-go/rsc/tspath"
	"github.com/microsoft/typescript-go/rsc/vfs"

	"github.com/rsc-verify/rsc/checker/internal/compat"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// IsSkipped reports whether a path names source code that rsc does not verify.
func IsSkipped(name string) bool { return IsComponent(name) || tspath.HasJSFileExtension(name) }

// Unresolved returns the modules that a file takes names from, but that have no types. All such names are `any`.
func (t *Types) Unresolved(file *ast.SourceFile) []string {
	var modules []string
	for _, specifier := range file.Imports() {
		forEffects := ast.IsImportDeclaration(specifier.Parent) && specifier.Parent.ImportClause() == nil
		if !forEffects && t.GetSymbolAtLocation(specifier) == nil {
			modules = append(modules, specifier.Text())
		}
	}
	slices.Sort(modules)
	return slices.Compact(modules)
}

// skippedImports returns the paths that a file's imports of JavaScript and components lead to, outside packages.
func (p *Program) skippedImports(file *ast.SourceFile) []string {
	var paths []string
	for key, module := range p.GetResolvedModules()[file.Path()] {
		target := module.ResolvedFileName
		if target == "" && tspath.PathIsRelative(key.Name) {
			target = disk.Join(disk.Parent(file.FileName()), key.Name)
		}
		if name, ok := p.loader.snapshot.Stubbed(target); ok {
			target = name
		}
		if IsSkipped(target) && !strings.Contains(target, "/node_modules/") {
			paths = append(paths, target)
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// skippedEnding is the ending under which a skipped file is shown to the patterns of a tsconfig.json.
const skippedEnding = ".skipped.ts"

// Skipped returns the JavaScript files and components that a project would list if they were TypeScript.
func (ps *Projects) Skipped(project *Project) []string {
	host := newHost(project.Dir, skippedAsTypeScript{ps.snapshot.Record()}, compat.Compiler{})
	parsed, _ := tsoptions.GetParsedCommandLineOfConfigFile(project.Path, nil, nil, host, nil)
	var paths []string
	for _, name := range parsed.FileNames() {
		if name = strings.TrimSuffix(name, skippedEnding); IsSkipped(name) {
			paths = append(paths, name)
		}
	}
	return paths
}

// skippedAsTypeScript lists only skipped files, under names that a pattern such as src/**/*.ts matches.
type skippedAsTypeScript struct {
	vfs.FS
}

func (f skippedAsTypeScript) GetAccessibleEntries(path string) vfs.Entries {
	entries := f.FS.GetAccessibleEntries(path)
	entries.Files = slices.DeleteFunc(entries.Files, func(name string) bool { return !IsSkipped(name) })
	for i := range entries.Files {
		entries.Files[i] += skippedEnding
	}
	return entries
}
