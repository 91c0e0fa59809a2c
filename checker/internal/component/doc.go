// Package component turns a .vue or .svelte file into a TypeScript module, its script, that does what the
// framework makes of it. It is only checked, and never run.
//
// The block that runs once stays at the top level. The block that runs for each instance becomes a function, less its
// imports and types. Glue then stands for the framework and the template, which are code that rsc cannot see:
//
//	<script setup lang="ts">       import { ref } from "vue"; async function $$setup() {
//	import { ref } from "vue";     const count = ref(0);
//	const count = ref(0);          let step = 1;
//	let step = 1;                  $$unseen(count); $$unseen(() => step, () => { step = $$given(); }); }
//	</script>                      $$unseen($$setup);
//	<template>{{ count }} {{ step }}</template>
//
// Code stays on its line where it can, and a Script maps each offset back to the component.
package component
