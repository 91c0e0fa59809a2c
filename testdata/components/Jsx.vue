<script setup lang="tsx">
const Item = (props: { names: string[] }) => <b>{props.names[0].length}</b>; // expect: bounds
</script>
