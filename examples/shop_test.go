package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/rsc-verify/rsc/internal/cases"
	"github.com/rsc-verify/rsc/plugin"
)

// guard matches each test that the shop makes: an `if`, a schema's check, or arithmetic that keeps a number in its range.
var guard = regexp.MustCompile(`if \(.*\) (return|throw) .*|if \(\w+ > 1\) |\.(int|positive|nonnegative|gte|lte|nonempty)\([^)]*\)|\.startsWith\(".*"\)| % photos\.length`)

func TestShop(t *testing.T) {
	dir, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	must(t, cases.LinkPackages("..", dir))
	must(t, os.CopyFS(filepath.Join(dir, "src"), os.DirFS("shop/src")))
	for _, name := range []string{"rsc.yaml", "tsconfig.json", "package.json"} {
		text, err := os.ReadFile(filepath.Join("shop", name))
		must(t, err)
		must(t, os.WriteFile(filepath.Join(dir, name), text, 0o666))
	}
	t.Setenv("RSC_CACHE_DIR", t.TempDir())
	builder, refusal := api.Context(api.BuildOptions{
		AbsWorkingDir: dir, EntryPoints: []string{"src/main.tsx", "src/print.tsx"}, Bundle: true, Format: api.FormatESModule,
		Packages: api.PackagesExternal, Outdir: "dist", Write: true, Plugins: []api.Plugin{plugin.New(plugin.Options{})},
	})
	if refusal != nil {
		t.Fatal(refusal)
	}
	defer builder.Dispose()
	build := builder.Rebuild

	if result := build(); len(result.Errors)+len(result.Warnings) > 0 {
		t.Fatal(result.Errors, result.Warnings)
	}
	html, err := exec.CommandContext(t.Context(), "node", filepath.Join(dir, "dist", "print.js")).CombinedOutput()
	for _, want := range []string{"<b>$21.99</b>", "Page 1 of 2<button>More", "<b>$0.00</b>", "<button>Back</button>Page 2 of 2"} {
		if err != nil || !strings.Contains(string(html), want) {
			t.Fatalf("want %q; got %v\n%s", want, err, html)
		}
	}

	sources, err := filepath.Glob(filepath.Join(dir, "src", "*"))
	must(t, err)
	removed := 0
	for _, path := range sources {
		text, err := os.ReadFile(path)
		must(t, err)
		if word := regexp.MustCompile(`assume|trusted|-ignore`).Find(text); word != nil {
			t.Errorf("%s has %s", path, word)
		}
		for _, at := range guard.FindAllIndex(text, -1) {
			removed++
			must(t, os.WriteFile(path, slices.Concat(text[:at[0]], text[at[1]:]), 0o666))
			if errors := build().Errors; len(errors) == 0 || !strings.Contains(errors[0].Text, "cannot prove") {
				t.Errorf("without %s in %s, the build gives %v", text[at[0]:at[1]], filepath.Base(path), errors)
			}
		}
		must(t, os.WriteFile(path, text, 0o666))
	}
	if removed != 18 {
		t.Errorf("%d guards were tried; if the shop has changed, change this count", removed)
	}
}
