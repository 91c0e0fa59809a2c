package cases

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"
)

// TestWitnesses shows that the cases are what they claim, without asking the checker: each unsafe one
// really fails under Node, and its safe twin does not.
func TestWitnesses(t *testing.T) { runWitnesses(t, *casesDir, allCases(t), t.TempDir()) }

// runWitnesses compiles the cases of one folder into another, from which they import their packages.
func runWitnesses(t *testing.T, dir string, all []Case, outdir string) {
	var witnessed []Case
	for _, c := range all {
		if c.Witness != 0 {
			witnessed = append(witnessed, c)
		}
	}
	var stderr strings.Builder
	node := exec.CommandContext(t.Context(), "node", append([]string{"testdata/witnesses.mjs"}, bundle(t, dir, witnessed, outdir)...)...)
	node.Stderr = &stderr
	output, err := node.Output()
	if err != nil {
		t.Fatalf("node: %v\n%s", err, stderr.String())
	}
	var outcomes []string
	if err := json.Unmarshal(output, &outcomes); err != nil || len(outcomes) != len(witnessed) {
		t.Fatalf("node printed %q: %v", output, err)
	}
	for i, c := range witnessed {
		switch {
		case c.Unsafe() && outcomes[i] == "":
			t.Errorf("%s: the fault does not show", c.Name)
		case !c.Unsafe() && outcomes[i] != "":
			t.Errorf("%s: the witness %s", c.Name, outcomes[i])
		}
	}
}

// bundle compiles each case with stock esbuild, and returns the paths of the output.
func bundle(t *testing.T, dir string, all []Case, outdir string) []string {
	options := api.BuildOptions{
		Bundle:       true,
		Write:        true,
		Format:       api.FormatESModule,
		Target:       api.ES2022,
		Packages:     api.PackagesExternal,
		Outdir:       outdir,
		OutExtension: map[string]string{".js": ".mjs"},
		Alias:        map[string]string{"rsc-verify": "./testdata/prelude.mjs"},
	}
	var outputs []string
	for i, c := range all {
		name := strconv.Itoa(i) + "-" + strings.TrimSuffix(filepath.Base(c.Name), ".ts")
		options.EntryPointsAdvanced = append(options.EntryPointsAdvanced, api.EntryPoint{InputPath: filepath.Join(dir, c.Name), OutputPath: name})
		outputs = append(outputs, filepath.Join(options.Outdir, name+".mjs"))
	}
	if result := api.Build(options); len(result.Errors) > 0 {
		t.Fatal(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	return outputs
}
