import { createApp } from "vue";
import { mount } from "svelte";
import Setup, { type Props } from "@/Setup.vue";
import { sizes } from "./Both.vue";
import Plain from "./Plain.vue";
import Runes from "./Runes.svelte";

createApp(Setup).component("plain", Plain);
mount(Runes, { target: document.body, props: { index: 0 } });

export const first = (props: Props) => props.names[0].length; // expect: bounds
export const wrong: string = sizes; // expect: type
