// Package symbols answers what annotations ask of plain TypeScript: what a name means at a place, whether a variable
// is ever assigned, what a class extends, and what `typeof` may say of a type's values. It knows nothing of annotations.
package symbols
