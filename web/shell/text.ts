import { asset } from "./assets";
import type { GlyphBox } from "./module";

const family = "Laconic Inter";

export async function loadFonts(): Promise<void> {
  for (const [name, weight] of [
    ["regularFont", "400"],
    ["boldFont", "600"],
  ] as const) {
    // Inter would turn "->" in a name into an arrow.
    document.fonts.add(await new FontFace(family, await asset(name), { weight, featureSettings: '"calt" 0' }).load());
  }
}

/** Shapes and draws text for the canvas, falling back on the system's fonts for any script. */
export class TextPainter {
  private readonly canvas = document.createElement("canvas");
  private readonly context: CanvasRenderingContext2D;

  constructor() {
    const context = this.canvas.getContext("2d", { willReadFrequently: true });
    if (!context) throw new Error("this browser cannot draw text on a canvas");
    this.context = context;
  }

  private setFont(bold: boolean, size: number): void {
    this.context.font = `${bold ? 600 : 400} ${size}px "${family}", system-ui, sans-serif`;
  }

  measure(text: string, bold: boolean, size: number): number {
    this.setFont(bold, size);
    return this.context.measureText(text).width;
  }

  draw(text: string, bold: boolean, size: number, box: GlyphBox, atlas: Uint8Array): void {
    const [left, baseline, width, height, stride] = box;
    if (width > this.canvas.width) this.canvas.width = width;
    if (height > this.canvas.height) this.canvas.height = height;
    this.context.clearRect(0, 0, width, height);
    this.setFont(bold, size);
    this.context.fillText(text, left, baseline);
    const { data } = this.context.getImageData(0, 0, width, height);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        // Text is black, except for emoji: their bright parts become the paper.
        const at = 4 * (y * width + x);
        atlas[y * stride + x] = (data[at + 3] ?? 0) * (1 - (data[at + 1] ?? 0) / 400);
      }
    }
  }
}
