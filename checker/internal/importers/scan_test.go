package importers

import (
	"reflect"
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
