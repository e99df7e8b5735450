import type { Page } from "./module";

/**
 * The canvas and its WebGL context. Browsers allow about sixteen contexts and take the oldest away, so an embed
 * gives its own up while off screen; and one that has lost it leaves a still picture until it is used again.
 */
export class Surface {
  private canvas: HTMLCanvasElement | undefined;
  private still: HTMLCanvasElement | undefined;
  private sparing = false;
  private losses: number[] = [];

  constructor(
    private readonly stage: HTMLElement,
    private readonly page: Page,
    private readonly isEmbed: boolean,
    private readonly onLost: () => void,
  ) {}

  /** False when the browser gives no context. */
  draw(width: number, height: number): boolean {
    const canvas = this.canvas ?? this.acquire();
    if (!canvas) return false;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.page.draw();
    this.still?.remove();
    this.still = undefined;
    if (this.sparing) this.leaveStill();
    return true;
  }

  /** The user is here, so a context is worth holding. */
  wake(): void {
    this.sparing = false;
  }

  leaveStill(): void {
    if (!this.canvas) return;
    this.still = this.addCanvas();
    Object.assign(this.still, { width: this.canvas.width, height: this.canvas.height });
    this.still.getContext("2d")?.drawImage(this.canvas, 0, 0);
    this.release();
  }

  private addCanvas(): HTMLCanvasElement {
    const canvas = document.createElement("canvas");
    canvas.setAttribute("aria-hidden", "true");
    this.stage.prepend(canvas);
    return canvas;
  }

  private acquire(): HTMLCanvasElement | undefined {
    const mostLossesAMinute = 5;
    this.losses = this.losses.filter((time) => performance.now() - time < 60_000);
    if (!this.isEmbed && this.losses.length >= mostLossesAMinute) return undefined;
    const canvas = this.addCanvas();
    canvas.id = "canvas";
    if (!this.page.attach("#canvas")) {
      canvas.remove();
      return undefined;
    }
    canvas.addEventListener("webglcontextlost", () => {
      if (canvas !== this.canvas) return;
      this.losses.push(performance.now());
      this.sparing = this.isEmbed;
      this.release();
      this.onLost();
    });
    this.canvas = canvas;
    return canvas;
  }

  private release(): void {
    const canvas = this.canvas;
    this.canvas = undefined;
    canvas?.getContext("webgl2")?.getExtension("WEBGL_lose_context")?.loseContext();
    this.page.detach();
    canvas?.remove();
  }
}
