package main

import (
	"regexp"
	"slices"

	"github.com/rsc-verify/rsc/prelude"
	"github.com/rsc-verify/rsc/tools/audit/generate"
)

var (
	models = families{"Model", modelNames, generate.Claims}
	kinds  = families{"Kind", generate.Kinds, generate.OfKind}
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
