import { CellFocus, focusHeir } from "./focus";
import type { WithPage } from "./module";
import { Tooltip } from "./tooltip";

/** A `MirrorNode` of web/widgets/frame.hpp. */
interface MirrorNode {
  role: string;
  id: string;
  label: string;
  value: string;
  hint: string;
  pressed: string;
  disabled: boolean;
  box: Box;
  visible: Box;
}

type Box = [x: number, y: number, width: number, height: number];

interface Entry {
  element: HTMLElement;
  record: string;
  value?: string;
}

const landmarks: Record<string, string> = { banner: "header", main: "main", complementary: "aside" };
const tags: Record<string, string> = {
  ...landmarks,
  button: "button",
  cell: "button",
  link: "a",
  slider: "input",
  field: "input",
  search: "input",
  lines: "textarea",
  heading: "h2",
  term: "dfn",
};
const roles: Record<string, string> = {
  status: "status",
  alert: "alert",
  image: "img",
  "column-edge": "separator",
  "row-edge": "separator",
};
const edgeKeys: Record<string, string> = {
  ArrowLeft: "less",
  ArrowUp: "less",
  ArrowRight: "more",
  ArrowDown: "more",
  Enter: "usual",
};

function isEdge(target: EventTarget | null): target is HTMLParagraphElement {
  return target instanceof HTMLElement && target.getAttribute("role") === "separator";
}

