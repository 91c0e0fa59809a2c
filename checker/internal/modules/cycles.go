package modules

import (
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
)

// Order lists the files of an import cycle as they run. The last is the one that was imported first.
type Order []*ast.SourceFile

// Orders returns the orders in which the program may run a file's import cycle. It is empty if the file is in none.
func (g *Graph) Orders(file *ast.SourceFile) []Order {
	g.ordersOnce.Do(func() {
		g.orders = map[*ast.SourceFile][]Order{}
		if slices.ContainsFunc(components(g.imports), func(files []int) bool { return len(files) > 1 }) {
			g.findOrders()
		}
	})
	return g.orders[file]
}

func (g *Graph) findOrders() {
	static, dynamic := make([][]int, len(g.Files)), make([][]int, len(g.Files))
	for i := range g.Files {
		static[i], dynamic[i] = g.loadedBy(g.Files[i])
	}
	component, groups := make([]int, len(g.Files)), components(static)
	for i, files := range groups {
		for _, file := range files {
			component[file] = i
		}
	}
	imported := make([]bool, len(groups))
	for file := range g.Files {
		for _, target := range slices.Concat(static[file], dynamic[file]) {
			imported[component[target]] = imported[component[target]] || component[target] != component[file]
		}
	}

	// first marks the files at which some entry point comes into their component.
	first := make([]bool, len(g.Files))
	var load func(file int, started []bool, enters bool)
	load = func(file int, started []bool, enters bool) {
		if started[file] {
			return
		}
		started[file], first[file] = true, first[file] || enters
		for _, target := range static[file] {
			load(target, started, component[target] != component[file])
		}
	}
	for file := range g.Files {
		if !imported[component[file]] {
			load(file, make([]bool, len(g.Files)), true)
		}
		if len(dynamic[file]) > 0 {
			// `import()` loads its target once the importer and its own imports have run.
			started := make([]bool, len(g.Files))
			postorder(static, file, started, func(int) bool { return true })
			for _, target := range dynamic[file] {
				load(target, slices.Clone(started), true)
			}
		}
	}

	for file := range g.Files {
		if !first[file] || len(groups[component[file]]) == 1 {
			continue
		}
		var order Order
		for _, member := range postorder(static, file, make([]bool, len(g.Files)), func(other int) bool { return component[other] == component[file] }) {
			order = append(order, g.Files[member])
		}
		for _, member := range order {
			g.orders[member] = append(g.orders[member], order)
		}
	}
}

// postorder lists the nodes that one reaches through those that are wanted, each after its successors.
func postorder(successors [][]int, node int, seen []bool, wanted func(int) bool) (order []int) {
	var visit func(int)
	visit = func(node int) {
		if !seen[node] && wanted(node) {
			seen[node] = true
			for _, next := range successors[node] {
				visit(next)
			}
			order = append(order, node)
		}
	}
	visit(node)
	return order
}

// components returns the strongly connected components of a graph, by Kosaraju's algorithm.
func components(successors [][]int) (groups [][]int) {
	every := func(int) bool { return true }
	predecessors, seen := make([][]int, len(successors)), make([]bool, len(successors))
	var finished []int
	for node, targets := range successors {
		finished = append(finished, postorder(successors, node, seen, every)...)
		for _, target := range targets {
			predecessors[target] = append(predecessors[target], node)
		}
	}
	clear(seen)
	for _, node := range slices.Backward(finished) {
		if !seen[node] {
			groups = append(groups, postorder(predecessors, node, seen, every))
		}
	}
	return groups
}

// loadedBy returns the files that must run before a file, in order, and those that it loads later.
func (g *Graph) loadedBy(file *ast.SourceFile) (static, dynamic []int) {
	var values map[string]bool
	isUsed := func(name *ast.Node) bool {
		if values == nil {
			values = valueNames(file)
		}
		return values[name.Text()]
	}
	for _, specifier := range file.Imports() {
		switch target, found := g.resolve(file, specifier); {
		case !found || specifier.Parent == nil:
		case specifier.Parent.Kind == ast.KindCallExpression:
			dynamic = append(dynamic, target)
		case survivesCompilation(specifier.Parent, g.program.Options().VerbatimModuleSyntax.IsTrue(), isUsed):
			static = append(static, target)
		}
	}
	return static, dynamic
}

// survivesCompilation reports whether an import is in the JavaScript. Unless the syntax is kept verbatim,
// `import { Shape } from "./shape"` is dropped when Shape is used only as a type.
func survivesCompilation(declaration *ast.Node, verbatim bool, isUsed func(name *ast.Node) bool) bool {
	isValue := func(specifier *ast.Node) bool { return !specifier.IsTypeOnly() }
	switch declaration.Kind {
	case ast.KindExportDeclaration:
		names := declaration.AsExportDeclaration().ExportClause
		return isValue(declaration) && (verbatim || names == nil || names.Name() != nil || slices.ContainsFunc(names.Elements(), isValue))
	case ast.KindImportDeclaration:
		clause := declaration.ImportClause()
		var bindsValue ast.Visitor
		bindsValue = func(node *ast.Node) bool {
			return node.Name() != nil && isValue(node) && isUsed(node.Name()) || node.ForEachChild(bindsValue)
		}
		return clause == nil || isValue(clause) && (verbatim || bindsValue(clause))
	}
	required := declaration.Parent
	return required != nil && required.Kind == ast.KindImportEqualsDeclaration && isValue(required) && (verbatim || isUsed(required.Name()))
}

// valueNames returns the identifiers that a file uses outside of types and imports.
func valueNames(file *ast.SourceFile) map[string]bool {
	names := map[string]bool{}
	var visit ast.Visitor
	visit = func(node *ast.Node) bool {
		switch parent := node.Parent; {
		case node.Kind == ast.KindIdentifier:
			if parent.Name() != node || parent.Kind == ast.KindShorthandPropertyAssignment || parent.Kind == ast.KindExportSpecifier {
				names[node.Text()] = true
			}
		case parent.Kind == ast.KindHeritageClause && slices.Contains(ast.GetImplementsTypeNodes(parent.Parent), node),
			node.Kind == ast.KindImportDeclaration, node.Kind == ast.KindInterfaceDeclaration, node.IsTypeOnly(),
			node.Kind == ast.KindExportDeclaration && node.ModuleSpecifier() != nil,
			node.Kind >= ast.KindFirstTypeNode && node.Kind <= ast.KindLastTypeNode:
		default:
			node.ForEachChild(visit)
		}
		return false
	}
	file.AsNode().ForEachChild(visit)
	return names
}

// OrderDigests returns a hash of the Orders of each file that has any. It does not depend on where the project lies.
func (g *Graph) OrderDigests() map[*ast.SourceFile]digest.Sum {
	sums := map[*ast.SourceFile]digest.Sum{}
	for _, file := range g.Files {
		if orders := g.Orders(file); len(orders) > 0 && sums[file] == "" {
			hasher := digest.New()
			for _, member := range slices.Concat(orders...) {
				hasher.Add(disk.Relative(g.program.GetCurrentDirectory(), member.FileName()))
			}
			sum := hasher.Sum()
			for _, member := range orders[0] {
				sums[member] = sum
			}
		}
	}
	return sums
}
