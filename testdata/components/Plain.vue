<script setup>
const names = [];
</script>
<template>{{ names[0] }}</template>
