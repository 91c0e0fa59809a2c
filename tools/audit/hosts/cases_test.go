package hosts

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/internal/cases"
	"github.com/rsc-verify/rsc/prelude"
)

// casesDir holds twins like those of testdata/cases, that need @types/node, React or a browser.
const casesDir = "../../../testdata/hosts"

const tsconfig = `{"compilerOptions": {"strict": true, "target": "esnext", "module": "preserve", "types": ["node"], "skipLibCheck": true}, "files": ["index.ts"]}`

// runWitnesses follows the scripts in `bundles`, each of which defines `twin`. It gives how the fault showed in each, or "".
const runWitnesses = `
const outcomes = [];
for (const bundle of bundles) {
  const { witness } = new Function("require", bundle + "; return twin;")(typeof require === "undefined" ? undefined : require);
  try {
    outcomes.push((await witness()) ? "returns true" : "");
  } catch (error) {
    if (error instanceof ReferenceError) throw error;
    outcomes.push("throws " + error);
  }
}
return outcomes;`

func packages(t *testing.T) string {
	t.Helper()
	path, err := filepath.Abs("../../../testdata/packages/node_modules")
	must(t, err)
	return path
}

func newProject(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	must(t, os.Symlink(packages(t), filepath.Join(dir, "node_modules")))
	must(t, os.WriteFile(filepath.Join(dir, "tsconfig.json"), []byte(tsconfig), 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "index.ts"), []byte("export {};"), 0o666))
	return dir
}

func TestCasesHold(t *testing.T) {
	all, err := cases.Load(casesDir)
	must(t, err)
	verdicts, err := cases.Check(t.Context(), newProject(t), all)
	must(t, err)
	defer verdicts.Close()
	for _, c := range all {
		if problems := c.Judge(verdicts.Findings[c.Name]); len(problems) > 0 {
			t.Error(strings.Join(problems, "\n"))
		}
	}
}

// TestContractsNameDeclarations reads rsc's own contracts as a project's, whose entries get a warning if they miss their declaration.
func TestContractsNameDeclarations(t *testing.T) {
	dir := newProject(t)
	files := []string{"web.txt", "intl.txt", "dom.txt", "webidl.txt", "node.txt", "react.txt"}
	for _, name := range files {
		text := strings.ReplaceAll(prelude.Contracts(name), "  model ", "# ")
		// Each source has only some of what the web has.
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(strings.Replace(text, "from lib.dom node undici-types", "from lib.dom", 1)), 0o666))
	}
	must(t, os.WriteFile(filepath.Join(dir, "rsc.yaml"), []byte("contracts: ["+strings.Join(files, ", ")+"]"), 0o666))
	must(t, os.WriteFile(filepath.Join(dir, "a.ts"), []byte(`import "react";`), 0o666))
	session, err := checker.Open(checker.Options{Dir: dir, NoCache: true})
	must(t, err)
	defer func() { _ = session.Close() }()
	report, err := session.Check(t.Context(), "a.ts")
	must(t, err)
	for _, file := range report.Files {
		for _, finding := range file.Findings {
			t.Errorf("%s:%d: %s", filepath.Base(file.Path), finding.Line, finding.Message)
		}
	}
}

func TestWitnesses(t *testing.T) {
	for name, host := range map[string]Host{"node": Node, "browser": Browser} {
		t.Run(name, func(t *testing.T) {
			all, err := cases.Load(filepath.Join(casesDir, name))
			must(t, err)
			var bundles, outcomes []string
			for _, c := range all {
				built := api.Build(api.BuildOptions{
					Stdin:  &api.StdinOptions{Contents: c.Source, Loader: api.LoaderTS, ResolveDir: filepath.Dir(packages(t))},
					Bundle: true, Format: api.FormatIIFE, GlobalName: "twin", External: []string{"node:*"},
				})
				if len(built.Errors) > 0 {
					t.Fatalf("%s: %s", c.Name, built.Errors[0].Text)
				}
				bundles = append(bundles, string(built.OutputFiles[0].Contents))
			}
			list, err := json.Marshal(bundles)
			must(t, err)
			must(t, host.Evaluate("const bundles = "+string(list)+";"+runWitnesses, &outcomes))
			for i, c := range all {
				if c.Unsafe() != (outcomes[i] != "") {
					t.Errorf("%s: the witness %s", c.Name, cmp.Or(outcomes[i], "shows no fault"))
				}
			}
		})
	}
}
