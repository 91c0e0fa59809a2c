// Package cases reads and judges TypeScript modules that carry their own expected findings. Its tests run
// everything under testdata/cases, and the manual's tests use it for the examples.
//
// A line that ends in `// expect: RULE` must get an error of that rule (`a|b`: either), and one that ends in
// `// allow: RULE` may. Any other error is a false alarm, unless it is in or after an exported function `witness`.
// That function returns true or throws when the fault shows at run time. A first line `// preset: NAME` picks
// the preset.
package cases

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/checker"
)

var (
	markPattern       = regexp.MustCompile(`\s*// (expect|allow): ([\w|]+)\s*$`)
	presetPattern     = regexp.MustCompile(`^// preset: (\w+)`)
	configPattern     = regexp.MustCompile(`(?m)^// config: (.*)`)
	annotationPattern = regexp.MustCompile(`rsc-verify|/\*@|@rsc`)
	witnessPattern    = regexp.MustCompile(`^export (async )?function witness\b`)
)

// Case is one module.
type Case struct {
	// Name is a relative path with forward slashes.
	Name   string
	Preset string
	// Config is the text of its rsc.yaml, or empty.
	Config string
	// Source has no marks, so that a verdict rests on the code alone.
	Source string
	// Witness is the line of the witness function, or 0.
	Witness int
	marks   []mark
}

type mark struct {
	line     int
	required bool
	rules    []string
}

// Parse reads a case's text.
func Parse(name, text string) Case {
	c := Case{Name: name, Preset: "recommended"}
	if match := presetPattern.FindStringSubmatch(text); match != nil {
		c.Preset = match[1]
	}
	if match := configPattern.FindStringSubmatch(text); match != nil {
		c.Config = match[1]
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if match := markPattern.FindStringSubmatch(line); match != nil {
			c.marks = append(c.marks, mark{i + 1, match[1] == "expect", strings.Split(match[2], "|")})
			lines[i] = strings.TrimSuffix(line, match[0])
		}
		if c.Witness == 0 && witnessPattern.MatchString(line) {
			c.Witness = i + 1
		}
	}
	c.Source = strings.Join(lines, "\n")
	return c
}

// Load reads every .ts and .tsx file under a folder, in order of name.
func Load(dir string) ([]Case, error) {
	var all []Case
	folder := os.DirFS(dir)
	err := fs.WalkDir(folder, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(strings.TrimSuffix(name, "x"), ".ts") {
			return err
		}
		text, err := fs.ReadFile(folder, name)
		all = append(all, Parse(name, string(text)))
		return err
	})
	return all, err
}

// Unsafe reports whether the case expects an error.
func (c Case) Unsafe() bool {
	return slices.ContainsFunc(c.marks, func(m mark) bool { return m.required })
}

// Expects reports whether a finding is one that the case requires.
func (c Case) Expects(finding checker.Finding) bool {
	return slices.ContainsFunc(c.marks, func(m mark) bool { return m.required && m.metBy(finding) })
}

func (m mark) metBy(finding checker.Finding) bool {
	return finding.Severity == checker.Error && finding.Line == m.line && slices.Contains(m.rules, finding.Rule)
}

// InWitness reports whether a finding is in the code that provokes the fault, which is not judged.
func (c Case) InWitness(finding checker.Finding) bool {
	return c.Witness != 0 && finding.Line >= c.Witness
}

// Judge lists the missed faults and false alarms.
func (c Case) Judge(findings []checker.Finding) []string {
	var problems []string
	for _, m := range c.marks {
		if m.required && !slices.ContainsFunc(findings, m.metBy) {
			problems = append(problems, fmt.Sprintf("%s:%d: MISSED %s", c.Name, m.line, strings.Join(m.rules, "|")))
		}
	}
	for _, finding := range findings {
		marked := slices.ContainsFunc(c.marks, func(m mark) bool { return m.line == finding.Line })
		if finding.Severity == checker.Error && !marked && !c.InWitness(finding) {
			problems = append(problems, fmt.Sprintf("%s:%d: false alarm, %s: %s", c.Name, finding.Line, finding.Rule, finding.Message))
		}
	}
	return problems
}

// Verdicts holds the findings of some cases, and the sessions that gave them.
type Verdicts struct {
	// Dir is where the cases were written.
	Dir string
	// Findings is keyed by the case's name.
	Findings map[string][]checker.Finding
	sessions map[batch]*checker.Session
}

// batch is what the cases of one program share. One annotation in a program changes how all of it is proven.
type batch struct {
	preset, config string
	annotated      bool
}

// Annotated reports whether the case uses refinement types.
func (c Case) Annotated() bool { return annotationPattern.MatchString(c.Source) }

func (c Case) batch() batch { return batch{c.Preset, c.Config, c.Annotated()} }

// Check writes cases into an empty folder, and checks them as one program for each batch.
func Check(ctx context.Context, dir string, all []Case) (*Verdicts, error) {
	dir, err := filepath.EvalSymlinks(dir)
	if err != nil {
		return nil, err
	}
	paths := map[batch][]string{}
	for _, c := range all {
		path := filepath.Join(dir, c.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return nil, err
		}
		if err := os.WriteFile(path, []byte(c.Source), 0o666); err != nil {
			return nil, err
		}
		paths[c.batch()] = append(paths[c.batch()], path)
	}
	v := &Verdicts{Dir: dir, Findings: map[string][]checker.Finding{}, sessions: map[batch]*checker.Session{}}
	for b := range paths {
		if err := v.check(ctx, b, paths[b]); err != nil {
			v.Close()
			return nil, err
		}
	}
	return v, nil
}

func (v *Verdicts) check(ctx context.Context, b batch, paths []string) error {
	options := checker.Options{Dir: v.Dir, Preset: b.preset, NoCache: true, Detail: true}
	if b.config != "" {
		options.Config = filepath.Join(v.Dir, fmt.Sprintf("rsc.%d.yaml", len(v.sessions)))
		if err := os.WriteFile(options.Config, []byte(b.config), 0o666); err != nil {
			return err
		}
	}
	session, err := checker.Open(options)
	if err != nil {
		return err
	}
	v.sessions[b] = session
	report, err := session.Check(ctx, paths...)
	if err != nil {
		return err
	}
	if len(report.Files) != len(paths) {
		return fmt.Errorf("%d of %d cases were checked", len(report.Files), len(paths))
	}
	for _, file := range report.Files {
		name, err := filepath.Rel(v.Dir, file.Path)
		if err != nil {
			return err
		}
		v.Findings[filepath.ToSlash(name)] = file.Findings
	}
	return nil
}

// Fixes returns the fixes offered for one of a case's findings.
func (v *Verdicts) Fixes(ctx context.Context, c Case, finding checker.Finding) ([]checker.Fix, error) {
	return v.sessions[c.batch()].Fixes(ctx, finding)
}

// Close ends the sessions.
func (v *Verdicts) Close() {
	for _, session := range v.sessions {
		_ = session.Close()
	}
}
