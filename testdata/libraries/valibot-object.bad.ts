import type { NEArray, Refined, nat } from "rsc-verify";
import * as v from "valibot";

interface Poll {
  readonly votes: nat;
  readonly choices: NEArray<string>;
  readonly link: Refined<string, "v.startsWith('https://')"> | null;
}

const Poll = v.object({
  votes: v.pipe(v.number(), v.integer(), v.maxValue(0)),
  choices: v.pipe(v.array(v.string()), v.nonEmpty()),
  link: v.nullable(v.pipe(v.string(), v.startsWith("https://"))),
});

export function poll(data: unknown): Poll {
  return v.parse(Poll, data); // expect: refinement
}

export function lead(data: unknown): string {
  const result = v.safeParse(Poll, data);
  return result.success ? result.output.choices[0] : "";
}

export function witness(): boolean {
  return poll({ votes: -1, choices: ["a"], link: null }).votes < 0;
}
