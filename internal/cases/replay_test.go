package cases

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/report"
)

// replay is a failing call that a finding prints.
type replay struct {
	Case
	finding checker.Finding
	call    string
}

// TestFailingCallsFail runs each call that rsc prints under Node, and looks for the failure at the finding's own site.
func TestFailingCallsFail(t *testing.T) {
	var replays []replay
	for _, c := range allCases(t) {
		for _, finding := range verdicts(t).Findings[c.Name] {
			for _, note := range finding.Notes {
				if call, found := strings.CutPrefix(note.Text, "this call fails: `"); found {
					replays = append(replays, replay{c, finding, strings.TrimSuffix(call, "`")})
				}
			}
		}
	}
	if len(replays) == 0 {
		t.Fatal("no failing call was printed")
	}
	audited, dir := auditedSources(t, replays), t.TempDir()
	arguments := []string{"testdata/replays.mjs"}
	for i, r := range replays {
		compiled := api.Transform(r.module(audited[r.Name]), api.TransformOptions{Loader: api.LoaderTS, Target: api.ES2022})
		if len(compiled.Errors) > 0 {
			t.Fatalf("%s: %s", r.Name, compiled.Errors[0].Text)
		}
		arguments = append(arguments, filepath.Join(dir, fmt.Sprint(i, ".mjs")))
		if err := os.WriteFile(arguments[i+1], compiled.Code, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	node := exec.CommandContext(t.Context(), "node", arguments...)
	node.Stderr = os.Stderr
	output, err := node.Output()
	var failed []bool
	if err != nil || json.Unmarshal(output, &failed) != nil || len(failed) != len(replays) {
		t.Fatalf("node printed %q: %v", output, err)
	}
	for i, r := range replays {
		if !failed[i] {
			t.Errorf("%s:%d: %s does not break the rule %s there", r.Name, r.finding.Line, r.call, r.finding.Rule)
		}
	}
	t.Logf("%d calls replayed", len(replays))
}

// module returns the case with an export that makes the call, and one that says what would show the failure.
func (r replay) module(audited string) string {
	source, at := audited, r.finding.Location
	if r.finding.Rule == "key" {
		// The audit has no check for it. The result stays assignable.
		source = report.Apply(r.Source, []checker.Edit{{Location: at, Text: "globalThis.__read(" + r.Source[at.Start:at.End] + ").value"}})
	}
	return fmt.Sprintf("%s\nexport const __call = () => %s;\nexport const __rule = %q, __place = \":%d:%d \";\n", source, r.call, r.finding.Rule, at.Line, at.Column)
}

// auditedSources returns each case with the checks that record whether its sites hold.
func auditedSources(t *testing.T, replays []replay) map[string]string {
	dir, sources := verdicts(t).Dir, map[string]string{}
	config := filepath.Join(dir, "rsc.replay.yaml")
	if err := os.WriteFile(config, []byte("rules: {nan: warn}"), 0o666); err != nil {
		t.Fatal(err)
	}
	session, err := checker.Open(checker.Options{Dir: dir, Config: config, Audit: true, NoCache: true})
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = session.Close() }()
	var paths []string
	for _, r := range replays {
		if _, listed := sources[r.Name]; !listed {
			sources[r.Name], paths = r.Source, append(paths, filepath.Join(dir, r.Name))
		}
	}
	verdict, err := session.Check(t.Context(), paths...)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range verdict.Files {
		name := filepath.ToSlash(strings.TrimPrefix(file.Path, dir+string(filepath.Separator)))
		var edits []checker.Edit
		for _, rewrite := range file.Rewrites {
			edits = append(edits, checker.Edit{Location: checker.Location{Start: rewrite.Start, End: rewrite.End}, Text: rewrite.Text})
		}
		sources[name] = report.Apply(sources[name], edits)
	}
	return sources
}
