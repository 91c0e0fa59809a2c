export enum Traits { Text = 0x1, Image = 0x2, Link = 0x4, Media = Image | Link }

/*@ tells<v, m, t> = mask(v, m) => impl(this, t)
    agrees<v> = tells<v, 0x1, Paragraph>
             /\ tells<v, 0x6, Embed> */
/*@ type Traits = {v: Traits | agrees<v>} */

export interface Block {
  /*@ immutable traits : Traits */
  traits: Traits;
}

export interface Paragraph extends Block {
  words: string[];
}

export interface Embed extends Block {
  url: string;
}

export function address(block: Block): string {
  return block.traits & Traits.Text ? (block as Embed).url : ""; // expect: cast
}

export function witness(): boolean {
  const block: Paragraph = { traits: Traits.Text, words: [] };
  return address(block) === undefined;
}
