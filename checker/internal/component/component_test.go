package component

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOnlyAComponentsOwnScriptsAreRead(t *testing.T) {
	const own = `<script lang="ts">own()</script>`
	for _, test := range []struct{ name, text string }{
		{"a.vue", `<!-- <script lang="ts">other()</script> -->` + own},
		{"a.vue", `<template><template #a /><template><script>other()</script></template></template>` + own},
		{"a.vue", `<template><p :a="'</template>'">{{ "</template>" }} {{ a <b }}<script>other()</script></p></template>` + own},
		{"a.vue", "<template lang=pug>\np <template></template><docs><script>other()</script></docs>" + own},
		{"a.vue", `<script setup generic="T extends A<B>" lang='ts'>own()</script >`},
		{"a.svelte", `<svelte:head><script>other()</script></svelte:head>` + own},
		{"a.svelte", "{@html `<script>other()</script>`}<style>a { content: '<script>' }</style>" + own},
		{"a.svelte", "<p>{'{'}</p>\n" + own},
	} {
		if script := Translate(test.name, test.text); script == nil || !strings.Contains(script.Text, "own()") || strings.Contains(script.Text, "other") {
			t.Errorf("%s gives %+v", test.text, script)
		}
	}
	for _, text := range []string{"", "<script>a</script>", `<script lang="ts" src="./a.ts"></script>`, `<script lang="ts">a`, own + own} {
		if script := Translate("a.vue", text); script != nil {
			t.Errorf("%s gives %s", text, script.Text)
		}
	}
}

// FuzzTranslate requires that each byte of a script maps into the component, and that a copied one maps to itself.
func FuzzTranslate(f *testing.F) {
	files, err := filepath.Glob("../../../testdata/components/*.*e")
	if err != nil || len(files) == 0 {
		f.Fatal("no components", err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(filepath.Ext(file) == vue, string(text))
	}
	f.Fuzz(func(t *testing.T, isVue bool, text string) {
		script := Translate(map[bool]string{true: "a.vue", false: "a.svelte"}[isVue], text)
		for at := 0; script != nil && at < len(script.Text); at++ {
			start, end, exact := script.Original(at, at+1)
			if start > end || end > len(text) || exact && text[start:end] != script.Text[at:at+1] {
				t.Fatalf("byte %d of\n%s\nmaps to %d-%d", at, script.Text, start, end)
			}
		}
	})
}
