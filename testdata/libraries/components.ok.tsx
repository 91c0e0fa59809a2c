import type { nat } from "rsc-verify";
import { type FC, forwardRef, memo } from "react";
import { renderToString } from "react-dom/server";

interface Rating {
  readonly stars: nat;
}

function shown(count: nat): string {
  return "*".repeat(count);
}

const Typed: FC<{ stars: nat }> = ({ stars }) => <b>{shown(stars)}</b>;
const Named: FC<Rating> = (props) => <b>{shown(props.stars)}</b>;
const Memo = memo(function Memo({ stars }: { stars: nat }) {
  return <b>{shown(stars)}</b>;
});
const Again: FC<Rating> = memo(Named);
const Forwarded = forwardRef<HTMLElement, Rating>(({ stars }, ref) => <b ref={ref}>{shown(stars)}</b>);

export function Ratings({ n }: { n: nat }) {
  const typed = <Typed stars={n} />;
  const named = <Named stars={n} />;
  const remembered = <Memo stars={n} />;
  const again = <Again stars={n} />;
  const forwarded = <Forwarded stars={n} />;
  return <>{typed}{named}{remembered}{again}{forwarded}</>;
}

export function witness(): boolean {
  return !renderToString(<Ratings n={1} />);
}
