package explain

import (
	"slices"

	"github.com/rsc-verify/rsc/checker/internal/evidence"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
)

// AddEvidence gives a finding its class of evidence, and notes that lead from the source to the site.
func AddEvidence(site *verdict.Site, found evidence.Result) {
	var notes []verdict.Note
	for _, step := range found.Chain {
		note := verdict.Note{Text: step.Text}
		if step.Node != nil {
			note.Span = SpanOf(placeOf(step.Node))
		}
		// The finding shows that code already.
		if at := note.Span; at.File == site.Span.File && site.Span.Start <= at.Start && at.End <= site.Span.End {
			note.Span = verdict.Span{}
		}
		notes = append(notes, note)
	}
	if found.Call != "" {
		note := verdict.Note{Text: "this call fails: `" + found.Call + "`"}
		if found.Caller != nil {
			note.Span = SpanOf(found.Caller)
			isCaller := func(other verdict.Note) bool { return other.Span == note.Span }
			site.Notes, notes = slices.DeleteFunc(site.Notes, isCaller), slices.DeleteFunc(notes, isCaller)
		}
		notes = append(notes, note)
	}
	site.Evidence, site.Notes = found.Class, slices.Concat(site.Notes, notes)
}
