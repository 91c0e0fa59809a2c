// Package hazards checks the rules that need types and the flow of references, but no solver:
// `immutability`, `init`, `variance` and `any`, and the part of `refinement` that is about aliases.
//
// The prover relies on them. It takes immutable fields, immutable values and the lengths of fixed
// arrays never to change, and a refined element type to hold through every alias.
//
// Most checks start where a value enters a slot (slots.go) whose view of it differs from the
// expression's (views.go, gaps.go, reach.go). A difference is harmless until someone uses it, so the check asks
// one of two questions: what becomes of the object from here on (follow.go, calls.go), or who else
// holds it (sole.go). Both are answered on demand, which keeps code without such differences cheap.
// `init` is separate: it steps through constructors (assigned.go, initialization.go).
package hazards

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/checker"
	"github.com/microsoft/typescript-go/rsc/compiler"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Checker checks files of one program with one type checker. It is not safe for concurrent use.
type Checker struct {
	program *compiler.Program
	types   *checker.Checker
	specs   *spec.Resolver

	// What follows depends on syntax and types alone, and is kept from file to file.
	names       map[*ast.Node]map[string][]*ast.Node
	references  map[*ast.Node][]*ast.Node
	subclasses  *subclasses
	gapless     map[[2]*checker.Type]bool
	narrowed    map[[2]*checker.Type][]string
	objectTypes map[*checker.Type][]*checker.Type
	keys        map[*checker.Type][]string
	plainGaps   map[[2]*checker.Type][]gap
	deepGaps    map[[2]*checker.Type][]gap

	*pass
}

// pass is the state of checking one file. What rests on function bodies is forgotten with it,
// so that a file's findings do not depend on which files were checked before.
type pass struct {
	file        *ast.SourceFile
	enabled     func(verdict.Rule) bool
	sites       []verdict.Site
	consulted   map[*ast.Node]bool
	ancestors   []*ast.SourceFile
	inferred    map[*ast.Node]*spec.Type
	expressions map[*ast.Node]view
	contracts   map[*ast.Node]*spec.Signature
	summaries   summaries
	// annotated, aliases and anys say which kinds of check can find anything.
	annotated, aliases, anys bool
}

// New returns a checker. The caller holds the type checker for as long as it uses it.
func New(program *compiler.Program, types *checker.Checker, resolver *spec.Resolver) *Checker {
	return &Checker{
		program: program, types: types, specs: resolver,
		names:       map[*ast.Node]map[string][]*ast.Node{},
		references:  map[*ast.Node][]*ast.Node{},
		narrowed:    map[[2]*checker.Type][]string{},
		objectTypes: map[*checker.Type][]*checker.Type{},
		keys:        map[*checker.Type][]string{},
		plainGaps:   map[[2]*checker.Type][]gap{},
		deepGaps:    map[[2]*checker.Type][]gap{},
		gapless:     map[[2]*checker.Type]bool{},
		pass:        &pass{},
	}
}

// File returns the obligations of a file that has been type-checked, in order.
func (c *Checker) File(file *ast.SourceFile, enabled func(verdict.Rule) bool) []verdict.Site {
	c.pass = &pass{
		file: file, enabled: enabled, consulted: map[*ast.Node]bool{}, inferred: map[*ast.Node]*spec.Type{},
		expressions: map[*ast.Node]view{}, contracts: map[*ast.Node]*spec.Signature{},
		annotated: c.specs.Any(), anys: enabled(verdict.Any),
	}
	c.aliases = enabled(verdict.Immutability) || enabled(verdict.Variance) || c.annotated && enabled(verdict.Refinement)
	if file.IsDeclarationFile || !c.aliases && !c.anys && !enabled(verdict.Init) {
		return nil
	}
	for _, statement := range file.Statements.Nodes {
		c.checkStatement(statement)
	}
	slices.SortStableFunc(c.sites, func(a, b verdict.Site) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Rule, b.Rule), cmp.Compare(rank(a), rank(b)))
	})
	return slices.CompactFunc(c.sites, func(a, b verdict.Site) bool { return a.Rule == b.Rule && a.Span.Start == b.Span.Start })
}

// rank puts a failure before a proof at the same place, which it then replaces.
func rank(site verdict.Site) int {
	if site.Proven {
		return 1
	}
	return 0
}

// Consulted returns the functions, variables, classes and whole files, outside the last File, whose code it read.
func (c *Checker) Consulted() []*ast.Node {
	nodes := make([]*ast.Node, 0, len(c.consulted))
	for node := range c.consulted {
		nodes = append(nodes, node)
	}
	slices.SortFunc(nodes, func(a, b *ast.Node) int {
		return cmp.Or(cmp.Compare(ast.GetSourceFileOfNode(a).FileName(), ast.GetSourceFileOfNode(b).FileName()), cmp.Compare(a.Pos(), b.Pos()))
	})
	return nodes
}

