// Package access names the parts of a value: a Key is one member, and a Path leads through several.
package access

import (
	"strconv"
	"strings"

	"github.com/microsoft/typescript-go/rsc/ast"
)

// Key is a property's name, a position in a tuple, or one of the constants.
type Key string

// The keys that stand for more than one member.
const (
	// Any is a member of any name, as in `o[name]`, or under a string index signature.
	Any Key = "[*]"
	// Element is an element of an array or Set, or a value of a Map.
	Element Key = "[]"
	// MapKey is a key of a Map.
	MapKey Key = "[key]"
	// Symbol is a member whose key is some symbol.
	Symbol Key = "[symbol]"
)

// symbolPrefix starts the name that tsc gives to a member under a unique symbol.
const symbolPrefix = ast.InternalSymbolNamePrefix + "@"

// Named returns the key of a property, whose name may be one that ir.PropertyName has made distinct.
func Named(name string) Key {
	name, _, _ = strings.Cut(name, "\x00")
	return Key(name)
}

// Position returns the key of a tuple's element.
func Position(i int) Key { return Key(strconv.Itoa(i)) }

// Position returns the position that a key names, or -1.
func (k Key) Position() int {
	if k == "" || k[0] < '0' || k[0] > '9' {
		return -1
	}
	if i, err := strconv.Atoi(string(k)); err == nil {
		return i
	}
	return -1
}

// IsIndex reports whether a key names what a collection holds.
func (k Key) IsIndex() bool { return k == Element || k == MapKey || k.Position() >= 0 }

// IsSymbol reports whether a key is a symbol, known or not.
func (k Key) IsSymbol() bool { return k == Symbol || strings.HasPrefix(string(k), symbolPrefix) }

// Overlaps reports whether two keys may name the same member.
func (k Key) Overlaps(other Key) bool {
	covers := func(a, b Key) bool {
		return a == Any && b != MapKey || a == Element && b.Position() >= 0 || a == Symbol && b.IsSymbol()
	}
	return k == other || covers(k, other) || covers(other, k)
}

// String spells a key for a message.
func (k Key) String() string {
	if name, is := strings.CutPrefix(string(k), symbolPrefix); is {
		name, _, _ = strings.Cut(name, "@")
		return "[" + name + "]"
	}
	return string(k)
}

// Path leads from a value to an object inside it. The empty path is the value itself.
type Path string

const separator = "\x00"

// PathOf returns the path through some keys.
func PathOf(keys ...Key) (p Path) {
	for _, key := range keys {
		p += Path(key) + separator
	}
	return p
}

// Len returns the number of keys.
func (p Path) Len() int { return strings.Count(string(p), separator) }

// Split returns the first key, which is empty if there is none, and the rest.
func (p Path) Split() (Key, Path) {
	key, rest, _ := strings.Cut(string(p), separator)
	return Key(key), Path(rest)
}

// Align walks two paths from one value, for as long as both go on. It returns what is left of each, of
// which at least one is empty, and whether they may have gone the same way.
func Align(a, b Path) (restA, restB Path, ok bool) {
	for a != "" && b != "" {
		var keyA, keyB Key
		keyA, a = a.Split()
		if keyB, b = b.Split(); !keyA.Overlaps(keyB) {
			return "", "", false
		}
	}
	return a, b, true
}
