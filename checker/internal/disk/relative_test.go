package disk

import "testing"

func TestRelativeUndoesJoin(t *testing.T) {
	for _, c := range [][3]string{
		{"/a/b", "/a/b/c.ts", "c.ts"}, {"/a/b", "/a/bc/d.ts", "../bc/d.ts"}, {"/a/b/c", "/a/d.ts", "../../d.ts"}, {"/a/b", "/d.ts", "../../d.ts"},
		{"/", "/a.ts", "a.ts"}, {"/a/b/c", "/a/b", ".."}, {"/a", "/a", ""}, {"c:/a/b", "c:/d.ts", "../../d.ts"}, {"c:/a", "d:/a.ts", "d:/a.ts"},
		{"//one/share/a", "//two/share/a.ts", "//two/share/a.ts"},
	} {
		if got := Relative(c[0], c[1]); got != c[2] || Join(c[0], got) != c[1] {
			t.Errorf("%s from %s is %q, want %q", c[1], c[0], got, c[2])
		}
	}
}
