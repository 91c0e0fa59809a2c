// Package effects says what a call may run, and what that may change or keep.
package effects

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Region is a kind of mutable state.
type Region uint8

// The regions.
const (
	// Length is the length of an array, or the size of a collection.
	Length Region = iota
	// TypedLength is the length of a typed array. Nothing changes it.
	TypedLength
	// Element is an element of a plain array. Typed arrays may share memory, so their elements are not tracked.
	Element
	Property
	// Own says whether an object has a key.
	Own
	// Member says whether a Map or Set has a key, and Entry is a Map's value for it.
	Member
	Entry
	// Cell is a variable that calls may change.
	Cell
)

// Root says which object a value is. The zero Root is any object that has escaped.
type Root struct {
	// Param counts from 1.
	Param int
	This  bool
	// Var is a constant of an enclosing function or of a module.
	Var *ir.Var
}

// Change is something that a function may change.
type Change struct {
	Region Region
	// Name is the property. It is empty for all of them.
	Name string
	Cell *ir.Var
	// Grows says that a length does not fall, or that no key is removed.
	Grows bool
	// Initializes says that the field is immutable, once its object is shared.
	Initializes bool
	On          Root
}

// Summary is what a call of a function may do to objects that existed before it.
type Summary struct {
	// Unknown says that it may run code that cannot be seen. It may then change and keep anything.
	Unknown bool
	Changes []Change
	// Keeps holds the arguments that may be stored, returned or otherwise used again.
	Keeps []Root
	// Calls holds the arguments and captured constants that it may call.
	Calls []Root

	// consulted and callees are what the summary rests on.
	consulted []*ast.Node
	callees   []*Summary
}

// IsPure reports whether a call changes nothing.
func (s *Summary) IsPure() bool { return !s.Unknown && len(s.Changes) == 0 && len(s.Calls) == 0 }

// Retains reports whether the function may keep an argument.
func (s *Summary) Retains(root Root) bool { return s.Unknown || slices.Contains(s.Keeps, root) }

// Analysis computes summaries on demand, for one type checker.
type Analysis struct {
	program   *ir.Program
	types     *typing.Types
	specs     *spec.Resolver
	callees   map[*ast.Node]Callee
	summaries map[*ast.Node]*Summary
	sealed    map[*ast.Node]bool
	closed    map[*ast.Node]bool
	final     map[*ast.Node]bool
	changing  map[*ast.Node]bool
	keyed     map[*ast.Node]bool
	callers   map[*ast.Node][]*ast.Node
	// reader collects what is consulted: the summary being computed, or else the file being proven.
	reader *Summary
}

// New returns an analysis.
func New(program *ir.Program, types *typing.Types, specs *spec.Resolver) *Analysis {
	return &Analysis{
		program: program, types: types, specs: specs, reader: &Summary{}, callees: map[*ast.Node]Callee{},
		summaries: map[*ast.Node]*Summary{}, sealed: map[*ast.Node]bool{}, closed: map[*ast.Node]bool{}, final: map[*ast.Node]bool{}, keyed: map[*ast.Node]bool{},
		callers: map[*ast.Node][]*ast.Node{}, changing: map[*ast.Node]bool{},
	}
}

// Summary returns the summary of a Func's node.
func (a *Analysis) Summary(function *ast.Node) *Summary {
	summary := a.summaries[function]
	if summary == nil {
		summary = a.solve(function)
	}
	if !slices.Contains(a.reader.callees, summary) {
		a.reader.callees = append(a.reader.callees, summary)
	}
	return summary
}

// solve finds the least summaries of a function and of all that it reaches, so that the result does
// not depend on where the search started.
func (a *Analysis) solve(start *ast.Node) *Summary {
	var pending []*ast.Node
	queued := map[*ast.Node]bool{}
	enqueue := func(function *ast.Node) {
		if !queued[function] {
			queued[function], pending = true, append(pending, function)
		}
	}
	open := map[*ast.Node]*Summary{start: {}}
	callers := map[*ast.Node][]*ast.Node{}
	outer := a.reader
	defer func() { a.reader = outer }()
	for enqueue(start); len(pending) > 0; {
		function := pending[len(pending)-1]
		pending, queued[function] = pending[:len(pending)-1], false
		summary := open[function]
		a.reader = summary
		grew := a.summarize(a.program.Func(function), summary, func(callee *ast.Node) *Summary {
			if done := a.summaries[callee]; done != nil {
				return done
			}
			if open[callee] == nil {
				open[callee] = &Summary{}
				enqueue(callee)
			}
			if !slices.Contains(callers[callee], function) {
				callers[callee] = append(callers[callee], function)
			}
			return open[callee]
		})
		if grew {
			for _, caller := range callers[function] {
				enqueue(caller)
			}
		}
	}
	maps.Copy(a.summaries, open)
	return open[start]
}

// Consult records that a verdict rests on a function's body, or on the file that declares a variable.
func (a *Analysis) Consult(node *ast.Node) { a.consult(node) }

func (a *Analysis) consult(node *ast.Node) {
	if root := ast.GetRootDeclaration(node); root.Kind == ast.KindParameter && !ast.IsParameterPropertyDeclaration(root, root.Parent) {
		// Only its function can use it.
		node = root.Parent
	}
	if list := a.reader.consulted; node.Flags&ast.NodeFlagsAmbient == 0 && !slices.Contains(list[max(0, len(list)-16):], node) {
		a.reader.consulted = append(list, node)
	}
}

// consultFile records that a verdict rests on how a member's whole file uses it.
func (a *Analysis) consultFile(member *ast.Node) { a.consult(ast.GetSourceFileOfNode(member).AsNode()) }

// Consulted returns what was consulted outside a file since the last call, directly or through summaries.
func (a *Analysis) Consulted(file *ast.SourceFile) []*ast.Node {
	var nodes []*ast.Node
	seen, listed := map[*Summary]bool{}, map[*ast.Node]bool{}
	for pending := []*Summary{a.reader}; len(pending) > 0; {
		summary := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[summary] {
			continue
		}
		seen[summary], pending = true, append(pending, summary.callees...)
		for _, node := range summary.consulted {
			if !listed[node] && ast.GetSourceFileOfNode(node) != file {
				nodes = append(nodes, node)
			}
			listed[node] = true
		}
	}
	a.reader = &Summary{}
	return nodes
}
