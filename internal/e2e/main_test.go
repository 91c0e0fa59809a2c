package e2e

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// root is the checkout, and rsc and esbuild are its commands.
var root, rsc, esbuild string

func TestMain(m *testing.M) {
	status, err := setUpAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(status)
}

func setUpAndRun(m *testing.M) (int, error) {
	dir, err := os.MkdirTemp("", "rsc-e2e")
	if err != nil {
		return 1, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if root, err = filepath.Abs("../.."); err != nil {
		return 1, err
	}
	if out, err := exec.Command("go", "build", "-o", dir, "../../cmd/rsc", "../../cmd/esbuild").CombinedOutput(); err != nil {
		return 1, fmt.Errorf("%w\n%s", err, out)
	}
	rsc, esbuild = filepath.Join(dir, "rsc"), filepath.Join(dir, "esbuild")
	if err := os.Setenv("RSC_CACHE_DIR", filepath.Join(dir, "cache")); err != nil {
		return 1, err
	}
	return m.Run(), nil
}

const (
	safe   = "export function at(xs: number[], i: number) { return xs[i] ?? 0; }\nconsole.log(at([7], 0));\n"
	unsafe = "export function at(xs: number[], i: number) { return xs[i] + 0; }\nconsole.log(at([7], 1));\n"
	// tsconfig leaves out the DOM, whose declarations take longer to load than anything else here.
	tsconfig = `{"compilerOptions": {"strict": true, "module": "preserve", "lib": ["es2022"], "types": [], "jsx": "react", "jsxFactory": "h"}}`
	globals  = "declare const console: { log(...values: unknown[]): void };\n"
)

type files map[string]string

// project is a directory to run commands in.
type project struct {
	t   *testing.T
	dir string
	env []string
}

func emptyProject(t *testing.T) *project {
	t.Helper()
	t.Parallel()
	temp, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return &project{t: t, dir: filepath.Join(temp, "my projéct")}
}

func newProject(t *testing.T, content files) *project {
	t.Helper()
	p := emptyProject(t)
	p.write(files{"tsconfig.json": tsconfig, "globals.d.ts": globals})
	p.write(content)
	return p
}

func (p *project) path(name string) string { return filepath.Join(p.dir, name) }

func (p *project) write(content files) {
	p.t.Helper()
	for name, text := range content {
		if err := errors.Join(os.MkdirAll(filepath.Dir(p.path(name)), 0o755), os.WriteFile(p.path(name), []byte(text), 0o644)); err != nil {
			p.t.Fatal(err)
		}
	}
}

func (p *project) link(name, target string) {
	p.t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(p.path(name)), 0o755), os.Symlink(target, p.path(name))); err != nil {
		p.t.Fatal(err)
	}
}

func (p *project) read(name string) string { return readFile(p.t, p.path(name)) }

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func (p *project) mustLack(name string) {
	p.t.Helper()
	if _, err := os.Stat(p.path(name)); err == nil {
		p.t.Errorf("%s was written", name)
	}
}

func (p *project) command(name string, args ...string) *exec.Cmd {
	command := exec.Command(name, args...)
	command.Dir, command.Env = p.dir, append(os.Environ(), p.env...)
	return command
}

// output is what a command printed.
type output struct {
	t              *testing.T
	stdout, stderr string
}

// run fails the test unless the command ends with the given status.
func (p *project) run(status int, name string, args ...string) output {
	p.t.Helper()
	return p.pipe("", status, name, args...)
}

func (p *project) pipe(stdin string, status int, name string, args ...string) output {
	p.t.Helper()
	var stdout, stderr bytes.Buffer
	command := p.command(name, args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := command.Run(); command.ProcessState.ExitCode() != status {
		p.t.Fatalf("%s %q: %v, want status %d\n%s%s", name, args, err, status, &stdout, &stderr)
	}
	return output{p.t, stdout.String(), stderr.String()}
}

func (o output) has(parts ...string) output {
	o.t.Helper()
	for _, part := range parts {
		if !strings.Contains(o.stdout+o.stderr, part) {
			o.t.Errorf("the output lacks %q:\n%s%s", part, o.stdout, o.stderr)
		}
	}
	return o
}

func (o output) lacks(parts ...string) output {
	o.t.Helper()
	for _, part := range parts {
		if strings.Contains(o.stdout+o.stderr, part) {
			o.t.Errorf("the output has %q:\n%s%s", part, o.stdout, o.stderr)
		}
	}
	return o
}

// onlyWasmSolver hides the system's Z3, and sends every proof to the solver that is left.
var onlyWasmSolver = []string{"RSC_SOLVER=command", "RSC_CROSS_CHECK=1"}

func solverCommand(args ...string) string {
	encoded, _ := json.Marshal(args)
	return "RSC_SOLVER_COMMAND=" + string(encoded)
}

// needsSolver has an index that is proven by arithmetic.
const needsSolver = "export function sum(xs: number[]) { let s = 0; for (let i = 1; i < xs.length; i++) s += xs[i - 1]; return s; }\n"
