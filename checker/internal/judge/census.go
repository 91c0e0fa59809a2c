package judge

import (
	"github.com/microsoft/typescript-go/rsc/ast"

	"github.com/rsc-verify/rsc/checker/internal/census"
	"github.com/rsc-verify/rsc/checker/internal/constraints/symbolic"
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/importers"
	"github.com/rsc-verify/rsc/checker/internal/timing"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Census is what one file adds to the world. Like a Record, it can be stored.
type Census struct {
	Key       digest.Sum
	Reliances []frontend.Reliance `json:",omitempty"`
	// Facts is nil if they could not be taken. Nothing can then be said of the whole program.
	Facts *world.Facts
}

// Holds reports whether the census is that for a key, in the program of the project in dir.
func (c *Census) Holds(key digest.Sum, index *frontend.Index, snapshot *disk.Snapshot, dir string) bool {
	return c != nil && c.Key == key && index.Upholds(snapshot, dir, c.Reliances)
}

// Census takes the facts of a file of the program.
func (j *Judge) Census(path string, verified bool) (result *Census) {
	// Without facts, every module counts as public. A fault in other code will recur when the file is judged.
	defer j.contain(func(error) { result = &Census{} })
	defer j.Clock.Start(timing.Census)()
	file := j.Program.GetSourceFile(path)
	if j.Program.IsRefused(file) {
		return &Census{}
	}
	if j.start(); j.stages == nil {
		stages := symbolic.NewStages(j.Program.Program, j.types.Checker)
		stages.Effects.Trust(surveyOf(j.Program).survey)
		j.stages = &stages
	}
	j.touched = true
	facts := census.Taker{Program: j.stages.Program, Analysis: j.stages.Effects, Names: j.names()}.File(file, verified)
	facts.Patterns, facts.Required = unresolvedIn(file)
	_, mentions := j.stages.Effects.Asked(file)
	grounds := verdict.File{Mentions: mentions, Ancestors: j.stages.Effects.Ancestors(), Consulted: j.stages.Effects.Consulted(file)}
	return &Census{Facts: facts, Reliances: j.Program.Reliances(j.Index, &grounds, nil)}
}

func (j *Judge) names() frontend.Names { return frontend.Names{Program: j.Program, Index: j.Index} }

// unresolvedIn lists the imports that TypeScript does not resolve in its own files: patterns, and each `require`.
func unresolvedIn(file *ast.SourceFile) (patterns, required []string) {
	for _, mention := range importers.Scan(file.Text()) {
		if mention.Pattern {
			patterns = append(patterns, mention.Specifier)
		} else if mention.Required {
			required = append(required, mention.Specifier)
		}
	}
	return patterns, required
}
