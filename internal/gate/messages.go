package gate

import (
	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
)

func addFindings(result *api.OnLoadResult, findings []checker.Finding) {
	for _, finding := range findings {
		message := api.Message{Text: finding.Message + " [" + finding.Rule + "]", Location: location(finding.Location), Detail: finding}
		for _, note := range finding.Notes {
			message.Notes = append(message.Notes, api.Note{Text: note.Text, Location: location(note.Location)})
		}
		if finding.Help != "" {
			message.Notes = append(message.Notes, api.Note{Text: finding.Help})
		}
		if finding.Severity == checker.Error {
			result.Errors = append(result.Errors, message)
		} else {
			result.Warnings = append(result.Warnings, message)
		}
	}
}

// addUnchecked makes errors of the findings that count on a run-time check, in a file that gets none.
func addUnchecked(result *api.OnLoadResult, findings []checker.Finding) {
	for _, finding := range findings {
		if finding.Checked {
			finding.Severity, finding.Help = checker.Error, ""
			finding.Notes = []checker.Note{{Text: "rsc cannot insert its run-time check, since it leaves the loading of this module to others."}}
			addFindings(result, []checker.Finding{finding})
		}
	}
}

// location converts to esbuild's form, whose columns are bytes from 0 and whose ranges stay on one line.
func location(at checker.Location) *api.Location {
	if at.File == "" {
		return nil
	}
	column := at.Start - at.LineStart
	return &api.Location{
		File: at.File, Namespace: "file", Line: at.Line, Column: column,
		Length: max(0, min(at.End-at.Start, len(at.LineText)-column)), LineText: at.LineText,
	}
}
