package corpus

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// Closed copies a package's project to DIR/closed, and has an rsc command make only its real entry points public.
func (p Package) Closed(dir, rsc string) (project string, err error) {
	project = filepath.Join(dir, "closed", filepath.Base(p.Project(dir)))
	manifest, err := os.ReadFile(filepath.Join(dir, "node_modules", p.Name, "package.json"))
	if err != nil {
		return "", err
	}
	if err := os.RemoveAll(project); err != nil {
		return "", err
	}
	if err := os.CopyFS(project, os.DirFS(p.Project(dir))); err != nil {
		return "", err
	}
	if err := os.WriteFile(filepath.Join(project, "package.json"), manifest, 0o666); err != nil {
		return "", err
	}
	command := exec.Command(rsc, "init", "library")
	command.Dir = project
	if out, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("rsc init in %s: %w\n%s", project, err, out)
	}
	// It would also choose the version of TypeScript.
	return project, os.Remove(filepath.Join(project, "package.json"))
}
