// Package modules reads a program's imports, by syntax alone, and answers two questions about its source files.
//
// Which files can exchange objects? Two files can if some file imports both, directly or not, or is one of them and
// imports the other. Otherwise only code that rsc cannot see could bring them together. So a fact about the whole
// program, such as a getter behind an interface, reaches no further than the files that are Linked with it.
//
// In which order do the files of an import cycle run? A module runs after its imports, except for those that are
// waiting for it. So the order within a cycle depends only on which of its files is imported first, and that depends
// on the entry point. Every file that no other imports counts as an entry point, and so does the target of `import()`.
package modules

import (
	"math/big"
	"slices"
	"sync"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/compiler"
)

// Graph holds the source files of a program, less its declaration files. It is safe for concurrent use.
type Graph struct {
	Files []*ast.SourceFile

	program  *compiler.Program
	position map[*ast.SourceFile]int
	// imports holds every import of each file, also those of types.
	imports [][]int
	// roots holds, for each file, the set of the outermost files that import it.
	roots []big.Int
	// orders is filled on first use.
	orders     map[*ast.SourceFile][]Order
	ordersOnce sync.Once
}

// New reads the imports of a program.
func New(program *compiler.Program) *Graph {
	g := &Graph{program: program, position: map[*ast.SourceFile]int{}}
	for _, file := range program.SourceFiles() {
		if !file.IsDeclarationFile && !ast.IsJsonSourceFile(file) {
			g.position[file], g.Files = len(g.Files), append(g.Files, file)
		}
	}
	g.imports = make([][]int, len(g.Files))
	for i, file := range g.Files {
		for _, specifier := range file.Imports() {
			if target, found := g.resolve(file, specifier); found {
				g.imports[i] = append(g.imports[i], target)
			}
		}
	}
	g.findRoots()
	return g
}

func (g *Graph) resolve(file *ast.SourceFile, specifier *ast.Node) (target int, found bool) {
	if module := g.program.GetResolvedModuleFromModuleSpecifier(file, specifier); module.IsResolved() {
		target, found = g.position[g.program.GetSourceFileForResolvedModule(module.ResolvedFileName)]
	}
	return target, found
}

func (g *Graph) findRoots() {
	g.roots = make([]big.Int, len(g.Files))
	var root int
	var mark func(file int)
	mark = func(file int) {
		if set := &g.roots[file]; set.Bit(root) == 0 {
			set.SetBit(set, root, 1)
			for _, imported := range g.imports[file] {
				mark(imported)
			}
		}
	}
	// A program lists a file after its imports, so going backwards meets the outermost ones first.
	for file := range slices.Backward(g.Files) {
		if g.roots[file].Sign() == 0 {
			mark(file)
			root++
		}
	}
}

// Linked reports whether the program may take an object from one file to the other.
func (g *Graph) Linked(a, b *ast.SourceFile) bool {
	i, hasA := g.position[a]
	j, hasB := g.position[b]
	if !hasA || !hasB || !ast.IsExternalOrCommonJSModule(a) || !ast.IsExternalOrCommonJSModule(b) {
		// Every file sees a script's globals.
		return true
	}
	first, second := g.roots[i].Bits(), g.roots[j].Bits()
	for word := range min(len(first), len(second)) {
		if first[word]&second[word] != 0 {
			return true
		}
	}
	return false
}
