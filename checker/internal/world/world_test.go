package world

import (
	"reflect"
	"testing"
)

// diamond has one literal seen as a Reader and as a Writer, and another seen only as a Viewer.
func diamond(claims ...Claim) *World {
	var b Builder
	b.Flow("literal", "Reader", "x")
	b.Flow("literal", "Writer", "x")
	b.Flow("other", "Viewer", "x")
	b.Imply(Claim{Status: Taken, ID: "f"}, Claim{Supplied, "Writer", "x"})
	b.Use("Writer", "x")
	return Join(Parts{Files: map[string]*Facts{"a.ts": b.Facts()}, Taken: claims}, nil)
}

func TestAWriteReachesOnlyTheTypesThatShareAnObject(t *testing.T) {
	w := diamond(Claim{Written, "Writer", "x"})
	if w.Ask(Question{Unchanging, "Reader", "x"}).Yes || !w.Ask(Question{Unchanging, "Viewer", "x"}).Yes {
		t.Error("Reader must change, and Viewer must not")
	}
	if !w.Ask(Question{Unwritten, "Reader", "x"}).Yes {
		t.Error("nothing is written as a Reader")
	}
}

func TestUnseenCodeOpensAFamily(t *testing.T) {
	if got, want := diamond().Ask(Question{Users, "Reader", "x"}), (Answer{true, []string{"a.ts"}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	w := diamond(Claim{Status: Taken, ID: "f"})
	if w.Ask(Question{Users, "Reader", "x"}).Yes || w.Ask(Question{Makers, "Writer", "x"}).Yes {
		t.Error("unseen code supplies a Writer")
	}
	if got := w.Ask(Question{Makers, "Reader", "x"}); !reflect.DeepEqual(got.List, []string{"Reader", "literal"}) {
		t.Errorf("a Reader is made by %v", got)
	}
}

func TestMovedRespellsOnlyPaths(t *testing.T) {
	var b Builder
	b.Imply(Claim{}, Claim{Held, "src/a.ts\n0 1 0 2 3", "src/a.ts"})
	moved := b.Facts().Moved(func(path string) string { return "../lib/" + path })
	if !reflect.DeepEqual(moved.IDs, []string{"", "../lib/src/a.ts\n0 1 0 2 3"}) || moved.Names[1] != "src/a.ts" {
		t.Errorf("got %q and %q", moved.IDs, moved.Names)
	}
}

func TestAWorldIsKeptOnlyForTheSameParts(t *testing.T) {
	earlier := diamond()
	if Join(diamond().parts, earlier) != earlier {
		t.Error("equal parts made a new world")
	}
	var b Builder
	b.Imply(Claim{}, Claim{Written, "Viewer", "x"})
	for _, parts := range []Parts{diamond(Claim{Written, "Viewer", "x"}).parts, {Files: map[string]*Facts{"a.ts": b.Facts()}}} {
		if Join(parts, earlier).Ask(Question{Unchanging, "Viewer", "x"}).Yes {
			t.Error("a new write was missed")
		}
	}
}
