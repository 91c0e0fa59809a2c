package ir

import "testing"

func TestUnwrapped(t *testing.T) {
	for source, want := range map[string]string{
		"f(\n  a,\n  b,\n)":            "f(a, b)",
		"[\r\n  a,\r\n\r\n  ...b\r\n]": "[a, ...b]",
		"rows\n  .map(f)\n  ?.length":  "rows.map(f)?.length",
		"ok\n  ? a\n  : b":             "ok ? a : b",
	} {
		if got := unwrapped(source); got != want {
			t.Errorf("%q gives %q, want %q", source, got, want)
		}
	}
}
