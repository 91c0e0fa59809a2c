package frontend

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/module"
	"github.com/microsoft/typescript-go/rsc/tspath"

	"github.com/rsc-verify/rsc/checker/internal/component"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/internal/bundler"
	"github.com/rsc-verify/rsc/prelude"
)

// linker points a program's imports at the modules that a build takes, so that no proof reads one that it does not.
//
// If the build takes another TypeScript file, the import goes there. If it takes anything else, such as a stale
// a.js for a.ts, the import goes to declarations with no bodies, which are believed as any package's are.
//
// typescript-go has no hook for resolution. So the linker loads the program with the new targets as further
// roots, until it needs no more, and then overwrites the results.
type linker struct {
	*loader
	resolver *Resolver
	// answers holds all that was asked of the build.
	answers map[bundler.Import]bundler.Module
	roots   []string
	// emitter has the type checker that writes declarations.
	emitter *Types
}

// edge is an import, and the file that TypeScript resolves it to.
type edge struct {
	from, to  *ast.SourceFile
	specifier *ast.Node
	resolved  *module.ResolvedModule
	// request has no importer if the code that really holds the import is unknown.
	request bundler.Import
}

// link is an edge that leads elsewhere in the bundle.
type link struct {
	edge
	target string
}

// link loads the program.
func (l *linker) link() *Program {
	for {
		known := len(l.roots)
		program := l.load(l.roots)
		edges := l.edges(program)
		l.ask(edges)
		var links []link
		for _, e := range edges {
			if target := l.target(program, e); target != e.to.FileName() {
				links = append(links, link{e, l.withTypesOf(program, e.to, l.need(target))})
			}
		}
		if len(l.roots) == known {
			l.apply(program, links)
			return program
		}
	}
}

func (l *linker) need(path string) string {
	if !slices.Contains(l.roots, path) {
		l.roots = append(l.roots, path)
	}
	return path
}

func (l *linker) edges(program *Program) (edges []edge) {
	for _, file := range program.SourceFiles() {
		importer := file.FileName()
		if _, isStub := l.snapshot.Stubbed(importer); isStub {
			continue
		}
		if made, ok := l.generated[importer]; ok {
			importer = made.code
		}
		for _, specifier := range file.Imports() {
			resolved := program.GetResolvedModuleFromModuleSpecifier(file, specifier)
			if !resolved.IsResolved() || specifier.Text() == prelude.Module {
				continue
			}
			to := program.GetSourceFileForResolvedModule(resolved.ResolvedFileName)
			if to != nil && !builtIn(to.FileName()) && (!to.IsDeclarationFile || !file.IsDeclarationFile) {
				edges = append(edges, edge{file, to, specifier, resolved, requestOf(disk.Native(component.Written(importer)), specifier)})
			}
		}
	}
	return edges
}

func requestOf(importer string, specifier *ast.Node) bundler.Import {
	request := bundler.Import{Importer: importer, Specifier: specifier.Text(), Kind: bundler.Static}
	switch parent := specifier.Parent; {
	case ast.IsImportCall(parent):
		request.Kind = bundler.Dynamic
	case ast.IsCallExpression(parent), ast.IsExternalModuleReference(parent):
		request.Kind = bundler.Require
	}
	if attributes := attributesOf(specifier); len(attributes) > 0 {
		text, _ := json.Marshal(attributes) // strings always encode
		request.Attributes = string(text)
	}
	return request
}

func (l *linker) ask(edges []edge) {
	var imports []bundler.Import
	for _, e := range edges {
		if e.request.Importer != "" {
			imports = append(imports, e.request)
		}
	}
	for i, answer := range l.resolver.resolve(imports) {
		l.answers[imports[i]] = answer
	}
}

// target returns the file that stands for an import's module.
func (l *linker) target(program *Program, e edge) string {
	answer, expected := l.answers[e.request], e.to.FileName()
	_, fromGenerated := l.generated[e.from.FileName()]
	path := l.standingFor(disk.FromNative(answer.Path))
	switch {
	case e.to.IsDeclarationFile && (!IsTypeScript(path) || strings.Contains(path, "/node_modules/")):
		return expected // a package's own TypeScript is written for options that are not ours
	case answer.Data != "":
		return dataModule(expected, answer.Data) + tspath.ExtensionDts
	case answer == bundler.Module{} && e.request.Kind == bundler.Static && !fromGenerated:
		return expected // either it serves only types, or the build fails
	case path == "":
		return l.declarations(program, e, "")
	case canonical(path) == canonical(expected) || l.recorder.Realpath(path) == l.recorder.Realpath(expected):
		return expected
	case IsTypeScript(path), tspath.HasJSFileExtension(path) && ast.IsSourceFileJS(e.to), strings.HasSuffix(path, ".json") && ast.IsJsonSourceFile(e.to):
		return path
	}
	l.recorder.FileExists(path) // so that a watcher sees it go
	return l.declarations(program, e, path)
}

func (l *linker) apply(program *Program, links []link) {
	redirect := func(from *ast.SourceFile, specifier *ast.Node, like module.ResolvedModule, target string) {
		like.ResolvedFileName, like.Extension = target, tspath.TryGetExtensionFromPath(target)
		program.GetResolvedModules()[from.Path()][keyOf(program, from, specifier)] = &like
	}
	program.swaps = map[*ast.SourceFile][]string{}
	for _, link := range links {
		redirect(link.from, link.specifier, *link.resolved, link.target)
		// Under a name that nothing imports, the expected file stays a dependency: it is verified and watched.
		key := keyOf(program, link.from, link.specifier)
		key.Name += "\x00"
		program.GetResolvedModules()[link.from.Path()][key] = link.resolved
		if swap := l.describe(link); !slices.Contains(program.swaps[link.from], swap) {
			program.swaps[link.from] = append(program.swaps[link.from], swap)
		}
	}
	for path, made := range l.generated {
		if file := program.GetSourceFile(path); file != nil && made.links != nil {
			for _, specifier := range file.Imports() {
				redirect(file, specifier, module.ResolvedModule{}, made.links[specifier.Text()])
			}
		}
	}
	for _, request := range slices.SortedFunc(maps.Keys(l.answers), compareImports) {
		program.resolutions = append(program.resolutions, Resolution{request, l.answers[request]})
	}
}

func keyOf(program *Program, file *ast.SourceFile, specifier *ast.Node) module.ModeAwareCacheKey {
	return module.ModeAwareCacheKey{Name: specifier.Text(), Mode: program.GetModeForUsageLocation(file, specifier)}
}

// describe says why a build may find what `rsc check` does not.
func (l *linker) describe(link link) string {
	name := func(path string) string { return disk.Relative(l.project.Dir, component.Written(path)) }
	answer, expected := l.answers[link.request], name(link.to.FileName())
	if answer.Path == "" {
		return fmt.Sprintf("the build does not compile %s for %q, so no proof may read its code", expected, link.request.Specifier)
	}
	return fmt.Sprintf("the build takes %q from %s, and not from %s", link.request.Specifier, name(disk.FromNative(answer.Path)), expected)
}
