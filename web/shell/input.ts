import type { WithPage } from "./module";

const nowhere = -1e6;

function isTextInput(target: EventTarget | null): boolean {
  return target instanceof Element && target.closest("#editor, input[type=text], textarea") !== null;
}

function watchPointers(stage: HTMLElement, withPage: WithPage): void {
  const fingers = new Map<number, PointerEvent>();
  let pinched = false;
  const send = (event: PointerEvent, down: boolean): void =>
    withPage((page) => page.pointer(event.clientX, event.clientY, down, event.pointerType === "touch"));
  const lift = (touch: boolean): void => withPage((page) => page.pointer(nowhere, nowhere, false, touch));
  const spread = (): { x: number; y: number; distance: number } => {
    const [one, other] = [...fingers.values()] as [PointerEvent, PointerEvent];
    const distance = Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
    return {
      x: (one.clientX + other.clientX) / 2,
      y: (one.clientY + other.clientY) / 2,
      distance: Math.max(distance, 1),
    };
  };

  stage.addEventListener("pointerdown", (event) => {
    if (isTextInput(event.target) || event.button !== 0 || stage.classList.contains("plain")) return;
    // A field commits when it loses the focus, which must happen before the click that takes it.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    fingers.set(event.pointerId, event);
    pinched = fingers.size > 1;
    if (pinched) lift(true);
    else send(event, true);
  });
  window.addEventListener("pointermove", (event) => {
    const before = fingers.size > 1 ? spread() : undefined;
    if (fingers.has(event.pointerId)) fingers.set(event.pointerId, event);
    if (before) {
      const now = spread();
      withPage((page) => {
        page.pointer(now.x, now.y, false, true);
        page.pinch(now.distance / before.distance, now.x - before.x, now.y - before.y);
      });
    } else if (!pinched && !stage.classList.contains("plain")) {
      send(event, fingers.size > 0);
    }
  });
  const end = (event: PointerEvent): void => {
    if (!fingers.delete(event.pointerId)) return;
    if (pinched || event.type === "pointercancel") lift(event.pointerType === "touch");
    else send(event, false);
    pinched &&= fingers.size > 0;
  };
  window.addEventListener("pointerup", end);
  window.addEventListener("pointercancel", end);
  stage.addEventListener("pointerleave", (event) => fingers.size === 0 && lift(event.pointerType === "touch"));
}

function watchWheel(stage: HTMLElement, withPage: WithPage): void {
  const linePixels = 32;
  stage.addEventListener(
    "wheel",
    (event) => {
      if (!stage.matches(".drawn:not(.passive)")) return;
      const scroller = event.target instanceof Element ? event.target.closest(".cm-scroller") : null;
      const room =
        scroller &&
        (event.deltaY < 0 ? scroller.scrollTop : scroller.scrollHeight - scroller.clientHeight - scroller.scrollTop);
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : linePixels;
      const [pixels, across] = event.shiftKey
        ? [0, (event.deltaX || event.deltaY) * unit]
        : [event.deltaY * unit, event.deltaX * unit];
      if ((room ?? 0) >= 1 || (pixels === 0 && across === 0)) return;
      const used = withPage((page) => {
        page.pointer(event.clientX, event.clientY, event.buttons === 1, false);
        return event.ctrlKey || event.metaKey
          ? page.pinch(Math.exp(-Math.max(-30, Math.min(30, pixels)) / 100), 0, 0)
          : page.wheel(pixels, across);
      });
      if (used) event.preventDefault();
    },
    { passive: false },
  );
}

function watchKeys(withPage: WithPage): void {
  window.addEventListener("keydown", (event) => {
    const command = event.ctrlKey || event.metaKey;
    const inField = event.target instanceof HTMLInputElement;
    const ownsKey = inField
      ? event.key !== "Escape" && (isTextInput(event.target) || !command)
      : isTextInput(event.target) && !command;
    if (event.altKey || event.isComposing || event.defaultPrevented || ownsKey) return;
    const name = command ? `Ctrl+${event.shiftKey ? "Shift+" : ""}${event.key.toLowerCase()}` : event.key;
    // Whatever the page does not use stays the browser's.
    if (withPage((page) => page.key(name))) event.preventDefault();
  });
}

export function watchInput(stage: HTMLElement, withPage: WithPage): void {
  watchPointers(stage, withPage);
  watchWheel(stage, withPage);
  watchKeys(withPage);
}
