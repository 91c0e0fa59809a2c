package lsp

import (
	"bufio"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker"
)

func TestPositions(t *testing.T) {
	doc := document{text: "\ufeffa😀b\r\nc\u2028d\re\nf"}
	for _, test := range []struct {
		letter       string
		at           position
		line, column int
	}{
		{"a", position{0, 1}, 1, 1},
		{"b", position{0, 4}, 1, 4},
		{"c", position{1, 0}, 2, 1},
		{"d", position{1, 2}, 2, 3},
		{"e", position{2, 0}, 3, 1},
		{"f", position{3, 0}, 4, 1},
	} {
		if got := doc.offset(test.at); got != strings.Index(doc.text, test.letter) {
			t.Errorf("%s: offset %d", test.letter, got)
		}
		if got := doc.span(checker.Location{Start: strings.Index(doc.source(), test.letter)}).Start; got != test.at {
			t.Errorf("%s: position %v", test.letter, got)
		}
		if line, column := doc.lineAndColumn(test.at); line != test.line || column != test.column {
			t.Errorf("%s: line %d, column %d", test.letter, line, column)
		}
	}
}

func TestChangesPastTheEndAreClamped(t *testing.T) {
	doc := document{text: "ab\r\ncd"}
	doc = doc.changed(contentChange{&span{position{0, 1}, position{0, 99}}, "X"})
	doc = doc.changed(contentChange{&span{position{7, 0}, position{9, 0}}, "Y"})
	if doc.text != "aX\r\ncdY" {
		t.Errorf("got %q", doc.text)
	}
}

func TestDamagedFramesAreErrors(t *testing.T) {
	for _, input := range []string{"Content-Length: -1\r\n\r\n", "Content-Length: 99999999999\r\n\r\n", "Content-Length: 9\r\n\r\n{}", "X: y\r\n\r\n{}"} {
		c := conn{in: bufio.NewReader(strings.NewReader(input))}
		if body, err := c.receive(); err == nil || !strings.Contains(err.Error(), "a message") {
			t.Errorf("%q gives %q, %v", input, body, err)
		}
	}
}
