package judge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// catalogOf reads the contracts that a program's packages supply. A faulty file is left out, which can only lose proofs.
// So it is a warning if the package is installed, and may be written for a later rsc.
func catalogOf(program *frontend.Program) (*library.Catalog, []frontend.Problem) {
	catalog := &library.Catalog{Origins: map[string]library.Origin{}}
	origins := map[*frontend.Package]library.Origin{}
	var problems []frontend.Problem
	for file, from := range program.Packages() {
		origin, known := origins[from]
		if !known {
			origin = library.Origin{Source: from.Name, Major: from.Major, Installed: from.Installed}
			problem := from.Problem
			if from.Contracts.Path != "" {
				var err *library.Error
				if origin.Supplied, err = library.ParsePackage(from.Contracts.Text); err != nil {
					problem = problemIn(from.Contracts, err)
				}
			}
			if origins[from] = origin; problem != nil {
				problems = append(problems, frontend.Problem{
					File: problem.File, Start: problem.Start, End: problem.End, Warning: from.Installed,
					Message: "the contracts of " + from.Name + " are not used: " + problem.Message,
				})
			}
		}
		catalog.Origins[file.FileName()] = origin
	}
	slices.SortFunc(problems, func(a, b frontend.Problem) int { return cmp.Compare(a.File, b.File) })
	return catalog, problems
}

func problemIn(file frontend.ContractFile, err *library.Error) *frontend.Problem {
	lines := strings.SplitAfter(file.Text, "\n")
	line, start := lines[err.Line-1], len(strings.Join(lines[:err.Line-1], ""))
	start += len(line) - len(strings.TrimLeft(line, " \t"))
	return &frontend.Problem{File: file.Path, Start: start, End: start + len(strings.TrimSpace(line)), Message: err.Message}
}
