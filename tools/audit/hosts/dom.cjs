// The browser's world: a page with a focused form, custom elements and a canvas, and a listener for every event.

const EVENTS = [window, document, document.body, FileReader.prototype, XMLHttpRequest.prototype, WebSocket.prototype, Animation.prototype, MediaStreamTrack.prototype]
  .flatMap((target) => propertyNames(target).flatMap((name) => (name.startsWith("on") ? [name.slice(2)] : [])))
  .concat("focusin", "focusout");
const TYPES = [...new Set(EVENTS)];
listening(window, TYPES);
listening(navigation, ["navigate", "currententrychange"]);
// The calls are random, so many of their promises reject.
window.addEventListener("unhandledrejection", (event) => event.preventDefault());

const REACTION = "a custom element";
class Spy extends HTMLElement {
  static observedAttributes = ["a", "b", "title", "class", "style"];
  constructor() {
    super();
    ran.push(REACTION);
  }
}
for (const name of ["connectedCallback", "disconnectedCallback", "adoptedCallback", "attributeChangedCallback"]) Spy.prototype[name] = () => ran.push(REACTION);
customElements.define("x-spy", Spy);

/** @type {(selector: string) => any} */
const $ = (selector) => document.querySelector(selector);

/** Restores the world before a call. */
function reset() { // oxlint-disable-line no-unused-vars -- probe.cjs is appended, and calls it
  document.body.innerHTML = `<form id="f" title="t"><input required class="a"><x-spy class="a" a="1" style="color: red">a</x-spy></form>
    <p contenteditable a="1" style="height: 9px; overflow: auto">a<br>b</p><canvas width="4" height="4"></canvas><svg><path d="M0 0L4 4"/></svg>`;
  $("input").focus();
  localStorage.clear();
  localStorage.setItem("a", "1");
}

/** The objects whose properties are watched in every call, besides its operands. */
const watched = () => [document, $("input"), $("x-spy"), $("x-spy").classList, getSelection(), localStorage]; // oxlint-disable-line no-unused-vars -- as above

/** Waits for the callbacks that calls have left behind. */
async function settle() { // oxlint-disable-line no-unused-vars -- as above
  $("p").title = "changed";
  for (let frame = 0; frame < 3; frame++) await new Promise((resolve) => requestAnimationFrame(resolve));
}

/** @type {(observer: any) => void} */
const observe = (observer) => observer.observe($("p"), observer instanceof MutationObserver ? { attributes: true } : undefined); // oxlint-disable-line no-unused-vars -- as above

const element = () => $(pick(["form", "input", "x-spy", "x-spy", "p"]));
const context = () => $("canvas").getContext("2d");
const transfer = () => {
  const made = new DataTransfer();
  made.items.add(new File(["a"], "a"));
  made.setData("a", "1");
  return made;
};
const range = () => {
  const made = new Range();
  made.selectNodeContents($("p"));
  return made;
};
const touch = () => new TouchEvent("a", { touches: [new Touch({ identifier: 1, target: element() })] });
const media = () => (context(), $("canvas").captureStream());
const worker = listening(new Worker(URL.createObjectURL(new Blob([""]))), TYPES);
// The page's own server is no WebSocket server, so this closes.
const socket = listening(new WebSocket(`ws://${location.host}/socket`), TYPES);
/** @type {IdleDeadline} */
let deadline;
awaited.push(
  new Promise((resolve) => socket.addEventListener("close", resolve)),
  new Promise((resolve) => requestIdleCallback((given) => resolve((deadline = given)), { timeout: 50 })),
);

