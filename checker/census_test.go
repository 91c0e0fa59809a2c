package checker

import (
	"fmt"
	"maps"
	"slices"
	"testing"
)

// The census does not take some types apart, since that is slow. Each program below lets unseen code
// have a Cursor by way of one such type, and its twin passes an Other there.
func TestShortcutsOfTheCensusLoseNoObject(t *testing.T) {
	const kit = `
export declare class Store<T> { update<K>(change: (value: T, key: K) => void): void }
export type Slot<T> = { value: T };
export interface Holder<T> { value: T; other?: 1 }
export declare function send(value: unknown): void;`
	const program = `import { type Holder, type Slot, Store, send } from "kit";
export const letter = (): string => ["a"][cursor.at];
interface Cursor { at: number }
interface Other { step: number }
type Box<T> = { inner: T };
type Wide<T> = { inner: T; label?: string };
type Unboxed<T, U> = T extends Box<infer Inner> ? Inner : U;
let cursor: Cursor = { at: 0 };
export function rewind() { cursor = { at: 0 }; }
`
	uses := map[string]string{
		"a package's generic method":      `export function f(update: Store<%s>["update"]) { send(update); }`,
		"two types of a package":          `function f(slot: Slot<%s>) { const holder: Holder<unknown> = slot; send(holder); }`,
		"a package's type in a union":     `function f(slot: Slot<%s>) { take(slot); } function take(holder: Holder<unknown> | Store<number>) { send(holder); }`,
		"an alias of the library":         `export function f(part: Partial<Box<%s>>) { send(part); }`,
		"an alias within itself":          `export function f(box: Box<Box<%s>>) { send(box); }`,
		"two aliases within themselves":   `function f(box: Box<Box<%s>>) { const wide: Wide<Wide<unknown>> = box; send(wide); }`,
		"a conditional type that is deep": `export function f<T>(deep: { a: { b: { c: { d: { e: Unboxed<T, %s> } } } } }) { send(deep); }`,
	}
	p := newProject(t, "-- node_modules/kit/index.d.ts --"+kit)
	p.write("rsc.yaml", "{preset: casts, rules: {bounds: error}, public: []}")
	var want []string
	for _, name := range slices.Sorted(maps.Keys(uses)) {
		p.write(name+".ts", program+fmt.Sprintf(uses[name], "Cursor"))
		p.write(name+", twin.ts", program+fmt.Sprintf(uses[name], "Other"))
		want = append(want, name+".ts:2 bounds")
	}
	p.expect(p.run(), want...)
}
