package report

import (
	"encoding/json"
	"io"

	"github.com/rsc-verify/rsc/checker"
)

type jsonReport struct {
	Findings    []jsonFinding        `json:"findings"`
	Obligations map[string]jsonTally `json:"obligations"`
	Assumed     int                  `json:"assumed"`
	Hints       int                  `json:"hints,omitempty"`
	Unresolved  int                  `json:"unresolved,omitempty"`
	Skipped     map[string]int       `json:"skipped,omitempty"`
	Proven      []jsonSite           `json:"proven,omitzero"`
}

type jsonPosition struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type jsonSite struct {
	jsonPosition
	Rule string `json:"rule"`
}

type jsonFinding struct {
	jsonSite
	Severity  checker.Severity `json:"severity"`
	Message   string           `json:"message"`
	EndLine   int              `json:"endLine"`
	EndColumn int              `json:"endColumn"`
	Notes     []jsonNote       `json:"notes,omitempty"`
	Help      string           `json:"help,omitempty"`
	Evidence  string           `json:"evidence,omitempty"`
}

type jsonNote struct {
	*jsonPosition
	Message string `json:"message"`
}

type jsonTally struct {
	Total     int `json:"total"`
	Proven    int `json:"proven"`
	Ignored   int `json:"ignored,omitempty"`
	Baselined int `json:"baselined,omitempty"`
}

// JSON prints a report as one object.
func JSON(w io.Writer, report *checker.Report, o Options) error {
	out := jsonReport{Findings: []jsonFinding{}, Obligations: map[string]jsonTally{}, Assumed: assumptions(report), Hints: hints(report)}
	out.Unresolved, _ = unresolved(report)
	out.Skipped = skipped(report)
	for _, finding := range Findings(report) {
		out.Findings = append(out.Findings, o.jsonFinding(finding))
	}
	for rule, tally := range tallies(report) {
		out.Obligations[rule] = jsonTally(tally)
	}
	if o.ShowProven {
		out.Proven = []jsonSite{}
		for _, file := range report.Files {
			for _, proof := range file.Proven {
				out.Proven = append(out.Proven, jsonSite{o.jsonPosition(proof.Location), proof.Rule})
			}
		}
	}
	return encode(w, out)
}

func (o Options) jsonFinding(finding checker.Finding) jsonFinding {
	out := jsonFinding{
		jsonSite:  jsonSite{o.jsonPosition(finding.Location), finding.Rule},
		Severity:  finding.Severity,
		Evidence:  finding.Evidence,
		Message:   finding.Message,
		EndLine:   max(finding.EndLine, 1),
		EndColumn: max(finding.EndColumn, 1),
		Help:      finding.Help,
	}
	for _, note := range finding.Notes {
		entry := jsonNote{Message: note.Text}
		if note.File != "" {
			entry.jsonPosition = new(o.jsonPosition(note.Location))
		}
		out.Notes = append(out.Notes, entry)
	}
	return out
}

func (o Options) jsonPosition(at checker.Location) jsonPosition {
	return jsonPosition{o.relative(at.File), max(at.Line, 1), max(at.Column, 1)}
}

func encode(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
