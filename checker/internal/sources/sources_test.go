package sources

import "testing"

func TestTableParses(t *testing.T) {
	if source := Named("getItem")["Storage"]; source == nil || source.Input == "" || !source.Missing {
		t.Errorf("Storage.getItem is %+v", source)
	}
}

func TestUnknownClauseNamesItsLine(t *testing.T) {
	if _, err := parse("[A]\nb\n  absent\n"); err == nil || err.Error() != `sources.txt:3: unexpected clause "absent"` {
		t.Errorf("got %v", err)
	}
}
