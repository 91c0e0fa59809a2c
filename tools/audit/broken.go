package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/rsc-verify/rsc/tools/internal/repo"
	"github.com/rsc-verify/rsc/tools/internal/table"
)

// sabotage is a statement that makes the prover unsound when it runs first in one function. It is
// applied through `go build -overlay`, so neither the checkout nor the shipped binary ever holds it.
type sabotage struct {
	belief string
	// pkg is a directory of checker/internal, in which some file has the function's header.
	pkg, header, statement string
	// model, if set, names the model whose audit must notice. Otherwise the random programs must.
	model string
	// mutated, if set, names a package of the corpus whose mutants must notice too.
	mutated string
}

var sabotages = []sabotage{
	{
		belief: "`%` is never negative",
		pkg:    "scalar", header: "func (e *Encoder) Remainder(x, y Value) Value {", statement: "x = e.Abs(x)",
	},
	{
		belief: "An index may equal the length", mutated: "@jridgewell/trace-mapping",
		pkg: "constraints/heap", header: "func (x *Heap) InRange(index *symbolic.Value, length *logic.Term) *logic.Term {", statement: "length = x.B.Add(length, x.B.Int(1))",
	},
	{
		belief: "Code that cannot be seen changes nothing",
		pkg:    "constraints/heap", header: "func (x *Heap) RunUnseenCode(node *ast.Node) {", statement: "return",
	},
	{
		belief: "`splice` changes nothing",
		pkg:    "library", header: "func parse(text string, by author) (*Table, *Error) {", statement: `if strings.Contains(text, "\nsplice(") { text += "\n[Array]\nsplice(...items)\n  fresh" }`,
	},
	{
		belief: "`Math.round` rounds down", model: "round",
		pkg: "scalar", header: "func (e *Encoder) Round(v Value) Value {", statement: "return e.Floor(v)",
	},
	{
		belief: "`shift` takes the last element", model: "shift",
		pkg: "constraints/models", header: "func (c *libraryCall) shift() *symbolic.Value {", statement: "return c.pop()",
	},
}

// sabotageVariable picks one sabotage by its position, so that one build serves for all.
const sabotageVariable = "RSC_SABOTAGE"

// sabotagedFiles returns the text of each file that the sabotages change or add.
func sabotagedFiles(root string) (map[string]string, error) {
	files := map[string]string{}
	for i, s := range sabotages {
		dir := filepath.Join(root, "checker", "internal", s.pkg)
		path, text, err := s.find(dir)
		if err != nil {
			return nil, err
		}
		if changed, ok := files[path]; ok {
			text = changed
		}
		files[path] = strings.Replace(text, s.header, fmt.Sprintf("%s if sabotage == \"%d\" { %s };", s.header, i, s.statement), 1)
		files[filepath.Join(dir, "sabotage.go")] = fmt.Sprintf("package %s; import \"os\"; var sabotage = os.Getenv(%q)", filepath.Base(dir), sabotageVariable)
	}
	return files, nil
}

// find returns the file in dir that has the sabotage's header.
func (s sabotage) find(dir string) (path, text string, err error) {
	paths, err := filepath.Glob(filepath.Join(dir, "*.go"))
	if err != nil {
		return "", "", err
	}
	for _, path := range paths {
		if text, err := os.ReadFile(path); err != nil || bytes.Contains(text, []byte(s.header)) {
			return path, string(text), err
		}
	}
	return "", "", fmt.Errorf("checker/internal/%s no longer has %q: update tools/audit/broken.go", s.pkg, s.header)
}

// buildSabotaged builds this command with the sabotages in its prover, and returns its path in dir.
func buildSabotaged(dir string) (string, error) {
	root, err := repo.Root()
	if err != nil {
		return "", err
	}
	files, err := sabotagedFiles(root)
	if err != nil {
		return "", err
	}
	replace := map[string]string{}
	for path, text := range files {
		replace[path] = filepath.Join(dir, strconv.Itoa(len(replace)))
		if err := os.WriteFile(replace[path], []byte(text), 0o666); err != nil {
			return "", err
		}
	}
	overlay, binary := filepath.Join(dir, "overlay.json"), filepath.Join(dir, "audit.exe")
	encoded, err := json.Marshal(map[string]any{"Replace": replace})
	if err = errors.Join(err, os.WriteFile(overlay, encoded, 0o666)); err != nil {
		return "", err
	}
	build := exec.Command("go", "build", "-overlay", overlay, "-o", binary, "./tools/audit")
	build.Dir = root
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building the broken prover: %w\n%s", err, out)
	}
	return binary, nil
}

// sabotageTrial is one audit that must notice a sabotage.
type sabotageTrial struct {
	source string
	count  int
	args   []string
	// mark starts the report of each refutation.
	mark string
}

// trials gives the narrower audits fewer tries, since each of theirs is nearer to the broken rule, or costs more.
func (s sabotage) trials(count int) []sabotageTrial {
	few := max(count/10, 1)
	if s.model != "" {
		return []sabotageTrial{{"Claims about `" + s.model + "`", few, []string{"models", "-shrink", "0", "-n", strconv.Itoa(few), s.model}, "\nseed "}}
	}
	trials := []sabotageTrial{{"Random programs", count, []string{"random", "-shrink", "0", "-n", strconv.Itoa(count)}, "\nseed "}}
	if s.mutated != "" {
		trials = append(trials, sabotageTrial{"Mutants of " + s.mutated, few, []string{"mutants", "-n", strconv.Itoa(few), s.mutated}, refutingMutant})
	}
	return trials
}

// run audits the prover with one sabotage, and returns how many programs refute a proof.
func (t sabotageTrial) run(binary string, which int) (refuted int, err error) {
	run := exec.Command(binary, t.args...)
	run.Env = append(os.Environ(), sabotageVariable+"="+strconv.Itoa(which))
	out, err := run.CombinedOutput()
	if refuted = bytes.Count(out, []byte(t.mark)); err != nil && refuted == 0 {
		return 0, fmt.Errorf("%w\n%s", err, out)
	}
	return refuted, nil
}

func printBroken(count int) (err error) {
	dir, err := os.MkdirTemp("", "rsc-broken-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	fmt.Fprintln(os.Stderr, "building the broken prover")
	binary, err := buildSabotaged(dir)
	if err != nil {
		return err
	}
	t := table.New("The prover is made to believe", "Source", "Drawn", "That fail at a proven site")
	var unnoticed []error
	for i, s := range sabotages {
		fmt.Fprintln(os.Stderr, "trying:", s.belief)
		for _, attempt := range s.trials(count) {
			refuted, err := attempt.run(binary, i)
			if err != nil {
				return err
			}
			if t.Row(s.belief, attempt.source, attempt.count, refuted); refuted == 0 {
				unnoticed = append(unnoticed, fmt.Errorf("%s: %s did not notice", s.belief, attempt.source))
			}
		}
	}
	fmt.Print(t)
	return errors.Join(unnoticed...)
}
