package manifest

import (
	"strings"
	"testing"
	"testing/fstest"
)

func TestPublicSetting(t *testing.T) {
	for name, test := range map[string]struct {
		kind  string
		files map[string]string
		want  string
	}{
		"application": {"application", map[string]string{"package.json": `{"main": "dist/main.js"}`, "src/main.ts": ""}, "[]"},
		"conditions": {"library", map[string]string{
			"package.json": `{"exports": {".": {"types": "./dist/index.d.ts", "import": "./dist/bundle.js"}, "./io": "./dist/io/index.js", "./package.json": "./package.json"}}`,
			"src/index.ts": "", "src/io/index.tsx": "", "src/hidden.ts": "", "dist/index.d.ts": "",
		}, `- "src/index.ts" - "src/io/index.tsx"`},
		"wildcard":  {"library", map[string]string{"package.json": `{"exports": {"./icons/*": "./dist/icons/*.js"}}`, "src/icons/a.ts": ""}, `- "src/icons"`},
		"not found": {"library", map[string]string{"package.json": `{"main": "dist/bundle.js"}`, "src/index.ts": ""}, `- "."`},
		"malformed": {"library", map[string]string{"package.json": `{`, "src/index.ts": ""}, `- "."`},
		"monorepo": {"monorepo", map[string]string{
			"package.json": `{"workspaces": ["*"]}`, "app/package.json": `{"private": true}`, "app/main.ts": "",
			"core/package.json": `{"main": "index.ts"}`, "core/index.ts": "", "node_modules/x/package.json": `{"main": "index.ts"}`, "node_modules/x/index.ts": "",
		}, `- "core/index.ts"`},
	} {
		project := fstest.MapFS{}
		for path, text := range test.files {
			project[path] = &fstest.MapFile{Data: []byte(text)}
		}
		_, list, _ := strings.Cut(PublicSetting(project, test.kind), "public:")
		if got := strings.Join(strings.Fields(list), " "); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}