export function isField(target: unknown): target is HTMLInputElement | HTMLTextAreaElement {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

function parseNode(record: string): MirrorNode {
  const [role = "", id = "", label = "", value = "", hint = "", pressed = "", disabled, ...rest] = record.split("\x1f");
  const numbers = rest.map(Number);
  return {
    role,
    id,
    label,
    value,
    hint,
    pressed,
    disabled: disabled === "y",
    box: numbers.slice(0, 4) as Box,
    visible: numbers.slice(4) as Box,
  };
}

function setAttribute(element: HTMLElement, name: string, value: string): void {
  if (value) element.setAttribute(name, value);
  else element.removeAttribute(name);
}

/** Puts `children` in order, moving as few as it can: a moved element loses the focus. */
function arrange(parent: Element, children: Element[]): void {
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** The page as DOM elements, laid over the canvas. Names only ever become text or attribute values. */
export class Mirror {
  private readonly root = document.createElement("div");
  private readonly title = document.createElement("h1");
  private readonly tooltip = new Tooltip(this.root);
  private readonly cells = new CellFocus(this.root);
  private entries = new Map<string, Entry>();
  private readonly ids = new WeakMap<EventTarget, string>();
  private shown = "";
  private pointerIsDown = false;
  private usesKeyboard = false;

  constructor(
    private readonly stage: HTMLElement,
    private readonly editor: HTMLElement,
    private readonly withPage: WithPage,
  ) {
    this.title.textContent = "Laconic";
    this.title.className = "node unseen away";
    stage.append(this.root);
    for (const type of ["pointerdown", "keydown", "click"]) {
      const note = (): void => {
        this.pointerIsDown = type === "pointerdown";
        if (type !== "click") this.usesKeyboard = type === "keydown";
      };
      window.addEventListener(type, note, true);
    }
    this.root.addEventListener("focusin", (event) => this.focused(event.target as HTMLElement));
    // It also fires when an element is removed, which happens in the middle of a frame.
    this.root.addEventListener("focusout", () =>
      queueMicrotask(() => this.root.contains(document.activeElement) || withPage((page) => page.setFocus(""))),
    );
    this.root.addEventListener("click", (event) => {
      // A real click has reached the canvas already.
      if (event.target instanceof HTMLButtonElement && (this.isPlain() || (event.detail === 0 && !event.pointerType)))
        this.activate(event.target, "");
    });
    for (const type of ["input", "change"]) {
      this.root.addEventListener(type, ({ target }) => {
        if (isField(target) && "live" in target.dataset === (type === "input")) this.activate(target, target.value);
      });
    }
    this.root.addEventListener("keydown", ({ target, key, isComposing }) => {
      if (key !== "Enter" || isComposing || !(target instanceof HTMLInputElement) || "live" in target.dataset) return;
      const id = this.ids.get(target);
      // The field has committed by then.
      setTimeout(() => withPage((page) => page.key(`Enter in ${id}`)));
    });
    this.root.addEventListener("dblclick", ({ target }) => isEdge(target) && this.activate(target, "usual"));
    this.root.addEventListener("keydown", (event) => {
      const request = edgeKeys[event.key];
      if (!request || !isEdge(event.target) || event.altKey) return;
      event.preventDefault();
      this.activate(event.target, request);
    });
  }

  update(text: string, focus: string): void {
    if (text !== this.shown) this.rebuild(text);
    this.shown = text;
    this.tooltip.follow();
    const wanted = this.entries.get(focus)?.element;
    if (wanted === this.editor) this.focusEditor();
    else wanted?.focus({ preventScroll: true });
    if (wanted instanceof HTMLInputElement) wanted.select();
  }

  /** After a change between the drawn page and the plain one. */
  refresh(): void {
    for (const entry of this.entries.values()) entry.record = "";
    this.shown = "";
  }

  /** The click that ends a tap can come after the frame, and would take the focus back. */
  private focusEditor(): void {
    const tapLength = this.pointerIsDown ? 300 : 0;
    setTimeout(() => {
      this.pointerIsDown = false;
      this.editor.querySelector<HTMLElement>(".cm-content")?.focus({ preventScroll: true });
    }, tapLength);
  }

  private isPlain(): boolean {
    return this.stage.classList.contains("plain");
  }

  private activate(element: HTMLElement, value: string): void {
    const id = this.ids.get(element);
    const entry = this.entries.get(id ?? "");
    if (id === undefined || !entry) return;
    // If the page refuses the value, the field must go back to the old one.
    entry.record = "";
    delete entry.value;
    this.shown = "";
    this.withPage((page) => page.activate(id, value));
  }

  private focused(element: HTMLElement): void {
    if (element instanceof HTMLInputElement && element.readOnly) element.select();
    const id = this.pointerIsDown ? "" : (this.ids.get(element.closest("#editor") ?? element) ?? "");
    this.withPage((page) => page.setFocus(id));
  }

  private rebuild(text: string): void {
    const passFocusOn = focusHeir(this.root);
    const entries = new Map<string, Entry>();
    const groups: [HTMLElement, HTMLElement[]][] = [];
    for (const record of text.split("\x1e").slice(0, -1)) {
      const node = parseNode(record);
      const entry = this.entries.get(node.id) ?? this.create(node);
      entries.set(node.id, entry);
      if (node.role in landmarks) groups.push([entry.element, groups.length === 0 ? [this.title] : []]);
      else groups.at(-1)?.[1].push(entry.element);
      if (entry.record !== record) this.fill(entry, node);
      entry.record = record;
    }
    const old = this.entries;
    this.entries = entries;
    for (const [id, { element }] of old) {
      if (!entries.has(id)) {
        this.ids.delete(element);
        element.remove();
      }
    }
    arrange(
      this.root,
      groups.map(([landmark]) => landmark),
    );
    for (const [landmark, children] of groups) arrange(landmark, children);
    this.cells.update();
    if (this.usesKeyboard) passFocusOn();
  }

  private create(node: MirrorNode): Entry {
    const element = node.role === "editor" ? this.editor : document.createElement(tags[node.role] ?? "p");
    this.ids.set(element, node.id);
    setAttribute(element, "role", roles[node.role] ?? "");
    if (element instanceof HTMLInputElement) element.type = node.role === "slider" ? "range" : "text";
    if (isField(element)) {
      Object.assign(element, { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
      if (node.role !== "field") element.dataset.live = "";
    } else if (node.role === "term" || isEdge(element)) {
      element.tabIndex = 0;
      setAttribute(element, "aria-orientation", node.role === "column-edge" ? "vertical" : "");
    } else if (element instanceof HTMLAnchorElement) {
      Object.assign(element, { target: "_blank", rel: "noopener" });
    }
    return { element, record: "" };
  }

  private fill(entry: Entry, node: MirrorNode): void {
    const { element } = entry;
    if (isField(element)) {
      setAttribute(
        element,
        node.role === "slider" ? "max" : "placeholder",
        node.role === "search" ? node.label : node.hint,
      );
      element.readOnly = node.role === "field" && node.disabled;
      // What the user is typing stays until the page has another value.
      if (entry.value !== node.value) element.value = entry.value = node.value;
    }
    if (isEdge(element)) element.setAttribute("aria-valuenow", node.value);
    if (node.role in landmarks || node.role === "image" || isField(element) || isEdge(element)) {
      setAttribute(element, "aria-label", node.label);
    } else if (node.role !== "editor") {
      if (element.textContent !== node.label) element.textContent = node.label;
      setAttribute(element, "data-hint", node.hint);
      setAttribute(element, this.isPlain() ? "title" : "aria-description", node.hint === node.label ? "" : node.hint);
      setAttribute(element, "aria-pressed", node.pressed);
      setAttribute(element, "aria-disabled", node.disabled ? "true" : "");
      setAttribute(element, "href", node.role === "link" ? node.value : "");
    }
    if (node.role === "cell") this.cells.place(element, node.box[0], node.box[1]);
    if (!(node.role in landmarks)) this.place(element, node);
  }

  private place(element: HTMLElement, { role, box, visible }: MirrorNode): void {
    const shows = ["field", "search", "lines", "editor"].includes(role);
    const away = visible[2] <= 0 || visible[3] <= 0;
    element.className = `node${shows ? "" : " unseen"}${away ? " away" : ""}`;
    const [x, y, width, height] = shows || away ? box : visible;
    const clip = away ? "100%" : `${visible[1] - y}px 0 ${y + height - visible[1] - visible[3]}px`;
    element.style.cssText = this.isPlain()
      ? ""
      : `left:${x}px;top:${y}px;width:${width}px;height:${height}px;${shows ? `clip-path:inset(${clip})` : ""}`;
  }
}
