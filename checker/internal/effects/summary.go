package effects

import (
	"maps"
	"slices"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/dispatch"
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
	// Platform is every property of the objects that the DOM and Node make. It is only changed, and read as other regions.
	Platform
	// Held says whether one of their collections, such as Headers or an element's attributes, has a key.
	Held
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
	// Lasting says that the variable may be that of an earlier call of the function which declares it.
	Lasting bool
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

	basis dispatch.Basis
}

// IsPure reports whether a call changes nothing.
func (s *Summary) IsPure() bool { return !s.Unknown && len(s.Changes) == 0 && len(s.Calls) == 0 }

// Analysis computes summaries on demand, for one type checker.
type Analysis struct {
	*dispatch.Resolver
	// Values gives the graphs of functions, and the types of their values.
	Values    *conversions.Finder
	program   *ir.Program
	types     *typing.Types
	summaries map[*ast.Node]*Summary
	files     int
}

// Callee is what a call may run.
type Callee = dispatch.Callee

// New returns an analysis.
func New(program *ir.Program, types *typing.Types, specs *spec.Resolver) *Analysis {
	return &Analysis{
		Values:   conversions.NewFinder(program, types),
		Resolver: dispatch.New(program, types, specs), program: program, types: types, summaries: map[*ast.Node]*Summary{},
	}
}

// Consulted ends the work on a file. It returns what was consulted outside it, directly or through summaries.
func (a *Analysis) Consulted(file *ast.SourceFile) []*ast.Node {
	a.Forget()
	return a.Resolver.Consulted(file)
}

// Forget drops the lowered functions, and what is remembered of their syntax.
func (a *Analysis) Forget() {
	a.Values.Forget()
	a.types.Forget()
	a.ForgetAccesses()
	a.files++
}

// Files counts the calls of Forget. What is remembered of Values is stale once it has changed.
func (a *Analysis) Files() int { return a.files }

// Summary returns the summary of a Func's node.
func (a *Analysis) Summary(function *ast.Node) *Summary {
	summary := a.summaries[function]
	if summary == nil {
		summary = a.solve(function)
	}
	a.RelyOn(&summary.basis)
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
	defer a.Record(a.Record(nil))
	for enqueue(start); len(pending) > 0; {
		function := pending[len(pending)-1]
		pending, queued[function] = pending[:len(pending)-1], false
		summary := open[function]
		a.Record(&summary.basis)
		grew := a.summarize(a.Values.Graph(function), summary, func(callee *ast.Node) *Summary {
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
