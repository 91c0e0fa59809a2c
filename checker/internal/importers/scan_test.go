package importers

import (
	"reflect"
	"slices"
	"testing"
)

func TestScan(t *testing.T) {
	whole := func(specifier string) Import { return Import{Specifier: specifier, Whole: true} }
	pattern := func(start string) Import { return Import{Specifier: start, Whole: true, Pattern: true} }
	for text, want := range map[string][]Import{
		`import main, { a, b as c, type T } from "./m";`: {{Specifier: "./m", Names: []string{"default", "a", "b"}}},
		`import type { T } from "./m";`:                  {{Specifier: "./m"}},
		`export * from './m'`:                            {whole("./m")},
		`import{a}from"./m"`:                             {whole("./m")},
		`import { /* } */ a } from "./m"`:                {whole("./m")},
		`import(/* chunk */ "./m")`:                      {whole("./m")},
		`require("./m")`:                                 {{Specifier: "./m", Whole: true, Required: true}},
		"import(`./pages/${name}.ts`)":                   {pattern("./pages/")},
		`import("./pages/" + name)`:                      {pattern("./pages/")},
		`import.meta.glob<Page>(["./a/*.ts", "./b/**"])`: {pattern("./a/"), pattern("./b/")},
		`import "./effects"; Array.from("abc")`:          nil,
	} {
		if got := Scan(text); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func TestNamed(t *testing.T) {
	modules := []string{"/p/index.ts", "/p/task/Task.ts", "/p/task/TaskList.ts", "/p/task/a.b.ts", "/p/task/ui/index.tsx"}
	for specifier, want := range map[string][]string{
		"./Task":      {"/p/task/Task.ts"},
		"./Task.js":   {"/p/task/Task.ts"},
		"@/task/Task": {"/p/task/Task.ts"},
		"./a.b":       {"/p/task/a.b.ts"},
		"./ui/":       {"/p/task/ui/index.tsx"},
		"..":          modules,
		"fs":          {},
	} {
		if got := Named(modules, "/p/task/List.ts", specifier); !slices.Equal(got, want) {
			t.Errorf("%s names %v, want %v", specifier, got, want)
		}
	}
}
