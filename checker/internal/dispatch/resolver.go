// Package dispatch says what a call or an access may run.
package dispatch

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
)

// Resolver answers on demand, for one type checker.
type Resolver struct {
	program *ir.Program
	types   *typing.Types
	specs   *spec.Resolver
	// basis collects what the answers now being given rest on.
	basis *Basis

	hierarchy *hierarchy
	callees   map[*ast.Node]Callee
	sealed    map[*ast.Node]bool
	closed    map[*ast.Node]bool
	final     map[*ast.Node]bool
	changing  map[*ast.Node]bool
	keyed     map[*ast.Node]bool
	callers   map[*ast.Node][]*ast.Node
}

// New returns a resolver.
func New(program *ir.Program, types *typing.Types, specs *spec.Resolver) *Resolver {
	return &Resolver{
		program: program, types: types, specs: specs, basis: &Basis{}, callees: map[*ast.Node]Callee{},
		sealed: map[*ast.Node]bool{}, closed: map[*ast.Node]bool{}, final: map[*ast.Node]bool{}, keyed: map[*ast.Node]bool{},
		callers: map[*ast.Node][]*ast.Node{}, changing: map[*ast.Node]bool{},
	}
}
