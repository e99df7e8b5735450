/** embed.js: defines <laconic-task>, whose text content is a task. See docs/embedding.md. */

const site = new URL("index.html", (document.currentScript as HTMLScriptElement).src).href;
const parameters = ["view", "method", "against", "step", "theme", "projection"];
const flags = ["exercise", "one-way", "keep-links"];

/** Without the indentation that the host page's source gave it. */
function dedented(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), text.length);
  return `${lines.map((line) => line.slice(indent)).join("\n")}\n`;
}

class LaconicTask extends HTMLElement {
  private readonly frame = document.createElement("iframe");
  private readonly observer = new MutationObserver(() => this.load());

  constructor() {
    super();
    const style = document.createElement("style");
    style.textContent =
      ":host{display:block;margin:1em 0}iframe{display:block;box-sizing:border-box;width:100%;border:1px solid #8885;border-radius:12px}";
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

  private readonly relay = ({ source, data }: MessageEvent<{ type?: unknown } | null>): void => {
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
      attributeFilter: [...parameters, ...flags, "example", "height"],
      childList: true,
      characterData: true,
      subtree: true,
    });
    const example = this.getAttribute("example");
    const parts = [example ? `example=${encodeURIComponent(example)}` : `task=${encodeURIComponent(this.taskText())}`];
    for (const name of parameters.filter((key) => this.hasAttribute(key)))
      parts.push(`${name}=${encodeURIComponent(this.getAttribute(name) ?? "")}`);
    for (const name of flags.filter((key) => this.hasAttribute(key))) parts.push(`${name}=1`);
    const address = `${site}#${parts.join("&")}&embed=1`;
    this.frame.title = this.getAttribute("label") ?? "Laconic task";
    this.frame.height = this.getAttribute("height") ?? "560";
    if (this.frame.src === address) return;
    // Changing the address of a frame that is in the page would add to the host's history.
    this.frame.remove();
    this.frame.src = address;
    this.shadowRoot?.append(this.frame);
  }
}

if (!customElements.get("laconic-task")) customElements.define("laconic-task", LaconicTask);
