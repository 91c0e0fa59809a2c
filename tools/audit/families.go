package main

import (
	"fmt"

	"github.com/rsc-verify/rsc/tools/internal/table"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

// families are sets of random programs that are each about one thing, and are tallied apart.
type families struct {
	title string
	all   func() []string
	maker func(name string) (func(seed uint32) string, error)
}

// audit runs count programs of each named family, and returns a tally for each.
func (f families) audit(names []string, first uint32, count int) ([]tally, error) {
	var programs []trial.Program
	for _, name := range names {
		source, err := f.maker(name)
		if err != nil {
			return nil, err
		}
		for i := range uint32(count) {
			programs = append(programs, trial.Program{Source: source(first + i), Seed: first + i, Closed: name == "world" || isClosed(first+i)})
		}
	}
	outcomes, err := harness.Run(programs)
	if err != nil {
		return nil, err
	}
	tallies := make([]tally, len(names))
	for i, outcome := range outcomes {
		tallies[i/count].add(programs[i], outcome)
	}
	return tallies, nil
}

func (f families) print(names []string, first uint32, count, toShrink int) error {
	if len(names) == 0 {
		names = f.all()
	}
	tallies, err := f.audit(names, first, count)
	if err != nil {
		return err
	}
	t := table.New(append([]string{f.title}, tallyColumns...)...)
	var all tally
	for i, one := range tallies {
		t.Row(one.row(names[i])...)
		all.merge(one)
	}
	t.Row(all.row("Total")...)
	fmt.Print(t)
	for i, one := range tallies {
		if len(one.refutations) > 0 {
			fmt.Printf("\n%s %s:\n", f.title, names[i])
		}
		if err := printRefutations(one.refutations, toShrink); err != nil {
			return err
		}
	}
	return all.verdict()
}
