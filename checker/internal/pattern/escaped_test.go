package pattern

import (
	"strings"
	"testing"
)

func TestEscapes(t *testing.T) {
	for _, test := range []struct {
		literal, replacement string
		want                 bool
	}{
		{`/[.*+?^${}()|[\]\\]/g`, `\$&`, true},
		{`/([.*+?^${}()|[\]/\\])/g`, `\$1`, true},
		{`/[-[\]{}()*+?.,\\^$|#\s]/g`, `\$&`, true},
		{`/[.*+?^${}()|[\]\\]/`, `\$&`, false},
		{`/[.*+?^${}()|[\]\\]/gy`, `\$&`, false},
		{`/[.*+?^${}()|[\]\\]/g`, `\$1`, false},
		{`/[.*+?^${}()|[\]\\]/g`, `$&`, false},
		{`/[.*+?^${}()|[\]]/g`, `\$&`, false},
		{`/[^.*+?${}()|[\]\\]/g`, `\$&`, false},
		{`/[.*+?^${}()|[\]\\\w]/g`, `\$&`, false},
		{`/[.*+?^${}()|[\]\\]+/g`, `\$&`, false},
	} {
		if got := Parse(test.literal).Escapes(test.replacement); got != test.want {
			t.Errorf("%s with %s: got %v", test.literal, test.replacement, got)
		}
	}
}

func TestComposeAround(t *testing.T) {
	for source, groups := range map[string]int{
		`^_=(\d+)`: 2, `(_)|(a)`: 3, `[_](a)`: 2, `(?:_)?(a)`: 2,
		`(a)_?`: 0, `(a)__*`: 0, `(a){_}`: 0, `(a){0_}`: 0, `\_(a)`: 0, `(?_a)`: 0, `(_?:a)`: 0, `(?<a_>b)`: 0,
	} {
		p := ComposeAround(strings.ReplaceAll(source, "_", Blank), "")
		if p == nil && groups > 0 || p != nil && (len(p.Groups) != groups || p.Text != "" || p.MinLength != 0) {
			t.Errorf("%s gives %+v, want %d groups", source, p, groups)
		}
	}
}
