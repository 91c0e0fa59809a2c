package evidence

import (
	"slices"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
	"github.com/microsoft/typescript-go/rsc/scanner"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/evidence/trial"
	"github.com/rsc-verify/rsc/checker/internal/ir"
)

// Limits on the callers from which trials start, and on a call that is still worth printing.
const (
	maxEntries    = 8
	maxCallLength = 120
)

var triedProblems = []obligations.Problem{
	obligations.InRange, obligations.HasKey, obligations.IsPresent, obligations.HasType, obligations.GuardHolds,
	obligations.Admitted, obligations.NonZero, obligations.Parses,
}

// failingCall looks for a call that fails at a site: one that the program writes, or one that unseen code may make.
// At is where the program writes it.
func (f *Finder) failingCall(failure Failure, isSuspect bool) (call string, at *ast.Node) {
	// A trial would not keep to the refinements of its parameters.
	if f.Specs.Any() || !slices.Contains(triedProblems, failure.Problem) {
		return "", nil
	}
	runner := trial.Runner{Program: f.Program, Types: f.Types, Effects: f.Effects}
	site := trial.Site{Rule: failure.Rule, Node: failure.Node, Use: failure.Use, Type: failure.Type}
	entries := []*ast.Node{ir.Unit(failure.Node)}
	for i := 0; i < min(len(entries), maxEntries); i++ {
		variable := f.variableOf(entries[i])
		if variable == nil {
			continue
		}
		calls, isOpen := f.callers(entries[i])
		// A type guard is there to be given any value.
		if isOpen || isSuspect && i == 0 && failure.Problem == obligations.GuardHolds {
			if call := runner.Search(variable.Name, entries[i], site); call != "" && len(call) <= maxCallLength && variable.Name != "" {
				return call, nil
			}
		}
		for _, c := range calls[:min(len(calls), maxEntries)] {
			if text := strings.Join(strings.Fields(scanner.GetTextOfNode(c.Site.Node)), " "); c.IsDirect() && len(text) <= maxCallLength && runner.Fails(c.Site, site) {
				return text, c.Site.Node
			}
			if caller := ir.Unit(c.Site.Node); !slices.Contains(entries, caller) {
				entries = append(entries, caller)
			}
		}
	}
	return "", nil
}

// variableOf returns the variable that names a function at the top of its module, or nil.
func (f *Finder) variableOf(unit *ast.Node) *ir.Var {
	if !ast.IsFunctionLikeDeclaration(unit) || ast.IsClassElement(unit) || !ir.IsUnit(unit) || unit.Symbol() != nil && len(unit.Symbol().Declarations) > 1 {
		return nil
	}
	if unit.Parent.Kind == ast.KindVariableDeclaration {
		unit = unit.Parent
	}
	if v := f.Program.Declared(unit); v.Initializer() != nil {
		return v
	}
	return nil
}
