<script lang="ts">
export default {
  data: () => ({ names: ["a"] }),
  methods: {
    first() {
      return this.names[0].length; // expect: bounds
    },
  },
};
</script>
<template>{{ first() }}</template>
