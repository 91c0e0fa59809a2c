package comments

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rsc-verify/rsc/checker/internal/spec/spectest"
)

func TestIgnores(t *testing.T) {
	program := spectest.Load(t, map[string]string{"a.tsx": strings.Join([]string{
		`// rsc-ignore cast: first: of two`,
		"//\u00a0rsc-ignore\u00a0bounds",
		"let a = '// rsc-ignore key: a string', b = <p>// rsc-ignore key: text",
		`{/* rsc-ignore any: in JSX */}`,
		`</p> // see rsc-ignore key: prose`,
		`// rsc-ignore`,
	}, "\r\n")})
	var got []string
	for _, ignore := range Ignores(program.File("a.tsx")) {
		got = append(got, fmt.Sprint(ignore.Rule, "|", ignore.Reason, "|", ignore.TargetLine))
	}
	if want := []string{"cast|first: of two|3", "bounds||3", "any|in JSX|5", "||7"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnnotated(t *testing.T) {
	program := spectest.Load(t, map[string]string{"a.ts": `
		const text = "/*@ trusted */", made = /*@__PURE__*/ String(1);
		/*@ trusted */
		/** Halves.
		 * @rsc requires n > 0
		 * @param n a count */
		function half(n: number) {}`})
	var got []string
	for _, comment := range Annotated(program.File("a.ts")) {
		for _, annotation := range comment.Annotations() {
			got = append(got, strings.TrimSpace(annotation))
		}
	}
	if want := []string{"trusted", "requires n > 0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
