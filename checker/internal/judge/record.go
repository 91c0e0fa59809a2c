// Package judge checks one file and records the outcome: it runs the type checker, the prover and the
// rewriter, and applies severities and ignore comments. The baseline is applied later, to the record.
package judge

import (
	"github.com/rsc-verify/rsc/checker/internal/digest"
	"github.com/rsc-verify/rsc/checker/internal/disk"
	"github.com/rsc-verify/rsc/checker/internal/frontend"
	"github.com/rsc-verify/rsc/checker/internal/verdict"
	"github.com/rsc-verify/rsc/checker/internal/world"
)

// Record is the outcome for one file. It holds no syntax tree, so it can be stored as JSON.
type Record struct {
	// Key is the hash of what is known to matter before the file is checked.
	Key digest.Sum
	// Reliances is what turned out to matter too.
	Reliances []frontend.Reliance `json:",omitempty"`
	// Questions is what was asked of the whole program, and Answers covers what it said. World covers all that it was made from.
	Questions      []world.Question `json:",omitempty"`
	Answers, World digest.Sum       `json:",omitempty"`
	// Texts is set if the text of every file of the program matters.
	Texts digest.Sum `json:",omitempty"`
	// Dir is the project's folder, if a message spells an absolute path. The record then holds only there.
	Dir string `json:",omitempty"`
	// Transient marks an outcome that another try may change.
	Transient bool `json:"-"`

	Findings    []Finding               `json:",omitempty"`
	Proven      map[verdict.Rule][]Span `json:",omitempty"`
	Obligations map[verdict.Rule]Tally  `json:",omitempty"`
	Assumed     int                     `json:",omitempty"`
	Unresolved  []string                `json:",omitempty"`
	Rewrites    []verdict.Edit          `json:",omitempty"`
}

// Span is the start and the end of a range of bytes.
type Span [2]int

// Tally counts one rule's obligations.
type Tally struct {
	Total, Proven, Ignored int
}

// Finding is an unproven site that is neither off nor ignored.
type Finding struct {
	Span    Span
	Rule    verdict.Rule
	Warning bool `json:",omitempty"`
	// Hint marks a finding that has no evidence, under a rule that asks for some.
	Hint        bool             `json:",omitempty"`
	Evidence    verdict.Evidence `json:",omitempty"`
	Message     string
	Notes       []Note `json:",omitempty"`
	Help        string `json:",omitempty"`
	Fingerprint string
	// Alias is a second rule under which a baseline may hold the finding, and AliasFingerprint its name there.
	Alias            verdict.Rule  `json:",omitempty"`
	AliasFingerprint string        `json:",omitempty"`
	Proposals        []verdict.Fix `json:",omitempty"`
	// Echoes lists the rules of the other unproven obligations that this finding speaks for.
	Echoes []verdict.Rule `json:",omitempty"`
	// Cause, if not empty, is shared by findings of which only the first is worth showing.
	Cause string `json:",omitempty"`
	// Shared is the same for findings, in any file, that one change may settle.
	Shared Note `json:",omitzero"`
	// Checked says that the rewrites hold a run-time check of it.
	Checked bool `json:",omitempty"`
	// Fatal marks the reason for which the whole file has no verdict. Nothing can accept it.
	Fatal bool `json:",omitempty"`
}

// Note is a cause or a counterexample.
type Note struct {
	// File is relative to the project. It is empty when the note has no place.
	File  string          `json:",omitempty"`
	Place frontend.Anchor `json:",omitzero"`
	Text  string
}

// Holds reports whether the record is the outcome for a key, in the program of the project in dir.
func (r *Record) Holds(key digest.Sum, index *frontend.Index, snapshot *disk.Snapshot, dir string) bool {
	return r != nil && r.Key == key && (r.Dir == "" || r.Dir == dir) && (r.Texts == "" || r.Texts == index.Texts()) &&
		index.Upholds(snapshot, dir, r.Reliances)
}
