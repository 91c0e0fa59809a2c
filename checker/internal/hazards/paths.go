package hazards

import "strings"

// Keys that are not the name of a member.
const (
	anyKey  = ""      // some member or element
	element = "[]"    // an element of an array or Set, or a value of a Map or index signature
	mapKey  = "[key]" // a key of a Map
)

// path leads from a value to an object inside it. Each key ends with a zero byte.
type path string

func (p path) under(key string) path { return path(key+"\x00") + p }
func (p path) then(key string) path  { return p + path(key+"\x00") }
func (p path) length() int           { return strings.Count(string(p), "\x00") }

func (p path) split() (string, path) {
	key, rest, _ := strings.Cut(string(p), "\x00")
	return key, path(rest)
}

// overlap reports whether two keys may name the same member.
func overlap(a, b string) bool {
	return a == b || a == anyKey || b == anyKey || (a == element || b == element) && a != mapKey && b != mapKey
}

func isIndex(key string) bool {
	return key == element || key == mapKey || key != "" && key[0] >= '0' && key[0] <= '9'
}
