<svelte:head><script>window.x = [][0]</script></svelte:head>
<script module lang="ts">
  export const names = ["a", "b"] as const;
</script>

<script lang="ts">
  import { writable } from "svelte/store";

  let { index = 0 }: { index?: number } = $props();
  let count = $state(0);
  const atFirst = names[count].length;
  const current = $derived(names[count].length); // expect: bounds
  const guarded = $derived(count === 1 ? names[count].length : 0);
  names[index].length; // expect: bounds
  const optional = $derived(count > 0 ? "some" : undefined);
  if (optional) setTimeout(() => optional!.length); // expect: nonnull

  const chosen = writable<string | null>(null);
  const size = () => $chosen!.length; // expect: nonnull
  const safe = () => ($chosen ? $chosen.length : 0);
</script>

<button onclick={() => count++}>{current} {@html "<script>[][0]</script>"}</button>
