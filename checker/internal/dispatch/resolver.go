package dispatch

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/library"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Resolver answers on demand, for one type checker. It is not safe for concurrent use.
type Resolver struct {
	program *ir.Program
	types   *typing.Types
	specs   *spec.Resolver
	catalog *library.Catalog
	origins map[*ast.SourceFile]library.Origin
	// basis collects what the answers now being given rest on.
	basis *Basis
	// spare is an empty basis, and searches counts the walks through them.
	spare    *Basis
	searches int
	// world is nil unless rsc.yaml says which modules are public.
	world      *world.World
	names      Names
	questions  memo[asked, world.Question]
	unchanging memo[*ast.Symbol, bool]
	// accesses holds nil for those that run no code, as most do.
	accesses   memo[*ir.Instr, *Callee]
	candidates memo[*ast.Node, []*ast.Node]
	// survey and byAncestor are made on first use.
	survey     *survey.Survey
	byAncestor map[*ast.Symbol][]*ast.Node
	// tracing counts the searches for an origin that are under way, since constants may name each other.
	tracing int

	callees   memo[*ast.Node, Callee]
	matches   memo[match, bool]
	lookups   memo[lookup, []*survey.Definition]
	patched   memo[*ast.Node, []*typing.Type]
	literals  memo[*ast.Node, *typing.Type]
	namings   memo[naming, []*survey.Definition]
	computed  memo[*survey.Definition, string]
	imported  memo[[2]*ast.Node, []*ast.Node]
	changing  memo[*ast.Node, bool]
	redefined memo[*ast.Node, bool]
	sealed    memo[*ast.Node, bool]
	closed    map[*ast.Node]bool
	final     memo[*ast.Node, bool]
	keyed     map[*ast.Node]bool
	indexed   map[*ast.Node]*typing.Type
	callers   memo[*ast.Node, []*ast.Node]
}

// New returns a resolver.
func New(program *ir.Program, types *typing.Types, specs *spec.Resolver) *Resolver {
	return &Resolver{
		program: program, types: types, specs: specs, basis: &Basis{}, candidates: memo[*ast.Node, []*ast.Node]{}, accesses: memo[*ir.Instr, *Callee]{},
		catalog: &library.Catalog{}, origins: map[*ast.SourceFile]library.Origin{},
		callees: memo[*ast.Node, Callee]{}, matches: memo[match, bool]{}, lookups: memo[lookup, []*survey.Definition]{}, changing: memo[*ast.Node, bool]{}, callers: memo[*ast.Node, []*ast.Node]{},
		imported: memo[[2]*ast.Node, []*ast.Node]{}, namings: memo[naming, []*survey.Definition]{}, computed: memo[*survey.Definition, string]{},
		indexed: map[*ast.Node]*typing.Type{}, patched: memo[*ast.Node, []*typing.Type]{}, literals: memo[*ast.Node, *typing.Type]{},
		redefined: memo[*ast.Node, bool]{}, sealed: memo[*ast.Node, bool]{}, closed: map[*ast.Node]bool{}, final: memo[*ast.Node, bool]{}, keyed: map[*ast.Node]bool{},
	}
}
