package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, test := range map[string]struct{ data, want string }{
		"plain":              {"aé", "aé"},
		"UTF-8 mark":         {"\xEF\xBB\xBFa", "a"},
		"little-endian":      {"\xFF\xFEa\x00\x3D\xD8\x00\xDE", "a😀"},
		"big-endian":         {"\xFE\xFF\x00a\x00\xE9", "aé"},
		"little, no mark":    {"a\x00b\x00", "ab"},
		"big, no mark":       {"\x00a\x00b", "ab"},
		"cut within a unit":  {"\xFF\xFEa\x00b", "a\uFFFD"},
		"another code page":  {"caf\xE9", "caf\xE9"},
		"nothing but a mark": {"\xFF\xFE", ""},
	} {
		if got := Decode([]byte(test.data)); got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestFailedWriteLeavesNothingBehind(t *testing.T) {
	dir := t.TempDir()
	taken := filepath.Join(dir, "taken")
	if err := os.MkdirAll(filepath.Join(taken, "inner"), 0o777); err != nil {
		t.Fatal(err)
	}
	if Write(taken, []byte("text"), true) == nil {
		t.Error("a folder was overwritten")
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
}

func TestUsersFileKeepsItsLinkAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "shared"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, []byte("old"), 0o600), os.Symlink("shared", link), Write(link, []byte("new"), true)); err != nil {
		t.Fatal(err)
	}
	if text, _ := os.ReadFile(target); string(text) != "new" {
		t.Errorf("the link's target holds %q", text)
	}
	if info, err := os.Stat(link); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("got %v, %v", info, err)
	}
}
