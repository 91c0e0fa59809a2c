// config: {public: []}
import { createContext, useContext, useMemo, useState } from "react";
import { renderToString } from "react-dom/server";

interface Draft { title?: string }
interface Summary { text?: string }
interface Theme { name?: string }
interface Row { label?: string }

const Themes = createContext<Theme>({});
const summarize = (text: string): Summary => ({ text });
const translate = (text: string) => renderToString(text);

function Label(props: { row: Row }) {
  const theme = useContext(Themes);
  return (
    <p>
      {props.row.label && translate("label") + props.row.label.trim()}
      {theme.name && translate("theme") + theme.name.trim()}
    </p>
  );
}

function Page() {
  const [draft, setDraft] = useState<Draft>({ title: "a" });
  const summary = useMemo(() => summarize("b"), []);
  return (
    <Themes.Provider value={{ name: "dark" }}>
      <p onClick={() => setDraft((old) => ({ ...old, title: undefined }))}>
        {draft.title && translate("title") + draft.title.trim()}
        {summary.text && translate("summary") + summary.text.trim()}
      </p>
      <Label row={{ label: "c" }} />
    </Themes.Provider>
  );
}

export function witness(): boolean {
  return !renderToString(<Page />);
}
