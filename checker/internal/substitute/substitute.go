// Package substitute works out what is left of a program once a bundler has replaced its defined names and
// removed its dropped and pure code. The result is TypeScript, so the same checker can judge it.
//
// Changes that no proof can notice are left out. Most builds have no others, and are checked only once.
package substitute

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/internal/bundler"
)

// Change replaces a range of bytes. It keeps the range's line breaks, which ignore comments count.
type Change struct {
	Start, End int
	Text       string
	// Cause says what the build does here. It is empty for a change that only serves the others.
	Cause string `json:",omitempty"`
}

// Changes are those of one file. They do not overlap, and are in order.
type Changes []Change

// Apply returns the changed text.
func (changes Changes) Apply(text string) string {
	var result strings.Builder
	done := 0
	for _, change := range changes {
		result.WriteString(text[done:change.Start] + change.Text)
		done = change.End
	}
	return result.String() + text[done:]
}

// Original maps a range of the changed text back. An end within a change widens to all of that change.
func (changes Changes) Original(start, end int) (int, int) {
	from, to, shift := start, end, 0
	for _, change := range changes {
		first := change.Start + shift
		last := first + len(change.Text)
		shift = last - change.End
		if start >= last {
			from = start - shift
		} else if start >= first {
			from = change.Start
		}
		if end >= last {
			to = end - shift
		} else if end > first {
			to = change.End
		}
	}
	return from, to
}

// Input is a program and its build.
type Input struct {
	Program *compiler.Program
	// Types is called only if some code may be affected.
	Types func() *checker.Checker
	bundler.Substitutions
	// Annotated says that declarations may promise more than their types.
	Annotated bool
}

// Find returns the changes to each file that has any, by its name.
func Find(in Input) map[string]Changes {
	f := &finder{Input: in, written: map[string]bool{}}
	files := slices.DeleteFunc(slices.Clone(in.Program.SourceFiles()), func(file *ast.SourceFile) bool {
		return file.IsDeclarationFile || ast.IsJsonSourceFile(file)
	})
	f.hasPureFunctions = in.Annotations && slices.ContainsFunc(files, func(file *ast.SourceFile) bool {
		return strings.Contains(file.Text(), noSideEffects)
	})
	clues := f.clues()
	var scanned []*fileFinder
	for _, file := range files {
		if f.hasPureFunctions || slices.ContainsFunc(clues, func(clue string) bool { return strings.Contains(file.Text(), clue) }) {
			one := &fileFinder{finder: f, file: file}
			one.visit(file.AsNode())
			scanned = append(scanned, one)
		}
	}
	result := map[string]Changes{}
	for _, one := range scanned {
		if one.replaceDefined(); len(one.changes) > 0 {
			slices.SortStableFunc(one.changes, func(a, b Change) int { return a.Start - b.Start })
			result[one.file.FileName()] = one.changes
		}
	}
	return result
}

type finder struct {
	Input
	// roots holds the first words of the names that the build treats specially.
	roots map[string]bool
	// written holds the defined names that some file assigns to.
	written          map[string]bool
	hasPureFunctions bool
}

// clues returns words of which an affected file holds at least one, and fills in roots.
func (f *finder) clues() []string {
	names := slices.Concat(f.Pure, slices.Collect(maps.Keys(f.Define)))
	if f.DropConsole {
		names = append(names, "console")
	}
	clues := slices.Clone(f.DropLabels)
	f.roots = map[string]bool{}
	for _, name := range names {
		parts := strings.Split(name, ".")
		f.roots[parts[0]], clues = true, append(clues, parts[len(parts)-1])
	}
	if f.Annotations {
		clues = append(clues, pure)
	}
	return clues
}

// name is GlobalName, for the names that can matter. It spares most programs a type checker.
func (f *finder) name(node *ast.Node) string {
	name, _ := dottedName(node)
	if root, _, _ := strings.Cut(name, "."); !f.roots[root] {
		return ""
	}
	return GlobalName(f.Types(), node)
}

type fileFinder struct {
	*finder
	file    *ast.SourceFile
	changes Changes
	// uses holds the reads of defined names.
	uses []use
}

func (f *fileFinder) visit(node *ast.Node) bool {
	switch {
	case node.Flags&ast.NodeFlagsAmbient != 0, ast.IsPartOfTypeNode(node):
		return false
	case ast.IsLabeledStatement(node) && slices.Contains(f.DropLabels, node.Label().Text()):
		f.replace(f.start(node), node.End(), ";", fmt.Sprintf("the build drops code labelled `%s`", node.Label().Text()))
		return false
	case ast.IsCallOrNewExpression(node) && f.dropCall(node), f.noteDefined(node):
		return false
	}
	return node.ForEachChild(f.visit)
}

func (f *fileFinder) start(node *ast.Node) int { return scanner.SkipTrivia(f.file.Text(), node.Pos()) }

func (f *fileFinder) replace(start, end int, text, cause string) {
	breaks := strings.Repeat("\n", strings.Count(f.file.Text()[start:end], "\n"))
	f.changes = append(f.changes, Change{start, end, text + breaks, cause})
}
