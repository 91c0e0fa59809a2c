package main

import (
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/tools/internal/trial"
)

// shrink drops statements, and the blocks around statements, for as long as a proof is still refuted.
func shrink(r refutation) (refutation, error) {
	for {
		var candidates []trial.Program
		for _, source := range smaller(r.Source) {
			candidates = append(candidates, trial.Program{Source: source, Seed: r.Seed, Closed: r.Closed})
		}
		outcomes, err := harness.Run(candidates)
		if err != nil {
			return r, err
		}
		size := len(r.Source)
		for i, outcome := range outcomes {
			if outcome.Refutation != nil && !outcome.Unwatched && len(candidates[i].Source) < len(r.Source) {
				r = refutation{candidates[i], *outcome.Refutation}
			}
		}
		if len(r.Source) == size {
			return r, nil
		}
	}
}

// smaller relies on the generator's layout: a statement is a line, with the more deeply indented ones and closing braces after it.
func smaller(source string) []string {
	lines := slices.Collect(strings.Lines(source))
	indent := func(i int) int { return len(lines[i]) - len(strings.TrimLeft(lines[i], " ")) }
	closes := func(i int) bool { return lines[i][indent(i)] == '}' }
	var sources []string
	for start := range lines {
		if closes(start) || strings.HasPrefix(lines[start], "export function main") {
			continue
		}
		end := start + 1
		var inner []string
		for ; end < len(lines) && (indent(end) > indent(start) || indent(end) == indent(start) && closes(end)); end++ {
			if indent(end) > indent(start) {
				inner = append(inner, lines[end][2:])
			}
		}
		sources = append(sources, strings.Join(slices.Concat(lines[:start], lines[end:]), ""))
		if len(inner) > 0 && indent(start) > 0 {
			sources = append(sources, strings.Join(slices.Concat(lines[:start], inner, lines[end:]), ""))
		}
	}
	return sources
}
