package e2e

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"
)

// TestLibraryFollowsTheGuide publishes a library as docs/guides/libraries.md says, to a consumer that has no rsc-verify.
func TestLibraryFollowsTheGuide(t *testing.T) {
	const options = `{"compilerOptions": {"strict": true, "module": "nodenext", "lib": ["es2022"], "types": [], "declaration": true}}`
	consumer := emptyProject(t)
	library := &project{t: t, dir: consumer.path("../library"), env: []string{"RSC_BINARY_PATH=" + rsc}}
	library.write(files{
		"tsconfig.json":     options,
		"package.json":      `{"name": "pages", "version": "1.0.0", "type": "module", "exports": "./dist/index.mjs", "files": ["dist"]}`,
		"tsdown.config.mjs": `import rsc from "rsc-verify/rolldown"; export default { entry: "index.ts", dts: true, plugins: [rsc()] };`,
		"index.ts": `import { assert, type pos } from "rsc-verify-prelude";
export function pages(items: number, size: pos): number { assert(size > 0, "erased"); return Math.ceil(items / size); }
`,
	})
	npm := func(p *project, args ...string) string {
		t.Helper()
		return strings.TrimSpace(p.run(0, "npm", append(args, "--offline", "--silent", "--ignore-scripts", "--no-audit", "--no-fund")...).stdout)
	}
	npm(library, "install", "--save-bundle", "./"+npm(library, "pack", filepath.Join(root, "prelude")))
	library.link("node_modules/rsc-verify", root)
	library.run(0, testPackage(t, ".bin/tsdown"), "--config-loader", "native").lacks("rsc did not verify")
	output{t: t, stdout: library.read("dist/index.mjs")}.lacks("erased", "rsc-verify")

	consumer.write(files{
		"tsconfig.json": options, "package.json": `{"type": "module"}`,
		"main.ts": "import { pages } from 'pages';\npages(9, 2);\npages(9, 0);\n// @ts-expect-error\nexport const wrong = () => pages(9, '2');\n",
	})
	npm(consumer, "install", library.path(npm(library, "pack")))
	consumer.mustLack("node_modules/rsc-verify")
	consumer.run(0, filepath.Join(root, "node_modules", ".bin", "tsc"))
	consumer.run(0, "node", "main.js")
	consumer.run(1, rsc, "check", "main.ts").has("error[refinement]", "main.ts:3:").lacks("main.ts:2:")
}

func TestPreludeHasThePackagesVersion(t *testing.T) {
	var main, prelude struct{ Version string }
	for path, manifest := range map[string]any{"package.json": &main, "prelude/package.json": &prelude} {
		if err := json.Unmarshal([]byte(readFile(t, filepath.Join(root, path))), manifest); err != nil {
			t.Fatal(err)
		}
	}
	if main != prelude {
		t.Errorf("rsc-verify is %s, and its prelude %s", main.Version, prelude.Version)
	}
}
