package frontend

import (
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/core"
	"github.com/microsoft/typescript-go/rsc/module"

	"github.com/rsc-verify/rsc/checker/internal/compat"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// Names spells declarations so that the spelling survives an edit of any function body that does not hold them.
type Names struct {
	Program *Program
	Index   *Index
}

// Of returns a declaration's name, or a file's.
func (n Names) Of(node *ast.Node) string {
	file := ast.GetSourceFileOfNode(node)
	name := disk.Relative(n.Program.Project.Dir, file.FileName())
	if node.Kind == ast.KindSourceFile {
		return name
	}
	source := n.Index.Source(file.FileName())
	start, end := source.Anchor(node.Pos(), 0), source.Anchor(node.End(), 0)
	return fmt.Sprintf("%s\n%d %d %d %d %d", name, start.After, start.Start, end.After, end.Start, int(node.Kind))
}

// Find undoes Of. It returns nil for what the program lacks.
func (n Names) Find(name string) (found *ast.Node) {
	at := strings.LastIndexByte(name, '\n')
	var first, last Anchor
	var kind ast.Kind
	if _, err := fmt.Sscan(name[at+1:], &first.After, &first.Start, &last.After, &last.Start, &kind); at < 0 || err != nil {
		at, kind = len(name), ast.KindSourceFile
	}
	file := n.Program.GetSourceFile(disk.Join(n.Program.Project.Dir, name[:at]))
	if file == nil {
		return nil
	} else if kind == ast.KindSourceFile {
		return file.AsNode()
	}
	source := n.Index.Source(file.FileName())
	if max(first.After, last.After) > len(source.Ranges) {
		return nil
	}
	start, _ := source.Range(first)
	end, _ := source.Range(last)
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		if node.Pos() == start && node.End() == end && node.Kind == kind {
			found = node
		}
		return found != nil || node.Pos() <= start && end <= node.End() && node.ForEachChild(visit)
	}
	file.AsNode().ForEachChild(visit)
	return found
}

// ModuleResolver returns a function that finds the files which an import may mean, under any of a project's family.
func (p *Project) ModuleResolver(files *disk.Recorder) func(importer, specifier string) []string {
	var resolvers []*module.Resolver
	for _, member := range p.Family() {
		resolvers = append(resolvers, module.NewResolver(newHost(member.Dir, files, compat.Compiler{}), member.parsed.CompilerOptions(), "", ""))
	}
	return func(importer, specifier string) (paths []string) {
		for _, resolver := range resolvers {
			for _, mode := range importModes {
				if resolved, _ := resolver.ResolveModuleName(specifier, importer, mode, nil); resolved.IsResolved() {
					paths = append(paths, resolved.ResolvedFileName)
				}
			}
		}
		return paths
	}
}

var importModes = []core.ResolutionMode{core.ResolutionModeESM, core.ResolutionModeCommonJS}

// LinksLike reports whether each source file that two programs share imports the same source files in both.
func (x *Index) LinksLike(other *Index) bool {
	imported := func(index *Index, source *Source) (paths []string) {
		for _, i := range source.Imports {
			if path := index.Sources[i].Path; !IsDeclaration(path) {
				paths = append(paths, path)
			}
		}
		slices.Sort(paths)
		return paths
	}
	for i := range x.Sources {
		source := &x.Sources[i]
		if twin := other.Source(source.Path); twin != nil && !IsDeclaration(source.Path) && !slices.Equal(imported(x, source), imported(other, twin)) {
			return false
		}
	}
	return true
}
