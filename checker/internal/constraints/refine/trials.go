package refine

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/constraints/obligations"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/liquid"
	"github.com/rsc-verify/rsc/checker/internal/spec/rtype"
)

// Trial is a contract that is tried on a function, as if it were written there. Its predicates name parameters by Name.
type Trial struct {
	Function *ast.Node
	// Given holds preconditions, by the position of the parameter that is their Self.
	Given [][]*rtype.Expr
	// Wanted holds postconditions, and Checks what proves each of them at every `return`.
	Wanted []*rtype.Expr
	Checks map[*rtype.Expr][]liquid.Query
}

// Try has the runs that follow try a contract.
func (t *Tables) Try(trial *Trial) { t.trial = trial }

// trialScope returns the names of a frame's arguments, or nil unless the frame stands for all calls of the function on trial.
func (x *Refiner) trialScope(f *symbolic.Frame) *symbolic.Scope {
	if x.trial == nil || f.Func.Node != x.trial.Function || !f.UnseenCaller || x.State == nil {
		return nil
	}
	s := &symbolic.Scope{Names: map[string]*symbolic.Value{}}
	for position, parameter := range ir.Parameters(f.Func.Declaration) {
		if ast.IsIdentifier(parameter.Name()) {
			s.Names[parameter.Name().Text()] = x.Argument(f, position)
		}
	}
	return s
}

func (x *Refiner) enterTrial(f *symbolic.Frame) {
	if s := x.trialScope(f); s != nil {
		for position, predicates := range x.trial.Given {
			for _, predicate := range predicates {
				x.Assume(x.Truth(predicate, s.WithSelf(x.Argument(f, position)), Assuming))
			}
		}
	}
}

func (x *Refiner) leaveTrial(result *symbolic.Value) {
	s := x.trialScope(x.Frame)
	if s == nil {
		return
	}
	for _, predicate := range x.trial.Wanted {
		x.At(x.State, func() {
			check := x.Record.NewCheck(x.Truth(predicate, s.WithSelf(result), proving), obligations.Claim{})
			x.Record.Commit(func(*obligations.Result) { x.trial.Checks[predicate] = append(x.trial.Checks[predicate], check.Query) })
		})
	}
}
