// config: {public: []}
interface Trail { marks: string[] }
const trails: Trail[] = [{ marks: ["a"] }];
function load(text: string): void { trails.push({ marks: [text] }); }
export function origins(): string[] {
  return trails.map((trail) => trail.marks[0].trim());
}
export function witness(): boolean {
  load('{"marks": []}');
  return origins().length !== 2;
}
