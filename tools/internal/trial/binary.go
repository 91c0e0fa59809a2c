package trial

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/rsc-verify/rsc/checker"
	"github.com/rsc-verify/rsc/tools/internal/repo"
)

// auditWith gives the verdicts of an rsc command on the named files of dir, so that another version can be audited.
// The command prints no rewrites, so each file has one: from its whole text to what the command built of it.
func auditWith(binary, dir string, names []string) ([]*checker.File, error) {
	report, err := repo.Check(binary, dir)
	if err != nil {
		return nil, err
	}
	findings := map[string][]checker.Finding{}
	for _, f := range report.Findings {
		findings[f.File] = append(findings[f.File], checker.Finding{Location: checker.Location{Line: f.Line, Column: f.Column}, Rule: f.Rule})
	}
	args := []string{"build", "--audit", "--no-cache", "--outdir=out", "--format=esm", "--log-level=error"}
	files := make([]*checker.File, len(names))
	var built []*checker.File
	for i, name := range names {
		files[i] = &checker.File{Path: filepath.Join(dir, name), Findings: findings[name]}
		if !(Outcome{Findings: findings[name]}).Breaks("type") {
			args, built = append(args, name), append(built, files[i])
		}
	}
	if len(built) == 0 {
		return files, nil
	}
	build := exec.Command(binary, args...)
	build.Dir = dir
	if out, err := build.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("rsc build in %s: %w\n%s", dir, err, out)
	}
	for _, file := range built {
		source, err := os.ReadFile(file.Path)
		if err != nil {
			return nil, err
		}
		code, err := os.ReadFile(filepath.Join(dir, "out", strings.TrimSuffix(filepath.Base(file.Path), ".ts")+".js"))
		if err != nil {
			return nil, err
		}
		file.Rewrites = []checker.Rewrite{{End: len(source), Text: string(code)}}
	}
	return files, nil
}
