package ir

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Section is a run of a file's statements. A large file is analysed one section at a time, so that only the
// functions of one are lowered at once. The file's own top level belongs to the first.
type Section struct {
	File       *ast.SourceFile
	Statements []*ast.Node
	// Roots holds the nodes of its outermost Funcs: the file if it is the first, and those that its statements make.
	Roots []*ast.Node
}

const (
	minSectionSize = 256 << 10
	// maxSections bounds how often what all sections need, such as the top level, is lowered again.
	maxSections = 16
)

// Sections divides a file. Most have one section.
func (p *Program) Sections(file *ast.SourceFile) []*Section {
	sections, size := []*Section{{File: file, Roots: []*ast.Node{file.AsNode()}}}, max(minSectionSize, file.End()/maxSections)
	var ends []int
	start := 0
	for _, statement := range file.Statements.Nodes {
		if statement.Pos()-start > size {
			start = statement.Pos()
			sections, ends = append(sections, &Section{File: file}), append(ends, start)
		}
		last := sections[len(sections)-1]
		last.Statements = append(last.Statements, statement)
	}
	Walk(p.Func(file.AsNode()).Body, func(in *Instr) {
		if in.Op == Closure {
			at, _ := slices.BinarySearch(ends, in.Node.Pos()+1)
			sections[at].Roots = append(sections[at].Roots, in.Node)
		}
	})
	return sections
}

// Units returns the roots that are proven on their own.
func (s *Section) Units() []*ast.Node {
	return slices.DeleteFunc(slices.Clone(s.Roots), func(root *ast.Node) bool { return !IsUnit(root) })
}

// Functions returns the graphs of a section's roots, and of all the functions in them.
func (p *Program) Functions(section *Section) (graphs []*Graph) {
	for _, root := range section.Roots {
		graphs = append(graphs, p.Graph(root))
	}
	for i := 0; i < len(graphs); i++ {
		for v := range graphs[i].Values {
			if v.Op == Closure && graphs[i].Node.Kind != ast.KindSourceFile {
				graphs = append(graphs, p.Graph(v.Node))
			}
		}
	}
	return graphs
}
