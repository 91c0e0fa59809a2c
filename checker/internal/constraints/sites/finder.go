package sites

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/spec"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Finder finds the sites of one file. It looks at instructions and types, and executes nothing.
type Finder struct {
	Program *ir.Program
	Types   *typing.Types
	Specs   *spec.Resolver
	Effects *effects.Analysis

	// Exhaustive has every function executed, whatever reasons there are to skip it. That must change no verdict.
	Exhaustive bool
	// OpenKeys takes the object of each read under a generic key for a dictionary.
	OpenKeys bool
	// Withdrew says that Relying has made a difference to some answer.
	Withdrew bool

	// relied is the expression of Relying, and excusing the finder that this was made from.
	relied   *ast.Node
	excusing *Finder

	file      *ast.SourceFile
	enabled   func(verdict.Rule) bool
	annotated bool

	values *conversions.Finder

	plans   map[*ir.Func]*Plan
	lookups map[*ast.Node]*typing.LookupForm
	merges  map[*ast.Node]Merge
	// matching says which units handle a match.
	matching  map[*ast.Node]bool
	filtering map[*ast.Node]map[*typing.Type]*typing.Type
	// dichotomies says, by its first mention, whether a name meets `instanceof` or a type guard.
	dichotomies map[*ast.Node]bool
	lowered     map[*ast.Node]bool
	misses      map[*ir.Var][]*ast.Node
	narrowers   map[*ir.Var]narrowers
	reliances   map[*ast.Node]Reliance
	deferred    map[*ir.Var][]*ast.Node
	// firstUses holds, for an access under a variable key, the function's first access to the same reference.
	firstUses map[*ir.Instr]*ir.Instr
	// asserted holds the names that the file puts `!` after.
	asserted map[string]bool
	// narrowedBy remembers narrowedProperties.
	narrowedBy map[[2]*typing.Type][]*ast.Symbol
}

// New returns a finder of the sites of the enabled rules.
func New(program *ir.Program, types *typing.Types, specs *spec.Resolver, analysis *effects.Analysis, file *ast.SourceFile, enabled func(verdict.Rule) bool) *Finder {
	return &Finder{
		Program: program, Types: types, Specs: specs, Effects: analysis, file: file, enabled: enabled, annotated: specs.Any(),
		values: analysis.Values, lookups: map[*ast.Node]*typing.LookupForm{}, merges: map[*ast.Node]Merge{},
		matching: map[*ast.Node]bool{}, filtering: map[*ast.Node]map[*typing.Type]*typing.Type{}, dichotomies: map[*ast.Node]bool{}, lowered: map[*ast.Node]bool{},
		reliances: map[*ast.Node]Reliance{}, deferred: map[*ir.Var][]*ast.Node{}, firstUses: map[*ir.Instr]*ir.Instr{},
		plans: map[*ir.Func]*Plan{}, misses: map[*ir.Var][]*ast.Node{}, narrowers: map[*ir.Var]narrowers{}, narrowedBy: map[[2]*typing.Type][]*ast.Symbol{},
	}
}

// Renewed returns a finder of the same file that only remembers which sites were lowered.
func (g *Finder) Renewed() *Finder {
	renewed := New(g.Program, g.Types, g.Specs, g.Effects, g.file, g.enabled)
	renewed.Exhaustive, renewed.lowered = g.Exhaustive, g.lowered
	return renewed
}
