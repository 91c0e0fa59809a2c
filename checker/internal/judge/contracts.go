package judge

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker/internal/dispatch/survey"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/library"
)

// CheckContracts returns the first fault in a project's file of contracts. Its text starts with the line's number.
func CheckContracts(text string) error {
	if _, err := library.ParseProject(text); err != nil {
		return err
	}
	return nil
}

// catalogOf reads the contracts that a program's project and packages supply. A package's faulty file is left out,
// which can only lose proofs. So that is a warning if the package is installed: it may be written for a later rsc.
func catalogOf(program *frontend.Program) (*library.Catalog, []frontend.Problem) {
	catalog := &library.Catalog{Origins: map[string]library.Origin{}}
	for _, file := range program.Project.Contracts {
		table, _ := library.ParseProject(file.Text) // It has passed CheckContracts.
		catalog.Project = append(catalog.Project, table)
	}
	origins := map[*frontend.Package]library.Origin{}
	var problems []frontend.Problem
	for file, from := range program.Packages() {
		if _, known := origins[from]; !known {
			var problem *frontend.Problem
			if origins[from], problem = originOf(from); problem != nil {
				problem.Warning, problem.Message = from.Installed, "the contracts of "+from.Name+" are not used: "+problem.Message
				problems = append(problems, *problem)
			}
		}
		catalog.Origins[file.FileName()] = origins[from]
	}
	slices.SortFunc(problems, func(a, b frontend.Problem) int { return cmp.Compare(a.File, b.File) })
	return catalog, problems
}

func originOf(from *frontend.Package) (library.Origin, *frontend.Problem) {
	origin := library.Origin{Source: from.Name, Major: from.Major, Installed: from.Installed}
	if from.Problem != nil {
		problem := *from.Problem
		return origin, &problem
	}
	var err *library.Error
	if from.Contracts.Path != "" {
		if origin.Supplied, err = library.ParsePackage(from.Contracts.Text); err != nil {
			problem := problemIn(from.Contracts, *err)
			return origin, &problem
		}
	}
	return origin, nil
}

// misplacedContracts warns of the project's entries that miss their declaration.
func misplacedContracts(program *frontend.Program, catalog *library.Catalog) (problems []frontend.Problem) {
	declaredIn := func(source string) library.Declared {
		return survey.DeclaredIn(program.Program, catalog, func(origin library.Origin) bool {
			return source == "" && !origin.Installed || source != "" && origin.Source == source
		})
	}
	for i, table := range catalog.Project {
		for _, fault := range table.Misplaced(declaredIn) {
			problem := problemIn(program.Project.Contracts[i], fault)
			problem.Warning = true
			problems = append(problems, problem)
		}
	}
	return problems
}

func problemIn(file frontend.ContractFile, err library.Error) frontend.Problem {
	lines := strings.SplitAfter(file.Text, "\n")
	line, start := lines[err.Line-1], len(strings.Join(lines[:err.Line-1], ""))
	start += len(line) - len(strings.TrimLeft(line, " \t"))
	return frontend.Problem{File: file.Path, Start: start, End: start + len(strings.TrimSpace(line)), Message: err.Message}
}

// surveyed is what is found of a program without a type checker.
type surveyed struct {
	catalog  *library.Catalog
	problems []frontend.Problem
	survey   *survey.Survey
}

// surveyOf does its work once for all the judges of a program.
func surveyOf(program *frontend.Program) *surveyed {
	return program.Derived.Get((*surveyed)(nil), func() any {
		catalog, problems := catalogOf(program)
		return &surveyed{catalog, problems, survey.Take(program.Program, catalog)}
	}).(*surveyed)
}
