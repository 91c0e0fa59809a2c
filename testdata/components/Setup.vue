<template>
  <!-- <script lang="ts">[][0]</script> -->
  <template v-if="'</template>'"><p>é {{ "<script>" }}</p></template>
  <button @click="step = 5; shown.pop()">{{ pick(9) }}</button>
  <plain-child v-focus />
</template>

<script setup lang="ts">
import { computed, onMounted } from "vue";

export interface Props { names: string[]; chosen?: string }
const { names, chosen } = defineProps<Props>();

import PlainChild from "./Plain.vue";
import { missing } from "vue"; // expect: type

const vFocus = { mounted: (element: HTMLElement) => element.focus() };
const hidden = ["a", "b"] as const, shown = ["a", "b"];
let step = 1, fixed = 1;

onMounted(() => hidden[fixed].length);
onMounted(() => hidden[step].length); // expect: bounds
onMounted(() => shown[1].length); // expect: bounds
onMounted(() => later.value);

function pick(index: number) {
  return hidden[index].length; // expect: bounds
}
pick(0);

const later = computed(() => (names.length > 0 ? names[0].length : 0));
if (chosen !== undefined) onMounted(() => chosen!.length); // expect: nonnull

// rsc-ignore cast: the server is ours
const accepted = JSON.parse("1") as string;
const user = (await (await fetch("/user")).json()) as { name: string }; // expect: cast
</script>
