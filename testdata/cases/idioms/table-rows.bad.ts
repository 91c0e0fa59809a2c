const RANGES: Record<"byte" | "word", number[]> = { byte: [0, 255], word: [0] };

export function highest(kind: "byte" | "word"): string {
  return RANGES[kind][1].toFixed(); // expect: bounds
}

export function witness(): boolean {
  return highest("word") !== "65535";
}
