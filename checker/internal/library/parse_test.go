package library

import (
	"strings"
	"testing"
)

func TestBuiltInContractsParse(t *testing.T) {
	catalog := &Catalog{}
	for source := range builtIns {
		if len(catalog.Of(Origin{Source: source, Major: 99})) == 0 {
			t.Errorf("%s has no contracts", source)
		}
	}
	if catalog.Lookup(Origin{Source: "react", Major: 17}, "React", "useState") != nil {
		t.Error("React 17 has a contract")
	}
}

func TestFaultsAreExplained(t *testing.T) {
	for text, want := range map[string]string{
		"f(x)":                          "1: a member needs a line above it that names its owner",
		"[A\nf(x)":                      "1: expected the names of interfaces",
		"[A]\n  fresh":                  "2: an indented line is a clause",
		"[A]\nf(x":                      "2: the parameters of f have no closing parenthesis",
		"[A]\nf(x: number)":             `2: "x: number" is not a parameter's name`,
		"[A]\nf(v)":                     "2: the name v is taken",
		"[A]\nf(...xs, y)":              "2: the rest parameter of f must be its last",
		"[A]\nf(x), g(x)":               "2: expected a member",
		"[A]\nf(x) size":                "2: this line has both properties and methods",
		"[A]\nf(x)\n\nf(y)":             "4: f of A has an entry already",
		"[A]\nf(x)\nkeeps x":            "3: indent this `keeps` clause",
		"[A]\nf(x)\nfresh":              "3: indent this `fresh` clause",
		"[A]\nf(x)\nensures v > 0":      "3: indent this `ensures` clause",
		"[A]\nf(x)\n  keep x":           `3: unknown clause "keep"; did you mean "keeps"?`,
		"[A]\nf(x)\n  model push":       `3: unknown clause "model"`,
		"[A]\nf(x)\n  keeps":            "3: `keeps` needs something after it",
		"[A]\nf(item)\n  keeps iten":    `3: f has no parameter "iten"; did you mean "item"?`,
		"[A]\nf(x)\n  fresh x":          "3: `fresh` stands alone",
		"[A]\nf\n  keeps x":             "3: `keeps` is about a call",
		"[A]\nf()\n  constant":          "3: `constant` is about a property",
		"[A]\nf(x)\n  changes x":        "3: say which parts of x change",
		"[A]\nf(x)\n  changes x lenght": `3: unknown part "lenght"; did you mean "length"?`,
		"[A]\nf(x)\n  calls x(element)": "3: expected one parameter's name",
		"[A]\nf(x)\n  ensures y > 0":    `3: unknown name "y"`,
		"[A]\nf(x)\n  ensures v >":      "3: ",
		"[A]\nf(x)\n  ensures odd(v)":   `3: unknown function "odd"`,
		"[A]\nf(x)\n  result min(x)":    "3: min takes two arguments",
		"[A]\nf(x)\n  result count(x)":  "3: count takes the name of a rest parameter",
		"[A]\nf(x)\n  gives v Setter":   "3: there is no section [Setter]",
		"[A]\nf(x)\n  passes x":         "3: expected a callback with names",
		`from "lodash"`:                 `1: "\"lodash\"" is not a package's name`,
		"from @types/node":              `1: "@types/node" is not a package's name`,

		"[A]\nf(x)\n  ensures v instanceof A":                   "3: a contract cannot say",
		"[A]\nf(x, y)\n  calls x\n  calls y":                    "4: an entry has at most one `calls` clause",
		"[A]\nf(x, y)\n  changes x length\n  changes y length":  "4: an entry can change only one operand",
		"[A]\nf(x)\n  passes x(list) old(len(list)) > 0":        "3: the predicate of `passes`",
		"from a@2\n[A]\nf()\nfrom a@3":                          "4: this file names a with another version",
		"[A]\nf(x) g(y)\n  keeps x\n  changes platform lengths": `4: unknown part "lengths"`,
	} {
		if _, err := ParseProject(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	if _, err := ParsePackage("from other"); err == nil {
		t.Error("a package speaks of another")
	}
}

func TestWhichContractWins(t *testing.T) {
	parsed := func(parse func(string) (*Table, *Error), text string) *Table {
		table, err := parse(text)
		if err != nil {
			t.Fatal(err)
		}
		return table
	}
	catalog := &Catalog{Project: []*Table{
		parsed(ParseProject, "[A]\r\nown()\r\nfrom kit\r\n[A]\r\nf(first)\r\n\t# A comment.\r\n\tkeeps first\r\ng(first)\r\n*\r\n"),
		parsed(ParseProject, "from kit\n[A]\ng(second)"),
	}}
	kit := Origin{Source: "kit", Installed: true, Supplied: parsed(ParsePackage, "[A]\nf(supplied) h(supplied)")}
	for name, want := range map[string]string{"f": "first", "g": "second", "h": "supplied", "own": ""} {
		if got := catalog.Lookup(kit, "A", name).NameAt(0); got != want {
			t.Errorf("%s: got the contract %q, want %q", name, got, want)
		}
	}
	if catalog.Lookup(Origin{}, "A", "own") == nil || catalog.Lookup(Origin{Source: "other", Installed: true}, "A", "own") != nil {
		t.Error("an entry with no `from` is not about the project's own declarations alone")
	}
}

func TestEntryNeedsOnlyOneOfItsSources(t *testing.T) {
	table, err := ParseProject("from a b\n[A]\nopen()\nclos()")
	if err != nil {
		t.Fatal(err)
	}
	declared := map[string]Declared{"a": {"A": {"open", "close"}}, "b": {"B": {"open"}}}
	if faults := table.Misplaced(func(source string) Declared { return declared[source] }); len(faults) != 1 || faults[0].Line != 4 {
		t.Errorf("got %v", faults)
	}
}
