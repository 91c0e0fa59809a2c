// Command release cross-compiles rsc, and writes the npm packages into dist/npm: one with the binary of
// each platform, rsc-verify, which has them all as optional dependencies, and rsc-verify-prelude.
//
// Usage: go run ./tools/release [-out DIR] [PLATFORM...]
package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rsc-verify/rsc/tools/internal/repo"
)

// platforms maps Node's names to Go's.
var platforms = map[string]struct{ os, arch string }{
	"linux-x64":    {"linux", "amd64"},
	"linux-arm64":  {"linux", "arm64"},
	"darwin-x64":   {"darwin", "amd64"},
	"darwin-arm64": {"darwin", "arm64"},
	"win32-x64":    {"windows", "amd64"},
	"win32-arm64":  {"windows", "arm64"},
}

const notices = "THIRD_PARTY_NOTICES.txt"

type manifest map[string]any

func main() {
	out := flag.String("out", filepath.Join("dist", "npm"), "the `directory` of the packages")
	flag.Parse()
	if err := run(*out, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(out string, chosen []string) error {
	root, err := repo.Root()
	if err != nil {
		return err
	}
	if len(chosen) == 0 {
		chosen = slices.Sorted(maps.Keys(platforms))
	}
	if out, err = filepath.Abs(out); err != nil {
		return err
	}
	return release(root, out, chosen)
}

func release(root, out string, chosen []string) error {
	for _, platform := range chosen {
		if _, ok := platforms[platform]; !ok {
			return fmt.Errorf("unknown platform %q: choose from %v", platform, slices.Sorted(maps.Keys(platforms)))
		}
	}
	text, err := os.ReadFile(filepath.Join(root, "package.json"))
	if err != nil {
		return err
	}
	var main manifest
	var known struct {
		Version string
		Files   []string
		Exports json.RawMessage
	}
	if err := errors.Join(json.Unmarshal(text, &main), json.Unmarshal(text, &known)); err != nil {
		return fmt.Errorf("package.json: %w", err)
	}
	main["exports"] = known.Exports // a map would sort the conditions, whose order matters
	dir := filepath.Join(out, "rsc-verify")
	if err := errors.Join(os.RemoveAll(dir), os.MkdirAll(dir, 0o755)); err != nil {
		return err
	}
	if err := goCommand(root, nil, "run", "./tools/notices", filepath.Join(dir, notices)); err != nil {
		return err
	}
	if err := copyFiles(root, dir, append(known.Files, "README.md", "LICENSE")); err != nil {
		return err
	}
	binaries := map[string]string{}
	for _, platform := range chosen {
		name := "rsc-verify-" + platform
		if err := binaryPackage(root, filepath.Join(out, name), platform, known.Version); err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		for _, file := range []string{"LICENSE", notices} {
			if err := copyPath(filepath.Join(dir, file), filepath.Join(out, name, file)); err != nil {
				return err
			}
		}
		binaries[name] = known.Version
		fmt.Println("built", name)
	}
	delete(main, "scripts")
	delete(main, "devDependencies")
	main["optionalDependencies"] = binaries
	prelude := []string{"package.json", "index.*", "LICENSE"}
	return errors.Join(main.write(dir), copyFiles(filepath.Join(root, "prelude"), filepath.Join(out, "rsc-verify-prelude"), prelude))
}

// goCommand runs Go as the Makefile does, so that the two share a build cache.
func goCommand(root string, env []string, name string, args ...string) error {
	command := exec.Command("go", append([]string{name, "-trimpath"}, args...)...)
	command.Dir, command.Env = root, slices.Concat(os.Environ(), []string{"CGO_ENABLED=0"}, env)
	if out, err := command.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	return nil
}

func binaryPackage(root, dir, platform, version string) error {
	target := platforms[platform]
	file := "rsc"
	if target.os == "windows" {
		file += ".exe"
	}
	flags := "-s -w -X github.com/rsc-verify/rsc/internal/cli.Version=" + version
	env := []string{"GOOS=" + target.os, "GOARCH=" + target.arch}
	if err := goCommand(root, env, "build", "-ldflags", flags, "-o", filepath.Join(dir, file), "./cmd/rsc"); err != nil {
		return err
	}
	system, cpu, _ := strings.Cut(platform, "-")
	return manifest{
		"name": filepath.Base(dir), "version": version, "description": "The " + platform + " binary of rsc-verify",
		"license": "MIT", "os": []string{system}, "cpu": []string{cpu}, "preferUnplugged": true,
	}.write(dir)
}

// copyFiles copies the files of a package, but for those that a checkout holds only once it was packed.
func copyFiles(root, dir string, patterns []string) error {
	for _, pattern := range patterns {
		if pattern == "npm/bin" || pattern == notices {
			continue
		}
		paths, err := filepath.Glob(filepath.Join(root, pattern))
		if err != nil {
			return err
		}
		for _, path := range paths {
			if err := copyPath(path, filepath.Join(dir, strings.TrimPrefix(path, root))); err != nil {
				return err
			}
		}
	}
	return nil
}

func copyPath(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	if info.IsDir() {
		return os.CopyFS(to, os.DirFS(from))
	}
	content, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(to), 0o755); err != nil {
		return err
	}
	return os.WriteFile(to, content, info.Mode())
}

func (m manifest) write(dir string) error {
	text, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "package.json"), append(text, '\n'), 0o644)
}
