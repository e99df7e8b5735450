/** embed.js: defines <laconic-task>, whose text content is a task, and fits embeds to their content. See docs/embedding.md. */

const site = new URL("index.html", (document.currentScript as HTMLScriptElement).src).href;
/** These say nothing to the playground. Every other attribute becomes a parameter of its link. */
const ownAttributes = /^(id|class|style|title|label|height|hidden|task|z1|embed|on[a-z]+|data-.*|aria-.*)$/;
/** As in HTML, a switch is on when it is there at all. These were switches before any could take a value. */
const oldSwitches = /^(exercise|one-way|keep-links)$/;

type Message = MessageEvent<{ type?: unknown; height?: unknown } | null>;

/** Gives a frame the height that it asks for in `message`. */
function fit(frame: HTMLIFrameElement, { source, data }: Message): void {
  if (source !== frame.contentWindow || data?.type !== "laconic:height" || typeof data.height !== "number") return;
  frame.height = String(data.height);
  // A frame that shrinks while it is in use must not slip out of sight.
  if (frame.matches(":focus, :hover") && frame.getBoundingClientRect().bottom < 100)
    frame.scrollIntoView({ block: "nearest" });
}

/** A browser prints at once, and waits for no frame to load. So the figures are drawn beforehand, one after another. */
async function prepareForPrint(): Promise<void> {
  const [mostPrepared, pause] = [12, 2000];
  const figures = [...document.querySelectorAll("laconic-task, iframe[data-laconic]")].slice(0, mostPrepared);
  for (const figure of figures) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const frame = figure instanceof HTMLIFrameElement ? figure : figure.shadowRoot?.querySelector("iframe");
    if (!frame) continue;
    const ask = (): void => frame.contentWindow?.postMessage({ type: "laconic:prepare" }, "*");
    frame.addEventListener("load", ask);
    frame.loading = "eager";
    ask();
  }
}

/** Without the indentation that the host page's source gave it. */
function dedented(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length);
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

class LaconicTask extends HTMLElement {
  private readonly frame = document.createElement("iframe");
  private givenHeight = "";
  private readonly observer = new MutationObserver(() => this.load());

  constructor() {
    super();
    const style = document.createElement("style");
    style.textContent =
      ":host{display:block;margin:1em 0;break-inside:avoid}iframe{display:block;width:calc(100% - 2px);border:1px solid #8885;border-radius:12px}";
    this.frame.loading = "lazy";
    this.attachShadow({ mode: "open" }).append(style);
  }

  connectedCallback(): void {
    window.addEventListener("message", this.relay);
    // While the page is being parsed, the element exists before its text does.
    if (document.readyState === "loading")
      document.addEventListener("DOMContentLoaded", () => this.load(), { once: true });
    else queueMicrotask(() => this.load());
  }

  disconnectedCallback(): void {
    window.removeEventListener("message", this.relay);
    this.observer.disconnect();
  }

  private readonly relay = (message: Message): void => {
    const { source, data } = message;
    fit(this.frame, message);
    if (source === this.frame.contentWindow && typeof data?.type === "string" && data.type.startsWith("laconic:")) {
      this.dispatchEvent(new CustomEvent(data.type, { detail: data, bubbles: true }));
    }
  };

  /** Course systems turn line ends into <br> and paragraphs, which textContent would run together. */
  private taskText(): string {
    const walker = document.createTreeWalker(this);
    let text = "";
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (node.nodeType === Node.TEXT_NODE) text += node.nodeValue;
      else if (["BR", "P", "DIV", "LI"].includes(node.nodeName)) text += "\n";
    }
    return dedented(text);
  }

  private load(): void {
    this.observer.observe(this, {
      attributes: true,
      childList: true,
      characterData: true,
      subtree: true,
    });
    const example = this.getAttribute("example");
    const task = example ? `example=${encodeURIComponent(example)}` : `task=${encodeURIComponent(this.taskText())}`;
    const parts = this.hasAttribute("learn") ? [] : [task];
    for (const { name, value } of this.attributes) {
      if (name === "example" || ownAttributes.test(name)) continue;
      parts.push(
        `${encodeURIComponent(name)}=${value === "" || oldSwitches.test(name) ? "1" : encodeURIComponent(value)}`,
      );
    }
    const address = `${site}#${parts.join("&")}&embed=1`;
    this.frame.title = this.getAttribute("label") ?? "Laconic task";
    const height = this.getAttribute("height") ?? "560";
    if (this.frame.src !== address || height !== this.givenHeight) this.frame.height = this.givenHeight = height;
    if (this.frame.src === address) return;
    // Changing the address of a frame that is in the page would add to the host's history.
    this.frame.remove();
    this.frame.src = address;
    this.shadowRoot?.append(this.frame);
  }
}

if (!customElements.get("laconic-task")) {
  customElements.define("laconic-task", LaconicTask);
  // A phone has less memory to spare, and seldom prints.
  if (!matchMedia("(pointer: coarse)").matches) {
    if (document.readyState === "complete") void prepareForPrint();
    else window.addEventListener("load", () => void prepareForPrint());
  }
  window.addEventListener("message", (message: Message) => {
    for (const frame of document.querySelectorAll<HTMLIFrameElement>("iframe[data-laconic]")) fit(frame, message);
  });
}
