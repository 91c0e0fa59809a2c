package library

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestContractsHoldUnderNode(t *testing.T) {
	text, err := os.ReadFile("../../../prelude/library.txt")
	if err != nil {
		t.Fatal(err)
	}
	result, err := Test(string(text), 150)
	if err != nil {
		t.Fatal(err)
	}
	for _, failure := range result.Failures {
		t.Error(failure)
	}
	if result.Members < 300 {
		t.Errorf("only %d members were called", result.Members)
	}
}

func TestFalseContractsAreCaught(t *testing.T) {
	wrong := map[string]string{
		"[Math]\nabs(x)\n  ensures v > 0":                                               "abs: ensures v > 0",
		"[Math]\nsign(x)\n  result x":                                                   "sign: result x",
		"[Math]\nsqrt(x)\n  ensures x === 77 => v > 0":                                  "sqrt: no call met the premise",
		"[Math]\nsqaure(x)":                                                             "sqaure: it is not declared",
		"[String]\ncharAt(i)\n  ensures len(v) = 1 <=> i < len(this)":                   "charAt: ensures",
		"[Array]\npop()\n  changes this length\n  ensures len(this) < old(len(this))":   "pop: ensures",
		"[Array]\nshift()\n  changes this length":                                       "shift: it changes the elements of this",
		"[Array]\npush(...items)\n  changes this growth":                                "push: it keeps or returns items",
		"[Array]\nreverse()\n  fresh\n  changes this elements":                          "reverse: fresh",
		"[Array]\nconcat(...parts)\n  copies this\n  keeps parts":                       "concat: copies this",
		"[Array]\nsome(f, receiver)":                                                    "some: it calls f",
		"[Array]\nevery(f, receiver)\n  calls f(index)":                                 "every: f is given",
		"[Array]\nmap(f, receiver)\n  calls f(element)\n  ensures len(v) <= len(this)":  "map: ensures",
		"[SetConstructor]\nnew(source)":                                                 "new: it iterates source",
		"[Array]\nat(i)":                                                                "at: no flow takes this[] to v",
		"[Map]\nset(key, value)\n  flows key value -> this[]":                           "set: no flow takes key to this[key]",
		"[Array]\nflatMap(f, receiver)\n  calls f(element)":                             "flatMap: no flow takes f() to v[]",
		"[Array]\nfindLast(f, receiver)\n  calls f(element, index)\n  visits all holes": "findLast: visits all",
		"[Array]\nfind(f, receiver)\n  calls f(element, index)":                         "find: it visits holes",
		"[ArrayConstructor]\nnew(...items)":                                             "new: its result is sparse",
		"[Set]\n*":                                                                      "clear: it changes the length of this",
	}
	var text string
	for contract := range wrong {
		text += contract + "\n"
	}
	result, err := Test(text, 150)
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range wrong {
		if !slices.ContainsFunc(result.Failures, func(failure string) bool { return strings.Contains(failure, want) }) {
			t.Errorf("no failure says %q", want)
		}
	}
}
