// Package freezing checks that nobody changes an object once Object.freeze, seal or preventExtensions has locked it.
//
// The type of the result says only some of that, and the references that were made before say none of it.
// So each such call is followed both ways (package escape): to what is done with its result, and to who else holds its argument.
package freezing

import (
	"github.com/rsc-verify/rsc/checker/internal/conversions"
	"github.com/rsc-verify/rsc/checker/internal/effects"
	"github.com/rsc-verify/rsc/checker/internal/escape"
	"github.com/rsc-verify/rsc/checker/internal/finding"
	"github.com/rsc-verify/rsc/checker/internal/typing"
	"github.com/rsc-verify/rsc/checker/internal/views"
)

// Checker adds its findings, which are of the rule `immutability`, to a report.
type Checker struct {
	*finding.Report
	effects *effects.Analysis
	escape  *escape.Analysis
	views   *views.Resolver
	values  *conversions.Finder
	types   *typing.Members
}

// New returns a checker.
func New(analysis *effects.Analysis, references *escape.Analysis, report *finding.Report) *Checker {
	return &Checker{Report: report, effects: analysis, escape: references, views: references.Views, values: analysis.Values, types: analysis.Values.Types}
}
