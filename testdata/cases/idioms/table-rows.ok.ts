const RANGES: Record<"byte" | "word", number[]> = { byte: [0, 255], word: [0, 65535] };

export function highest(kind: "byte" | "word"): string {
  return RANGES[kind][1].toFixed();
}

export function witness(): boolean {
  return highest("word") !== "65535";
}
