<script lang="ts">
export const sizes = 2;
const queue = ["only"];
queue[0].length;
export default { inheritAttrs: false };
</script>

<script setup lang="ts" generic="T extends { id: number }">
type Row = { item: T };
const props = defineProps<{ rows: Row[] }>();
// Each instance runs this.
queue.pop()!.length; // expect: nonnull
const made = { id: 1 } as T; // expect: cast
if (props.rows.length > 0) setTimeout(() => props.rows[0].item); // expect: bounds
</script>
