// preset: strict
interface Stats { name: string; hits: number; misses: number }
function bump(stats: Stats, key: keyof Stats) {
  stats[key]++; // expect: variance
}
export function witness() {
  const stats = { name: "a", hits: 1, misses: 0 };
  bump(stats, "name");
  return stats.name.trim() === "";
}
