package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rsc-verify/rsc/internal/cases"
)

// vite builds the React example, with the plugin and without.
func (b *bench) vite() error {
	dir := filepath.Join(b.work, "shop")
	if err := errors.Join(os.CopyFS(dir, os.DirFS(filepath.Join(b.root, "examples", "shop"))), cases.LinkPackages(b.root, dir)); err != nil {
		return err
	}
	for name, text := range map[string]string{
		"index.html": `<script type="module" src="src/main.tsx"></script>`,
		"alone.mjs":  "export default {};",
		"gated.mjs":  fmt.Sprintf("import rsc from %q;\nexport default { plugins: [rsc()] };", filepath.Join(b.root, "npm", "vite.cjs")),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			return err
		}
	}
	build := func(config string) job {
		vite := filepath.Join(b.root, "testdata", "packages", "node_modules", "vite", "bin", "vite.js")
		return job{dir: dir, argv: []string{"node", vite, "build", "--config", config, "--configLoader", "native"}, env: []string{"RSC_BINARY_PATH=" + b.rsc}}
	}
	if _, err := b.once(build("gated.mjs")); err != nil {
		return err
	}
	gated, alone, err := b.compare(build("gated.mjs"), build("alone.mjs"))
	if err == nil {
		b.timeRow("Cached `vite build`, the shop", gated, "Vite", alone, target{atMost: 1.2})
	}
	return err
}
