<script setup lang="ts">
const a = ; // expect: type
</script>
