package main

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/rsc-verify/rsc/prelude"
	"github.com/rsc-verify/rsc/tools/audit/generate"
	"github.com/rsc-verify/rsc/tools/internal/table"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

var modelClause = regexp.MustCompile(`(?m)^\s+model (\w+)`)

// modelNames returns the models that the library's contracts name.
func modelNames() (names []string) {
	for _, clause := range modelClause.FindAllStringSubmatch(prelude.Library, -1) {
		names = append(names, clause[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// auditModels runs count programs of claims for each model, and returns a tally for each.
func auditModels(models []string, count int) ([]tally, error) {
	var programs []trial.Program
	for _, model := range models {
		claims, err := generate.Claims(model)
		if err != nil {
			return nil, err
		}
		for seed := range uint32(count) {
			programs = append(programs, trial.Program{Source: claims(seed), Seed: seed})
		}
	}
	outcomes, err := harness.Run(programs)
	if err != nil {
		return nil, err
	}
	tallies := make([]tally, len(models))
	for i, outcome := range outcomes {
		tallies[i/count].add(programs[i], outcome)
	}
	return tallies, nil
}

func printModels(models []string, count, toShrink int) error {
	if len(models) == 0 {
		models = modelNames()
	}
	tallies, err := auditModels(models, count)
	if err != nil {
		return err
	}
	t := table.New(append([]string{"Model"}, tallyColumns...)...)
	var all tally
	for i, one := range tallies {
		t.Row(one.row(models[i])...)
		all.merge(one)
	}
	t.Row(all.row("Total")...)
	fmt.Print(t)
	return printRefutations(all.refutations, toShrink)
}
