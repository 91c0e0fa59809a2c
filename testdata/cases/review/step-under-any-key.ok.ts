// preset: strict
interface Stats { name: string; hits: number; misses: number }
function bump(stats: Stats, key: "hits" | "misses") {
  stats[key]++;
}
export function witness() {
  const stats = { name: "a", hits: 1, misses: 0 };
  bump(stats, "hits");
  return stats.name.trim() === "";
}
