import type { EmbedFit } from "./embedding";
import type { Mirror } from "./mirror";
import type { Page } from "./module";
import { Surface } from "./surface";

/** Without WebGL nothing is placed, so the page is built for a screen on which every part is there. */
const plainScreen = { width: 1280, height: 800 };
/** Graphics cards refuse larger pictures, so a very tall embed gets fewer pixels. */
const longestCanvasSide = 8000;

/** Draws a frame after input and while something moves, and at no other time. */
export class Frames {
  private readonly surface: Surface;
  private readonly dark = matchMedia("(prefers-color-scheme: dark)");
  private readonly calm = matchMedia("(prefers-reduced-motion: reduce)");
  private requested = false;
  private timer: number | undefined;
  private visible = true;
  private plain = false;
  /** Until it is first seen, it draws all the same, so that it can be printed. */
  drawsUnseen = false;

  constructor(
    private readonly stage: HTMLElement,
    private readonly page: Page,
    private readonly mirror: Mirror,
    isEmbed: boolean,
    private readonly guarded: (action: () => void) => void,
    private readonly fit: EmbedFit | undefined,
  ) {
    this.surface = new Surface(stage, page, isEmbed, () => {
      if (!isEmbed)
        guarded(() =>
          page.tell("The browser reset its graphics, so the page was drawn again. Your task is unchanged.", false),
        );
      this.request();
    });
    stage.classList.add("drawn");
    stage.addEventListener("pointerdown", () => this.surface.wake());
    window.addEventListener("resize", () => this.request());
    for (const query of [this.dark, this.calm]) query.addEventListener("change", () => this.request());
    this.watchPixelRatio();
    this.measure();
  }

  request(): void {
    if (this.requested) return;
    this.requested = true;
    const run = (): void => {
      this.requested = false;
      this.guarded(() => this.frame());
    };
    // Browsers give a hidden frame no animation frames, yet its verdict must still arrive.
    if (this.visible && !document.hidden) requestAnimationFrame(run);
    else setTimeout(run, 50);
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    this.drawsUnseen &&= !visible;
    this.requested = false;
    if (!visible) this.guarded(() => this.surface.leaveStill());
    this.request();
  }

  private watchPixelRatio(): void {
    const changed = (): void => {
      this.watchPixelRatio();
      this.request();
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
  }

  private measure(): { width: number; height: number } {
    const box = this.plain ? plainScreen : this.stage.getBoundingClientRect();
    const [width, height] = [Math.max(box.width, 200), Math.max(box.height, 120)];
    const ratio = Math.min(devicePixelRatio, longestCanvasSide / height);
    this.page.setScreen(width, height, ratio, this.dark.matches, this.calm.matches || this.plain);
    this.page.setGivenHeight(this.fit?.givenHeight(height) ?? height);
    return { width: Math.round(width * ratio), height: Math.round(height * ratio) };
  }

  private frame(): void {
    const { width, height } = this.measure();
    const frame = this.page.frame();
    const draws = this.visible || (this.drawsUnseen && frame.wakeIn < 0);
    if (draws && !this.plain && !this.surface.draw(width, height)) this.becomePlain();
    if (!this.visible) this.surface.leaveStill();
    this.mirror.update(frame.mirror, frame.focus);
    this.fit?.follow(frame);
    document.documentElement.dataset.theme = frame.dark ? "dark" : "light";
    document.title = frame.title ? `${frame.title} · Laconic` : "Laconic";
    clearTimeout(this.timer);
    if (frame.wakeIn === 0) this.request();
    else if (frame.wakeIn > 0) this.timer = window.setTimeout(() => this.request(), 1000 * frame.wakeIn);
  }

  private becomePlain(): void {
    this.plain = true;
    this.stage.className = "plain";
    this.mirror.refresh();
    const note = "This browser gives no WebGL 2, so Laconic is shown as text. Everything but the pictures works.";
    const alert = Object.assign(document.createElement("p"), { textContent: note });
    alert.setAttribute("role", "alert");
    this.stage.prepend(alert);
    this.request();
  }
}
