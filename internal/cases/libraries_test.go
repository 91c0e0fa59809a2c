package cases

import (
	"strings"
	"testing"
)

// TestLibraries judges and runs the cases that use real packages.
func TestLibraries(t *testing.T) {
	const source = "../../testdata/libraries"
	all, err := Load(source)
	if err != nil || len(all) == 0 {
		t.Fatalf("no cases in %s: %v", source, err)
	}
	dir := t.TempDir()
	if err := LinkPackages("../..", dir); err != nil {
		t.Fatal(err)
	}
	checked, err := Check(t.Context(), dir, all)
	if err != nil {
		t.Fatal(err)
	}
	defer checked.Close()
	for _, c := range all {
		if problems := c.Judge(checked.Findings[c.Name]); len(problems) > 0 {
			t.Error(strings.Join(problems, "\n"))
		}
	}
	runWitnesses(t, source, all, dir)
}
