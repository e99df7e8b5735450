import type { Frame, WithPage } from "./module";

/** The embed's side of the messages in docs/embedding.md. */
export class Parent {
  constructor(private readonly enabled: boolean) {}

  listen(withPage: WithPage): void {
    window.addEventListener("message", ({ source, data }: MessageEvent<{ type?: unknown; task?: unknown } | null>) => {
      if (!this.enabled || source !== window.parent || data?.type !== "laconic:load" || typeof data.task !== "string")
        return;
      const { task } = data;
      withPage((page) => page.loadText(task));
    });
    this.post({ type: "laconic:ready" });
  }

  announceVerdict(verdict: string): void {
    this.post({ type: "laconic:verdict", verdict });
  }

  announceSolved(minimal: boolean, links: number, cost: number): void {
    this.post({ type: "laconic:solved", minimal, links, cost });
  }

  announceUnsolved(): void {
    this.post({ type: "laconic:unsolved" });
  }

  announceHeight(height: number): void {
    this.post({ type: "laconic:height", height });
  }

  // Any page may embed the playground, and learns only about the task that it put there.
  private post(message: object): void {
    if (this.enabled && window.parent !== window) window.parent.postMessage(message, "*");
  }
}

/** Tells the host how tall the embed wants to be, and leaves it every gesture that the embed has no use for. */
export class EmbedFit {
  /** A canvas cannot be much taller on a phone. */
  private static readonly tallest = 3000;
  private readonly asked = new Set<number>();
  private latest = 0;
  private given = 0;

  constructor(
    private readonly stage: HTMLElement,
    private readonly parent: Parent,
  ) {}

  /** The height that the host chose by itself. Graphs fill that one, or else the embed could never shrink again. */
  givenHeight(height: number): number {
    const wasAskedFor = [-1, 0, 1].some((rounding) => this.asked.has(Math.round(height) + rounding));
    if (!wasAskedFor) this.given = height;
    return this.given;
  }

  follow({ contentHeight, scrollsUp, scrollsDown }: Frame): void {
    this.stage.dataset.scrolls = (scrollsUp ? "up" : "") + (scrollsDown ? "down" : "");
    const height = Math.min(contentHeight, EmbedFit.tallest);
    if (height === 0 || height === this.latest) return;
    this.latest = height;
    this.asked.add(height);
    this.parent.announceHeight(height);
  }
}

export function watchVisibility(element: Element, onChange: (visible: boolean) => void): IntersectionObserver {
  const observer = new IntersectionObserver((entries) => onChange(entries.at(-1)?.isIntersecting ?? false));
  observer.observe(element);
  return observer;
}

/** Waits until the element is seen, or the host asks for a picture to print. True in the second case. */
export function whenWanted(element: Element): Promise<boolean> {
  return new Promise((resolve) => {
    const start = (isForPrint: boolean): void => {
      observer.disconnect();
      resolve(isForPrint);
    };
    const observer = watchVisibility(element, (visible) => visible && start(false));
    window.addEventListener("message", ({ source, data }: MessageEvent<{ type?: unknown } | null>) => {
      if (source === window.parent && data?.type === "laconic:prepare") start(true);
    });
  });
}

/** An embed takes the wheel and fingers only between a click on it and a click elsewhere. */
export function stayPassiveUntilClicked(stage: HTMLElement): void {
  stage.classList.add("passive");
  stage.addEventListener("click", () => stage.classList.remove("passive"));
  window.addEventListener("blur", () => stage.classList.add("passive"));
  watchVisibility(stage, (visible) => visible || stage.classList.add("passive"));
}
