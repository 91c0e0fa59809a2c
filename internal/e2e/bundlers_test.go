package e2e

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// testPackage returns a path within the packages that `make test` installs for the tests.
func testPackage(t *testing.T, path string) string {
	t.Helper()
	modules := filepath.Join(root, "testdata", "packages", "node_modules")
	if _, err := os.Stat(modules); err != nil {
		t.Fatalf("%v; run `make test`, or `npm ci --ignore-scripts` in testdata/packages", err)
	}
	return filepath.Join(modules, path)
}

func TestJavaScriptPlugins(t *testing.T) {
	t.Parallel()
	testPackage(t, "")
	suites, err := filepath.Glob(filepath.Join(root, "npm", "test", "*.test.mjs"))
	if err != nil || len(suites) == 0 {
		t.Fatal("no suites", err)
	}
	for _, suite := range suites {
		t.Run(filepath.Base(suite), func(t *testing.T) {
			p := newProject(t, nil)
			p.env = []string{"RSC_BINARY_PATH=" + rsc}
			p.run(0, "node", "--test", suite).has("fail 0")
		})
	}
}

func TestOtherBundlersRefuseThePluginForEsbuild(t *testing.T) {
	plugins := `import { createRequire } from "node:module"; const plugins = [createRequire(import.meta.url)(` + strconv.Quote(root+"/npm/esbuild.cjs") + `)()];`
	p := newProject(t, files{
		"package.json": "{}", "main.ts": unsafe, "index.html": `<script type="module" src="./main.ts"></script>`,
		"vite.config.mjs":     plugins + `export default { plugins };`,
		"rolldown.config.mjs": plugins + `export default { plugins, input: "main.ts", output: { dir: "dist" } };`,
		"tsdown.config.mjs":   plugins + `export default { plugins, entry: "main.ts" };`,
	})
	for _, command := range [][]string{{"vite", "build"}, {"rolldown", "--config"}, {"tsdown", "--config-loader", "native"}} {
		p.run(1, testPackage(t, ".bin/"+command[0]), command[1:]...).has("is a plugin for esbuild", "rsc-verify/vite")
		p.mustLack("dist")
	}
}

func TestEsbuildUnderBun(t *testing.T) {
	bun, plugin := testPackage(t, "@oven/bun-linux-x64/bin/bun"), strconv.Quote(root+"/npm/esbuild.mjs")
	if _, err := os.Stat(bun); err != nil {
		t.Skip("Bun is installed only for linux-x64")
	}
	p := newProject(t, files{
		"build.mjs":   strings.Replace(codeBlock(t, "The npm package", "js"), `"rsc-verify/esbuild"`, plugin, 1),
		"own.mjs":     "import rsc from " + plugin + `; await Bun.build({ entrypoints: ["src/main.ts"], outdir: "dist", plugins: [rsc()] });`,
		"src/main.ts": unsafe,
	})
	p.link("node_modules/esbuild", filepath.Join(root, "node_modules", "esbuild"))
	p.env = []string{"RSC_BINARY_PATH=" + rsc, "DO_NOT_TRACK=1"}
	p.run(1, bun, "build.mjs").has("[bounds]")
	p.run(1, bun, "own.mjs").has("is a plugin for esbuild")
	p.mustLack("dist")
	p.write(files{"src/main.ts": safe + needsSolver})
	p.run(0, bun, "build.mjs")
	p.run(0, bun, "dist/main.js").has("7")
}

// viteTemplate says where to put a cast into one of the projects of `npm create vite`: in a file, after a text.
type viteTemplate struct {
	file, after string
	// mounts says that it has `getElementById(...)!`, which only its HTML makes true.
	mounts bool
}

var viteTemplates = map[string]viteTemplate{
	"react-ts":  {"src/App.tsx", "import './App.css'\n", true},
	"vue-ts":    {"src/components/HelloWorld.vue", "const count = ref(0)\n", false},
	"svelte-ts": {"src/lib/Counter.svelte", "$state(0)\n", true},
}

// try follows the guide to Vite in a new project, below one that has rsc installed.
func (v viteTemplate) try(parent *project, name string) {
	t := parent.t
	parent.run(0, testPackage(t, ".bin/create-vite"), name, "--template", name, "--no-interactive", "--no-immediate")
	p := &project{t: t, dir: parent.path(name)}
	// Vite loads its configuration from within node_modules, so that must be a folder of the project's own.
	packages, err := os.ReadDir(testPackage(t, ""))
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range packages {
		if !strings.HasPrefix(entry.Name(), ".") {
			p.link("node_modules/"+entry.Name(), testPackage(t, entry.Name()))
		}
	}
	p.write(files{"vite.config.ts": "import rsc from 'rsc-verify/vite'\n" + strings.Replace(p.read("vite.config.ts"), "plugins: [", "plugins: [rsc(), ", 1)})
	installed, vite := parent.path("node_modules/.bin/rsc"), testPackage(t, ".bin/vite")
	p.run(0, installed, "init")
	p.run(0, vite, "build").lacks("warning")
	p.run(0, installed, "check").lacks("without types")
	if err := os.RemoveAll(p.path("dist")); err != nil {
		t.Fatal(err)
	}
	if page := p.read("index.html"); v.mounts {
		p.write(files{"index.html": strings.Replace(page, `<div id="`, `<div id="old-`, 1)})
		p.run(1, vite, "build").has("rsc found 1 error", "error[nonnull]", "getElementById")
		p.write(files{"index.html": page})
	}

	before, rest, ok := strings.Cut(p.read(v.file), v.after)
	if !ok {
		t.Fatalf("%s lacks %q", v.file, v.after)
	}
	const cast = "fetch('/user').then(async (response) => console.log((await response.json()) as { name: string }))\n"
	p.write(files{v.file: before + v.after + cast + rest})
	p.run(1, vite, "build").has("error[cast]", v.file+":"+strconv.Itoa(strings.Count(before+v.after, "\n")+1)+":53")
	p.mustLack("dist")
}