// Ancestors returns the files that declare a class or interface whose subclasses the last File looked for.
func (c *Checker) Ancestors() []*ast.SourceFile { return c.ancestors }

func (c *Checker) consult(node *ast.Node) {
	if ast.GetSourceFileOfNode(node) != c.file {
		c.consulted[node] = true
	}
}

// checkStatement confines a fault of the checker to one top-level statement, which then does not pass.
func (c *Checker) checkStatement(statement *ast.Node) {
	defer func() {
		cause := recover()
		if cause == nil {
			return
		}
		c.summaries = summaries{}
		for _, rule := range []verdict.Rule{verdict.Immutability, verdict.Init, verdict.Refinement, verdict.Variance, verdict.Any} {
			if c.enabled(rule) {
				c.fail(rule, statement, fmt.Sprintf("this could not be checked, because of an internal fault: %v", cause), "please report this, with the code")
				return
			}
		}
	}()
	c.visit(statement)
}

func (c *Checker) visit(node *ast.Node) bool {
	switch node.Kind {
	case ast.KindIdentifier, ast.KindThisKeyword:
		c.checkValue(node)
		return false
	case ast.KindPropertyAccessExpression, ast.KindElementAccessExpression:
		c.checkValue(node)
		c.checkWrite(node)
		c.checkUnionWrite(node)
	case ast.KindCallExpression, ast.KindNewExpression:
		c.checkValue(node)
		c.checkCall(node)
	case ast.KindAsExpression, ast.KindTypeAssertionExpression, ast.KindAwaitExpression:
		c.checkValue(node)
	case ast.KindObjectLiteralExpression, ast.KindArrayLiteralExpression:
		if c.annotated && argumentIndex(node) >= 0 {
			c.checkArgument(node, c.slotOf(node))
		}
	case ast.KindArrowFunction, ast.KindFunctionExpression:
		c.checkFunctionValue(node)
	case ast.KindMethodDeclaration, ast.KindGetAccessor, ast.KindSetAccessor:
		c.checkMethod(node)
	case ast.KindClassDeclaration, ast.KindClassExpression:
		c.checkHeritage(node)
		c.checkConstruction(node)
	case ast.KindInterfaceDeclaration:
		c.checkHeritage(node)
		return false
	case ast.KindVariableDeclaration, ast.KindParameter:
		c.checkDefinite(node)
		c.checkUnique(node)
	case ast.KindTypeAliasDeclaration, ast.KindImportDeclaration, ast.KindExportDeclaration:
		return false
	default:
		if isType(node) {
			return false
		}
	}
	return node.ForEachChild(c.visit)
}

func (c *Checker) fail(rule verdict.Rule, node *ast.Node, message, help string, notes ...verdict.Note) {
	if c.enabled(rule) {
		notes = slices.DeleteFunc(notes, func(n verdict.Note) bool { return n.Text == "" || n.Span == spanOf(node) })
		c.sites = append(c.sites, verdict.Site{Rule: rule, Node: node, Span: spanOf(node), Message: message, Help: help, Notes: notes})
	}
}

func (c *Checker) prove(rule verdict.Rule, node *ast.Node) {
	if c.enabled(rule) {
		c.sites = append(c.sites, verdict.Site{Rule: rule, Node: node, Span: spanOf(node), Proven: true})
	}
}

func spanOf(node *ast.Node) verdict.Span {
	file := ast.GetSourceFileOfNode(node)
	return verdict.Span{File: file, Start: min(scanner.SkipTrivia(file.Text(), node.Pos()), node.End()), End: node.End()}
}

// note points at a node, or at the name of a declaration. With no node it is empty, and is dropped.
func note(node *ast.Node, format string, args ...any) verdict.Note {
	if node == nil {
		return verdict.Note{}
	}
	if ast.IsDeclaration(node) && node.Name() != nil {
		node = node.Name()
	}
	return verdict.Note{Span: spanOf(node), Text: fmt.Sprintf(format, args...)}
}

const longestQuote = 48

// quote returns a node's text for a message.
func quote(node *ast.Node) string {
	span := spanOf(node)
	return quoteText(span.File.Text()[span.Start:span.End])
}

func quoteText(text string) string {
	short := []rune(strings.Join(strings.Fields(text), " "))
	if len(short) > longestQuote {
		short = append(short[:longestQuote-3], []rune("...")...)
	}
	return "`" + string(short) + "`"
}
