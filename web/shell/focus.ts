/** Where the keyboard goes among the mirror's controls. */

const directions: Record<string, [x: number, y: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Makes the grid one stop for Tab. The arrow keys move among its cells. */
export class CellFocus {
  private readonly places = new WeakMap<Element, [x: number, y: number]>();
  private current: Element | undefined;

  constructor(private readonly root: HTMLElement) {
    root.addEventListener("focusin", ({ target }) => {
      if (!this.places.has(target as Element)) return;
      this.current = target as Element;
      this.update();
    });
    root.addEventListener("keydown", (event) => {
      const direction = directions[event.key];
      if (!direction || event.altKey || !this.places.has(event.target as Element)) return;
      event.preventDefault();
      this.neighbour(event.target as HTMLElement, direction)?.focus({ preventScroll: true });
    });
  }

  place(cell: Element, x: number, y: number): void {
    this.places.set(cell, [x, y]);
  }

  update(): void {
    const cells = this.cells();
    const stop = this.current?.isConnected ? this.current : cells[0];
    for (const cell of cells) cell.tabIndex = cell === stop ? 0 : -1;
  }

  private cells(): HTMLElement[] {
    return [...this.root.querySelectorAll("button")].filter((button) => this.places.has(button));
  }

  private neighbour(from: HTMLElement, [right, down]: [number, number]): HTMLElement | undefined {
    const [x, y] = this.places.get(from) ?? [0, 0];
    const distance = (cell: Element): number => {
      const [otherX, otherY] = this.places.get(cell) ?? [x, y];
      const ahead = (otherX - x) * right + (otherY - y) * down;
      const aside = Math.abs((otherX - x) * down + (otherY - y) * right);
      return ahead > 2 ? ahead + 100 * aside : Number.POSITIVE_INFINITY;
    };
    const [nearest] = this.cells()
      .filter((cell) => Number.isFinite(distance(cell)))
      .sort((one, other) => distance(one) - distance(other));
    return nearest;
  }
}

/**
 * Call it before the controls change. What it returns gives the focus to the control that has taken the place of a
 * removed one: that of the same name, or else the nearest button of the same landmark.
 */
export function focusHeir(root: HTMLElement): () => void {
  const focused = document.activeElement;
  const landmark = root.contains(focused) ? focused?.closest("header, main, aside") : undefined;
  const controls = (): HTMLElement[] => [
    ...(landmark?.querySelectorAll<HTMLElement>("button, a, input, textarea") ?? []),
  ];
  const index = controls().indexOf(focused as HTMLElement);
  return () => {
    if (index < 0 || !landmark?.isConnected || root.contains(document.activeElement) || !document.hasFocus()) return;
    const isButton = (control: Element): boolean => control instanceof HTMLButtonElement;
    const namesake = controls().find((control) => isButton(control) && control.textContent === focused?.textContent);
    const before = controls().slice(0, index + 1);
    (namesake ?? before.filter(isButton).at(-1))?.focus({ preventScroll: true });
  };
}
