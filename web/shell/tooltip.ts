/** A pointer that only passes over a control should not raise its hint. */
const hoverDelay = 450;
const margin = 8;

/** Shows the `data-hint` of an element on hover and on keyboard focus, and that of a term also on a tap. */
export class Tooltip {
  private readonly element = Object.assign(document.createElement("div"), { id: "tooltip", hidden: true });
  private subject: HTMLElement | undefined;
  private timer: number | undefined;

  constructor(root: HTMLElement) {
    this.element.setAttribute("role", "tooltip");
    document.body.append(this.element);
    const isTerm = (target: EventTarget | null): boolean => target instanceof Element && target.matches("dfn");
    root.addEventListener("pointerover", ({ target, pointerType, buttons }) => {
      if (pointerType !== "touch" && buttons === 0) this.show(target, isTerm(target) ? 0 : hoverDelay);
    });
    root.addEventListener("pointerout", ({ pointerType }) => pointerType !== "touch" && this.hide());
    // A tap can change the page before its click arrives, which then lands on whatever is under the finger.
    let pressed: EventTarget | null = null;
    root.addEventListener("pointerdown", ({ target }) => (pressed = target), true);
    root.addEventListener("click", ({ target }) =>
      isTerm(target) && target === pressed ? this.show(target, 0) : this.hide(),
    );
    root.addEventListener("focusin", ({ target }) => {
      if (target instanceof Element && target.matches(":focus-visible"))
        this.show(target, isTerm(target) ? 0 : hoverDelay);
    });
    root.addEventListener("focusout", ({ target }) => target === this.subject && this.hide());
    window.addEventListener("pointerdown", () => this.hide(), true);
    window.addEventListener("keydown", ({ key }) => key === "Escape" && this.hide());
  }

  /** Keeps it beside its element after the page has changed. */
  follow(): void {
    if (!this.subject || this.timer !== undefined) return;
    const hint = this.subject.isConnected && !this.subject.matches(".away, .plain *") && this.subject.dataset.hint;
    this.element.hidden = !hint;
    if (!hint) return;
    this.element.textContent = hint;
    const around = this.subject.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const left = Math.max(margin, Math.min(around.left + around.width / 2 - width / 2, innerWidth - width - margin));
    const top =
      around.bottom + height + 2 * margin > innerHeight ? around.top - height - margin : around.bottom + margin;
    this.element.style.translate = `${Math.round(left)}px ${Math.round(top)}px`;
  }

  private show(target: EventTarget | null, delay: number): void {
    this.hide();
    if (!(target instanceof HTMLElement)) return;
    this.subject = target;
    this.timer = window.setTimeout(() => {
      this.timer = undefined;
      this.follow();
    }, delay);
  }

  private hide(): void {
    clearTimeout(this.timer);
    this.subject = this.timer = undefined;
    this.element.hidden = true;
  }
}
