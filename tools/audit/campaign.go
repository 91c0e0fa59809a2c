package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/rsc-verify/rsc/tools/internal/table"
)

// campaign says which mutants of a subject to try: those of count seeds, or else the one to replay.
type campaign struct {
	seed   uint32
	count  int
	replay *mutation
}

// mutantTally sums up the outcomes of mutants.
type mutantTally struct {
	run, discarded, stopped, faulty int
	refuting                        []mutantOutcome
}

func (t *mutantTally) add(outcome mutantOutcome) {
	if outcome.discarded {
		t.discarded++
		return
	}
	t.run++
	if outcome.stopped {
		t.stopped++
	}
	if len(outcome.faults) > 0 {
		t.faulty++
	}
	if len(outcome.refutations) > 0 {
		t.refuting = append(t.refuting, outcome)
	}
}

func (t *mutantTally) row(label string) []any {
	return []any{label, t.run, t.discarded, t.stopped, t.faulty, len(t.refuting)}
}

// audit tries each distinct mutant, and hands over what it showed at once, since a campaign may be long.
func (c campaign) audit(s subject, report func(mutantOutcome)) (err error) {
	b, err := openBench(s)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, b.session.Close()) }()
	next := b.draw
	if c.replay != nil {
		c.count, next = 1, func(uint32) (mutation, error) { return *c.replay, nil }
	}
	tried := map[mutation]bool{}
	for i := range uint32(c.count) {
		m, err := next(c.seed + i)
		if err != nil {
			return err
		}
		if tried[m] {
			continue
		}
		tried[m] = true
		outcome, err := b.try(m)
		if err != nil {
			return fmt.Errorf("mutant %s: %w", m, err)
		}
		report(outcome)
	}
	return nil
}

// refutingMutant starts the report of each.
const refutingMutant = "\nmutant of "

func (c campaign) print(out io.Writer, subjects []subject) error {
	t := table.New("Package", "Mutants", "Discarded besides", "Stopped", "Mutants that fail at an unproven site", "At a proven site")
	var all mutantTally
	for _, s := range subjects {
		var one mutantTally
		err := c.audit(s, func(outcome mutantOutcome) {
			one.add(outcome)
			all.add(outcome)
			if len(outcome.refutations) > 0 {
				_, _ = fmt.Fprintf(out, "%s%s, %s\nproven, and failed: %q\nreplay: go run ./tools/audit mutants -replay %s %[2]s\n",
					refutingMutant, s.name, outcome.change, outcome.refutations, outcome.mutation)
			}
		})
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		fmt.Fprintf(os.Stderr, "%s: %d mutants, of which %d refute a proof\n", s.name, one.run, len(one.refuting))
		t.Row(one.row(s.name)...)
	}
	t.Row(all.row("Total")...)
	_, _ = fmt.Fprint(out, t)
	if len(all.refuting) > 0 {
		return fmt.Errorf("%d mutants refute a proof", len(all.refuting))
	}
	return nil
}
