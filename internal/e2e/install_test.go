package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// codeBlock returns the first block of a language under a heading of docs/install.md.
func codeBlock(t *testing.T, heading, language string) string {
	t.Helper()
	pattern := regexp.MustCompile("(?s)\n## " + heading + "\n.*?```" + language + "\n(.*?)```")
	match := pattern.FindStringSubmatch(readFile(t, filepath.Join(root, "docs", "install.md")))
	if match == nil {
		t.Fatalf("docs/install.md has no %s block under %q", language, heading)
	}
	return match[1]
}

func newInstall(t *testing.T) *project {
	t.Helper()
	if testing.Short() {
		t.Skip("installs from the registries")
	}
	return newProject(t, files{"package.json": `{"private": true}`})
}

func (p *project) npmInstall(specs ...string) {
	p.t.Helper()
	p.run(0, "npm", append([]string{"install", "--prefer-offline", "--no-audit", "--no-fund", "esbuild@0.28.2"}, specs...)...)
}

// useInstalledPackage builds as docs/install.md says, with the system's Z3 and without it.
func (p *project) useInstalledPackage() {
	p.t.Helper()
	p.write(files{"build.mjs": codeBlock(p.t, "The npm package", "js")})
	for _, solver := range [][]string{nil, onlyWasmSolver} {
		// With no setting of ours, the package must name its own solver.
		p.env = append([]string{"RSC_CACHE_DIR=" + p.t.TempDir()}, solver...)
		node := func(status int, args ...string) output {
			p.t.Helper()
			return p.run(status, "env", append([]string{"-u", "RSC_SOLVER_COMMAND", "node"}, args...)...)
		}
		p.write(files{"src/main.ts": unsafe + needsSolver})
		node(1, "build.mjs").has("src/main.ts:1:53:", "[bounds]").lacks("main.ts:3:")
		node(1, "node_modules/.bin/rsc", "check", "src").has("src/main.ts:1:54")
		p.mustLack("dist")

		p.write(files{"src/main.ts": safe + needsSolver})
		node(0, "build.mjs")
		node(0, "dist/main.js").has("7")
		if err := os.RemoveAll(p.path("dist")); err != nil {
			p.t.Fatal(err)
		}
	}
}

func TestInstallFromTarball(t *testing.T) {
	p := newInstall(t)
	tarball := strings.TrimSpace(p.run(0, "npm", "pack", "--silent", root).stdout)
	p.npmInstall("./" + tarball)
	p.useInstalledPackage()

	const use = `assert(true); try { assert(false, "no"); } catch (e) { console.log(e.message, rsc().name); }`
	p.run(0, "node", "-e", `const { assert } = require("rsc-verify"), rsc = require("rsc-verify/esbuild");`+use).has("no rsc")
	p.run(0, "node", "--input-type=module", "-e", `import { assert } from "rsc-verify"; import rsc from "rsc-verify/esbuild";`+use).has("no rsc")

	const typed = `import type { Plugin } from "esbuild";
import { assert, type nat } from "rsc-verify";
export const n: nat = 1; assert(n);
export const plugin: Plugin = rsc({ preset: "strict" });
// @ts-expect-error
rsc({ preset: "other" });
`
	p.write(files{
		"types/a.mts": `import rsc from "rsc-verify/esbuild";` + typed, "types/b.cts": `import rsc = require("rsc-verify/esbuild");` + typed,
		"types/tsconfig.json": `{"compilerOptions": {"strict": true, "noEmit": true, "module": "nodenext", "types": []}}`,
	})
	p.run(0, filepath.Join(root, "node_modules", ".bin", "tsc"), "-p", "types")

	p.checkContents("node_modules/rsc-verify")

	// These lie below the install, which they share.
	for name, template := range viteTemplates {
		t.Run(name, func(t *testing.T) { template.try(&project{t: t, dir: p.dir}, name) })
	}
}

var markdownLink = regexp.MustCompile(`\]\(([^):#]+\.md)`)

// checkContents looks in an installed package for its licence, its notices, and the pages that its README links to.
func (p *project) checkContents(dir string) {
	p.t.Helper()
	output{t: p.t, stdout: p.read(dir + "/LICENSE")}.has("MIT License")
	output{t: p.t, stdout: p.read(dir + "/THIRD_PARTY_NOTICES.txt")}.has("== Go", "evanw/esbuild", "typescript-go", "NOTICE.txt", "Apache License")
	for _, link := range markdownLink.FindAllStringSubmatch(p.read(dir+"/README.md"), -1) {
		if _, err := os.Stat(p.path(filepath.Join(dir, link[1]))); err != nil {
			p.t.Errorf("the README's link to %s leads nowhere", link[1])
		}
	}
}

func TestInstallFromGit(t *testing.T) {
	p := newInstall(t)
	// A repository of the working tree, so that the test sees changes before they are committed.
	repository := t.TempDir()
	git := func(args ...string) {
		t.Helper()
		p.run(0, "git", append([]string{"--git-dir", repository, "-c", "user.name=test", "-c", "user.email=test@example.invalid"}, args...)...)
	}
	git("init", "--bare")
	git("-C", root, "--work-tree", root, "add", "--all")
	git("--work-tree", root, "commit", "--quiet", "--message", "Snapshot")
	p.npmInstall("git+file://" + repository)
	p.useInstalledPackage()
}

func TestInstallFromRelease(t *testing.T) {
	p := newInstall(t)
	platform := runtime.GOOS + "-" + strings.Replace(runtime.GOARCH, "amd64", "x64", 1)
	release := t.TempDir()
	p.run(0, "go", "-C", root, "run", "./tools/release", "-out", release, platform)
	p.npmInstall("--install-links", filepath.Join(release, "rsc-verify-"+platform), filepath.Join(release, "rsc-verify"))
	p.mustLack("node_modules/rsc-verify/npm/bin")
	p.checkContents("node_modules/rsc-verify")
	p.write(files{"build.mjs": codeBlock(t, "The npm package", "js"), "src/main.ts": unsafe})
	p.run(1, "node", "build.mjs").has("[bounds]")
}

func TestGoModuleFollowsTheDocs(t *testing.T) {
	p := newInstall(t)
	p.env = []string{"RSC=" + root, "GOFLAGS=" + strings.TrimSpace(p.run(0, "go", "env", "GOFLAGS").stdout) + " -buildvcs=false"}
	p.write(files{"main.go": codeBlock(t, "The Go plugin", "go"), "src/main.ts": unsafe})
	p.run(0, "go", "mod", "init", "example.invalid/bundler")
	p.run(0, "sh", "-ec", codeBlock(t, "The Go plugin", "sh"))
	p.run(0, "go", "build", "-o", "bundler")
	p.run(1, "./bundler").has("src/main.ts:1:53:", "[bounds]")
	p.write(files{"src/main.ts": safe})
	p.run(0, "./bundler")
	p.run(0, "node", "dist/main.js").has("7")
}
