<script lang="ts">
  export let at = 0
  export let label: string
  let renamed = 0
  export { renamed as other }
  export function size(index: number) {
    return names[index].length // expect: bounds
  }
  const names = ["a", "b"] as const
  let step = 0
  names[at].length // expect: bounds
  names[renamed].length // expect: bounds
  names[step].length
  $: name = names[step].length // expect: bounds
  $: ({ length } = label)
  $: if (name > length) names[step].length // expect: bounds
  size(0)
</script>

<input bind:value={step} />
