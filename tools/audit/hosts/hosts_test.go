package hosts

import (
	"errors"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// must skips a test that needs a browser where there is none, except in CI.
func must(t *testing.T, err error) {
	t.Helper()
	if errors.Is(err, ErrNoBrowser) && os.Getenv("CI") == "" {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
}

func TestContractsHold(t *testing.T) {
	for name, test := range map[string]struct {
		host Host
		// lacks matches the owners and members that the host may lack.
		lacks []string
	}{
		"node":     {Node, []string{"Storage.", "URLConstructor.parse", "Blob.bytes"}},
		"browser":  {Browser, nil},
		"packages": {Packages(packages(t)), nil},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := test.host.Test(test.host.Contracts(), 3)
			must(t, err)
			for _, failure := range result.Failures {
				t.Error(failure)
			}
			for _, member := range result.Absent {
				if !slices.ContainsFunc(test.lacks, func(prefix string) bool { return strings.HasPrefix(member, prefix) }) {
					t.Errorf("%s was not called", member)
				}
			}
		})
	}
}

func TestFalseContractsAreCaught(t *testing.T) {
	for name, test := range map[string]struct {
		host  Host
		wrong map[string]string
	}{
		"node": {Node, map[string]string{
			"[Headers]\nforEach(f)\n  keeps f":                    "forEach: it calls f at once",
			"[Process]\nnextTick(f)":                              "nextTick: it calls f later",
			"[Buffer]\nfill(value)":                               "fill: it changes the contents of this",
			"[URLSearchParams]\ndelete(name)":                     "delete: it removes a key of this",
			"[Buffer]\nreadUInt8(offset)\n  ensures v <= 127":     "readUInt8: ensures",
			"[Hash]\nupdate(data)\n  fresh":                       "update: fresh",
			"[Event]\npreventDefault()":                           "preventDefault: it changes defaultPrevented",
			"[os]\nfreemem()\n  ensures v < 0 => v === undefined": "freemem: no call met the premise",
		}},
		"packages": {Packages(packages(t)), map[string]string{
			"[LoDashStatic]\nreverse(list)": "reverse: it changes the contents of list",
			"[LoDashStatic]\nattempt(x)":    "attempt: it calls x at once",
		}},
		"browser": {Browser, map[string]string{
			"[HTMLElement]\nclick()":                                   "click: it runs a listener for click",
			"[HTMLElement]\nblur()":                                    "blur: it runs a listener for blur",
			"[HTMLInputElement]\ncheckValidity()":                      "checkValidity: it runs a listener for invalid",
			"[ChildNode]\nremove()\n  changes platform properties":     "remove: it runs a custom element",
			"[Element]\ntoggleAttribute(name)\n  reacts":               "toggleAttribute: it adds a key",
			"[DOMTokenList]\nadd(token)\n  reacts":                     "add: it changes length of this",
			"[Headers]\nset(name, value)\n  ensures holds(this, name)": "set: ensures",
			"[Element]\nattributes\n  ensures len(v) > 5":              "attributes: ensures",

			"[ResizeObserverConstructor]\nnew(f)\n  keeps f\n  passes f(entries) len(entries) > 1": "new: passes",
		}},
	} {
		t.Run(name, func(t *testing.T) {
			var text string
			for _, contract := range slices.Sorted(maps.Keys(test.wrong)) {
				text += contract + "\n"
			}
			result, err := test.host.Test(text, 20)
			must(t, err)
			for _, want := range test.wrong {
				if !slices.ContainsFunc(result.Failures, func(failure string) bool { return strings.Contains(failure, want) }) {
					t.Errorf("no failure says %q", want)
				}
			}
		})
	}
}

func TestGeneratedContractsAreCurrent(t *testing.T) {
	if output, err := exec.CommandContext(t.Context(), "node", "../../webidl/generate.mjs", "--check").CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}