Object.assign(RECEIVERS, {
  AbstractRange: range,
  AnalyserNode: () => new OfflineAudioContext(1, 1, 8000).createAnalyser(),
  AnimationFrameProvider: () => window,
  BroadcastChannel: () => listening(new BroadcastChannel("a"), ["message"]),
  CSSStyleDeclaration: () => element().style,
  CanvasGradient: () => context().createLinearGradient(0, 0, 1, 1),
  CanvasPattern: () => context().createPattern($("canvas"), null),
  CharacterData: () => $("p").firstChild,
  Clipboard: () => navigator.clipboard,
  DOMMatrixReadOnly: () => new DOMMatrix(),
  DOMParser: () => new DOMParser(),
  DOMPointReadOnly: () => new DOMPoint(),
  DOMRectList: () => element().getClientRects(),
  DOMTokenList: () => pick([element().classList, document.createElement("link").relList]),
  DataTransfer: transfer,
  DataTransferItem: () => pick([...transfer().items]),
  DataTransferItemList: () => transfer().items,
  EventTarget: element,
  FileList: () => transfer().files,
  FileReader: () => listening(new FileReader(), TYPES),
  FontFaceSet: () => document.fonts,
  HTMLCanvasElement: () => $("canvas"),
  HTMLImageElement: () => new Image(),
  HTMLInputElement: () => $("input"),
  HTMLSlotElement: () => document.createElement("slot"),
  IdleDeadline: () => deadline,
  ImageData: () => new ImageData(pick([1, 3]), 1),
  MediaQueryList: () => matchMedia("screen"),
  MediaStream: media,
  MediaStreamTrack: () => listening(media().getTracks()[0], ["ended", "mute"]),
  MessagePort: () => new MessageChannel().port1,
  NamedNodeMap: () => element().attributes,
  OffscreenCanvas: () => new OffscreenCanvas(1, 1),
  Path2D: () => new Path2D(),
  Range: range,
  Selection: () => getSelection(),
  Storage: () => localStorage,
  SubtleCrypto: () => crypto.subtle,
  TouchEvent: touch,
  TouchList: () => touch().touches,
  WebSocket: () => socket,
  Window: () => window,
  Worker: () => worker,
  XMLHttpRequest() {
    const request = listening(new XMLHttpRequest(), TYPES);
    request.open("GET", "/");
    return request;
  },
  XMLSerializer: () => new XMLSerializer(),
  ClipboardEvent: () => new ClipboardEvent("a", { clipboardData: transfer() }),
  CustomEvent: () => new CustomEvent("a", { detail: {} }),
  DragEvent: () => new DragEvent("a", { dataTransfer: transfer() }),
  MessageEvent: () => new MessageEvent("a", { data: {}, source: window }),
  StorageEvent: () => new StorageEvent("a", { key: "a", storageArea: localStorage }),
});
/** @type {[string, () => unknown][]} */
const KINDS = [
  ["Animatable Element HTMLElement HTMLOrSVGElement ChildNode ParentNode", element],
  ["Node", () => pick([element, element, () => $("p").firstChild])()],
  ["Document DocumentOrShadowRoot NonElementParentNode", () => document],
  ["NodeList NodeListOf", () => $("form").childNodes],
  ["HTMLCollection HTMLCollectionBase HTMLCollectionOf", () => $("form").children],
  ["HTMLMediaElement HTMLVideoElement", () => document.createElement("video")],
  ["SVGGeometryElement SVGGraphicsElement", () => $("path")],
  ["CanvasDrawImage CanvasDrawPath CanvasFillStrokeStyles CanvasImageData CanvasPath CanvasPathDrawingStyles CanvasRect CanvasState CanvasText CanvasTransform", context],
];
for (const [owners, draw] of KINDS) for (const owner of owners.split(" ")) RECEIVERS[owner] = draw;
for (const name of ["InputEvent", "KeyboardEvent", "MouseEvent", "PointerEvent"]) RECEIVERS[name] = () => new window[name]("a");
for (const name of ["IntersectionObserver", "MutationObserver", "ResizeObserver"]) RECEIVERS[name] = () => new window[name](() => ran.push("an observer"));

Object.assign(ARGUMENTS, {
  callback: () => CALLBACK,
  qualifiedName: key,
  localName: () => pick(["a", "x-spy"]),
  namespace: () => pick([null, "http://www.w3.org/1999/xhtml"]),
  selectors: () => pick(["*", "b"]),
  tokens: key,
  token: key,
  newToken: key,
  property: () => "color",
  priority: () => "",
  color: () => "red",
  font: () => "1px serif",
  format: key,
  message: plain,
  keyframes: () => [{ opacity: 0 }],
  segments: () => [1, 2],
  radii: small,
  repetition: () => null,
  contextId: () => "2d",
  image: () => $("canvas"),
  imageData: () => new ImageData(1, 1),
  path: () => new Path2D(),
  fillRule: () => "nonzero",
  sourceRange: range,
  how: () => 0,
  pointerId: () => 1,
  targetOrigin: () => "*",
  transfer: () => [],
  filter: () => null,
  pseudoElt: () => null,
  "AudioConstructor.source": () => undefined,
  "FontFaceConstructor.source": bytes,
  "MutationObserver.options": () => ({ attributes: true }),
  "getFloatFrequencyData.array": () => new Float32Array(4),
  "getFloatTimeDomainData.array": () => new Float32Array(4),
  "parseFromString.string": () => "<x-spy></x-spy><script>throw 1</script>",
  "parseFromString.type": () => "text/html",
  "setProperty.value": () => "blue",
  "supports.token": () => "preload",
  "ImageDataConstructor.data": () => new Uint8ClampedArray(4),
  "ImageDataConstructor.sw": () => 1,
  "ImageDataConstructor.sh": () => 1,
  "close.code": () => 1000,
});
for (const name of ["node", "other", "otherNode", "root", "target", "element", "elt"]) ARGUMENTS[name] = element;
for (const name of ["settings", "eventInitDict", "descriptors", "point", "matrix", "init", "fromMatrix.other", "fromPoint.other", "fromRect.other", "multiply.other"]) ARGUMENTS[name] = () => undefined;
for (const name of ["CanvasPattern.transform", "addPath.transform"]) ARGUMENTS[name] = () => ({});
