package main

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/rsc-verify/rsc/tools/audit/generate"
	"github.com/rsc-verify/rsc/tools/internal/table"
	"github.com/rsc-verify/rsc/tools/internal/trial"
)

var (
	//go:embed globals.d.ts
	globals string
	//go:embed inputs.cjs
	inputs string
)

// The fuel also keeps recursion short of a stack overflow, which proofs do not model.
var harness = trial.Harness{Globals: globals, Driver: inputs, Fuel: 400}

type refutation struct {
	trial.Program
	trial.Failure
}

// tally sums up the outcomes of programs.
type tally struct {
	programs, discarded int
	// illTyped counts the discarded programs that tsc rejects, and foreseen those that went on to fail.
	illTyped, foreseen int
	// executed counts proven sites, and faulty the programs in which an unproven site failed.
	executed, faulty int
	refutations      []refutation
}

func (t *tally) add(program trial.Program, outcome trial.Outcome) {
	// Proofs assume that every other site holds, so a program shows nothing if one may fail unnoticed.
	if outcome.Unwatched {
		t.discarded++
		if outcome.Breaks("type") {
			t.illTyped++
		} else if outcome.Fault != nil || outcome.Refutation != nil {
			t.foreseen++
		}
		return
	}
	t.programs++
	t.executed += outcome.Executed
	if outcome.Fault != nil {
		t.faulty++
	}
	if outcome.Refutation != nil {
		t.refutations = append(t.refutations, refutation{program, *outcome.Refutation})
	}
}

func (t *tally) merge(other tally) {
	t.programs += other.programs
	t.discarded += other.discarded
	t.illTyped += other.illTyped
	t.foreseen += other.foreseen
	t.executed += other.executed
	t.faulty += other.faulty
	t.refutations = append(t.refutations, other.refutations...)
}

func (t *tally) verdict() error {
	if len(t.refutations) > 0 {
		return fmt.Errorf("%d programs refute a proof", len(t.refutations))
	}
	return nil
}

var tallyColumns = []string{"Programs", "Discarded besides", "Proven sites executed", "Programs that fail at an unproven site", "At a proven site"}

func (t *tally) row(label string) []any {
	return []any{label, t.programs, t.discarded, t.executed, t.faulty, len(t.refutations)}
}

// isClosed picks a third of the programs.
func isClosed(seed uint32) bool { return seed%3 == 2 }

type randomResult struct{ all, annotated, plain tally }

// auditRandom goes through the seeds from the given one until count programs have been audited.
func auditRandom(seed uint32, count int, progress io.Writer) (result randomResult, err error) {
	all := &result.all
	for all.programs < count {
		if all.discarded > count+10 {
			return result, fmt.Errorf("%d programs were discarded, and only %d audited", all.discarded, all.programs)
		}
		programs := make([]trial.Program, min(count-all.programs, trial.BatchSize))
		for i := range programs {
			programs[i] = trial.Program{Source: generate.Program(seed), Seed: seed, Closed: isClosed(seed)}
			seed++
		}
		outcomes, err := harness.Run(programs)
		if err != nil {
			return result, err
		}
		for i, program := range programs {
			if all.add(program, outcomes[i]); program.IsAnnotated() {
				result.annotated.add(program, outcomes[i])
			} else {
				result.plain.add(program, outcomes[i])
			}
		}
		_, _ = fmt.Fprintf(progress, "%d of %d programs; seeds that refute a proof: %v\n", all.programs, count, seedsOf(all.refutations))
	}
	return result, nil
}

func seedsOf(refutations []refutation) (seeds []uint32) {
	for _, r := range refutations {
		seeds = append(seeds, r.Seed)
	}
	return seeds
}

func printRandom(seed uint32, count, toShrink int) error {
	result, err := auditRandom(seed, count, os.Stderr)
	if err != nil {
		return err
	}
	t := table.New(append([]string{"Annotations"}, tallyColumns...)...)
	t.Row(result.annotated.row("Some")...)
	t.Row(result.plain.row("None")...)
	t.Row(result.all.row("Total")...)
	fmt.Print(t)
	return errors.Join(printRefutations(result.all.refutations, toShrink), result.all.verdict())
}

// printRefutations shrinks and prints the first few, and lists the rest.
func printRefutations(refutations []refutation, toShrink int) (err error) {
	for i, r := range refutations {
		if i >= toShrink {
			fmt.Printf("seed %d: %s\n", r.Seed, r.Site)
			continue
		}
		if r, err = shrink(r); err != nil {
			return err
		}
		fmt.Print(r)
	}
	return nil
}

func (r refutation) String() string {
	return fmt.Sprintf("\nseed %d: %s\nwith %s\n%s", r.Seed, r.Site, r.Input, r.Source)
}
