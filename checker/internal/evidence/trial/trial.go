// Package trial runs a function on small concrete arguments, to find a call that fails at a site.
//
// A solver's counterexample only shows what the prover could not rule out. A trial follows JavaScript's own semantics
// through the IR, and gives up at anything of which it is not sure: unseen code, mutable module state, a `catch`, a
// coercion. So a call that it reports does fail.
package trial

import (
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/ir"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// Limits on the search for one site.
const (
	maxTrials = 48
	maxSteps  = 2000
	maxDepth  = 8
)

// Site is an obligation to break.
type Site struct {
	Rule verdict.Rule
	Node *ast.Node
	// Use, if set, is where the result of a read that misses is used untested. Only that counts as a failure.
	Use *ast.Node
	// Type is the target of a cast or a guard.
	Type *typing.Type
}

// Runner runs trials.
type Runner struct {
	Program *ir.Program
	Types   *typing.Types
	Effects *effects.Analysis
}

// Search returns a call of a named function that fails at a site, or "". It tries the simplest values of the parameters' types.
func (r Runner) Search(name string, function *ast.Node, site Site) string {
	var choices [][]sample
	for _, parameter := range ir.Parameters(function) {
		samples := r.samples(r.Types.Declared(parameter), 0)
		switch {
		case parameter.AsParameterDeclaration().DotDotDotToken != nil:
			continue
		case parameter.Initializer() != nil:
			samples = append([]sample{constant(undefined)}, samples...)
		case len(samples) == 0:
			return ""
		}
		choices = append(choices, samples)
	}
	for _, combination := range combinations(choices, maxTrials) {
		var texts []string
		var arguments []value
		for i, s := range combination {
			if arguments = append(arguments, s.make()); s.text != "undefined" || !isOptionalFrom(function, i, combination) {
				texts = append(texts, s.text)
			}
		}
		if r.fails(site, func(m *machine) { m.call(&closure{function: function}, arguments[:len(texts)]) }) {
			return name + "(" + strings.Join(texts, ", ") + ")"
		}
	}
	return ""
}

// isOptionalFrom reports whether a call can end before a position, since all that follows is optional and undefined.
func isOptionalFrom(function *ast.Node, position int, arguments []sample) bool {
	for i, parameter := range ir.Parameters(function)[position:len(arguments)] {
		if arguments[position+i].text != "undefined" || parameter.Initializer() == nil && !ast.HasQuestionToken(parameter) {
			return false
		}
	}
	return true
}

// Fails reports whether a call that the program writes, with nothing but literals for arguments, fails at a site.
func (r Runner) Fails(call *ir.Value, site Site) bool {
	return r.fails(site, func(m *machine) { m.detached(call.Instr) })
}

func (r Runner) fails(site Site, run func(*machine)) (failed bool) {
	defer func() {
		switch outcome := recover().(type) {
		case nil, stuck:
		case failure:
			failed = true
		default:
			panic(outcome)
		}
	}()
	run(&machine{Runner: r, site: site})
	return false
}
